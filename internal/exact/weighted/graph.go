package weighted

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// A node is a subterm. A random one is an operation on the values of other nodes, or a draw that they are the
// arguments of.
type node struct {
	fixed    *logic.Term // the term itself, if that is deterministic
	at       func(args []*logic.Term) *logic.Term
	operands []*node
	draws    bool // at gives an OpSample
	// items has the elements of a list that is written out, so that one can be read without the others.
	items []*node

	height, uses int
	visited      bool
}

func (s *sweep) operation(at func(args []*logic.Term) *logic.Term, operands ...*node) *node {
	s.Spend(4 + len(operands))
	n := &node{at: at, operands: operands}
	for _, operand := range operands {
		n.height = max(n.height, operand.height+1)
	}
	return n
}

func (s *sweep) node(t *logic.Term) *node {
	n := s.nodes[t.Key()]
	if n == nil {
		n = s.build(t)
		s.nodes[t.Key()] = n
	}
	return n
}

func (s *sweep) nodesOf(terms []*logic.Term) []*node { return seq.Map(terms, s.node) }

// count notes how often each node that the root needs is an operand.
func count(n *node) {
	if n.uses++; n.uses == 1 {
		for _, operand := range n.operands {
			count(operand)
		}
	}
}

func (s *sweep) build(t *logic.Term) *node {
	switch op := t.Op(); {
	case !t.Random():
		n := &node{fixed: t}
		if items, written := t.Elements(); written {
			n.items = s.nodesOf(items)
		}
		return n
	case op == logic.OpVar && s.laws[t] != nil:
		return s.sample(s.laws[t])
	case op == logic.OpDraw:
		// A draw whose uniform source is used nowhere else is independent of all but its arguments. Any other
		// use of that source is refused, as it is continuous.
		if u := t.Arg(1); s.laws[u] != nil && !s.drives[u] && logic.Same(s.laws[u], logic.Sample(logic.Unif, logic.Real(0, 1), logic.Real(1, 1))) {
			s.drives[u] = true
			return s.sample(t.Arg(0))
		}
	case op == logic.OpArray:
		return s.list(t.Type(), s.nodesOf(t.Args()))
	case op.Applicable():
		return s.applied(t, s.nodesOf(t.Args()))
	}
	budget.Fail(ErrUnsupported)
	return nil
}

func (s *sweep) sample(m logic.Comp) *node {
	if m.Op() != logic.OpSample || m.Dist() == logic.Unif {
		budget.Fail(ErrUnsupported)
	}
	draw := func(dist logic.Dist, args ...*logic.Term) *node {
		n := s.operation(func(args []*logic.Term) *logic.Term { return logic.Sample(dist, args...) }, s.nodesOf(args)...)
		n.draws = true
		return n
	}
	if m.Dist() != logic.Flips {
		return draw(m.Dist(), m.Args()...)
	}
	length, known := m.Arg(0).Int64()
	if !known || length < 0 {
		budget.Fail(ErrUnsupported)
	}
	var bits []*node
	for range length {
		bits = append(bits, draw(logic.Flip, m.Arg(1)))
	}
	return s.list(m.Type().Elem(), bits)
}

func (s *sweep) list(typ *logic.Type, items []*node) *node {
	n := s.operation(func(args []*logic.Term) *logic.Term { return logic.Array(typ.Elem(), args...) }, items...)
	n.items = items
	return n
}

// binary has, for each operation of many operands and each fold, the operation that joins two.
var binary = map[logic.Op]logic.Op{
	logic.OpAdd: logic.OpAdd, logic.OpMul: logic.OpMul, logic.OpAnd: logic.OpAnd, logic.OpOr: logic.OpOr, logic.OpXor: logic.OpXor,
	logic.OpSum: logic.OpAdd, logic.OpProd: logic.OpMul, logic.OpAll: logic.OpAnd, logic.OpAny: logic.OpOr, logic.OpParity: logic.OpXor,
	logic.OpCount: logic.OpAdd, logic.OpMinOf: logic.OpMin, logic.OpMaxOf: logic.OpMax,
}

func (s *sweep) apply(op logic.Op, operands ...*node) *node {
	return s.operation(func(args []*logic.Term) *logic.Term { return logic.App(op, args...) }, operands...)
}

// applied breaks what is wide into chains and elements, so that no row needs all its operands at once.
func (s *sweep) applied(t *logic.Term, operands []*node) *node {
	op, items := t.Op(), operands[0].items
	join, wide := binary[op]
	isList := t.Type().IsList()
	if at, constant := t.Body().Int64(); op == logic.OpIndex && constant && 1 <= at && at <= int64(len(items)) {
		return items[at-1]
	}
	switch {
	case isList && (wide || op == logic.OpNot) && len(items) > 0 && !slices.ContainsFunc(operands, func(n *node) bool { return len(n.items) != len(items) }):
		results := make([]*node, len(items))
		for i := range results {
			column := make([]*node, len(operands))
			for j, operand := range operands {
				column[j] = operand.items[i]
			}
			results[i] = s.apply(op, column...)
		}
		return s.list(t.Type(), results)
	case wide && join == op:
		return s.chain(op, operands)
	case wide && len(items) > 0:
		if op == logic.OpCount {
			items = slices.Clone(items)
			for i, item := range items {
				items[i] = s.apply(logic.OpInd, item)
			}
		}
		return s.chain(join, items)
	}
	return s.operation(func(args []*logic.Term) *logic.Term { return t.With(args...) }, operands...)
}

func (s *sweep) chain(op logic.Op, operands []*node) *node {
	n := operands[0]
	for _, next := range operands[1:] {
		n = s.apply(op, n, next)
	}
	return n
}
