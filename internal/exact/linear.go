package exact

import (
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

// linear writes x as a constant plus a sum of multiples of nodes, none of them a rational constant.
// A node in known is replaced by that number.
func (m *Model) linear(x *node, known map[*node]rat.Rat) (summands []summand, constant rat.Rat) {
	coefficients := map[*node]rat.Rat{}
	add := func(n *node, c rat.Rat) {
		m.Spend(2 * fractionCost(c))
		if n.kind == constantNode && !n.inexact {
			constant = constant.Add(c.Mul(m.number(n.value)))
			m.Spend(fractionCost(constant))
		} else if old, seen := coefficients[n]; seen {
			m.Spend(fractionCost(old))
			coefficients[n] = old.Add(c)
		} else {
			coefficients[n] = c
		}
	}
	if x.kind == constantNode && x.inexact {
		return []summand{{x, rat.One}}, constant
	}
	add(x, rat.One)
	nodes := m.ancestors([]*node{x}, func(n *node) (parents []*node) {
		if _, done := known[n]; done {
			return nil
		}
		for _, s := range m.expand(n) {
			parents = append(parents, s.node)
		}
		return parents
	})
	for i := len(nodes) - 1; i >= 0; i-- { // a node's coefficient is complete once the younger ones are expanded
		n := nodes[i]
		parts, c := m.expand(n), coefficients[n]
		if mean, done := known[n]; done {
			add(m.constant(m.encode(logic.RatValue(mean.Big()))), c)
			continue
		}
		for _, s := range parts {
			if s.coefficient == plus {
				add(s.node, c)
			} else {
				add(s.node, c.Mul(s.coefficient))
			}
		}
		if parts == nil {
			summands = append(summands, summand{n, c})
		}
	}
	return summands, constant
}

var plus, minus = rat.One, rat.Int(-1)

// expand gives n as a sum of multiples of its arguments, or nil.
func (m *Model) expand(n *node) []summand {
	if n.kind != operationNode {
		return nil
	}
	a, b := n.args[0], n.args[len(n.args)-1]
	switch {
	case a.kind == constantNode && a.inexact || b.kind == constantNode && b.inexact:
	case n.op == logic.OpAdd:
		return []summand{{a, plus}, {b, plus}}
	case n.op == logic.OpSub:
		return []summand{{a, plus}, {b, minus}}
	case n.op == logic.OpNeg:
		return []summand{{a, minus}}
	case n.op == logic.OpMul && a.kind == constantNode:
		return []summand{{b, m.number(a.value)}}
	case n.op == logic.OpMul && b.kind == constantNode:
		return []summand{{a, m.number(b.value)}}
	case n.op == logic.OpQuo && b.kind == constantNode && b.value != 0:
		return []summand{{a, m.number(b.value).Inv()}}
	}
	return nil
}
