package prove

import (
	"github.com/lilac-logic/lilac/internal/logic"
)

var zero, one = logic.Real(0, 1), logic.Real(1, 1)

// plus adds a constant to an int.
func plus(i term, n int64) term {
	if n < 0 {
		return minus(i, logic.Int(-n))
	}
	return logic.App(logic.OpAdd, i, logic.Int(n))
}

func minus(a, b term) term { return logic.App(logic.OpSub, a, b) }

func sum(parts ...term) term { return logic.JoinOr(logic.OpAdd, parts, zero) }

func product(factors ...term) term {
	return logic.JoinOr(logic.OpMul, filter(factors, func(f term) bool { return f != one }), one)
}

// combined applies an operation, unless the first operand is its unit.
func combined(op logic.Op, unit, a, b term) term {
	if a == unit {
		return b
	}
	return logic.App(op, a, b)
}

func factorsOf(x term) []term {
	if x.Op() == logic.OpMul {
		return x.Args()
	}
	return terms(x)
}

func isIndicator(t term) bool { return t.Op() == logic.OpToReal && t.Arg(0).Op() == logic.OpInd }

// isMean reports whether t is a mean that has no condition.
func isMean(t term) bool { return t.Op() == logic.OpExpect && t.Arg(1).IsBool(true) }

// meanIs is the proposition E[x] == e.
func meanIs(x, e term) prop { return logic.Compare(logic.Eq(logic.Mean(x), e)) }

// unconverted gives the int or bool that a real is just the conversion of, or else the real.
func unconverted(x term) term {
	for x.Op() == logic.OpToReal || x.Op() == logic.OpInd {
		x = x.Arg(0)
	}
	return x
}

// asNumber gives a number as a real, and a bool as its indicator.
func asNumber(x term) term {
	if x.Type() == logic.BoolType {
		return logic.Indicator(x)
	}
	return logic.AsReal(x)
}

// quantitiesIn lists the quantities in t, and the comprehensions of quantities over ranges that are not constant.
func quantitiesIn(whole term) []term {
	return logic.Find(whole, func(t term) bool { return t.Stateful() && (t.Op().IsQuantity() || t.Op() == logic.OpTabulate) }, term.Stateful)
}
