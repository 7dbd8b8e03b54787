package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// algebra shows a plain statement, or a comparison that follows from the known ones.
func (p *prover) algebra(c *facts, goal prop) theorem {
	if goal.Op() == logic.OpCompare && !c.Knowledge().Exist(goal.Arg(0)) || goal.Op() != logic.OpCompare && kernel.AsBool(goal) == nil {
		return none
	}
	if t := p.fact(c, goal); t.OK() || p.structural || goal.Op() == logic.OpCompare {
		return t
	}
	more := p.withSupports(c)
	if len(c.each(logic.OpCompare)) > 0 {
		more = p.withMeans(more, logic.Bool(true))
	}
	if more == c {
		return none
	}
	return p.fact(more, goal)
}

func (p *prover) conjunction(c *facts, goal prop) theorem {
	return p.each(goal, func(part prop) theorem { return p.prove(c, part) })
}

// each derives a conjunction part by part. Each has the effort of a goal of its own, so that long lists are not cut short.
func (p *prover) each(goal prop, derive func(part prop) theorem) theorem {
	start, most := p.effort, p.effort
	proofs := make([]theorem, len(goal.Args()))
	for i, part := range goal.Args() {
		p.effort = start
		if proofs[i] = derive(part); !proofs[i].OK() {
			return none
		}
		most = max(most, p.effort)
	}
	p.effort = most
	return p.by(kernel.AndIntro, nil, proofs...)
}

func (p *prover) disjunction(c *facts, goal prop) theorem {
	for _, alternative := range goal.Args() {
		if t := p.prove(c, alternative); t.OK() {
			return p.by(kernel.OrIntro, terms(goal), t)
		}
	}
	// Plain facts are classical: where one alternative fails, the others may use that. So are comparisons of
	// quantities that exist, once those have names.
	for _, alternative := range goal.Args() {
		if b := kernel.AsBool(alternative); b != nil && !b.Random() && p.undecided(c, b) {
			return p.splitOn(c, b, goal)
		}
		if alternative.Op() != logic.OpCompare || p.structural {
			continue
		}
		b := alternative.Arg(0)
		if truth := namedValue(c, b); truth != nil && p.undecided(c, truth) {
			return p.splitOn(c, truth, goal)
		} else if truth == nil {
			return p.naming(c, b, goal)
		}
	}
	return none
}

// namedValue gives the deterministic term that a hypothesis equates with q, which has quantities.
func namedValue(c *facts, q term) term {
	for _, h := range c.each(logic.OpCompare) {
		b := h.Arg(0)
		switch i := slices.IndexFunc(b.Args(), func(side term) bool { return logic.Same(side, q) }); {
		case logic.Same(b, q):
			return logic.Bool(true)
		case b.Op() == logic.OpNot && i == 0:
			return logic.Bool(false)
		case b.Op() == logic.OpEq && i >= 0 && !b.Arg(1-i).Stateful():
			return b.Arg(1 - i)
		}
	}
	return nil
}

// naming solves the goal with a new variable for the value of q.
func (p *prover) naming(c *facts, q term, goal prop) theorem {
	more := p.withMeans(c, q)
	return p.then(p.and(more.theorem, p.by(kernel.NameValue, terms(q), more.theorem)), goal)
}

func (p *prover) implication(c *facts, goal prop) theorem {
	return p.cut(c.theorem, p.by(kernel.ImpliesIntro, nil, p.solve(logic.Conj(c.Concl(), goal.Arg(0)), goal.Arg(1))))
}

func (p *prover) wand(c *facts, goal prop) theorem {
	return p.cut(c.theorem, p.by(kernel.WandIntro, nil, p.solve(logic.Star(c.Concl(), goal.Arg(0)), goal.Arg(1))))
}

func (p *prover) box(c *facts, goal prop) theorem {
	return p.cut(p.leaf(c, c.pure()), p.by(kernel.BoxIntro, nil, p.solve(c.pure(), goal.Arg(0))))
}

func (p *prover) forall(c *facts, goal prop) theorem {
	x := goal.Fresh(fresh(c.Concl(), goal))
	return p.cut(c.theorem, p.by(kernel.ForallIntro, terms(goal, x), p.solve(c.Concl(), goal.Open(x))))
}

// unfold proves an abbreviation by its definition.
func (p *prover) unfold(c *facts, goal prop) theorem {
	return p.backward(c, p.by(kernel.Fold, terms(goal)))
}

// spread proves a quantifier over a constant range case by case.
func (p *prover) spread(c *facts, goal prop) theorem {
	if _, _, constant := goal.Range(); !constant {
		return none
	}
	gathered := p.by(kernel.Gather, terms(goal))
	p.passed(p.refusal)
	return p.backward(c, gathered)
}

// allInRange proves a forall over a short range of constants case by case, and any other for an arbitrary index.
func (p *prover) allInRange(c *facts, goal prop) theorem {
	const short = 64
	_, count, constant := goal.Range()
	if !constant {
		return p.unfold(c, goal)
	}
	if count > short && !contains(goal, logic.OpWp) || count > kernel.MaxSpread {
		if t := p.quietly(func() theorem { return p.guess(func() theorem { return p.unfold(c, goal) }) }); t.OK() {
			return t
		}
	}
	if p.limits > 0 && count > short { // counting failed once, and would be tried for each case
		return none
	}
	return p.spread(c, goal)
}

// backward derives H ⊢ Q from P ⊢ Q, by proving P.
func (p *prover) backward(c *facts, step theorem) theorem {
	if !step.OK() {
		return none
	}
	return p.cut(p.prove(c, step.Hyp()), step)
}

func (p *prover) exists(c *facts, goal prop) theorem {
	const most = 12
	x := goal.Fresh(fresh(c.Hyp(), c.Concl(), goal))
	forced, unnamed := p.forcedValues(c, goal.Open(x), x)
	guesses := slices.Concat(forced, p.grown(c, goal.Open(x), x), matches(goal.Open(x), x, c.Concl()), logic.FreeVars(logic.Conj(goal, c.Concl())), constantsFor(x, goal))
	guesses = distinct(filter(guesses, func(e term) bool { return e.Type() == x.Type() && (x.Random() || !e.Random()) }))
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
		case op == logic.OpLaw && t.Arg(1).Op() == logic.OpSample && t.Arg(1).Dist() == logic.Flip && t.Arg(1).Arg(0) == x:
			consider(logic.Pr(t.Arg(0)))
		}
		return t.Serial() >= x.Serial()
	})
	return values, unnamed
}

// constantsFor lists the literals of a goal that could stand for x, and the simplest values of its type.
func constantsFor(x term, goal prop) (found []term) {
	logic.Walk(goal, func(t term) bool {
		if t.Op() == logic.OpLiteral && t.Type() == x.Type() {
			found = append(found, t)
		}
		return true
	})
	return append(found, logic.Const(logic.Default(x.Type()), x.Type()), logic.Bool(false), logic.Int(1), logic.Real(1, 1), logic.Real(1, 2))
}
