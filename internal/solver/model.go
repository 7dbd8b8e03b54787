package solver

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/algebra/conflict"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
)

// The model is the tableau's values, with false for each bool atom that is not assumed.

// Value gives p in the model.
func (s *Solver) Value(p polynomial.Poly) (v Value) {
	s.meter.Spend(len(p))
	for _, x := range p {
		if x.Mono == nil {
			v.Real = v.Real.Add(x.Coef)
		} else {
			at := s.unknown(x.Mono).column
			v = v.plus(x.Coef, s.tableau.columns[at].value)
		}
	}
	return v
}

// Truth gives l in the model. A bound on an integer is neither true nor false where that has a fraction.
func (s *Solver) Truth(l conflict.Lit) Truth { return s.truth(s.lit(l)) }

func (s *Solver) truth(l lit) Truth {
	if l.modelStamp == s.stamp {
		return l.inModel * l.sign
	}
	s.meter.Spend(1)
	v := True
	switch l.formula.Kind() {
	case conflict.Atom:
		if l.assumed != True {
			v = False
		}
	case conflict.Bound:
		x := s.tableau.columns[l.column]
		switch between := lower.beyond(x.value, l.limits[lower]); {
		case !upper.beyond(x.value, l.limits[upper]):
		case between && x.integral:
			v = Neither
		case between && l.limits[upper].Eps.Sign() < 0: // below a strict bound, though by less than ε
		default:
			v = False
		}
	default:
		for i := 0; i < len(l.parts) && v != False; i++ {
			v = min(v, s.truth(l.parts[i]))
		}
	}
	l.modelStamp, l.inModel = s.stamp, v
	return v * l.sign
}

// A Comparison is one on which the truth of the model rests.
type Comparison struct {
	Term  *logic.Term
	Truth Truth
	Depth int
}

// survey lists what makes the assumptions true in the model, and has the theory meet its atoms.
func (s *Solver) survey() {
	s.Comparisons, s.Monomials = s.Comparisons[:0], s.Monomials[:0]
	s.theory.Forget()
	for _, n := range s.trail {
		s.surveyNode(n)
	}
}

func (s *Solver) surveyNode(n *node) {
	if n.seenStamp == s.stamp {
		return
	}
	s.meter.Spend(1)
	n.seenStamp = s.stamp
	l := lit{n, True}
	switch {
	case n.formula.Kind() == conflict.Atom:
		s.Survey(n.formula.Source, n.depth)
	case n.formula.Source != nil:
		if !n.incidental {
			s.Comparisons = append(s.Comparisons, Comparison{n.formula.Source, s.truth(l), n.depth})
		}
		s.Survey(n.formula.Source.Arg(0), n.depth)
		s.Survey(n.formula.Source.Arg(1), n.depth)
	case n.incidental:
	case s.truth(l) != False:
		for _, part := range n.parts {
			s.surveyNode(part.node)
		}
	case !slices.ContainsFunc(n.parts, lit.denied):
		if i := slices.IndexFunc(n.parts, func(p lit) bool { return s.truth(p) == False }); i >= 0 {
			s.surveyNode(n.parts[i].node)
		}
	}
}

// Survey adds a normal form to what the truth of the model rests on.
func (s *Solver) Survey(t *logic.Term, depth int) {
	switch {
	case t.Op() == logic.OpLiteral:
	case !t.Type().IsNumber() && t.Type() != logic.LabelType:
		s.theory.Meet(t, depth)
	default:
		for _, x := range s.ring.Parse(t) {
			s.surveyMonomial(x.Mono, depth)
		}
	}
}

func (s *Solver) surveyMonomial(m *polynomial.Monomial, depth int) {
	if m == nil {
		return
	}
	s.Depth = depth
	u := s.unknown(m)
	if u.seenStamp == s.stamp {
		return
	}
	u.seenStamp, s.Monomials = s.stamp, append(s.Monomials, m)
	if m.Degree() == 1 {
		s.theory.Meet(m.First.Term, depth)
		return
	}
	for a := range m.Powers {
		s.surveyMonomial(s.ring.Cons(a, nil), depth)
	}
}
