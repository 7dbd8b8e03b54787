package judge

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A footprint is a set of random terms.
type footprint struct {
	terms []*logic.Term
	// faint are terms of which only events of probability 0 or 1 must be owned. Such events are
	// independent of everything, but that they are so depends on the condition.
	faint []*logic.Term
}

// mostFootprints bounds the alternatives in a verdict.
const mostFootprints = 64

func random(terms []*logic.Term) []*logic.Term {
	return slices.DeleteFunc(slices.Clone(terms), func(t *logic.Term) bool { return !t.Random() })
}

func owning(terms ...*logic.Term) footprint { return footprint{terms: random(terms)} }

func (f footprint) empty() bool { return len(f.terms) == 0 && len(f.faint) == 0 }

// whole owns the faint terms too.
func (f footprint) whole() footprint { return footprint{terms: slices.Concat(f.terms, f.faint)} }

// unions gives the union of each of fs with each of gs. It may reuse the memory of fs.
func unions(fs, gs []footprint) []footprint {
	if len(gs) == 1 {
		for i, f := range fs {
			fs[i] = footprint{append(f.terms, gs[0].terms...), append(f.faint, gs[0].faint...)}
		}
		return fs
	}
	var all []footprint
	for _, f := range fs {
		for _, g := range gs {
			all = append(all, footprint{slices.Concat(f.terms, g.terms), slices.Concat(f.faint, g.faint)})
		}
	}
	return all
}

// nothing is the one footprint that is empty.
func nothing() []footprint { return make([]footprint, 1) }

// mentions gives the largest random expressions in t that do not depend on its binders. Every random
// expression in an instance of t is a function of them, or of them and the results of its runs.
func mentions(t *logic.Term) footprint {
	var f footprint
	logic.Walk(t, func(t *logic.Term) bool {
		if !t.Type().IsData() || t.Loose() || t.Stateful() {
			return t.Serial() >= 0
		}
		if t.Random() {
			f.terms = append(f.terms, t)
		}
		return false
	})
	return f
}

// term gives one term that owns just what the footprint's terms do.
func (f footprint) term() *logic.Term {
	return logic.Group(logic.Distinct(f.terms))
}
