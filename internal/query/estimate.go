package query

import (
	"errors"
	"slices"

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
	switch {
	case !t.Stateful() || t.Op() == logic.OpExpect || t.Op() == logic.OpVariance:
		return true
	case t.Op() == logic.OpMod || t.Type() != logic.RealType && t.Type() != logic.ListOf(logic.RealType):
		return false
	}
	return !slices.ContainsFunc(t.Args(), func(a *logic.Term) bool { return !continuous(a) })
}
