package logic

import "math/big"

// The commonest terms are built once, as soon as the table of operations is filled.
var yes, no, top, bottom *Term

func buildTruthValues() {
	yes, no = Const(BoolValue(true), BoolType), Const(BoolValue(false), BoolType)
	top, bottom = Fact(yes), Fact(no)
}

// App builds a term that has no attribute and binds nothing.
func App(op Op, args ...*Term) *Term { return Must(build(op, &noAttr, args)) }

// Var is a free variable. Its serial number must not be negative.
func Var(name string, serial int, typ *Type, random bool) *Term {
	return Must(Make(OpVar, Attr{Name: name, Index: serial, Type: typ, Random: random}))
}

// Const is the term for a value of the given type.
func Const(v Value, typ *Type) *Term {
	if typ.kind != KindList && typ.kind != KindTuple {
		return Must(Make(OpLiteral, Attr{Type: typ, Value: v}))
	}
	items := make([]*Term, len(v.Items()))
	for i, item := range v.Items() {
		items[i] = Const(item, typ.Part(i))
	}
	if typ.kind == KindList {
		return Array(typ.Elem(), items...)
	}
	return Tuple(items...)
}

// Bool is a bool literal.
func Bool(b bool) *Term {
	if b {
		return yes
	}
	return no
}

// Int is an int literal.
func Int(n int64) *Term { return Const(IntValue(n), IntType) }

// Real is the real literal num/den.
func Real(num, den int64) *Term { return Rational(big.NewRat(num, den)) }

// Rational is a real literal, and keeps r.
func Rational(r *big.Rat) *Term { return Const(RatValue(r), RealType) }

// DefaultTerm is the constant for the type's [Default].
func DefaultTerm(typ *Type) *Term { return Const(Default(typ), typ) }

// Tuple is a tuple of any number of fields.
func Tuple(fields ...*Term) *Term { return App(OpTuple, fields...) }

// Group is one term for several: the only one, or else their tuple.
func Group(terms []*Term) *Term { return Join(OpTuple, terms) }

// Join applies an operation with any number of operands. One operand stands for itself.
func Join(op Op, parts []*Term) *Term {
	if len(parts) == 1 {
		return parts[0]
	}
	return App(op, parts...)
}

// JoinOr is [Join], but gives empty if there are no operands.
func JoinOr(op Op, parts []*Term, empty *Term) *Term {
	if len(parts) == 0 {
		return empty
	}
	return Join(op, parts)
}

// AsReal is a number as a real: an int is converted, and any other term is kept.
func AsReal(t *Term) *Term {
	if t.Type() == IntType {
		return App(OpToReal, t)
	}
	return t
}

// Field is a tuple's field number i, from 0.
func Field(tuple *Term, i int) *Term { return Must(Make(OpField, Attr{Index: i}, tuple)) }

// Array is a list of the given elements.
func Array(elem *Type, items ...*Term) *Term { return Must(Make(OpArray, Attr{Type: elem}, items...)) }

// Eq is the bool a == b.
func Eq(a, b *Term) *Term { return App(OpEq, a, b) }

// Lt is the bool a < b.
func Lt(a, b *Term) *Term { return App(OpLt, a, b) }

// Le is the bool a <= b.
func Le(a, b *Term) *Term { return App(OpLe, a, b) }

// Not is !a.
func Not(a *Term) *Term { return App(OpNot, a) }

// If is the expression if c then a else b.
func If(c, a, b *Term) *Term { return App(OpIf, c, a, b) }

// And joins any number of bools with &&.
func And(parts ...*Term) *Term { return JoinOr(OpAnd, parts, yes) }

// Or joins any number of bools with ||.
func Or(parts ...*Term) *Term { return JoinOr(OpOr, parts, no) }

// Between is the bool lo <= x && x <= hi.
func Between(lo, x, hi *Term) *Term { return And(Le(lo, x), Le(x, hi)) }

// Indicator is ind(b) as a real.
func Indicator(b *Term) *Term { return App(OpToReal, App(OpInd, b)) }

// Mean is the quantity E[x].
func Mean(x *Term) *Term { return App(OpExpect, x, Bool(true)) }

// Pr is the quantity Pr[b].
func Pr(b *Term) *Term { return Mean(Indicator(b)) }

// Ret is the computation that yields e.
func Ret(e *Term) Comp { return App(OpRet, e) }

// Sample draws from a primitive distribution.
func Sample(d Dist, args ...*Term) Comp { return Must(Make(OpSample, Attr{Index: int(d)}, args...)) }

// Call runs a program.
func Call(program *Term, args ...*Term) Comp {
	return App(OpCall, append([]*Term{program}, args...)...)
}

// True is the proposition that always holds.
func True() Prop { return top }

// False is the proposition that never holds.
func False() Prop { return bottom }

// Fact says that b is true at every point.
func Fact(b *Term) Prop { return App(OpFact, b) }

// Own says that x is owned.
func Own(x *Term) Prop { return App(OpOwn, x) }

// Equal says that x and y are almost surely equal.
func Equal(x, y *Term) Prop { return App(OpEqual, x, y) }

// Almost says that b is almost surely true.
func Almost(b *Term) Prop { return Equal(b, Bool(true)) }

// Law says that x is distributed as the result of m.
func Law(x *Term, m Comp) Prop { return App(OpLaw, x, m) }

// Integrable says that x has a mean.
func Integrable(x *Term) Prop { return App(OpIntegrable, x) }

// Compare says that the quantities in b exist, and that b is true.
func Compare(b *Term) Prop { return App(OpCompare, b) }

// Conj joins any number of propositions with /\. It does not flatten them.
func Conj(parts ...Prop) Prop { return JoinOr(OpConj, parts, top) }

// Disj joins any number of propositions with \/. It does not flatten them.
func Disj(parts ...Prop) Prop { return JoinOr(OpDisj, parts, bottom) }

// Star joins any number of propositions with **. It does not flatten them, so that adding one to many is one step.
func Star(parts ...Prop) Prop { return JoinOr(OpStar, parts, top) }

// Implies is p -> q.
func Implies(p, q Prop) Prop { return App(OpImplies, p, q) }

// Wand is p -* q.
func Wand(p, q Prop) Prop { return App(OpWand, p, q) }

// Box is box p.
func Box(p Prop) Prop { return App(OpBox, p) }

// Opposite is [Not], but takes a negation off in place of adding a second, and turns a literal over.
func Opposite(b *Term) *Term {
	switch b.op {
	case OpNot:
		return b.args[0]
	case OpLiteral:
		return Bool(b == no)
	}
	return Not(b)
}
