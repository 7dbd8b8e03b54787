package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/integrate"
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// uniformMean integrates a function of one uniform as a whole, since its parts may have no mean.
func (p *prover) uniformMean(c *facts, x term) theorem {
	if law := onlyUniform(c, x); law != nil {
		return p.integrate(c, x, p.leaf(c, law))
	}
	return none
}

// onlyUniform gives the law of the one uniform of which x is a function, or nil.
func onlyUniform(c *facts, x term) prop {
	for _, law := range c.each(logic.OpLaw) {
		source := law.Arg(0)
		if isSample(law.Arg(1), logic.Unif) && source.Random() && uses(x, source) && len(apartFrom(x, source)) == 0 && drawFrom(x, source) == nil {
			return law
		}
	}
	return nil
}

// sourceMean integrates out the latest source of a term, under a condition that fixes the rest.
func (p *prover) sourceMean(c *facts, x term) theorem {
	const mostUniform = 2 // the orders in which to integrate multiply, and seldom matter
	if causes := firstCauses(c, x); causes != nil {
		if t := p.totalMean(c, x, logic.Group(causes)); t.OK() {
			return t
		}
	}
	uniform := 0
	for _, law := range slices.Backward(c.each(logic.OpLaw)) {
		source := law.Arg(0)
		if !source.Random() || !uses(x, source) {
			continue
		}
		rest := apartFrom(x, source)
		if isElement(source) && slices.Contains(rest, source.Arg(0)) {
			continue // the rest has the source in it
		}
		if isSample(law.Arg(1), logic.Unif) {
			if uniform++; uniform > mostUniform || len(rest) == 0 && drawFrom(x, source) == nil { // uniformMean has tried
				continue
			}
			rest = operands(c, rest)
		}
		if t := p.integrateGiven(c, x, law, rest); t.OK() {
			return t
		}
	}
	return none
}

// integrateGiven integrates out the source of a law, with the rest of the term fixed.
func (p *prover) integrateGiven(c *facts, x term, law prop, rest []term) theorem {
	if len(rest) > 0 {
		return p.totalMean(c, x, logic.Group(rest))
	}
	return p.integrate(c, x, p.leaf(c, law))
}

// operands takes terms apart down to those that are owned in their own right, whose ranges may be known.
func operands(c *facts, list []term) []term {
	owned := c.Knowledge().Owned
	return subterms(logic.Tuple(list...), func(t term) bool {
		partOf := (t.Op() == logic.OpIndex || t.Op() == logic.OpField) && t.Arg(0).Random()
		return partOf || !t.Op().Applicable() || slices.ContainsFunc(t.Args(), isComprehension) || slices.Contains(owned, t) && t.Type() != logic.BoolType
	})
}

// firstCauses gives the random arguments of a uniform draw that is itself an argument of another draw, or nil.
// Once they are fixed, that draw has a law, and so a support within which the next is valid.
func firstCauses(c *facts, x term) (causes []term) {
	isDraw := func(t term) bool { return t.Op() == logic.OpDraw && t.Arg(0).Random() && !t.Loose() }
	for draws := subterms(x, isDraw); len(draws) > 0; {
		var inner []term
		for _, d := range draws {
			inner = append(inner, subterms(d.Arg(0), isDraw)...)
		}
		if i := slices.IndexFunc(inner, func(d term) bool { return isSample(d.Arg(0), logic.Unif) }); i >= 0 {
			causes = operands(c, inner[i].Arg(0).Args())
		}
		draws = logic.Distinct(inner)
	}
	return causes
}

