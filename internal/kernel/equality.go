package kernel

import "github.com/lilac-logic/lilac/internal/logic"

// sides gives X and Y from a premise H ⊢ X ≗ Y.
func (s *step) sides(i int) (x, y *logic.Term) { return s.pair(s.known(i), logic.OpEqual) }

// EqualRefl (X, Y) concludes H ⊢ X ≗ Y from H ⊢ K, where K's sure facts make them equal at every point.
var EqualRefl = rule("Equal-Refl", 2, 1, func(s *step) statement {
	x, y := s.value(0), s.value(1)
	if !logic.Same(x, y) {
		s.valid(s.knowledge(0).Sure, logic.Eq(x, y))
	}
	return s.thus(logic.Equal(x, y))
})

// EqualSym concludes H ⊢ Y ≗ X from H ⊢ X ≗ Y.
var EqualSym = rule("Equal-Sym", 0, 1, func(s *step) statement {
	x, y := s.sides(0)
	return s.thus(logic.Equal(y, x))
})

// EqualTrans concludes H ⊢ X ≗ Z from H ⊢ X ≗ Y and H ⊢ Y ≗ Z.
var EqualTrans = rule("Equal-Trans", 0, 2, func(s *step) statement {
	x, y := s.sides(0)
	middle, z := s.sides(1)
	s.same(middle, y)
	return s.thus(logic.Equal(x, z))
})

// EqualUnfold (X ≗ Y) is X ≗ Y ⊢ own [Difference] /\ Pr[X == Y] == 1, and EqualFold (the same) is the converse.
var (
	EqualUnfold = rule("Equal-Def/unfold", 1, 0, func(s *step) statement { return s.entails(s.prop(0), s.equalityDefined()) })
	EqualFold   = rule("Equal-Def/fold", 1, 0, func(s *step) statement { return s.entails(s.equalityDefined(), s.prop(0)) })
)

func (s *step) equalityDefined() logic.Prop {
	x, y := s.pair(s.prop(0), logic.OpEqual)
	return logic.Conj(logic.Own(Difference(x, y)), equation(logic.Pr(logic.Eq(x, y)), logic.Real(1, 1)))
}

// Difference is (false, x, y) where x and y differ, and one other value wherever they agree.
func Difference(x, y *logic.Term) *logic.Term {
	filler := logic.DefaultTerm(x.Type())
	return logic.If(logic.Eq(x, y), logic.Tuple(logic.Bool(true), filler, filler), logic.Tuple(logic.Bool(false), x, y))
}

// TransferOwn concludes H ⊢ own Y from H ⊢ X ≗ Y and H ⊢ own X.
var TransferOwn = rule("Transfer-Own", 0, 2, func(s *step) statement {
	x, y := s.sides(0)
	s.same(s.known(1), logic.Own(x))
	return s.thus(logic.Own(y))
})

// TransferDist concludes H ⊢ Y ~ M from H ⊢ X ≗ Y and H ⊢ X ~ M.
var TransferDist = rule("Transfer-Dist", 0, 2, func(s *step) statement {
	x, y := s.sides(0)
	subject, m := s.pair(s.known(1), logic.OpLaw)
	s.same(subject, x)
	return s.thus(logic.Law(y, m))
})

// Transfer (Q) replaces terms by almost surely equal ones in any [Local] proposition.
//
//	H ⊢ X1 ≗ Y1 /\ … /\ Xn ≗ Yn    H ⊢ K    H ⊢ Q[Y/X]
//	--------------------------------------------------  Q is local, and K owns its footprint
//	                      H ⊢ Q
var Transfer = rule("Transfer", 1, 3, func(s *step) statement {
	q, equations := s.prop(0), []logic.Prop{s.known(0)}
	if equations[0].Op() == logic.OpConj {
		equations = equations[0].Args()
	}
	by := map[*logic.Term]*logic.Term{}
	for _, e := range equations {
		x, y := s.pair(e, logic.OpEqual)
		s.need(x.Random(), "a deterministic term is rewritten, not transferred")
		by[x.Key()] = y
	}
	s.localTo(q, s.knowledge(1))
	s.same(s.known(2), logic.Replace(q, by))
	return s.thus(q)
})

// Congruence (X, Y) concludes H ⊢ X ≗ Y from H ⊢ K, where K owns both, and they are equal wherever K's
// almost-sure facts hold.
var Congruence = rule("Congruence", 2, 1, func(s *step) statement {
	x, y, k := s.value(0), s.value(1), s.knowledge(0)
	s.need(k.Owns(x) && k.Owns(y), "a side is not owned")
	s.valid(k.All(), logic.Eq(x, y))
	return s.thus(logic.Equal(x, y))
})
