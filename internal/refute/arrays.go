package refute

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
)

// maxElements bounds the scalars in the value of a parameter.
const maxElements = 1 << 13

var errElements = &logic.LimitError{What: "elements in the arrays of an instance", Limit: maxElements}

// length evaluates an array's length, if it is one that the search can write out.
func (s *search) length(shape unit.Shape, vars []*logic.Term, values []logic.Value) (int, bool) {
	v, ok := s.value(shape.Length, vars, values)
	n, small := v.Int64()
	if !small {
		n = maxElements + 1
	}
	return int(n), ok && v.Sign() >= 0 && s.fits(int(n))
}

func (s *search) fits(elements int) bool {
	if elements > maxElements {
		s.decline(errElements)
	}
	return elements <= maxElements
}

// composites lists values of any type. If level is not nil, an array is made only of elements whose
// repetition it accepts.
func (s *search) composites(typ *logic.Type, shape unit.Shape, vars []*logic.Term, values []logic.Value, level func(logic.Value) bool) (made []logic.Value) {
	var pools [][]logic.Value
	wrap := logic.ListValue
	switch typ.Kind() {
	case logic.KindInt:
		return distinct(numbers("1", "2", "3", "0"), s.scalars(typ, nil))
	case logic.KindReal:
		return distinct(numbers("1", "2", "0", "1/2", "3"), s.scalars(typ, nil))
	case logic.KindTuple:
		wrap = logic.TupleValue
		for i, field := range typ.Fields() {
			pools = append(pools, s.composites(field, partOf(shape, i), vars, values, nil))
		}
	case logic.KindList:
		n, ok := s.length(shape, vars, values)
		if !ok {
			return nil
		}
		elements := s.composites(typ.Elem(), partOf(shape, 0), vars, values, nil)
		if len(elements) > 0 && !s.fits(n*size(elements[0])) {
			return nil
		}
		if level != nil {
			s.left -= n * len(elements) / 8
			elements = slices.DeleteFunc(elements, func(e logic.Value) bool { return !level(wrap(slices.Repeat([]logic.Value{e}, n))) })
		}
		pools = slices.Repeat([][]logic.Value{elements}, n)
	default:
		return s.scalars(typ, nil)
	}
	if slices.ContainsFunc(pools, func(p []logic.Value) bool { return len(p) == 0 }) {
		return nil
	}
	for items := range mixtures(pools) {
		made = append(made, wrap(items))
		if s.left -= 4 + size(wrap(items)); len(made) >= 4 && len(made)*size(wrap(items)) > maxElements {
			break
		}
	}
	return distinct(made, numberLists(typ, made))
}

// numberLists gives more lists of the same length, for premises on a whole list: that it is sorted,
// is a permutation, or adds up to 1.
func numberLists(typ *logic.Type, lists []logic.Value) []logic.Value {
	if !typ.IsList() || !typ.Elem().IsNumber() {
		return nil
	}
	n := len(lists[0].Items())
	falling := span(1, n)
	slices.Reverse(falling)
	more := []logic.Value{logic.ListValue(span(1, n)), logic.ListValue(falling), logic.ListValue(span(0, n-1))}
	for i := 0; i < min(len(lists), 12) && typ.Elem() == logic.RealType; i++ {
		total, shares := compute(logic.OpSum, lists[i]), make([]logic.Value, n)
		for j, item := range lists[i].Items() {
			shares[j] = compute(logic.OpQuo, item, total)
		}
		more = append(more, logic.ListValue(shares))
	}
	return more
}

// partOf allows for a tuple without arrays, whose shape need not list its parts.
func partOf(s unit.Shape, i int) unit.Shape {
	if i < len(s.Parts) {
		return s.Parts[i]
	}
	return unit.Shape{}
}

// size counts the scalars in a value, and is at least 1.
func size(v logic.Value) (n int) {
	if v.Kind() == logic.KindList || v.Kind() == logic.KindTuple {
		for _, item := range v.Items() {
			n += size(item)
		}
	}
	return max(n, 1)
}
