package typed

import (
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/phrase"
)

// A Kind is the outermost form of a type.
type Kind uint8

// The kinds of type.
const (
	KindBad Kind = iota // of something that has had its error; it fits everywhere
	KindBool
	KindNumber
	KindLabel
	KindArray
	KindTuple
	KindAssertion
)

// A Type is a type without its array lengths.
type Type struct {
	Kind  Kind
	Real  *Flag   // of a number
	Open  bool    // the number is a variable's, and becomes real if a real is assigned to it
	Parts []*Type // an array's element, or a tuple's fields
	// Size and Depth are those of the type written out, less one.
	Size, Depth int
	lowered     *logic.Type
}

// The types that have no flags of their own.
var (
	Bad       = &Type{}
	Bool      = &Type{Kind: KindBool, lowered: logic.BoolType}
	Int       = &Type{Kind: KindNumber, lowered: logic.IntType}
	Real      = &Type{Kind: KindNumber, Real: Always, lowered: logic.RealType}
	Label     = &Type{Kind: KindLabel, lowered: logic.LabelType}
	Assertion = &Type{Kind: KindAssertion, lowered: logic.PropType}
	Ints      = &Type{Kind: KindArray, Parts: []*Type{Int}, Size: 1, Depth: 1, lowered: logic.ListOf(logic.IntType)}
	Bools     = &Type{Kind: KindArray, Parts: []*Type{Bool}, Size: 1, Depth: 1, lowered: logic.ListOf(logic.BoolType)}
)

// Number gives the type that is real if the flag holds, and otherwise int.
func Number(real *Flag) *Type {
	switch {
	case real == nil:
		return Int
	case real.Holds():
		return Real
	}
	return &Type{Kind: KindNumber, Real: real}
}

// Elem gives the type of an array's elements.
func (t *Type) Elem() *Type { return t.Parts[0] }

// IsArrayOf reports whether t is an array with elements of some kind.
func (t *Type) IsArrayOf(k Kind) bool { return t.Kind == KindArray && t.Elem().Kind == k }

// Lower gives the logic's type. Inference must be over.
func (t *Type) Lower() *logic.Type {
	if t.lowered != nil {
		return t.lowered
	}
	parts := make([]*logic.Type, len(t.Parts))
	for i, p := range t.Parts {
		parts[i] = p.Lower()
	}
	switch {
	case t.Kind == KindArray:
		t.lowered = logic.ListOf(parts[0])
	case t.Kind == KindTuple:
		t.lowered = logic.TupleOf(parts...)
	case t.Real.Holds():
		t.lowered = logic.RealType
	default:
		t.lowered = logic.IntType
	}
	return t.lowered
}

// String describes the type with its article, as in "an array of int".
func (t *Type) String() string {
	name := phrase.Brief(t.Name())
	if t.Kind == KindTuple {
		return "a tuple " + name
	}
	if strings.ContainsRune("ai", rune(name[0])) {
		return "an " + name
	}
	return "a " + name
}

// Name is [Type.String] without the article, and not cut short.
func (t *Type) Name() string {
	switch t.Kind {
	case KindNumber:
		if t.Real.Holds() {
			return "real"
		}
		return "int"
	case KindArray:
		return "array of " + t.Elem().Name()
	case KindTuple:
		names := make([]string, len(t.Parts))
		for i, p := range t.Parts {
			names[i] = p.Name()
		}
		return "(" + strings.Join(names, ", ") + ")"
	}
	return [...]string{KindBad: "value", KindBool: "bool", KindLabel: "label", KindAssertion: "assertion"}[t.Kind]
}
