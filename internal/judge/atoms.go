package judge

import (
	"errors"

	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/logic"
)

// almostSure judges an equality or a fact, which says that b is true.
func (at place) almostSure(p logic.Prop, b *logic.Term) verdict {
	switch sure, err := at.space.Surely(b); {
	case err != nil:
		return unknown(err)
	case sure:
		return holds(footprint{faint: random(p.Args())})
	case b.Random():
		return at.fails(Witness{Kind: NotAlmostSure, Prop: p})
	}
	return at.fails(Witness{Kind: FalseBool, Prop: p})
}

func (at place) law(p logic.Prop) verdict {
	x := p.Arg(0)
	found, err := at.space.Difference(x, p.Arg(1))
	switch {
	case err != nil:
		return verdict{needs: []footprint{owning(x)}, err: err}
	case found == nil:
		return holds(owning(x))
	}
	return at.fails(Witness{Kind: LawDiffers, Prop: p, Mismatch: found})
}

func (at place) integrable(p logic.Prop) verdict {
	if err := at.space.Integrable(p.Arg(0)); err != nil {
		return verdict{needs: []footprint{owning(p.Arg(0))}, err: err}
	}
	return holds(owning(p.Arg(0)))
}

func (at place) compare(p logic.Prop) verdict {
	b := p.Arg(0)
	value, err := Value(at.space, b)
	switch impossible, ok := errors.AsType[*exact.EvidenceError](err); {
	case ok:
		return at.fails(Witness{Kind: ImpossibleEvidence, Prop: p, Term: impossible.Evidence})
	case err != nil:
		return unknown(err)
	case value.IsBool(false):
		return at.fails(Witness{Kind: FalseBool, Prop: p})
	case !value.IsBool(true):
		return undecided("a comparison does not come to true or false")
	}
	// A quantity in a comprehension may have no instance, so only those outside are surely needed.
	var needed []*logic.Term
	for _, q := range Quantities(b) {
		needed = append(needed, q.Args()...)
	}
	return verdict{truth: True, ways: []footprint{mentions(b)}, needs: []footprint{owning(needed...)}}
}

// Quantities lists the means and variances in b that are not in a comprehension.
func Quantities(b *logic.Term) []*logic.Term {
	return logic.Find(b, func(t *logic.Term) bool { return t.Op().IsQuantity() },
		func(t *logic.Term) bool { return t.Stateful() && t.Op() != logic.OpTabulate })
}

// Value gives the closed value of an expression that is not random, and may hold quantities.
func Value(space exact.Space, t *logic.Term) (_ *logic.Term, err error) {
	if t.Stateful() {
		if t, err = space.Quantity(t); err != nil {
			return nil, err
		}
	}
	return space.Value(t)
}
