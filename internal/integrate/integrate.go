// Package integrate computes exact integrals of piecewise elementary functions.
//
// The variables of integration are put in an order, and their space is cut into cells, in which each
// lies between two functions of those before it. A cell is cut only when the integrand asks for a sign
// that is not the same all over it. On one cell the integrand is a single analytic formula, a [poly],
// which is integrated from the last variable to the first by antiderivatives.
//
// Soundness rests on three things. A sign is given only if it holds at every point of the open cell, and
// the cuts are null sets. An antiderivative is used only if it has finite limits at both ends. The order
// of integration is immaterial because what is integrated is bounded or of one sign (Fubini and Tonelli).
package integrate

import (
	"context"
	"errors"

	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

type term = logic.Term

// ErrDiverges says that some part of the integrand has no finite integral.
var ErrDiverges = errors.New("the integral is not found to converge")

// A NoFormError says that the integral is beyond the methods of this package.
type NoFormError struct{ Reason string }

func (e *NoFormError) Error() string { return e.Reason }

// The limits on integration. A step is about ten nanoseconds.
const (
	meanSteps   = 20_000_000
	maxNesting  = 1 << 16
	maxBranches = 256
)

var (
	errNesting  = &logic.LimitError{What: "nested operations in an integral", Limit: maxNesting}
	errBranches = &logic.LimitError{What: "cases of the parameters of an integral", Limit: maxBranches}
	errNumber   = &logic.LimitError{What: "bits in a number", Limit: logic.MaxNumberBits}
)

// Mean gives a term without u that, under hyps (bools over the other free variables), equals the integral
// of the real term f over u in (0,1); it succeeds only if f is absolutely integrable there.
// An error is [ErrDiverges], a [*NoFormError], a [*logic.LimitError], a [*logic.TypeError] or the context's.
func Mean(ctx context.Context, hyps []*logic.Term, f, u *logic.Term) (_ *logic.Term, err error) {
	wellFormed := u.Op() == logic.OpVar && u.Type() == logic.RealType && f.Type() == logic.RealType && !f.Loose() && !f.Stateful()
	for _, h := range hyps {
		wellFormed = wellFormed && h.Type() == logic.BoolType && !h.Loose() && !h.Mentions(u)
	}
	if !wellFormed {
		return nil, &logic.TypeError{Reason: "an integral needs a real variable, a real expression, and bool hypotheses without that variable"}
	}
	defer budget.Catch(&err)
	w := newWork(ctx, meanSteps)
	f = budget.Must(logic.Reduce(f))
	return w.byCases(&parameters{hyps: hyps, decided: map[*term]bool{}}, func(p *parameters) *term {
		c := w.newCell([]variable{{name: u}}, p)
		return c.render(c.total(f))
	}), nil
}

// work counts the steps of one call.
type work struct {
	budget.Meter
	nesting, branches int
}

func newWork(ctx context.Context, steps int) *work {
	return &work{Meter: budget.NewMeter(ctx, "steps of integration", steps)}
}

func (w *work) enter() {
	w.Spend(20)
	if w.nesting++; w.nesting > maxNesting {
		budget.Fail(errNesting)
	}
}

func (w *work) leave() { w.nesting-- }

// algebraSteps is what one question to package algebra is taken to cost.
const algebraSteps = 10_000

func (w *work) valid(hyps []*term, goal *term) bool {
	w.Spend(algebraSteps)
	err := algebra.Valid(w.Context(), hyps, goal)
	if err != nil && w.Context().Err() != nil {
		budget.Fail(w.Context().Err())
	}
	return err == nil
}

func noForm(reason string) { budget.Fail(&NoFormError{reason}) }
