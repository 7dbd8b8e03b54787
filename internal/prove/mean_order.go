package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// The means of functions of the best item of a comprehension, and of its position. Each step only rewrites the
// term, toward conjunctions over the items.

// A contest is a comprehension, and whether its largest or its smallest item wins.
type contest struct {
	list           term
	best, position logic.Op
}

func contestOf(fold term) contest {
	if fold.Op() == logic.OpMaxOf || fold.Op() == logic.OpArgmax {
		return contest{fold.Arg(0), logic.OpMaxOf, logic.OpArgmax}
	}
	return contest{fold.Arg(0), logic.OpMinOf, logic.OpArgmin}
}

// settled puts a value and a position for those of the winner.
func (r contest) settled(x, value, position term) term {
	return logic.Replace(x, map[term]term{logic.App(r.best, r.list).Key(): value, logic.App(r.position, r.list).Key(): position})
}

// behind gives the event that every item of a part of the list loses to a value: by OpLt, or by OpLe if it may tie.
func (r contest) behind(part term, by logic.Op, value term) term {
	loses := logic.App(by, part.Body(), value)
	if r.best == logic.OpMinOf {
		loses = logic.App(by, value, part.Body())
	}
	return logic.App(logic.OpAll, part.Rebind(logic.OpTabulate, loses))
}

// orderMean finds the mean of a product that speaks of the winner of a contest.
func (p *prover) orderMean(c *facts, x term) theorem {
	folds := subterms(x, isExtreme)
	if len(folds) == 0 || isTotal(unconverted(x)) {
		return none
	}
	r := contestOf(folds[0])
	filled := logic.Le(r.list.Arg(0), r.list.Arg(1))
	if !p.shows(c, filled) {
		if !p.shows(c, logic.Not(filled)) {
			return p.meanByCases(c, x, filled)
		}
		elem := r.list.Type().Elem()
		return p.viaEqual(c, x, r.settled(x, logic.DefaultTerm(elem), logic.Int(0)))
	}
	factors := factorsOf(x)
	for _, fold := range folds {
		for i, f := range factors {
			if position := requiredValue(unconverted(f), logic.App(contestOf(fold).position, fold.Arg(0))); position != nil {
				return p.winnerMean(c, x, contestOf(fold), position, product(without(factors, i)...))
			}
		}
	}
	if y := r.byThresholds(x); y != nil {
		return p.viaEqual(c, x, y)
	}
	return p.viaEqual(c, x, r.byWinner(x, logic.FreshSerial(c.Concl(), x)))
}

// requiredValue gives the deterministic value that an equation requires of an int term in it, or nil.
func requiredValue(event, unknown term) term {
	if event.Op() != logic.OpEq {
		return nil
	}
	side, value := event.Arg(0), event.Arg(1)
	if value.Random() {
		side, value = value, side
	}
	if side.Op() == logic.OpToReal && value.Op() == logic.OpToReal {
		side, value = side.Arg(0), value.Arg(0)
	}
	for !value.Random() && !logic.Same(side, unknown) {
		at := slices.IndexFunc(side.Args(), term.Random)
		switch {
		case at < 0:
			return nil
		case side.Op() == logic.OpAdd:
			for _, other := range without(side.Args(), at) {
				value = minus(value, other)
			}
		case side.Op() == logic.OpSub && at == 0:
			value = logic.App(logic.OpAdd, value, side.Arg(1))
		case side.Op() == logic.OpSub:
			value = minus(side.Arg(0), value)
		default:
			return nil
		}
		side = side.Arg(at)
	}
	if value.Random() {
		return nil
	}
	return value
}

// winnerMean finds the mean of x, which is rest where the winner is at a position, and 0 elsewhere. The first
// best item beats those before it, and is not beaten by those after it.
func (p *prover) winnerMean(c *facts, x term, r contest, position, rest term) theorem {
	k := p.simplify(c, logic.App(logic.OpAdd, position, r.list.Arg(0), logic.Int(-1)))
	if inRange := kernel.InRange(r.list, k); !p.fact(c, inRange).OK() {
		if p.shows(c, logic.Not(inRange.Arg(0))) {
			return p.viaEqual(c, x, zero)
		}
		return p.meanByCases(c, x, inRange.Arg(0))
	}
	value := r.list.Open(k)
	for _, fold := range subterms(rest, isExtreme) { // the same items, in another order
		best := logic.App(r.best, r.list)
		if fold.Op() == r.best && fold.Type() == best.Type() && !logic.Same(fold, best) && p.shows(c, logic.Eq(fold, best)) {
			return p.viaEqual(c, x, replace(x, fold, best))
		}
	}
	before, after := p.around(c, r.list, k)
	wins := terms(logic.Indicator(r.behind(before, logic.OpLt, value)), logic.Indicator(r.behind(after, logic.OpLe, value)))
	return p.viaEqual(c, x, product(append(wins, r.settled(rest, value, position))...))
}

