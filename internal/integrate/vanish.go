package integrate

import (
	"math"
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

// Vanishes reports whether a real term is found to be 0 at almost all values of some deterministic reals,
// its only variables. If not, it suggests some rational values of them at which the term may not be 0.
func (s *Space) Vanishes(f *logic.Term, points []*logic.Term) (_ bool, suggestions [][]*logic.Term, err error) {
	defer budget.Catch(&err)
	const enough = 6
	c, vanishes := s.newCell(keeping(points), nil), true
	for range c.each() {
		if c.vanishes(c.number(f)) {
			continue
		}
		vanishes = false
		for _, share := range []float64{0.5, 0.25} {
			suggestions = append(suggestions, c.pointInside(share))
		}
		if len(suggestions) >= enough {
			break
		}
	}
	return vanishes, suggestions, nil
}

// vanishes reports whether p is found to be 0, once it is put over a common denominator.
func (c *cell) vanishes(p poly) bool {
	level := p.level()
	if level == 0 {
		return c.sign(p) == 0
	}
	c.enter()
	defer c.leave()
	if shared, rest := c.content(p); shared != nil {
		return c.vanishes(rest)
	}
	return !slices.ContainsFunc(c.groups(p, level), func(g group) bool { return !c.vanishes(g.coef) })
}

// pointInside picks simple fractions, about a share of the way along each extent. It decides nothing.
func (c *cell) pointInside(share float64) (values []*term) {
	at := map[*term]*term{}
	near := func(e end) float64 {
		c.Spend(algebraSteps)
		x, _ := algebra.Approximate(c.Context(), logic.Substitute(c.render(e.at), at)) // any number will do
		return max(-1e15, min(x, 1e15))
	}
	for level, e := range c.extents[1:] {
		lo, hi := near(e.lo), near(e.hi)
		switch {
		case e.lo.infinite && e.hi.infinite:
			lo, hi = -2, 2
		case e.lo.infinite:
			lo = hi - 2
		case e.hi.infinite:
			hi = lo + 2
		}
		target, scale := lo+share*(hi-lo), 1.0
		for scale < 1<<40 && math.Abs(math.Round(target*scale)/scale-target) > (hi-lo)/8 {
			scale *= 2
		}
		value := logic.Rational(new(big.Rat).SetFloat64(math.Round(target*scale) / scale))
		at[c.variables[level+1].name], values = value, append(values, value)
	}
	return values
}
