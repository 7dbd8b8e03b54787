package exact

import (
	"context"

	"github.com/lilac-logic/lilac/internal/logic"
)

// The limits on exact inference.
const (
	// MaxWork bounds the steps of one question. A step is about ten nanoseconds, or one word of memory.
	// A question gets as much again if it comes to a long loop or elimination whose end is in sight.
	MaxWork = 60_000_000
	// MaxRows bounds the outcomes in one table.
	MaxRows = 1 << 21

	maxNodes       = 1 << 21
	maxNesting     = 1 << 17
	maxRounds      = 1 << 20
	maxPermutation = 256
)

var (
	errRows        = &logic.LimitError{What: "outcomes in a table", Limit: MaxRows}
	errNodes       = &logic.LimitError{What: "operations in a model", Limit: maxNodes}
	errNesting     = &logic.LimitError{What: "nested operations in a model", Limit: maxNesting}
	errRounds      = &logic.LimitError{What: "rounds of a loop or elements of an array", Limit: maxRounds}
	errPermutation = &logic.LimitError{What: "elements in a random permutation", Limit: maxPermutation}
)

// A Cause is the kind of thing that exact inference cannot do.
type Cause uint8

// The causes.
const (
	Continuous   Cause = iota // the question depends on a continuous sample
	FreeVariable              // it depends on a variable that is not bound
	Irrational                // it needs an irrational number where only rational ones will do
	Unsupported               // any other form
)

// An UnsupportedError says why a question has no answer by counting.
type UnsupportedError struct {
	Cause  Cause
	Reason string
}

func (e *UnsupportedError) Error() string { return e.Reason }

func unsupported(reason string) error { return &UnsupportedError{Unsupported, reason} }

var (
	errContinuous = &UnsupportedError{Continuous, "this depends on a sample of unif, which has infinitely many outcomes"}
	errIrrational = &UnsupportedError{Irrational, "this needs a table of irrational outcomes or probabilities"}
)

// An EvidenceError says that a quantity is conditioned on an event of probability 0.
type EvidenceError struct{ Evidence *logic.Term }

func (e *EvidenceError) Error() string { return "the condition has probability 0" }

// A refusal unwinds the stack from wherever a question turns out to have no answer. Every exported
// function catches it, and nothing is cached before it is complete.
type refusal struct{ err error }

func refuse(err error) { panic(refusal{err}) }

func must[T any](v T, err error) T {
	if err != nil {
		refuse(err)
	}
	return v
}

// catch must be deferred.
func (m *Model) catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case refusal:
		*err = r.err
		m.scope = scope{}
	default:
		panic(r)
	}
}

// A meter counts the work of one question.
type meter struct {
	ctx          context.Context
	room         scratch
	rounding     bool // the question in hand is an estimate
	budget, used int64
	extra        int64 // granted to this question
	nextCheck    int64
	earlier      int64 // the steps of the questions before this one
}

func (w *meter) spend(steps int) {
	if w.used += int64(steps); w.used >= w.nextCheck {
		w.check()
	}
}

// cacheMisses is the extra cost of one look-up among so many entries.
func cacheMisses(entries int) int { return min(entries>>13, 20) }

func (w *meter) check() {
	const interval = 1 << 16
	w.expect(0)
	if err := w.ctx.Err(); err != nil {
		refuse(err)
	}
	w.nextCheck = min(w.used+interval, w.budget+w.extra)
}

// expect refuses at once if work that is certain to come would pass the budget.
func (w *meter) expect(steps float64) {
	if float64(w.used)+steps > float64(w.budget+w.extra) {
		refuse(&logic.LimitError{What: "steps of exact inference", Limit: int(w.budget + w.extra)})
	}
}

// foresee hears of work that will take about so many steps, and doubles a full budget if that is likely
// to be both needed and enough. So hopeless questions are still refused early.
func (w *meter) foresee(steps float64) {
	if w.budget == MaxWork && MaxWork/2 < steps && steps < 2*MaxWork {
		w.extra = MaxWork
	}
}
