package integrate

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// truth gives the value of a bool on the cell.
func (c *cell) truth(t *term) bool {
	if t.Op() == logic.OpLiteral {
		return t.IsBool(true)
	}
	if b, ok := c.truths[t]; ok {
		return b
	}
	if c.parametric(t) {
		return c.decide(t)
	}
	c.enter()
	defer c.leave()
	return remember(c, c.truths, t, c.truthAfresh(t))
}

func (c *cell) truthAfresh(t *term) bool {
	switch a := t.Args(); t.Op() {
	case logic.OpNot:
		return !c.truth(a[0])
	case logic.OpAnd:
		return c.all(a)
	case logic.OpAll:
		return c.all(c.items(a[0]))
	case logic.OpOr:
		return slices.ContainsFunc(a, c.truth)
	case logic.OpAny:
		return slices.ContainsFunc(c.items(a[0]), c.truth)
	case logic.OpXor:
		return c.count(a)%2 == 1
	case logic.OpParity:
		return c.count(c.items(a[0]))%2 == 1
	case logic.OpLt:
		return c.less(a[0], a[1])
	case logic.OpLe:
		return !c.less(a[1], a[0])
	case logic.OpEq:
		return c.equal(a[0], a[1])
	case logic.OpIf, logic.OpIndex, logic.OpField:
		return c.truth(c.selected(t))
	}
	beyond(t)
	return false
}

func (c *cell) all(bools []*term) bool {
	return !slices.ContainsFunc(bools, func(b *term) bool { return !c.truth(b) })
}

func (c *cell) count(bools []*term) (n int) {
	for _, b := range bools {
		if c.truth(b) {
			n++
		}
	}
	return n
}

func (c *cell) equal(a, b *term) bool {
	switch a.Type().Kind() {
	case logic.KindBool:
		return c.truth(a) == c.truth(b)
	case logic.KindInt, logic.KindReal:
		return !c.less(a, b) && !c.less(b, a)
	case logic.KindLabel:
		a, b = c.label(a), c.label(b)
		if a.Op() == logic.OpLiteral && b.Op() == logic.OpLiteral {
			return a.Attr().Value.Equal(b.Attr().Value)
		}
		return c.decide(logic.Eq(a, b))
	}
	return slices.EqualFunc(c.items(a), c.items(b), c.equal)
}

// label gives a label without variables of integration that is equal to t on the cell.
func (c *cell) label(t *term) *term {
	for t.Op() != logic.OpLiteral && !c.parametric(t) {
		if t.Op() != logic.OpIf && t.Op() != logic.OpIndex && t.Op() != logic.OpField {
			beyond(t)
		}
		t = c.selected(t)
	}
	return t
}

// less gives the value of a < b. It compares a rounded number with an integer without finding either:
// floor(x) + k < 0 is x + k < 0, and k - floor(x) < 0 is k + 1 <= x.
func (c *cell) less(a, b *term) bool {
	if a.Op() == logic.OpToReal && b.Op() == logic.OpToReal {
		a, b = a.Arg(0), b.Arg(0)
	}
	if a.Type() != logic.IntType {
		return c.positive(c.sub(c.number(b), c.number(a)))
	}
	var d difference
	c.gather(&d, a, 1)
	c.gather(&d, b, -1)
	if d.sign >= 0 {
		return c.positive(c.neg(c.add(d.rounded, d.rest)))
	}
	return !c.positive(c.sub(c.add(d.rest, one), d.rounded))
}

// A difference is the integer sign * floor(rounded) + rest.
type difference struct {
	sign          int
	rounded, rest poly
}

func (c *cell) gather(d *difference, t *term, sign int) {
	_, known := c.numbers[t]
	c.enter()
	defer c.leave()
	switch op := t.Op(); {
	case known || d.sign != 0 || !c.moves(t):
	case op == logic.OpFloor:
		d.sign, d.rounded = sign, c.number(t.Arg(0))
		return
	case op == logic.OpCeil:
		d.sign, d.rounded = -sign, c.neg(c.number(t.Arg(0)))
		return
	case op == logic.OpAdd || op == logic.OpSub:
		for i, a := range t.Args() {
			if op == logic.OpSub && i == 1 {
				sign = -sign
			}
			c.gather(d, a, sign)
		}
		return
	}
	d.rest = c.add(d.rest, c.signed(sign, c.number(t)))
}
