package bif

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
)

// A tree is a conditional table: one row, or a choice among smaller tables by the state of a parent.
// Equal parts of one table are the same pointer.
type tree struct {
	id     int
	row    []decimal
	parent *node
	arms   []arm // at least two
}

type arm struct {
	states []int
	then   *tree
}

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

// A filler puts the rows of one node in order, with the last parent's state varying fastest.
type filler struct {
	*reader
	node     *node
	leaves   []*tree
	givenBy  []*row
	fallback *row
	warned   bool
}

func (f *filler) add(w *row) {
	n, written := f.node, w.numbers.row
	switch want := len(n.states) * len(f.leaves); {
	case w.kind == wholeTable && len(written) != want && len(n.parents) > 0:
		f.fail(w.at, "this table has %s, but needs %d: %s of %s for each of %s of its parents",
			phrase.Plural(len(written), "probability"), want, phrase.Plural(len(n.states), "state"), n.name, phrase.Plural(len(f.leaves), "combination"))
	case w.kind == wholeTable && len(written) == want:
		entries := make([]decimal, len(n.states))
		for i := range f.leaves {
			for state := range entries {
				entries[state] = written[state*len(f.leaves)+i]
			}
			f.set(i, w, f.leaf(entries))
		}
	case len(written) != len(n.states):
		f.fail(w.at, "this row has %s, but %s has %s", phrase.Plural(len(written), "probability"), n.name, phrase.Plural(len(n.states), "state"))
	case w.kind == labelledRow:
		f.set(f.position(w), w, w.numbers)
	case f.fallback != nil:
		f.fail(w.at, "%s has a default row already, on line %d", n.name, f.line(f.fallback.at))
	default:
		f.fallback = w
	}
}

func (f *filler) position(w *row) (position int) {
	labels := w.labels.items(len(f.node.parents))
	if len(labels) != len(f.node.parents) {
		f.fail(w.at, "this row names %s, but %s has %s", phrase.Plural(len(labels), "state"), f.node.name, phrase.Plural(len(f.node.parents), "parent"))
	}
	for i, parent := range f.node.parents {
		state, ok := parent.numbers[labels[i].text]
		if !ok {
			f.fail(labels[i], "%s has no state %s; its states are %s", parent.name, labels[i], phrase.Choices(parent.states, labels[i].text, phrase.Quote, "and"))
		}
		position = position*len(parent.states) + state
	}
	return position
}

// describe names the row at a position.
func (f *filler) describe(position int) string {
	if len(f.node.parents) == 0 {
		return "the row of " + f.node.name.String()
	}
	labels := make([]string, len(f.node.parents))
	for i, parent := range slices.Backward(f.node.parents) {
		labels[i], position = phrase.Brief(parent.states[position%len(parent.states)]), position/len(parent.states)
	}
	return fmt.Sprintf("the row of %s for (%s)", f.node.name, strings.Join(labels, ", "))
}

func (f *filler) set(position int, w *row, leaf *tree) {
	if first := f.givenBy[position]; first != nil {
		f.fail(w.at, "%s is already given, on line %d", f.describe(position), f.line(first.at))
	}
	f.checkSum(position, w, leaf.row)
	f.leaves[position], f.givenBy[position] = leaf, w
}

// checkSum warns of the first row of a table that is far from summing to 1.
func (f *filler) checkSum(position int, w *row, entries []decimal) {
	const tolerance = 1e-3 + 1e-8
	if !slices.ContainsFunc(entries, func(d decimal) bool { return d.digits != "" }) {
		f.fail(w.at, "%s is all zeros, so it can't be scaled to sum to 1", f.describe(position))
	}
	sum := 0.0
	for _, d := range entries {
		sum += d.roughly()
	}
	if math.Abs(sum-1) <= tolerance || f.warned || f.warnings == maxWarnings {
		return
	}
	message := fmt.Sprintf("%s sums to %.6g; every row is scaled to sum to 1", f.describe(position), sum)
	if w.kind == wholeTable && len(f.leaves) > 1 {
		message += "\nA `table` gives the child's first state for every combination of the parents, then its second, and so on."
	}
	f.diagnostics = append(f.diagnostics, source.Diagnostic{Severity: source.Warning, Span: f.span(w.at), Message: message})
	f.warned, f.warnings = true, f.warnings+1
}

func (f *filler) complete() {
	for position, leaf := range f.leaves {
		switch {
		case leaf != nil:
		case f.fallback == nil:
			f.fail(f.node.given, "%s is missing; add it, or a `default` row", f.describe(position))
		default:
			f.set(position, f.fallback, f.fallback.numbers)
		}
	}
}

func (r *reader) leaf(entries []decimal) *tree {
	key := make([]byte, 0, 256)
	for _, d := range entries {
		key = append(binary.LittleEndian.AppendUint16(append(key, d.digits...), uint16(d.exponent)), 0)
	}
	t := r.rows[string(key)]
	if t == nil {
		r.trees++
		t = &tree{id: r.trees, row: slices.Clone(entries)}
		r.rows[string(key)] = t
	}
	return t
}

// grow gives the tree for some rows. States that lead to the same rows share an arm, and the arm with the
// most states comes last, where it needs no test.
func (r *reader) grow(parents []*node, leaves []*tree, known map[string]*tree) *tree {
	if len(parents) == 0 {
		return leaves[0]
	}
	t, size := &tree{parent: parents[0]}, len(leaves)/len(parents[0].states)
	key, armOf := []byte{byte(len(parents))}, map[*tree]int{}
	for state := range t.parent.states {
		then := r.grow(parents[1:], leaves[state*size:(state+1)*size], known)
		i, ok := armOf[then]
		if !ok {
			i, armOf[then], t.arms = len(t.arms), len(t.arms), append(t.arms, arm{then: then})
		}
		t.arms[i].states, key = append(t.arms[i].states, state), binary.AppendUvarint(key, uint64(then.id))
	}
	if len(t.arms) == 1 {
		return t.arms[0].then
	} else if twin := known[string(key)]; twin != nil {
		return twin
	}
	slices.SortStableFunc(t.arms, func(a, b arm) int { return len(a.states) - len(b.states) })
	r.trees++
	t.id, known[string(key)] = r.trees, t
	return t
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
