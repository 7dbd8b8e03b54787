package kernel

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// law gives X and M from a premise H ⊢ X ~ M.
func (s *step) law(i int) (x *logic.Term, m logic.Comp) { return s.pair(s.known(i), logic.OpLaw) }

// Support concludes, from H ⊢ X ~ d(args) and H ⊢ the arguments are valid, that X is almost surely in the support.
var Support = rule("Support", 0, 2, func(s *step) statement {
	x, m := s.law(0)
	return s.thus(logic.Almost(s.primitive(m, 1).Support(x)))
})

// LawIntro (X ~ d(args)) shows a discrete law from its probabilities.
//
//	H ⊢ own X    H ⊢ the arguments are valid    H ⊢ for each v of the support, Pr[X == v] == Pr(v)
//	----------------------------------------------------------------------------------------------
//	                                     H ⊢ X ~ d(args)
var LawIntro = rule("Law-Intro", 1, 3, func(s *step) statement {
	x, m := s.pair(s.prop(0), logic.OpLaw)
	s.same(s.known(0), logic.Own(x))
	s.need(s.primitive(m, 1).Value != nil, "the distribution is not one of finitely many scalars")
	s.same(s.known(2), Probabilities(s.prop(0)))
	return s.thus(s.prop(0))
})

// Probabilities is the last premise of [LawIntro].
func Probabilities(law logic.Prop) logic.Prop {
	d, k := Describe(law.Arg(1)), logic.Var("k", law.Serial()+1, logic.IntType, false)
	return logic.Ranged(logic.OpAllIn, k, d.Lo, d.Hi, equation(logic.Pr(logic.Eq(law.Arg(0), d.Value(k))), d.Weight(k)))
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

// AtMost gives the event whose probability, as a function of t, is the distribution function of x: each real
// field of x is at most that of t, and each other field is equal to it. It gives nil if x has a list of reals.
func AtMost(x, t *logic.Term) *logic.Term {
	switch {
	case Countable(x.Type()):
		return logic.Eq(x, t)
	case x.Type() == logic.RealType:
		return logic.Le(x, t)
	case !x.Type().IsTuple():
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

// Countable reports whether a type has no reals in it.
func Countable(t *logic.Type) bool {
	return t != logic.RealType && !slices.ContainsFunc(slices.Compact(slices.Clone(t.Fields())), func(f *logic.Type) bool { return !Countable(f) })
}

// LawEquiv (X ~ M or X ~ N) says that a program and the law of its result are interchangeable.
//
//	H ⊢ D    D ⊢ wp Y <- M :: Y ~ N    H ⊢ X ~ N, or X ~ M
//	------------------------------------------------------  D is [Pure], and N does not mention Y
//	                 H ⊢ X ~ M, or X ~ N
var LawEquiv = rule("Law-Equiv", 1, 3, func(s *step) statement {
	x, m := s.pair(s.prop(0), logic.OpLaw)
	subject, n := s.law(2)
	s.same(subject, x)
	s.need(Pure(s.known(0)), "the hypothesis of the program's contract is not pure")
	contract := s.shows(1, s.known(0))
	s.need(logic.Same(contract, Yields(m, n)) || logic.Same(contract, Yields(n, m)), "the contract is not about these two laws")
	return s.thus(s.prop(0))
})

// Yields is wp Y <- m :: Y ~ n.
func Yields(m, n logic.Comp) logic.Prop {
	y := logic.Var("Y", logic.FreshSerial(m, n), m.Type().Elem(), true)
	return logic.Wp(y, m, logic.Law(y, n))
}

// DrawLaw (M) concludes H ⊢ draw(M, U) ~ M from H ⊢ U ~ unif(0, 1), for a deterministic M.
var DrawLaw = rule("Draw-Law", 1, 1, func(s *step) statement {
	u, uniform := s.law(0)
	s.same(uniform, StandardUniform())
	return s.thus(logic.Law(logic.App(logic.OpDraw, s.term(0), u), s.term(0)))
})

// StandardUniform is unif(0, 1).
func StandardUniform() logic.Comp {
	return logic.Sample(logic.Unif, logic.Real(0, 1), logic.Real(1, 1))
}

// LawMap (x, e) gives the law of a function of a term.
//
//	            H ⊢ X ~ M
//	----------------------------------  x is the only random variable of e
//	H ⊢ e[X/x] ~ { x <- M; ret e }
var LawMap = rule("Law-Map", 2, 1, func(s *step) statement {
	subject, m := s.law(0)
	x := s.as(s.term(0), logic.OpVar)
	s.standsFor(subject, x)
	return s.thus(logic.Law(s.function(s.value(1), x)(subject), logic.NewBlock().Then(x, m).Do(s.value(1))))
})
