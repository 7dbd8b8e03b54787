package kernel

import "github.com/lilac-logic/lilac/internal/logic"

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
	filler := logic.Const(logic.Default(x.Type()), x.Type())
	return logic.If(logic.Eq(x, y), logic.Tuple(logic.Bool(true), filler, filler), logic.Tuple(logic.Bool(false), x, y))
}
