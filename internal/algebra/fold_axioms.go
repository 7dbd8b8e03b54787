package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/solver"
)

func (g *search) foldAxioms(t, list *term) {
	lo, hi, op := list.Arg(0), list.Arg(1), t.Op()
	g.Survey(lo, g.Depth)
	g.Survey(hi, g.Depth)
	if op == logic.OpAll {
		k := g.witness(exception, t, nil)
		g.lemma(or(t, and(inRange(list, k), not(element(list, k)))))
		g.addRule(t, []*term{list}, func(j *term) *term { return implies(and(t, inRange(list, j)), element(list, j)) })
		return
	}
	g.lemma(implies(lt(hi, lo), eq(t, ofNothing(op))), implies(eq(lo, hi), eq(t, writtenOut(op, []*term{element(list, hi)}))))
	if op == logic.OpSum || op == logic.OpProd || op == logic.OpParity {
		return
	}
	// The first best element is at k. A list's best value and best position share it.
	end, beats := largest, func(a, b *term) *term { return lt(b, a) }
	if op == logic.OpMinOf || op == logic.OpArgmin {
		end, beats = smallest, lt
	}
	k := g.witness(end, list, nil)
	best, value := element(list, k), element(list, k)
	if op == logic.OpArgmin || op == logic.OpArgmax {
		value = plus(minus(k, lo), one)
	}
	g.lemma(implies(le(lo, hi), and(inRange(list, k), eq(t, value))))
	g.addRule(t, []*term{list}, func(j *term) *term {
		x := element(list, j)
		return implies(inRange(list, j), and(not(beats(x, best)), implies(lt(j, k), beats(best, x)), implies(eq(j, k), eq(x, best))))
	})
}

func isFold(m *meaning) bool {
	op := m.term.Op()
	return (steps[op] != 0 && op != logic.OpAll || op == logic.OpArgmin || op == logic.OpArgmax) && m.depth < solver.Deepest
}

// related reports whether two comprehensions read the same things, which makes them worth comparing.
func (g *search) related(a, b *term) bool {
	if a.Arg(2) == b.Arg(2) {
		return true
	}
	x, y := g.symbols(a.Arg(2)), g.symbols(b.Arg(2))
	return len(x) == 0 || len(y) == 0 || slices.ContainsFunc(x, func(v *term) bool { return slices.Contains(y, v) })
}

// gaps gives how much later the range of one fold starts than that of another, and how much later it ends.
func (g *search) gaps(a, b *term) (low, high poly) {
	x, y := a.Arg(0), b.Arg(0)
	return g.Sub(g.Parse(x.Arg(0)), g.Parse(y.Arg(0))), g.Sub(g.Parse(x.Arg(1)), g.Parse(y.Arg(1)))
}

// cutFolds peels a fold whose range is plainly a little longer than another's.
func (g *search) cutFolds() {
	g.pairs(isFold, func(a, b *meaning) {
		_, high := g.gaps(a.term, b.term)
		if excess, ok := high.Small(); ok && -solver.Deepest < excess && excess < solver.Deepest {
			g.peelLonger(a.term, b.term, excess)
		}
	})
}

// compareFolds says that folds of equal lists are equal, and cuts folds so that their ranges match in the model.
func (g *search) compareFolds() {
	g.pairs(isFold, func(a, b *meaning) {
		low, high := g.gaps(a.term, b.term)
		_, shifted := low.Constant()
		later, original := g.Value(low).Sign(), g.Depth == 0
		if excess, _ := g.Value(high).Real.Small(); original && (excess == 1 || excess == -1) {
			g.peelLonger(a.term, b.term, excess)
		}
		g.Depth = max(a.depth, b.depth) + 1
		if a.term.Op() == b.term.Op() && g.Value(g.Sub(low, high)).Sign() == 0 && (shifted || later == 0) && g.differ(a.term, b.term) {
			g.equalFolds(a.term, b.term)
		}
		if later < 0 {
			a, b = b, a
		}
		if later != 0 && original && g.related(a.term.Arg(0), b.term.Arg(0)) {
			g.extend(a.term, b.term.Arg(0).Arg(0))
		}
	})
}

func (g *search) equalFolds(a, b *term) {
	x, y := a.Arg(0), b.Arg(0)
	k, shift := g.witness(difference, a, b), minus(y.Arg(0), x.Arg(0))
	same := implies(inRange(x, k), eq(element(x, k), element(y, plus(k, shift))))
	g.lemma(implies(and(eq(plus(x.Arg(1), shift), y.Arg(1)), same), eq(a, b)))
}

// peelLonger takes the last element out of a if the excess is positive, and out of b if it is negative.
func (g *search) peelLonger(a, b *term, excess int) {
	if excess < 0 {
		a, b = b, a
	}
	if excess == 0 || !g.related(a.Arg(0), b.Arg(0)) || !g.once(peeling, a) {
		return
	}
	g.Depth++
	g.lemma(eq(a, peeled(a.Op(), a.Arg(0), a.Arg(0).Arg(2))))
}

// extend relates a fold to those with the same body that start earlier.
func (g *search) extend(t, start *term) {
	if op := t.Op(); op != logic.OpSum && op != logic.OpProd && op != logic.OpParity {
		return
	}
	list := t.Arg(0)
	before, hi := minus(list.Arg(0), one), list.Arg(1)
	upTo := func(end *term) *term { return t.With(list.With(start, end, list.Arg(2))) }
	g.lemma(implies(within(minus(start, one), before, hi), eq(upTo(hi), binary(steps[t.Op()], upTo(before), t))))
}
