package kernel

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// UnifOnto (Y ~ N) or (Y ~ N, G) is Unif-Bij from one finite uniform law to another of the same size.
//
//	H ⊢ X ~ M    H ⊢ the arguments are valid    H ⊢ K
//	-------------------------------------------------  by K, v ↦ Y[v/X] is one-to-one from the support of M to that of N
//	                   H ⊢ Y ~ N
//
// M and N are the same, or are randints over equally long ranges. G, if it is given, shows that the map is
// one-to-one: v ↦ G[v/X] undoes it.
var UnifOnto = rule("Unif-Bij/onto", many, 3, func(s *step) statement {
	s.need(len(s.terms) <= 2, "too many terms")
	x, m := s.law(0)
	y, n := s.pair(s.prop(0), logic.OpLaw)
	from, to, facts := s.primitive(m, 1), Describe(s.as(n, logic.OpSample)), s.knowledge(2).All()
	s.valid(facts, from.Uniform)
	if !logic.Same(m, n) {
		s.need(m.Dist() == logic.Randint && n.Dist() == logic.Randint, "the laws differ, and are not both randint")
		s.valid(facts, logic.Eq(logic.App(logic.OpSub, from.Hi, from.Lo), logic.App(logic.OpSub, to.Hi, to.Lo)))
	}
	u, v := logic.Var("u", s.fresh(), x.Type(), false), logic.Var("v", s.fresh()+1, x.Type(), false)
	f := s.function(y, x)
	facts = slices.Concat(facts, []*logic.Term{from.Support(u)})
	s.valid(facts, to.Support(f(u)))
	if len(s.terms) == 1 {
		s.valid(append(facts, from.Support(v), logic.Eq(f(u), f(v))), logic.Eq(u, v))
	} else {
		s.valid(facts, logic.Eq(s.function(s.value(1), x)(f(u)), u))
	}
	return s.thus(s.prop(0))
})

// UnifMultiple (Y, w1, …, wk) says that multiplying by a unit permutes the residues.
//
//	H ⊢ X ~ randint(0, h)    H ⊢ 0 <= h    H ⊢ K
//	--------------------------------------------  Y is (a * X + c) % m, for deterministic a, c and m
//	           H ⊢ Y ~ randint(0, h)
//
// By K, m is h + 1, and a and m are [Coprime].
var UnifMultiple = rule("Unif-Bij/multiple", many, 3, func(s *step) statement {
	x, law := s.law(0)
	s.primitive(law, 1)
	sum, m := s.pair(s.value(0), logic.OpMod)
	product, c := s.pair(sum, logic.OpAdd)
	a, multiplied := s.pair(product, logic.OpMul)
	s.same(multiplied, x)
	s.same(law, logic.Sample(logic.Randint, logic.Int(0), law.Body()))
	s.need(!logic.Tuple(a, c, m).Random(), "the map is random")
	witnesses := make([]*logic.Term, len(s.terms)-1)
	for i := range witnesses {
		witnesses[i] = s.value(i + 1)
	}
	s.valid(s.knowledge(2).All(), logic.And(logic.Eq(m, logic.App(logic.OpAdd, law.Body(), logic.Int(1))), Coprime(a, m, witnesses)))
	return s.thus(logic.Law(s.value(0), law))
})

// Coprime gives a bool that implies that two ints have no common factor: some witness is an inverse of one modulo the other.
func Coprime(a, b *logic.Term, witnesses []*logic.Term) *logic.Term {
	inverts := func(w, x, modulus *logic.Term) *logic.Term {
		return logic.Eq(logic.App(logic.OpMod, logic.App(logic.OpMul, x, w), modulus), logic.Int(1))
	}
	var cases []*logic.Term
	for _, w := range witnesses {
		if a.Closed() {
			cases = append(cases, inverts(w, b, logic.App(logic.OpAbs, a)))
		} else {
			cases = append(cases, inverts(w, a, b))
		}
	}
	return logic.Or(cases...)
}

