package solver

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lilac-logic/lilac/internal/algebra/conflict"
	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/rat"
)

// silent is a theory with nothing to say.
type silent struct{ Theory }

func (silent) Forget()               {}
func (silent) Meet(*logic.Term, int) {}
func (silent) Deepen()               {}

// A problem is about three integers from -2 to 2.
type problem struct {
	meter budget.Meter
	ring  polynomial.Ring
	given []conflict.Lit
}

func (p *problem) bound(coefs [3]int, c int) conflict.Lit {
	form := polynomial.Int(c)
	for i, coef := range coefs {
		form = p.ring.Add(form, p.ring.Mul(polynomial.Int(coef), p.ring.Single(logic.Var("", i+1, logic.IntType, false))))
	}
	l := conflict.AtMost(form)
	l.Source = logic.App(logic.OpLe, p.ring.Term(form), logic.Int(0))
	return l
}

func (p *problem) formula(r *rand.Rand, depth int) (l conflict.Lit) {
	coefs, c := [3]int{r.IntN(7) - 3, r.IntN(7) - 3, r.IntN(7) - 3}, r.IntN(7)-3
	switch {
	case r.IntN(4) == 0: // an equation, which may have no solution in integers
		return conflict.All(p.bound(coefs, c), p.bound(coefs, c+1).Not())
	case depth == 0:
		l = p.bound(coefs, c)
	default:
		l = conflict.All(p.formula(r, depth-1), p.formula(r, r.IntN(depth)))
	}
	l.Negated = r.IntN(3) > 0
	return l
}

func newProblem(t *testing.T, r *rand.Rand) *problem {
	p := &problem{meter: budget.NewMeter(t.Context(), "steps", 1<<30)}
	p.ring = polynomial.NewRing(&p.meter, (*logic.Term).Shape)
	for range 2 + r.IntN(5) {
		p.given = append(p.given, p.formula(r, r.IntN(4)))
	}
	for _, unit := range [][3]int{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}} {
		p.given = append(p.given, p.bound(unit, -2), p.bound(unit, 3).Not())
	}
	return p
}

func (p *problem) refute() *conflict.Step {
	s := New(&p.meter, &p.ring, silent{})
	for _, l := range p.given {
		s.Learn(l)
	}
	return s.Refute(1 << 20)
}

func holds(l conflict.Lit, point [3]int) bool {
	if l.Kind() == conflict.Conjunction {
		return slices.ContainsFunc(l.Parts(), func(part conflict.Lit) bool { return !holds(part, point) }) == l.Negated
	}
	var sum rat.Rat
	for _, x := range l.Form() {
		sum = sum.Add(x.Coef.Mul(rat.Int(int64(point[x.Mono.First.Term.Serial()-1]))))
	}
	limit, _ := conflict.Lit{Formula: l.Formula}.Limit()
	return sum.Cmp(limit) > 0 == l.Negated
}

func satisfiable(given []conflict.Lit) bool {
	for i := range 125 {
		point := [3]int{i%5 - 2, i/5%5 - 2, i/25 - 2}
		if !slices.ContainsFunc(given, func(l conflict.Lit) bool { return !holds(l, point) }) {
			return true
		}
	}
	return false
}

func TestProofsAreFoundAndCheck(t *testing.T) {
	r, refuted := rand.New(rand.NewPCG(1, 1)), 0
	for round := range 1000 {
		p := newProblem(t, r)
		proof := p.refute()
		if (proof == nil) != satisfiable(p.given) || proof != nil && !conflict.Check(p.given, proof) {
			t.Fatalf("problem %d: satisfiable is %v, and the proof is %v", round, satisfiable(p.given), proof)
		}
		if proof != nil {
			refuted++
		}
	}
	if refuted < 200 || refuted > 800 {
		t.Errorf("%d of the problems are refuted", refuted)
	}
}

func stepsOf(s *conflict.Step, steps []*conflict.Step) []*conflict.Step {
	if s == nil || slices.Contains(steps, s) {
		return steps
	}
	steps = append(steps, s)
	for _, p := range s.Premises {
		steps = stepsOf(p.Reason, steps)
	}
	return steps
}

// Without one of its formulas a problem may have a solution, and then no change to the proof may get it accepted.
func TestSpoiltProofsShowNothingFalse(t *testing.T) {
	r, tried := rand.New(rand.NewPCG(1, 2)), 0
	for round := range 600 {
		p := newProblem(t, r)
		proof, rest := p.refute(), p.given[1:]
		if proof == nil || !satisfiable(rest) {
			continue
		}
		steps := stepsOf(proof, nil)
		for range 20 {
			tried++
			if conflict.Check(rest, proof) {
				t.Fatalf("problem %d: a proof of a falsehood is accepted", round)
			}
			s := steps[r.IntN(len(steps))]
			switch premise := &s.Premises[r.IntN(len(s.Premises))]; r.IntN(5) {
			case 0:
				premise.Lit = premise.Not()
			case 1:
				premise.Lit = rest[r.IntN(len(rest))]
			case 2:
				premise.Reason = steps[r.IntN(len(steps))]
			case 3:
				premise.Weight = rat.Int(r.Int64N(5) - 2)
			default:
				s.Rule = conflict.Rule(r.IntN(4))
			}
		}
	}
	if tried < 1000 {
		t.Errorf("only %d proofs are tried", tried)
	}
}
