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
		return arg(c.best(t.Args(), t.Op() == logic.OpMax))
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

// floor cuts the cell at each integer that p passes.
func (c *cell) floor(p poly) poly {
	if k, ok := p.constant(); ok {
		return constant(k.Floor())
	}
	if !p.reach().symbolic {
		return c.floorWithin(p, 1<<16)
	}
	const nearby = 8
	fixed := slices.DeleteFunc(slices.Clone(p), func(s summand) bool { return s.mono.level > 0 })
	whole := c.opaque(logic.App(logic.OpFloor, c.render(fixed)))
	switch {
	case p.level() == 0:
		return whole
	case !fixed.reach().symbolic || c.surelyPositive(c.sub(integer(nearby/2), fixed)) && c.surelyPositive(c.add(integer(nearby/2), fixed)):
		return c.floorWithin(p, nearby)
	}
	return c.add(whole, c.floorWithin(c.sub(p, whole), nearby))
}

func (c *cell) floorWithin(p poly, farthest int) poly {
	below := func(n int) bool { return c.positive(c.sub(integer(n), p)) }
	if !below(farthest) || below(-farthest) {
		noForm("a sample is rounded to too many different integers")
	}
	lo, hi := 0, 1 // until lo <= p < hi
	for ; below(lo); lo = 2*lo - 1 {
		hi = lo
	}
	for ; !below(hi); hi *= 2 {
		lo = hi
	}
	for lo+1 < hi {
		if middle := lo + (hi-lo)/2; below(middle) {
			hi = middle
		} else {
			lo = middle
		}
	}
	return integer(lo)
}

// best gives the first position, from 0, of the greatest or least of some numbers.
func (c *cell) best(items []*term, greatest bool) (best int) {
	for i := 1; i < len(items); i++ {
		if greatest && c.less(items[best], items[i]) || !greatest && c.less(items[i], items[best]) {
			best = i
		}
	}
	return best
}

func (c *cell) fold(op logic.Op, items []*term) poly {
	switch {
	case op == logic.OpLen:
		return integer(len(items))
	case op == logic.OpSum:
		return c.sum(items)
	case op == logic.OpProd:
		return c.multiply(items)
	case op == logic.OpCount:
		return integer(c.count(items))
	case len(items) == 0:
		return nil
	case op == logic.OpArgmin || op == logic.OpArgmax:
		return integer(1 + c.best(items, op == logic.OpArgmax))
	}
	return c.number(items[c.best(items, op == logic.OpMaxOf)])
}

// selected gives the part that an OpIf, an OpField or an OpIndex picks on the cell.
func (c *cell) selected(t *term) *term {
	switch t.Op() {
	case logic.OpIf:
		if c.truth(t.Arg(0)) {
			return t.Arg(1)
		}
		return t.Arg(2)
	case logic.OpField:
		return c.items(t.Arg(0))[t.Index()]
	}
	if list := t.Arg(0); c.parametric(list) && c.moves(t.Arg(1)) {
		return t.With(list, c.asInt(c.number(t.Arg(1))))
	}
	items := c.items(t.Arg(0))
	if i := c.position(t.Arg(1), len(items)); i >= 0 {
		return items[i]
	}
	return logic.Const(logic.Default(t.Type()), t.Type())
}

// position gives the offset that an index stands for among n items, or -1.
func (c *cell) position(index *term, n int) int {
	p := c.number(index)
	if i, ok := p.small(); ok && 1 <= i && i <= n {
		return i - 1
	} else if ok {
		return -1
	}
	for i := range n {
		if c.sign(c.sub(p, integer(i+1))) == 0 {
			return i
		}
	}
	return -1
}

// items gives the parts of a list or a tuple.
func (c *cell) items(t *term) []*term {
	c.enter()
	defer c.leave()
	switch t.Op() {
	case logic.OpArray, logic.OpTuple:
		return t.Args()
	case logic.OpIf, logic.OpIndex, logic.OpField:
		return c.items(c.selected(t))
	case logic.OpUpdate:
		items := slices.Clone(c.items(t.Arg(0)))
		c.Spend(len(items))
		if i := c.position(t.Arg(1), len(items)); i >= 0 {
			items[i] = t.Arg(2)
		}
		return items
	}
	beyond(t)
	return nil
}
