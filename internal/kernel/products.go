package kernel

import "github.com/lilac-logic/lilac/internal/logic"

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
	serial := logic.FreshSerial(comps...)
	block, results := logic.NewBlock(), make([]*logic.Term, len(comps))
	for i, m := range comps {
		results[i] = logic.Var("X", serial+i, m.Type().Elem(), true)
		block = block.Then(results[i], m)
	}
	return block.Do(logic.Tuple(results...))
}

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
