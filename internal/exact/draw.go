package exact

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A draw is what a drawNode has beside its arguments.
type draw struct {
	dist  logic.Dist // Flip, Unif, Randint or Categorical, unless there is a round
	round *round
	run   stamp
	// inputs are the nodes that its table is indexed by, once they are chosen.
	inputs []*node
}

func (m *Model) sample(c logic.Comp, args []*node) *node {
	switch c.Dist() {
	case logic.Flips, logic.Permutation:
		_, count, err := m.rangeOf(m.integer(1), args[0])
		if err == nil && c.Dist() == logic.Permutation && count > maxPermutation {
			err = errPermutation
		}
		m.requireValid(c, args)
		if err != nil {
			return m.failure(err)
		} else if c.Dist() == logic.Permutation {
			return m.permutation(count)
		}
		items := make([]*node, count)
		for i := range items {
			items[i], _ = m.primitive(logic.Flip, args[1:])
		}
		return m.bundle(c.Type().Elem(), items)
	}
	n, valid := m.primitive(c.Dist(), []*node{m.packWeights(args[0]), args[len(args)-1]}[:len(args)])
	if !valid {
		m.requireValid(c, args)
	}
	return n
}

// packWeights is pack for the first argument of a draw. No list value can hold an irrational number, so a
// list that may have one stays an operation.
func (m *Model) packWeights(n *node) *node {
	if n.kind == bundleNode && slices.ContainsFunc(m.parts(n), isInexact) {
		return m.newOperation(operator{op: logic.OpArray, typ: n.typ}, m.parts(n))
	}
	return m.pack(n)
}

func isInexact(n *node) bool { return n.inexact }

// permutation builds a uniform permutation from its end. Each new first element takes a uniform rank,
// and those at or above that rank move up. So a few elements can be followed without the others.
func (m *Model) permutation(n int) *node {
	items := make([]*node, n)
	size := 1.0
	for k := 1; k <= n; k++ {
		rank, _ := m.primitive(logic.Randint, []*node{m.integer(1), m.integer(int64(k))})
		for i := n - k + 1; i < n; i++ {
			moves := m.apply(logic.OpLe, logic.BoolType, rank, items[i])
			items[i] = m.apply(logic.OpAdd, logic.IntType, items[i], m.apply(logic.OpInd, logic.IntType, moves))
		}
		items[n-k], size = rank, min(size*float64(k), huge)
	}
	b := m.bundle(logic.ListOf(logic.IntType), items)
	b.size = size
	return b
}

// primitive makes a draw, and reports whether its arguments are plainly valid.
func (m *Model) primitive(dist logic.Dist, args []*node) (_ *node, valid bool) {
	n := node{kind: drawNode, args: args, draw: &draw{dist: dist, run: m.activity.run}, size: 2}
	switch a, b := args[0], args[len(args)-1]; dist {
	case logic.Unif:
		n.obstacle, n.size = errContinuous, huge
		valid = m.apply(logic.OpLt, logic.BoolType, a, b).equals(yes)
	case logic.Flip:
		if a.equals(0) || a.equals(1) {
			return m.constant(truth(a.equals(1))), true
		}
		valid = m.always(a, isProbability)
	case logic.Randint:
		if a == b {
			return a, true
		}
		n.span, n.size = span{a.known && b.known, a.lo, max(a.lo, b.hi)}, huge
		valid = m.apply(logic.OpLe, logic.BoolType, a, b).equals(yes)
	case logic.Categorical:
		longest := len(a.args)
		valid = m.always(a, func(w logic.Value) bool { longest = max(longest, len(w.Items())); return areWeights(w) })
		n.span, n.size = span{valid || a.is(logic.OpArray), 1, int32(longest)}, huge
	}
	// Tables hold only rational weights. Integration takes any, as the draw is a function of a uniform sample.
	if a := args[0]; a.obstacle == nil && (dist == logic.Flip && a.inexact || dist == logic.Categorical && a.is(logic.OpArray) && slices.ContainsFunc(a.args, isInexact)) {
		n.obstacle = errContinuous
	}
	if !valid && n.known {
		n.span = n.with(spanOf(0, 0)) // the default
	}
	return m.newNode(n), valid
}
