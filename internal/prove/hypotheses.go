package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// draw adds to a context what its hypotheses give when they are applied, with an eye to the goal.
func (p *prover) draw(c *facts, goal prop) *facts {
	const rounds = 8
	done := map[prop]bool{}
	for range rounds {
		var found []theorem
		for _, h := range c.leaves {
			if !done[h] {
				more := filter(p.consequences(c, h, goal), theorem.OK)
				// A `given` has more to give once its condition is owned.
				found, done[h] = append(found, more...), len(more) > 0 && (h.Op() != logic.OpGiven || c.Knowledge().Owns(h.Arg(0)))
			}
		}
		next := p.with(c, found...)
		if next == c {
			break
		}
		c = next
	}
	return c
}

// consequences applies one hypothesis. Some of the results may be the zero Theorem.
func (p *prover) consequences(c *facts, h, goal prop) []theorem {
	switch h.Op() {
	case logic.OpBox:
		return []theorem{p.by(kernel.BoxElim, nil, p.leaf(c, h))}
	case logic.OpEqual:
		return p.transferOwnership(c, h)
	case logic.OpGiven:
		return append(p.lawsRegardless(c, h), p.ownedRegardless(p.leaf(c, h)))
	case logic.OpSepIn:
		return []theorem{p.by(kernel.SepAll, nil, p.leaf(c, h))}
	}
	if !is(logic.OpImplies, logic.OpWand, logic.OpForall, logic.OpAllIn)(h) || p.deriving || kernel.AsBool(h) != nil {
		return nil
	}
	defer restore(&p.stuck, p.stuck)
	defer restore(&p.deriving, p.deriving)
	p.deriving = true
	switch h.Op() {
	case logic.OpImplies:
		return []theorem{p.by(kernel.ImpliesElim, nil, p.leaf(c, h), p.prove(c, h.Arg(0)))}
	case logic.OpWand:
		return []theorem{p.applyWand(c, h)}
	}
	return seq.Map(instancesFor(h, goal, c.Concl()), func(e term) theorem { return p.instance(c, p.leaf(c, h), e) })
}

// transferOwnership derives that one side of an equality is owned, if just the other is known to be.
func (p *prover) transferOwnership(c *facts, equation prop) []theorem {
	x, y, t := equation.Arg(0), equation.Arg(1), p.leaf(c, equation)
	switch k := c.Knowledge(); {
	case k.Owns(x) == k.Owns(y):
		return nil
	case k.Owns(y):
		x, t = y, p.by(kernel.EqualSym, nil, t)
	}
	return []theorem{p.by(kernel.TransferOwn, nil, t, p.compose(c, logic.Own(x)))}
}

// ownedRegardless takes out of a `given` the ownership that does not depend on its condition.
func (p *prover) ownedRegardless(t theorem) theorem {
	given := t.Concl()
	x := given.Fresh(logic.FreshSerial(given))
	inside := p.assuming(given.Open(x))
	for _, nested := range inside.each(logic.OpGiven) {
		inside = p.with(inside, p.ownedRegardless(p.leaf(inside, nested)))
	}
	owned := filter(inside.Knowledge().Owned, func(y term) bool { return !y.Mentions(x) })
	if len(owned) == 0 {
		return none
	}
	return p.by(kernel.CDrop, nil, p.under(t, x, p.compose(inside, logic.Own(logic.Group(owned)))))
}

// lawsRegardless takes out of a `given` each law that does not depend on its condition, if that is owned.
func (p *prover) lawsRegardless(c *facts, given prop) (found []theorem) {
	x := given.Fresh(logic.FreshSerial(given))
	for _, law := range leavesOf(given.Body()) {
		if law = asLaw(law); law == nil || law.Loose() {
			continue
		}
		if owned := p.try(c, logic.Own(given.Arg(0))); owned.OK() {
			stated := p.quietly(func() theorem { return p.solve(given.Open(x), law) })
			found = append(found, p.by(kernel.IndepUnif, nil, owned, p.under(p.leaf(c, given), x, stated)))
		}
	}
	return found
}

// asLaw gives a law as it is, and the law of an event for an equation that gives its probability. Otherwise it gives nil.
func asLaw(q prop) prop {
	if q.Op() == logic.OpLaw {
		return q
	}
	if b := q.Body(); q.Op() == logic.OpCompare && b.Op() == logic.OpEq {
		for i, side := range b.Args() {
			if isMean(side) && isIndicator(side.Arg(0)) && !b.Arg(1-i).Stateful() {
				return logic.Law(side.Arg(0).Arg(0).Arg(0), logic.Sample(logic.Flip, b.Arg(1-i)))
			}
		}
	}
	return nil
}

// applyWand gives a wand the parts of the space that its premise needs, from those beside it.
func (p *prover) applyWand(c *facts, wand prop) theorem {
	views := append(p.allViews(c), newView(p.leaf(c, wand)))
	if box := logic.Box(wand); c.Contains(box) { // then it holds of no part of the space, and so beside all of it
		for _, v := range append(p.allViews(c), newView(c.theorem)) {
			beside := p.weaken(p.and(v.theorem, c.theorem), logic.Star(append(terms(box), v.parts...)...))
			if beside.OK() {
				views = append(views, newView(p.cut(beside, p.by(kernel.Monotone, terms(beside.Concl()), p.by(kernel.BoxElim, nil, p.assume(box))))))
			}
		}
	}
	for _, v := range views {
		at := slices.Index(v.parts, wand)
		if at < 0 {
			continue
		}
		needed := slices.DeleteFunc(p.cover(c, v, wand.Arg(0)), func(i int) bool { return i == at })
		rest := slices.DeleteFunc(v.others(needed), func(i int) bool { return i == at })
		spent, kept := c.section(v, needed, wand), c.section(v, rest, wand)
		fed := p.by(kernel.StarMono, nil, p.assume(wand), p.solve(spent, wand.Arg(0)))
		applied := p.by(kernel.StarMono, nil, p.cut(fed, p.by(kernel.WandElim, terms(wand))), p.assume(kept))
		if applied.OK() {
			return p.cut(p.divide(c, v, logic.Star(wand, spent), kept), applied)
		}
	}
	return none
}
