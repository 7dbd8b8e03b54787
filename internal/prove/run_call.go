package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// call runs a call: by the callee's contract where that may be used, and otherwise by its body.
func (r *run) call(pre prop, call logic.Comp, name string) theorem {
	if r.mode != bare && r.statements < maxStatements {
		if t := r.byContracts(pre, call, name); t.OK() {
			return t
		}
	}
	if !r.affordable(call) {
		return r.framed(pre, r.sample(call, name))
	}
	return r.by(kernel.HCall, terms(call), r.comp(pre, reduce(call.Inline()), name))
}

// byContracts gives the callee the part of the space that it needs, and frames the rest.
func (r *run) byContracts(pre prop, call logic.Comp, name string) theorem {
	contracts := r.contractsAt(call)
	if len(contracts) == 0 {
		return none
	}
	sample, result := r.sample(call, name), r.ghost(name, call.Type().Elem())
	requires := contracts[0].Hyp()
	if !call.Random() && logic.Same(requires, logic.True()) {
		return r.framed(pre, r.aside(func(p *prover) theorem { return p.fulfil(requires, sample, contracts, result) }))
	}
	// Dividing what is known takes time in proportion to it.
	r.statements += len(kernel.Parts(pre))
	return r.aside(func(p *prover) theorem {
		c := p.assuming(pre)
		v := newView(c.theorem)
		needed := p.cover(c, v, logic.Conj(requires, logic.Own(logic.Tuple(call.Args()[1:]...))))
		lent := c.section(v, needed, call)
		kept := c.remainder(v, needed...)
		return p.withPre(pre, p.by(kernel.HFrame, terms(kept), p.fulfil(lent, p.by(kernel.HFrame, terms(lent), sample), contracts, result)))
	})
}

// fulfil derives a triple for a call from the precondition lent. If the caller owns what the contracts speak of,
// it may keep all that it knew, and each contract adds to that. Otherwise it gets just what the callee hands back.
func (p *prover) fulfil(lent prop, sample theorem, contracts []theorem, result term) theorem {
	met := p.solve(lent, contracts[0].Hyp())
	t, ok := sample.Triple()
	if !met.OK() || !ok {
		return none
	}
	run := sample
	for _, contract := range contracts {
		about := footprint(reduce(contract.Concl().Open(t.Value)))
		if known := p.owning(p.draw(p.assuming(run.Concl()), logic.True()), about); known != nil {
			if more := p.by(kernel.HConj, nil, run, p.cut(met, contract), known.theorem); more.OK() {
				run = more
			}
		}
	}
	if run != sample {
		if p.mode == separating && t.Comp.Random() {
			if apart := p.by(kernel.HAfter, nil, run, p.distribute(run.Concl())); apart.OK() {
				return apart
			}
		}
		return run
	}
	d := p.library.programs[t.Comp.Arg(0).Key()]
	return p.by(kernel.WpElim, terms(result), p.cut(met, p.atArguments(p.library.jointContract(p.ctx, d), d, t.Comp.Args()[1:])))
}

// distribute keeps of a postcondition the latest ** that a contract has added, and with each of its parts what else
// is known of that part alone.
func (p *prover) distribute(post prop) theorem {
	c := p.assuming(post)
	var star prop
	for q := post; q.Op() == logic.OpConj && star == nil; q = q.Arg(0) {
		if _, stars := dissect(q.Arg(1)); len(stars) > 0 {
			star = stars[0]
		}
	}
	if star == nil {
		return none
	}
	parts := exclusiveParts(star)
	proofs := []theorem{p.leaf(c, logic.Star(parts...))}
	for _, part := range parts {
		owner := kernel.KnowledgeOf(part)
		about := filter(slices.Concat(c.leaves, c.stars), func(q prop) bool {
			return !kernel.Duplicable(q) && kernel.Local(q) && owner.Owns(footprint(q))
		})
		proofs = append(proofs, p.leaf(c, logic.Conj(logic.Distinct(append(terms(part), about...))...)))
	}
	apart := p.by(kernel.Separate, nil, proofs...)
	if !apart.OK() {
		return none
	}
	return p.weaken(p.and(apart, c.theorem), logic.Star(append(terms(apart.Concl()), c.shared().props...)...))
}
