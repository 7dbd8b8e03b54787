package integrate

import (
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

// coefficients writes p as a polynomial of modest degree in its last variable, from the constant up, if it can.
func (c *cell) coefficients(p poly, level int) (all []poly, ok bool) {
	for _, g := range c.groups(p, level) {
		n := 0
		if g.mono != unit {
			f := g.mono.powers[0]
			if n, ok = f.exponent.natural(); !ok || len(g.mono.powers) > 1 || f.base.kind != variableAtom || f.base.level < level || n > maxExpanded {
				return nil, false
			}
		}
		for len(all) <= n {
			all = append(all, nil)
		}
		all[n] = g.coef
	}
	return all, true
}

// An arc is a polynomial over the square root of a quadratic whose leading coefficient is negative.
type arc struct {
	numerator, quadratic []poly
	root                 poly
}

func (c *cell) arcOf(m *monomial, level int) (a arc, ok bool) {
	if m.integral() {
		return a, false
	}
	numerator, quadratic := one, one
	a.root = one
	for _, f := range m.powers {
		n, natural := f.exponent.natural()
		if !natural {
			if n, natural = c.add(f.exponent, half).natural(); !natural {
				return a, false
			}
			quadratic, a.root = c.mul(quadratic, c.valueOf(f.base)), c.mul(a.root, c.product(power{f.base, half}))
		}
		if n > maxExpanded {
			return a, false
		}
		numerator = c.mul(numerator, c.raise(c.valueOf(f.base), n))
	}
	if a.quadratic, ok = c.coefficients(quadratic, level); !ok || len(a.quadratic) != 3 {
		return a, false
	}
	a.numerator, ok = c.coefficients(numerator, level)
	return a, ok && c.sign(a.quadratic[2]) < 0
}

// overArc integrates an arc between two points. With v = a x² + b x + k, the derivative of x^(n-1) sqrt(v) is
// (n a x^n + (n - 1/2) b x^(n-1) + (n - 1) k x^(n-2)) / sqrt(v), which lowers the numerator to a constant.
// And 1 / sqrt(v) is the derivative of arcsin(-(2 a x + b) / sqrt(b² - 4 a k)) / sqrt(-a).
func (c *cell) overArc(f arc, level int, lo, hi poly) poly {
	k, b, a, left := f.quadratic[0], f.quadratic[1], f.quadratic[2], f.numerator
	var primitive poly
	for n := len(left) - 1; n >= 1; n-- {
		q := c.quo(left[n], c.mul(integer(n), a))
		primitive = c.add(primitive, c.mulAll(q, c.raise(c.variable(level), n-1), f.root))
		if left[n-1] = c.sub(left[n-1], c.scale(c.mul(q, b), rat.Frac(2*n-1, 2))); n > 1 {
			left[n-2] = c.sub(left[n-2], c.mulAll(q, k, integer(n-1)))
		}
	}
	result := c.sub(c.limitAt(primitive, level, hi), c.limitAt(primitive, level, lo))
	if len(left[0]) == 0 {
		return result
	}
	discriminant := c.sub(c.mul(b, b), c.mulAll(integer(4), a, k))
	angle := func(x poly) poly { return c.arcsine(c.neg(c.add(c.mulAll(integer(2), a, x), b)), discriminant) }
	return c.add(result, c.quo(c.mul(left[0], c.sub(angle(hi), angle(lo))), c.realPower(c.neg(a), half)))
}

// arcsine gives arcsin(p / sqrt(q)), where that is a multiple of 30 or 45 degrees.
func (c *cell) arcsine(p, q poly) poly {
	for quarters, degrees := range []int{0, 30, 45, 60, 90} { // the square of the sine, in quarters
		if c.vanishes(c.sub(c.mulAll(integer(4), p, p), c.mul(integer(quarters), q))) {
			return c.scale(c.opaque(logic.App(logic.OpPi)), rat.Frac(c.sign(p)*degrees, 180))
		}
	}
	noForm("the integral needs an arcsine, which the language cannot write")
	return nil
}
