package logic

import (
	"encoding/binary"
	"strings"
	"sync"
)

// A Kind is the outermost form of a type.
type Kind uint8

// The kinds. Those up to KindTuple are data.
const (
	KindBool Kind = iota
	KindInt
	KindReal
	KindLabel
	KindList
	KindTuple
	KindProp
	KindComp    // a computation that yields Elem
	KindSteps   // a sequence of binds
	KindProgram // a function from Fields()[1:] to a computation that yields Fields()[0]
)

// A Type is interned: two are the same type exactly when they are the same pointer.
type Type struct {
	kind  Kind
	parts []*Type
	id    uint32
	width int32 // of a tuple: its fields at any depth, counted to just past maxWidth
	hash  uint64
}

var types = struct {
	sync.Mutex
	byKey map[string]*Type
}{byKey: map[string]*Type{}}

// The types that have no parts.
var (
	BoolType  = internType(KindBool)
	IntType   = internType(KindInt)
	RealType  = internType(KindReal)
	LabelType = internType(KindLabel)
	UnitType  = internType(KindTuple)
	PropType  = internType(KindProp)
	stepsType = internType(KindSteps)
)

func internType(kind Kind, parts ...*Type) *Type {
	key, hash := append(make([]byte, 0, 64), byte(kind)), mix(1, uint64(kind))
	for _, p := range parts {
		if !p.IsData() {
			panic(&TypeError{"only data types can be parts of a type"})
		}
		key, hash = binary.LittleEndian.AppendUint32(key, p.id), mix(hash, p.hash)
	}
	types.Lock()
	defer types.Unlock()
	t := types.byKey[string(key)]
	if t == nil {
		t = &Type{kind: kind, parts: append([]*Type(nil), parts...), id: uint32(len(types.byKey)), hash: hash}
		for i := 0; kind == KindTuple && i < len(parts); i++ {
			t.width = min(t.width+1+parts[i].width, maxWidth+1)
		}
		types.byKey[string(key)] = t
	}
	return t
}

// ListOf is the type of arrays of any length.
func ListOf(elem *Type) *Type { return internType(KindList, elem) }

// TupleOf is the product of any number of types.
func TupleOf(fields ...*Type) *Type { return internType(KindTuple, fields...) }

func compOf(result *Type) *Type { return internType(KindComp, result) }

// Kind gives the type's outermost form.
func (t *Type) Kind() Kind { return t.kind }

// Elem gives the type of a list's elements or of a computation's result.
func (t *Type) Elem() *Type { return t.parts[0] }

// Fields gives a tuple's field types. The caller must not change them.
func (t *Type) Fields() []*Type { return t.parts }

// Part gives the type of a tuple's field number i, or of any element of a list.
func (t *Type) Part(i int) *Type {
	if t.kind == KindList {
		return t.Elem()
	}
	return t.parts[i]
}

// IsList reports whether the type is that of arrays.
func (t *Type) IsList() bool { return t.kind == KindList }

// IsTuple reports whether the type is a product.
func (t *Type) IsTuple() bool { return t.kind == KindTuple }

// IsData reports whether a variable can have this type.
func (t *Type) IsData() bool { return t.kind <= KindTuple }

// IsNumber reports whether the type is int or real.
func (t *Type) IsNumber() bool { return t == IntType || t == RealType }

func (t *Type) String() string {
	var b strings.Builder
	t.write(&b)
	return b.String()
}

func (t *Type) write(b *strings.Builder) {
	const longest = 1 << 20 // shared parts can make the text exponentially long
	if b.Len() > longest {
		return
	}
	b.WriteString([...]string{"bool", "int", "real", "label", "[]", "(", "assertion", "computation of ", "steps", "program of "}[t.kind])
	for i, p := range t.parts {
		if i > 0 {
			b.WriteString(", ")
		}
		p.write(b)
	}
	if t.kind == KindTuple {
		b.WriteByte(')')
	}
}

// A TypeError says why some parts do not make a term.
type TypeError struct{ Reason string }

func (e *TypeError) Error() string { return "ill-typed term: " + e.Reason }
