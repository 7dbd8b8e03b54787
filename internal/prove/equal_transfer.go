package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// transfer proves a goal with the terms that the known equalities define replaced.
func (p *prover) transfer(c *facts, goal prop) theorem { return p.transferFor(p.prove, c, goal) }

// transferFor is transfer with one tactic for the goal that results.
func (p *prover) transferFor(tactic func(*facts, prop) theorem, c *facts, goal prop) theorem {
	equations, by := p.definitions(c)
	if len(equations) == 0 || !kernel.Local(goal) {
		return none
	}
	replaced := reduce(logic.Replace(goal, by))
	if logic.Same(replaced, goal) {
		return none
	}
	owned := p.owning(c, footprint(goal))
	if owned == nil {
		return none
	}
	return p.by(kernel.Transfer, terms(goal), p.and(equations...), owned.theorem, tactic(c, replaced))
}

// definitions orients the known equalities, so that each replaces a term by a constant, or a variable that
// no part of the space is about by what it is equal to.
func (p *prover) definitions(c *facts) (equations []theorem, by map[term]term) {
	by = map[term]term{}
	var stated *kernel.Knowledge
	for _, e := range c.each(logic.OpEqual) {
		if stated == nil {
			stated = kernel.KnowledgeOf(logic.Conj(informative(c)...))
		}
		for i, x := range e.Args() {
			y := e.Arg(1 - i)
			if !x.Random() || by[x.Key()] != nil || y.Random() && !p.defines(c, stated, x, y, by) {
				continue
			}
			t := p.leaf(c, e)
			if i == 1 {
				t = p.by(kernel.EqualSym, nil, t)
			}
			equations, by[x.Key()] = append(equations, t), y
			break
		}
	}
	return equations, by
}

// informative lists the leaves that say more of a term than that it is owned, or equal to another.
func informative(c *facts) []prop {
	leaves := filter(c.leaves, func(q prop) bool { return q.Op() != logic.OpEqual && q.Op() != logic.OpOwn })
	for _, star := range c.stars {
		leaves = append(leaves, ofForm(kernel.Parts(star), logic.OpOwn)...)
	}
	return leaves
}

// defines reports whether the random y should replace x: it is closer to what is stated, and no cycle arises.
func (p *prover) defines(c *facts, stated *kernel.Knowledge, x, y term, by map[term]term) bool {
	for range len(by) {
		y = logic.Replace(y, by)
	}
	if x.Op() != logic.OpVar && x.Op() != logic.OpField || replace(y, x, logic.Var("", logic.FreshSerial(x, y), x.Type(), true)) != y {
		return false
	}
	hasLaw := func(t term) bool {
		return slices.ContainsFunc(c.each(logic.OpLaw), func(law prop) bool { return logic.Same(law.Arg(0), t) })
	}
	return !stated.Owns(x) && (stated.Owns(y) || y.Op() != logic.OpVar) || !hasLaw(x) && hasLaw(y) && len(p.viewsOf(c)) == 0
}

// foldEquations derives H ⊢ e ≗ x for each x that is known to equal a term e that reads a family.
func (p *prover) foldEquations(c *facts) (equations []theorem) {
	reads := func(e term) bool {
		return hasSubterm(e, func(t term) bool { return isElement(t) || isComprehension(t) })
	}
	for _, e := range c.each(logic.OpEqual) {
		switch x, y := e.Arg(0), e.Arg(1); {
		case reads(x) && !reads(y):
			equations = append(equations, p.leaf(c, e))
		case reads(y) && !reads(x):
			equations = append(equations, p.by(kernel.EqualSym, nil, p.leaf(c, e)))
		}
	}
	return filter(equations, theorem.OK)
}

// carryOutReads proves a goal with its reads of updated and tabulated arrays carried out.
func (p *prover) carryOutReads(c *facts, goal prop) theorem {
	var equations []term
	by := map[term]term{}
	for _, x := range kernel.Footprint(goal) {
		if !hasReads(x) {
			continue
		}
		if y := p.tidy(c, x); !logic.Same(x, y) {
			equations, by[x.Key()] = append(equations, logic.Eq(x, y)), y
		}
	}
	if equations == nil {
		return none
	}
	equal := p.fact(c, logic.Fact(logic.And(equations...)))
	if !equal.OK() {
		return none
	}
	return p.by(kernel.Rewrite, terms(goal), equal, p.prove(c, logic.Replace(goal, by)))
}

// hasReads reports whether a term reads an array that is not a plain variable or sample.
func hasReads(whole term) bool {
	return logic.Has(whole, func(t term) bool {
		if t.Op() != logic.OpIndex || !hasVars(t) {
			return false
		}
		list := t.Arg(0)
		return list.Op() == logic.OpUpdate && !list.Arg(1).Random() || list.Op() == logic.OpTabulate && !t.Arg(1).Random()
	}, hasVars)
}
