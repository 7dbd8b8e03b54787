package algebra

import (
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// A series is a combination of sums, taken as one sum over all integers of terms that are 0 outside
// the ranges. If no term is negative, the total is at least 0 and at least each term.
type series struct {
	total   *term
	sums    []*term
	weights []*term
}

// series gives the part of p that is linear in sums.
func (g *search) series(p poly) (x series) {
	var total poly
	for _, a := range p.Atoms(logic.OpSum) {
		if coefs := g.ByPowers(p, a); len(coefs) == 2 && !coefs[1].Has(logic.OpSum, logic.OpQuo) {
			total = g.Add(total, g.Mul(coefs[1], g.Single(a.Term)))
			x.sums, x.weights = append(x.sums, a.Term), append(x.weights, g.Term(coefs[1]))
		}
	}
	x.total = g.Term(total)
	return x
}

func (x series) lists() []*term { return seq.Map(x.sums, func(sum *term) *term { return sum.Arg(0) }) }

func (x series) inside(j *term) *term {
	return or(seq.Map(x.lists(), func(list *term) *term { return inRange(list, j) })...)
}

// at gives the term at a j that is inside.
func (x series) at(j *term) *term {
	parts := make([]*term, len(x.sums))
	for i, list := range x.lists() {
		if parts[i] = times(x.weights[i], element(list, j)); len(parts) > 1 {
			parts[i] = ite(inRange(list, j), parts[i], zero)
		}
	}
	return reduce(logic.OpAdd, parts)
}

// negativeTerm says that the term at a witness is negative, as it is if any is.
func (g *search) negativeTerm(x series) *term {
	k := g.witness(negativeTerm, x.total, nil)
	return and(x.inside(k), lt(x.at(k), zero))
}

// never reports whether the facts rule something out. That is a search of its own, so that a failure
// leaves nothing behind.
func (g *search) never(t *term) bool {
	before := g.Used()
	defer func() { g.Excuse(g.Used() - before) }()
	return g.asker.search(not(g.rewrite(t)), conditionEffort)
}

// nonnegative reports whether the facts show that no term is negative, and if so bounds the total.
func (g *search) nonnegative(x series) bool {
	shown, asked := g.termwise[x.total]
	if asked {
		return shown
	}
	shown = g.never(g.negativeTerm(x))
	if g.termwise[x.total] = shown; shown {
		g.lemma(le(zero, x.total))
		g.boundByTerms(x)
	}
	return shown
}

// boundByTerms says that the total of a nonnegative series is at least each term.
func (g *search) boundByTerms(x series) {
	r := g.addRule(x.sums[0], x.lists(), func(j *term) *term { return implies(x.inside(j), le(x.at(j), x.total)) })
	if last := x.lists()[0].Arg(1); len(x.sums) == 1 {
		g.Depth++
		g.lemma(r.at(last)) // which makes a sum of positive terms positive
	}
	r.wanted = func(j *term) bool {
		total := g.Value(g.Parse(x.total))
		return total.Sign() == 0 || total.Sign() > 0 && (len(x.sums) > 1 || g.Value(g.poly(x.at(j))).Cmp(total) > 0)
	}
}

// eachSeries calls f on each sum near the facts, on the combinations that they compare, and on the opposites.
func (g *search) eachSeries(f func(x series)) {
	both := func(p poly) {
		f(g.series(p))
		f(g.series(g.Neg(p)))
	}
	for _, m := range g.relevant {
		if g.Depth = m.depth; m.term.Op() == logic.OpSum && m.depth <= 1 {
			both(g.Single(m.term))
		}
	}
	for _, c := range g.Comparisons {
		if g.Depth = c.Depth; c.Depth == 0 && isComparison(c.Term) {
			if p := g.Parse(c.Term.Arg(0)); len(p.Atoms(logic.OpSum)) > 1 && len(g.series(p).sums) > 1 {
				both(p)
			}
		}
	}
}

// boundSums bounds the series whose terms have one sign. Of two such sums with one body, the longer is larger.
func (g *search) boundSums() {
	g.eachSeries(func(x series) {
		if len(x.sums) == 1 && !g.termwise[g.Term(g.Neg(g.Parse(x.total)))] {
			g.nonnegative(x)
		}
	})
	g.pairs(func(a *meaning) bool { return a.term.Op() == logic.OpSum }, func(a, b *meaning) {
		if a.term.Arg(0).Arg(2) == b.term.Arg(0).Arg(2) {
			g.Depth++
			g.orderSums(a.term, b.term)
			g.orderSums(b.term, a.term)
		}
	})
}

// orderSums says that a sum with no negative term is at least any part of itself, if the model doubts it.
func (g *search) orderSums(whole, part *term) {
	if !g.termwise[whole] || g.Value(g.Single(whole)).Cmp(g.Value(g.Single(part))) > 0 {
		return
	}
	list, lo, hi := whole.Arg(0), part.Arg(0).Arg(0), part.Arg(0).Arg(1)
	last := list.Arg(1)
	g.lemma(implies(and(le(list.Arg(0), lo), le(hi, last)), le(part, whole)))
	g.lemma(implies(and(within(list.Arg(0), lo, last), lt(hi, last)), le(plus(part, element(list, last)), whole)))
}

// boundSeries is for combinations of sums, and for terms that have one sign only in some cases.
func (g *search) boundSeries() {
	g.eachSeries(func(x series) {
		sign := g.Value(g.Parse(x.total)).Sign()
		if g.Depth == 0 && sign <= 0 && !g.nonnegative(x) && sign < 0 && g.once(splittingSeries, x.total) {
			g.Depth++
			g.lemma(or(g.negativeTerm(x), le(zero, x.total)))
		}
	})
}

// meanAxioms says that some term of a sum is at most the mean, and some at least.
func (g *search) meanAxioms(t, list *term) {
	count := plus(minus(list.Arg(1), list.Arg(0)), one)
	small, large := g.witness(smallTerm, t, nil), g.witness(largeTerm, t, nil)
	g.lemma(implies(le(one, count), and(inRange(list, small), inRange(list, large),
		within(times(count, element(list, small)), t, times(count, element(list, large))))))
}

// boundProduct says that a product stays in each set that holds 1 and its factors, and is closed under products.
func (g *search) boundProduct(t, list *term) {
	k := g.witness(outsideFactor, t, nil)
	for _, in := range []func(x *term) *term{
		func(x *term) *term { return lt(zero, x) },
		func(x *term) *term { return le(zero, x) },
		func(x *term) *term { return le(one, x) },
		func(x *term) *term { return within(zero, x, one) },
	} {
		if g.never(and(inRange(list, k), not(in(element(list, k))))) {
			g.lemma(in(t))
		}
	}
	zeroAt := g.witness(zeroFactor, t, nil)
	g.lemma(implies(eq(t, zero), and(inRange(list, zeroAt), eq(element(list, zeroAt), zero))))
	g.addRule(t, []*term{list}, func(j *term) *term {
		return implies(and(inRange(list, j), eq(element(list, j), zero)), eq(t, zero))
	})
}

func (g *search) boundProducts() {
	for _, m := range g.relevant {
		if g.Depth = m.depth; m.term.Op() == logic.OpProd && m.depth <= 1 && g.once(boundingProduct, m.term) {
			g.boundProduct(m.term, m.term.Arg(0))
		}
	}
}
