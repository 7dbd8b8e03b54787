package logic

import (
	"fmt"
	"sync/atomic"
)

// A Term is an expression, a proposition or a program. Equal terms are the same pointer.
type Term struct {
	op      Op
	flags   flags
	weight  int32 // of a constant: about the work of computing with its value
	typ     *Type
	args    []*Term
	attr    *Attr
	key     atomic.Pointer[Term] // of a term with hints, once it has been asked for
	reduced atomic.Pointer[Term] // what Reduce gives, once that is known
	hash    uint64
	shape   uint64
	// loose is how many binders must surround the term to bind all its indices. The other two are the same
	// for the random ones alone, and for the deterministic ones.
	loose, looseRandom, looseFixed int32

	serial   int32 // the largest of any free variable, or -1
	size     int32
	depth    int32
	elements atomic.Pointer[[]*Term]
}

// These say what a *Term is expected to be. The constructors check it.
type (
	Prop = *Term // a proposition
	Comp = *Term // a computation
)

type flags uint8

const (
	freeRandom flags = 1 << iota
	stateful
	hinted   // it or a part of it has a hint or a site
	constant // a literal, or a tuple or spread list of constants
	spread   // an array, perhaps updated at constant positions
)

// An Attr is what a term holds beside its arguments. Fields that its Op does not use are zero.
type Attr struct {
	// Name is a variable's or a program's name.
	Name string
	// Index is a variable's serial number, a de Bruijn index, a field's number, or a Dist.
	Index int
	// Type is that of a variable, a literal, a quantifier's variable, the elements of an OpArray, or
	// the tuple of a program's parameters.
	Type *Type
	// Random is the class of a variable, or of a quantifier's variable.
	Random bool
	// Value is a literal's.
	Value Value
	// Hint has the user's names for the variables that the term binds, one on a line. Site ties a
	// computation to its place in the source. Neither has any meaning.
	Hint string
	Site int
}

var noAttr Attr

// Make builds any term from its parts. Like every constructor, it refuses to bind a random variable that an index takes
// to be deterministic. It checks no more of the indices under a binder: terms from outside must also pass [CheckScopes].
func Make(op Op, attr Attr, args ...*Term) (*Term, error) {
	if op >= opCount {
		return nil, &TypeError{"unknown operation"}
	}
	a := &noAttr
	if attr != noAttr {
		if !attr.fits(op) {
			return nil, &TypeError{op.String() + " has an attribute that it does not use"}
		}
		a = new(Attr)
		*a = attr
	}
	return build(op, a, args)
}

func (a Attr) fits(op Op) bool {
	if op == OpVar {
		// With a hint, a variable would be the Same as another that Mentions and Substitute tell it from.
		return a == Attr{Name: a.Name, Index: a.Index, Type: a.Type, Random: a.Random}
	}
	a.Hint, a.Site = "", 0
	switch op {
	case OpBound:
		return a == Attr{Index: a.Index, Type: a.Type, Random: a.Random}
	case OpLiteral:
		return a == Attr{Type: a.Type, Value: a.Value}
	case OpField, OpSample:
		return a == Attr{Index: a.Index}
	case OpArray:
		return a == Attr{Type: a.Type}
	case OpProgram:
		return a == Attr{Name: a.Name, Type: a.Type}
	case OpForall, OpExists:
		return a == Attr{Type: a.Type, Random: a.Random}
	}
	return a == noAttr
}

// Must is the result of a constructor that the caller knows to succeed. It panics with any error.
func Must(t *Term, err error) *Term {
	if err != nil {
		panic(err)
	}
	return t
}

func build(op Op, attr *Attr, args []*Term) (*Term, error) {
	hash := hashOf(op, attr, args)
	if t := find(hash, op, attr, args); t != nil {
		return t, nil
	}
	info := &ops[op]
	if n := len(args); n != info.arity && info.arity != anyNumber && (info.arity != oneOrMore || n == 0) {
		return nil, &TypeError{fmt.Sprintf("%s has %d arguments", op, n)}
	}
	t := &Term{op: op, attr: attr, args: clone(args), hash: hash}
	if t.typ = info.check(t); t.typ == nil || !t.summarize() {
		return nil, illTyped(t)
	}
	if t.mistakesClass() {
		return nil, &TypeError{"an index takes a random variable to be deterministic"}
	}
	t.weight = t.weigh()
	t.shape = shapeOf(t)
	return intern(t), nil
}

func illTyped(t *Term) error {
	fields := make([]*Type, len(t.args))
	for i, a := range t.args {
		fields[i] = a.typ
	}
	return &TypeError{fmt.Sprintf("%s cannot be made of these %v", t.op, fields)}
}

