package solver

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/algebra/conflict"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/rat"
)

// fraction looks for an integer that has a fraction in the model. It gives a reason why the case is impossible,
// or a bound on which to split, or neither.
func (s *Solver) fraction() (split lit, closed reason) {
	const mostSplits = 200
	for _, m := range s.Monomials {
		x := s.unknowns[m].column
		v := s.tableau.columns[x].value
		if !m.Integral() || v.Real.IsInt() && v.Eps.Sign() == 0 {
			continue
		}
		if closed = s.indivisible(x); closed.step != nil {
			return lit{}, closed
		}
		if split.node == nil || s.splits%3 == 2 {
			bound := conflict.AtMost
			if v.Eps.Sign() < 0 {
				bound = conflict.Below
			}
			// Trying the side nearer to 0 first keeps the model from running off.
			if split = s.lit(bound(minus(m.Poly(), v.Real))); v.Sign() < 0 {
				split = split.not()
			}
		}
	}
	if split.node == nil || s.splits >= mostSplits {
		return lit{}, reason{}
	}
	s.splits++
	return split, reason{}
}

// minus takes a constant from a polynomial that has none.
func minus(form polynomial.Poly, c rat.Rat) polynomial.Poly {
	return slices.Concat(form, polynomial.Constant(c.Neg()))
}

// indivisible looks at the row of an integer x. Its integers that have no two bounds, with x, sum to a multiple
// of their coefficients' gcd; the rest lie between two ends. It gives a reason if no multiple does.
func (s *Solver) indivisible(x column) reason {
	step, row := rat.One, s.tableau.columns[x].row
	var lo, hi rat.Rat
	var bounded []entry
	for _, e := range row {
		switch y := s.tableau.columns[e.column]; {
		case y.bounds[lower].by != nil && y.bounds[upper].by != nil:
			lo = lo.Add(e.coef.Mul(y.bounds[e.towards(lower)].limit.Real))
			hi = hi.Add(e.coef.Mul(y.bounds[e.towards(upper)].limit.Real))
			bounded = append(bounded, e)
		case y.integral:
			step = step.GCD(e.coef)
		default:
			return reason{}
		}
	}
	if len(row) == 0 || hi.Sub(hi.Mod(step)).Cmp(lo) >= 0 {
		return reason{}
	}
	// The bounded part, counted in steps, is an integer. Its upper bounds keep it below a cut, and its lower ones above.
	var parts []polynomial.Summand
	for _, e := range bounded {
		for _, y := range s.tableau.columns[e.column].form {
			parts = append(parts, polynomial.Summand{Coef: y.Coef.Mul(e.coef).Quo(step), Mono: y.Mono})
		}
	}
	cut := lit{&node{formula: conflict.AtMost(minus(s.ring.Collect(parts), hi.Quo(step))).Formula}, True}
	below, above := because(conflict.Sum), because(conflict.Sum)
	below.add(supposed(cut.not()), step)
	s.tableau.addBounds(&below, bounded, upper)
	above.add(fact{cut, below}, step)
	s.tableau.addBounds(&above, bounded, lower)
	return above
}
