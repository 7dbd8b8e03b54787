package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// solve derives h ⊢ goal for a hypothesis that is new: it takes h apart, draws what follows from it, tries the
// tactics, and last splits into cases.
func (p *prover) solve(h, goal prop) theorem {
	c, goal := p.assuming(h), reduce(goal)
	if c.Contains(goal) {
		return p.leaf(c, goal)
	}
	if c.Contains(logic.False()) {
		return p.by(kernel.FalseElim, terms(goal), p.leaf(c, logic.False()))
	}
	if t, opened := p.open(c, goal); opened {
		return t
	}
	if t, few := p.ofFewInputs(c, goal); t.OK() || few && (p.disproved() || p.limit != nil) {
		return t
	}
	drawn := p.draw(c, goal)
	if slices.ContainsFunc(drawn.leaves, needsOpening) {
		return p.cut(drawn.theorem, p.solveOpened(drawn, goal))
	}
	if goal.Op() == logic.OpCompare && !p.structural {
		// Comparisons are slow to fail, and one that needs a hypothesis about a range fails until that applies.
		if t := p.quietly(func() theorem { return p.splitOnRange(drawn, goal) }); t.OK() {
			return t
		}
	}
	if t := p.prove(drawn, goal); t.OK() || p.structural {
		return t
	}
	return p.quietly(func() theorem { return p.lastResort(drawn, goal) })
}

// solveOpened goes on from hypotheses that have been applied, and so need not be again.
func (p *prover) solveOpened(c *facts, goal prop) theorem {
	defer restore(&p.deriving, p.deriving)
	p.deriving = true
	return p.solve(c.Concl(), goal)
}

// lastResort looks for a contradiction, and then for cases to split into.
func (p *prover) lastResort(c *facts, goal prop) theorem {
	if t := p.by(kernel.FalseElim, terms(goal), p.contradiction(c)); t.OK() {
		return t
	}
	if open := filter(c.each(logic.OpDisj), func(q prop) bool { return kernel.AsBool(q) == nil }); len(open) > 0 {
		return p.cut(c.theorem, p.splitFor(c.Concl(), open, goal))
	}
	if p.disproved() || p.guessing {
		return none
	}
	if t := p.byCases(c, p.choose(c, goal), goal); t.OK() {
		return t
	}
	return p.splitOnGuard(c, goal)
}

// contradiction derives H ⊢ false by arithmetic.
func (p *prover) contradiction(c *facts) theorem {
	if len(c.leaves) == len(c.sourceLaws()) {
		return none
	}
	if t := p.fact(p.withSupports(c), logic.False()); t.OK() || p.guessing || len(c.each(logic.OpCompare)) == 0 {
		return t
	}
	return p.fact(p.withMeans(c, logic.Bool(true)), logic.False())
}

// absurdity proves false, by calculating that a hypothesis fails under the laws that the others state.
func (p *prover) absurdity(c *facts, goal prop) theorem {
	if !logic.Same(goal, logic.False()) {
		return none
	}
	for _, h := range slices.Concat(c.leaves, c.stars) {
		if kernel.Pure(h) {
			continue
		}
		if t := p.by(kernel.ImpliesElim, nil, p.calculate(c, logic.Implies(h, goal)), p.leaf(c, h)); t.OK() {
			return t
		}
	}
	return none
}
