package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// The tactics of this file use hypotheses in the forms that the paper's laws for wp give them.

// knownResult proves a wp from a hypothesis about the same computation, with what is beside it as a frame.
func (p *prover) knownResult(c *facts, goal prop) theorem {
	for _, known := range c.each(logic.OpWp) {
		if known.Arg(0).Size() != 1 || !logic.Same(known.Arg(0), goal.Arg(0)) {
			continue
		}
		frame := logic.Star(c.shared().props...)
		for _, v := range p.viewsOf(c) {
			if at := slices.Index(v.parts, known); at >= 0 {
				frame = c.section(v, v.others([]int{at}), goal)
			}
		}
		y := logic.Var(goal.Arg(0).Hint(0), logic.FreshSerial(c.Concl(), goal), goal.Arg(0).Arg(1).Type().Elem(), true)
		run := p.by(kernel.HFrame, terms(frame), p.by(kernel.WpElim, terms(y), p.assume(known)))
		if t := p.finishWp(p.oneStep(goal.Arg(0), run), goal); t.OK() {
			return p.cut(p.leaf(c, t.Hyp()), t)
		}
	}
	return none
}

// followWps proves a wp from nested wps about the parts of its program, as the paper's laws for let and if do.
func (p *prover) followWps(c *facts, goal prop) theorem {
	for _, known := range c.each(logic.OpWp) {
		if logic.Same(known.Arg(0), goal.Arg(0)) {
			continue // that is knownResult's
		}
		f := follower{prover: p, serial: logic.FreshSerial(c.Concl(), goal)}
		if run := f.steps(known, goal.Arg(0)); f.used {
			if t := p.finishWp(run, goal); t.OK() {
				return p.cut(p.leaf(c, known), t)
			}
		}
	}
	return none
}

// A follower derives triples in which each draw is the one that the precondition, a wp, speaks of.
type follower struct {
	*prover
	serial int
	used   bool
}

func (f *follower) steps(pre prop, steps term) theorem {
	run := f.by(kernel.HStart, terms(pre))
	for _, step := range logic.Steps(steps) {
		t, ok := run.Triple()
		if !ok {
			return none
		}
		run = f.by(kernel.HLet, terms(step), run, f.comp(t.Post, reduce(logic.Instantiate(step.Arg(1), t.Values))))
	}
	return run
}

func (f *follower) comp(pre prop, m logic.Comp) theorem {
	switch {
	case pre.Op() == logic.OpWp && pre.Arg(0).Size() == 1 && logic.Same(pre.Arg(0).Arg(1), m):
		f.serial, f.used = f.serial+1, true
		return f.by(kernel.WpElim, terms(logic.Var(pre.Arg(0).Hint(0), f.serial, m.Type().Elem(), true)), f.assume(pre))
	case m.Op() == logic.OpRet || m.Op() == logic.OpMark:
		return f.by(kernel.HRet, terms(pre, m))
	case m.Op() == logic.OpDo:
		return f.by(kernel.HDo, terms(m), f.steps(pre, m.Arg(0)))
	case m.Op() == logic.OpCond:
		if yes := f.comp(pre, m.Arg(1)); yes.OK() {
			return f.by(kernel.HIf, terms(m), yes, f.comp(yes.Concl(), m.Arg(2)))
		}
	}
	return none
}

// sampleForWand proves a wp about one draw from a wand that takes any new sample, as in the paper's W-Flip.
func (p *prover) sampleForWand(c *facts, goal prop) theorem {
	steps := goal.Arg(0)
	if steps.Size() != 1 || steps.Arg(1).Random() {
		return none
	}
	m := steps.Arg(1)
	for _, all := range c.each(logic.OpForall) {
		y := all.Fresh(logic.FreshSerial(c.Concl(), goal))
		if !y.Random() || y.Type() != m.Type().Elem() || !hasProp(all, logic.OpWand) {
			continue
		}
		frame := logic.Star(c.pure(), all)
		run := p.by(kernel.HFrame, terms(frame), p.by(kernel.Sampling(m), terms(m, y)))
		if !run.OK() {
			continue
		}
		instance := p.by(kernel.Monotone, terms(run.Concl()), p.by(kernel.ForallElim, terms(y), p.assume(all)))
		if t := p.finishWp(p.oneStep(steps, p.by(kernel.HAfter, nil, run, instance)), goal); t.OK() {
			return p.cut(p.leaf(c, frame), t)
		}
	}
	return none
}
