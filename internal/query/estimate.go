package query

import (
	"errors"

	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/query/floating"
)

// estimate answers in floating point if that is wanted and will do, and otherwise exactly.
func (r *Run) estimate(t *logic.Term) (answer Answer, err error) {
	isNumber := t.Type().IsNumber() && !t.Random()
	if !r.float || r.err != nil || t.Stateful() && !(isNumber && continuous(t)) {
		return r.answer(t)
	}
	restore := r.model.Use(floating.Solver{})
	if isNumber {
		answer.Number, err = r.number(t)
	} else {
		answer.Distribution, err = r.model.Distribution(t)
	}
	restore()
	if _, unsupported := errors.AsType[*exact.UnsupportedError](err); unsupported {
		return r.answer(t)
	}
	return answer, err
}

// continuous reports whether no quantity in a number is compared or rounded, where a small error could
// make a large one.
func continuous(t *logic.Term) bool {
	aroundQuantity := func(t *logic.Term) bool { return t.Stateful() && !t.Op().IsQuantity() }
	jumps := func(t *logic.Term) bool {
		return aroundQuantity(t) && (t.Op() == logic.OpMod || t.Type() != logic.RealType && t.Type() != logic.ListOf(logic.RealType))
	}
	return !logic.Has(t, jumps, aroundQuantity)
}
