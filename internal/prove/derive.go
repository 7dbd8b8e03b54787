package prove

import (
	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// by applies a rule.
func (p *prover) by(rule *kernel.Rule, args []term, premises ...theorem) theorem {
	for _, premise := range premises {
		if !premise.OK() {
			return none
		}
	}
	p.poll()
	t, err := rule.Apply(p.ctx, args, premises...)
	p.refusal = err
	return t
}

// costly applies a rule that calls a calculator.
func (p *prover) costly(rule *kernel.Rule, args []term, premises ...theorem) theorem {
	t := p.by(rule, args, premises...)
	if !t.OK() || rule != kernel.Calculate {
		p.spend()
	}
	return t
}

// reduce computes what constants decide, as the kernel does to each statement.
func reduce(t term) term { return budget.Must(logic.Reduce(t)) }

func (p *prover) assume(h prop) theorem { return p.by(kernel.Assume, terms(h)) }

func (p *prover) weaken(t theorem, to prop) theorem {
	if t.OK() && logic.Same(t.Concl(), to) {
		return t
	}
	return p.by(kernel.Weaken, terms(to), t)
}

// cut chains entailments, and leaves out those that only assume.
func (p *prover) cut(first, then theorem) theorem {
	if first.OK() && then.OK() && logic.Same(first.Concl(), then.Hyp()) {
		if logic.Same(first.Hyp(), first.Concl()) {
			return then
		}
		if logic.Same(then.Hyp(), then.Concl()) {
			return first
		}
	}
	return p.by(kernel.Cut, nil, first, then)
}

func (p *prover) and(parts ...theorem) theorem {
	if len(parts) == 1 {
		return parts[0]
	}
	return p.by(kernel.AndIntro, nil, parts...)
}

// fromParts applies a rule whose premises are parts of the hypothesis h.
func (p *prover) fromParts(h prop, rule *kernel.Rule, args []term, parts ...prop) theorem {
	assumed := p.assume(h)
	return p.by(rule, args, seq.Map(parts, func(part prop) theorem { return p.weaken(assumed, part) })...)
}

// then continues H ⊢ P by a search from P alone.
func (p *prover) then(t theorem, goal prop) theorem {
	if !t.OK() {
		return none
	}
	return p.cut(t, p.solve(t.Concl(), goal))
}

// backward derives H ⊢ Q from P ⊢ Q, by proving P.
func (p *prover) backward(c *facts, step theorem) theorem {
	if !step.OK() {
		return none
	}
	return p.cut(p.prove(c, step.Hyp()), step)
}

// instantiate puts terms for those free variables of a theorem that the map has.
func (p *prover) instantiate(t theorem, by map[term]term) theorem {
	if !t.OK() {
		return none
	}
	var pairs []term
	for _, x := range logic.FreeVars(logic.Conj(t.Hyp(), t.Concl())) {
		if by[x] != nil {
			pairs = append(pairs, x, by[x])
		}
	}
	return p.by(kernel.Instantiate, pairs, t)
}

// instance applies a theorem whose conclusion is a forall to a term. A range must be shown to hold it.
func (p *prover) instance(c *facts, all theorem, e term) theorem {
	if !all.OK() || all.Concl().Op() == logic.OpForall {
		return p.by(kernel.ForallElim, terms(e), all)
	}
	inRange := kernel.InRange(all.Concl(), e)
	if p.impossible(inRange.Arg(0)) {
		return none
	}
	unfolded := p.by(kernel.ForallElim, terms(e), p.cut(all, p.by(kernel.Unfold, terms(all.Concl()))))
	return p.by(kernel.ImpliesElim, nil, unfolded, p.fact(c, inRange))
}

// generalize derives K ⊢ forall i in the range :: P from K /\ i is in the range ⊢ P.
func (p *prover) generalize(ranged, i term, t theorem) theorem {
	if !t.OK() {
		return none
	}
	fold := p.by(kernel.Fold, terms(logic.Ranged(logic.OpAllIn, i, ranged.Arg(0), ranged.Arg(1), t.Concl())))
	if !fold.OK() {
		return none
	}
	return p.cut(p.by(kernel.ForallIntro, terms(fold.Hyp(), i), p.by(kernel.ImpliesIntro, nil, t)), fold)
}
