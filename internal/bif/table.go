package bif

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
)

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
