package kernel

import (
	"errors"

	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/judge"
	"github.com/lilac-logic/lilac/internal/logic"
)

// ErrFalse is why [Calculate] refuses a conclusion that it finds to be false.
var ErrFalse = errors.New("the calculation shows that the conclusion is false")

// Calculate (Q) decides a proposition about independent sources with known finite laws.
//
//	H ⊢ S1 ~ M1 ** … ** Sn ~ Mn
//	---------------------------  the Si are distinct variables, the Mi are closed, and Q is true of their joint law
//	           H ⊢ Q
//
// Q has no other free variables. It runs no program, and says nothing of points of probability 0.
var Calculate = rule("Calculate", 1, 1, func(s *step) statement {
	q, model, sources := s.prop(0), exact.NewModel(s.ctx), map[*logic.Term]bool{}
	for _, part := range Parts(s.known(0)) {
		if logic.Same(part, logic.True()) {
			continue
		}
		x, m := s.pair(part, logic.OpLaw)
		s.need(x.Op() == logic.OpVar && x.Random() && !sources[x] && m.Closed(), "a part is not the law of a new source")
		sources[x] = true
		s.must(model.Bind(x, m))
	}
	s.need(Calculable(q), "the conclusion runs a program, or speaks of every point")
	for _, x := range logic.FreeVars(q) {
		s.need(sources[x], "the conclusion has a variable that is not a source")
	}
	result := judge.Decide(model, q)
	if result.Truth == judge.False {
		s.must(ErrFalse)
	}
	s.must(result.Err)
	s.need(result.Truth == judge.True, "the calculation does not settle the conclusion")
	return s.thus(q)
})

// Calculable reports whether q has a form that [Calculate] takes.
func Calculable(q logic.Prop) bool {
	ok := true
	logic.Walk(q, func(t *logic.Term) bool {
		sure := t.Op() == logic.OpFact || t.Op() == logic.OpPin
		ok = ok && t.Op() != logic.OpWp && !(sure && t.Arg(0).Random())
		return ok && t.Type() == logic.PropType
	})
	return ok
}
