package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// splitFor splits on one of some disjunctions: for each conjunct of the goal, one that is about it, if any is.
func (p *prover) splitFor(h prop, disjunctions []prop, goal prop) theorem {
	if goal.Op() == logic.OpConj && len(disjunctions) > 1 {
		return p.eachConjunct(goal, func(part prop) theorem { return p.solve(h, part) })
	}
	vars := logic.FreeVars(goal)
	related := slices.IndexFunc(disjunctions, func(q prop) bool { return slices.ContainsFunc(vars, q.Mentions) })
	return p.splitCases(h, disjunctions[max(0, related)], goal)
}

// splitCases derives h ⊢ goal by the cases of a disjunction in h.
func (p *prover) splitCases(h, cases, goal prop) theorem {
	proofs := make([]theorem, len(cases.Args()))
	for i, alternative := range cases.Args() {
		if proofs[i] = p.then(p.forget(kernel.Plug(h, cases, alternative), cases), goal); !proofs[i].OK() {
			return none
		}
	}
	return p.by(kernel.OrElim, terms(h, cases), proofs...)
}

// forget derives from h the same without any copy of one conjunct.
func (p *prover) forget(h, conjunct prop) theorem {
	t := p.assume(h)
	for t.OK() && t.Contains(conjunct) && kernel.Plug(t.Concl(), conjunct, conjunct) != nil {
		t = p.cut(t, p.by(kernel.Monotone, terms(t.Concl()), p.weaken(p.assume(conjunct), logic.True())))
	}
	return t
}

// splitOn derives H ⊢ goal by the cases that a deterministic bool is true and false.
func (p *prover) splitOn(c *facts, b term, goal prop) theorem {
	cases := reduce(eitherWay(b))
	both := p.and(c.theorem, p.fact(c, cases))
	if !both.OK() {
		return none
	}
	return p.cut(both, p.splitCases(both.Concl(), cases, goal))
}

func eitherWay(b term) prop { return logic.Disj(logic.Fact(b), logic.Fact(logic.Not(b))) }

// undecided reports that the context shows neither that a deterministic bool is true nor that it is false.
func (p *prover) undecided(c *facts, b term) bool {
	return !p.impossible(b) && !p.shows(c, b) && !p.shows(c, logic.Not(b))
}

// splitOnRange tries the cases that an index is and is not in the range of a hypothesis whose body has the goal's form.
func (p *prover) splitOnRange(c *facts, goal prop) theorem {
	for _, h := range c.each(logic.OpAllIn) {
		if h.Body().Op() != goal.Op() || kernel.Duplicable(h) {
			continue
		}
		i := h.Fresh(logic.FreshSerial(c.Concl(), goal))
		for _, e := range logic.Distinct(matches(h.Open(i), i, goal)) {
			if b := kernel.InRange(h, e).Arg(0); !e.Random() && p.undecided(c, b) {
				return p.splitOn(c, b, goal)
			}
		}
	}
	return none
}

// splitOnGuard tries both cases of a plain fact on which a hypothesis depends.
func (p *prover) splitOnGuard(c *facts, goal prop) theorem {
	for _, h := range c.each(logic.OpAllIn) {
		for _, e := range instancesFor(h, goal, c.Concl()) {
			if b := kernel.InRange(h, e).Arg(0); kernel.AsBool(h) == nil && p.undecided(c, b) {
				return p.splitOn(c, b, goal)
			}
		}
	}
	for _, h := range c.each(logic.OpImplies) {
		if b := kernel.AsBool(h.Arg(0)); b != nil && !b.Random() && kernel.AsBool(h) == nil && p.undecided(c, b) {
			return p.splitOn(c, b, goal)
		}
	}
	return none
}
