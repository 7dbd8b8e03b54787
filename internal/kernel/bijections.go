package kernel

import "github.com/lilac-logic/lilac/internal/logic"

// UnifBij (Y) says that a bijection keeps a finite uniform law.
//
//	H ⊢ X ~ d    H ⊢ the arguments are valid    H ⊢ K
//	-------------------------------------------------  by K, d is uniform, and v ↦ Y[v/X] is one-to-one from its support to itself
//	                   H ⊢ Y ~ d
var UnifBij = rule("Unif-Bij", 1, 3, func(s *step) statement {
	x, m := s.law(0)
	s.bijects(s.inTermsOf(s.value(0), x), nil, m, m)
	return s.thus(logic.Law(s.value(0), m))
})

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
	var undo func(*logic.Term) *logic.Term
	if len(s.terms) == 2 {
		undo = s.function(s.value(1), x)
	}
	s.bijects(s.function(y, x), undo, m, n)
	return s.thus(s.prop(0))
})

// bijects makes sure that premise 1 is the validity of m, and that by premise 2, m and n are uniform laws of one
// finite size, and f is one-to-one from the support of m to that of n. Unless it is nil, undo is a left inverse of f.
func (s *step) bijects(f, undo func(*logic.Term) *logic.Term, m, n logic.Comp) {
	from, to, facts := s.primitive(m, 1), Describe(s.as(n, logic.OpSample)), s.knowledge(2).All()
	s.valid(facts, from.Uniform)
	if !logic.Same(m, n) {
		s.need(m.Dist() == logic.Randint && n.Dist() == logic.Randint, "the laws differ, and are not both randint")
		s.valid(facts, logic.Eq(logic.App(logic.OpSub, from.Hi, from.Lo), logic.App(logic.OpSub, to.Hi, to.Lo)))
	}
	u, v := logic.Var("u", s.fresh(), m.Type().Elem(), false), logic.Var("v", s.fresh()+1, m.Type().Elem(), false)
	facts = append(facts, from.Support(u))
	s.valid(facts, to.Support(f(u)))
	if undo == nil {
		s.valid(append(facts, from.Support(v), logic.Eq(f(u), f(v))), logic.Eq(u, v))
	} else {
		s.valid(facts, logic.Eq(undo(f(u)), u))
	}
}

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
	s.valid(s.knowledge(2).All(), logic.And(logic.Eq(m, successor(law.Body())), Coprime(a, m, witnesses)))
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
