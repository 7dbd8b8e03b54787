package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// exists tries a few witnesses: those that the body forces, those that match what is known, and then any.
func (p *prover) exists(c *facts, goal prop) theorem {
	const most = 12
	x := goal.Fresh(logic.FreshSerial(c.Hyp(), c.Concl(), goal))
	forced, unnamed := p.forcedValues(c, goal.Open(x), x)
	guesses := slices.Concat(forced, p.grown(c, goal.Open(x), x), matches(goal.Open(x), x, c.Concl()), logic.FreeVars(logic.Conj(goal, c.Concl())), constantsFor(x, goal))
	guesses = logic.Distinct(filter(guesses, canStandFor(x)))
	for _, e := range guesses[:min(len(guesses), most)] {
		if t := p.by(kernel.ExistsIntro, terms(goal, e), p.prove(c, goal.Open(e))); t.OK() {
			return t
		}
	}
	if unnamed != nil && !p.structural {
		return p.naming(c, unnamed, goal)
	}
	return none
}

// forcedValues lists what equations in body say that x is. If one says that it is a quantity whose value has no
// name yet, it gives that too.
func (p *prover) forcedValues(c *facts, body prop, x term) (values []term, unnamed term) {
	consider := func(e term) {
		switch {
		case e.Loose() || e.Mentions(x):
		case !e.Stateful():
			values = append(values, e)
		case namedValue(c, e) != nil:
			values = append(values, namedValue(c, e))
		case !p.structural:
			if v := p.valueOf(c, e); v != nil {
				values = append(values, v)
			} else {
				unnamed = e
			}
		}
	}
	logic.Walk(body, func(t term) bool {
		i := slices.Index(t.Args(), x)
		switch op := t.Op(); {
		case i >= 0 && (op == logic.OpEq || op == logic.OpEqual || op == logic.OpLe):
			consider(t.Arg(1 - i))
		case op == logic.OpLaw && isSample(t.Arg(1), logic.Flip) && t.Arg(1).Arg(0) == x:
			consider(logic.Pr(t.Arg(0)))
		}
		return t.Serial() >= x.Serial()
	})
	return values, unnamed
}

// constantsFor lists the literals of a goal, and the simplest values that could stand for x.
func constantsFor(x term, goal prop) []term {
	return append(logic.Find(goal, is(logic.OpLiteral), logic.Anywhere), logic.DefaultTerm(x.Type()), logic.Bool(false), logic.Int(1), one, logic.Real(1, 2))
}

// grown guesses, for an array variable of an `exists` whose body has a sep, a known array with its next element set
// to a new sample; or, if none is known, any array of the right length.
func (p *prover) grown(c *facts, body prop, x term) (guesses []term) {
	if !x.Type().IsList() {
		return nil
	}
	leaves := leavesOf(body)
	for _, sep := range ofForm(leaves, logic.OpSepIn) {
		for _, at := range positionsIn(reduce(sep.Open(sep.Arg(1))), x) {
			for _, old := range filter(randomVars(logic.Conj(c.each(logic.OpSepIn)...)), func(y term) bool { return y.Type() == x.Type() }) {
				for _, law := range slices.Backward(c.each(logic.OpLaw)) {
					if law.Arg(0).Type() == x.Type().Elem() {
						guesses = append(guesses, logic.App(logic.OpUpdate, old, p.tidy(c, at), law.Arg(0)))
					}
				}
			}
		}
	}
	if length := statedLength(p.assuming(logic.Conj(filter(leaves, kernel.Pure)...)), x); length != nil {
		j := logic.Var("j", logic.FreshSerial(length), logic.IntType, false)
		guesses = append(guesses, logic.Tabulate(j, logic.Int(1), length, logic.DefaultTerm(x.Type().Elem())))
	}
	return guesses
}

// positionsIn lists where a proposition reads a list, at positions that it does not bind.
func positionsIn(q prop, list term) []term {
	reads := logic.Find(q, func(t term) bool { return t.Op() == logic.OpIndex && t.Arg(0) == list && !t.Arg(1).Loose() }, mayHave(list))
	return seq.Map(reads, term.Body)
}
