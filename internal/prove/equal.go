package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// chain shows an almost-sure equality from the known ones by reflexivity, symmetry and transitivity.
func (p *prover) chain(c *facts, goal prop) theorem {
	from, to := goal.Arg(0), goal.Arg(1)
	if logic.Same(from, to) {
		return p.by(kernel.EqualRefl, terms(from, to), c.theorem)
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
	t := p.by(kernel.Certain, terms(event), p.prove(c, logic.Compare(logic.Eq(logic.Pr(event), one))))
	if !t.OK() || logic.Same(t.Concl(), goal) {
		return t
	}
	return p.costly(kernel.Congruence, goal.Args(), p.with(c, t).theorem)
}

// equalByDifference shows an almost-sure equality whose sides are not owned, where its probability is stated.
func (p *prover) equalByDifference(c *facts, goal prop) theorem {
	if !c.Knowledge().Exist(logic.Pr(logic.Eq(goal.Arg(0), goal.Arg(1)))) {
		return none
	}
	return p.backward(c, p.by(kernel.EqualFold, terms(goal)))
}
