package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// needsOpening reports that open has something to do with a hypothesis.
func needsOpening(h prop) bool {
	switch h.Op() {
	case logic.OpExists, logic.OpPin:
		return true
	case logic.OpSomeIn:
		return kernel.AsBool(h) == nil
	case logic.OpAllIn, logic.OpSepIn:
		const short = 1 << 10
		_, count, constant := h.Range()
		return constant && count <= short
	}
	return false
}

// open takes one step of putting the hypotheses in their plainest form, and solves what remains.
func (p *prover) open(c *facts, goal prop) (_ theorem, opened bool) {
	h := c.Concl()
	if i := slices.IndexFunc(c.leaves, needsOpening); i >= 0 {
		switch leaf := c.leaves[i]; leaf.Op() {
		case logic.OpExists:
			x := leaf.Fresh(logic.FreshSerial(h, goal))
			return p.by(kernel.ExistsElim, terms(h, leaf, x), p.solve(kernel.Plug(h, leaf, leaf.Open(x)), goal)), true
		case logic.OpPin, logic.OpSomeIn:
			return p.then(p.by(kernel.Monotone, terms(h), p.by(kernel.Unfold, terms(leaf))), goal), true
		default:
			return p.then(p.by(kernel.Monotone, terms(h), p.by(kernel.Spread, terms(leaf))), goal), true
		}
	}
	for _, fact := range c.each(logic.OpFact) {
		if x, e := solvedFor(fact.Arg(0)); x != nil {
			for x.Op() == logic.OpField { // the whole tuple may be mentioned too
				x, e = x.Arg(0), replace(spelledOut(x.Arg(0)), spelledOut(x), e)
			}
			if equation := p.fact(c, logic.Fact(logic.Eq(x, e))); equation.OK() {
				return p.byEquation(equation, goal), true
			}
		}
	}
	return none, false
}

// solvedFor finds a conjunct of b that gives the value e of a variable x.
func solvedFor(b term) (x, e term) {
	switch b.Op() {
	case logic.OpVar:
		return b, logic.Bool(true)
	case logic.OpNot:
		if b.Arg(0).Op() == logic.OpVar {
			return b.Arg(0), logic.Bool(false)
		}
	case logic.OpAnd:
		for _, part := range b.Args() {
			if x, e = solvedFor(part); x != nil {
				return x, e
			}
		}
	case logic.OpEq:
		for i, x := range b.Args() {
			if e := b.Arg(1 - i); x.IsPath() && !uses(e, x) && !usesLength(e) && (x.Random() || !e.Random()) {
				return x, e
			}
		}
	}
	return nil, nil
}

// usesLength reports whether a term has the length of a list in it. A length is better known by its size.
func usesLength(e term) bool { return logic.Has(e, is(logic.OpLen), logic.Anywhere) }

// byEquation derives H ⊢ goal from H ⊢ surely x == e, by putting e for x on both sides.
func (p *prover) byEquation(equation theorem, goal prop) theorem {
	b := equation.Concl().Arg(0)
	by := map[term]term{b.Arg(0).Key(): b.Arg(1)}
	return p.by(kernel.Rewrite, terms(goal), equation, p.solve(logic.Replace(equation.Hyp(), by), logic.Replace(goal, by)))
}
