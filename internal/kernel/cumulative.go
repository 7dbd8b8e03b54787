package kernel

import "github.com/lilac-logic/lilac/internal/logic"

// AtMost gives the event whose probability, as a function of t, is the distribution function of x: each real
// field of x is at most that of t, and each other field is equal to it. It gives nil if x has a list of reals.
func AtMost(x, t *logic.Term) *logic.Term {
	switch {
	case Countable(x.Type()):
		return logic.Eq(x, t)
	case x.Type() == logic.RealType:
		return logic.Le(x, t)
	case x.Type().Kind() != logic.KindTuple:
		return nil
	}
	events := make([]*logic.Term, len(x.Type().Fields()))
	for i := range events {
		if events[i] = AtMost(logic.Field(x, i), logic.Field(t, i)); events[i] == nil {
			return nil
		}
	}
	return logic.And(events...)
}

// LawCumulative (X ~ M, t) says that a distribution function determines a law.
//
//	H ⊢ own X    H ⊢ Pr[X at most t] == e    H ⊢ D    D ⊢ wp Y <- M :: Pr[Y at most t] == e
//	----------------------------------------------------------------------------------------
//	                                      H ⊢ X ~ M
//
// D is [Pure], e has no quantities, and the deterministic t is free in none of H, X and M.
var LawCumulative = rule("Law-Intro/cumulative", 2, 4, func(s *step) statement {
	x, m := s.pair(s.prop(0), logic.OpLaw)
	t := s.as(s.term(1), logic.OpVar)
	s.need(!t.Random() && t.Type() == x.Type() && AtMost(x, t) != nil, "the variable cannot be the argument of a distribution function")
	s.need(!s.hyp().Mentions(t) && !s.prop(0).Mentions(t), "the variable is not fresh")
	s.same(s.known(0), logic.Own(x))
	q, e := s.pair(s.as(s.known(1), logic.OpCompare).Arg(0), logic.OpEq)
	s.same(q, logic.Pr(AtMost(x, t)))
	s.ofResult(2, m, e, func(y *logic.Term) *logic.Term { return logic.Pr(AtMost(y, t)) })
	return s.thus(s.prop(0))
})

// ofResult makes sure that premises i and i + 1 are H ⊢ D and D ⊢ wp Y <- m :: q(Y) == e, for a [Pure] D.
func (s *step) ofResult(i int, m logic.Comp, e *logic.Term, q func(y *logic.Term) *logic.Term) {
	s.need(Pure(s.known(i)) && !e.Stateful(), "the hypothesis about the program is not pure, or the value has a quantity")
	y := logic.Var("Y", s.fresh(), m.Type().Elem(), true)
	s.same(s.shows(i+1, s.known(i)), logic.Wp(y, m, equation(q(y), e)))
}

// IndepCumulative says that terms whose distribution functions multiply are independent.
//
//	H ⊢ own (X, Y)    H ⊢ forall x, y :: Pr[X at most x && Y at most y] == Pr[X at most x] * Pr[Y at most y]
//	---------------------------------------------------------------------------------------------------------
//	                                          H ⊢ own X ** own Y
var IndepCumulative = rule("Indep-Events/cumulative", 0, 2, func(s *step) statement {
	x, y := s.pair(s.as(s.known(0), logic.OpOwn).Arg(0), logic.OpTuple)
	factorizes := CumulativeFactorizes(x, y)
	s.need(factorizes != nil, "a term has no distribution function")
	s.same(s.known(1), factorizes)
	return s.thus(logic.Star(logic.Own(x), logic.Own(y)))
})

// CumulativeFactorizes is the second premise of [IndepCumulative], or nil if there is none.
func CumulativeFactorizes(x, y *logic.Term) logic.Prop {
	serial := max(x.Serial(), y.Serial())
	a, b := logic.Var("x", serial+1, x.Type(), false), logic.Var("y", serial+2, y.Type(), false)
	first, second := AtMost(x, a), AtMost(y, b)
	if first == nil || second == nil {
		return nil
	}
	product := logic.App(logic.OpMul, logic.Pr(first), logic.Pr(second))
	return logic.Forall(a, logic.Forall(b, equation(logic.Pr(logic.And(first, second)), product)))
}
