package integrate

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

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
	return logic.DefaultTerm(t.Type())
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
		return integer(1 + c.best(op, items))
	}
	return c.number(items[c.best(op, items)])
}

// best gives the first position, from 0, of the number that a minimum or a maximum picks.
func (c *cell) best(op logic.Op, items []*term) (best int) {
	greatest := op == logic.OpMax || op == logic.OpMaxOf || op == logic.OpArgmax
	for i := 1; i < len(items); i++ {
		if greatest && c.less(items[best], items[i]) || !greatest && c.less(items[i], items[best]) {
			best = i
		}
	}
	return best
}
