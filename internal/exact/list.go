package exact

import "github.com/lilac-logic/lilac/internal/logic"

func (m *Model) isAt(i *node, position int) *node {
	return m.apply(logic.OpEq, logic.BoolType, i, m.integer(int64(position)))
}

// index reads a list. At a random position that is a chain of choices, so that no table needs every
// element at once.
func (m *Model) index(typ *logic.Type, list, i *node) *node {
	elem := typ.Elem()
	if i.kind == constantNode && list.is(logic.OpIf) && m.spread(list, typ) != nil {
		list = list.twin
	}
	if list.kind != bundleNode || i.kind != constantNode && m.isRow(list) {
		return m.apply(logic.OpIndex, elem, m.pack(list), i)
	}
	lo, hi, outside := positions(i, list.items.length)
	var result *node
	if outside {
		result = m.constant(m.encode(logic.Default(elem)))
	} else {
		result, lo = list.items.at(lo-1), lo+1
	}
	for k := lo; k <= hi; k++ {
		result = m.choose(elem, m.isAt(i, k), list.items.at(k-1), result)
	}
	return result
}

func (m *Model) update(typ *logic.Type, list, i, x *node) *node {
	b := m.spread(list, typ)
	if b == nil {
		return m.apply(logic.OpUpdate, typ, list, i, m.pack(x))
	}
	items := b.items
	lo, hi, _ := positions(i, items.length)
	for k := lo; k <= hi; k++ {
		m.Spend(40)
		items = items.with(k-1, m.choose(typ.Elem(), m.isAt(i, k), x, items.at(k-1)))
	}
	return m.bundleOf(typ, items)
}

// bitwise is OpNot, OpAnd or OpXor of lists.
func (m *Model) bitwise(op logic.Op, typ *logic.Type, args ...*node) *node {
	a, b, ok := m.spreadBoth(args[0], args[len(args)-1], typ)
	if !ok {
		return m.applyPacked(op, typ, args)
	}
	items := m.parts(a)
	for i, item := range items {
		items[i] = m.apply(op, logic.BoolType, []*node{item, b.items.at(i)}[:len(args)]...)
	}
	return m.bundle(typ, items)
}

func (m *Model) applyPacked(op logic.Op, typ *logic.Type, args []*node) *node {
	packed := make([]*node, len(args))
	for i, a := range args {
		packed[i] = m.pack(a)
	}
	return m.apply(op, typ, packed...)
}

// folds gives the operation that each fold of a list repeats, and its value on the empty list.
var folds = map[logic.Op]struct {
	op    logic.Op
	empty Code
}{
	logic.OpSum: {logic.OpAdd, 0}, logic.OpCount: {logic.OpAdd, 0}, logic.OpProd: {logic.OpMul, 1},
	logic.OpMinOf: {logic.OpMin, 0}, logic.OpMaxOf: {logic.OpMax, 0},
	logic.OpArgmin: {logic.OpMin, 0}, logic.OpArgmax: {logic.OpMax, 0},
	logic.OpAll: {logic.OpAnd, yes}, logic.OpAny: {logic.OpOr, no}, logic.OpParity: {logic.OpXor, no},
}

// foldList turns a fold into a chain of operations on two values.
func (m *Model) foldList(t *logic.Term, list *node) *node {
	b, fold := m.spread(list, t.Arg(0).Type()), folds[t.Op()]
	switch {
	case b == nil:
		return m.apply(t.Op(), t.Type(), list)
	case b.items.length == 0:
		return m.constant(fold.empty)
	case t.Op() == logic.OpArgmin || t.Op() == logic.OpArgmax:
		return m.bestPosition(fold.op, b)
	}
	items := m.parts(b)
	if t.Op() == logic.OpCount {
		for i, item := range items {
			items[i] = m.apply(logic.OpInd, logic.IntType, item)
		}
	}
	return m.chain(fold.op, t.Type(), items)
}

func (m *Model) chain(op logic.Op, typ *logic.Type, items []*node) *node {
	result := items[0]
	for _, item := range items[1:] {
		if composite(typ) {
			result = m.bitwise(op, typ, result, item)
		} else {
			result = m.apply(op, typ, result, item)
		}
	}
	return result
}

func (m *Model) bestPosition(op logic.Op, list *node) *node {
	best, position := list.items.at(0), m.integer(1)
	for i, item := range m.parts(list)[1:] {
		low, high := best, item
		if op == logic.OpMin {
			low, high = item, best
		}
		position = m.choose(logic.IntType, m.apply(logic.OpLt, logic.BoolType, low, high), m.integer(int64(i+2)), position)
		best = m.apply(op, list.typ.Elem(), best, item)
	}
	return position
}
