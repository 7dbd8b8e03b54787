package check

import (
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

type kind uint8

const (
	kindBad kind = iota // of something that has had its error; it fits everywhere
	kindBool
	kindNumber
	kindLabel
	kindArray
	kindTuple
	kindAssertion
)

// A typ is a type without its array lengths.
type typ struct {
	kind  kind
	real  *flag  // of a number
	open  bool   // the number is a variable's, and becomes real if a real is assigned to it
	parts []*typ // an array's element, or a tuple's fields
	// size and depth are those of the type written out, less one.
	size, depth int
	lowered     *logic.Type
}

var (
	badType       = &typ{}
	boolType      = &typ{kind: kindBool, lowered: logic.BoolType}
	intType       = &typ{kind: kindNumber, lowered: logic.IntType}
	realType      = &typ{kind: kindNumber, real: always, lowered: logic.RealType}
	labelType     = &typ{kind: kindLabel, lowered: logic.LabelType}
	assertionType = &typ{kind: kindAssertion, lowered: logic.PropType}
	intsType      = &typ{kind: kindArray, parts: []*typ{intType}, size: 1, depth: 1, lowered: logic.ListOf(logic.IntType)}
	boolsType     = &typ{kind: kindArray, parts: []*typ{boolType}, size: 1, depth: 1, lowered: logic.ListOf(logic.BoolType)}
)

func numberType(real *flag) *typ {
	switch {
	case real == nil:
		return intType
	case real.holds():
		return realType
	}
	return &typ{kind: kindNumber, real: real}
}

// compound makes an array or a tuple type. It is bad if a part is.
func (c *checker) compound(k kind, parts ...*typ) *typ {
	t := &typ{kind: k, parts: parts}
	for _, p := range parts {
		if p.kind == kindBad {
			return badType
		}
		if t.size, t.depth = t.size+p.size+1, max(t.depth, p.depth+1); t.size >= MaxTypeSize || t.depth > syntax.MaxNesting {
			c.stop(c.at, "a type here passes the limit of %d parts or %d levels", MaxTypeSize, syntax.MaxNesting)
		}
	}
	return t
}

func (t *typ) elem() *typ { return t.parts[0] }

func (t *typ) isArrayOf(k kind) bool { return t.kind == kindArray && t.elem().kind == k }

// mapNumbers copies a type, with other types for the numbers in it.
func (c *checker) mapNumbers(t *typ, number func(*typ) *typ) *typ {
	if t.kind == kindNumber {
		return number(t)
	}
	if t.parts == nil {
		return t
	}
	c.spend(len(t.parts))
	parts := make([]*typ, len(t.parts))
	for i, p := range t.parts {
		parts[i] = c.mapNumbers(p, number)
	}
	return c.compound(t.kind, parts...)
}

// widenable gives the type of a variable whose first value has type t.
func (c *checker) widenable(t *typ) *typ {
	return c.mapNumbers(t, func(n *typ) *typ {
		if n.real.holds() {
			return realType
		}
		open := &typ{kind: kindNumber, real: new(flag), open: true}
		n.real.implies(open.real)
		return open
	})
}

// settled gives a type that inference has finished with, cut loose from the flags that made it.
func (c *checker) settled(t *typ) *typ {
	return c.mapNumbers(t, func(n *typ) *typ { return numberType(n.real.settled()) })
}

// alike reports whether two types are the same but for int and real, and visits their numbers in pairs.
func (c *checker) alike(a, b *typ, numbers func(a, b *typ)) bool {
	switch {
	case a == b || a.kind == kindBad || b.kind == kindBad:
		return true
	case a.kind != b.kind || len(a.parts) != len(b.parts):
		return false
	case a.kind == kindNumber:
		numbers(a, b)
	}
	c.spend(len(a.parts))
	for i := range a.parts {
		if !c.alike(a.parts[i], b.parts[i], numbers) {
			return false
		}
	}
	return true
}

// join gives the least type that both convert to, or nil.
func (c *checker) join(a, b *typ) *typ {
	switch {
	case a == b:
		return a
	case a.kind == kindBad || b.kind == kindBad:
		return badType
	case a.kind != b.kind || len(a.parts) != len(b.parts):
		return nil
	case a.kind == kindNumber:
		return numberType(either(a.real, b.real))
	}
	parts := make([]*typ, len(a.parts))
	for i := range parts {
		if parts[i] = c.join(a.parts[i], b.parts[i]); parts[i] == nil {
			return nil
		}
	}
	c.spend(len(parts))
	return c.compound(a.kind, parts...)
}

// lower gives the logic's type. Inference must be over.
func (t *typ) lower() *logic.Type {
	if t.lowered != nil {
		return t.lowered
	}
	parts := make([]*logic.Type, len(t.parts))
	for i, p := range t.parts {
		parts[i] = p.lower()
	}
	switch {
	case t.kind == kindArray:
		t.lowered = logic.ListOf(parts[0])
	case t.kind == kindTuple:
		t.lowered = logic.TupleOf(parts...)
	case t.real.holds():
		t.lowered = logic.RealType
	default:
		t.lowered = logic.IntType
	}
	return t.lowered
}

// raiseType gives the type for one of the logic's that has no tuples.
func (c *checker) raiseType(t *logic.Type) *typ {
	if t.Kind() == logic.KindList {
		return c.compound(kindArray, c.raiseType(t.Elem()))
	}
	if t.Kind() == logic.KindTuple {
		fields := make([]*typ, len(t.Fields()))
		for i, field := range t.Fields() {
			fields[i] = c.raiseType(field)
		}
		return c.compound(kindTuple, fields...)
	}
	return [...]*typ{logic.KindBool: boolType, logic.KindInt: intType, logic.KindReal: realType, logic.KindLabel: labelType}[t.Kind()]
}

// String describes the type with its article, as in "an array of int".
func (t *typ) String() string {
	name := phrase.Brief(t.name())
	if t.kind == kindTuple {
		return "a tuple " + name
	}
	if strings.ContainsRune("ai", rune(name[0])) {
		return "an " + name
	}
	return "a " + name
}

// spelled gives the type as a signature would, with the lengths that the shape has.
func (t *typ) spelled(shape unit.Shape) string {
	part := func(i int) string {
		if i < len(shape.Parts) {
			return t.parts[i].spelled(shape.Parts[i])
		}
		return t.parts[i].spelled(unit.Shape{})
	}
	switch {
	case t.size > 50:
		return "…"
	case t.kind == kindArray && shape.Length != nil:
		return "[" + notation.Brief(shape.Length) + "]" + part(0)
	case t.kind == kindArray:
		return "[…]" + part(0)
	case t.kind == kindTuple:
		fields := make([]string, len(t.parts))
		for i := range fields {
			fields[i] = part(i)
		}
		return "(" + strings.Join(fields, ", ") + ")"
	}
	return t.name()
}

func (t *typ) name() string {
	switch t.kind {
	case kindNumber:
		if t.real.holds() {
			return "real"
		}
		return "int"
	case kindArray:
		return "array of " + t.elem().name()
	case kindTuple:
		names := make([]string, len(t.parts))
		for i, p := range t.parts {
			names[i] = p.name()
		}
		return "(" + strings.Join(names, ", ") + ")"
	}
	return [...]string{kindBad: "value", kindBool: "bool", kindLabel: "label", kindAssertion: "assertion"}[t.kind]
}
