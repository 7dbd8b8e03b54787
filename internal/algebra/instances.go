package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A rule is a lemma about every integer.
type rule struct {
	at func(j *term) *term
	// It matters only where the owner does, and at indices in the ranges of the lists, which are OpTabulates.
	owner    *term
	lists    []*term
	triggers []trigger
	tried    map[*term]bool
}

// A trigger says that a body applies a function to an argument that is ±(j - shift).
type trigger struct {
	head  *term
	slot  int
	shift poly
	sign  int
}

func (g *search) addRule(owner *term, lists []*term, at func(j *term) *term) {
	r := &rule{at: at, owner: owner, lists: lists, tried: map[*term]bool{}}
	for _, list := range lists {
		r.triggers = append(r.triggers, g.triggers(list)...)
	}
	g.rules = append(g.rules, r)
}

func (g *search) triggers(list *term) (found []trigger) {
	j := g.witness("trigger", nil, nil)
	logic.Walk(list.Open(j), func(u *term) bool {
		g.spend(2)
		if u.Loose() || u.Serial() < j.Serial() {
			return u.Serial() >= j.Serial()
		}
		if u.Op() != logic.OpIndex && u.Op() != logic.OpExpect && u.Op() != logic.OpVariance && u.Op() != logic.OpDraw {
			return true
		}
		head, args := g.application(u)
		for slot, a := range args {
			if !a.Type().IsNumber() {
				continue
			}
			if shift, sign, ok := g.solveFor(g.poly(a), j); ok {
				found = append(found, trigger{head, slot, shift, sign})
			}
		}
		return true
	})
	return found
}

// active reports whether the model's truth may rest on the rule.
func (g *search) active(r *rule) bool {
	return g.meaning[r.owner].seenStamp == g.stamp && (r.owner.Op() != logic.OpAll || g.model(g.compile(r.owner)) > 0)
}

// instantiate applies the rules wherever their bodies would speak of a relevant atom.
func (g *search) instantiate() {
	for _, r := range g.rules {
		if !g.active(r) {
			continue
		}
		for _, t := range r.triggers {
			g.spend(len(g.relevant) / 8)
			for _, m := range g.relevant {
				if m.head == t.head && m.depth < deepest {
					g.apply(r, g.add(t.shift, g.mul(integer(t.sign), g.parse(m.args[t.slot]))), m.depth)
				}
			}
		}
	}
}

// instantiateBlindly applies the rules at the ends of their ranges, and those that have no trigger at
// every integer atom too.
func (g *search) instantiateBlindly() {
	for _, r := range g.rules {
		depth := g.meaning[r.owner].depth
		if !g.active(r) || depth >= deepest {
			continue
		}
		for _, list := range r.lists {
			g.apply(r, g.parse(list.Arg(0)), depth+1)
			g.apply(r, g.parse(list.Arg(1)), depth+1)
		}
		for _, m := range g.monomials {
			if d := g.unknowns[m].depth; len(r.triggers) == 0 && m.degree() == 1 && d < 2 {
				g.apply(r, m.poly(), max(depth, d)+1)
			}
		}
	}
}

func (g *search) apply(r *rule, j poly, depth int) {
	if !j.integral() || g.steps > g.limit {
		return
	}
	v := g.value(j)
	inside := slices.ContainsFunc(r.lists, func(list *term) bool {
		return g.value(g.parse(list.Arg(0))).Cmp(v) <= 0 && v.Cmp(g.value(g.parse(list.Arg(1)))) <= 0
	})
	if !inside {
		return
	}
	if t := g.term(j); !r.tried[t] {
		r.tried[t], g.depth = true, depth+1
		g.lemma(r.at(t))
	}
}

func (g *search) foldAxioms(t, list *term) {
	lo, hi, op := list.Arg(0), list.Arg(1), t.Op()
	g.surveyTerm(lo, g.depth)
	g.surveyTerm(hi, g.depth)
	if op == logic.OpAll {
		k := g.witness("exception", t, nil)
		g.lemma(or(t, and(inRange(list, k), not(element(list, k)))))
		g.addRule(t, []*term{list}, func(j *term) *term { return implies(and(t, inRange(list, j)), element(list, j)) })
		return
	}
	g.lemma(implies(lt(hi, lo), eq(t, ofNothing(op))))
	if op == logic.OpSum || op == logic.OpProd || op == logic.OpParity {
		g.lemma(implies(eq(lo, hi), eq(t, element(list, lo))))
		return
	}
	// The first best element is at k. A list's best value and best position share it.
	purpose, beats := "largest", func(a, b *term) *term { return lt(b, a) }
	if op == logic.OpMinOf || op == logic.OpArgmin {
		purpose, beats = "smallest", lt
	}
	k := g.witness(purpose, list, nil)
	best, value := element(list, k), element(list, k)
	if op == logic.OpArgmin || op == logic.OpArgmax {
		value = plus(minus(k, lo), one)
	}
	g.lemma(implies(le(lo, hi), and(inRange(list, k), eq(t, value))))
	g.addRule(t, []*term{list}, func(j *term) *term {
		x := element(list, j)
		return implies(inRange(list, j), and(not(beats(x, best)), implies(lt(j, k), beats(best, x))))
	})
}

func isChain(m *meaning) bool {
	op := m.term.Op()
	return (op == logic.OpSum || op == logic.OpProd || op == logic.OpParity) && m.depth < deepest
}

