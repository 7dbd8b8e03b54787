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
//
// [Mean] integrates out one variable beside parameters, for the kernel. A [Space] has many variables and no parameters,
// and takes a term apart by linearity and independence before it cuts any cell.
package integrate

import (
	"context"
	"errors"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

type term = logic.Term

// ErrDiverges says that some part of the integrand has no finite integral.
var ErrDiverges = errors.New("the integral is not found to converge")

// A NoFormError says that the integral is beyond the methods of this package.
type NoFormError struct{ Reason string }

func (e *NoFormError) Error() string { return e.Reason }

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

func noForm(reason string) { budget.Fail(&NoFormError{reason}) }
