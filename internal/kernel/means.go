package kernel

import (
	"github.com/lilac-logic/lilac/internal/integrate"
	"github.com/lilac-logic/lilac/internal/logic"
)

// ExFinite (Y) gives the mean of a function of one discrete term as a sum.
//
//	H ⊢ X ~ d(args)    H ⊢ the arguments are valid
//	----------------------------------------------  Y[v/X] is deterministic
//	    H ⊢ E[Y] == sum of Pr(v) * Y[v/X]
var ExFinite = rule("Ex-Finite", 1, 2, func(s *step) statement {
	x, m := s.law(0)
	d, k := s.primitive(m, 1), logic.Var("k", s.fresh(), logic.IntType, false)
	s.need(d.Value != nil, "the distribution is not one of finitely many scalars")
	at := s.inTermsOf(s.value(0), x)(d.Value(k))
	sum := logic.App(logic.OpSum, logic.Tabulate(k, d.Lo, d.Hi, logic.App(logic.OpMul, d.Weight(k), at)))
	return s.thus(equation(logic.Mean(s.value(0)), sum))
})

// ExUnif (k) gives the moments of a uniform.
//
//	       H ⊢ X ~ unif(a, b)    H ⊢ a < b    H ⊢ 0 <= k
//	------------------------------------------------------------
//	H ⊢ E[X^k] == (b^(k+1) - a^(k+1)) / ((k + 1) * (b - a))
var ExUnif = rule("Ex-Unif", 1, 3, func(s *step) statement {
	x, m := s.law(0)
	s.primitive(m, 1)
	k := s.value(0)
	s.need(m.Dist() == logic.Unif && !k.Random(), "the law is not uniform, or the exponent is random")
	s.same(s.known(2), logic.Fact(logic.Le(logic.Int(0), k)))
	a, b, next := m.Arg(0), m.Arg(1), successor(k)
	rise := logic.App(logic.OpSub, logic.App(logic.OpPow, b, next), logic.App(logic.OpPow, a, next))
	run := logic.App(logic.OpMul, logic.App(logic.OpToReal, next), logic.App(logic.OpSub, b, a))
	return s.thus(equation(logic.Mean(logic.App(logic.OpPow, x, k)), logic.App(logic.OpQuo, rise, run)))
})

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

// ExLaw (f(X), e) says that a mean depends on the law alone.
//
//	H ⊢ X ~ M    H ⊢ D    D ⊢ wp Y <- M :: E[f(Y)] == e
//	----------------------------------------------------  D is [Pure], f is deterministic, and e has no quantities
//	                  H ⊢ E[f(X)] == e
var ExLaw = rule("Ex-Law", 2, 3, func(s *step) statement {
	x, m := s.law(0)
	f := s.function(s.value(0), x)
	s.ofResult(1, m, s.value(1), func(y *logic.Term) *logic.Term { return logic.Mean(f(y)) })
	return s.thus(equation(logic.Mean(s.value(0)), s.value(1)))
})

// ExRepeat (f(X), e) says that the law of a repeat is that of one round, given that the round is accepted.
//
//	H ⊢ X ~ repeat M    H ⊢ D    D ⊢ wp (Y, B) <- M :: E[f(Y) | B] == e
//	--------------------------------------------------------------------  as for [ExLaw]
//	                         H ⊢ E[f(X)] == e
var ExRepeat = rule("Ex-Repeat", 2, 3, func(s *step) statement {
	x, m := s.law(0)
	f := s.function(s.value(0), x)
	s.ofResult(1, s.as(m, logic.OpRepeat).Arg(0), s.value(1), func(round *logic.Term) *logic.Term {
		return logic.App(logic.OpExpect, f(logic.Field(round, 0)), logic.Field(round, 1))
	})
	return s.thus(equation(logic.Mean(s.value(0)), s.value(1)))
})

// ofResult makes sure that premises i and i + 1 are H ⊢ D and D ⊢ wp Y <- m :: q(Y) == e, for a [Pure] D.
func (s *step) ofResult(i int, m logic.Comp, e *logic.Term, q func(y *logic.Term) *logic.Term) {
	s.need(Pure(s.known(i)) && !e.Stateful(), "the hypothesis about the program is not pure, or the value has a quantity")
	y := logic.Var("Y", s.fresh(), m.Type().Elem(), true)
	s.same(s.shows(i+1, s.known(i)), logic.Wp(y, m, equation(q(y), e)))
}
