package prove

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// anyResult proves a wp without running its program, where the assertion holds whatever the results are.
func (p *prover) anyResult(c *facts, goal prop) theorem {
	innermost := goal
	for is(logic.OpWp, logic.OpAllIn, logic.OpImplies)(innermost) {
		innermost = innermost.Body()
	}
	if op := innermost.Op(); op != logic.OpFact && (op != logic.OpEqual || !innermost.Arg(1).IsBool(true)) {
		return none
	}
	return p.cut(p.allPure(c), p.pointwise(c.pure(), goal))
}

// pointwise derives pure ⊢ goal by arithmetic alone.
func (p *prover) pointwise(pure, goal prop) theorem {
	switch goal = reduce(goal); goal.Op() {
	case logic.OpWp:
		return p.by(kernel.WpTotal, terms(goal), p.pointwise(pure, kernel.Anyhow(pure, goal)))
	case logic.OpAllIn:
		i := goal.Fresh(logic.FreshSerial(pure, goal))
		return p.generalize(goal, i, p.pointwise(logic.Conj(pure, kernel.InRange(goal, i)), goal.Open(i)))
	case logic.OpImplies:
		return p.by(kernel.ImpliesIntro, nil, p.pointwise(logic.Conj(pure, goal.Arg(0)), goal.Arg(1)))
	case logic.OpEqual:
		return p.costly(kernel.EqualRefl, goal.Args(), p.assume(pure))
	}
	return p.costly(kernel.Algebra, terms(goal), p.assume(pure))
}

// execute runs a program forward, and proves the assertion from what it leaves known about the terms in it.
func (p *prover) execute(c *facts, goal prop) theorem {
	r := p.newRun(c, logic.FreshSerial(c.Concl(), goal))
	if p.mode == inductive && p.depth == 1 {
		if r.conjecture = p.conjectureFor(c, goal); r.conjecture.loop == nil || p.doubt != nil && p.doubt() {
			return none
		}
	}
	done := r.outermost(c.Concl(), goal.Arg(0))
	t, ok := done.Triple()
	if !ok {
		p.passed(p.refusal)
		return none
	}
	p.lapses = append(p.lapses, done.lapses...)
	assertion := reduce(logic.Instantiate(goal.Body(), t.Values))
	p.assertion = assertion
	post := done.postcondition(p)
	known := post.theorem
	if !hasProp(assertion, logic.OpWp) {
		known = p.weaken(known, logic.Star(post.bearingOn(assertion)...))
	}
	return p.cut(c.theorem, p.by(kernel.WpIntro, terms(goal), done.theorem, p.then(known, assertion)))
}

// finishWp proves a wp from a triple about its steps.
func (p *prover) finishWp(run theorem, goal prop) theorem {
	t, ok := run.Triple()
	if !ok {
		return none
	}
	return p.by(kernel.WpIntro, terms(goal), run, p.solve(t.Post, logic.Instantiate(goal.Body(), t.Values)))
}

// oneStep makes a triple about a computation into one about the sequence that has only that step.
func (p *prover) oneStep(steps term, run theorem) theorem {
	if !run.OK() {
		return none
	}
	return p.by(kernel.HLet, terms(steps), p.by(kernel.HStart, terms(run.Hyp())), run)
}
