// Package disproof checks counterexamples. It is to "refuted" what the kernel is to "proved": anyone may
// propose an instance, and only [Check] makes a [Disproof].
//
// An entailment hyp ⊢ goal speaks of all values of its deterministic variables, all random variables, and all
// probability spaces. An instance picks the values and the random variables, and the space is the one that owns
// them all. The judge's True and False both cover that space.
package disproof

import (
	"context"
	"fmt"
	"slices"

	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/judge"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A Disproof shows that an entailment is false. The zero Disproof shows nothing.
type Disproof struct{ hyp, goal logic.Prop }

// Refutes reports whether d is a disproof of just this entailment.
func (d Disproof) Refutes(hyp, goal logic.Prop) bool {
	return d.goal != nil && logic.Same(d.hyp, hyp) && logic.Same(d.goal, goal)
}

// An Instance is a program that sets the free variables of an entailment, and any others that it needs.
type Instance []Step

// A Step sets a variable to the result of a fresh run of a computation, which may mention those set before.
// For a deterministic variable, it returns a closed term.
type Step struct {
	Var  *logic.Term
	Comp logic.Comp
}

// A Result is what became of an instance.
type Result struct {
	// Disproof is set if Premise is True and Conclusion is False.
	Disproof Disproof
	// Premise is Unknown, with the reason, if the instance is malformed. Conclusion is judged only if it is True.
	Premise, Conclusion judge.Result
	// Spent has the steps of exact inference that each of the two took.
	Spent [2]int64
}

// Check judges hyp ⊢ goal at an instance, with a budget of steps for each side.
func Check(ctx context.Context, hyp, goal logic.Prop, in Instance, budget int64) (r Result) {
	if r.Premise.Err = in.sets(hyp, goal); r.Premise.Err != nil {
		return r
	}
	if r.Premise, r.Spent[0] = in.decide(ctx, hyp, budget); r.Premise.Truth != judge.True {
		return r
	}
	if r.Conclusion, r.Spent[1] = in.decide(ctx, goal, budget); r.Conclusion.Truth == judge.False {
		r.Disproof = Disproof{hyp, goal}
	}
	return r
}

// sets makes sure that each variable is set before it is used, and that the deterministic ones are constants.
// The model checks that each is set once, to something of its type.
func (in Instance) sets(hyp, goal logic.Prop) error {
	set := map[*logic.Term]bool{}
	use := func(t *logic.Term) error {
		vars := logic.FreeVars(t)
		if i := slices.IndexFunc(vars, func(x *logic.Term) bool { return !set[x] }); i >= 0 {
			return fmt.Errorf("the instance does not set %s before it is used", vars[i].Name())
		}
		return nil
	}
	for _, s := range in {
		if !s.Var.Random() && (s.Comp.Op() != logic.OpRet || !s.Comp.Closed()) {
			return fmt.Errorf("the instance does not set the deterministic %s to a constant", s.Var.Name())
		}
		if err := use(s.Comp); err != nil {
			return err
		}
		set[s.Var] = true
	}
	return use(logic.Conj(hyp, goal))
}

func (in Instance) decide(ctx context.Context, p logic.Prop, budget int64) (_ judge.Result, spent int64) {
	m := exact.NewModel(ctx)
	m.SetBudget(budget)
	for _, s := range in {
		if err := m.Bind(s.Var, s.Comp); err != nil {
			return judge.Result{Err: err}, 0
		}
	}
	result := judge.Decide(m, p)
	return result, m.Spent()
}
