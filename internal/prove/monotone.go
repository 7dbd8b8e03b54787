package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// fromStated proves a comparison once the quantities of the hypotheses are worked out, on which it may depend
// that its own exist.
func (p *prover) fromStated(c *facts, goal prop) theorem {
	stated := logic.Tuple(c.Knowledge().Compared...)
	if !slices.ContainsFunc(quantitiesIn(stated), func(q term) bool { value, _ := kernel.InMeans(q); return value != nil }) {
		return none
	}
	return p.expect(p.withQuantities(c, stated), goal)
}

// monotone proves an inequality between means from the same inequality between their arguments.
func (p *prover) monotone(c *facts, goal prop) theorem {
	var proofs []theorem
	logic.Walk(goal.Arg(0), func(b term) bool {
		if b.Op() == logic.OpLe && b.Stateful() && b.Arg(0).Type() == logic.RealType {
			proofs = append(proofs, p.nonNegative(c, logic.App(logic.OpSub, b.Arg(1), b.Arg(0))))
		}
		return b.Op() == logic.OpAnd
	})
	if proofs = filter(proofs, theorem.OK); len(proofs) == 0 {
		return none
	}
	return p.fact(p.with(p.withQuantities(c, goal.Arg(0)), proofs...), goal)
}

// nonNegative derives H ⊢ 0 <= e, for an affine combination of means, from the sign of the term inside.
func (p *prover) nonNegative(c *facts, e term) theorem {
	by := map[term]term{}
	for _, q := range quantitiesIn(e) {
		if q.Op() != logic.OpExpect || !q.Arg(1).IsBool(true) {
			return none
		}
		by[q.Key()] = q.Arg(0)
	}
	inside := p.reduce(logic.Replace(e, by))
	if c = p.owning(p.withQuantities(p.withSupports(c), e), inside); c == nil {
		return none
	}
	c = p.with(c, p.costly(kernel.Linearity, terms(inside, e), c.theorem))
	c = p.with(c, p.costly(kernel.Positivity, terms(inside), c.theorem))
	return p.fact(c, logic.Compare(logic.Le(logic.Real(0, 1), e)))
}

// validByChance proves `X ~ flip(e)` where arithmetic cannot show that e is a probability: it is that of X.
func (p *prover) validByChance(c *facts, goal prop) theorem {
	law := goal.Body()
	if law.Op() != logic.OpLaw || law.Arg(1).Op() != logic.OpSample || law.Arg(1).Dist() != logic.Flip {
		return none
	}
	valid, chance := kernel.Describe(law.Arg(1)).Valid, logic.Pr(law.Arg(0))
	if p.fact(c, valid).OK() {
		return none
	}
	equation := p.prove(c, logic.Compare(logic.Eq(chance, law.Arg(1).Arg(0))))
	if !equation.OK() {
		return none
	}
	bounds := p.monotone(c, logic.Compare(logic.Between(logic.Real(0, 1), chance, one())))
	if shown := p.fact(p.with(c, equation, bounds), valid); shown.OK() {
		return p.conjunction(p.with(c, shown), goal)
	}
	return none
}
