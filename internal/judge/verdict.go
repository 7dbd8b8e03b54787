package judge

import (
	"iter"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A verdict is a truth value, with what `**` needs to know of the spaces in which the proposition holds.
type verdict struct {
	truth Truth
	// ways, if it is True, are footprints each of which is sufficient: the proposition holds in any space
	// that owns it and gives it the model's law.
	ways []footprint
	// needs, unless it is False, are footprints one of which is necessary: a space within the model's in
	// which the proposition holds owns the terms of one of them. There is at least one.
	needs   []footprint
	witness func() *Witness
	err     error
}

type verdicts = iter.Seq[verdict]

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

func nothing() []footprint { return make([]footprint, 1) }

// holds is the verdict on a proposition whose footprint is both sufficient and necessary.
func holds(f footprint) verdict {
	return verdict{truth: True, ways: []footprint{f}, needs: []footprint{{terms: f.terms}}}
}

func unknown(err error) verdict { return verdict{needs: nothing(), err: err} }

func undecided(p logic.Prop, reason string) verdict { return unknown(&UndecidedError{p, reason}) }

// fails is the verdict False. Only a witness that is reported is completed, by detail.
func (at place) fails(kind Kind, p logic.Prop, detail func(*Witness)) verdict {
	return verdict{truth: False, witness: func() *Witness {
		w := &Witness{Kind: kind, Prop: p}
		for s := at.scope; s != nil; s = s.outer {
			w.Scope = append(w.Scope, s.Binding)
		}
		slices.Reverse(w.Scope)
		detail(w)
		return w
	}}
}

// everywhere reports whether the proposition holds in every space.
func (v verdict) everywhere() bool {
	return v.truth == True && slices.ContainsFunc(v.ways, footprint.empty)
}

// alsoOwning adds to each sufficient footprint.
func (v verdict) alsoOwning(f footprint) verdict {
	v.ways = unions([]footprint{{slices.Clone(f.terms), slices.Clone(f.faint)}}, v.ways)
	return v
}

// doubted withdraws a verdict that rests on only some of the cases.
func (v verdict) doubted(p logic.Prop, reason string) verdict {
	if v.truth == Unknown {
		return v
	}
	return verdict{needs: v.needs, err: &UndecidedError{p, reason}}
}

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
