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

// A span, if it is known, says that a value is an integer from lo to hi, which are small.
type span struct {
	known  bool
	lo, hi int32
}

func spanOf(lo, hi int64) span {
	if !isSmall(lo) || !isSmall(hi) {
		return span{}
	}
	return span{true, int32(lo), int32(hi)}
}

func (s span) with(t span) span { return span{s.known && t.known, min(s.lo, t.lo), max(s.hi, t.hi)} }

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

func (m *Model) spanOfOperation(o operator, args []*node) span {
	first, last := args[0], args[len(args)-1]
	a, b, c, d := int64(first.lo), int64(first.hi), int64(last.lo), int64(last.hi)
	switch {
	case o.op == logic.OpInd:
		return spanOf(0, 1)
	case o.op == logic.OpIf:
		return args[1].with(last.span)
	case o.op == logic.OpMod && (first.known || o.typ == logic.IntType) && last.known && c > 0:
		return spanOf(0, d-1)
	case !first.known || !last.known:
		return span{}
	}
	switch o.op {
	case logic.OpAdd:
		return spanOf(a+c, b+d)
	case logic.OpSub:
		return spanOf(a-d, b-c)
	case logic.OpNeg:
		return spanOf(-b, -a)
	case logic.OpAbs:
		return spanOf(0, max(-a, b))
	case logic.OpMul:
		return spanOf(min(a*c, a*d, b*c, b*d), max(a*c, a*d, b*c, b*d))
	case logic.OpMin:
		return spanOf(min(a, c), min(b, d))
	case logic.OpMax:
		return spanOf(max(a, c), max(b, d))
	case logic.OpDiv:
		if a >= 0 && c > 0 {
			return spanOf(a/d, b/c)
		}
	}
	return span{}
}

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
