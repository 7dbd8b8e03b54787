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
	c.means[x] = none
	p.spend()
	c.means[x] = p.findMean(c, x)
	return c.means[x]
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
	for _, way := range []func(*facts, term) theorem{p.calculateMean, p.substitutedMean, p.linearMean, p.productMean, p.foldMean, p.sourceMean, p.conditionalMean, p.combinedMean} {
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

// linearMean multiplies a term out, and adds the means of its monomials.
func (p *prover) linearMean(c *facts, x term) theorem {
	poly := p.expand(x)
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

// productMean multiplies the means of independent factors.
func (p *prover) productMean(c *facts, x term) theorem {
	if x.Op() != logic.OpMul {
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

// foldMean takes the mean of a sum, or of a product of independent factors, over a range that is not constant.
func (p *prover) foldMean(c *facts, x term) theorem {
	fold := x
	for fold.Op() == logic.OpToReal || fold.Op() == logic.OpInd {
		fold = fold.Arg(0)
	}
	if !slices.Contains([]logic.Op{logic.OpSum, logic.OpCount, logic.OpProd, logic.OpAll}, fold.Op()) {
		return none
	}
	list, i := fold.Arg(0), logic.Var("i", fresh(c.Concl(), x), logic.IntType, false)
	if list.Op() != logic.OpTabulate {
		length := p.lengthOf(c, list)
		if length == nil {
			return none
		}
		list = logic.Tabulate(i, logic.Int(1), length, logic.App(logic.OpIndex, list, i))
	}
	if list.Arg(0).Random() || list.Arg(1).Random() {
		return none
	}
	item := list.Open(i)
	if item.Type() == logic.BoolType {
		item = logic.Indicator(item)
	}
	over := func(op logic.Op, body term) term {
		return p.reduce(logic.Ranged(op, i, list.Arg(0), list.Arg(1), body))
	}
	means := over(logic.OpTabulate, logic.Mean(asReal(item)))
	known := p.with(p.withQuantities(c, means), p.prove(c, logic.Own(x)))
	if fold.Op() == logic.OpSum || fold.Op() == logic.OpCount {
		return p.settle(known, x, p.costly(kernel.Linearity, terms(x, logic.App(logic.OpSum, means)), known.theorem))
	}
	multiplied := p.by(kernel.IndepProd, nil, p.prove(c, over(logic.OpSepIn, logic.Integrable(asReal(item)))))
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

// sourceMean integrates out the latest source of a term, under a condition that fixes the rest.
func (p *prover) sourceMean(c *facts, x term) theorem {
	for _, law := range slices.Backward(c.each(logic.OpLaw)) {
		source := law.Arg(0)
		if !source.Random() || !uses(x, source) {
			continue
		}
		if rest := apartFrom(x, source); len(rest) > 0 {
			if t := p.totalMean(c, x, group(rest)); t.OK() {
				return t
			}
		} else if t := p.integrate(c, x, p.leaf(c, law)); t.OK() {
			return t
		}
	}
	return none
}

// integrate gives the mean of a function of one term, from H ⊢ the law of that term.
func (p *prover) integrate(c *facts, x term, law theorem) theorem {
	if !law.OK() {
		return none
	}
	source, m := law.Concl().Arg(0), law.Concl().Arg(1)
	if draw := drawFrom(x, source); draw != nil {
		return p.integrate(c, x, p.by(kernel.DrawLaw, terms(draw.Arg(0)), law))
	}
	if m.Op() != logic.OpSample {
		return none
	}
	if m.Dist() != logic.Unif {
		t := p.costly(kernel.ExFinite, terms(x), law, p.valid(p.withSupports(c), m))
		if !t.OK() {
			return none
		}
		return p.conclude(c, x, rightSide(t), t)
	}
	degree := len(x.Args())
	if x == source {
		degree = 1
	} else if x.Op() != logic.OpMul || slices.ContainsFunc(x.Args(), func(f term) bool { return f != source }) {
		return none
	}
	moment := p.by(kernel.ExUnif, terms(logic.Int(int64(degree))), law, p.valid(p.withSupports(c), m), p.leaf(c, logic.True()))
	if !moment.OK() {
		return none
	}
	restated := p.costly(kernel.Linearity, terms(x, moment.Concl().Arg(0).Arg(0)), p.and(moment, law))
	return p.conclude(c, x, rightSide(moment), moment, restated)
}

// drawFrom gives the draw in x that uses the uniform u and deterministic arguments, or nil.
func drawFrom(x, u term) (draw term) {
	logic.Walk(x, func(t term) bool {
		if t.Op() == logic.OpDraw && t.Arg(1) == u && !t.Arg(0).Random() && !t.Loose() {
			draw = t
		}
		return draw == nil && t.Random()
	})
	return draw
}

// conditionalMean uses a hypothesis about the term under some condition.
func (p *prover) conditionalMean(c *facts, x term) theorem {
	for _, given := range c.each(logic.OpGiven) {
		if slices.ContainsFunc(randomVars(x), given.Body().Mentions) {
			if t := p.totalMean(c, x, given.Arg(0)); t.OK() {
				return t
			}
		}
	}
	return none
}

// totalMean finds the mean of x under each value of a condition, and then the mean of that.
func (p *prover) totalMean(c *facts, x, of term) theorem {
	z := logic.Var("z", fresh(c.Hyp(), c.Concl(), x, of), of.Type(), false)
	owned, known := p.try(c, logic.Own(of)), p.survivors(p.withSupports(c), of, logic.Own(x))
	if !owned.OK() || !known.OK() {
		return none
	}
	inside := p.draw(p.inside(known.Concl(), z), logic.Own(x))
	conditional := p.quietly(func() theorem { return p.mean(inside, x) })
	if !conditional.OK() || rightSide(conditional).Stateful() {
		return none
	}
	exists := p.finite(c, logic.Integrable(x))
	if !exists.OK() {
		exists = p.dominated(c, x)
	}
	total := p.by(kernel.CTotalExpectation, nil, p.under(known, z, conditional), owned, exists)
	if !total.OK() {
		p.stuck = &Stuck{Goal: logic.Integrable(x), Known: c.Hyp()}
		return none
	}
	inner := rightSide(total).Arg(0)
	outer := p.mean(c, inner)
	if !outer.OK() || logic.Same(inner, x) {
		return none
	}
	return p.conclude(c, x, rightSide(outer), total, outer)
}
