package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// Derived rules about seps.

// indexOf gives the index at which a ranged proposition speaks of an element, if it reads the element's family
// at its own index plus a constant. It gives that element too, as the proposition writes it.
func (p *prover) indexOf(c *facts, ranged prop, element term) (k, written term) {
	j := ranged.Fresh(logic.FreshSerial(ranged, element))
	read := first(ranged.Open(j), func(t term) bool { return isElement(t) && t.Arg(0) == element.Arg(0) && t.Mentions(j) }, mayHave(j))
	if read == nil {
		return nil, nil
	}
	at := func(i term) term { return reduce(substitute(read, j, i)) }
	if k = element.Arg(1); read.Arg(1) != j {
		k = p.simplify(c, minus(k, at(logic.Int(0)).Arg(1)))
	}
	return k, at(k)
}

// replacePart derives H ⊢ what is known, with a part of a ** replaced by what a rule makes of it and a fact.
func (p *prover) replacePart(c *facts, part prop, fact theorem, rule *kernel.Rule, args ...term) theorem {
	rest := logic.Star(c.shared().props...)
	for _, v := range p.allViews(c) {
		if at := slices.Index(v.parts, part); at >= 0 {
			rest, c = c.remainder(v, at), p.with(c, v.theorem)
			break
		}
	}
	both := logic.Star(fact.Concl(), part)
	stepped := p.by(kernel.StarMono, nil, p.fromParts(both, rule, args, part, fact.Concl()), p.assume(rest))
	return p.cut(p.weaken(p.and(c.theorem, fact), logic.Star(both, rest)), stepped)
}

// splitAt takes increasing indices out of a known sep. It gives the ** of all the pieces, and the seps among them.
func (p *prover) splitAt(c *facts, family theorem, indices []term) (theorem, []prop) {
	stretches := terms(family.Concl())
	for _, i := range indices {
		last := stretches[len(stretches)-1]
		inRange, three := p.fact(c, kernel.InRange(last, i)), reduce(kernel.SplitAt(last, i))
		stretches = append(stretches[:len(stretches)-1], three.Arg(0), three.Arg(2))
		if !inRange.OK() || !family.OK() {
			family = none
			continue
		}
		both := logic.Star(last, inRange.Concl())
		split := p.fromParts(both, kernel.SepSplit, terms(last, i), last, inRange.Concl())
		earlier := logic.Star(slices.DeleteFunc(kernel.Parts(family.Concl()), func(q prop) bool { return q == last })...)
		family = p.cut(p.weaken(p.and(family, inRange), logic.Star(earlier, both)), p.by(kernel.StarMono, nil, p.assume(earlier), split))
	}
	return family, stretches
}

// zipping derives that some separate seps, each taken over the range of a binder, are one.
func (p *prover) zipping(ranged term, seps []prop) theorem {
	return p.by(kernel.SepZip, terms(ranged.Rebind(logic.OpSepIn, logic.Star(seq.Map(seps, term.Body)...))))
}

// A memberStep derives something of one index of a sep, in the context of the background, the index's range, and the
// member, which is what the sep says there.
type memberStep func(at *facts, member prop) theorem

// mapSep derives, from H ⊢ a sep and H ⊢ some duplicable background, the sep of what a step makes of each member.
// That is over the range of a binder, for whose index j stands.
func (p *prover) mapSep(c *facts, known, background theorem, ranged, j term, step memberStep) theorem {
	if !known.OK() || !background.OK() {
		return none
	}
	within := p.fact(c, kernel.Within(ranged, known.Concl()))
	if !within.OK() {
		return none
	}
	member := reduce(known.Concl().Open(j))
	each := step(p.assuming(logic.Conj(background.Concl(), kernel.InRange(ranged, j), member)), member)
	if !each.OK() {
		return none
	}
	goal := logic.Ranged(logic.OpSepIn, j, ranged.Arg(0), ranged.Arg(1), each.Concl())
	return p.by(kernel.SepMono, terms(goal, j), known, background, within, each)
}

// eachMember derives a given sep from a known one, by a step at the index j. A law that the step gives may be of a
// term that is written differently.
func (p *prover) eachMember(c *facts, family theorem, goal prop, j term, step func(c *facts, member theorem) theorem) theorem {
	goal = reduce(goal)
	return p.mapSep(c, family, p.allShared(c), goal, j, func(at *facts, member prop) theorem {
		t, want := step(at, p.leaf(at, member)), reduce(goal.Open(j))
		if t.OK() && want.Op() == logic.OpLaw && !logic.Same(t.Concl(), want) {
			return p.by(kernel.TransferDist, nil, p.by(kernel.EqualRefl, terms(t.Concl().Arg(0), want.Arg(0)), at.theorem), t)
		}
		return t
	})
}

// supportOf derives from a law, or a sep of laws, that the values are in the support.
func (p *prover) supportOf(c *facts, law theorem) theorem {
	if !law.OK() || lawOfEach(law.Concl()).Dist() == logic.Flip {
		return none
	}
	q, m := law.Concl(), lawOfEach(law.Concl())
	support := func(c *facts, law theorem) theorem { return p.by(kernel.Support, nil, law, p.valid(c, m)) }
	if q.Op() == logic.OpLaw {
		return support(c, law)
	}
	goal := q.Rebind(logic.OpSepIn, logic.Almost(kernel.Describe(m).Support(q.Body().Arg(0))))
	return p.eachMember(c, law, goal, q.Fresh(logic.FreshSerial(c.Concl(), q)), support)
}

// extent counts the indices of a sep, if it has any.
func extent(sep prop) term {
	if sep.Arg(0) == logic.Int(1) {
		return sep.Arg(1)
	}
	return reduce(minus(sep.Arg(1), minus(sep.Arg(0), logic.Int(1))))
}

// fromOne restates the laws of the elements of a list with the positions as the indices.
func (p *prover) fromOne(c *facts, family theorem) theorem {
	if !family.OK() {
		return none
	}
	sep := family.Concl()
	j := sep.Fresh(logic.FreshSerial(c.Concl(), sep))
	if sep.Arg(0) == logic.Int(1) && sep.Open(j).Arg(0).Arg(1) == j {
		return family
	}
	shift := minus(sep.Arg(0), logic.Int(1))
	law := logic.Law(logic.App(logic.OpIndex, subjectOf(sep), j), sep.Open(logic.App(logic.OpAdd, j, shift)).Arg(1))
	goal := logic.Ranged(logic.OpSepIn, j, logic.Int(1), extent(sep), law)
	return p.eachMember(c, p.by(kernel.SepShift, terms(shift), family), goal, j, func(_ *facts, member theorem) theorem { return member })
}

// ownWhole derives that a list is owned, from the laws of all its elements.
func (p *prover) ownWhole(c *facts, family theorem) theorem {
	if !family.OK() {
		return none
	}
	list, all := subjectOf(family.Concl()), listed(family.Concl())
	if c.Knowledge().Owns(list) {
		return p.compose(c, logic.Own(list))
	}
	return p.by(kernel.TransferOwn, nil, p.by(kernel.EqualRefl, terms(all, list), c.theorem), p.by(kernel.OwnCompose, terms(all), family))
}
