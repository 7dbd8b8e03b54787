package prove

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

func terms(list ...term) []term { return list }

// by applies a rule.
func (p *prover) by(rule *kernel.Rule, args []term, premises ...theorem) theorem {
	for _, premise := range premises {
		if !premise.OK() {
			return none
		}
	}
	if err := p.ctx.Err(); err != nil {
		panic(abort{err})
	}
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

func (p *prover) reduce(t term) term {
	t, err := logic.Reduce(t)
	if err != nil {
		panic(abort{err})
	}
	return t
}

// fresh gives a serial number that is new to the terms.
func fresh(among ...term) int {
	serial := -1
	for _, t := range among {
		serial = max(serial, t.Serial())
	}
	return serial + 1
}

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

// then continues H ⊢ P by a search from P alone.
func (p *prover) then(t theorem, goal prop) theorem {
	if !t.OK() {
		return none
	}
	return p.cut(t, p.solve(t.Concl(), goal))
}
