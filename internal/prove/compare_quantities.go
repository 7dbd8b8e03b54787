package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// withMeans adds what can be said of the quantities in b and in the hypotheses, signs included.
func (p *prover) withMeans(c *facts, b term) *facts {
	defer restore(&p.stuck, p.stuck)
	c = p.withQuantities(c, logic.Tuple(append(terms(b), c.Knowledge().Compared...)...))
	return p.with(c, p.signs(c)...)
}

// withQuantities adds an equation for each quantity in t that can be shown to exist.
func (p *prover) withQuantities(c *facts, t term) *facts {
	return p.with(c, seq.Map(quantitiesIn(t), func(q term) theorem { return p.quantity(c, q) })...)
}

// quantity derives an equation for one quantity, and for those that it is defined by.
func (p *prover) quantity(c *facts, q term) theorem {
	if q.Op() == logic.OpTabulate {
		return p.throughout(c, q)
	}
	value, proviso := kernel.InMeans(q)
	if value == nil {
		return p.mean(c, q.Arg(0))
	}
	if c.Knowledge().Exist(q) {
		defined := p.by(kernel.Moments, terms(q), c.theorem)
		return p.withQuantities(p.with(c, defined), reduce(value)).theorem
	}
	worked := p.owning(p.withQuantities(c, reduce(value)), q.Arg(0))
	if worked == nil {
		return none
	}
	defined := p.costly(kernel.Moments, terms(q), worked.theorem)
	if !defined.OK() && worked.Knowledge().Exist(reduce(value)) {
		worked = p.with(worked, p.prove(worked, logic.Compare(proviso)))
		defined = p.costly(kernel.Moments, terms(q), worked.theorem)
	}
	return p.and(worked.theorem, defined)
}

// throughout derives H ⊢ forall i in the range of a comprehension :: an equation for each quantity in it.
func (p *prover) throughout(c *facts, list term) theorem {
	i := list.Fresh(logic.FreshSerial(c.Concl(), list))
	item := reduce(list.Open(i))
	inner := p.draw(p.atIndex(c, list, i), logic.Compare(logic.Eq(item, item)))
	var equations []theorem
	for _, q := range quantitiesIn(item) {
		if isMean(q) {
			equations = append(equations, p.mean(inner, q.Arg(0)))
		} else if value := p.valueOf(inner, q); value != nil {
			equations = append(equations, p.prove(inner, logic.Compare(logic.Eq(q, value))))
		}
	}
	if len(equations) == 0 {
		return none
	}
	return p.cut(c.theorem, p.generalize(list, i, p.and(equations...)))
}

// valueOf works an expression with quantities out to one without, or gives nil.
func (p *prover) valueOf(c *facts, e term) term {
	defer restore(&p.stuck, p.stuck)
	by := map[term]term{}
	for _, q := range quantitiesIn(e) {
		if inMeans, _ := kernel.InMeans(q); inMeans != nil {
			by[q.Key()] = p.valueOf(c, reduce(inMeans))
		} else if q.Op() == logic.OpExpect {
			by[q.Key()] = rightSide(p.mean(c, q.Arg(0)))
		}
		if by[q.Key()] == nil || by[q.Key()].Stateful() {
			return nil
		}
	}
	return p.simplify(c, logic.Replace(e, by))
}

// variance derives H ⊢ Var[x] == its value.
func (p *prover) variance(c *facts, x term) theorem {
	q := logic.App(logic.OpVariance, x)
	value := p.valueOf(c, q)
	if value == nil {
		return none
	}
	return p.prove(c, logic.Compare(logic.Eq(q, value)))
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
