package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// signs derives what the signs of terms say of the means that remain unknown: that no cell of their events has
// a negative probability, that no square has a negative mean, and that bounds on a term bound its mean.
func (p *prover) signs(c *facts) (found []theorem) {
	var events, atLeastZero []term
	for _, q := range c.quantities() {
		if !isMean(q) {
			continue
		}
		x := q.Arg(0)
		for _, m := range expand(x) {
			events = append(events, filter(m.factors, isIndicator)...)
		}
		if !kernel.FinitelyValued(x) {
			atLeastZero = append(atLeastZero, x)
		}
	}
	for _, b := range p.withSupports(c).Knowledge().Almost {
		atLeastZero = append(atLeastZero, slacks(b)...)
	}
	plain := func(x term) bool { return !hasSubterm(x, isExtreme) }
	for _, x := range logic.Distinct(append(filter(atLeastZero, plain), cells(logic.Distinct(filter(events, plain)))...)) {
		if mean := p.mean(c, x); mean.OK() {
			found = append(found, mean, p.costly(kernel.Positivity, terms(x), p.with(p.withSupports(c), mean).theorem))
		}
	}
	return append(found, p.variances(c)...)
}

// slacks gives the difference of the two sides of each inequality or equation in a conjunction.
func slacks(b term) (found []term) {
	for _, t := range conjunctsOf(b) {
		if t.Op().IsComparison() && t.Arg(0).Type().IsNumber() {
			found = append(found, logic.AsReal(minus(t.Arg(1), t.Arg(0))))
			if t.Op() == logic.OpEq {
				found = append(found, logic.AsReal(minus(t.Arg(0), t.Arg(1))))
			}
		}
	}
	return found
}

// cells lists the indicators of the ways that a few events can happen or not, and their negations, which are
// at least 0 too where a cell is impossible. Of many events it lists each alone.
func cells(indicators []term) (found []term) {
	const few = 4
	if len(indicators) > few {
		for _, x := range indicators {
			found = append(found, x, minus(one, x))
		}
		return found
	}
	for choice := 0; choice < 1<<len(indicators) && len(indicators) > 0; choice++ {
		factors := slices.Clone(indicators)
		for i, x := range indicators {
			if choice>>i&1 == 0 {
				factors[i] = minus(one, x)
			}
		}
		found = append(found, product(factors...), logic.App(logic.OpNeg, product(factors...)))
	}
	return found
}

// variances derives H ⊢ 0 <= Var[X] for each known variance, as the mean of (X - m)^2 where m names E[X].
func (p *prover) variances(c *facts) (found []theorem) {
	for _, q := range c.quantities() {
		if q.Op() != logic.OpVariance {
			continue
		}
		x := q.Arg(0)
		both := p.and(c.theorem, p.by(kernel.NameValue, terms(reduce(logic.Mean(x))), c.theorem))
		if !both.OK() {
			continue
		}
		h, some := both.Concl(), both.Concl().Arg(1)
		m := some.Fresh(logic.FreshSerial(h))
		named := p.assuming(kernel.Plug(h, some, some.Open(m)))
		square := product(minus(x, m), minus(x, m))
		named = p.with(named, p.mean(named, square))
		named = p.with(named, p.costly(kernel.Positivity, terms(square), named.theorem))
		positive := p.fact(named, logic.Compare(logic.Le(zero, q)))
		found = append(found, p.cut(both, p.by(kernel.ExistsElim, terms(h, some, m), positive)))
	}
	return found
}