// UnifRotate (Y) says that turning or reflecting a circle keeps its uniform law.
//
//	H ⊢ X ~ unif(0, m)    H ⊢ 0 < m
//	-------------------------------  Y is (X + c) % m or (-X + c) % m, for a deterministic c
//	      H ⊢ Y ~ unif(0, m)
var UnifRotate = rule("Unif-Bij/rotate", 1, 2, func(s *step) statement {
	x, law := s.law(0)
	s.primitive(law, 1)
	sum, m := s.pair(s.value(0), logic.OpMod)
	s.same(law, logic.Sample(logic.Unif, logic.Real(0, 1), m))
	turned, c := s.pair(sum, logic.OpAdd)
	s.need(!c.Random() && (logic.Same(turned, x) || logic.Same(turned, logic.App(logic.OpNeg, x))), "the term is not a rotation")
	return s.thus(logic.Law(s.value(0), law))
})

// IndepUnifEach is [IndepUnif] for a family, whose joint law is fixed by the laws of its independent members.
//
//	H ⊢ own X    H ⊢ given x <- X :: sep i in a..b :: Y ~ M
//	-------------------------------------------------------  the sep does not mention x
//	         H ⊢ own X ** sep i in a..b :: Y ~ M
var IndepUnifEach = rule("Indep-Unif/each", 0, 2, func(s *step) statement {
	x, family := s.pair(s.known(1), logic.OpGiven)
	s.same(s.known(0), logic.Own(x))
	s.as(s.as(family, logic.OpSepIn).Body(), logic.OpLaw)
	s.need(!family.Loose(), "the laws depend on the condition")
	return s.thus(logic.Star(s.known(0), family))
})

// FlipsSplit says that flips(n, p) is n independent flips.
//
//	H ⊢ X ~ flips(n, p)    H ⊢ the arguments are valid
//	--------------------------------------------------
//	      H ⊢ sep i in 1..n :: X[i] ~ flip(p)
var FlipsSplit = rule("Flips/split", 0, 2, func(s *step) statement {
	_, m := s.law(0)
	s.primitive(m, 1)
	return s.thus(s.bits(s.known(0)))
})

// FlipsJoin (X ~ flips(n, p)) is the converse.
//
//	H ⊢ sep i in 1..n :: X[i] ~ flip(p)    H ⊢ the arguments are valid    H ⊢ own X    H ⊢ len(X) ≗ n
//	-------------------------------------------------------------------------------------------------
//	                                      H ⊢ X ~ flips(n, p)
var FlipsJoin = rule("Flips/join", 1, 4, func(s *step) statement {
	x, m := s.pair(s.prop(0), logic.OpLaw)
	s.primitive(m, 1)
	s.same(s.known(0), s.bits(s.prop(0)))
	s.same(s.known(2), logic.Own(x))
	s.same(s.known(3), logic.Equal(logic.App(logic.OpLen, x), m.Arg(0)))
	return s.thus(s.prop(0))
})

func (s *step) bits(law logic.Prop) logic.Prop {
	s.need(law.Arg(1).Dist() == logic.Flips, "the law is not flips")
	return Bits(law)
}

// Bits gives sep i in 1..n :: X[i] ~ flip(p) for X ~ flips(n, p).
func Bits(law logic.Prop) logic.Prop {
	i, m := logic.Var("i", law.Serial()+1, logic.IntType, false), law.Arg(1)
	bit := logic.Law(logic.App(logic.OpIndex, law.Arg(0), i), logic.Sample(logic.Flip, m.Arg(1)))
	return logic.Ranged(logic.OpSepIn, i, logic.Int(1), m.Arg(0), bit)
}

// SepShift (k) concludes H ⊢ sep i in a-k..b-k :: P[i+k/i] from H ⊢ sep i in a..b :: P, for a deterministic k.
var SepShift = rule("Sep/shift", 1, 1, func(s *step) statement {
	p, k := s.as(s.known(0), logic.OpSepIn), s.value(0)
	s.need(!k.Random(), "the shift is random")
	i := p.Fresh(s.fresh())
	lo, hi := logic.App(logic.OpSub, p.Arg(0), k), logic.App(logic.OpSub, p.Arg(1), k)
	return s.thus(logic.Ranged(logic.OpSepIn, i, lo, hi, p.Open(logic.App(logic.OpAdd, i, k))))
})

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
