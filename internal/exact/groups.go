package exact

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
)

// A partition is a union-find structure.
type partition []int

func (p partition) root(i int) int {
	for p[i] != i {
		p[i] = p[p[i]]
		i = p[i]
	}
	return i
}

func (p partition) unite(i, j int) {
	i, j = p.root(i), p.root(j)
	p[max(i, j)] = min(i, j)
}

// classes lists the classes of the first n items, in order.
func (p partition) classes(n int) (classes [][]int) {
	numbers := make([]int, n)
	for i := range n {
		root := p.root(i)
		if root == i {
			numbers[i], classes = len(classes), append(classes, nil)
		}
		classes[numbers[root]] = append(classes[numbers[root]], i)
	}
	return classes
}

// connect unites the roots whose ancestors meet. It follows no edge that comes from a node in cut.
func (m *Model) connect(roots, cut []*node) partition {
	const isCut = -1
	p, mark := partition(upTo(len(roots))), m.newStamp()
	for _, n := range cut {
		n.mark, n.slot = mark, isCut
	}
	var todo []*node
	for i, root := range roots {
		if root.blind {
			budget.Fail(root.obstacle)
		}
		if todo = append(todo, root); i >= len(roots)-len(cut) {
			todo = append(todo, root.args...)
		}
		for len(todo) > 0 {
			m.Spend(3)
			n := todo[len(todo)-1]
			switch todo = todo[:len(todo)-1]; {
			case n.kind == constantNode:
			case n.mark != mark:
				n.mark, n.slot, todo = mark, int32(i), append(todo, n.args...)
			case n.slot != isCut:
				p.unite(i, int(n.slot))
			}
		}
	}
	return p
}

// independentGroups splits positions among nodes into groups that are mutually independent in the space.
// The law of the ancestors is a product with one factor for each node and its arguments. A given node is
// a constant in it, so its own factor ties its arguments together, but it ties none of its children.
func (s Space) independentGroups(nodes []*node) [][]int {
	key := s.key(nodes)
	groups, ok := s.m.cache.groups[key]
	if !ok {
		groups = s.m.connect(slices.Concat(nodes, s.given), s.given).classes(len(nodes))
		s.m.cache.groups[key] = groups
	}
	return groups
}

// relevant gives the positions of the given nodes that are connected to some target. The others are
// independent of these and of the targets.
func (s Space) relevant(targets []*node) (positions []int) {
	if len(s.given) == 0 {
		return nil
	}
	p := s.m.connect(slices.Concat(targets, s.given), nil)
	for i := range s.given {
		if p.root(len(targets)+i) < len(targets) {
			positions = append(positions, i)
		}
	}
	return positions
}
