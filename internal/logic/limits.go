package logic

import "fmt"

// The limits on exact computation.
const (
	MaxNumberBits = 1 << 18 // in the numerator or the denominator of a value
	MaxLength     = 1 << 20 // of an array that is written out
	MaxDepth      = 1 << 19 // of the nesting of operations in a reduced term
	maxReduction  = 1 << 19 // terms that one call of Reduce may visit to write arrays out
)

// A LimitError says that some work would pass a stated limit.
type LimitError struct {
	What  string // a plural noun phrase: "bits in a number"
	Limit int
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("this passes the limit of %d %s", e.Limit, e.What)
}

var (
	errNumberSize = &LimitError{"bits in a number", MaxNumberBits}
	errDepth      = &LimitError{"nested operations in a value", MaxDepth}
	errReduction  = &LimitError{"steps to write out an array", maxReduction}
)
