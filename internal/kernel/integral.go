package kernel

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/integrate"
	"github.com/lilac-logic/lilac/internal/logic"
)

// ExIntegral (f(X), e) gives the mean of a function of one uniform as an integral.
//
//	H ⊢ X ~ unif(a, b)    H ⊢ a < b    H ⊢ K
//	----------------------------------------  by K's plain facts, f(a + (b - a) u) is absolutely integrable
//	            H ⊢ E[f(X)] == e              over 0 < u < 1, and e is the integral
var ExIntegral = rule("Ex-Unif/integral", 2, 3, func(s *step) statement {
	x, m := s.law(0)
	s.primitive(m, 1)
	s.need(m.Dist() == logic.Unif && !s.value(1).Random(), "the law is not uniform, or the value is random")
	u, facts := logic.Var("u", s.fresh(), logic.RealType, false), s.knowledge(2).Plain()
	value, err := integrate.Mean(s.ctx, facts, s.reduce(s.function(s.value(0), x)(Quantile(m, u))), u)
	s.must(err)
	if !logic.Same(s.reduce(value), s.value(1)) {
		s.valid(facts, logic.Eq(value, s.value(1)))
	}
	return s.thus(equation(logic.Mean(s.value(0)), s.value(1)))
})

// Quantile gives the point that is a fraction u of the way through the range of a unif.
func Quantile(unif logic.Comp, u *logic.Term) *logic.Term {
	if logic.Same(unif, StandardUniform()) {
		return u
	}
	a, b := unif.Arg(0), unif.Arg(1)
	return logic.App(logic.OpAdd, a, logic.App(logic.OpMul, logic.App(logic.OpSub, b, a), u))
}

// Plain lists the facts that are known of deterministic values.
func (k *Knowledge) Plain() []*logic.Term {
	return slices.DeleteFunc(slices.Clone(k.Sure), (*logic.Term).Random)
}
