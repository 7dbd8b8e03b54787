package algebra

import (
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/rat"
	"github.com/lilac-logic/lilac/internal/solver"
)

// A point lies on the graph of exp, where a condition holds.
type point struct{ x, y, condition *term }

// points lists those that the relevant terms name.
func (g *search) points() []point {
	points := []point{{zero, one, yes}}
	for _, m := range g.relevant {
		switch t := m.term; {
		case m.depth >= solver.Deepest:
		case t.Op() == logic.OpExp:
			points = append(points, point{t.Arg(0), t, yes})
		case t.Op() == logic.OpLog:
			points = append(points, point{t, t.Arg(0), lt(zero, t.Arg(0))})
		}
	}
	if len(points) == 1 {
		return nil
	}
	for _, c := range g.Comparisons {
		switch side, bound := c.Term.Arg(0), c.Term.Arg(1); {
		case c.Depth > 0:
		case side.Op() == logic.OpExp && rat.Of(bound).Sign() > 0:
			points = append(points, point{g.rewrite(logOf(bound)), bound, yes})
		case side.Op() == logic.OpLog:
			points = append(points, point{bound, g.rewrite(logic.App(logic.OpExp, bound)), yes})
		}
	}
	for _, m := range g.Monomials {
		// The logarithm of a product with an exponential in it comes apart.
		if m.Degree() > 1 && g.DepthOf(m) == 0 && len(m.Poly().Atoms(logic.OpExp)) == 1 {
			y := g.Term(g.Mul(polynomial.Int(g.Value(m.Poly()).Sign()), m.Poly()))
			points = append(points, point{g.rewrite(logOf(y)), y, lt(zero, y)})
		}
	}
	return points
}

// monotone says that exp is strictly increasing, for the pairs of points at which the model denies it.
// It adds the pairs with a point that is suspect, unless that is nil.
func (g *search) monotone(suspect func(point) bool) {
	points := g.points()
	g.Depth = 2
	order := func(a, b *term) int { return g.Value(g.Parse(a)).Cmp(g.Value(g.Parse(b))) }
	for i, p := range points {
		for _, q := range points[:i] {
			if !g.Tired() && (order(p.x, q.x) != order(p.y, q.y) || suspect != nil && (suspect(p) || suspect(q))) {
				alike := and(eq(lt(p.x, q.x), lt(p.y, q.y)), eq(lt(q.x, p.x), lt(q.y, p.y)))
				g.lemma(implies(and(p.condition, q.condition), alike))
			}
		}
	}
}

// hasQuotient reports a point at which the model may agree only by misjudging a quotient.
func (g *search) hasQuotient(p point) bool { return g.Parse(p.x).Has(logic.OpQuo) }
