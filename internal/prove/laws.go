package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// knownLaw proves a law from a known one of the same term, of an almost surely equal one, or of the draw that it is.
func (p *prover) knownLaw(c *facts, goal prop) theorem {
	x := goal.Arg(0)
	var found []theorem
	if x.Op() == logic.OpDraw && !x.Arg(0).Random() {
		found = append(found, p.by(kernel.DrawLaw, terms(x.Arg(0)), p.leaf(c, logic.Law(x.Arg(1), kernel.StandardUniform()))))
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
	generic, serial := slices.Clone(want.Args()), fresh(c.Concl(), t.Concl(), want)
	var equations, back []term
	for i, arg := range want.Args() {
		if !logic.Same(arg, have.Arg(i)) {
			generic[i] = logic.Var("a", serial+i, arg.Type(), false)
			equations, back = append(equations, logic.Eq(generic[i], have.Arg(i))), append(back, generic[i], arg)
		}
	}
	equal := logic.Fact(logic.And(equations...))
	h := p.assume(logic.Conj(equal, t.Concl()))
	step := p.by(kernel.Instantiate, back, p.by(kernel.Rewrite, terms(logic.Law(x, want.With(generic...))), p.weaken(h, equal), p.weaken(h, t.Concl())))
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

// regardless derives H ⊢ own of ** law, by showing the law under every value of the term.
func (p *prover) regardless(c *facts, of term, law prop) theorem {
	owned := p.prove(c, logic.Own(of))
	if !owned.OK() {
		return none
	}
	return p.by(kernel.IndepUnif, nil, owned, p.conditionOnWhole(c, logic.App(logic.OpGiven, of, law)))
}

// statedRegardless proves a ** of which one part has, by a hypothesis, the same law whatever the others are.
func (p *prover) statedRegardless(c *facts, goal prop) theorem {
	parts := goal.Args()
	for _, given := range c.each(logic.OpGiven) {
		for _, law := range leavesOf(given.Body()) {
			if law.Op() != logic.OpLaw || law.Loose() || !kernel.Local(goal) {
				continue
			}
			i := slices.IndexFunc(parts, func(part prop) bool { return kernel.KnowledgeOf(law).Owns(footprint(part)) })
			if i < 0 {
				continue
			}
			rest := logic.Star(slices.Delete(slices.Clone(parts), i, i+1)...)
			if t := p.regardless(c, footprint(rest), law); t.OK() {
				return p.weaken(p.apart(p.with(c, t), t, logic.Star(rest, parts[i])), goal)
			}
		}
	}
	return none
}

// probabilities proves a discrete law from the probability of each value.
func (p *prover) probabilities(c *facts, goal prop) theorem {
	m := goal.Arg(1)
	for _, given := range c.each(logic.OpGiven) {
		if slices.Contains(leavesOf(given.Body().Key()), goal.Key()) {
			if t := p.regardless(c, given.Arg(0), goal); t.OK() {
				return p.weaken(t, goal)
			}
		}
	}
	if m.Op() != logic.OpSample || kernel.Describe(m).Value == nil {
		return none
	}
	proofs := p.proveAll(c, terms(logic.Own(goal.Arg(0)), kernel.Describe(m).Valid, kernel.Probabilities(goal)))
	return p.by(kernel.LawIntro, terms(goal), proofs...)
}

// byContract trades a program for the law that its contract gives its result, in the goal or in a hypothesis.
func (p *prover) byContract(c *facts, goal prop) theorem {
	x, pure := goal.Arg(0), p.leaf(c, c.pure())
	for _, contract := range p.lawsOfProgram(c, goal.Arg(1)) {
		stated := logic.Law(x, contract.Concl().Body().Arg(1))
		if t := p.by(kernel.LawEquiv, terms(goal), pure, contract, p.prove(c, stated)); t.OK() {
			return t
		}
	}
	var more []theorem
	for _, law := range c.each(logic.OpLaw) {
		for _, contract := range p.lawsOfProgram(c, law.Arg(1)) {
			more = append(more, p.by(kernel.LawEquiv, terms(logic.Law(law.Arg(0), contract.Concl().Body().Arg(1))), pure, contract, p.leaf(c, law)))
		}
	}
	if extended := p.with(c, more...); extended != c {
		return p.prove(extended, goal)
	}
	return none
}

// lawsOfProgram derives, from the pure facts and a callee's contracts, theorems wp Y <- call :: Y ~ N.
func (p *prover) lawsOfProgram(c *facts, call logic.Comp) (found []theorem) {
	if call.Op() != logic.OpCall {
		return nil
	}
	for _, contract := range p.contractsAt(call) {
		for _, law := range leavesOf(contract.Concl().Body()) {
			if law.Op() == logic.OpLaw && law.Arg(0).Op() == logic.OpBound && !law.Arg(1).Loose() {
				met := p.cut(p.solve(c.pure(), contract.Hyp()), contract)
				found = append(found, p.then(met, kernel.Yields(call, law.Arg(1))))
			}
		}
	}
	return filter(found, theorem.OK)
}
