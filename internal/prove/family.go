package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A family is a random list about whose elements a sep or a forall speaks, over a range that is not constant.

func isElement(t term) bool {
	return t.Op() == logic.OpIndex && t.Arg(0).Op() == logic.OpVar && t.Arg(0).Random() && !t.Arg(1).Random() && !t.Loose()
}

// isComprehension reports whether t is a random list over a deterministic range.
func isComprehension(t term) bool {
	return t.Op() == logic.OpTabulate && t.Random() && !t.Loose() && !t.Arg(0).Random() && !t.Arg(1).Random()
}

// atIndex gives the context K /\ i is in the range of a binder.
func (p *prover) atIndex(c *facts, ranged, i term) *facts {
	return p.facts(p.assume(logic.Conj(c.Concl(), kernel.InRange(ranged, i))))
}

// ownFamily shows that a term is owned because the elements that it reads are, each at its index.
func (p *prover) ownFamily(c *facts, goal prop) theorem {
	ranged := slices.Concat(c.each(logic.OpSepIn), c.each(logic.OpAllIn))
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

// foldEquations derives H ⊢ e ≗ x for each x that is known to equal a term e that reads a family.
func (p *prover) foldEquations(c *facts) (equations []theorem) {
	reads := func(e term) bool {
		return len(subterms(e, func(t term) bool { return isElement(t) || isComprehension(t) })) > 0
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

// ownElement derives something by which an element, or a comprehension, is owned.
func (p *prover) ownElement(c *facts, ranged []prop, t term) theorem {
	if t.Op() == logic.OpTabulate {
		i := t.Fresh(fresh(c.Concl(), t))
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

// familyViews lists the views that have a sep in a part, and then each sep alone.
func (p *prover) familyViews(c *facts) (views []*view) {
	seps := c.each(logic.OpSepIn)
	if len(seps) == 0 {
		return nil
	}
	for _, v := range p.allViews(c) {
		if slices.ContainsFunc(v.parts, func(part prop) bool { return len(sepsIn(part)) > 0 }) {
			views = append(views, v)
		}
	}
	for _, sep := range seps {
		views = append(views, newView(p.leaf(c, sep)))
	}
	return views
}

func sepsIn(part prop) []prop {
	return filter(leavesOf(part), func(q prop) bool { return q.Op() == logic.OpSepIn })
}

// background lists the duplicable facts that reasoning about one element may need. It leaves out the
// definitions by folds, which only slow arithmetic down once they have been put in.
func (p *prover) background(c *facts) []prop {
	return filter(p.sharedOf(c).props, func(q prop) bool {
		return q.Op() != logic.OpEqual || len(subterms(logic.Tuple(q.Args()...), isComprehension)) == 0
	})
}

// splitMean makes an element that x reads a part of the space of its own, apart from the rest of its family.
func (p *prover) splitMean(c *facts, x term) theorem {
	if len(c.each(logic.OpSepIn)) == 0 || len(lawsUsed(x, c.each(logic.OpLaw))) == 1 {
		return none // one source needs nothing to be apart from
	}
	views := p.familyViews(c)
	for _, element := range subterms(x, isElement) {
		if slices.ContainsFunc(p.allViews(c), func(v *view) bool { return v.isolates(element) }) {
			continue
		}
		for _, v := range views {
			if t := p.splitMeanIn(c, v, x, element); t.OK() {
				return t
			}
		}
	}
	return none
}

// isolates reports whether a part of the view owns an element, and has no sep of its family.
func (v *view) isolates(element term) bool {
	n, owned := v.owner[element.Key()]
	return owned && !slices.ContainsFunc(sepsIn(v.parts[n]), func(sep prop) bool { return sep.Mentions(element.Arg(0)) })
}

func (p *prover) splitMeanIn(c *facts, v *view, x, element term) theorem {
	var doubtful []term
	for n, part := range v.parts {
		for _, sep := range sepsIn(part) {
			k, written := p.indexOf(c, sep, element)
			if written != element {
				continue
			}
			inRange := p.fact(c, kernel.InRange(sep, k))
			if !inRange.OK() {
				doubtful = append(doubtful, kernel.InRange(sep, k).Arg(0))
				continue
			}
			if cut := p.cutAround(c, x, element, k); !logic.Same(cut, x) {
				return p.viaEqual(c, x, cut)
			}
			return p.mean(p.isolate(p.with(c, inRange), v, n, sep, k), x)
		}
	}
	if len(doubtful) > 1 && p.undecided(c, doubtful[0]) { // it lies on one side of an earlier element, or on the other
		return p.meanByCases(c, x, doubtful[0])
	}
	return none
}

// isolate gives the context that has just a view, with the sep in its part number n split around the index k.
func (p *prover) isolate(c *facts, v *view, n int, sep prop, k term) *facts {
	inRange := p.reduce(kernel.InRange(sep, k))
	near := logic.Star(v.parts[n], inRange)
	far := logic.Star(slices.Concat(pick(v.parts, v.others([]int{n})), p.background(c))...)
	h := p.assume(near)
	split := p.by(kernel.SepSplit, terms(sep, k), p.weaken(h, sep), p.weaken(h, inRange))
	return p.facts(p.cut(p.divide(c, v, far, near), p.by(kernel.StarMono, nil, p.assume(far), split)))
}

// cutAround takes the index k out of each conjunction or product in x that reads the family of an element there.
func (p *prover) cutAround(c *facts, x, element, k term) term {
	by := map[term]term{}
	for _, fold := range subterms(x, isProduct) {
		list := fold.Arg(0)
		if !slices.Contains(listsRead(list), element.Arg(0)) || !p.fact(c, kernel.InRange(list, k)).OK() {
			continue
		}
		join := logic.OpMul
		if fold.Op() == logic.OpAll {
			join = logic.OpAnd
		}
		before, after := p.around(c, list, k)
		by[fold.Key()] = logic.App(join, fold.With(before), list.Open(k), fold.With(after))
	}
	return p.reduce(logic.Replace(x, by))
}

// around gives the parts of a comprehension before and after the index k.
func (p *prover) around(c *facts, list, k term) (before, after term) {
	step := func(by int64) term { return p.simplify(c, logic.App(logic.OpAdd, k, logic.Int(by))) }
	return list.With(list.Arg(0), step(-1), list.Body()), list.With(step(1), list.Arg(1), list.Body())
}

// listsRead lists the random lists that a comprehension reads at indices that vary.
func listsRead(list term) (lists []term) {
	logic.Walk(list.Body(), func(t term) bool {
		if t.Op() == logic.OpIndex && t.Arg(0).Op() == logic.OpVar && t.Arg(0).Random() && t.Loose() {
			lists = append(lists, t.Arg(0))
		}
		return t.Loose()
	})
	return distinct(lists)
}

// A strand is the seps that a comprehension reads from, each in a part of its own of some view.
type strand struct {
	list        term
	parts, seps []prop
}

// strands finds separate seps for some comprehensions, or gives nil.
func (p *prover) strands(c *facts, v *view, lists []term) []strand {
	found, taken := make([]strand, len(lists)), map[int]bool{}
	for i, list := range lists {
		found[i].list = list
		for _, family := range listsRead(list) {
			if !slices.ContainsFunc(found[i].seps, func(sep prop) bool { return sep.Mentions(family) }) && !p.extend(c, v, &found[i], family, taken) {
				return nil
			}
		}
		if len(found[i].seps) == 0 {
			return nil
		}
	}
	return found
}

// extend adds to a strand the first free sep that speaks of a family throughout the strand's range.
func (p *prover) extend(c *facts, v *view, s *strand, family term, taken map[int]bool) bool {
	for _, n := range v.mentions[family] {
		for _, sep := range sepsIn(v.parts[n]) {
			if !taken[n] && sep.Mentions(family) && p.fact(c, kernel.Within(s.list, sep)).OK() {
				s.parts, s.seps, taken[n] = append(s.parts, v.parts[n]), append(s.seps, sep), true
				return true
			}
		}
	}
	return false
}

// A measure derives H ⊢ q == v, for some quantity q of an item.
type measure func(c *facts, item term) theorem

// measureApart derives, for each of some comprehensions, H ⊢ sep i in its range :: what the measure says of
// its item. It joins these by **.
func (p *prover) measureApart(c *facts, lists []term, of measure) theorem {
	for _, v := range p.familyViews(c) {
		strands := p.strands(c, v, lists)
		if strands == nil {
			continue
		}
		sections, proofs := make([]prop, len(lists)), make([]theorem, len(lists))
		for i, s := range strands {
			if proofs[i] = p.measureStrand(s, p.background(c), of); !proofs[i].OK() {
				return none
			}
			sections[i] = proofs[i].Hyp()
		}
		return p.cut(p.divide(c, v, sections...), p.by(kernel.StarMono, nil, proofs...))
	}
	return none
}

// measureStrand derives the strand's parts ** background ⊢ sep i in its range :: what the measure says.
func (p *prover) measureStrand(s strand, background []prop, of measure) theorem {
	known := p.weaken(p.assume(logic.Star(append(s.parts[:1:1], background...)...)), s.seps[0])
	if len(s.seps) > 1 {
		known = p.zip(s, background)
	}
	return p.mapSep(known, s.list, background, func(inner *facts, i term) theorem {
		item := p.reduce(s.list.Open(i))
		return of(p.draw(inner, logic.Own(item)), item)
	})
}

// zip makes one sep, over the strand's range, of its several.
func (p *prover) zip(s strand, background []prop) theorem {
	narrowed, bodies := make([]theorem, len(s.seps)), make([]prop, len(s.seps))
	for n, sep := range s.seps {
		known := p.weaken(p.assume(logic.Star(append(terms(s.parts[n]), background...)...)), sep)
		narrowed[n] = p.mapSep(known, s.list, background, func(inner *facts, i term) theorem { return p.leaf(inner, p.reduce(sep.Open(i))) })
		bodies[n] = sep.Body()
	}
	zipped := p.by(kernel.SepZip, terms(s.list.Rebind(logic.OpSepIn, logic.Star(bodies...))))
	both := p.cut(p.by(kernel.StarMono, nil, narrowed...), zipped)
	if !both.OK() {
		return none
	}
	return p.cut(p.weaken(p.assume(logic.Star(slices.Concat(s.parts, background)...)), both.Hyp()), both)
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
