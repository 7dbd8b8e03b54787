package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// conditionStructurally tries to see a conditional independence from the sources alone, before anything is counted.
func (p *prover) conditionStructurally(c *facts, goal prop) theorem {
	body := goal.Body()
	for body.Op() == logic.OpGiven {
		body = body.Body()
	}
	if !slices.Contains([]logic.Op{logic.OpStar, logic.OpSepIn, logic.OpOwn, logic.OpLaw}, body.Op()) {
		return none
	}
	return p.structurally(func() theorem { return p.condition(c, goal) })
}

// condition proves a `given` from what remains known under its condition.
func (p *prover) condition(c *facts, goal prop) theorem {
	if t := p.conditionOnWhole(c, goal); t.OK() {
		return t
	}
	if t := p.quietly(func() theorem { return p.conditionInTurn(c, goal) }); t.OK() {
		return t
	}
	return p.quietly(func() theorem { return p.transfer(c, goal) })
}

func (p *prover) conditionOnWhole(c *facts, goal prop) theorem {
	x := goal.Fresh(fresh(c.Hyp(), c.Concl(), goal))
	if goal.Body().Loose() && !kernel.Countable(x.Type()) {
		c = p.withSupports(c) // what is said of a real value seldom holds outside its range
	}
	known := p.survivors(c, goal.Arg(0), goal.Open(x))
	if !known.OK() {
		return none
	}
	return p.by(kernel.CEntail, terms(goal, x), known, p.solveGiven(known.Concl(), x, goal.Open(x)))
}

// solveGiven proves a goal under a `given` whose condition has the value x.
func (p *prover) solveGiven(given prop, x term, goal prop) theorem {
	inside := p.withRange(p.inside(given, x), given.Arg(0), x)
	return p.cut(inside.theorem, p.solve(inside.Concl(), goal))
}

// inside gives the context under a `given`. If its condition is a tuple, each field has its own value.
func (p *prover) inside(given prop, x term) *facts {
	c := p.facts(p.assume(given.Open(x)))
	if given.Arg(0).Op() != logic.OpTuple || !c.Contains(logic.Equal(given.Arg(0), x)) {
		return c
	}
	var fields []theorem
	whole := p.leaf(c, logic.Equal(given.Arg(0), x))
	eachPart(given.Arg(0), x, func(part, at term) {
		if part.Op() != logic.OpTuple {
			fields = append(fields, p.by(kernel.Congruence, terms(part, at), whole))
		}
	})
	return p.with(c, fields...)
}

// under derives H ⊢ given x <- X :: Q from H ⊢ given x <- X :: P and P ⊢ Q.
func (p *prover) under(given theorem, x term, step theorem) theorem {
	if !given.OK() || !step.OK() {
		return none
	}
	return p.by(kernel.CEntail, terms(logic.Given(x, given.Concl().Arg(0), step.Concl()), x), given, step)
}

// conditionInTurn conditions on the fields of a tuple one at a time, causes first. Each then ties together only
// the parts of the space that it needs once the earlier ones are constants.
func (p *prover) conditionInTurn(c *facts, goal prop) theorem {
	of := goal.Arg(0)
	if of.Op() != logic.OpTuple {
		return none
	}
	if !goal.Body().Loose() {
		if ordered := logic.Group(causesFirst(ungroup(of))); !logic.Same(ordered, of) {
			return p.by(kernel.CRecode, terms(of), p.prove(c, goal.With(ordered, goal.Body())), c.theorem)
		}
	}
	owned := p.prove(c, logic.Own(of))
	if !owned.OK() {
		return none
	}
	return p.by(kernel.CPair, terms(goal), owned, p.prove(c, kernel.Nested(goal)))
}

// causesFirst orders terms so that each comes after those that are part of it.
func causesFirst(list []term) (ordered []term) {
	wanted, seen := map[term]bool{}, map[term]bool{}
	for _, t := range list {
		wanted[t] = true
	}
	var visit func(t term)
	visit = func(t term) {
		if seen[t] || !t.Random() {
			return
		}
		seen[t] = true
		for _, a := range t.Args() {
			visit(a)
		}
		if wanted[t] {
			ordered = append(ordered, t)
		}
	}
	visit(logic.Tuple(list...))
	return ordered
}

