package bif

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/phrase"
)

func (r *reader) find(name word) *node {
	n := r.byName[name.text]
	if n == nil {
		names := make([]string, len(r.network.nodes))
		for i, n := range r.network.nodes {
			names[i] = n.name.text
		}
		r.fail(name, "no variable %s is declared; the variables are %s", name, phrase.Choices(names, name.text, phrase.Quote, "and"))
	}
	return n
}

// resolve gives a node the parents and the table of its block.
func (r *reader) resolve(b block) {
	n := r.find(b.child)
	if n.table != nil {
		r.fail(b.child, "%s has its probabilities already, on line %d", b.child, r.line(n.given))
	}
	n.given = b.child
	size := len(n.states)
	for _, name := range b.parents {
		parent := r.find(name)
		if slices.Contains(n.parents, parent) {
			r.fail(name, "%s is listed twice as a parent of %s", name, b.child)
		} else if len(n.parents) == MaxParents {
			r.fail(name, "this passes the limit of %d parents", MaxParents)
		}
		n.parents, size = append(n.parents, parent), min(size*len(parent.states), MaxEntries+1)
	}
	if r.entries += size; r.entries > MaxEntries {
		r.tooLarge(b.child)
	}
	f := filler{reader: r, node: n, leaves: make([]*tree, size/len(n.states))}
	f.givenBy = make([]*row, len(f.leaves))
	for i := range b.rows {
		f.add(&b.rows[i])
	}
	f.complete()
	n.table = r.grow(n.parents, f.leaves, map[string]*tree{})
}

// sort puts each node after its parents, and otherwise keeps the order of the file.
func (r *reader) sort() {
	const placed = -1
	depths := make(map[*node]int, len(r.network.nodes)) // from 1, on the path
	var path []*node
	var place func(n *node)
	place = func(n *node) {
		switch depth := depths[n]; {
		case depth == placed:
			return
		case depth > 0:
			r.fail(n.given, "the network has a cycle: %s", phrase.Cycle(path[depth-1:], "depends on", func(n *node) string { return n.name.text }))
		case n.table == nil:
			r.fail(n.name, "%s has no `probability` block", n.name)
		}
		path = append(path, n)
		depths[n] = len(path)
		for _, parent := range n.parents {
			place(parent)
		}
		path, depths[n], r.network.order = path[:len(path)-1], placed, append(r.network.order, n)
	}
	for _, n := range r.network.nodes {
		place(n)
	}
}
