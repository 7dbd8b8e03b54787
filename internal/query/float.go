package query

import (
	"errors"
	"slices"

	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
)

// Prepare tells the run of the queries to come, so that they can share their work, and whether their
// probabilities may be found in floating point.
func (r *Run) Prepare(queries []*unit.Query, float bool) {
	var terms []*logic.Term
	for _, q := range queries {
		if q.Term.Type() != logic.PropType {
			terms = append(terms, r.termOf(q))
		}
	}
	if r.float = float; r.err == nil {
		r.model.Share(terms, float)
	}
}

func (r *Run) termOf(q *unit.Query) *logic.Term {
	return logic.Substitute(q.Term, map[*logic.Term]*logic.Term{q.Result: r.result})
}

// estimate answers in floating point if that is wanted and will do, and otherwise exactly.
func (r *Run) estimate(t *logic.Term) (answer Answer, err error) {
	switch isNumber := t.Type().IsNumber() && !t.Random(); {
	case !r.float || r.err != nil || t.Stateful() && !(isNumber && continuous(t)):
		return r.answer(t)
	case !isNumber:
		answer.Distribution, err = r.model.EstimateDistribution(t)
	default:
		var value *logic.Term
		if value, err = r.model.Estimate(t); err == nil {
			answer.Number, err = r.number(value)
		}
	}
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
