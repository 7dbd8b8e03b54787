package exact

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A round is one run of the block of a repeat. The repeat itself is a draw whose arguments are the inputs.
// Its value is a tuple: whether the repeat can end, and then the results given that done is true.
type round struct {
	inputs  []*node // the outer nodes that the block reads
	inner   []*node // the nodes that depend on the block's draws, oldest first
	done    *node
	results []*node
	types   []*logic.Type // of the results
}

func (m *Model) repeat(c logic.Comp) *node {
	start, typ := m.nodes, c.Type().Elem()
	pair, pairType := m.run(c.Arg(0)), c.Arg(0).Type().Elem()
	value, done := m.field(pair, pairType, 0), m.field(pair, pairType, 1)
	r := &round{done: done, results: m.leaves(value, nil)}
	roots := append([]*node{done}, r.results...)
	if i := slices.IndexFunc(roots, func(n *node) bool { return n.blind }); i >= 0 {
		return m.abandon(c, roots[i].obstacle)
	}
	m.separate(r, roots, start)
	n := m.newNode(node{kind: drawNode, args: r.inputs, draw: &draw{round: r, run: m.activity.run}, obstacle: done.obstacle, size: 1})
	ends := m.operation(operator{logic.OpField, 0, logic.BoolType}, []*node{n})
	m.require(c, ends)
	result := m.mapLeaves(value, typ, func(leaf *node, typ *logic.Type) *node {
		if r.types = append(r.types, typ); leaf.kind == constantNode {
			return leaf
		}
		n.size = min(n.size*leaf.size, huge)
		return m.newNode(node{kind: operationNode, operator: operator{logic.OpField, int32(len(r.types)), typ}, args: []*node{n},
			span: leaf.with(spanOf(0, 0)), size: leaf.size, obstacle: leaf.obstacle})
	})
	return m.choose(typ, ends, result, m.eval(c.Arg(1)))
}

func (m *Model) mapLeaves(n *node, typ *logic.Type, f func(*node, *logic.Type) *node) *node {
	if n.kind != bundleNode {
		return f(n, typ)
	}
	items := m.parts(n)
	for i, item := range items {
		items[i] = m.mapLeaves(item, typ.Part(i), f)
	}
	return m.bundle(typ, items)
}

// separate finds the inner nodes of a round, and its inputs.
func (m *Model) separate(r *round, roots []*node, start int32) {
	inner := map[*node]bool{}
	for _, n := range m.ancestors(roots, func(n *node) []*node {
		if n.id <= start {
			return nil
		}
		return n.args
	}) {
		if m.drawnSince(n, start) || slices.ContainsFunc(n.args, func(a *node) bool { return inner[a] }) {
			inner[n], r.inner = true, append(r.inner, n)
			roots = append(roots, n.args...)
		}
	}
	r.inputs = slices.DeleteFunc(roots, func(n *node) bool { return n.kind == constantNode || inner[n] })
	slices.SortFunc(r.inputs, ByAge)
	r.inputs = slices.Compact(r.inputs)
}

// lotteryOfRound gives the law of a repeat at some inputs. Only the wanted fields are computed, and the
// others are 0.
func (m *Model) lotteryOfRound(r *round, inputs []Code, wanted []int32) *lottery {
	m.enter()
	at := m.instantiate(r, inputs)
	var targets []*node
	for _, field := range wanted {
		targets = append(targets, at(r.results[field-1]))
	}
	law, l := m.solve(targets, m.observe(at(r.done), yes, nil)), new(lottery)
	add := func(ends bool, weight Integer, value func(i int) logic.Value) {
		fields := slices.Repeat([]logic.Value{logic.IntValue(0)}, 1+len(r.results))
		fields[0] = logic.BoolValue(ends)
		for i, field := range wanted {
			fields[field] = value(i)
		}
		l.add(m.encode(logic.TupleValue(fields)), weight)
	}
	for row, weight := range law.weights {
		add(true, weight, func(i int) logic.Value { return m.decode(law.row(row)[i]) })
	}
	if law.rows() == 0 {
		add(false, one, func(i int) logic.Value { return logic.Default(r.types[wanted[i]-1]) })
	}
	m.nesting--
	return l
}

// instantiate copies a round with constants for its inputs, and gives the map from nodes to their copies.
func (m *Model) instantiate(r *round, inputs []Code) func(*node) *node {
	copies := map[*node]*node{}
	at := func(n *node) *node {
		if c := copies[n]; c != nil {
			return c
		}
		return n
	}
	for i, input := range r.inputs {
		copies[input] = m.constant(inputs[i])
	}
	for _, n := range r.inner {
		args := make([]*node, len(n.args))
		for i, a := range n.args {
			args[i] = at(a)
		}
		if slices.Equal(args, n.args) {
			continue
		}
		c := node{kind: n.kind, operator: n.operator, args: args, span: n.span, size: n.size, inexact: n.inexact, obstacle: n.obstacle}
		if n.kind == drawNode {
			c.draw = &draw{dist: n.draw.dist, round: n.draw.round}
		}
		copies[n] = m.newNode(c)
	}
	return at
}
