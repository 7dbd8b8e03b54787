package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// knownLaw proves a law from a known one of the same term, of an almost surely equal one, or of the draw that it is.
func (p *prover) knownLaw(c *facts, goal prop) theorem {
	x := goal.Arg(0)
	var found []theorem
	if isPlainDraw(x) {
		found = append(found, p.drawLaw(c, x))
	}
	equal := p.equalTo(c, x)
	for _, law := range c.each(logic.OpLaw) {
		if logic.Same(law.Arg(0), x) {
			found = append(found, p.leaf(c, law))
		}
		for _, t := range equal {
			if logic.Same(law.Arg(0), t.Concl().Arg(1)) {
				found = append(found, p.by(kernel.TransferDist, nil, p.by(kernel.EqualSym, nil, t), p.leaf(c, law)))
			}
		}
	}
	for _, t := range found {
		if t = p.withArguments(c, t, goal.Arg(1)); t.OK() {
			return t
		}
	}
	return none
}

// drawLaw derives the law of a draw that has deterministic arguments.
func (p *prover) drawLaw(c *facts, draw term) theorem {
	return p.by(kernel.DrawLaw, terms(draw.Arg(0)), p.leaf(c, logic.Law(draw.Arg(1), kernel.StandardUniform())))
}

// withArguments restates H ⊢ X ~ M with the distribution want, if arithmetic shows their arguments equal.
func (p *prover) withArguments(c *facts, t theorem, want logic.Comp) theorem {
	if !t.OK() || logic.Same(t.Concl().Arg(1), want) {
		return t
	}
	x, have := t.Concl().Arg(0), t.Concl().Arg(1)
	sameKind := have.Op() == logic.OpSample && want.Op() == logic.OpSample && have.Dist() == want.Dist() ||
		have.Op() == logic.OpCall && want.Op() == logic.OpCall && logic.Same(have.Arg(0), want.Arg(0))
	if !sameKind {
		return none
	}
	// The rewriting is done on variables that stand for the arguments, so that it touches nothing else.
	generic, serial := slices.Clone(want.Args()), logic.FreshSerial(c.Concl(), t.Concl(), want)
	var equations, back []term
	for i, arg := range want.Args() {
		if !logic.Same(arg, have.Arg(i)) {
			generic[i] = logic.Var("a", serial+i, arg.Type(), false)
			equations, back = append(equations, logic.Eq(generic[i], have.Arg(i))), append(back, generic[i], arg)
		}
	}
	equal := logic.Fact(logic.And(equations...))
	rewritten := p.fromParts(logic.Conj(equal, t.Concl()), kernel.Rewrite, terms(logic.Law(x, want.With(generic...))), equal, t.Concl())
	step := p.by(kernel.Instantiate, back, rewritten)
	if !step.OK() {
		return none
	}
	return p.cut(p.and(p.fact(c, step.Hyp().Arg(0)), t), step)
}

// bijection proves that a one-to-one function of a uniform term is uniform.
func (p *prover) bijection(c *facts, goal prop) theorem {
	x := goal.Arg(0)
	for _, law := range c.each(logic.OpLaw) {
		m := law.Arg(1)
		if m.Op() != logic.OpSample || m.Type() != goal.Arg(1).Type() || len(apartFrom(x, law.Arg(0))) > 0 {
			continue
		}
		if want := goal.Arg(1); m.Dist() == logic.Randint && want.Op() == logic.OpSample {
			if t := p.costly(kernel.UnifOnto, terms(goal), p.leaf(c, law), p.valid(c, m), c.theorem); t.OK() {
				return t
			}
			continue
		}
		t := p.costly(kernel.UnifBij, terms(x), p.leaf(c, law), p.valid(c, m), c.theorem)
		if t = p.withArguments(c, t, goal.Arg(1)); t.OK() {
			return t
		}
	}
	return none
}

// probabilities proves a discrete law from the probability of each value.
func (p *prover) probabilities(c *facts, goal prop) theorem {
	m := goal.Arg(1)
	if m.Op() != logic.OpSample || kernel.Describe(m).Value == nil {
		return none
	}
	if p.limits > 0 && isLongRange(m, exact.MaxRows) {
		defer restore(&p.uncounted, p.uncounted)
		p.uncounted = true
	}
	proofs := p.proveAll(c, terms(logic.Own(goal.Arg(0)), kernel.Describe(m).Valid, kernel.Probabilities(goal)))
	return p.by(kernel.LawIntro, terms(goal), proofs...)
}

// cumulative proves a law by showing that the term and the program's result have one distribution function.
func (p *prover) cumulative(c *facts, goal prop) theorem {
	x, m := goal.Arg(0), goal.Arg(1)
	if hasList(x.Type()) || m.Op() == logic.OpSample && m.Dist() != logic.Unif {
		return none
	}
	t := logic.Var("t", logic.FreshSerial(c.Hyp(), c.Concl(), goal), x.Type(), false)
	mine := p.mean(c, logic.Indicator(kernel.AtMost(x, t)))
	if !mine.OK() || rightSide(mine).Stateful() {
		return none
	}
	y := logic.Var("Y", t.Serial()+1, x.Type(), true)
	theirs := p.solve(c.pure(), logic.Wp(y, m, logic.Compare(logic.Eq(logic.Pr(kernel.AtMost(y, t)), rightSide(mine)))))
	return p.by(kernel.LawCumulative, terms(goal, t), p.prove(c, logic.Own(x)), mine, p.allPure(c), theirs)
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

// validByChance proves `X ~ flip(e)` where arithmetic cannot show that e is a probability: it is that of X.
func (p *prover) validByChance(c *facts, goal prop) theorem {
	law := goal.Body()
	if law.Op() != logic.OpLaw || !isSample(law.Arg(1), logic.Flip) {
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
	bounds := p.monotone(c, logic.Compare(logic.Between(zero, chance, one)))
	if shown := p.fact(p.with(c, equation, bounds), valid); shown.OK() {
		return p.conjunction(p.with(c, shown), goal)
	}
	return none
}
