// Package query answers questions about the values that a call yields, exactly.
package query

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
	"github.com/lilac-logic/lilac/internal/query/floating"
	"github.com/lilac-logic/lilac/internal/query/marginal"
	"github.com/lilac-logic/lilac/internal/simplify"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A Run is the joint law of all that one call draws. Its queries share it. One goroutine may use it at a time.
type Run struct {
	ctx    context.Context
	model  *exact.OpenModel
	result *logic.Term
	err    error // why there is no model
	float  bool
}

// An Answer has a Number, a Distribution, Masses, a Curve, or else the Reason that there is no exact answer.
type Answer struct {
	Number       *Number
	Distribution []exact.Outcome
	Masses       []Mass
	Curve        *Curve
	Reason       string
}

// A Number is Near if Form is empty. Otherwise it is the closed form Form, and Near is the nearest
// finite float64.
type Number struct {
	Near *big.Rat
	Form string
}

// Start prepares to answer queries whose Result is result.
func Start(ctx context.Context, call *unit.Call, result *logic.Term) *Run {
	model := exact.NewOpenModel(ctx)
	return &Run{ctx: ctx, model: model, result: result, err: model.Bind(result, call.Comp())}
}

// Prepare tells the run of the queries to come, so that they can share their work, and whether their
// probabilities may be found in floating point.
func (r *Run) Prepare(queries []*unit.Query, float bool) {
	var terms []*logic.Term
	for _, q := range queries {
		if q.Term.Type() != logic.PropType {
			terms = append(terms, r.termOf(q))
		}
	}
	switch r.float = float; {
	case r.err != nil:
	case float:
		marginal.Share(r.model, floating.Solver{}, terms)
	default:
		marginal.Share(r.model, exact.Counter{}, terms)
	}
}

func (r *Run) termOf(q *unit.Query) *logic.Term {
	return logic.Substitute(q.Term, map[*logic.Term]*logic.Term{q.Result: r.result})
}

// Ask answers a query that is not a proposition. Its only diagnostic is the error of impossible evidence.
func (r *Run) Ask(q *unit.Query) (Answer, []source.Diagnostic) {
	answer, err := r.estimate(r.termOf(q))
	if _, impossible := errors.AsType[*exact.EvidenceError](err); impossible {
		return Answer{}, []source.Diagnostic{{Span: q.Span,
			Message: "the evidence after `|` has probability 0, so nothing can be conditioned on it"}}
	}
	if err != nil {
		return Answer{Reason: fmt.Sprintf("There is no exact answer: %v.\nSamples from `lilac run` may give an estimate.", err)}, nil
	}
	return answer, nil
}

func (r *Run) answer(t *logic.Term) (_ Answer, err error) {
	if r.err != nil {
		return Answer{}, r.err
	}
	if t.Type().IsNumber() && !t.Random() {
		number, err := r.number(t)
		return Answer{Number: number}, err
	}
	if t.Stateful() {
		if t, err = r.model.Quantity(t); err != nil {
			return Answer{}, err
		}
	}
	return r.distribution(t)
}

func (r *Run) number(t *logic.Term) (*Number, error) {
	t, err := r.model.Quantity(t)
	if err != nil {
		return nil, err
	}
	if _, rational := t.Value(); !rational {
		if simpler, err := simplify.Term(r.ctx, nil, t); err == nil {
			t = simpler
		}
	}
	if v, rational := t.Value(); rational {
		return &Number{Near: v.Rat()}, nil
	}
	x, err := algebra.Approximate(r.ctx, t)
	if err != nil {
		return nil, fmt.Errorf("the size of %s could not be found: %w", notation.Brief(t), err)
	}
	near := new(big.Rat).SetFloat64(max(-math.MaxFloat64, min(x, math.MaxFloat64)))
	return &Number{near, formula(t)}, nil
}

// formula writes all of a closed form. The large parts that it repeats stand as names, which are defined after it.
func formula(t *logic.Term) string {
	printer := notation.NewPrinter()
	text := printer.Whole(t)
	if definitions := printer.Definitions(); len(definitions) > 0 {
		text += " where " + strings.Join(definitions, "; ")
	}
	return text
}
