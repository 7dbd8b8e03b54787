package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// solve derives h ⊢ goal for a hypothesis that is new: it takes h apart, draws what follows from it, tries the
// tactics, and last splits into cases.
func (p *prover) solve(h, goal prop) theorem {
	c, goal := p.facts(p.assume(h)), p.reduce(goal)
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
	if slices.ContainsFunc(drawn.leaves, p.closed) {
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
	defer func(before bool) { p.deriving = before }(p.deriving)
	p.deriving = true
	return p.solve(c.Concl(), goal)
}

// disproved reports that the search failed on a goal that calculation shows to be false.
func (p *prover) disproved() bool { return p.stuck != nil && p.stuck.False }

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
	if len(c.leaves) == len(filter(c.leaves, func(q prop) bool { return sourceOf(q) != nil })) {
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

// splitFor splits on one of some disjunctions: for each conjunct of the goal, one that is about it, if any is.
func (p *prover) splitFor(h prop, disjunctions []prop, goal prop) theorem {
	if goal.Op() == logic.OpConj && len(disjunctions) > 1 {
		return p.each(goal, func(part prop) theorem { return p.solve(h, part) })
	}
	vars := logic.FreeVars(goal)
	related := slices.IndexFunc(disjunctions, func(q prop) bool { return slices.ContainsFunc(vars, q.Mentions) })
	return p.split(h, disjunctions[max(0, related)], goal)
}

// split derives h ⊢ goal by the cases of a disjunction in h.
func (p *prover) split(h, cases, goal prop) theorem {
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
	cases := p.reduce(logic.Disj(logic.Fact(b), logic.Fact(logic.Not(b))))
	both := p.and(c.theorem, p.fact(c, cases))
	if !both.OK() {
		return none
	}
	return p.cut(both, p.split(both.Concl(), cases, goal))
}

// undecided reports that the context shows neither that a deterministic bool is true nor that it is false.
func (p *prover) undecided(c *facts, b term) bool {
	return !p.fact(c, logic.Fact(b)).OK() && !p.fact(c, logic.Fact(logic.Not(b))).OK()
}

// splitOnRange tries the cases that an index is and is not in the range of a hypothesis whose body has the goal's form.
func (p *prover) splitOnRange(c *facts, goal prop) theorem {
	for _, h := range c.each(logic.OpAllIn) {
		if h.Body().Op() != goal.Op() || kernel.Duplicable(h) {
			continue
		}
		i := h.Fresh(fresh(c.Concl(), goal))
		for _, e := range distinct(matches(h.Open(i), i, goal)) {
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

// closed reports that open has something to do with a hypothesis.
func (p *prover) closed(h prop) bool {
	switch h.Op() {
	case logic.OpExists, logic.OpPin:
		return true
	case logic.OpSomeIn:
		return kernel.AsBool(h) == nil
	case logic.OpAllIn, logic.OpSepIn:
		const short = 1 << 10
		_, count, constant := h.Range()
		return constant && count <= short
	}
	return false
}

// open takes one step of putting the hypotheses in their plainest form, and solves what remains.
func (p *prover) open(c *facts, goal prop) (_ theorem, opened bool) {
	h := c.Concl()
	if i := slices.IndexFunc(c.leaves, p.closed); i >= 0 {
		switch leaf := c.leaves[i]; leaf.Op() {
		case logic.OpExists:
			x := leaf.Fresh(fresh(h, goal))
			return p.by(kernel.ExistsElim, terms(h, leaf, x), p.solve(kernel.Plug(h, leaf, leaf.Open(x)), goal)), true
		case logic.OpPin, logic.OpSomeIn:
			return p.then(p.by(kernel.Monotone, terms(h), p.by(kernel.Unfold, terms(leaf))), goal), true
		default:
			return p.then(p.by(kernel.Monotone, terms(h), p.by(kernel.Spread, terms(leaf))), goal), true
		}
	}
	for _, fact := range c.each(logic.OpFact) {
		if x, e := solvedFor(fact.Arg(0)); x != nil {
			for x.Op() == logic.OpField { // the whole tuple may be mentioned too
				x, e = x.Arg(0), logic.Replace(spelledOut(x.Arg(0)), map[term]term{spelledOut(x).Key(): e})
			}
			if equation := p.fact(c, logic.Fact(logic.Eq(x, e))); equation.OK() {
				return p.substitute(equation, goal), true
			}
		}
	}
	return none, false
}

// solvedFor finds a conjunct of b that gives the value e of a variable x.
func solvedFor(b term) (x, e term) {
	switch b.Op() {
	case logic.OpVar:
		return b, logic.Bool(true)
	case logic.OpNot:
		if b.Arg(0).Op() == logic.OpVar {
			return b.Arg(0), logic.Bool(false)
		}
	case logic.OpAnd:
		for _, part := range b.Args() {
			if x, e = solvedFor(part); x != nil {
				return x, e
			}
		}
	case logic.OpEq:
		for i, x := range b.Args() {
			if e := b.Arg(1 - i); isName(x) && !uses(e, x) && !usesLength(e) && (x.Random() || !e.Random()) {
				return x, e
			}
		}
	}
	return nil, nil
}

// isName reports whether a term is a variable, or a field of one.
func isName(x term) bool { return x.Op() == logic.OpVar || x.Op() == logic.OpField && isName(x.Arg(0)) }

// usesLength reports whether a term has the length of a list in it. A length is better known by its size.
func usesLength(e term) (found bool) {
	logic.Walk(e, func(t term) bool { found = found || t.Op() == logic.OpLen; return !found })
	return found
}

// substitute derives H ⊢ goal from H ⊢ surely x == e, by putting e for x on both sides.
func (p *prover) substitute(equation theorem, goal prop) theorem {
	b := equation.Concl().Arg(0)
	by := map[term]term{b.Arg(0).Key(): b.Arg(1)}
	return p.by(kernel.Rewrite, terms(goal), equation, p.solve(logic.Replace(equation.Hyp(), by), logic.Replace(goal, by)))
}
