// Package invalid finds the draws that a model makes with invalid arguments.
package invalid

import (
	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/logic"
)

// Draw finds the first draw that is reached with invalid arguments, or repeat that is reached and cannot end,
// with positive probability. It gives an error if it finds none but cannot tell of some.
func Draw(m *exact.OpenModel) (site int, found bool, err error) {
	m.Space()
	defer budget.Catch(&err)
	var finite, continuous []exact.Hazard
	for _, h := range m.Hazards(plainlyValid) {
		switch {
		case h.Continuous():
			continuous = append(continuous, h)
		case h.Obstacle() != nil:
			err = h.Obstacle()
		default:
			finite = append(finite, h)
		}
	}
	if h := firstPossible(m, finite); h != nil {
		return h.Site, true, nil
	}
	for _, h := range continuous {
		if m.Possible(h) {
			return h.Site, true, nil
		}
	}
	return 0, false, err
}

// firstPossible searches by halves. One elimination can clear many hazards, which share their ancestors
// if they come from a loop. A few are checked one by one, which needs smaller tables.
func firstPossible(m *exact.OpenModel, hazards []exact.Hazard) *exact.Hazard {
	const few = 16
	switch n := len(hazards); {
	case n == 0, (n == 1 || n > few) && !m.Possible(hazards...):
		return nil
	case n == 1:
		return &hazards[0]
	}
	if h := firstPossible(m, hazards[:len(hazards)/2]); h != nil {
		return h
	}
	return firstPossible(m, hazards[len(hazards)/2:])
}

// plainlyValid reports that every draw of a short computation has constant, valid arguments. Such a one need not
// be unrolled, which for a long array of flips would take far longer than reasoning about it.
func plainlyValid(comp logic.Comp) bool {
	const short = 1 << 10
	left, valid := short, true
	var visit func(t *logic.Term) bool
	visit = func(t *logic.Term) bool {
		if left--; left < 0 || t.Op() == logic.OpRepeat || t.Op() == logic.OpDraw {
			valid = false
		}
		switch {
		case !valid:
		case t.Op() == logic.OpCall && !t.Loose():
			logic.Walk(t.Inline(), visit)
			return false
		case t.Op() == logic.OpSample:
			if valid = t.Closed(); valid {
				ok, err := logic.Reduce(t.Dist().Valid(t.Args()...))
				valid = err == nil && ok.IsBool(true)
			}
		}
		return valid
	}
	logic.Walk(comp, visit)
	return valid
}
