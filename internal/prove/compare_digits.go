package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// If L lies among b consecutive ints, then H * b + L determines H and L, as a number does its digits. So an equation
// about the number is one about each digit, and an equation about a quotient or a remainder is one about the number.

// byDigits proves a comparison of probabilities by solving the equations in their events in that way. Sources that
// have no parameters are left to be counted, unless that has failed.
func (p *prover) byDigits(c *facts, goal prop) theorem {
	events := filter(quantitiesIn(goal.Arg(0)), hasDigits)
	if len(events) == 0 || !p.uncounted && lawsUsed(goal, filter(c.each(logic.OpLaw), isClosedLaw)) != nil {
		return none
	}
	c = p.withSupports(c)
	solved := p.with(c, seq.Map(events, func(q term) theorem { return p.digitMean(c, q.Arg(0)) })...)
	if solved == c {
		return none
	}
	others := filter(quantitiesIn(goal.Arg(0)), func(q term) bool { return !solved.Knowledge().Exist(q) })
	return p.fact(p.with(solved, seq.Map(others, func(q term) theorem { return p.quantity(c, q) })...), goal)
}

// hasDigits reports whether a quantity is the probability of such an equation, perhaps among other events.
func hasDigits(q term) bool {
	return isMean(q) && isIndicator(q.Arg(0)) && slices.ContainsFunc(conjunctsOf(unconverted(q.Arg(0))), func(event term) bool {
		side, _ := intEquation(event)
		return side != nil && (isDivision(side) || len(scaledSummands(side)) > 0)
	})
}

// intEquation reads an event as a random int that equals a deterministic one, or gives nils.
func intEquation(event term) (side, value term) {
	if event.Op() != logic.OpEq || event.Arg(0).Type() != logic.IntType || event.Arg(0).Random() == event.Arg(1).Random() {
		return nil, nil
	}
	if event.Arg(0).Random() {
		return event.Arg(0), event.Arg(1)
	}
	return event.Arg(1), event.Arg(0)
}

// isDivision reports whether t is the quotient or the remainder of one sample by a deterministic int.
func isDivision(t term) bool {
	return (t.Op() == logic.OpDiv || t.Op() == logic.OpMod) && t.Arg(0).IsPath() && !t.Arg(1).Random()
}

// scaledSummands lists the summands of a sum that are a random int times a deterministic one.
func scaledSummands(side term) []term {
	return logic.Find(side, func(t term) bool {
		return t != side && t.Op() == logic.OpMul && t.Random() && !t.Arg(0).Random() != !t.Body().Random()
	}, is(logic.OpAdd, logic.OpSub))
}

// A division is a number, a base, and what may be their quotient and remainder.
type division struct{ number, base, quotient, remainder term }

// whole says that the number is made of the two digits.
func (d division) whole() term {
	made := logic.Eq(d.number, logic.App(logic.OpAdd, logic.App(logic.OpMul, d.quotient, d.base), d.remainder))
	return logic.And(made, logic.Le(logic.Int(0), d.remainder), logic.Lt(d.remainder, d.base))
}

// digits says that dividing gives them.
func (d division) digits() term {
	return logic.And(logic.Eq(d.quotient, logic.App(logic.OpDiv, d.number, d.base)), logic.Eq(d.remainder, logic.App(logic.OpMod, d.number, d.base)))
}

// unique derives that those are the same, for a positive base. Arithmetic shows that of variables, and seldom of the
// terms themselves. It must be told that two different multiples of the base are at least the base apart.
func (p *prover) unique(c *facts, d division) theorem {
	variable := func(name string, serial int) term { return logic.Var(name, serial, logic.IntType, true) }
	g, n := division{variable("N", 0), variable("B", 1), variable("Q", 2), variable("R", 3)}, variable("M", 4)
	nothing, invalid, gap := p.assuming(logic.True()), logic.Lt(g.base, logic.Int(1)), minus(logic.App(logic.OpDiv, g.number, g.base), g.quotient)
	apart := p.fact(nothing, logic.Fact(logic.Or(invalid, logic.Lt(n, logic.Int(1)), logic.Le(g.base, logic.App(logic.OpMul, n, g.base)))))
	told := p.with(nothing, p.by(kernel.Instantiate, terms(n, gap), apart), p.by(kernel.Instantiate, terms(n, logic.App(logic.OpNeg, gap)), apart))
	same := p.fact(told, logic.Fact(logic.Or(invalid, logic.Eq(g.whole(), g.digits()))))
	pairs := terms(g.number, d.number, g.base, d.base, g.quotient, d.quotient, g.remainder, d.remainder)
	return p.cut(p.leaf(c, logic.True()), p.by(kernel.Instantiate, pairs, same))
}

// A rewording is an event that is almost surely the same as another, if a division is as it seems.
type rewording struct {
	division
	event term
}

