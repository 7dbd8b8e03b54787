package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// compose shows that a term is owned because it is built from owned ones.
func (p *prover) compose(c *facts, goal prop) theorem {
	return p.by(kernel.OwnCompose, terms(goal.Arg(0)), c.theorem)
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

// determined shows that a term is owned because owned ones fix its value, however it is written.
func (p *prover) determined(c *facts, goal prop) theorem {
	x, k := goal.Arg(0), c.Knowledge()
	vars := randomVars(x)
	related := filter(k.Owned, func(y term) bool { return slices.ContainsFunc(vars, y.Mentions) })
	related = logic.Distinct(append(related, filter(k.Owned, func(y term) bool {
		return y.Op() != logic.OpVar || slices.ContainsFunc(related, func(r term) bool { return r.Mentions(y) })
	})...))
	if t := p.costly(kernel.OwnDetermined, terms(logic.Tuple(related...), x), c.theorem); t.OK() {
		return t
	}
	// The fields may each be owned for a reason of their own, and a variable may be easier than a function of it.
	for _, parts := range [][]term{ungroup(x), vars} {
		if proofs := p.proveAll(c, seq.Map(parts, logic.Own)); proofs != nil {
			return p.compose(p.with(c, proofs...), goal)
		}
	}
	return none
}

// ownFamily shows that a term is owned because the elements that it reads are, each at its index.
func (p *prover) ownFamily(c *facts, goal prop) theorem {
	ranged := c.ranged()
	if len(ranged) == 0 {
		return none
	}
	k, equations := c.Knowledge(), map[term]theorem{}
	for _, equation := range p.foldEquations(c) {
		equations[equation.Concl().Arg(1).Key()] = equation
	}
	var found []theorem
	for _, t := range subterms(goal.Arg(0), func(t term) bool { return isElement(t) || isComprehension(t) || equations[t.Key()].OK() }) {
		if k.Owns(t) {
			continue
		}
		var owned theorem
		if equation := equations[t.Key()]; equation.OK() {
			owned = p.by(kernel.TransferOwn, nil, equation, p.try(c, logic.Own(equation.Concl().Arg(0))))
		} else {
			owned = p.ownElement(c, ranged, t)
		}
		if !owned.OK() {
			return none
		}
		found = append(found, owned)
	}
	return p.compose(p.with(c, found...), goal)
}

// ownElement derives something by which an element, or a comprehension, is owned.
func (p *prover) ownElement(c *facts, ranged []prop, t term) theorem {
	if t.Op() == logic.OpTabulate {
		i := t.Fresh(logic.FreshSerial(c.Concl(), t))
		return p.cut(c.theorem, p.generalize(t, i, p.try(p.atIndex(c, t, i), logic.Own(t.Open(i)))))
	}
	for _, h := range ranged {
		k, written := p.indexOf(c, h, t)
		if k == nil {
			continue
		}
		all := p.leaf(c, h)
		if h.Op() == logic.OpSepIn {
			all = p.by(kernel.SepAll, nil, all)
		}
		at := p.instance(c, all, k)
		if !at.OK() {
			continue
		}
		owned := p.compose(p.draw(p.with(c, at), logic.True()), logic.Own(written))
		if written != t {
			owned = p.by(kernel.TransferOwn, nil, p.costly(kernel.EqualRefl, terms(written, t), c.theorem), owned)
		}
		if owned.OK() {
			return owned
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
