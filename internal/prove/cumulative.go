package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// hasList reports whether a type has a list in it.
func hasList(t *logic.Type) bool {
	return t.Kind() == logic.KindList || t.Kind() == logic.KindTuple && slices.ContainsFunc(t.Fields(), hasList)
}

// cumulative proves a law by showing that the term and the program's result have one distribution function.
func (p *prover) cumulative(c *facts, goal prop) theorem {
	x, m := goal.Arg(0), goal.Arg(1)
	if hasList(x.Type()) || m.Op() == logic.OpSample && m.Dist() != logic.Unif {
		return none
	}
	t := logic.Var("t", fresh(c.Hyp(), c.Concl(), goal), x.Type(), false)
	mine := p.mean(c, logic.Indicator(kernel.AtMost(x, t)))
	if !mine.OK() || rightSide(mine).Stateful() {
		return none
	}
	y := logic.Var("Y", t.Serial()+1, x.Type(), true)
	theirs := p.solve(c.pure(), logic.Wp(y, m, logic.Compare(logic.Eq(logic.Pr(kernel.AtMost(y, t)), rightSide(mine)))))
	return p.by(kernel.LawCumulative, terms(goal, t), p.prove(c, logic.Own(x)), mine, p.leaf(c, c.pure()), theirs)
}

// cumulativeEvents shows that two terms with reals in them are independent, by multiplying their distribution functions.
func (p *prover) cumulativeEvents(c *facts, goal prop) theorem {
	if parts := goal.Args(); len(parts) != 2 || parts[0].Op() != logic.OpOwn || parts[1].Op() != logic.OpOwn {
		return none
	}
	x, y := goal.Arg(0).Arg(0), goal.Arg(1).Arg(0)
	both := logic.Tuple(x, y)
	if kernel.Countable(both.Type()) || hasList(both.Type()) {
		return none
	}
	return p.by(kernel.IndepCumulative, nil, p.proveAll(c, terms(logic.Own(both), kernel.CumulativeFactorizes(x, y)))...)
}