// byThresholds writes each comparison of the best item as one of all the items. It gives nil if x speaks of the
// winner in any other way.
func (r contest) byThresholds(x term) term {
	best, position, by := logic.App(r.best, r.list), logic.App(r.position, r.list), map[term]term{}
	logic.Walk(x, func(t term) bool {
		if t.Op().IsComparison() && !t.Loose() {
			if at := slices.IndexFunc(t.Args(), func(side term) bool { return logic.Same(side, best) }); at >= 0 {
				by[t.Key()] = r.compared(t.Op(), at, t.Arg(1-at))
			}
		}
		return t.Random()
	})
	if y := logic.Replace(x, by); !uses(y, best) && !uses(y, position) {
		return y
	}
	return nil
}

// compared gives the event that the best item, as the argument number at, stands in a relation to a bound.
func (r contest) compared(relation logic.Op, at int, bound term) term {
	switch {
	case relation == logic.OpEq:
		return logic.And(r.behind(r.list, logic.OpLe, bound), logic.Not(r.behind(r.list, logic.OpLt, bound)))
	case (at == 0) == (r.best == logic.OpMaxOf):
		return r.behind(r.list, relation, bound)
	case relation == logic.OpLt:
		return logic.Not(r.behind(r.list, logic.OpLe, bound))
	}
	return logic.Not(r.behind(r.list, logic.OpLt, bound))
}

// byWinner writes x as a sum over the places where the winner may be.
func (r contest) byWinner(x term, serial int) term {
	k, lo := logic.Var("k", serial, logic.IntType, false), r.list.Arg(0)
	position := k
	if lo != logic.Int(1) {
		position = logic.App(logic.OpAdd, minus(k, lo), logic.Int(1))
	}
	wins := logic.Indicator(logic.Eq(logic.App(r.position, r.list), position))
	return logic.App(logic.OpSum, logic.Tabulate(k, lo, r.list.Arg(1), product(wins, r.settled(x, r.list.Open(k), position))))
}

// countMean rewrites a comparison of a count that says no more than that the count is its least or its
// greatest, or that it is not, as a conjunction.
func (p *prover) countMean(c *facts, x term) theorem {
	for _, f := range factorsOf(x) {
		event, totals := unconverted(f), subterms(f, isTotal)
		if event.Type() != logic.BoolType || len(totals) != 1 {
			continue
		}
		if all := p.asConjunction(c, event, totals[0]); all != nil {
			return p.viaEqual(c, x, replace(x, event, all))
		}
	}
	return none
}

// asConjunction gives the conjunction, or its negation, that an event about a count is the same as, or nil.
func (p *prover) asConjunction(c *facts, event, total term) term {
	list := total.Arg(0)
	counted := unconverted(list.Body())
	n := logic.Var("n", logic.FreshSerial(c.Concl(), event), logic.IntType, false)
	value := n
	if total.Type() == logic.RealType {
		value = logic.AsReal(n)
	}
	test := replace(event, total, value)
	if counted.Type() != logic.BoolType || test.Random() {
		return nil
	}
	size := logic.App(logic.OpMax, logic.Int(0), logic.App(logic.OpAdd, minus(list.Arg(1), list.Arg(0)), logic.Int(1)))
	possible := p.assuming(logic.Conj(c.pure(), logic.Fact(logic.Between(logic.Int(0), n, size))))
	for _, end := range []struct{ count, each term }{{logic.Int(0), logic.Not(counted)}, {size, counted}} {
		all := logic.App(logic.OpAll, list.Rebind(logic.OpTabulate, end.each))
		if p.shows(possible, logic.Eq(test, logic.Eq(n, end.count))) {
			return all
		}
		if p.shows(possible, logic.Eq(test, logic.Not(logic.Eq(n, end.count)))) {
			return logic.Not(all)
		}
	}
	return nil
}
