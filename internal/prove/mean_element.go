package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// elementMean makes an element that x reads a part of the space of its own, apart from the rest of its family.
func (p *prover) elementMean(c *facts, x term) theorem {
	if len(c.each(logic.OpSepIn)) == 0 || len(lawsUsed(x, c.each(logic.OpLaw))) == 1 {
		return none // one source needs nothing to be apart from
	}
	views := p.familyViews(c)
	for _, element := range subterms(x, isElement) {
		if slices.ContainsFunc(p.allViews(c), func(v *view) bool { return v.isolates(element) }) {
			continue
		}
		for _, v := range views {
			if t := p.elementMeanIn(c, v, x, element); t.OK() {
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

// elementMeanIn looks in one view for the sep that has the element.
func (p *prover) elementMeanIn(c *facts, v *view, x, element term) theorem {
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
	inRange := reduce(kernel.InRange(sep, k))
	near := logic.Star(v.parts[n], inRange)
	far := logic.Star(slices.Concat(pick(v.parts, v.others([]int{n})), c.background())...)
	split := p.fromParts(near, kernel.SepSplit, terms(sep, k), sep, inRange)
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
	return reduce(logic.Replace(x, by))
}

// around gives the parts of a comprehension before and after the index k.
func (p *prover) around(c *facts, list, k term) (before, after term) {
	step := func(by int64) term { return p.simplify(c, logic.App(logic.OpAdd, k, logic.Int(by))) }
	return list.With(list.Arg(0), step(-1), list.Body()), list.With(step(1), list.Arg(1), list.Body())
}
