package integrate

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/rat"
)

// A spline is a distribution function as the sum, over its ramps, of weight (t - knot)^degree / degree!
// where t is above the knot. The Laplace transform of a ramp's measure is weight exp(-knot s) / s^degree,
// so to convolve two ramps is to add their knots and their degrees.
type spline []ramp

type ramp struct {
	knot   rat.Rat
	degree int
	weight rat.Rat
}

// convolve gives the law of a sum of independent terms, or nil unless all theirs are splines.
func (s *Space) convolve(laws []*law) *law {
	c, sum, splines := s.line(), spline{{weight: rat.One}}, map[*law]spline{}
	for _, l := range laws {
		if splines[l] == nil {
			if splines[l] = c.splineOf(l); splines[l] == nil {
				return nil
			}
		}
	}
	for _, l := range laws {
		s.Spend(40 * len(sum) * len(splines[l]))
		var next spline
		for _, a := range sum {
			for _, b := range splines[l] {
				next = append(next, ramp{s.plus(a.knot, b.knot), a.degree + b.degree, s.times(a.weight, b.weight)})
			}
		}
		sum = s.gathered(next)
	}
	return c.lawOf(c.stretchesOf(sum))
}

// gathered sorts ramps, and joins those that differ only in their weights.
func (w *work) gathered(ramps spline) (all spline) {
	order := func(a, b ramp) int {
		if o := a.knot.Cmp(b.knot); o != 0 {
			return o
		}
		return a.degree - b.degree
	}
	slices.SortFunc(ramps, order)
	for _, r := range ramps {
		if last := len(all) - 1; last >= 0 && order(all[last], r) == 0 {
			all[last].weight = w.plus(all[last].weight, r.weight)
		} else {
			all = append(all, r)
		}
	}
	return slices.DeleteFunc(all, func(r ramp) bool { return r.weight.Sign() == 0 })
}

// splineOf reads the weights from the jumps of the derivatives. It gives nil unless the pieces are
// polynomials, and all their numbers are rational.
func (c *cell) splineOf(l *law) (all spline) {
	var before poly
	for _, piece := range l.pieces {
		if !isPolynomial(piece.Value) {
			return nil
		}
		value := c.number(piece.Value)
		knot, rational := c.end(piece.Lo).at.constant()
		if !rational || piece.Lo == nil && len(value) > 0 {
			return nil
		}
		for degree, jump := 0, c.sub(value, before); len(jump) > 0; degree, jump = degree+1, c.derivative(jump, 1) {
			weight, _ := c.limitAt(jump, 1, constant(knot)).constant()
			all = append(all, ramp{knot, degree, weight})
		}
		before = value
	}
	return c.gathered(all)
}

func (c *cell) stretchesOf(ramps spline) []stretch {
	all := []stretch{{lo: end{infinite: true}, hi: end{infinite: true}}}
	for i, r := range ramps {
		last := &all[len(all)-1]
		if i == 0 || r.knot.Cmp(ramps[i-1].knot) != 0 {
			last.hi = end{at: constant(r.knot)}
			all = append(all, stretch{last.hi, end{infinite: true}, last.value})
			last = &all[len(all)-1]
		}
		last.value = c.add(last.value, c.expanded(r))
	}
	return all
}

// expanded gives a ramp's polynomial, in which t^j has weight (-knot)^(degree-j) / (j! (degree-j)!).
func (c *cell) expanded(r ramp) (p poly) {
	coef := r.weight
	for j := 2; j <= r.degree; j++ {
		coef = c.times(coef, rat.Frac(1, j))
	}
	for j := r.degree; j >= 0 && coef.Sign() != 0; j-- {
		p = append(p, c.scale(c.raise(c.variable(1), j), coef)...)
		coef = c.times(coef, r.knot.Mul(rat.Frac(-j, r.degree-j+1)))
	}
	return c.collect(p)
}
