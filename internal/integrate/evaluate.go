package integrate

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
	"github.com/lilac-logic/lilac/internal/rat"
)

// moves reports whether t has a variable of integration.
func (c *cell) moves(t *term) bool {
	if t.Serial() < 0 {
		return false
	}
	moves, ok := c.moving[t]
	if !ok {
		c.enter()
		moves = c.levels[t] > 0 || slices.ContainsFunc(t.Args(), c.moves)
		c.moving[t] = moves
		c.leave()
	}
	return moves
}

// parametric reports whether t has parameters, and no variable of integration.
func (c *cell) parametric(t *term) bool { return c.parameters != nil && !t.Closed() && !c.moves(t) }

// number gives the formula for an int or a real on the cell.
func (c *cell) number(t *term) poly {
	if t.Op() == logic.OpLiteral {
		return constant(rat.Of(t))
	}
	if p, ok := c.numbers[t]; ok {
		return p
	}
	c.enter()
	defer c.leave()
	if c.parametric(t) && !c.transparent(t) {
		return remember(c, c.numbers, t, c.opaque(t))
	}
	return remember(c, c.numbers, t, c.numberAfresh(t))
}

// transparent reports whether an operation on parameters has one formula for all their values.
func (c *cell) transparent(t *term) bool {
	switch t.Op() {
	case logic.OpAdd, logic.OpSub, logic.OpNeg, logic.OpMul, logic.OpToReal, logic.OpExp:
		return true
	case logic.OpQuo:
		return c.surelyPositive(c.number(t.Arg(1))) || c.surelyPositive(c.neg(c.number(t.Arg(1))))
	case logic.OpPow:
		_, natural := c.number(t.Arg(1)).natural()
		return natural || c.surelyPositive(c.number(t.Arg(0)))
	case logic.OpRealPow, logic.OpSqrt, logic.OpLog:
		return c.surelyPositive(c.number(t.Arg(0)))
	}
	return false
}

func (c *cell) surelyPositive(p poly) bool { return c.plainSign(p) > 0 || c.shown(c.isPositive(p)) }

func (c *cell) numberAfresh(t *term) poly {
	arg := func(i int) poly { return c.number(t.Arg(i)) }
	switch t.Op() {
	case logic.OpVar:
		if c.levels[t] > 0 {
			return c.read(c.levels[t])
		}
	case logic.OpPi:
		return c.opaque(t)
	case logic.OpToReal:
		return arg(0)
	case logic.OpAdd:
		return c.sum(t.Args())
	case logic.OpMul:
		return c.multiply(t.Args())
	case logic.OpSub:
		return c.sub(arg(0), arg(1))
	case logic.OpNeg:
		return c.neg(arg(0))
	case logic.OpQuo:
		if p := arg(0); len(p) > 0 {
			return c.mul(p, c.reciprocal(t.Arg(1)))
		}
		return nil
	case logic.OpDiv:
		return c.floor(c.quo(arg(0), arg(1)))
	case logic.OpMod:
		return c.sub(arg(0), c.mul(arg(1), c.floor(c.quo(arg(0), arg(1)))))
	case logic.OpIntPow:
		if c.positive(c.neg(arg(1))) {
			return nil
		}
		return c.power(arg(0), arg(1))
	case logic.OpPow:
		return c.power(arg(0), arg(1))
	case logic.OpRealPow:
		return c.realPower(arg(0), arg(1))
	case logic.OpSqrt:
		return c.realPower(arg(0), half)
	case logic.OpExp:
		return c.exp(arg(0))
	case logic.OpLog:
		return c.log(arg(0))
	case logic.OpAbs:
		return c.signed(c.sign(arg(0)), arg(0))
	case logic.OpFloor:
		return c.floor(arg(0))
	case logic.OpCeil:
		return c.neg(c.floor(c.neg(arg(0))))
	case logic.OpMin, logic.OpMax:
		return arg(c.best(t.Op(), t.Args()))
	case logic.OpInd:
		return indicator(c.truth(t.Arg(0)))
	case logic.OpIf, logic.OpIndex, logic.OpField:
		return c.number(c.selected(t))
	case logic.OpLen, logic.OpSum, logic.OpProd, logic.OpCount, logic.OpMinOf, logic.OpMaxOf, logic.OpArgmin, logic.OpArgmax:
		return c.fold(t.Op(), c.items(t.Arg(0)))
	}
	beyond(t)
	return nil
}

func beyond(t *term) { noForm("integration does not apply to " + notation.Brief(t)) }

func indicator(b bool) poly {
	if b {
		return one
	}
	return nil
}

func (c *cell) sum(terms []*term) poly {
	var all poly
	for _, t := range terms {
		all = append(all, c.number(t)...)
	}
	return c.collect(all)
}

// multiply looks at indicators first, as the other factors do not matter where one is 0.
func (c *cell) multiply(factors []*term) poly {
	for _, t := range factors {
		if t.Op() == logic.OpToReal && t.Arg(0).Op() == logic.OpInd && len(c.number(t)) == 0 {
			return nil
		}
	}
	result := one
	for _, t := range factors {
		if result = c.mul(result, c.number(t)); len(result) == 0 {
			break
		}
	}
	return result
}

// reciprocal gives 1 / t, and keeps apart the factors that t shows. With 1 / 0 = 0, that needs no condition.
func (c *cell) reciprocal(t *term) poly {
	c.enter()
	defer c.leave()
	switch {
	case t.Op() == logic.OpMul && c.moves(t):
		result := one
		for _, factor := range t.Args() {
			result = c.mul(result, c.reciprocal(factor))
		}
		return result
	case t.Op() == logic.OpPow && c.moves(t):
		return c.power(c.number(t.Arg(0)), c.neg(c.number(t.Arg(1))))
	}
	return c.intPower(c.number(t), -1)
}

// power gives p^k for an integer k.
func (c *cell) power(p, k poly) poly {
	if n, ok := k.small(); ok {
		return c.intPower(p, n)
	}
	switch c.sign(p) {
	case 0:
		return indicator(c.sign(k) == 0)
	case -1:
		return c.mul(c.opaque(logic.App(logic.OpPow, logic.Real(-1, 1), c.asInt(k))), c.realPower(c.neg(p), k))
	}
	return c.realPower(p, k)
}

// asInt renders an integer that has no variable of integration.
func (c *cell) asInt(k poly) *term {
	if k.level() > 0 {
		unsolved()
	}
	if t, ok := c.renderInt(k); ok {
		return t
	}
	return logic.App(logic.OpFloor, c.render(k))
}
