package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// mean derives H ⊢ E[x] == e, where e is as plain as can be found. It has means only of terms that it could not
// take apart, which exist.
func (p *prover) mean(c *facts, x term) theorem {
	x = p.reduce(x)
	if t, tried := c.means[x]; tried {
		return t
	}
	if c.means == nil {
		c.means = map[term]theorem{}
	}
	c.means[x] = none // a mean does not help to find itself
	ended := false
	defer func() {
		if !ended { // a guess that is given up has not shown that there is no way
			delete(c.means, x)
		}
	}()
	p.spend()
	c.means[x], ended = p.findMean(c, x), true
	return c.means[x]
}

// ways lists the ways to find a mean: first those that only rewrite the term, and last those that condition.
func (p *prover) ways() []func(*facts, term) theorem {
	return []func(*facts, term) theorem{
		p.calculateMean, p.substitutedMean, p.alignedMean, p.uniformMean, p.linearMean, p.sumMean,
		p.orderMean, p.extremeTotal, p.exponentMean, p.roundedMean,
		p.splitMean, p.fixedMean, p.independentMean, p.squareMean, p.productMean, p.foldMean,
		p.sourceMean, p.equatedMean, p.conditionalMean, p.combinedMean,
	}
}

func (p *prover) findMean(c *facts, x term) theorem {
	if !x.Random() {
		return p.by(kernel.Linearity, terms(x, x), c.theorem)
	}
	before := p.stuck
	if !p.prove(c, logic.Own(x)).OK() {
		return none
	}
	var telling *Stuck
	for _, way := range p.ways() {
		p.stuck = nil
		if t := way(c, x); t.OK() {
			p.stuck = before
			return t
		}
		if telling == nil {
			telling = p.stuck
		}
	}
	p.stuck = before
	if t := p.unknownMean(c, x); t.OK() {
		return t
	}
	if before == nil {
		if p.stuck = telling; telling == nil {
			p.stuck = &Stuck{Goal: logic.Integrable(x), Known: c.Hyp()}
		}
	}
	return none
}

// unknownMean leaves a mean that exists as it is, or gives the value that a hypothesis does.
func (p *prover) unknownMean(c *facts, x term) theorem {
	exists := p.finite(c, logic.Integrable(x))
	if !exists.OK() {
		exists = p.dominated(c, x)
	}
	if !exists.OK() {
		return none
	}
	value := namedValue(c, logic.Mean(x))
	if value == nil {
		value = logic.Mean(x)
	}
	return p.fact(p.with(c, exists), logic.Compare(logic.Eq(logic.Mean(x), value)))
}

// conclude derives H ⊢ E[x] == e, simplified, from equations that give it.
func (p *prover) conclude(c *facts, x, e term, equations ...theorem) theorem {
	known := p.and(append(equations, p.leaf(c, c.pure()))...)
	if !known.OK() {
		return none
	}
	for _, value := range distinct(terms(p.simplify(c, e), p.reduce(e))) {
		if t := p.costly(kernel.Algebra, terms(logic.Compare(logic.Eq(logic.Mean(x), value))), known); t.OK() {
			return t
		}
	}
	return none
}

// combine finds E[x] from the means of some terms of which x is almost surely the combination given.
func (p *prover) combine(c *facts, x term, parts []term, combination func(means []term) term) theorem {
	var proofs []theorem
	var means, values []term
	for _, part := range parts {
		if part = p.reduce(part); !part.Random() {
			means, values = append(means, part), append(values, part)
			continue
		}
		t := p.mean(c, part)
		if !t.OK() {
			return none
		}
		proofs, means, values = append(proofs, t), append(means, logic.Mean(part)), append(values, rightSide(t))
	}
	known := p.with(c, append(proofs, p.prove(c, logic.Own(x)))...)
	linear := p.costly(kernel.Linearity, terms(x, combination(means)), known.theorem)
	if len(proofs) == 0 {
		return linear
	}
	return p.conclude(c, x, combination(values), append(proofs, linear)...)
}

// viaEqual finds E[x] as the mean of an almost surely equal term.
func (p *prover) viaEqual(c *facts, x, y term) theorem {
	return p.combine(c, x, terms(y), func(means []term) term { return means[0] })
}

func (p *prover) substitutedMean(c *facts, x term) theorem {
	if _, by := p.definitions(c); len(by) > 0 {
		if y := p.reduce(logic.Replace(x, by)); !logic.Same(x, y) {
			return p.transferredMean(c, x, y)
		}
	}
	// A variable that is owned in its own right is still best seen as the fold that it equals.
	for _, equation := range p.foldEquations(c) {
		fold, name := equation.Concl().Arg(0), equation.Concl().Arg(1)
		if name.Random() && uses(x, name) && !uses(fold, name) {
			return p.viaEqual(c, x, logic.Replace(x, map[term]term{name.Key(): fold}))
		}
	}
	return none
}

// transferredMean finds E[x] as E[y], where y is x with the definitions put in.
func (p *prover) transferredMean(c *facts, x, y term) theorem {
	t := p.mean(c, y)
	if !t.OK() {
		return none
	}
	goal := logic.Compare(logic.Eq(logic.Mean(x), rightSide(t)))
	if moved := p.quietly(func() theorem { return p.transfer(p.with(c, t), goal) }); moved.OK() {
		return moved
	}
	return p.viaEqual(c, x, y)
}

// equatedMean puts, for a compound term, an almost surely equal one whose sources all have laws.
func (p *prover) equatedMean(c *facts, x term) theorem {
	laws := c.each(logic.OpLaw)
	for _, e := range c.each(logic.OpEqual) {
		sides := e.Args()
		if sides[1].IsBool(true) && sides[0].Op() == logic.OpEq {
			sides = sides[0].Args()
		}
		for i, side := range sides {
			if other := sides[1-i]; side.Random() && uses(x, side) && lawsUsed(side, laws) == nil && lawsUsed(other, laws) != nil {
				return p.viaEqual(c, x, logic.Replace(x, map[term]term{side.Key(): other}))
			}
		}
	}
	return none
}

