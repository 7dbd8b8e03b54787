package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// The tactics of this file use hypotheses in the forms that the paper's laws give them.

// followWps proves a wp from nested wps about the parts of its program, as the paper's laws for let and if do.
func (p *prover) followWps(c *facts, goal prop) theorem {
	for _, known := range c.each(logic.OpWp) {
		if logic.Same(known.Arg(0), goal.Arg(0)) {
			continue // that is knownResult's
		}
		f := follower{prover: p, serial: fresh(c.Concl(), goal)}
		if run := f.steps(known, goal.Arg(0)); f.used {
			if t := p.finish(run, goal); t.OK() {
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
		run = f.by(kernel.HLet, terms(step), run, f.comp(t.Post, f.reduce(logic.Instantiate(step.Arg(1), t.Values))))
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
		y := all.Fresh(fresh(c.Concl(), goal))
		if !y.Random() || y.Type() != m.Type().Elem() || !contains(all, logic.OpWand) {
			continue
		}
		frame := logic.Star(c.pure(), all)
		run := p.by(kernel.HFrame, terms(frame), p.by(kernel.Sampling(m), terms(m, y)))
		if !run.OK() {
			continue
		}
		instance := p.by(kernel.Monotone, terms(run.Concl()), p.by(kernel.ForallElim, terms(y), p.assume(all)))
		if t := p.finish(p.oneStep(steps, p.by(kernel.HAfter, nil, run, instance)), goal); t.OK() {
			return p.cut(p.leaf(c, frame), t)
		}
	}
	return none
}

// ownDifference shows that a term is owned, from what an almost-sure equality owns of the points where it fails.
func (p *prover) ownDifference(c *facts, goal prop) theorem {
	x := goal.Arg(0)
	for _, equal := range c.each(logic.OpEqual) {
		if !uses(x, logic.Eq(equal.Arg(0), equal.Arg(1))) {
			continue
		}
		known := p.and(c.theorem, p.cut(p.leaf(c, equal), p.by(kernel.EqualUnfold, terms(equal))))
		if t := p.by(kernel.OwnCompose, terms(x), known); t.OK() {
			return t
		}
		if t := p.costly(kernel.OwnDetermined, terms(kernel.Difference(equal.Arg(0), equal.Arg(1)), x), known); t.OK() {
			return t
		}
	}
	return none
}

// equalByDifference shows an almost-sure equality whose sides are not owned, where its probability is stated.
func (p *prover) equalByDifference(c *facts, goal prop) theorem {
	if !c.Knowledge().Exist(logic.Pr(logic.Eq(goal.Arg(0), goal.Arg(1)))) {
		return none
	}
	return p.backward(c, p.by(kernel.EqualFold, terms(goal)))
}

// splitLaw proves that the fields of a tuple are independent with some laws, from the law of the whole.
func (p *prover) splitLaw(c *facts, goal prop) theorem {
	wanted := map[term]prop{}
	logic.Walk(goal, func(q prop) bool {
		if q.Op() == logic.OpLaw {
			wanted[q.Arg(0).Key()] = q
		}
		return q.Op() == logic.OpStar || q.Op() == logic.OpConj
	})
	for _, law := range c.each(logic.OpLaw) {
		var parts []prop
		for _, field := range law.Arg(0).Args() {
			parts = append(parts, wanted[field.Key()])
		}
		if law.Arg(0).Op() != logic.OpTuple || len(parts) < 2 || slices.Contains(parts, nil) || c.Contains(logic.Star(parts...)) {
			continue
		}
		split := p.by(kernel.UnifSplit, terms(logic.Star(parts...)))
		if !split.OK() {
			continue
		}
		equivalent := p.solve(c.pure(), kernel.Yields(law.Arg(1), split.Hyp().Arg(1)))
		fused := p.by(kernel.LawEquiv, terms(split.Hyp()), p.leaf(c, c.pure()), equivalent, p.leaf(c, law))
		if t := p.then(p.and(c.theorem, p.cut(fused, split)), goal); t.OK() {
			return t
		}
	}
	return none
}

// fuseLaw proves that a tuple has the law of independent draws, one for each field.
func (p *prover) fuseLaw(c *facts, goal prop) theorem {
	x, m := goal.Arg(0), goal.Arg(1)
	if x.Op() != logic.OpTuple || m.Op() != logic.OpDo || m.Arg(0).Size() != len(x.Args()) {
		return none
	}
	parts := make([]prop, len(x.Args()))
	for i, step := range logic.Steps(m.Arg(0)) {
		if step.Arg(1).Loose() || step.Arg(1).Type().Elem() != x.Arg(i).Type() {
			return none
		}
		parts[i] = logic.Law(x.Arg(i), step.Arg(1))
	}
	if fuse := p.by(kernel.UnifFuse, terms(logic.Star(parts...))); fuse.OK() && logic.Same(fuse.Concl(), goal) {
		return p.backward(c, fuse)
	}
	return none
}