// summarize derives what the term knows of its parts, and reports whether its quantities are in place.
func (t *Term) summarize() bool {
	t.serial = -1
	all := constant
	for i, a := range t.args {
		n := int32(t.Binds(i))
		t.loose, t.looseRandom = max(t.loose, a.loose-n), max(t.looseRandom, a.looseRandom-n)
		t.looseFixed = max(t.looseFixed, a.looseFixed-n)
		t.serial, t.depth = max(t.serial, a.serial), max(t.depth, a.depth+1)
		t.flags |= a.flags & (freeRandom | stateful | hinted)
		all &= a.flags
	}
	if t.attr.Hint != "" || t.attr.Site != 0 {
		t.flags |= hinted
	}
	hasQuantity := t.Stateful()
	switch t.op {
	case OpVar:
		t.serial = int32(t.attr.Index)
		if t.attr.Random {
			t.flags |= freeRandom
		}
	case OpBound:
		if t.loose = int32(t.attr.Index) + 1; t.attr.Random {
			t.looseRandom = t.loose
		} else {
			t.looseFixed = t.loose
		}
	case OpLiteral, OpTuple:
		t.flags |= all
	case OpArray:
		t.flags, t.size = t.flags|all|spread, int32(len(t.args))
	case OpUpdate:
		if t.args[0].flags&spread != 0 && t.args[1].op == OpLiteral {
			t.flags, t.size = t.flags|all|spread, t.args[0].size
		}
	case OpThen:
		t.size = t.args[0].size + 1
	case OpExpect, OpVariance:
		t.flags, t.looseRandom = t.flags&hinted|stateful, 0
		return !hasQuantity
	case OpCompare:
		t.flags &^= stateful
		return true
	}
	return !hasQuantity || t.typ.IsData()
}

// Op gives the term's outermost form.
func (t *Term) Op() Op { return t.op }

// Type gives the term's type.
func (t *Term) Type() *Type { return t.typ }

// Args gives the term's arguments. The caller must not change them.
func (t *Term) Args() []*Term { return t.args }

// Arg gives one argument.
func (t *Term) Arg(i int) *Term { return t.args[i] }

// Attr gives what the term holds beside its arguments.
func (t *Term) Attr() Attr { return *t.attr }

// Name gives a variable's or a program's name.
func (t *Term) Name() string { return t.attr.Name }

// Index gives a variable's serial number, a de Bruijn index or a field's number.
func (t *Term) Index() int { return t.attr.Index }

// Dist gives the distribution of an OpSample.
func (t *Term) Dist() Dist { return Dist(t.attr.Index) }

// Site gives the number that ties a computation to the source, or 0.
func (t *Term) Site() int { return t.attr.Site }

// Size gives the number of steps in an OpStart or OpThen.
func (t *Term) Size() int { return int(t.size) }

// Depth gives the length of the longest path from the term to a leaf.
func (t *Term) Depth() int { return int(t.depth) }

// Hash depends on the term's structure alone, so it is the same in every run.
func (t *Term) Hash() uint64 { return t.Key().hash }

// Shape is a hash that leaves out every name. An order that follows it does not change when the user renames something.
func (t *Term) Shape() uint64 { return t.shape }

// Key gives the term without hints. Use it to key maps.
func (t *Term) Key() *Term {
	if t.flags&hinted == 0 {
		return t
	}
	if t.key.Load() == nil {
		attr, keys := *t.attr, make([]*Term, len(t.args))
		attr.Hint, attr.Site = "", 0
		for i, a := range t.args {
			keys[i] = a.Key()
		}
		t.key.Store(Must(Make(t.op, attr, keys...)))
	}
	return t.key.Load()
}

// Same reports whether two terms differ only in their hints.
func Same(a, b *Term) bool { return a == b || a.op == b.op && a.Key() == b.Key() }

// Random reports whether an expression or computation mentions a random variable outside quantities.
func (t *Term) Random() bool { return t.flags&freeRandom != 0 || t.looseRandom > 0 }

// Stateful reports whether an expression holds a quantity.
func (t *Term) Stateful() bool { return t.flags&stateful != 0 }

// Loose reports whether the term has indices whose binders are outside it.
func (t *Term) Loose() bool { return t.loose > 0 }

// Closed reports whether the term has neither free variables nor loose indices.
func (t *Term) Closed() bool { return t.serial < 0 && t.loose == 0 }

// Serial gives the largest serial number of a free variable, or -1. A variable with a larger one is fresh.
func (t *Term) Serial() int { return int(t.serial) }

// With gives the term with other arguments.
func (t *Term) With(args ...*Term) *Term { return Must(build(t.op, t.attr, args)) }

// At gives the term with another site.
func (t *Term) At(site int) *Term {
	attr := *t.attr
	attr.Site = site
	return Must(Make(t.op, attr, t.args...))
}

func clone[T Value | *Term](s []T) []T { return append([]T(nil), s...) }
