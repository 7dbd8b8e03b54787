package algebra

import (
	"cmp"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/rat"
	"github.com/lilac-logic/lilac/internal/solver"
)

// signed says that p has a sign.
func (e *engine) signed(p poly, sign int) *term { return e.towards(logic.OpLt, p, sign) }

// towards compares p with 0, by < or <=, so that it has or may have a sign.
func (e *engine) towards(op logic.Op, p poly, sign int) *term {
	switch {
	case sign == 0:
		op = logic.OpEq
	case sign > 0:
		p = e.Neg(p)
	}
	return e.comparison(op, p)
}

// Multiply gives p q, and a function that learns a case of the rule of signs. Each case is true, whichever the signs pick.
func (g *search) Multiply(p, q poly) (poly, func(solver.Signs)) {
	product := g.Mul(p, q)
	return product, func(got solver.Signs) {
		op := logic.OpLe
		if got.Product == 0 {
			op = logic.OpLt
		}
		switch a, b := cmp.Compare(got.P, 0), cmp.Compare(got.Q, 0); {
		case got.Product < 0 && p.Equal(q):
			g.learn(g.towards(logic.OpLe, product, 1))
		case a == 0:
			g.learn(implies(g.signed(p, 0), g.signed(product, 0)))
		case b == 0:
			g.learn(implies(g.signed(q, 0), g.signed(product, 0)))
		default:
			g.learn(implies(and(g.towards(op, p, a), g.towards(op, q, b)), g.towards(op, product, a*b)))
		}
	}
}

// joinExponentials gives the normal form of a product of exponentials, which lemmas have multiplied.
func (g *search) joinExponentials(m *monomial) {
	if exps, _ := g.Part(m, isExp); exps.Degree() > 1 {
		g.learn(g.comparison(logic.OpEq, g.Sub(m.Poly(), g.product(m.Poly()))))
	}
}

// clearDenominators multiplies each comparison through by a denominator, on either side of 0.
func (g *search) clearDenominators() {
	for _, c := range g.Comparisons {
		if !isComparison(c.Term) {
			continue
		}
		reciprocals := g.Parse(c.Term.Arg(0)).Atoms(logic.OpQuo)
		if len(reciprocals) == 0 || reciprocals[0].Term == c.Term.Arg(0) && rat.Of(c.Term.Arg(1)).Sign() == 0 {
			continue // the sign of a reciprocal has its axiom
		}
		a := polynomial.Newest(reciprocals)
		d := g.denominator(a)
		sign := g.Value(d).Sign()
		if !g.once(clearingNegative+purpose(sign+1), c.Term) {
			continue
		}
		p, k := g.cleared(g.Difference(c.Term), a)
		if sign == 0 {
			p = g.ByPowers(g.Difference(c.Term), a)[0]
		} else if k%2 == 1 {
			p = g.Scale(p, rat.Int(int64(sign)))
		}
		g.Depth = c.Depth
		cleared := g.compare(c.Term.Op(), g.product(p))
		g.learn(implies(g.signed(d, sign), not(logic.App(logic.OpXor, c.Term, cleared))))
	}
}
