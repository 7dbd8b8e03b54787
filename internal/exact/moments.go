package exact

import (
	"math/big"

	"github.com/lilac-logic/lilac/internal/logic"
)

// linear writes x as a constant plus a sum of multiples of nodes, none of them a rational constant.
// A node in known is replaced by that number.
func (m *Model) linear(x *node, known map[*node]*big.Rat) (summands []summand, constant *big.Rat) {
	constant = new(big.Rat)
	coefficients := map[*node]*big.Rat{}
	add := func(n *node, c *big.Rat) {
		m.Spend(2 * ratCost(c))
		if n.kind == constantNode && !n.inexact {
			constant.Add(constant, new(big.Rat).Mul(c, m.decode(n.value).Rat()))
			m.Spend(ratCost(constant))
		} else if old := coefficients[n]; old != nil {
			m.Spend(ratCost(old))
			coefficients[n] = new(big.Rat).Add(old, c)
		} else {
			coefficients[n] = c
		}
	}
	if x.kind == constantNode && x.inexact {
		return []summand{{x, big.NewRat(1, 1)}}, constant
	}
	add(x, big.NewRat(1, 1))
	nodes := m.ancestors([]*node{x}, func(n *node) (parents []*node) {
		if known[n] != nil {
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
		if known[n] != nil {
			add(m.constant(m.encode(logic.RatValue(known[n]))), c)
			continue
		}
		for _, s := range parts {
			if s.coefficient == plus {
				add(s.node, c)
			} else {
				add(s.node, new(big.Rat).Mul(c, s.coefficient))
			}
		}
		if parts == nil {
			summands = append(summands, summand{n, c})
		}
	}
	return summands, constant
}

var plus, minus = big.NewRat(1, 1), big.NewRat(-1, 1)

// expand gives n as a sum of multiples of its arguments, or nil.
func (m *Model) expand(n *node) []summand {
	if n.kind != operationNode || len(n.args) == 0 {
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
		return []summand{{b, m.decode(a.value).Rat()}}
	case n.op == logic.OpMul && b.kind == constantNode:
		return []summand{{a, m.decode(b.value).Rat()}}
	case n.op == logic.OpQuo && b.kind == constantNode && b.value != 0:
		return []summand{{a, new(big.Rat).Inv(m.decode(b.value).Rat())}}
	}
	return nil
}

// A series is w * exp(t * x) up to t^2, as w, w * x and w * x^2. In a product of series the x add, so
// one elimination gives the moments of a sum, and no table holds the sum's values.
type series [3]integer

// expansion is the arithmetic of series.
type expansion struct{ room scratch }

func (*expansion) whole(n integer) series { return series{n} }

func (*expansion) isZero(s series) bool { return s[0].zero() }

func (e *expansion) addProduct(sum *series, a, b series) (cost int) {
	for _, term := range [...][2]int{{0, 0}, {0, 1}, {1, 0}, {0, 2}, {1, 1}, {1, 1}, {2, 0}} {
		if x, y := a[term[0]], b[term[1]]; !x.zero() && !y.zero() {
			cost += 1 + sum[term[0]+term[1]].addProduct(x, y, &e.room)
		}
	}
	return cost
}

// moments gives the mean and the variance of a sum given a condition, or nil if that has probability 0.
func (s Space) moments(summands []summand, condition *node) (mean, variance *big.Rat) {
	m := s.m
	p, _ := m.newProblem(nil, m.observe(condition, yes, s.observations()), summands)
	if m.rounding {
		if mean, variance = m.roundedMoments(p); mean != nil {
			return mean, variance
		}
		defer m.useFloats(false)()
	}
	e := engine[series]{problem: p, m: m, arithmetic: new(expansion), weigh: func(n, d integer) series {
		return series{m.times(d, d), m.times(n, d), m.times(n, n)}
	}}
	t := e.start().solve()
	if t.rows() == 0 {
		return nil, nil
	}
	w := t.weights[0]
	mean, variance = m.ratio(w[1], w[0]), m.ratio(w[2], w[0])
	return mean, variance.Sub(variance, new(big.Rat).Mul(mean, mean))
}
