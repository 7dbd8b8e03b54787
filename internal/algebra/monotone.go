package algebra

import (
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/rat"
)

// A point lies on the graph of exp, where a condition holds.
type point struct{ x, y, condition *term }

// points lists those that the relevant terms name.
func (g *search) points() []point {
	points := []point{{zero, one, yes}}
	for _, m := range g.relevant {
		switch t := m.term; {
		case m.depth >= deepest:
		case t.Op() == logic.OpExp:
			points = append(points, point{t.Arg(0), t, yes})
		case t.Op() == logic.OpLog:
			points = append(points, point{t, t.Arg(0), lt(zero, t.Arg(0))})
		}
	}
	if len(points) == 1 {
		return nil
	}
	for _, c := range g.comparisons {
		switch side, bound := c.term.Arg(0), c.term.Arg(1); {
		case c.depth > 0:
		case side.Op() == logic.OpExp && rat.Of(bound).Sign() > 0:
			points = append(points, point{g.rewrite(logOf(bound)), bound, yes})
		case side.Op() == logic.OpLog:
			points = append(points, point{bound, g.rewrite(logic.App(logic.OpExp, bound)), yes})
		}
	}
	for _, m := range g.monomials {
		// The logarithm of a product with an exponential in it comes apart.
		if m.Degree() > 1 && g.unknowns[m].depth == 0 && len(m.Poly().Atoms(logic.OpExp)) == 1 {
			y := g.Term(g.Mul(polynomial.Int(g.value(m.Poly()).Sign()), m.Poly()))
			points = append(points, point{g.rewrite(logOf(y)), y, lt(zero, y)})
		}
	}
	return points
}

// monotone says that exp is strictly increasing, for the pairs of points at which the model denies it.
// If thorough, it adds those at which the model may agree only by misjudging a quotient.
func (g *search) monotone(thorough bool) {
	points := g.points()
	g.depth = 2
	order := func(a, b *term) int { return g.value(g.Parse(a)).Cmp(g.value(g.Parse(b))) }
	divides := func(p point) bool { return g.Parse(p.x).Has(logic.OpQuo) }
	for i, p := range points {
		for _, q := range points[:i] {
			if g.Used() <= g.limit && (order(p.x, q.x) != order(p.y, q.y) || thorough && (divides(p) || divides(q))) {
				alike := and(eq(lt(p.x, q.x), lt(p.y, q.y)), eq(lt(q.x, p.x), lt(q.y, p.y)))
				g.lemma(implies(and(p.condition, q.condition), alike))
			}
		}
	}
}
