package prove

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// kept derives that a round keeps one of the solutions true.
func (e *recurrence) kept(all []solution, s solution) theorem {
	c := e.facts(e.assume(logic.Conj(e.pure, kernel.InRange(e.loop, e.i), invariantOf(all...))))
	goal := kernel.At(invariantOf(s), e.i, plus(e.i, 1), e.x, e.loop.Round(e.i, e.x).Arg(0))
	switch t := e.fact(c, goal); {
	case t.OK():
		return t
	case s.value.Op() == logic.OpTabulate:
		return e.keptByElements(c, e.reduce(goal))
	case has(s.value, logic.OpArgmin, logic.OpArgmax):
		return e.factByCases(c, e.reduce(goal), e.started(), conditionOf(e.reduce(goal).Arg(0)))
	}
	return none
}

// keptByElements shows that a written array equals a comprehension, at the written position and at any other. With
// the position put in, the two elements are the same formula, whatever arithmetic would make of it.
func (e *recurrence) keptByElements(c *facts, goal prop) theorem {
	written := subterms(goal, func(t term) bool { return t.Op() == logic.OpUpdate })
	if len(written) == 0 || written[0].Arg(1).Random() {
		return none
	}
	// The lists get names, so that arithmetic is not tempted to look into their elements when it puts the cases together.
	left, right, at, j := goal.Arg(0).Arg(0), goal.Arg(0).Arg(1), written[0].Arg(1), e.index()
	a, b := logic.Var("A", j.Serial()+1, left.Type(), true), logic.Var("B", j.Serial()+2, left.Type(), true)
	agree := func(at term) term { return logic.Eq(logic.App(logic.OpIndex, a, at), logic.App(logic.OpIndex, b, at)) }
	length := func(list term) term { return logic.App(logic.OpLen, list) }
	elsewhere := logic.Fact(logic.App(logic.OpAll, logic.Tabulate(j, logic.Int(1), length(b), logic.Or(logic.Eq(j, at), agree(j)))))
	there := logic.Or(logic.Not(logic.Between(logic.Int(1), at, length(b))), agree(at))
	cases := logic.Conj(logic.Fact(logic.Eq(length(a), length(b))), logic.Fact(there), elsewhere)
	joined := e.by(kernel.Instantiate, terms(a, left, b, right), e.fact(e.facts(e.assume(cases)), logic.Fact(logic.Eq(a, b))))
	if !joined.OK() {
		return none
	}
	return e.cut(e.each(joined.Hyp(), func(part prop) theorem { return e.fact(c, part) }), joined)
}

// conditionOf gives the condition of the conditional on the left of an equation, or true.
func conditionOf(equation term) term {
	if equation.Op() == logic.OpEq && equation.Arg(0).Op() == logic.OpIf {
		return equation.Arg(0).Arg(0)
	}
	return logic.Bool(true)
}

// factByCases shows a sure fact in each case of two conditions, which is less for arithmetic to search at once.
func (p *prover) factByCases(c *facts, goal prop, a, b term) theorem {
	var cases []theorem
	for _, first := range terms(a, logic.Not(a)) {
		for _, second := range terms(b, logic.Not(b)) {
			if cases = append(cases, p.fact(c, logic.Fact(logic.Or(first, second, goal.Arg(0))))); !cases[len(cases)-1].OK() {
				return none
			}
		}
	}
	return p.fact(p.facts(p.and(cases...)), goal)
}
