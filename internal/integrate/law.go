package integrate

import "github.com/lilac-logic/lilac/internal/logic"

// Point is the variable of distribution functions.
var Point = logic.Var("t", 1<<29, logic.RealType, false)

// A law is a distribution on the reals, as its parts of positive probability in order.
type law struct{ parts []part }

// A part is a mass at the point lo, or else a density between lo and hi. An infinite end is nil.
type part struct {
	lo, hi        *term
	mass, density *term
}

func (l *law) bounded() bool { return l.parts[0].lo != nil && l.parts[len(l.parts)-1].hi != nil }
