package conflict

import (
	"testing"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/rat"
)

func step(rule Rule, lits ...Lit) *Step {
	s := &Step{Rule: rule}
	for _, l := range lits {
		s.Premises = append(s.Premises, Premise{Lit: l, Weight: rat.One})
	}
	return s
}

func (s *Step) weighted(i int, w int64) *Step { s.Premises[i].Weight = rat.Int(w); return s }

func (s *Step) resting(i int, reason *Step) *Step { s.Premises[i].Reason = reason; return s }

func TestRules(t *testing.T) {
	meter := budget.NewMeter(t.Context(), "steps", 1000)
	r := polynomial.NewRing(&meter, (*logic.Term).Shape)
	n, x := r.Single(logic.Var("", 1, logic.IntType, false)), r.Single(logic.Var("", 2, logic.RealType, false))
	less := func(p polynomial.Poly, c int) polynomial.Poly { return r.Sub(p, polynomial.Int(c)) }
	a, b := NewAtom(), NewAtom()
	both := All(a, b)
	for _, c := range []struct {
		name  string
		step  *Step
		valid bool
	}{
		{"opposites", step(Opposites, a, a.Not()), true},
		{"the same twice", step(Opposites, a, a), false},
		{"two atoms", step(Opposites, a, b.Not()), false},
		{"a part", step(Part, both, b.Not()), true},
		{"a part that holds", step(Part, both, b), false},
		{"a part of a denial", step(Part, both.Not(), b.Not()), false},
		{"the whole", step(Whole, both.Not(), a, b), true},
		{"half of the whole", step(Whole, both.Not(), a), false},
		{"a whole that holds", step(Whole, both, a, b), false},
		{"false", step(Whole, All().Not()), true},
		{"an atom as an empty whole", step(Whole, a.Not()), false},
		{"x < 0 <= x", step(Sum, Below(x), Below(x).Not()), true},
		{"x <= 0 <= x", step(Sum, AtMost(x), Below(x).Not()), false},
		{"0 < n < 1", step(Sum, Below(less(n, 1)), AtMost(n).Not()), true},
		{"0 < x < 1", step(Sum, Below(less(x, 1)), AtMost(x).Not()), false},
		{"0 < n < 2", step(Sum, Below(less(n, 2)), AtMost(n).Not()), false},
		{"0 < n/2 < 1", step(Sum, Below(less(r.Scale(n, rat.Frac(1, 2)), 1)), AtMost(r.Scale(n, rat.Frac(1, 2))).Not()), false},
		{"0 < x, 2x <= 0", step(Sum, AtMost(x).Not(), AtMost(r.Add(x, x))).weighted(0, 2), true},
		{"forms that remain", step(Sum, AtMost(x).Not(), AtMost(r.Add(x, x))), false},
		{"a negative weight", step(Sum, Below(x), Below(less(x, 1))).weighted(1, -1), false},
		{"a weight of 0", step(Sum, Below(x)).weighted(0, 0), false},
		{"an atom as a bound", step(Sum, a.Not()), false},
		{"no premise", step(Sum), false},
		{"no rule", step(Sum+1, a, a.Not()), false},
	} {
		var given []Lit
		for _, p := range c.step.Premises {
			given = append(given, p.Lit)
		}
		if got := Check(given, c.step); got != c.valid {
			t.Errorf("%s: got %v", c.name, got)
		}
	}
}

func TestSuppositions(t *testing.T) {
	a, b := NewAtom(), NewAtom()
	both, implication := All(a, b), All(a, b.Not()).Not()
	ponens := func() *Step { return step(Whole, implication, a, b.Not()) }
	proof := step(Whole, both.Not(), a, b).resting(2, ponens())
	circle := step(Opposites, a, a.Not())
	for _, c := range []struct {
		name  string
		given []Lit
		proof *Step
		valid bool
	}{
		{"all is given", []Lit{both.Not(), implication, a}, proof, true},
		{"a premise is not given", []Lit{implication, a}, proof, false},
		{"a reason's premise is not given", []Lit{both.Not(), a}, proof, false},
		{"a reason for the opposite", []Lit{implication, a, b}, step(Opposites, b, b.Not()).resting(1, ponens()), false},
		{"a wrong reason", []Lit{a}, step(Opposites, a, a.Not()).resting(1, step(Sum, a)), false},
		{"its own reason", []Lit{a}, circle.resting(1, circle), false},
		{"no proof", []Lit{a, a.Not()}, nil, false},
	} {
		if got := Check(c.given, c.proof); got != c.valid {
			t.Errorf("%s: got %v", c.name, got)
		}
	}
}
