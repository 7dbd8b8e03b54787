package lower

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/unit"
)

// Every value has the shape that lowering gives it, at every point: each length is compared where a
// value is stored, passed or joined with another, and each default value is made to measure.

func arrayShape(length *logic.Term, elem unit.Shape) unit.Shape {
	return unit.Shape{Length: length, Parts: []unit.Shape{elem}}
}

func (v value) field(i int) value { return value{logic.Field(v.term, i), v.shape.Parts[i]} }

func tupleOf(fields []value) value {
	terms, shapes := make([]*logic.Term, len(fields)), make([]unit.Shape, len(fields))
	for i, f := range fields {
		terms[i], shapes[i] = f.term, f.shape
	}
	return value{logic.Tuple(terms...), unit.Shape{Parts: shapes}}
}

func eachLength(s unit.Shape, visit func(*logic.Term)) {
	if s.Length != nil {
		visit(s.Length)
	}
	for _, part := range s.Parts {
		eachLength(part, visit)
	}
}

func (l *lowerer) hasArrays(s unit.Shape) (found bool) {
	l.mapLengths(s, func(length *logic.Term) *logic.Term { found = true; return length })
	return found
}

func (l *lowerer) mapLengths(s unit.Shape, f func(*logic.Term) *logic.Term) unit.Shape {
	var mapped unit.Shape
	if s.Length != nil {
		mapped.Length = f(s.Length)
	}
	l.Spend(len(s.Parts))
	for _, part := range s.Parts {
		mapped.Parts = append(mapped.Parts, l.mapLengths(part, f))
	}
	return mapped
}

// shapeAt gives a shape in a signature at some arguments.
func (l *lowerer) shapeAt(s unit.Shape, by map[*logic.Term]*logic.Term) unit.Shape {
	return l.mapLengths(s, func(length *logic.Term) *logic.Term { return l.length(l.substitute(length, by)) })
}

// substitute is logic.Substitute, paid for.
func (l *lowerer) substitute(t *logic.Term, by map[*logic.Term]*logic.Term) *logic.Term {
	l.Spend(openSize(t))
	return logic.Substitute(t, by)
}

// openSize counts the distinct subterms that have free variables.
func openSize(t *logic.Term) (size int) {
	logic.Walk(t, func(t *logic.Term) bool {
		if t.Serial() >= 0 {
			size += 1 + len(t.Args())/8
		}
		return t.Serial() >= 0
	})
	return size
}

func (l *lowerer) shapeOf(w *typed.WrittenType) unit.Shape {
	shape, ok := l.shapes[w]
	if ok || w.Parts == nil {
		return shape
	}
	if w.Length != nil {
		l.annotation(func() { shape.Length = l.normal(l.own(w.Length).term) })
		if sign(shape.Length) < 0 {
			l.Errorf(w.Length.Span, "an array's length can't be negative, and this is %s", show(shape.Length))
			shape.Length = logic.Int(0)
		}
	}
	for _, part := range w.Parts {
		shape.Parts = append(shape.Parts, l.shapeOf(part))
	}
	l.shapes[w] = shape
	return shape
}

// emptyShape gives the shape of the values of a type whose arrays are all empty.
func emptyShape(t *logic.Type) (shape unit.Shape) {
	if t.IsList() {
		shape.Length = logic.Int(0)
	}
	for _, part := range t.Fields() {
		shape.Parts = append(shape.Parts, emptyShape(part))
	}
	return shape
}

// sameShape demands that the value at a place has the lengths that something else has.
func (l *lowerer) sameShape(have, want unit.Shape, at source.Span, other string) bool {
	if have.Length != nil {
		if !logic.Same(have.Length, want.Length) {
			l.Errorf(at, "the lengths differ: %s has an array of length %s, where %s has length %s", quote(at), show(have.Length), other, show(want.Length))
			return false
		}
		if isZero(have.Length) {
			return true
		}
	}
	l.Spend(len(have.Parts))
	for i, part := range have.Parts {
		if !l.sameShape(part, want.Parts[i], at, other) {
			return false
		}
	}
	return true
}

// join is sameShape for two values of which neither sets the lengths, and gives the shape of both. The rows of an empty
// array matter to a read out of range. `[]` doesn't say how long they are, and so gives way to an array that does.
func (l *lowerer) join(have, first unit.Shape, at source.Span, other string) (_ unit.Shape, agree bool) {
	if first.Length != nil {
		switch {
		case !logic.Same(have.Length, first.Length):
			return first, l.sameShape(have, first, at, other)
		case l.allEmpty(have):
			return first, true
		case l.allEmpty(first):
			return have, true
		}
	}
	l.Spend(len(first.Parts))
	joined := unit.Shape{Length: first.Length, Parts: slices.Clone(first.Parts)}
	for i, part := range have.Parts {
		if joined.Parts[i], agree = l.join(part, first.Parts[i], at, other); !agree {
			return first, false
		}
	}
	return joined, true
}

func isZero(length *logic.Term) bool {
	n, ok := length.Int64()
	return ok && n == 0
}

// allEmpty reports whether an array's shape is one that `[]` has.
func (l *lowerer) allEmpty(s unit.Shape) bool {
	empty := isZero(s.Length)
	if empty {
		l.mapLengths(s, func(length *logic.Term) *logic.Term { empty = empty && isZero(length); return length })
	}
	return empty
}

// leaving gives the shape of a value that leaves the scope of the variables from some serial number on.
func (l *lowerer) leaving(s unit.Shape, serial int, at source.Span) unit.Shape {
	return l.mapLengths(s, func(length *logic.Term) *logic.Term {
		if length.Serial() < serial {
			return length
		}
		l.Errorf(at, "the length %s of an array in %s depends on a variable that is local there, so it means nothing outside", show(length), quote(at))
		return logic.Int(0)
	})
}

// defaultOf gives what a read out of range gives.
func (l *lowerer) defaultOf(t *logic.Type, s unit.Shape) *logic.Term {
	l.Spend(len(s.Parts))
	switch t.Kind() {
	case logic.KindList:
		return logic.Tabulate(l.fresh("i", logic.IntType, false), one, s.Length, l.defaultOf(t.Elem(), s.Parts[0]))
	case logic.KindTuple:
		fields := make([]*logic.Term, len(s.Parts))
		for i, field := range t.Fields() {
			fields[i] = l.defaultOf(field, s.Parts[i])
		}
		return logic.Tuple(fields...)
	}
	return logic.DefaultTerm(t)
}

// convert makes reals of the ints in v where the type wanted has reals.
func (l *lowerer) convert(v value, want *logic.Type) value {
	switch {
	case v.term.Type() == want:
	case want.IsList():
		i := l.fresh("i", logic.IntType, false)
		elem := l.convert(value{logic.App(logic.OpIndex, v.term, i), v.shape.Parts[0]}, want.Elem())
		l.Spend(openSize(elem.term))
		v.term = logic.Tabulate(i, one, v.shape.Length, elem.term)
	case want.IsTuple():
		l.Spend(len(want.Fields()))
		fields := make([]value, len(want.Fields()))
		for i, field := range want.Fields() {
			fields[i] = l.convert(v.field(i), field)
		}
		return tupleOf(fields)
	case v.term.Op() == logic.OpLiteral:
		v.term = logic.Const(v.term.Attr().Value, want)
	default:
		v.term = logic.App(logic.OpToReal, v.term)
	}
	return v
}
