package integrate

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// prepare gives an equal term that shows more of its structure: a choice of the greater of two numbers
// is their maximum, and a chain of choices has a value where some conditions hold.
func (s *Space) prepare(t *term) *term {
	if len(t.Args()) == 0 || t.Closed() {
		return t
	}
	if s.prepared[t] == nil {
		s.enter()
		s.Spend(100)
		args := slices.Clone(t.Args())
		for i, a := range args {
			args[i] = s.prepare(a)
		}
		switch result := t.With(args...); t.Op() {
		case logic.OpIf:
			s.prepared[t] = extremum(result)
		case logic.OpEq:
			s.prepared[t] = s.hasValue(args[0], args[1])
		default:
			s.prepared[t] = result
		}
		s.leave()
	}
	return s.prepared[t]
}

func extremum(choice *term) *term {
	c, a, b := choice.Arg(0), choice.Arg(1), choice.Arg(2)
	if c.Op() == logic.OpNot {
		c, a, b = c.Arg(0), b, a
	}
	switch {
	case c.Op() != logic.OpLt && c.Op() != logic.OpLe:
	case c.Arg(0) == b && c.Arg(1) == a:
		return logic.App(logic.OpMax, b, a)
	case c.Arg(0) == a && c.Arg(1) == b:
		return logic.App(logic.OpMin, b, a)
	}
	return choice
}

// link takes apart a choice between a literal, where the condition holds, and another term.
func link(t *term) (condition, literal, rest *term, ok bool) {
	switch {
	case t.Op() != logic.OpIf:
		return nil, nil, nil, false
	case t.Arg(1).Op() == logic.OpLiteral:
		return t.Arg(0), t.Arg(1), t.Arg(2), true
	}
	return logic.Not(t.Arg(0)), t.Arg(2), t.Arg(1), t.Arg(2).Op() == logic.OpLiteral
}

// hasValue gives the bool t == value, with the earliest condition of a chain first.
func (s *Space) hasValue(t, value *term) *term {
	if value.Op() != logic.OpLiteral {
		return logic.Eq(t, value)
	}
	if t.Op() == logic.OpLiteral {
		return logic.Bool(t.Attr().Value.Equal(value.Attr().Value))
	}
	condition, literal, rest, ok := link(t)
	if !ok {
		return logic.Eq(t, value)
	}
	s.enter()
	defer s.leave()
	switch earlier, here := s.hasValue(rest, value), s.hasValue(literal, value).IsBool(true); {
	case here && earlier.IsBool(false):
		return condition
	case here:
		return logic.Or(condition, earlier)
	case earlier.IsBool(false):
		return earlier
	default:
		s.Spend(100)
		return logic.And(earlier, logic.Not(condition))
	}
}

// chainValues lists, in order, the literals among which a chain of conditions chooses, if t is one.
func chainValues(t *term) (values []logic.Value) {
	for t.Op() != logic.OpLiteral {
		_, literal, rest, ok := link(t)
		if !ok {
			return nil
		}
		values, t = append(values, literal.Attr().Value), rest
	}
	values = append(values, t.Attr().Value)
	slices.SortFunc(values, logic.Value.Compare)
	return slices.CompactFunc(values, logic.Value.Equal)
}
