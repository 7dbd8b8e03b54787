package refute

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/enumerate"
	"github.com/lilac-logic/lilac/internal/logic"
)

// enumerating runs a question on an interpreter of its own, and charges for it.
func (s *search) enumerating(steps int, vars []*logic.Term, ask func(*enumerate.Interpreter)) {
	in := enumerate.New(s.ctx, steps, vars...)
	ask(in)
	s.spend(4 + in.Steps())
}

func (s *search) value(e *logic.Term, vars []*logic.Term, values []logic.Value) (v logic.Value, ok bool) {
	s.enumerating(screenSteps, vars, func(in *enumerate.Interpreter) {
		var err error
		v, err = in.Value(e, values...)
		ok = err == nil
	})
	return v, ok
}

func (s *search) holds(p logic.Prop, vars []*logic.Term, rows table, steps int) (truth bool, err error) {
	s.enumerating(steps, vars, func(in *enumerate.Interpreter) { truth, err = in.Holds(p, rows...) })
	return truth, err
}

// fails reports whether a little enumeration shows a proposition to be false.
func (s *search) fails(p logic.Prop, vars []*logic.Term, rows table) bool {
	truth, err := s.holds(p, vars, rows, screenSteps)
	return err == nil && !truth
}

// passes reports whether none of the propositions is found to be false at the values.
func (s *search) passes(props []logic.Prop, vars []*logic.Term, values []logic.Value) bool {
	point := table{{Value: logic.TupleValue(values), P: certain}}
	return !slices.ContainsFunc(props, func(p logic.Prop) bool { return s.fails(p, vars, point) })
}

// lawOf gives the law of a computation in a row, or nil if it is not finite and small.
func (st *setting) lawOf(m logic.Comp, row []logic.Value) (law table) {
	st.enumerating(screenSteps, st.cells, func(in *enumerate.Interpreter) {
		if whole, err := in.Law(m, row...); err == nil && len(whole) <= maxRows {
			law = whole
		}
	})
	return law
}
