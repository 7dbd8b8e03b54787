package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// compose shows that a term is owned because it is built from owned ones.
func (p *prover) compose(c *facts, goal prop) theorem {
	return p.by(kernel.OwnCompose, terms(goal.Arg(0)), c.theorem)
}

// determined shows that a term is owned because owned ones fix its value, however it is written.
func (p *prover) determined(c *facts, goal prop) theorem {
	x, k := goal.Arg(0), c.Knowledge()
	vars := randomVars(x)
	related := filter(k.Owned, func(y term) bool { return slices.ContainsFunc(vars, y.Mentions) })
	related = distinct(append(related, filter(k.Owned, func(y term) bool {
		return y.Op() != logic.OpVar || slices.ContainsFunc(related, func(r term) bool { return r.Mentions(y) })
	})...))
	if t := p.costly(kernel.OwnDetermined, terms(logic.Tuple(related...), x), c.theorem); t.OK() {
		return t
	}
	// The fields may each be owned for a reason of their own, and a variable may be easier than a function of it.
	for _, parts := range [][]term{ungroup(x), vars} {
		goals := make([]prop, len(parts))
		for i, part := range parts {
			goals[i] = logic.Own(part)
		}
		if proofs := p.proveAll(c, goals); proofs != nil {
			return p.compose(p.with(c, proofs...), goal)
		}
	}
	return none
}

// owning adds to a context that a term is owned, or gives nil.
func (p *prover) owning(c *facts, x term) *facts {
	if c.Knowledge().Owns(x) {
		return c
	}
	if t := p.prove(c, logic.Own(x)); t.OK() {
		return p.with(c, t)
	}
	return nil
}

// chain shows an almost-sure equality from the known ones by reflexivity, symmetry and transitivity.
func (p *prover) chain(c *facts, goal prop) theorem {
	from, to := goal.Arg(0), goal.Arg(1)
	if logic.Same(from, to) {
		return p.by(kernel.EqualRefl, terms(from, to), c.theorem)
	}
	if to.IsBool(true) && from.Op() == logic.OpEq && c.Knowledge().Owns(from) {
		return none // congruence does better
	}
	for _, t := range p.equalTo(c, from) {
		if logic.Same(t.Concl(), goal) {
			return t
		}
	}
	return none
}

// equalTo derives H ⊢ x ≗ y for each other y that the known equalities link x to.
func (p *prover) equalTo(c *facts, x term) (found []theorem) {
	equations, seen := c.each(logic.OpEqual), map[term]bool{x.Key(): true}
	for next, at := 0, x; ; next++ {
		for _, e := range equations {
			i := slices.Index(e.Key().Args(), at.Key())
			if i < 0 || seen[e.Arg(1-i).Key()] {
				continue
			}
			seen[e.Arg(1-i).Key()] = true
			t := p.leaf(c, e)
			if i == 1 {
				t = p.by(kernel.EqualSym, nil, t)
			}
			if at != x {
				t = p.by(kernel.EqualTrans, nil, found[next-1], t)
			}
			if t.OK() && t.Concl().Op() == logic.OpEqual {
				found = append(found, t)
			}
		}
		if next == len(found) {
			return found
		}
		at = found[next].Concl().Arg(1)
	}
}

// congruence shows an almost-sure equality by arithmetic: at every point, or else where the known ones hold.
func (p *prover) congruence(c *facts, goal prop) theorem {
	if t := p.costly(kernel.EqualRefl, goal.Args(), c.theorem); t.OK() {
		return t
	}
	if c = p.owning(p.withSupports(c), logic.Tuple(goal.Args()...)); c == nil {
		return none
	}
	return p.costly(kernel.Congruence, goal.Args(), c.theorem)
}

// certain shows an almost-sure equality as an event of probability 1.
func (p *prover) certain(c *facts, goal prop) theorem {
	event := goal.Arg(0)
	if !goal.Arg(1).IsBool(true) {
		event = logic.Eq(goal.Arg(0), goal.Arg(1))
	}
	if c = p.owning(c, logic.Tuple(goal.Args()...)); c == nil {
		return none
	}
	t := p.by(kernel.Certain, terms(event), p.prove(c, logic.Compare(logic.Eq(logic.Pr(event), logic.Real(1, 1)))))
	if !t.OK() || logic.Same(t.Concl(), goal) {
		return t
	}
	return p.costly(kernel.Congruence, goal.Args(), p.with(c, t).theorem)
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
		leaves = append(leaves, filter(kernel.Parts(star), func(q prop) bool { return q.Op() == logic.OpOwn })...)
	}
	return leaves
}

// defines reports whether the random y should replace x: it is closer to what is stated, and no cycle arises.
func (p *prover) defines(c *facts, stated *kernel.Knowledge, x, y term, by map[term]term) bool {
	for range len(by) {
		y = logic.Replace(y, by)
	}
	if x.Op() != logic.OpVar && x.Op() != logic.OpField || logic.Replace(y, map[term]term{x.Key(): logic.Var("", fresh(x, y), x.Type(), true)}) != y {
		return false
	}
	hasLaw := func(t term) bool {
		return slices.ContainsFunc(c.each(logic.OpLaw), func(law prop) bool { return logic.Same(law.Arg(0), t) })
	}
	return !stated.Owns(x) && (stated.Owns(y) || y.Op() != logic.OpVar) || !hasLaw(x) && hasLaw(y) && len(p.viewsOf(c)) == 0
}

// transfer proves a goal with the terms that the known equalities define replaced.
func (p *prover) transfer(c *facts, goal prop) theorem { return p.transferFor(p.prove, c, goal) }

func (p *prover) transferFor(tactic func(*facts, prop) theorem, c *facts, goal prop) theorem {
	equations, by := p.definitions(c)
	if len(equations) == 0 || !kernel.Local(goal) {
		return none
	}
	replaced := p.reduce(logic.Replace(goal, by))
	if logic.Same(replaced, goal) {
		return none
	}
	owned := p.owning(c, footprint(goal))
	if owned == nil {
		return none
	}
	return p.by(kernel.Transfer, terms(goal), p.and(equations...), owned.theorem, tactic(c, replaced))
}
