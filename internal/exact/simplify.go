package exact

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// simplify gives a node with the same value at every point, or nil.
func (m *Model) simplify(o operator, args []*node) *node {
	a, b := args[0], args[len(args)-1]
	switch o.op {
	case logic.OpIf:
		return m.simplifyIf(a, args[1], b)
	case logic.OpEq, logic.OpLt, logic.OpLe:
		return m.simplifyComparison(o.op, a, b)
	case logic.OpAdd:
		return absorb(a, b, 0)
	case logic.OpMul:
		if a.equals(0) || b.equals(0) {
			return m.constant(0)
		}
		return absorb(a, b, 1)
	case logic.OpNot:
		if a.is(logic.OpNot) {
			return a.args[0]
		}
	case logic.OpAnd, logic.OpOr, logic.OpXor:
		if o.typ == logic.BoolType {
			return m.simplifyConnective(o.op, a, b)
		}
	}
	return nil
}

// absorb gives one operand if the other is the unit.
func absorb(a, b *node, unit Code) *node {
	switch {
	case a.equals(unit):
		return b
	case b.equals(unit):
		return a
	}
	return nil
}

func (m *Model) simplifyConnective(op logic.Op, a, b *node) *node {
	zero := truth(op == logic.OpOr)
	switch {
	case op == logic.OpXor && a == b:
		return m.constant(no)
	case op == logic.OpXor:
		return absorb(a, b, no)
	case a == b:
		return a
	case a.equals(zero) || b.equals(zero):
		return m.constant(zero)
	}
	return absorb(a, b, truth(op == logic.OpAnd))
}

func (m *Model) simplifyIf(c, a, b *node) *node {
	switch {
	case c.equals(yes) || a == b:
		return a
	case c.equals(no):
		return b
	case b.equals(no):
		return m.and(c, a)
	case a.equals(no):
		return m.and(m.not(c), b)
	case a.equals(yes):
		return m.apply(logic.OpOr, logic.BoolType, c, b)
	}
	return nil
}

func (m *Model) simplifyComparison(op logic.Op, a, b *node) *node {
	switch {
	case a == b:
		return m.constant(truth(op != logic.OpLt))
	case op == logic.OpEq && b.equals(no):
		return m.not(a)
	case op == logic.OpEq && a.is(logic.OpIndex) && a.typ == logic.LabelType && b.kind == constantNode:
		return m.simplifyLookUp(a.args[0], a.args[1], b)
	case op == logic.OpEq && (!a.known || !b.known):
		return absorb(a, b, yes)
	case !a.known || !b.known:
		return nil
	case a.hi < b.lo || a.hi == b.lo && op == logic.OpLe:
		return m.constant(truth(op != logic.OpEq))
	case a.lo > b.hi || a.lo == b.hi && op == logic.OpLt:
		return m.constant(no)
	}
	return nil
}

// simplifyLookUp turns list[i] == value into i == position, if only one position has that value.
func (m *Model) simplifyLookUp(list, i, value *node) *node {
	if list.kind != constantNode {
		return nil
	}
	items := m.items(list.value)
	m.Spend(len(items) / 8)
	at := slices.Index(items, value.value)
	if _, _, outside := positions(i, len(items)); outside || at < 0 || slices.Contains(items[at+1:], value.value) {
		return nil
	}
	return m.isAt(i, at+1)
}
