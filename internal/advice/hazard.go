package advice

import (
	"github.com/lilac-logic/lilac/internal/logic"
)

// Every operation is total, but one outside its usual domain is rarely meant. This file says when that is.

// Domain gives the bool that says that an operation is inside its domain, and what it does otherwise. The bool is nil
// if there is no doubt.
func Domain(op logic.Op, args []*logic.Term) (ok *logic.Term, otherwise string) {
	last := args[len(args)-1]
	if last.Op() == logic.OpLiteral && last.Type().IsNumber() && last.Attr().Value.Sign() > 0 {
		return nil, ""
	}
	switch op {
	case logic.OpQuo, logic.OpDiv:
		return nonZero(last), "divides by zero, which gives 0"
	case logic.OpMod:
		return nonZero(last), "divides by zero, which leaves the left side as the remainder"
	case logic.OpLog:
		return logic.Lt(zeroLike(last), last), "takes the logarithm of a number that is not positive, which gives 0"
	case logic.OpSqrt:
		return logic.Le(zeroLike(last), last), "takes the square root of a negative number, which gives 0"
	case logic.OpIntPow:
		return logic.Le(zeroLike(last), last), "raises an int to a negative power, which gives 0; for a fraction, make the base real, as in `2.0`"
	case logic.OpPow:
		return logic.Or(logic.Le(zeroLike(last), last), nonZero(args[0])), "raises zero to a negative power, which gives 0"
	}
	return nil, ""
}

func zeroLike(t *logic.Term) *logic.Term { return logic.DefaultTerm(t.Type()) }

func nonZero(t *logic.Term) *logic.Term { return logic.Not(logic.Eq(t, zeroLike(t))) }

// A Guard is the way to an operation within its expression: the conditions under which it matters, and the
// comprehensions around it. The nil Guard is the whole expression.
type Guard struct {
	outer *Guard
	wrap  func(ok *logic.Term) *logic.Term
}

// If leads on to a part that matters only if c is true.
func (g *Guard) If(c *logic.Term) *Guard {
	return &Guard{g, func(ok *logic.Term) *logic.Term { return logic.Or(logic.Not(c), ok) }}
}

// Unless leads on to a part that matters only if c is false.
func (g *Guard) Unless(c *logic.Term) *Guard {
	return &Guard{g, func(ok *logic.Term) *logic.Term { return logic.Or(c, ok) }}
}

// Over leads on to the element of a comprehension.
func (g *Guard) Over(i, lo, hi *logic.Term) *Guard {
	return &Guard{g, func(ok *logic.Term) *logic.Term { return logic.App(logic.OpAll, logic.Tabulate(i, lo, hi, ok)) }}
}

// Around gives the bool that says that ok holds wherever the operation matters.
func (g *Guard) Around(ok *logic.Term) *logic.Term {
	for ; g != nil; g = g.outer {
		ok = g.wrap(ok)
	}
	return ok
}
