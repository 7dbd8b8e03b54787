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
