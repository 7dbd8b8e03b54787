package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// mean derives H ⊢ E[x] == e, where e is as plain as can be found. It has means only of terms that it could not
// take apart, which exist.
func (p *prover) mean(c *facts, x term) theorem {
	x = reduce(x)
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

// meanWays lists the ways to find a mean: first those that only rewrite the term, and last those that condition.
func (p *prover) meanWays() []func(*facts, term) theorem {
	return []func(*facts, term) theorem{
		p.calculateMean, p.substitutedMean, p.alignedMean, p.uniformMean, p.linearMean, p.sumMean,
		p.orderMean, p.countMean, p.exponentMean, p.roundedMean,
		p.elementMean, p.fixedMean, p.independentMean, p.squareMean, p.productMean, p.foldMean,
		p.sourceMean, p.equatedMean, p.conditionalMean, p.combinedMean,
	}
}

// findMean tries each way. If none works, the first place where one was stuck is the one to tell.
func (p *prover) findMean(c *facts, x term) theorem {
	if !x.Random() {
		return p.by(kernel.Linearity, terms(x, x), c.theorem)
	}
	before := p.stuck
	if !p.prove(c, logic.Own(x)).OK() {
		return none
	}
	var telling *Stuck
	for _, way := range p.meanWays() {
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
		if t := p.nullEvent(c, x); t.OK() {
			return t
		}
		value = logic.Mean(x)
	}
	return p.fact(p.with(c, exists), meanIs(x, value))
}

// nullEvent derives H ⊢ E[x] == 0, for the indicator of an event that the almost-sure facts rule out.
func (p *prover) nullEvent(c *facts, x term) theorem {
	if !isIndicator(x) || !slices.ContainsFunc(randomVars(x), logic.And(c.Knowledge().Almost...).Mentions) {
		return none
	}
	return p.costly(kernel.Linearity, terms(x, zero), p.with(c, p.try(c, logic.Own(x))).theorem)
}

// rightSide gives e from H ⊢ E[X] == e, and nil from the zero Theorem.
func rightSide(t theorem) term {
	if !t.OK() {
		return nil
	}
	return t.Concl().Arg(0).Arg(1)
}

// concludeMean derives H ⊢ E[x] == e, simplified, from equations that give it.
func (p *prover) concludeMean(c *facts, x, e term, equations ...theorem) theorem {
	known := p.and(append(equations, p.allPure(c))...)
	if !known.OK() {
		return none
	}
	for _, value := range logic.Distinct(terms(p.simplify(c, e), reduce(e))) {
		if t := p.costly(kernel.Algebra, terms(meanIs(x, value)), known); t.OK() {
			return t
		}
	}
	return none
}

// restateMean gives H ⊢ E[x] == e, simplified, from H ⊢ E[y] == e, where the pure facts make x and y equal.
func (p *prover) restateMean(c *facts, x term, t theorem) theorem {
	if !t.OK() {
		return none
	}
	mean := t.Concl().Arg(0).Arg(0)
	if logic.Same(mean.Arg(0), x) {
		return p.concludeMean(c, x, rightSide(t), t)
	}
	known := p.and(t, p.prove(c, logic.Own(x)), p.allPure(c))
	return p.concludeMean(c, x, rightSide(t), t, p.costly(kernel.Linearity, terms(x, mean), known))
}

// sameMean is restateMean where it takes the whole context to show x and y almost surely equal.
func (p *prover) sameMean(c *facts, x term, t theorem) theorem {
	if !t.OK() {
		return none
	}
	linear := p.costly(kernel.Linearity, terms(x, t.Concl().Arg(0).Arg(0)), p.with(c, t, p.prove(c, logic.Own(x))).theorem)
	return p.concludeMean(c, x, rightSide(t), t, linear)
}

// combine finds E[x] from the means of some terms of which x is almost surely the combination given.
func (p *prover) combine(c *facts, x term, parts []term, combination func(means []term) term) theorem {
	var proofs []theorem
	var means, values []term
	for _, part := range parts {
		if part = reduce(part); !part.Random() {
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
	return p.concludeMean(c, x, combination(values), append(proofs, linear)...)
}

// viaEqual finds E[x] as the mean of an almost surely equal term.
func (p *prover) viaEqual(c *facts, x, y term) theorem {
	return p.combine(c, x, terms(y), func(means []term) term { return means[0] })
}

// meanByCases finds a mean where a deterministic bool is true, and where it is false.
func (p *prover) meanByCases(c *facts, x, b term) theorem {
	cases := reduce(eitherWay(b))
	var contexts []*facts
	var proofs []theorem
	for _, each := range cases.Args() {
		inner := p.draw(p.assuming(logic.Conj(c.Concl(), each)), logic.Own(x))
		t := p.mean(inner, x)
		if !t.OK() {
			return none
		}
		contexts, proofs = append(contexts, inner), append(proofs, t)
	}
	value := reduce(logic.If(b, rightSide(proofs[0]), rightSide(proofs[1])))
	if value.Stateful() {
		return none
	}
	for i, t := range proofs {
		proofs[i] = p.costly(kernel.Algebra, terms(meanIs(x, value)), p.and(t, p.leaf(contexts[i], cases.Arg(i))))
	}
	return p.cut(p.and(c.theorem, p.fact(c, cases)), p.by(kernel.OrElim, terms(logic.Conj(c.Concl(), cases), cases), proofs...))
}