// ownCondition proves a `given` whose condition is not owned, as if it were.
func (p *prover) ownCondition(c *facts, goal prop) theorem {
	if c.Knowledge().Owns(goal.Arg(0)) || !kernel.Local(goal.Body()) {
		return none
	}
	if c = p.owning(c, footprint(goal.Body())); c == nil {
		return none
	}
	assumed := p.solve(logic.Conj(c.Concl(), logic.Own(goal.Arg(0))), goal)
	return p.cut(c.theorem, p.by(kernel.CAssume, nil, p.assume(c.Concl()), assumed))
}

// survivors derives H ⊢ given x <- of :: as much as can be kept of what is known. The goal says what is wanted.
func (p *prover) survivors(c *facts, of term, goal prop) theorem {
	kept := []theorem{p.by(kernel.CPersist, terms(of), p.leaf(c, logic.Conj(p.sharedOf(c).props...)))}
	if owned := p.try(c, logic.Own(of)); owned.OK() {
		kept = append(kept, p.by(kernel.CSubst, nil, owned))
		for _, v := range p.allViews(c) {
			kept = append(kept, p.independentOf(c, v, of, goal))
		}
	}
	for _, given := range c.each(logic.OpGiven) {
		kept = append(kept, p.reconditioned(c, given, of))
	}
	kept = filter(kept, theorem.OK)
	sofar := kernel.KnowledgeOf(p.by(kernel.CAnd, nil, kept...).Concl().Open(logic.Var("x", fresh(c.Concl(), of), of.Type(), false)))
	if lost := filter(c.Knowledge().Owned, func(y term) bool { return !sofar.Owns(y) }); len(lost) > 0 {
		kept = append(kept, p.by(kernel.COwn, terms(of), p.compose(c, logic.Own(logic.Group(lost)))))
	}
	return p.by(kernel.CAnd, nil, kept...)
}

// reconditioned restates a known `given` with the condition of, if that carries the same information.
func (p *prover) reconditioned(c *facts, given prop, of term) theorem {
	t, known := p.leaf(c, given), given.Arg(0)
	switch {
	case logic.Same(known, of):
		return t
	case given.Body().Op() == logic.OpGiven && of.Op() == logic.OpTuple:
		if paired := pairedAs(given, of); paired != nil {
			return p.by(kernel.CPair, terms(paired), p.try(c, logic.Own(of)), t)
		}
	case known.Op() == logic.OpTuple && len(known.Args()) > 1 && logic.Same(known.Arg(0), of):
		return p.by(kernel.CUnpair, terms(given), p.try(c, logic.Own(known)), t)
	}
	if given.Body().Loose() || !slices.ContainsFunc(randomVars(of), known.Mentions) {
		return none
	}
	return p.costly(kernel.CRecode, terms(of), t, c.theorem)
}

// pairedAs gives the `given` on a tuple whose nested form is the one at hand, or nil.
func pairedAs(nested prop, of term) prop {
	z := logic.Var("z", fresh(nested, of), of.Type(), false)
	for i, field := range of.Args() {
		if nested.Op() != logic.OpGiven || !logic.Same(nested.Arg(0), field) {
			return nil
		}
		nested = nested.Open(logic.Field(z, i))
	}
	return logic.Given(z, of, nested)
}

// independentOf keeps, under a condition, the parts of a view that the condition does not need. If the goal
// says more of the other parts than the condition does, what survives of those stays separate too.
func (p *prover) independentOf(c *facts, v *view, of term, goal prop) theorem {
	needed := p.cover(c, v, of)
	others := v.others(needed)
	if len(others) == 0 {
		return none
	}
	near, far := p.section(c, v, needed, of), p.section(c, v, others, goal)
	within := p.facts(p.assume(near))
	side, rule := p.try(within, logic.Own(of)), kernel.CIndep
	if side.OK() && p.needsMore(c, v, needed, of, goal) {
		side, rule = p.and(side, p.survivors(within, of, goal)), kernel.CFrame
	}
	return p.by(rule, nil, p.cut(p.divide(c, v, near, far), p.by(kernel.StarMono, nil, side, p.assume(far))))
}

// needsMore reports whether the goal needs some of the given parts even when the condition is a constant.
func (p *prover) needsMore(c *facts, v *view, parts []int, of term, goal prop) bool {
	by := map[term]term{}
	eachPart(of, logic.Var("x", fresh(of, goal), of.Type(), false), func(part, at term) { by[part.Key()] = at })
	return slices.ContainsFunc(p.cover(c, v, logic.Replace(goal, by)), func(i int) bool {
		_, found := slices.BinarySearch(parts, i)
		return found
	})
}
