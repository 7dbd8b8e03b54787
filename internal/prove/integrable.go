package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// finite shows that a mean exists because that is known, or because the term has finitely many values.
func (p *prover) finite(c *facts, goal prop) theorem {
	x := goal.Arg(0)
	if c.Knowledge().Exist(logic.Mean(x)) {
		return p.by(kernel.HasMean, terms(x), c.theorem)
	}
	if !kernel.FinitelyValued(x) {
		return none
	}
	return p.by(kernel.Finite, terms(x), p.try(c, logic.Own(x)))
}

// hasMean shows that a mean exists by working it out.
func (p *prover) hasMean(c *facts, goal prop) theorem {
	return p.by(kernel.HasMean, goal.Args(), p.mean(c, goal.Arg(0)))
}

// dominated shows that a mean exists by a bound on the term: a deterministic one, or one made of known means.
func (p *prover) dominated(c *facts, x term) theorem {
	defer restore(&p.stuck, p.stuck)
	if c = p.owning(p.withSupports(c), x); c == nil {
		return none
	}
	if bound := magnitude(c, x, map[term]term{}); bound != nil {
		if t := p.costly(kernel.Dominated, terms(x, bound), c.theorem); t.OK() {
			return t
		}
	}
	// 1 and the sizes of the terms that have means bound X by X * X, X * Y by X * X and Y * Y, min(X, Y), and so on.
	summands, sizes := terms(one), terms(one)
	for _, y := range integrables(c) {
		if size := logic.App(logic.OpAbs, y); slices.ContainsFunc(randomVars(x), y.Mentions) {
			c = p.with(c, p.by(kernel.AbsMean, terms(y), c.theorem))
			summands, sizes = append(summands, logic.Mean(size)), append(sizes, size)
		}
	}
	if len(sizes) == 1 {
		return none
	}
	c = p.with(c, p.costly(kernel.Linearity, terms(sum(sizes...), sum(summands...)), c.theorem))
	return p.costly(kernel.Dominated, terms(x, sum(sizes...)), c.theorem)
}

// integrableBy shows that a mean exists, with the help of H ⊢ its value under a condition and H ⊢ that the
// condition is owned and that value has a mean.
func (p *prover) integrableBy(c *facts, x term, given, outer theorem) theorem {
	if t := p.finite(c, logic.Integrable(x)); t.OK() {
		return t
	}
	supported := p.owning(p.with(p.withSupports(c), outer), x)
	if supported == nil {
		return none
	}
	if t := p.costly(kernel.Tonelli, nil, given, supported.theorem); t.OK() {
		return t
	}
	if t := p.dominated(c, x); t.OK() {
		return t
	}
	size := absolute(x)
	if logic.Same(size, x) {
		return none
	}
	return p.costly(kernel.Dominated, terms(x, size), p.with(supported, p.quietly(func() theorem { return p.mean(c, size) })).theorem)
}

// absolute gives the absolute value of a real, factor by factor.
func absolute(x term) term {
	factors := slices.Clone(factorsOf(x))
	for i, f := range factors {
		if !isIndicator(f) && f.Op() != logic.OpAbs {
			factors[i] = logic.App(logic.OpAbs, f)
		}
	}
	return product(factors...)
}

// integrables lists the terms that the hypotheses give a mean.
func integrables(c *facts) (found []term) {
	for _, h := range c.each(logic.OpIntegrable) {
		found = append(found, h.Arg(0))
	}
	for _, q := range c.quantities() {
		if isMean(q) {
			found = append(found, q.Arg(0))
		}
	}
	return logic.Distinct(found)
}

// magnitude guesses a deterministic real that bounds the absolute value of a number, or gives nil.
func magnitude(c *facts, x term, memo map[term]term) term {
	if !x.Random() {
		return logic.App(logic.OpAbs, logic.AsReal(x))
	}
	if bound, done := memo[x]; done {
		return bound
	}
	bound, args := statedBound(c, x), x.Args()
	join := sum
	switch x.Op() {
	case logic.OpInd:
		return one
	case logic.OpIf, logic.OpMod:
		args = args[1:]
	case logic.OpMul:
		join = product
	case logic.OpDraw:
		if args = nil; x.Arg(0).Op() == logic.OpSample && x.Arg(0).Dist() != logic.Categorical {
			args = x.Arg(0).Args()
		}
	case logic.OpAdd, logic.OpSub, logic.OpNeg, logic.OpAbs, logic.OpMin, logic.OpMax, logic.OpToReal:
	default:
		args = nil
	}
	if bound == nil && args != nil {
		parts := seq.Map(args, func(a term) term { return magnitude(c, a, memo) })
		if !slices.Contains(parts, nil) {
			bound = join(parts...)
		}
	}
	memo[x] = bound
	return bound
}

// statedBound adds up the sizes of what the almost-sure facts compare a term with, if that is on both sides.
func statedBound(c *facts, x term) term {
	var sizes []term
	logic.Walk(logic.And(c.Knowledge().Almost...), func(t term) bool {
		if i := slices.Index(t.Args(), x); i >= 0 && t.Op().IsComparison() && !t.Arg(1-i).Random() {
			sizes = append(sizes, logic.App(logic.OpAbs, logic.AsReal(t.Arg(1-i))))
		}
		return t.Type() == logic.BoolType
	})
	if len(sizes) == 0 {
		return nil
	}
	return sum(sizes...)
}
