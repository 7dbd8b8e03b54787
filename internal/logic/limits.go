package logic

import "fmt"

// The limits on exact computation.
const (
	MaxNumberBits = 1 << 18 // in the numerator or the denominator of a value
	MaxLength     = 1 << 20 // of an array that is written out
	MaxDepth      = 1 << 19 // of the nesting of operations in a reduced term
	maxReduction  = 1 << 19 // terms that one call of Reduce may visit to write arrays out
	maxWidth      = 1 << 16 // fields, at any depth, of a tuple that Reduce takes apart
	maxScopeWork  = 1 << 20 // visits that CheckScopes may make, beyond scopeVisits for each distinct term
	scopeVisits   = 1 << 5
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
	errReduction  = &LimitError{"steps to compute a constant or write out an array", maxReduction}
	errScopes     = &LimitError{"steps to check the scopes of shared terms", maxScopeWork}
)
