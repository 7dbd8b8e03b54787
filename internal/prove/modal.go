package prove

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// casesInside proves a wp or a `given` of a disjunction from a hypothesis that has its cases outside.
func (p *prover) casesInside(c *facts, goal prop) theorem {
	if goal.Body().Op() != logic.OpDisj {
		return none
	}
	rule := kernel.COr
	if goal.Op() == logic.OpWp {
		rule = kernel.HDisjunction
	}
	for _, cases := range c.each(logic.OpDisj) {
		if inside := p.by(rule, nil, p.leaf(c, cases)); inside.OK() && logic.Same(inside.Concl().Arg(0), goal.Arg(0)) {
			if t := p.then(inside, goal); t.OK() {
				return t
			}
		}
	}
	return none
}

// distributeGiven proves an implication between two `given`s from a hypothesis that has it under one.
func (p *prover) distributeGiven(c *facts, goal prop) theorem {
	if goal.Arg(0).Op() != logic.OpGiven || goal.Arg(1).Op() != logic.OpGiven {
		return none
	}
	for _, given := range c.each(logic.OpGiven) {
		if t := p.by(kernel.CDistribution, nil, p.leaf(c, given)); t.OK() && logic.Same(t.Concl(), goal) {
			return t
		}
	}
	return none
}
