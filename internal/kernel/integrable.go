package kernel

import (
	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/logic"
)

// HasMean (X) concludes H ⊢ integrable X from H ⊢ K, where E[X] exists by K.
var HasMean = rule("Integrable/known", 1, 1, func(s *step) statement { return s.thus(logic.Integrable(s.withMean())) })

// AbsMean (X) concludes H ⊢ integrable abs(X) from H ⊢ K, where E[X] exists by K.
var AbsMean = rule("Integrable/abs", 1, 1, func(s *step) statement {
	return s.thus(logic.Integrable(logic.App(logic.OpAbs, s.withMean())))
})

// withMean gives the first term X, where E[X] exists by the first premise.
func (s *step) withMean() *logic.Term {
	s.need(s.knowledge(0).Exist(logic.Mean(s.value(0))), "the mean is not known to exist")
	return s.value(0)
}

// Finite (X) concludes H ⊢ integrable X from H ⊢ own X, where X is built from bools and deterministic terms,
// and so has finitely many values.
var Finite = rule("Integrable/finite", 1, 1, func(s *step) statement {
	s.same(s.known(0), logic.Own(s.value(0)))
	s.need(FinitelyValued(s.value(0)), "the term may have infinitely many values")
	return s.thus(logic.Integrable(s.value(0)))
})

// FinitelyValued reports whether all that is random in x passes through a bool.
func FinitelyValued(x *logic.Term) bool {
	finite := true
	logic.Walk(x, func(t *logic.Term) bool {
		if !t.Random() || t.Type() == logic.BoolType {
			return false
		}
		// A comprehension has finitely many bools only if its length is deterministic.
		unbounded := t.Op() == logic.OpTabulate && (t.Arg(0).Random() || t.Arg(1).Random())
		finite = finite && t.Op() != logic.OpVar && t.Op() != logic.OpDraw && !unbounded
		return finite
	})
	return finite
}

// Dominated (X, Y) concludes H ⊢ integrable X from H ⊢ K, where K owns X, and |X| <= Y almost surely, and
// Y is deterministic or E[Y] exists by K.
var Dominated = rule("Integrable/dominated", 2, 1, func(s *step) statement {
	x, y, k := s.value(0), s.value(1), s.knowledge(0)
	s.need(k.Owns(x) && (!y.Random() || k.Exist(logic.Mean(y))), "the term is not owned, or its bound has no mean")
	s.valid(k.All(), logic.Between(logic.App(logic.OpNeg, y), x, y))
	return s.thus(logic.Integrable(x))
})

// Tonelli says that a term of one sign has a mean if its conditional mean does.
//
//	H ⊢ given x <- X :: E[Y] == e    H ⊢ K
//	---------------------------------------  by K, X and Y are owned, E[e[X/x]] exists, and 0 <= Y or Y <= 0
//	           H ⊢ integrable Y
//
// Y does not mention x, and e has no quantities.
var Tonelli = rule("Integrable/tonelli", 0, 2, func(s *step) statement {
	x, y, e := s.conditionalMean()
	k, zero := s.knowledge(1), logic.Real(0, 1)
	s.need(k.Owns(x) && k.Owns(y), "the term or the condition is not owned")
	s.need(k.Exist(s.reduce(logic.Mean(e))), "the conditional mean is not known to have a mean")
	if algebra.Valid(s.ctx, k.All(), logic.Le(zero, y)) != nil {
		s.valid(k.All(), logic.Le(y, zero))
	}
	return s.thus(logic.Integrable(y))
})
