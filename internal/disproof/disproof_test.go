package disproof_test

import (
	"context"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/disproof"
	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/judge"
	"github.com/lilac-logic/lilac/internal/logic"
)

var (
	p    = logic.Var("p", 0, logic.RealType, false)
	x    = logic.Var("X", 1, logic.BoolType, true)
	y    = logic.Var("Y", 2, logic.BoolType, true)
	u    = logic.Var("U", 3, logic.RealType, true)
	coin = logic.Sample(logic.Flip, p)

	// X ~ flip(p) /\ Y ~ flip(p) ⊢ indep(X, Y) is false.
	hyp  = logic.Conj(logic.Law(x, coin), logic.Law(y, coin))
	goal = logic.Star(logic.Own(x), logic.Own(y))

	fair, tossX, copyX = let(p, logic.Real(1, 2)), draw(x, coin), let(y, x)
	copies             = disproof.Instance{fair, tossX, copyX}
)

func draw(v *logic.Term, m logic.Comp) disproof.Step { return disproof.Step{Var: v, Comp: m} }
func let(v, e *logic.Term) disproof.Step             { return draw(v, logic.Ret(e)) }

func TestDisproofIsOfOneEntailment(t *testing.T) {
	d := disproof.Check(t.Context(), hyp, goal, copies, exact.MaxWork).Disproof
	if !d.Refutes(hyp, goal) {
		t.Error("two copies of a coin pass for independent")
	}
	if d.Refutes(logic.Conj(hyp, goal), goal) || d.Refutes(hyp, logic.Own(x)) || d.Refutes(goal, hyp) {
		t.Error("it refutes a true entailment")
	}
	if (disproof.Disproof{}).Refutes(logic.True(), logic.False()) {
		t.Error("the zero disproof shows something")
	}
}

func TestWrongInstances(t *testing.T) {
	uniform := logic.Sample(logic.Unif, logic.Real(0, 1), logic.Real(1, 1))
	loose := logic.Exists(y, logic.Own(y)).Body().Arg(0)
	for name, c := range map[string]struct {
		instance            disproof.Instance
		premise, conclusion judge.Truth
		err                 string
	}{
		"the conclusion holds":   {disproof.Instance{fair, tossX, draw(y, coin)}, judge.True, judge.True, ""},
		"constants":              {disproof.Instance{let(p, logic.Real(1, 1)), tossX, copyX}, judge.True, judge.True, ""},
		"the premise fails":      {disproof.Instance{let(p, logic.Real(1, 3)), tossX, let(y, logic.Not(x))}, judge.False, judge.Unknown, ""},
		"empty":                  {err: "does not set"},
		"an input is left out":   {instance: disproof.Instance{fair, tossX}, err: "does not set Y"},
		"a namesake is set":      {instance: disproof.Instance{fair, tossX, let(logic.Var("Y", 9, logic.BoolType, true), x)}, err: "does not set Y"},
		"out of order":           {instance: disproof.Instance{fair, copyX, tossX}, err: "does not set X"},
		"circular":               {instance: disproof.Instance{fair, let(x, x), copyX}, err: "does not set X"},
		"set twice":              {instance: disproof.Instance{fair, tossX, draw(y, coin), copyX}, err: "twice"},
		"the wrong type":         {instance: disproof.Instance{fair, tossX, let(y, p)}, err: "of its type"},
		"no computation":         {instance: disproof.Instance{fair, tossX, draw(y, x)}, err: "of its type"},
		"a loose index":          {instance: disproof.Instance{fair, tossX, let(y, loose)}, err: "of its type"},
		"no variable":            {instance: disproof.Instance{fair, tossX, copyX, let(logic.Not(y), x)}, err: "only a variable"},
		"a parameter is drawn":   {instance: disproof.Instance{draw(p, uniform), tossX, copyX}, err: "deterministic p"},
		"a parameter is an echo": {instance: disproof.Instance{draw(u, uniform), let(p, u), tossX, copyX}, err: "deterministic p"},
	} {
		t.Run(name, func(t *testing.T) {
			r := disproof.Check(t.Context(), hyp, goal, c.instance, exact.MaxWork)
			if r.Disproof.Refutes(hyp, goal) || r.Premise.Truth != c.premise || r.Conclusion.Truth != c.conclusion {
				t.Errorf("got %+v", r)
			}
			if err := r.Premise.Err; (err == nil) != (c.err == "") || err != nil && !strings.Contains(err.Error(), c.err) {
				t.Errorf("got error %v, want %q", err, c.err)
			}
		})
	}
}

func TestUndecidedIsNotRefuted(t *testing.T) {
	undecided := logic.Wand(logic.Own(x), logic.False())
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, r := range map[string]disproof.Result{
		"the premise":    disproof.Check(t.Context(), undecided, goal, copies, exact.MaxWork),
		"the conclusion": disproof.Check(t.Context(), hyp, undecided, copies, exact.MaxWork),
		"no steps":       disproof.Check(t.Context(), hyp, goal, copies, 1),
		"cancelled":      disproof.Check(cancelled, hyp, goal, copies, exact.MaxWork),
	} {
		if r.Disproof != (disproof.Disproof{}) || r.Premise.Err == nil && r.Conclusion.Err == nil {
			t.Errorf("%s: got %+v", name, r)
		}
	}
}