// related reports whether two comprehensions read the same things, which makes them worth comparing.
func (g *search) related(a, b *term) bool {
	if a.Arg(2) == b.Arg(2) {
		return true
	}
	x, y := g.symbols(a.Arg(2)), g.symbols(b.Arg(2))
	return len(x) == 0 || len(y) == 0 || slices.ContainsFunc(x, func(v *term) bool { return slices.Contains(y, v) })
}

// compareFolds says that folds of equal lists are equal, and peels an end off one that is a little longer.
func (g *search) compareFolds() {
	g.pairs(isChain, func(a, b *meaning) {
		x, y := a.term.Arg(0), b.term.Arg(0)
		excess := func(end int) (int, bool) {
			v := g.value(g.sub(g.parse(x.Arg(end)), g.parse(y.Arg(end))))
			return v.Real.Small()
		}
		g.depth++
		low, lowOK := excess(0)
		high, highOK := excess(1)
		switch {
		case !lowOK || !highOK:
		case low == high:
			if g.differ(a.term, b.term) && g.once("equal", a.term, b.term) {
				k, shift := g.witness("difference", a.term, b.term), minus(y.Arg(0), x.Arg(0))
				same := implies(inRange(x, k), eq(element(x, k), element(y, plus(k, shift))))
				g.lemma(implies(and(eq(plus(x.Arg(1), shift), y.Arg(1)), same), eq(a.term, b.term)))
			}
		case !g.related(x, y):
		case high == 1 || high == 2:
			g.peel(a.term, true)
		case high == -1 || high == -2:
			g.peel(b.term, true)
		case low == -1:
			g.peel(a.term, false)
		case low == 1:
			g.peel(b.term, false)
		}
	})
}

// peel takes the last element, or the first, out of a fold.
func (g *search) peel(t *term, last bool) {
	list := t.Arg(0)
	lo, hi, body := list.Arg(0), list.Arg(1), list.Arg(2)
	end, rest := lo, list.With(plus(lo, one), hi, body)
	if last {
		end, rest = hi, list.With(lo, minus(hi, one), body)
	}
	g.lemma(implies(le(lo, hi), eq(t, binary(steps[t.Op()], t.With(rest), element(list, end)))))
}

// boundFolds bounds sums and products by their terms.
func (g *search) boundFolds() {
	for _, m := range g.relevant {
		switch g.depth = m.depth; {
		case m.depth > 1:
		case m.term.Op() == logic.OpSum:
			g.boundSums(g.single(m.term))
		case m.term.Op() == logic.OpProd && g.once("product", m.term, nil):
			g.boundProduct(m.term, m.term.Arg(0))
		}
	}
	for _, c := range g.comparisons {
		if g.depth = c.depth; c.depth == 0 && isComparison(c.term) {
			g.boundSums(g.parse(c.term.Arg(0)))
		}
	}
}

// boundSums takes the part of p that is linear in sums as one sum over all integers, of terms d(j)
// that are 0 outside the ranges. If no term is negative, the total is at least 0 and at least each term.
func (g *search) boundSums(p poly) {
	var total poly
	var lists, weights []*term
	sums := p.atoms(logic.OpSum)
	for _, a := range sums {
		if coefs := g.byPowers(p, a); len(coefs) == 2 && len(coefs[1].atoms(logic.OpSum)) == 0 {
			total = g.add(total, g.mul(coefs[1], g.single(a.term)))
			lists, weights = append(lists, a.term.Arg(0)), append(weights, g.term(coefs[1]))
		}
	}
	if len(lists) == 0 || len(lists) == 1 && p.lone() == nil || !g.once("sum", g.term(total), nil) {
		return
	}
	d := func(j *term) *term {
		parts := make([]*term, len(lists))
		for i, list := range lists {
			parts[i] = ite(inRange(list, j), times(weights[i], element(list, j)), zero)
		}
		return reduce(logic.OpAdd, parts)
	}
	t := g.term(total)
	noneBelow, noneAbove := le(zero, d(g.witness("below", t, nil))), le(d(g.witness("above", t, nil)), zero)
	g.lemma(implies(noneBelow, le(zero, t)), implies(noneAbove, le(t, zero)))
	g.addRule(sums[0].term, lists, func(j *term) *term {
		return and(implies(noneBelow, le(d(j), t)), implies(noneAbove, le(t, d(j))))
	})
}

// meanAxioms says that some term of a sum is at most the mean, and some at least.
func (g *search) meanAxioms(t, list *term) {
	count := plus(minus(list.Arg(1), list.Arg(0)), one)
	small, large := g.witness("small", t, nil), g.witness("large", t, nil)
	g.lemma(implies(le(one, count), and(inRange(list, small), inRange(list, large),
		within(times(count, element(list, small)), t, times(count, element(list, large))))))
}

// boundProduct says that a product stays in each set that holds 1 and its factors, and is closed under products.
func (g *search) boundProduct(t, list *term) {
	for i, in := range []func(x *term) *term{
		func(x *term) *term { return lt(zero, x) },
		func(x *term) *term { return le(zero, x) },
		func(x *term) *term { return le(one, x) },
		func(x *term) *term { return within(zero, x, one) },
		func(x *term) *term { return not(eq(x, zero)) },
	} {
		k := g.witness("outside", t, logic.Int(int64(i)))
		g.lemma(or(in(t), and(inRange(list, k), not(in(element(list, k))))))
	}
	g.addRule(t, []*term{list}, func(j *term) *term {
		return implies(and(inRange(list, j), eq(element(list, j), zero)), eq(t, zero))
	})
}