// meanByCases finds a mean where a deterministic bool is true, and where it is false.
func (p *prover) meanByCases(c *facts, x, b term) theorem {
	cases := p.reduce(logic.Disj(logic.Fact(b), logic.Fact(logic.Not(b))))
	var contexts []*facts
	var proofs []theorem
	for _, one := range cases.Args() {
		inner := p.draw(p.facts(p.assume(logic.Conj(c.Concl(), one))), logic.Own(x))
		t := p.mean(inner, x)
		if !t.OK() {
			return none
		}
		contexts, proofs = append(contexts, inner), append(proofs, t)
	}
	value := p.reduce(logic.If(b, rightSide(proofs[0]), rightSide(proofs[1])))
	if value.Stateful() {
		return none
	}
	for i, t := range proofs {
		proofs[i] = p.costly(kernel.Algebra, terms(logic.Compare(logic.Eq(logic.Mean(x), value))), p.and(t, p.leaf(contexts[i], cases.Arg(i))))
	}
	return p.cut(p.and(c.theorem, p.fact(c, cases)), p.by(kernel.OrElim, terms(logic.Conj(c.Concl(), cases), cases), proofs...))
}

// linearMean multiplies a term out, and adds the means of its monomials.
func (p *prover) linearMean(c *facts, x term) theorem {
	poly := slices.DeleteFunc(p.expand(x), func(m monomial) bool { return p.vanishes(c, m.coefficient) })
	parts := make([]term, len(poly))
	for i, m := range poly {
		parts[i] = product(m.factors...)
	}
	if len(poly) == 1 && poly[0].coefficient == one() && logic.Same(parts[0], x) {
		return none
	}
	return p.combine(c, x, parts, func(means []term) term {
		summands := make([]term, len(poly))
		for i, m := range poly {
			summands[i] = product(m.coefficient, means[i])
		}
		return sum(summands...)
	})
}

// vanishes reports whether a coefficient has an event in it, and is 0 by what is known.
func (p *prover) vanishes(c *facts, coefficient term) bool {
	tests := false
	logic.Walk(coefficient, func(t term) bool {
		tests = tests || t.Op() == logic.OpInd
		return !tests
	})
	return tests && p.simplify(c, coefficient) == logic.Real(0, 1)
}

// productMean multiplies the means of independent factors.
func (p *prover) productMean(c *facts, x term) theorem {
	if x.Op() != logic.OpMul || productLists(x.Args()) != nil {
		return none
	}
	for _, v := range p.allViews(c) {
		clusters := p.cluster(c, v, x.Args())
		if len(clusters) < 2 {
			continue
		}
		var proofs []theorem
		var exist, values []term
		for _, k := range clusters {
			t := p.mean(c, product(k.members...))
			if !t.OK() {
				return none
			}
			proofs, values = append(proofs, t), append(values, rightSide(t))
			exist = append(exist, logic.Integrable(product(k.members...)))
		}
		known := p.with(c, proofs...)
		multiplied := p.by(kernel.IndepProd, nil, p.structurally(func() theorem { return p.separateByFrame(known, logic.Star(exist...)) }))
		if multiplied.OK() {
			regrouped := p.costly(kernel.Linearity, terms(x, multiplied.Concl().Arg(0).Arg(0)), p.with(c, multiplied, p.prove(c, logic.Own(x))).theorem)
			return p.conclude(c, x, product(values...), append(proofs, multiplied, regrouped)...)
		}
	}
	return none
}

// foldMean takes the mean of a product whose factors are independent, and whose means are stated apart from that.
func (p *prover) foldMean(c *facts, x term) theorem {
	if !isProduct(unconverted(x)) || len(c.Knowledge().Compared) == 0 {
		return none
	}
	list := realItems(unconverted(x).Arg(0))
	known := p.with(p.withQuantities(c, p.reduce(list.Rebind(logic.OpTabulate, logic.Mean(list.Body())))), p.prove(c, logic.Own(x)))
	multiplied := p.by(kernel.IndepProd, nil, p.prove(c, list.Rebind(logic.OpSepIn, logic.Integrable(list.Body()))))
	if !multiplied.OK() {
		return none
	}
	known = p.with(known, multiplied)
	known = p.with(known, p.costly(kernel.Linearity, terms(x, multiplied.Concl().Arg(0).Arg(0)), known.theorem))
	return p.settle(known, x, p.fact(known, logic.Compare(logic.Eq(logic.Mean(x), rightSide(multiplied)))))
}

// settle puts, in H ⊢ E[x] == a fold of means, the value that the context gives those means throughout their range.
func (p *prover) settle(c *facts, x term, t theorem) theorem {
	if !t.OK() || len(rightSide(t).Args()) != 1 || rightSide(t).Arg(0).Op() != logic.OpTabulate {
		return t
	}
	fold, means := rightSide(t), rightSide(t).Arg(0)
	for _, all := range c.each(logic.OpAllIn) {
		if b := all.Body(); b.Op() == logic.OpCompare && b.Arg(0).Op() == logic.OpEq && logic.Same(all.Rebind(logic.OpTabulate, b.Arg(0).Arg(0)), means) {
			value := fold.With(all.Rebind(logic.OpTabulate, b.Arg(0).Arg(1)))
			if settled := p.conclude(c, x, value, t, p.leaf(c, all)); settled.OK() {
				return settled
			}
		}
	}
	return t
}
