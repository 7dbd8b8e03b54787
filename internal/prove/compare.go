package prove

import (
	"slices"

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
	for _, b := range conjunctsOf(goal.Arg(0)) {
		if b.Op() == logic.OpLe && b.Stateful() && b.Arg(0).Type() == logic.RealType {
			proofs = append(proofs, p.nonNegative(c, minus(b.Arg(1), b.Arg(0))))
		}
	}
	if proofs = filter(proofs, theorem.OK); len(proofs) == 0 {
		return none
	}
	return p.fact(p.with(p.withQuantities(c, goal.Arg(0)), proofs...), goal)
}

// nonNegative derives H ⊢ 0 <= e, for an affine combination of means, from the sign of the term inside.
func (p *prover) nonNegative(c *facts, e term) theorem {
	by := map[term]term{}
	for _, q := range quantitiesIn(e) {
		if !isMean(q) {
			return none
		}
		by[q.Key()] = q.Arg(0)
	}
	inside := reduce(logic.Replace(e, by))
	if c = p.owning(p.withQuantities(p.withSupports(c), e), inside); c == nil {
		return none
	}
	c = p.with(c, p.costly(kernel.Linearity, terms(inside, e), c.theorem))
	c = p.with(c, p.costly(kernel.Positivity, terms(inside), c.theorem))
	return p.fact(c, logic.Compare(logic.Le(zero, e)))
}
