package exact

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

type nodeKind uint8

const (
	constantNode  nodeKind = iota
	operationNode          // a function of its arguments
	drawNode               // a fresh random choice, whose law is a function of its arguments
	bundleNode             // a list or tuple of nodes; never an argument of another kind of node
	failedNode             // a value that could not be unrolled
)

// A node is a random variable. Its arguments are older than it is.
type node struct {
	kind nodeKind
	// blind says that a failed node is among the ancestors, which are therefore not all known.
	blind bool
	// inexact says that the value may be irrational.
	inexact bool
	value   Code // a constant's
	id      int32
	depth   int32
	// A traversal that sets mark to a new stamp may keep what it likes in slot.
	mark stamp
	slot int32
	span
	// size estimates the number of values.
	size float64
	operator
	args []*node
	// obstacle says why the law cannot be counted, if it cannot.
	obstacle error
	draw     *draw
	items    *vector // a bundle's
	twin     *node   // the same list or tuple in the other form: a bundle, or one value
}

type stamp uint64

type graph struct {
	nodes      int32
	stamps     stamp
	constants  map[Code]*node
	operations map[operationKey]*node
	choices    map[*node][]Code
}

type operationKey struct {
	operator
	args [3]int32
}

func (g *graph) newStamp() stamp {
	g.stamps++
	return g.stamps
}

func (n *node) is(op logic.Op) bool { return n.kind == operationNode && n.op == op }

// isPrimitive reports whether the node is a draw other than a repeat.
func (n *node) isPrimitive() bool { return n.kind == drawNode && n.draw.round == nil }

func (n *node) isRepeat() bool { return n.kind == drawNode && n.draw.round != nil }

func (n *node) equals(c Code) bool { return n.kind == constantNode && n.value == c }

// fixed reports whether the node is a constant, or a bundle of them.
func (n *node) fixed() bool { return n.kind == constantNode || n.kind == bundleNode && n.items.fixed }

func (m *Model) newNode(n node) *node {
	m.Spend(50 + len(n.args) + 4*cacheMisses(int(m.nodes)))
	if m.nodes >= maxNodes {
		budget.Fail(errNodes)
	}
	m.nodes++
	n.id = m.nodes
	for _, a := range n.args {
		n.depth, n.blind = max(n.depth, a.depth+1), n.blind || a.blind
		if n.obstacle == nil {
			n.obstacle = a.obstacle
		}
	}
	if n.known {
		n.size = min(n.size, float64(n.hi-n.lo)+1)
	}
	return &n
}

func (m *Model) constant(c Code) *node {
	n := m.constants[c]
	if n == nil {
		n = m.newNode(node{value: c, size: 1, span: spanOf(int64(c), int64(c)), inexact: m.irrational(c)})
		m.constants[c] = n
	}
	return n
}

func (m *Model) integer(n int64) *node { return m.constant(m.encode(logic.IntValue(n))) }

// failure stands for a value that is an error only to the questions that depend on it.
func (m *Model) failure(err error) *node {
	return m.newNode(node{kind: failedNode, blind: true, obstacle: err, size: 1})
}

// apply gives the node for an operation on nodes that are not bundles.
func (m *Model) apply(op logic.Op, typ *logic.Type, args ...*node) *node {
	return m.operation(operator{op: op, typ: typ}, args)
}

func (m *Model) operation(o operator, args []*node) *node {
	m.Spend(4)
	if !slices.ContainsFunc(args, func(a *node) bool { return a.kind != constantNode }) {
		return m.fold(o, args)
	}
	if n := m.simplify(o, args); n != nil {
		return n
	}
	key := operationKey{operator: o}
	if len(args) > len(key.args) {
		return m.newOperation(o, args)
	}
	for i, a := range args {
		key.args[i] = a.id
	}
	n := m.operations[key]
	if n == nil {
		n = m.newOperation(o, args)
		m.operations[key] = n
	}
	return n
}

func (m *Model) fold(o operator, args []*node) *node {
	codes := make([]Code, len(args))
	for i, a := range args {
		codes[i] = a.value
	}
	c, err := m.operate(o, codes)
	if err != nil {
		return m.failure(err)
	}
	return m.constant(c)
}

func (m *Model) newOperation(o operator, args []*node) *node {
	n := node{kind: operationNode, operator: o, args: slices.Clone(args), size: 1, span: m.spanOfOperation(o, args)}
	for _, a := range args {
		n.size, n.inexact = min(n.size*a.size, huge), n.inexact || a.inexact
	}
	switch {
	case o.typ == logic.BoolType:
		n.size = 2
	case o.op == logic.OpIf:
		n.size = args[1].size + args[2].size
	case o.op == logic.OpSqrt || o.op == logic.OpExp || o.op == logic.OpLog || o.op == logic.OpRealPow:
		n.inexact = true
	}
	n.inexact = n.inexact && o.typ == logic.RealType
	return m.newNode(n)
}

// huge caps estimates, so that their products stay finite.
const huge = 1e100

func (m *Model) not(a *node) *node    { return m.apply(logic.OpNot, logic.BoolType, a) }
func (m *Model) and(a, b *node) *node { return m.apply(logic.OpAnd, logic.BoolType, a, b) }

// ancestors lists the nodes, other than constants, that are reached from the roots through parents, and
// marks them with a new stamp. Each comes after its parents, and has its position in its slot.
func (m *Model) ancestors(roots []*node, parents func(*node) []*node) []*node {
	mark := m.newStamp()
	var found []*node
	visit := func(nodes []*node) {
		for _, n := range nodes {
			if n.kind != constantNode && n.mark != mark {
				n.mark, found = mark, append(found, n)
			}
		}
		m.Spend(4 * len(nodes))
	}
	visit(roots)
	for i := 0; i < len(found); i++ {
		visit(parents(found[i]))
	}
	slices.Reverse(found) // nearly sorted, as a rule
	slices.SortFunc(found, ByAge)
	for i, n := range found {
		n.slot = int32(i)
	}
	return found
}

// ByAge orders nodes so that each comes after its parents.
func ByAge(a, b *node) int { return int(a.id - b.id) }
