// Package budget bounds a calculation by steps, not by the clock, and lets it give up from any depth.
//
// A calculator calls [Fail] wherever a question turns out to have no answer, and each of its exported
// functions defers [Catch]. A [Meter] fails in that way once its steps are spent or its context ends.
package budget

import (
	"context"

	"github.com/lilac-logic/lilac/internal/logic"
)

// pollEvery is the number of steps between looks at the context.
const pollEvery = 1 << 12

// A Meter counts the steps of one calculation.
type Meter struct {
	ctx                   context.Context
	what                  string
	limit, used, nextPoll int
}

// NewMeter allows so many steps. What they are is a plural noun phrase, for the [logic.LimitError].
func NewMeter(ctx context.Context, what string, limit int) Meter {
	return Meter{ctx: ctx, what: what, limit: limit}
}

// Context gives the context whose end stops the calculation.
func (m *Meter) Context() context.Context { return m.ctx }

// Used gives the steps that have been spent.
func (m *Meter) Used() int { return m.used }

// Limit gives the steps that are allowed.
func (m *Meter) Limit() int { return m.limit }

// Restart forgets what was spent, and allows so many steps.
func (m *Meter) Restart(limit int) { m.limit, m.used, m.nextPoll = limit, 0, 0 }

// Raise allows a larger total.
func (m *Meter) Raise(limit int) { m.limit = max(m.limit, limit) }

// Spend counts some steps.
func (m *Meter) Spend(steps int) {
	if m.used += steps; m.used >= m.nextPoll {
		m.poll()
	}
}

func (m *Meter) poll() {
	m.Expect(0)
	if err := m.ctx.Err(); err != nil {
		Fail(err)
	}
	m.nextPoll = min(m.used+pollEvery, m.limit+1)
}

// Expect fails at once if work that is certain to come would pass the limit.
func (m *Meter) Expect(steps float64) {
	if float64(m.used)+steps > float64(m.limit) {
		Fail(&logic.LimitError{What: m.what, Limit: m.limit})
	}
}

// A failure unwinds the stack.
type failure struct{ err error }

// Fail ends the calculation with an error, which the nearest [Catch] receives.
func Fail(err error) { panic(failure{err}) }

// Must gives a result, or fails with its error.
func Must[T any](result T, err error) T {
	if err != nil {
		Fail(err)
	}
	return result
}

// Catch stores the error of a calculation that fails. It must itself be deferred. Any other panic goes on.
func Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case failure:
		*err = r.err
	default:
		panic(r)
	}
}
