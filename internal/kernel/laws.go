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

// ExFinite (Y) gives the mean of a function of one discrete term as a sum.
//
//	H ⊢ X ~ d(args)    H ⊢ the arguments are valid
//	----------------------------------------------  Y[v/X] is deterministic
//	    H ⊢ E[Y] == sum of Pr(v) * Y[v/X]
var ExFinite = rule("Ex-Finite", 1, 2, func(s *step) statement {
	x, m := s.law(0)
	d, k := s.primitive(m, 1), logic.Var("k", s.fresh(), logic.IntType, false)
	s.need(d.Value != nil, "the distribution is not one of finitely many scalars")
	at := logic.Replace(s.value(0), map[*logic.Term]*logic.Term{x.Key(): d.Value(k)})
	s.need(!at.Random(), "the term depends on something else that is random")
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
	a, b, next := m.Arg(0), m.Arg(1), logic.App(logic.OpAdd, k, logic.Int(1))
	rise := logic.App(logic.OpSub, logic.App(logic.OpPow, b, next), logic.App(logic.OpPow, a, next))
	run := logic.App(logic.OpMul, logic.App(logic.OpToReal, next), logic.App(logic.OpSub, b, a))
	return s.thus(equation(logic.Mean(logic.App(logic.OpPow, x, k)), logic.App(logic.OpQuo, rise, run)))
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

// UnifBij (Y) says that a bijection keeps a finite uniform law.
//
//	H ⊢ X ~ d    H ⊢ the arguments are valid    H ⊢ K
//	-------------------------------------------------  by K, d is uniform, and v ↦ Y[v/X] is one-to-one from its support to itself
//	                   H ⊢ Y ~ d
var UnifBij = rule("Unif-Bij", 1, 3, func(s *step) statement {
	x, m := s.law(0)
	d, facts := s.primitive(m, 1), s.knowledge(2).All()
	u, v := logic.Var("u", s.fresh(), x.Type(), false), logic.Var("v", s.fresh()+1, x.Type(), false)
	f := func(at *logic.Term) *logic.Term {
		return logic.Replace(s.value(0), map[*logic.Term]*logic.Term{x.Key(): at})
	}
	s.need(!f(u).Random(), "the term depends on something else that is random")
	s.valid(facts, d.Uniform)
	s.valid(slices.Concat(facts, []*logic.Term{d.Support(u)}), d.Support(f(u)))
	s.valid(slices.Concat(facts, []*logic.Term{d.Support(u), d.Support(v), logic.Eq(f(u), f(v))}), logic.Eq(u, v))
	return s.thus(logic.Law(s.value(0), m))
})

// UnifFuse (X1 ~ M1 ** … ** Xn ~ Mn) is that ⊢ (X1, …, Xn) ~ the [Product] of the Mi, and UnifSplit (the
// same) is the converse. The paper has them for uniform bit vectors.
var (
	UnifFuse  = rule("Unif-Fuse/join", 1, 0, func(s *step) statement { return s.entails(s.prop(0), s.fused()) })
	UnifSplit = rule("Unif-Fuse/split", 1, 0, func(s *step) statement { return s.entails(s.fused(), s.prop(0)) })
)

func (s *step) fused() logic.Prop {
	var fields, laws []*logic.Term
	for _, part := range s.as(s.prop(0), logic.OpStar).Args() {
		x, m := s.pair(part, logic.OpLaw)
		fields, laws = append(fields, x), append(laws, m)
	}
	return logic.Law(logic.Tuple(fields...), Product(laws))
}

// Product is the computation that runs each of some others, and yields the tuple of their results.
func Product(comps []logic.Comp) logic.Comp {
	serial := 0
	for _, m := range comps {
		serial = max(serial, m.Serial()+1)
	}
	block, results := logic.NewBlock(), make([]*logic.Term, len(comps))
	for i, m := range comps {
		results[i] = logic.Var("X", serial+i, m.Type().Elem(), true)
		block = block.Then(results[i], m)
	}
	return block.Do(logic.Tuple(results...))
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
	y := logic.Var("Y", max(m.Serial(), n.Serial())+1, m.Type().Elem(), true)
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
