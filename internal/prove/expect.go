package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// expect proves a comparison: it works each quantity out as far as it can, and leaves the rest to arithmetic.
func (p *prover) expect(c *facts, goal prop) theorem {
	b := goal.Arg(0)
	worked := p.withQuantities(c, b)
	if !worked.Knowledge().Exist(b) {
		return none
	}
	p.stuck = nil
	if t := p.fact(worked, goal); t.OK() || p.guessing && len(c.Knowledge().Compared) == 0 || p.determinate(c, b) {
		return t
	}
	return p.quietly(func() theorem { return p.fact(p.withMeans(c, b), goal) })
}

// determinate reports that b has a truth value that no hypothesis about means, and no sign, can add to.
func (p *prover) determinate(c *facts, b term) bool {
	return len(c.Knowledge().Compared) == 0 && p.valueOf(c, b) != nil
}

// withMeans adds what can be said of the quantities in b and in the hypotheses, signs included.
func (p *prover) withMeans(c *facts, b term) *facts {
	defer func(before *Stuck) { p.stuck = before }(p.stuck)
	c = p.withQuantities(c, logic.Tuple(append(terms(b), c.Knowledge().Compared...)...))
	return p.with(c, p.signs(c)...)
}

// quantitiesIn lists the quantities in t, and the comprehensions of quantities over ranges that are not constant.
func quantitiesIn(t term) (found []term) {
	logic.Walk(t, func(t term) bool {
		leaf := t.Op() == logic.OpExpect || t.Op() == logic.OpVariance || t.Op() == logic.OpTabulate
		if leaf && t.Stateful() {
			found = append(found, t)
		}
		return t.Stateful() && !leaf
	})
	return found
}

// withQuantities adds an equation for each quantity in t that can be shown to exist.
func (p *prover) withQuantities(c *facts, t term) *facts {
	var found []theorem
	for _, q := range quantitiesIn(t) {
		found = append(found, p.quantity(c, q))
	}
	return p.with(c, found...)
}

func (p *prover) quantity(c *facts, q term) theorem {
	if q.Op() == logic.OpTabulate {
		return p.throughout(c, q)
	}
	value, proviso := kernel.InMeans(q)
	if value == nil {
		return p.mean(c, q.Arg(0))
	}
	if c.Knowledge().Exist(q) {
		defined := p.by(kernel.Moments, terms(q), c.theorem)
		return p.withQuantities(p.with(c, defined), p.reduce(value)).theorem
	}
	worked := p.owning(p.withQuantities(c, p.reduce(value)), q.Arg(0))
	if worked == nil {
		return none
	}
	defined := p.costly(kernel.Moments, terms(q), worked.theorem)
	if !defined.OK() && worked.Knowledge().Exist(p.reduce(value)) {
		worked = p.with(worked, p.prove(worked, logic.Compare(proviso)))
		defined = p.costly(kernel.Moments, terms(q), worked.theorem)
	}
	return p.and(worked.theorem, defined)
}

// throughout derives H ⊢ forall i in the range of a comprehension :: an equation for each quantity in it.
func (p *prover) throughout(c *facts, list term) theorem {
	i := list.Fresh(fresh(c.Concl(), list))
	item := p.reduce(list.Open(i))
	inner := p.draw(p.facts(p.assume(logic.Conj(c.Concl(), kernel.InRange(list, i)))), logic.Compare(logic.Eq(item, item)))
	var equations []theorem
	for _, q := range quantitiesIn(item) {
		if q.Op() == logic.OpExpect && q.Arg(1).IsBool(true) {
			equations = append(equations, p.mean(inner, q.Arg(0)))
		} else if value := p.valueOf(inner, q); value != nil {
			equations = append(equations, p.prove(inner, logic.Compare(logic.Eq(q, value))))
		}
	}
	if len(equations) == 0 {
		return none
	}
	return p.cut(c.theorem, p.generalize(list, i, p.and(equations...)))
}

// generalize derives K ⊢ forall i in the range :: P from K /\ i is in the range ⊢ P.
func (p *prover) generalize(ranged, i term, t theorem) theorem {
	if !t.OK() {
		return none
	}
	fold := p.by(kernel.Fold, terms(logic.Ranged(logic.OpAllIn, i, ranged.Arg(0), ranged.Arg(1), t.Concl())))
	if !fold.OK() {
		return none
	}
	return p.cut(p.by(kernel.ForallIntro, terms(fold.Hyp(), i), p.by(kernel.ImpliesIntro, nil, t)), fold)
}

// valueOf works an expression with quantities out to one without, or gives nil.
func (p *prover) valueOf(c *facts, e term) term {
	defer func(before *Stuck) { p.stuck = before }(p.stuck)
	by := map[term]term{}
	for _, q := range quantitiesIn(e) {
		if inMeans, _ := kernel.InMeans(q); inMeans != nil {
			by[q.Key()] = p.valueOf(c, p.reduce(inMeans))
		} else if q.Op() == logic.OpExpect {
			by[q.Key()] = rightSide(p.mean(c, q.Arg(0)))
		}
		if by[q.Key()] == nil || by[q.Key()].Stateful() {
			return nil
		}
	}
	return p.simplify(c, logic.Replace(e, by))
}

