package sample

import (
	"errors"
	"fmt"
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
)

// The limits on one sample, beside logic.MaxNumberBits and logic.MaxLength.
const (
	MaxSteps  = 1 << 25 // operations, where one on a long array or a large number counts as many
	MaxRounds = 1 << 20 // of one repeat
)

// An Error is why a sample could not be drawn.
type Error struct {
	// Site is that of the innermost draw, repeat, loop or call under way, or 0 if there is none.
	Site int
	// Err is an [*InvalidDraw], a [*logic.LimitError], or [ErrOverflow].
	Err error
}

func (e *Error) Error() string { return e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// ErrOverflow says that an approximate number left the range of a float64.
var ErrOverflow = errors.New("a number is too large for floating point")

var (
	errRounds = &logic.LimitError{What: "rounds of a repeat", Limit: MaxRounds}
	errLength = &logic.LimitError{What: "elements in an array", Limit: logic.MaxLength}
)

// An InvalidDraw is a draw whose arguments break its distribution's condition.
type InvalidDraw struct {
	Dist logic.Dist
	Args []Value
}

func (e *InvalidDraw) Error() string {
	const longest = 200
	args := make([]string, len(e.Args))
	for i, a := range e.Args {
		if args[i] = a.String(); len(args[i]) > longest {
			args[i] = strings.ToValidUTF8(args[i][:longest], "") + "…"
		}
	}
	return fmt.Sprintf("%s(%s) is invalid: %s", e.Dist, strings.Join(args, ", "), draws[e.Dist].needs)
}