// digitMean derives H ⊢ E[x] == its value for an indicator x, by solving one equation and then any others.
func (p *prover) digitMean(c *facts, x term) theorem {
	events := conjunctsOf(unconverted(x))
	for _, r := range slices.Concat(joinings(events), p.splittings(c, events)) {
		equal := p.congruence(p.with(c, p.unique(c, r.division)), reduce(logic.Equal(unconverted(x), r.event)))
		if !equal.OK() {
			continue
		}
		c, y := p.with(c, p.quotientInRange(c, r.division)), reduce(logic.Indicator(r.event))
		t := p.digitMean(c, y)
		if !t.OK() {
			t = p.mean(c, y)
		}
		return p.sameMean(p.with(c, equal), x, t)
	}
	for _, event := range events {
		if side, _ := intEquation(event); side != nil && isDivision(side) {
			return p.overOtherDigit(c, x, side)
		}
	}
	return none
}

// splittings lists the ways to write an equation about a sum, among some events, as one about each digit.
func (p *prover) splittings(c *facts, events []term) (found []rewording) {
	for i, event := range events {
		side, value := intEquation(event)
		if side == nil {
			continue
		}
		for _, summand := range scaledSummands(side) {
			high := logic.Join(logic.OpMul, filter(summand.Args(), term.Random))
			base := logic.Join(logic.OpMul, filter(summand.Args(), func(t term) bool { return !t.Random() }))
			low := replace(side, summand, logic.Int(0))
			least := p.least(c, low)
			d := division{p.tidy(c, minus(value, least)), base, high, p.tidy(c, minus(low, least))}
			found = append(found, rewording{d, logic.And(append(without(events, i), d.digits())...)})
		}
	}
	return found
}

// joinings lists the ways to write equations about a quotient and its remainder, among some events, as one.
func joinings(events []term) (found []rewording) {
	for _, first := range events {
		for _, second := range events {
			quotient, q := intEquation(first)
			remainder, r := intEquation(second)
			if quotient == nil || quotient.Op() != logic.OpDiv || !isDivision(quotient) || remainder != logic.App(logic.OpMod, quotient.Args()...) {
				continue
			}
			d, others := division{quotient.Arg(0), quotient.Arg(1), q, r}, filter(events, func(e term) bool { return e != first && e != second })
			found = append(found, rewording{d, logic.And(append(others, d.whole())...)})
		}
	}
	return found
}

// ends gives a term with each sample that has a range at the start of it, and with each at its end.
func ends(c *facts, t term) (start, end term) {
	starts, stops := map[term]term{}, map[term]term{}
	for _, law := range c.each(logic.OpLaw) {
		switch x, m := law.Arg(0).Key(), law.Arg(1); {
		case isSample(m, logic.Randint):
			starts[x], stops[x] = m.Arg(0), m.Arg(1)
		case isSample(m, logic.Flip):
			starts[x], stops[x] = logic.Bool(false), logic.Bool(true)
		}
	}
	return logic.Replace(t, starts), logic.Replace(t, stops)
}

// least guesses the least value of a random int.
func (p *prover) least(c *facts, t term) term {
	start, end := ends(c, t)
	if start.Random() {
		return logic.Int(0)
	}
	return p.simplify(c, logic.App(logic.OpMin, start, end))
}

// quotientInRange derives that a deterministic number has a quotient that the high digit can be. The digits of that
// quotient need this in their turn.
func (p *prover) quotientInRange(c *facts, d division) theorem {
	start, end := ends(c, d.quotient)
	if d.number.Random() || start.Random() {
		return none
	}
	return p.fact(c, logic.Fact(logic.Between(start, logic.App(logic.OpDiv, d.number, d.base), end)))
}

// overOtherDigit finds the mean of an indicator that fixes a quotient as a sum over the remainders, or the reverse.
func (p *prover) overOtherDigit(c *facts, x, digit term) theorem {
	other, lo, hi := logic.App(logic.OpMod, digit.Args()...), logic.Int(0), plus(digit.Arg(1), -1)
	if digit.Op() == logic.OpMod {
		other = logic.App(logic.OpDiv, digit.Args()...)
		lo, hi = ends(c, other)
		if next := plus(hi.Arg(0), 1); !hi.Random() && p.shows(c, logic.Eq(digit.With(next, digit.Arg(1)), logic.Int(0))) {
			hi = plus(hi.With(next, digit.Arg(1)), -1) // the same, in a form that simplifies
		}
	}
	if lo.Random() || uses(x, other) {
		return none
	}
	k := logic.Var("k", logic.FreshSerial(c.Concl(), x), logic.IntType, false)
	item := logic.Indicator(logic.And(unconverted(x), logic.Eq(other, k)))
	list := logic.Tabulate(k, p.simplify(c, lo), p.simplify(c, hi), item)
	if _, count, _ := list.Range(); count > maxSpelt { // it would be written out
		return none
	}
	each := p.cut(c.theorem, p.generalize(list, k, p.digitMean(p.atIndex(c, list, k), item)))
	return p.sameMean(c, x, p.by(kernel.SumMeans, nil, each))
}
