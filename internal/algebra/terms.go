package algebra

import (
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
)

// Every term in this package is without hints, so that equal terms are one pointer.
type term = logic.Term

// A number's normal form is a polynomial, whose atoms are normal forms that are no sum, product or constant.
// A reciprocal 1 / d is one.
type (
	poly     = polynomial.Poly
	summand  = polynomial.Summand
	monomial = polynomial.Monomial
	atom     = polynomial.Atom
)

var (
	yes, no   = logic.Bool(true), logic.Bool(false)
	zero, one = logic.Int(0), logic.Int(1)
	realOne   = logic.Real(1, 1)
)

// These build terms, and convert an int to a real where the other operand needs it.

func alike(a, b *term) (*term, *term) {
	if a.Type() != b.Type() {
		return logic.AsReal(a), logic.AsReal(b)
	}
	return a, b
}

func binary(op logic.Op, a, b *term) *term {
	a, b = alike(a, b)
	return logic.App(op, a, b)
}

func ite(c, a, b *term) *term {
	a, b = alike(a, b)
	return logic.If(c, a, b)
}

func eq(a, b *term) *term    { return binary(logic.OpEq, a, b) }
func le(a, b *term) *term    { return binary(logic.OpLe, a, b) }
func lt(a, b *term) *term    { return binary(logic.OpLt, a, b) }
func plus(a, b *term) *term  { return binary(logic.OpAdd, a, b) }
func minus(a, b *term) *term { return binary(logic.OpSub, a, b) }
func times(a, b *term) *term { return binary(logic.OpMul, a, b) }
func over(a, b *term) *term  { return logic.App(logic.OpQuo, logic.AsReal(a), logic.AsReal(b)) }
func negative(a *term) *term { return logic.App(logic.OpNeg, a) }
func length(a *term) *term   { return logic.App(logic.OpLen, a) }
func read(a, i *term) *term  { return logic.App(logic.OpIndex, a, i) }

func and(parts ...*term) *term     { return logic.And(parts...) }
func or(parts ...*term) *term      { return logic.Or(parts...) }
func implies(a, b *term) *term     { return or(not(a), b) }
func within(lo, x, hi *term) *term { return and(le(lo, x), le(x, hi)) }

// not keeps a normal form normal.
func not(a *term) *term { return logic.Opposite(a) }

// unsigned takes a negation off a bool.
func unsigned(t *term) (_ *term, positive bool) {
	if t.Op() == logic.OpNot {
		return t.Arg(0), false
	}
	return t, true
}

func field(tuple *term, i int) *term {
	if tuple.Op() == logic.OpTuple {
		return tuple.Arg(i)
	}
	return logic.Field(tuple, i)
}

func isComparison(t *term) bool {
	return t.Op().IsComparison() && t.Arg(0).Type().IsNumber()
}

func reduce(op logic.Op, parts []*term) *term {
	t := parts[0]
	for _, p := range parts[1:] {
		t = binary(op, t, p)
	}
	return t
}
