package exact

import "github.com/lilac-logic/lilac/internal/logic"

// A list or a tuple has two forms. As a bundle, each part has its own dependencies. Packed, it is a single
// value, on which every operation works whatever its length; that also suits rows of constant tables.

func composite(typ *logic.Type) bool { return typ.IsList() || typ.IsTuple() }

// bundle keeps items.
func (m *Model) bundle(typ *logic.Type, items []*node) *node {
	m.Spend(2 * len(items))
	return m.bundleOf(typ, newVector(items))
}

func (m *Model) bundleOf(typ *logic.Type, items *vector) *node {
	m.Spend(40)
	return &node{kind: bundleNode, operator: operator{typ: typ}, items: items}
}

// parts lists a bundle's nodes.
func (m *Model) parts(b *node) []*node {
	m.Spend(1 + b.items.length)
	return b.items.appendTo(make([]*node, 0, b.items.length))
}

// pack gives a node that is not a bundle.
func (m *Model) pack(n *node) *node {
	if n.kind != bundleNode {
		return n
	}
	if n.twin == nil {
		m.enter()
		items, op := m.parts(n), logic.OpArray
		for i, item := range items {
			items[i] = m.pack(item)
		}
		if n.typ.IsTuple() {
			op = logic.OpTuple
		}
		n.twin = m.apply(op, n.typ, items...)
		m.nesting--
	}
	return n.twin
}

// spread gives a list or tuple as a bundle, or nil if its length may vary.
func (m *Model) spread(n *node, typ *logic.Type) *node {
	if n.kind == bundleNode {
		return n
	}
	// A constant has no type of its own, so its twin may have been made for another.
	if n.twin == nil || n.twin.typ != typ {
		m.enter()
		n.twin = m.unpack(n, typ)
		m.nesting--
	}
	return n.twin
}

func (m *Model) unpack(n *node, typ *logic.Type) *node {
	if n.is(logic.OpArray) || n.is(logic.OpTuple) {
		return m.bundle(typ, n.args)
	}
	if n.is(logic.OpIf) {
		return m.chooseParts(typ, n.args[0], n.args[1], n.args[2])
	}
	length, ok := m.lengthOf(n, typ)
	if !ok {
		return nil
	}
	items := make([]*node, length)
	for i := range items {
		if typ.IsTuple() {
			items[i] = m.operation(operator{logic.OpField, int32(i), typ.Part(i)}, []*node{n})
		} else {
			items[i] = m.apply(logic.OpIndex, typ.Elem(), n, m.integer(int64(i+1)))
		}
	}
	return m.bundle(typ, items)
}

func (m *Model) lengthOf(packed *node, typ *logic.Type) (int, bool) {
	if typ.IsTuple() {
		return len(typ.Fields()), true
	}
	lists := m.choicesOf(packed, choiceDepth)
	if lists == nil {
		return 0, false
	}
	length := len(m.decode(lists[0]).Items())
	for _, list := range lists {
		if len(m.decode(list).Items()) != length {
			return 0, false
		}
	}
	return length, true
}

// spreadBoth gives two bundles of one length, if it can.
func (m *Model) spreadBoth(a, b *node, typ *logic.Type) (_, _ *node, ok bool) {
	if !composite(typ) {
		return nil, nil, false
	}
	a, b = m.spread(a, typ), m.spread(b, typ)
	return a, b, a != nil && b != nil && a.items.length == b.items.length
}

// choose is if c then a else b.
func (m *Model) choose(typ *logic.Type, c, a, b *node) *node {
	m.Spend(1)
	switch {
	case c.equals(yes) || a == b:
		return a
	case c.equals(no):
		return b
	case typ.IsList() && m.isRow(a) && m.isRow(b):
	default:
		if n := m.chooseParts(typ, c, a, b); n != nil {
			return n
		}
	}
	return m.apply(logic.OpIf, typ, c, m.pack(a), m.pack(b))
}

// isRow reports whether a list is packed already, or can be packed into a constant.
func (m *Model) isRow(n *node) bool {
	return n.kind != bundleNode || n.fixed() && m.pack(n).kind == constantNode
}

func (m *Model) chooseParts(typ *logic.Type, c, a, b *node) *node {
	a, b, ok := m.spreadBoth(a, b, typ)
	if !ok {
		return nil
	}
	return m.bundleOf(typ, a.items.merge(b.items, 0, func(i int, x, y *node) *node { return m.choose(typ.Part(i), c, x, y) }))
}

// equal is the bool a == b.
func (m *Model) equal(typ *logic.Type, a, b *node) *node {
	all := m.constant(yes)
	m.align(typ, a, b, nil, func(x, y *node, _ *path) { all = m.and(all, m.apply(logic.OpEq, logic.BoolType, x, y)) })
	return all
}

// A path leads from a list or tuple to one of its parts.
type path struct {
	outer  *path
	offset int
}

func (p *path) from(t *logic.Term) *logic.Term {
	if p == nil {
		return t
	}
	t = p.outer.from(t)
	switch {
	case t.Op() == logic.OpTuple || t.Op() == logic.OpArray:
		return t.Arg(p.offset)
	case t.Type().IsTuple():
		return logic.Field(t, p.offset)
	}
	return logic.App(logic.OpIndex, t, logic.Int(int64(p.offset+1)))
}

// align visits the corresponding parts of two values, as finely as both can be split.
func (m *Model) align(typ *logic.Type, a, b *node, at *path, visit func(a, b *node, at *path)) {
	m.Spend(4)
	x, y, ok := m.spreadBoth(a, b, typ)
	if !ok {
		visit(m.pack(a), m.pack(b), at)
		return
	}
	for i := range x.items.length {
		m.align(typ.Part(i), x.items.at(i), y.items.at(i), &path{at, i}, visit)
	}
}

// leaves lists the nodes in a bundle and in its bundles.
func (m *Model) leaves(n *node, found []*node) []*node {
	if n.kind != bundleNode {
		return append(found, n)
	}
	for _, part := range m.parts(n) {
		found = m.leaves(part, found)
	}
	return found
}

// assemble gives the value of n from those of its leaves, and the rest of the row.
func (m *Model) assemble(n *node, row []Code) (logic.Value, []Code) {
	if n.kind != bundleNode {
		return m.decode(row[0]), row[1:]
	}
	m.Spend(8 + 3*n.items.length)
	items := make([]logic.Value, n.items.length)
	for i := range items {
		items[i], row = m.assemble(n.items.at(i), row)
	}
	if n.typ.IsTuple() {
		return logic.TupleValue(items), row
	}
	return logic.ListValue(items), row
}

// positions gives the range of the positions among n that i may be, and whether it may be none of them.
func positions(i *node, n int) (lo, hi int, outside bool) {
	if !i.known {
		return 1, n, true
	}
	return max(1, int(i.lo)), min(n, int(i.hi)), i.lo < 1 || int(i.hi) > n
}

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
