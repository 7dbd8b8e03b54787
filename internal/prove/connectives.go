package prove

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// algebra shows a plain statement, or a comparison that follows from the known ones.
func (p *prover) algebra(c *facts, goal prop) theorem {
	if goal.Op() == logic.OpCompare && !c.Knowledge().Exist(goal.Arg(0)) || goal.Op() != logic.OpCompare && kernel.AsBool(goal) == nil {
		return none
	}
	if t := p.fact(c, goal); t.OK() || p.structural || goal.Op() == logic.OpCompare {
		return t
	}
	more := p.withSupports(c)
	if len(c.each(logic.OpCompare)) > 0 {
		more = p.withMeans(more, logic.Bool(true))
	}
	if more == c {
		return none
	}
	return p.fact(more, goal)
}

func (p *prover) conjunction(c *facts, goal prop) theorem {
	return p.eachConjunct(goal, func(part prop) theorem { return p.prove(c, part) })
}

// eachConjunct derives a conjunction part by part. Each has the effort of a goal of its own, so that long lists are not cut short.
func (p *prover) eachConjunct(goal prop, derive func(part prop) theorem) theorem {
	start, most := p.effort, p.effort
	proofs := make([]theorem, len(goal.Args()))
	for i, part := range goal.Args() {
		p.effort = start
		if proofs[i] = derive(part); !proofs[i].OK() {
			return none
		}
		most = max(most, p.effort)
	}
	p.effort = most
	return p.by(kernel.AndIntro, nil, proofs...)
}

// disjunction proves one alternative, perhaps in each case of another.
func (p *prover) disjunction(c *facts, goal prop) theorem {
	for _, alternative := range goal.Args() {
		if t := p.prove(c, alternative); t.OK() {
			return p.by(kernel.OrIntro, terms(goal), t)
		}
	}
	// Plain facts are classical: where one alternative fails, the others may use that. So are comparisons of
	// quantities that exist, once those have names.
	for _, alternative := range goal.Args() {
		if b := kernel.AsBool(alternative); b != nil && !b.Random() && p.undecided(c, b) {
			return p.splitOn(c, b, goal)
		}
		if alternative.Op() != logic.OpCompare || p.structural {
			continue
		}
		b := alternative.Arg(0)
		if truth := namedValue(c, b); truth != nil && p.undecided(c, truth) {
			return p.splitOn(c, truth, goal)
		} else if truth == nil {
			return p.naming(c, b, goal)
		}
	}
	return none
}

func (p *prover) implication(c *facts, goal prop) theorem {
	return p.cut(c.theorem, p.by(kernel.ImpliesIntro, nil, p.solve(logic.Conj(c.Concl(), goal.Arg(0)), goal.Arg(1))))
}

func (p *prover) wand(c *facts, goal prop) theorem {
	return p.cut(c.theorem, p.by(kernel.WandIntro, nil, p.solve(logic.Star(c.Concl(), goal.Arg(0)), goal.Arg(1))))
}

func (p *prover) box(c *facts, goal prop) theorem {
	return p.cut(p.allPure(c), p.by(kernel.BoxIntro, nil, p.solve(c.pure(), goal.Arg(0))))
}

func (p *prover) forall(c *facts, goal prop) theorem {
	x := goal.Fresh(logic.FreshSerial(c.Concl(), goal))
	return p.cut(c.theorem, p.by(kernel.ForallIntro, terms(goal, x), p.solve(c.Concl(), goal.Open(x))))
}

// unfold proves an abbreviation by its definition.
func (p *prover) unfold(c *facts, goal prop) theorem {
	return p.backward(c, p.by(kernel.Fold, terms(goal)))
}

// spread proves a quantifier over a constant range case by case.
func (p *prover) spread(c *facts, goal prop) theorem {
	if _, _, constant := goal.Range(); !constant {
		return none
	}
	gathered := p.by(kernel.Gather, terms(goal))
	p.passed(p.refusal)
	return p.backward(c, gathered)
}

// allInRange proves a forall over a short range of constants case by case, and any other for an arbitrary index.
func (p *prover) allInRange(c *facts, goal prop) theorem {
	const short = 64
	_, count, constant := goal.Range()
	if !constant {
		return p.unfold(c, goal)
	}
	if count > short && !hasProp(goal, logic.OpWp) || count > kernel.MaxSpread {
		if t := p.tentatively(func() theorem { return p.unfold(c, goal) }); t.OK() {
			return t
		}
	}
	if p.limits > 0 && count > short { // counting failed once, and would be tried for each case
		return none
	}
	return p.spread(c, goal)
}
