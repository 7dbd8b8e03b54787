package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// duplicate proves apart those parts of a ** that need no part of the space of their own.
func (p *prover) duplicate(c *facts, goal prop) theorem {
	parts := kernel.Parts(goal)
	free := filter(parts, kernel.Duplicable)
	if len(free) == 0 && len(parts) == len(goal.Args()) {
		return none
	}
	proofs := p.proveAll(c, append(free, logic.Star(slices.DeleteFunc(parts, kernel.Duplicable)...)))
	if proofs == nil {
		return none
	}
	return p.weaken(p.and(proofs...), goal)
}

// ownerships gives the goal that the footprints of the parts are independent, or nil if that is not enough.
func ownerships(goal prop) prop {
	owns := make([]prop, len(goal.Args()))
	for i, part := range goal.Args() {
		if !kernel.Local(part) {
			return nil
		}
		owns[i] = logic.Own(footprint(part))
	}
	return logic.Star(owns...)
}

// separateByFrame shows the independence of the parts by any view, and each part by all that is known.
func (p *prover) separateByFrame(c *facts, goal prop) theorem {
	owns := ownerships(goal)
	if owns == nil {
		return none
	}
	for _, v := range p.allViews(c) {
		if t := p.frameBy(c, v, owns); t.OK() {
			return p.apart(c, t, goal)
		}
	}
	return none
}

// apart finishes a ** from the independence of its footprints.
func (p *prover) apart(c *facts, independence theorem, goal prop) theorem {
	if !independence.OK() || logic.Same(independence.Concl(), goal) {
		return independence
	}
	proofs := p.proveAll(c, goal.Args())
	if proofs == nil {
		return none
	}
	return p.by(kernel.Separate, nil, append([]theorem{independence}, proofs...)...)
}

// separate shows each part, and then their independence in any way. It takes many parts one at a time.
func (p *prover) separate(c *facts, goal prop) theorem {
	const most = 16
	owns, parts := ownerships(goal), goal.Args()
	switch {
	case owns == nil || p.proveAll(c, parts) == nil:
		return none
	case !logic.Same(owns, goal):
		return p.apart(c, p.prove(c, owns), goal)
	case len(parts) == 2 || len(parts) > most:
		return none
	}
	halves := logic.Star(parts[0], logic.Star(parts[1:]...))
	return p.weaken(p.apart(c, p.prove(c, ownerships(halves)), halves), goal)
}

// splitLaw proves that the fields of a tuple are independent with some laws, from the law of the whole.
func (p *prover) splitLaw(c *facts, goal prop) theorem {
	wanted := map[term]prop{}
	logic.Walk(goal, func(q prop) bool {
		if q.Op() == logic.OpLaw {
			wanted[q.Arg(0).Key()] = q
		}
		return q.Op().IsConjunction()
	})
	for _, law := range c.each(logic.OpLaw) {
		var parts []prop
		for _, field := range law.Arg(0).Args() {
			parts = append(parts, wanted[field.Key()])
		}
		if law.Arg(0).Op() != logic.OpTuple || len(parts) < 2 || slices.Contains(parts, nil) || c.Contains(logic.Star(parts...)) {
			continue
		}
		split := p.by(kernel.UnifSplit, terms(logic.Star(parts...)))
		if !split.OK() {
			continue
		}
		equivalent := p.solve(c.pure(), kernel.Yields(law.Arg(1), split.Hyp().Arg(1)))
		fused := p.by(kernel.LawEquiv, terms(split.Hyp()), p.allPure(c), equivalent, p.leaf(c, law))
		if t := p.then(p.and(c.theorem, p.cut(fused, split)), goal); t.OK() {
			return t
		}
	}
	return none
}

// events shows that two discrete terms are independent by multiplying their probabilities.
func (p *prover) events(c *facts, goal prop) theorem {
	if parts := goal.Args(); len(parts) != 2 || parts[0].Op() != logic.OpOwn || parts[1].Op() != logic.OpOwn {
		return none
	}
	const mostScalars = 6 // each can double the length of a probability
	x, y := goal.Arg(0).Arg(0), goal.Arg(1).Arg(0)
	if fields := ungroup(logic.Tuple(x, y)); len(fields) > mostScalars || slices.ContainsFunc(fields, isList) || len(fields) > 2 && has(goal, logic.OpMod) {
		return none
	}
	both := p.prove(c, logic.Own(logic.Tuple(x, y)))
	if !both.OK() || !kernel.Countable(logic.Tuple(x, y).Type()) {
		return none
	}
	return p.by(kernel.IndepEvents, nil, both, p.prove(c, kernel.Factorizes(x, y)))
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
