package exact

import (
	"errors"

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
	errPlan        = errors.New("the plan for exact inference is faulty")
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
