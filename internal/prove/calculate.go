package prove

import (
	"errors"
	"slices"

	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/exact/weighted"
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// calculate decides a goal that is about a finite core.
func (p *prover) calculate(c *facts, goal prop) theorem {
	if p.uncounted || !kernel.Calculable(goal) || slices.ContainsFunc(logic.FreeVars(goal), func(x term) bool { return !x.Random() }) {
		return none
	}
	k := p.coreOf(c, goal)
	if k == nil {
		if t := p.spellingOut(c, goal); t.OK() || len(c.each(logic.OpLaw)) == 0 {
			return t
		}
		return p.quietly(func() theorem { return p.transferFor(p.calculate, c, goal) })
	}
	t := p.calculateIn(k, k.subject)
	p.uncountable = p.uncountable || !t.OK() && goal == p.assertion && p.tooLarge == len(k.generic)+1
	if !t.OK() && errors.Is(p.refusal, kernel.ErrFalse) {
		p.stuck = &Stuck{Goal: goal, Known: c.Hyp(), False: true}
	}
	if !t.OK() || !logic.Same(t.Concl(), goal) {
		return none
	}
	return t
}

// calculateIn derives H ⊢ something that is true of a core, and is written in its variables.
func (p *prover) calculateIn(k *core, generic prop) theorem {
	if p.refusal = nil; p.hopeless(k) {
		return none
	}
	premise := k.laws
	if k.back != nil {
		premise = p.assume(logic.Star(k.generic...))
	}
	t := p.costly(kernel.Calculate, terms(generic), premise)
	if p.overflowed(k, p.refusal); k.back == nil {
		return t
	}
	return p.cut(k.laws, p.by(kernel.Instantiate, k.back, t))
}

// overflowed records that a calculation on a core passed a limit, if err says so.
func (p *prover) overflowed(k *core, err error) {
	if isLimit(err, exact.MaxWork) {
		p.tooLarge = len(k.generic) + 1
	}
	p.passed(err)
}

// hopeless reports that a core is no smaller than one that has used up all the steps of exact inference.
func (p *prover) hopeless(k *core) bool { return p.tooLarge > 0 && len(k.generic)+1 >= p.tooLarge }

// spellingOut proves a goal about a whole array or tuple of which only the parts have laws.
func (p *prover) spellingOut(c *facts, goal prop) theorem {
	for _, law := range c.each(logic.OpLaw) {
		part := law.Arg(0)
		if part.Op() != logic.OpIndex && part.Op() != logic.OpField || !law.Arg(1).Closed() {
			continue
		}
		if spelt := p.spellOut(c, part.Arg(0)); spelt.OK() {
			equation := spelt.Concl().Arg(0)
			next := reduce(replace(goal, equation.Arg(0), equation.Arg(1)))
			if !logic.Same(next, goal) {
				return p.by(kernel.Rewrite, terms(goal), spelt, p.prove(c, next))
			}
		}
	}
	return none
}

// calculateMean derives H ⊢ E[x] == its value, for an x that depends on a finite core.
func (p *prover) calculateMean(c *facts, x term) theorem {
	if p.uncounted {
		return none
	}
	if slices.ContainsFunc(logic.FreeVars(x), func(v term) bool { return !v.Random() }) {
		return p.weighMean(c, x)
	}
	k := p.coreOf(c, x)
	if k == nil {
		return p.weighMean(c, x)
	}
	if p.hopeless(k) {
		return none
	}
	model := exact.NewModel(p.ctx)
	for _, law := range k.generic {
		if model.Bind(law.Arg(0), law.Arg(1)) != nil {
			return none
		}
	}
	value, err := model.Quantity(logic.Mean(k.subject))
	if p.overflowed(k, err); err != nil {
		return none
	}
	return p.calculateIn(k, meanIs(k.subject, value))
}

// weighMean derives H ⊢ E[x] == its value, for an x that depends on finite sources and on parameters.
func (p *prover) weighMean(c *facts, x term) theorem {
	used := lawsUsed(x, c.sourceLaws())
	laws := map[term]logic.Comp{}
	for _, law := range used {
		laws[law.Arg(0)] = law.Arg(1)
	}
	mean, _, err := weighted.Mean(p.ctx, x, laws)
	if p.passed(err); err != nil {
		return none
	}
	return p.costly(kernel.Weigh, terms(x, mean), p.jointly(c, used), c.theorem)
}
