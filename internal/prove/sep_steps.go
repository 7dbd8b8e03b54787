package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// indexOf gives the index at which a ranged proposition speaks of an element, if it reads the element's family
// at its own index plus a constant. It gives that element too, as the proposition writes it.
func (p *prover) indexOf(c *facts, ranged prop, element term) (k, written term) {
	j := ranged.Fresh(fresh(ranged, element))
	var read term
	logic.Walk(ranged.Open(j), func(t term) bool {
		if read == nil && isElement(t) && t.Arg(0) == element.Arg(0) && t.Mentions(j) {
			read = t
		}
		return read == nil && t.Serial() >= j.Serial()
	})
	if read == nil {
		return nil, nil
	}
	at := func(i term) term { return p.reduce(logic.Substitute(read, map[term]term{j: i})) }
	if k = element.Arg(1); read.Arg(1) != j {
		k = p.simplify(c, logic.App(logic.OpSub, k, at(logic.Int(0)).Arg(1)))
	}
	return k, at(k)
}

// within derives H ⊢ what is known, with a part of a ** replaced by step, which is fact /\ part ⊢ something.
func (p *prover) within(c *facts, part prop, fact, step theorem) theorem {
	shared := p.sharedOf(c).props
	rest := logic.Star(shared...)
	for _, v := range p.allViews(c) {
		if at := slices.Index(v.parts, part); at >= 0 {
			rest, c = logic.Star(append(pick(v.parts, v.others([]int{at})), shared...)...), p.with(c, v.theorem)
			break
		}
	}
	both := logic.Star(fact.Concl(), part)
	stepped := p.by(kernel.StarMono, nil, p.cut(p.weaken(p.assume(both), logic.Conj(both.Args()...)), step), p.assume(rest))
	return p.cut(p.weaken(p.and(c.theorem, fact), logic.Star(both, rest)), stepped)
}

// splitAt takes increasing indices out of a known sep. It gives the ** of all the pieces, and the seps among them.
func (p *prover) splitAt(c *facts, family theorem, indices []term) (theorem, []prop) {
	stretches := terms(family.Concl())
	for _, i := range indices {
		last := stretches[len(stretches)-1]
		inRange, three := p.fact(c, kernel.InRange(last, i)), p.reduce(kernel.SplitAt(last, i))
		stretches = append(stretches[:len(stretches)-1], three.Arg(0), three.Arg(2))
		if !inRange.OK() || !family.OK() {
			family = none
			continue
		}
		both := logic.Star(last, inRange.Concl())
		split := p.by(kernel.SepSplit, terms(last, i), p.weaken(p.assume(both), last), p.weaken(p.assume(both), inRange.Concl()))
		earlier := logic.Star(slices.DeleteFunc(kernel.Parts(family.Concl()), func(q prop) bool { return q == last })...)
		family = p.cut(p.weaken(p.and(family, inRange), logic.Star(earlier, both)), p.by(kernel.StarMono, nil, p.assume(earlier), split))
	}
	return family, stretches
}

// mapSep derives from H ⊢ sep i :: P another sep, over the range of a binder, by a step from P at each index.
// The background is among H's conjuncts.
func (p *prover) mapSep(known theorem, ranged term, background []prop, step func(inner *facts, i term) theorem) theorem {
	if !known.OK() {
		return none
	}
	c := p.facts(p.assume(known.Hyp()))
	shared, i := logic.Conj(background...), ranged.Fresh(fresh(known.Hyp(), known.Concl(), ranged))
	each := step(p.facts(p.assume(logic.Conj(shared, kernel.InRange(ranged, i), known.Concl().Open(i)))), i)
	if !each.OK() {
		return none
	}
	goal := logic.Ranged(logic.OpSepIn, i, ranged.Arg(0), ranged.Arg(1), each.Concl())
	return p.by(kernel.SepMono, terms(goal, i), known, p.leaf(c, shared), p.fact(c, kernel.Within(goal, known.Concl())), each)
}

// eachOf derives a sep from a known one, by a step at the index j. A law that the step gives may be of a term
// that is written differently.
func (p *prover) eachOf(c *facts, family theorem, goal prop, j term, step func(c *facts, member theorem) theorem) theorem {
	if !family.OK() {
		return none
	}
	goal = p.reduce(goal)
	shared, member, want := p.leaf(c, logic.Conj(p.sharedOf(c).props...)), p.reduce(family.Concl().Open(j)), p.reduce(goal.Open(j))
	at := p.facts(p.assume(logic.Conj(shared.Concl(), kernel.InRange(goal, j), member)))
	t := step(at, p.leaf(at, member))
	if t.OK() && want.Op() == logic.OpLaw && !logic.Same(t.Concl(), want) {
		t = p.by(kernel.TransferDist, nil, p.by(kernel.EqualRefl, terms(t.Concl().Arg(0), want.Arg(0)), at.theorem), t)
	}
	return p.by(kernel.SepMono, terms(goal, j), family, shared, p.fact(c, kernel.Within(goal, family.Concl())), t)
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
	return p.eachOf(c, law, goal, q.Fresh(fresh(c.Concl(), q)), support)
}

// extent counts the indices of a sep, if it has any.
func (p *prover) extent(sep prop) term {
	if sep.Arg(0) == logic.Int(1) {
		return sep.Arg(1)
	}
	return p.reduce(logic.App(logic.OpSub, sep.Arg(1), logic.App(logic.OpSub, sep.Arg(0), logic.Int(1))))
}

// fromOne restates the laws of the elements of a list with the positions as the indices.
func (p *prover) fromOne(c *facts, family theorem) theorem {
	if !family.OK() {
		return none
	}
	sep := family.Concl()
	j := sep.Fresh(fresh(c.Concl(), sep))
	if sep.Arg(0) == logic.Int(1) && sep.Open(j).Arg(0).Arg(1) == j {
		return family
	}
	shift := logic.App(logic.OpSub, sep.Arg(0), logic.Int(1))
	law := logic.Law(logic.App(logic.OpIndex, subjectOf(sep), j), sep.Open(logic.App(logic.OpAdd, j, shift)).Arg(1))
	goal := logic.Ranged(logic.OpSepIn, j, logic.Int(1), p.extent(sep), law)
	return p.eachOf(c, p.by(kernel.SepShift, terms(shift), family), goal, j, func(_ *facts, member theorem) theorem { return member })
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
