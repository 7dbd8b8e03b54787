package prove

import (
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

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

// fixedMean conditions on all that a term reads apart from the items of its comprehensions.
func (p *prover) fixedMean(c *facts, x term) theorem {
	lists := subterms(x, isComprehension)
	if len(lists) == 0 {
		return none
	}
	single := subterms(x, func(t term) bool {
		return isElement(t) || t.Op() == logic.OpVar && !t.Type().IsList() || t.Op() == logic.OpDraw && !t.Loose()
	})
	if len(single) == 0 {
		return none
	}
	return p.totalMean(c, x, logic.Group(single))
}

// totalMean finds the mean of x under each value of a condition, and then the mean of that.
func (p *prover) totalMean(c *facts, x, of term) theorem {
	if c.shared().known.Owns(of) {
		return none // it is a constant already, and conditioning again would go on for ever
	}
	z := logic.Var(conditionName(of), logic.FreshSerial(c.Hyp(), c.Concl(), x, of), of.Type(), false)
	owned := p.try(c, logic.Own(of))
	if !owned.OK() {
		return none
	}
	wanted := x
	if hasSubterm(x, isComprehension) {
		wanted = of // the items are in seps, which are apart from the condition or of no use
	}
	laws := seq.Map(subterms(of, isPlainDraw), func(draw term) theorem { return p.drawLaw(c, draw) })
	known := p.survivors(p.withSupports(p.with(c, laws...)), of, logic.Own(wanted))
	if !known.OK() {
		return none
	}
	inside := p.draw(p.withRange(p.inside(known.Concl(), z), of, z), logic.Own(x))
	conditional := p.quietly(func() theorem { return p.mean(inside, x) })
	if !conditional.OK() || rightSide(conditional).Stateful() {
		return none
	}
	back := func() term { return reduce(substitute(rightSide(conditional), z, of)) }
	if logic.Same(back(), x) { // the condition fixes all of x, so only simplifying can help
		if conditional = p.restateMean(inside, x, conditional); !conditional.OK() {
			return none
		}
	}
	inner := back()
	outer := p.mean(c, inner)
	if !outer.OK() || logic.Same(inner, x) {
		return none
	}
	given := p.under(known, z, conditional)
	total := p.by(kernel.CTotalExpectation, nil, given, owned, p.integrableBy(c, x, given, p.and(owned, outer)))
	if !total.OK() {
		p.stuck = &Stuck{Goal: logic.Integrable(x), Known: c.Hyp()}
		return none
	}
	return p.concludeMean(c, x, rightSide(outer), total, outer)
}

// conditionName names the value of a condition after it, as s for S[k].
func conditionName(of term) string {
	if isElement(of) {
		of = of.Arg(0)
	}
	if of.Op() != logic.OpVar || of.Name() == "" {
		return "z"
	}
	return strings.ToLower(of.Name())
}
