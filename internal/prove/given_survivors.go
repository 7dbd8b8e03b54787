package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// survivors derives H ⊢ given x <- of :: as much as can be kept of what is known. The goal says what is wanted.
func (p *prover) survivors(c *facts, of term, goal prop) theorem {
	kept := []theorem{p.by(kernel.CPersist, terms(of), p.allShared(c))}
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
	sofar := kernel.KnowledgeOf(p.by(kernel.CAnd, nil, kept...).Concl().Open(logic.Var("x", logic.FreshSerial(c.Concl(), of), of.Type(), false)))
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
	z := logic.Var("z", logic.FreshSerial(nested, of), of.Type(), false)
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
	near, far := c.section(v, needed, of), c.section(v, others, goal)
	within := p.assuming(near)
	side, rule := p.try(within, logic.Own(of)), kernel.CIndep
	if side.OK() && p.needsMore(c, v, needed, of, goal) {
		side, rule = p.and(side, p.survivors(within, of, goal)), kernel.CFrame
	}
	return p.by(rule, nil, p.cut(p.divide(c, v, near, far), p.by(kernel.StarMono, nil, side, p.assume(far))))
}

// needsMore reports whether the goal needs some of the given parts even when the condition is a constant.
func (p *prover) needsMore(c *facts, v *view, parts []int, of term, goal prop) bool {
	fixed := byWayOf(goal, of, logic.Var("x", logic.FreshSerial(of, goal), of.Type(), false))
	return slices.ContainsFunc(p.cover(c, v, fixed), func(i int) bool {
		_, found := slices.BinarySearch(parts, i)
		return found
	})
}
