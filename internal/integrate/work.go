package integrate

import (
	"context"

	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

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

func (w *work) times(a, b rat.Rat) rat.Rat { return w.charged(a.Mul(b)) }

func (w *work) plus(a, b rat.Rat) rat.Rat { return w.charged(a.Add(b)) }

func (w *work) charged(k rat.Rat) rat.Rat {
	switch words := k.Bits() / 64; {
	case k.Bits() > logic.MaxNumberBits:
		budget.Fail(errNumber)
	case k.Bits() == 0:
		w.Spend(4)
	case k.IsInt():
		w.Spend(60 + 4*words + words*words/64)
	default: // a fraction needs a gcd
		w.Spend(120 + 60*words + words*words/8)
	}
	return k
}
