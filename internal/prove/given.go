package prove

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// conditionStructurally tries to see a conditional independence from the sources alone, before anything is counted.
func (p *prover) conditionStructurally(c *facts, goal prop) theorem {
	body := goal.Body()
	for body.Op() == logic.OpGiven {
		body = body.Body()
	}
	if !is(logic.OpStar, logic.OpSepIn, logic.OpOwn, logic.OpLaw)(body) {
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

// conditionOnWhole fixes all of the condition at once, and proves the body from what survives that.
func (p *prover) conditionOnWhole(c *facts, goal prop) theorem {
	x := goal.Fresh(logic.FreshSerial(c.Hyp(), c.Concl(), goal))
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
	c := p.assuming(given.Open(x))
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

// withRange adds, under a condition, what the almost-sure facts about it say of its value z.
func (p *prover) withRange(c *facts, of, z term) *facts {
	var found []theorem
	for _, e := range c.each(logic.OpEqual) {
		if !e.Arg(1).IsBool(true) {
			continue
		}
		if b := byWayOf(e.Arg(0), of, z); !b.Random() {
			found = append(found, p.fact(c, logic.Fact(b)))
		}
	}
	return p.with(c, found...)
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
