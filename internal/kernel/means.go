package kernel

import (
	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/logic"
)

// function reads y as a function of the random term x alone.
func (s *step) function(y, x *logic.Term) func(at *logic.Term) *logic.Term {
	f := func(at *logic.Term) *logic.Term { return logic.Replace(y, map[*logic.Term]*logic.Term{x.Key(): at}) }
	s.need(x.Random() && !f(logic.Var("x", s.fresh(), x.Type(), false)).Random(), "the term depends on something else that is random")
	return f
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

// Tonelli says that a term of one sign has a mean if its conditional mean does.
//
//	H ⊢ given x <- X :: E[Y] == e    H ⊢ K
//	---------------------------------------  by K, X and Y are owned, E[e[X/x]] exists, and 0 <= Y or Y <= 0
//	           H ⊢ integrable Y
//
// Y does not mention x, and e has no quantities.
var Tonelli = rule("Integrable/tonelli", 0, 2, func(s *step) statement {
	x, body := s.pair(s.known(0), logic.OpGiven)
	mean, e := s.pair(s.as(body, logic.OpCompare).Arg(0), logic.OpEq)
	s.need(!mean.Loose() && !e.Stateful(), "the conditional mean is not a function of the condition")
	y, k, zero := s.meanOf(mean), s.knowledge(1), logic.Real(0, 1)
	s.need(k.Owns(x) && k.Owns(y), "the term or the condition is not owned")
	s.need(k.Exist(s.reduce(logic.Mean(logic.Instantiate(e, logic.EnvOf(x))))), "the conditional mean is not known to have a mean")
	if algebra.Valid(s.ctx, k.All(), logic.Le(zero, y)) != nil {
		s.valid(k.All(), logic.Le(y, zero))
	}
	return s.thus(logic.Integrable(y))
})