// rightSide gives e from H ⊢ E[X] == e, and nil from the zero Theorem.
func rightSide(t theorem) term {
	if !t.OK() {
		return nil
	}
	return t.Concl().Arg(0).Arg(1)
}

func (p *prover) simplify(c *facts, e term) term {
	e = p.reduce(e)
	if len(e.Args()) == 0 {
		return e
	}
	p.spend()
	k := c.Knowledge()
	simple, err := algebra.Simplify(p.ctx, filter(k.Sure, func(b term) bool { return !b.Random() }), e)
	if err != nil || simple.Random() && !e.Random() {
		return e
	}
	return p.reduce(simple)
}

// signs derives what the signs of terms say of the means that remain unknown: that no cell of their events has
// a negative probability, that no square has a negative mean, and that bounds on a term bound its mean.
func (p *prover) signs(c *facts) (found []theorem) {
	var events, atLeastZero []term
	for _, q := range quantitiesIn(logic.Tuple(c.Knowledge().Compared...)) {
		if q.Op() != logic.OpExpect || !q.Arg(1).IsBool(true) {
			continue
		}
		x := q.Arg(0)
		for _, m := range p.expand(x) {
			events = append(events, filter(m.factors, isIndicator)...)
		}
		if !kernel.FinitelyValued(x) {
			atLeastZero = append(atLeastZero, x)
		}
	}
	for _, b := range p.withSupports(c).Knowledge().Almost {
		atLeastZero = append(atLeastZero, slacks(b)...)
	}
	plain := func(x term) bool { return len(subterms(x, isExtreme)) == 0 }
	for _, x := range distinct(append(filter(atLeastZero, plain), cells(distinct(filter(events, plain)))...)) {
		if mean := p.mean(c, x); mean.OK() {
			found = append(found, mean, p.costly(kernel.Positivity, terms(x), p.with(p.withSupports(c), mean).theorem))
		}
	}
	return append(found, p.variances(c)...)
}

// slacks gives the difference of the two sides of each inequality or equation in a conjunction.
func slacks(b term) (found []term) {
	logic.Walk(b, func(t term) bool {
		if op := t.Op(); (op == logic.OpLe || op == logic.OpLt || op == logic.OpEq) && t.Arg(0).Type().IsNumber() {
			found = append(found, logic.AsReal(logic.App(logic.OpSub, t.Arg(1), t.Arg(0))))
			if op == logic.OpEq {
				found = append(found, logic.AsReal(logic.App(logic.OpSub, t.Arg(0), t.Arg(1))))
			}
		}
		return t.Op() == logic.OpAnd
	})
	return found
}

// cells lists the indicators of the ways that a few events can happen or not, and their negations, which are
// at least 0 too where a cell is impossible. Of many events it lists each alone.
func cells(indicators []term) (found []term) {
	const few = 4
	if len(indicators) > few {
		for _, x := range indicators {
			found = append(found, x, logic.App(logic.OpSub, one(), x))
		}
		return found
	}
	for choice := 0; choice < 1<<len(indicators) && len(indicators) > 0; choice++ {
		factors := slices.Clone(indicators)
		for i, x := range indicators {
			if choice>>i&1 == 0 {
				factors[i] = logic.App(logic.OpSub, one(), x)
			}
		}
		found = append(found, product(factors...), logic.App(logic.OpNeg, product(factors...)))
	}
	return found
}

// variances derives H ⊢ 0 <= Var[X] for each known variance, as the mean of (X - m)^2 where m names E[X].
func (p *prover) variances(c *facts) (found []theorem) {
	for _, q := range quantitiesIn(logic.Tuple(c.Knowledge().Compared...)) {
		if q.Op() != logic.OpVariance {
			continue
		}
		x := q.Arg(0)
		both := p.and(c.theorem, p.by(kernel.NameValue, terms(p.reduce(logic.Mean(x))), c.theorem))
		if !both.OK() {
			continue
		}
		h, some := both.Concl(), both.Concl().Arg(1)
		m := some.Fresh(fresh(h))
		named := p.facts(p.assume(kernel.Plug(h, some, some.Open(m))))
		square := product(logic.App(logic.OpSub, x, m), logic.App(logic.OpSub, x, m))
		named = p.with(named, p.mean(named, square))
		named = p.with(named, p.costly(kernel.Positivity, terms(square), named.theorem))
		positive := p.fact(named, logic.Compare(logic.Le(logic.Real(0, 1), q)))
		found = append(found, p.cut(both, p.by(kernel.ExistsElim, terms(h, some, m), positive)))
	}
	return found
}
