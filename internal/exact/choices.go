package exact

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// Bounds on the search for a node's choices, which must stay much cheaper than inference.
const (
	choiceDepth  = 16
	mostCombined = 64
)

// always reports whether it is plain that every value of n passes a test.
func (m *Model) always(n *node, test func(logic.Value) bool) bool {
	choices := m.choicesOf(n, choiceDepth)
	for _, c := range choices {
		if m.Spend(1 + m.words(c)); m.irrational(c) || !test(m.decode(c)) {
			return false
		}
	}
	return choices != nil
}

// choicesOf gives some values among which are all that n can take, or nil if they are not plain to see.
func (m *Model) choicesOf(n *node, depth int) []Code {
	if n.kind == constantNode {
		return []Code{n.value}
	}
	choices, done := m.choices[n]
	if done || depth == 0 {
		return choices
	}
	switch {
	case n.known && n.hi-n.lo < mostCombined:
		for c := n.lo; c <= n.hi; c++ {
			choices = append(choices, Code(c))
		}
	case n.typ == logic.BoolType || n.isPrimitive() && n.draw.dist == logic.Flip:
		choices = []Code{no, yes}
	case n.is(logic.OpIf):
		choices = m.choicesOfBranches(n, depth-1)
	case n.is(logic.OpIndex):
		choices = m.choicesOfElements(n, depth-1)
	case n.kind == operationNode && !n.inexact:
		choices = m.choicesOfOperation(n, depth-1)
	}
	m.Spend(20 + 4*len(choices))
	slices.Sort(choices)
	if m.choices == nil {
		m.choices = map[*node][]Code{}
	}
	m.choices[n] = slices.Compact(choices)
	return m.choices[n]
}

func (m *Model) choicesOfBranches(n *node, depth int) (choices []Code) {
	seen := map[*node]bool{}
	for todo := []*node{n.args[1], n.args[2]}; len(todo) > 0; todo = todo[1:] {
		m.Spend(4)
		next := todo[0]
		if _, done := m.choices[next]; done || !next.is(logic.OpIf) {
			some := m.choicesOf(next, depth)
			if choices = append(choices, some...); some == nil || len(some) > mostCombined*mostCombined {
				return nil
			}
		} else if !seen[next] {
			seen[next], todo = true, append(todo, next.args[1], next.args[2])
		}
	}
	return choices
}

func (m *Model) choicesOfElements(n *node, depth int) (choices []Code) {
	for _, list := range m.choicesOf(n.args[0], depth) {
		items := m.items(list)
		lo, hi, outside := positions(n.args[1], len(items))
		if m.Spend(len(items)); lo <= hi {
			choices = append(choices, items[lo-1:hi]...)
		}
		if outside {
			choices = append(choices, m.encode(logic.Default(n.typ)))
		}
	}
	return choices
}

func (m *Model) choicesOfOperation(n *node, depth int) (choices []Code) {
	domains, count := make([][]Code, len(n.args)), 1
	for i, a := range n.args {
		domains[i] = m.choicesOf(a, depth)
		if count *= len(domains[i]); count == 0 || count > mostCombined || a.inexact {
			return nil
		}
	}
	for args := range product(domains) {
		c, err := m.operate(n.operator, args)
		if err != nil {
			return nil
		}
		choices = append(choices, c)
	}
	return choices
}