// integrate gives the mean of a function of one term, from H ⊢ the law of that term.
func (p *prover) integrate(c *facts, x term, law theorem) theorem {
	if !law.OK() {
		return none
	}
	source, m := law.Concl().Arg(0), law.Concl().Arg(1)
	if draw := drawFrom(x, source); draw != nil {
		return p.integrate(c, x, p.by(kernel.DrawLaw, terms(draw.Arg(0)), law))
	}
	if m.Op() != logic.OpSample {
		return p.resultMean(c, x, law)
	}
	valid := p.valid(p.withSupports(c), m)
	if !valid.OK() {
		return none
	}
	if p.uncounted && isLongRange(m, maxSpelt) {
		return p.overAnyRange(x, law, valid)
	}
	if !isSample(m, logic.Unif) {
		return p.restateMean(c, x, p.costly(kernel.ExFinite, terms(x), law, valid))
	}
	if factors := factorsOf(x); !slices.ContainsFunc(factors, func(f term) bool { return f != source }) {
		return p.restateMean(c, x, p.by(kernel.ExUnif, terms(logic.Int(int64(len(factors)))), law, valid, p.leaf(c, logic.True())))
	}
	plain := p.allPure(c)
	u := logic.Var("u", logic.FreshSerial(c.Hyp(), c.Concl(), x), logic.RealType, false)
	f := reduce(replace(x, source, kernel.Quantile(m, u)))
	p.spend()
	value, err := integrate.Mean(p.ctx, plain.Knowledge().Plain(), f, u)
	if err != nil {
		return none
	}
	return p.restateMean(c, x, p.costly(kernel.ExIntegral, terms(x, value), law, valid, plain))
}

// overAnyRange gives the mean of a function of a randint from a formula for all ranges, so that the sum over a long
// range of constants is not written out.
func (p *prover) overAnyRange(x term, law, valid theorem) theorem {
	serial, m := logic.FreshSerial(x, law.Concl()), law.Concl().Arg(1)
	lo, hi := logic.Var("lo", serial, logic.IntType, false), logic.Var("hi", serial+1, logic.IntType, false)
	generic := logic.Law(law.Concl().Arg(0), m.With(lo, hi))
	c := p.assuming(logic.Conj(generic, kernel.Describe(generic.Arg(1)).Valid))
	t := p.restateMean(c, x, p.costly(kernel.ExFinite, terms(x), p.leaf(c, generic), p.valid(c, generic.Arg(1))))
	if !t.OK() || logic.Has(rightSide(t), is(logic.OpTabulate), logic.Anywhere) {
		return none
	}
	if t = p.by(kernel.Instantiate, terms(lo, m.Arg(0), hi, m.Arg(1)), t); !t.OK() {
		return none
	}
	return p.cut(p.weaken(p.and(law, valid), t.Hyp()), t)
}

// drawFrom gives the draw in x that uses the uniform u and deterministic arguments, or nil.
func drawFrom(x, u term) term {
	return first(x, func(t term) bool { return isPlainDraw(t) && t.Arg(1) == u }, term.Random)
}

// resultMean gives the mean of a function of a term that has the law of a program, by running the program.
func (p *prover) resultMean(c *facts, x term, law theorem) theorem {
	source, m := law.Concl().Arg(0), law.Concl().Arg(1)
	if m.Op() == logic.OpFor {
		return none // a run that leaves a loop as one source has nothing more to say of it
	}
	f := func(at term) term { return replace(x, source, at) }
	rule, quantity := kernel.ExLaw, func(y term) term { return logic.Mean(f(y)) }
	if m.Op() == logic.OpRepeat {
		rule, m = kernel.ExRepeat, m.Arg(0)
		quantity = func(round term) term {
			return logic.App(logic.OpExpect, f(logic.Field(round, 0)), logic.Field(round, 1))
		}
	}
	y := logic.Var("Y", logic.FreshSerial(c.Hyp(), c.Concl(), x), m.Type().Elem(), true)
	plain := p.assuming(c.pure())
	run, ok := p.newRun(plain, y.Serial()+1).outermost(c.pure(), logic.Wp(y, m, logic.True()).Arg(0)).Triple()
	if !ok || slices.ContainsFunc(leavesOf(run.Post), func(q prop) bool { return q.Op() == logic.OpLaw && logic.Same(q.Arg(1), law.Concl().Arg(1)) }) {
		return none
	}
	value := p.valueOf(p.draw(p.assuming(run.Post), logic.True()), reduce(quantity(run.Values.At(0))))
	if value == nil {
		return none
	}
	shown := p.solve(c.pure(), logic.Wp(y, m, logic.Compare(logic.Eq(quantity(y), value))))
	return p.by(rule, terms(x, value), law, p.allPure(c), shown)
}
