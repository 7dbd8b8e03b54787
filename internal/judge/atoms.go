package judge

import (
	"math/big"

	"github.com/lilac-logic/lilac/internal/logic"
)

// almostSure judges an equality or a fact, which says that b is true.
func (at place) almostSure(p logic.Prop, b *logic.Term) verdict {
	switch sure, err := at.space.Surely(b); {
	case err != nil:
		return unknown(err)
	case sure:
		return holds(footprint{faint: random(p.Args())})
	}
	if p.Op() == logic.OpEqual && p.Arg(1).IsBool(true) {
		b = p.Arg(0)
	}
	if !b.Random() {
		return at.fails(FalseFact, p, func(w *Witness) { w.Sides = at.sides(b) })
	}
	return at.fails(NotAlmostSure, p, func(w *Witness) {
		w.Event = b
		w.Got, w.Gap = at.probability(b)
		w.Outcome, w.Chance = at.firstOutcome(variablesIn(b), logic.Not(b))
	})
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
	return at.fails(LawDiffers, p, func(w *Witness) {
		if w.Gap = found.Gap; w.Gap == nil {
			w.Outcome, w.Got, w.Want = entries(found.Terms, found.Values), found.Got, found.Want[0]
		}
	})
}

func (at place) integrable(p logic.Prop) verdict {
	if err := at.space.Integrable(p.Arg(0)); err != nil {
		return verdict{needs: []footprint{owning(p.Arg(0))}, err: err}
	}
	return holds(owning(p.Arg(0)))
}

func (at place) compare(p logic.Prop) verdict {
	b := p.Arg(0)
	value, err := at.value(b)
	if event, ok := impossibleEvidence(err); ok {
		return at.fails(ImpossibleEvidence, p, func(w *Witness) { w.Event, w.Got = event, new(big.Rat) })
	} else if err != nil {
		return unknown(err)
	}
	if !value.IsBool(true) {
		return at.fails(FalseComparison, p, func(w *Witness) { w.Sides, w.Quantities = at.sides(b), at.values(quantities(b)) })
	}
	// A quantity in a comprehension may have no instance, so only those outside are surely needed.
	var needed []*logic.Term
	for _, q := range quantities(b) {
		needed = append(needed, q.Args()...)
	}
	return verdict{truth: True, ways: []footprint{mentions(b)}, needs: []footprint{owning(needed...)}}
}

// quantities lists those that are not in a comprehension.
func quantities(b *logic.Term) (found []*logic.Term) {
	logic.Walk(b, func(t *logic.Term) bool {
		if t.Op() == logic.OpExpect || t.Op() == logic.OpVariance {
			found = append(found, t)
			return false
		}
		return t.Stateful() && t.Op() != logic.OpTabulate
	})
	return found
}

// value gives the closed value of an expression that is not random, and may hold quantities.
func (at place) value(t *logic.Term) (_ *logic.Term, err error) {
	if t.Stateful() {
		if t, err = at.space.Quantity(t); err != nil {
			return nil, err
		}
	}
	return at.space.Value(t)
}

func (at place) pin(p logic.Prop) verdict {
	x := p.Arg(0)
	outcomes, err := at.space.Distribution(x)
	if err != nil {
		if value, err := at.space.Value(x); err == nil { // an irrational constant
			return at.judge(p.Open(value)).alsoOwning(footprint{faint: random([]*logic.Term{x})})
		}
		return unknown(err)
	}
	if len(outcomes) > 1 {
		return at.notConstant(p, x, outcomes[0])
	}
	return at.judge(p.Open(logic.Const(outcomes[0].Value, x.Type()))).alsoOwning(footprint{faint: random([]*logic.Term{x})})
}
