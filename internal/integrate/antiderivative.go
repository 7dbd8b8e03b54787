package integrate

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/rat"
)

// linear writes p as slope x + offset, if it can.
func (c *cell) linear(p poly, level int) (slope, offset poly, ok bool) {
	for _, g := range c.groups(p, level) {
		switch {
		case g.mono == unit:
			offset = g.coef
		case g.mono.lone(variableAtom) != nil:
			slope = g.coef
		default:
			return nil, nil, false
		}
	}
	return slope, offset, true
}

// A line is a factor v^exponent log(v)^logs, where the atom v is slope x + offset, and the slope is not 0.
type line struct {
	base                    *atom
	slope, offset, exponent poly
	logs                    int
}

// A shape is a monomial as x^degree, times lines, times a factor whose logarithm is rate x + a constant.
type shape struct {
	degree      int
	lines       []line
	exponential poly
	rate        poly
}

// shapeOf takes apart a monomial in which every power depends on x.
func (c *cell) shapeOf(m *monomial, level int) (s shape, ok bool) {
	s.exponential = one
	for _, f := range m.powers {
		if f.base.level < level {
			slope, _, ok := c.linear(f.exponent, level)
			if !ok {
				return s, false
			}
			s.exponential, s.rate = c.mul(s.exponential, c.product(f)), c.add(s.rate, c.mul(slope, c.logOf(f.base)))
			continue
		}
		l := line{base: f.base, exponent: f.exponent}
		if n, natural := f.exponent.natural(); natural && f.base.kind == logAtom {
			l = line{base: f.base.of, logs: n}
		}
		if l.slope, l.offset, ok = c.linear(c.valueOf(l.base), level); !ok || f.exponent.level() == level {
			return s, false
		}
		if c.sign(l.slope) == 0 {
			s.exponential = c.mul(s.exponential, c.product(f))
		} else if i := slices.IndexFunc(s.lines, func(k line) bool { return k.base == l.base }); i >= 0 {
			s.lines[i].exponent, s.lines[i].logs = c.add(s.lines[i].exponent, l.exponent), s.lines[i].logs+l.logs
		} else {
			s.lines = append(s.lines, l)
		}
	}
	s.lines = slices.DeleteFunc(s.lines, func(l line) bool {
		n, natural := l.exponent.natural()
		plain := natural && l.logs == 0 && l.base.kind == variableAtom
		if plain {
			s.degree = n
		}
		return plain
	})
	return s, true
}

func noAntiderivative() { noForm("no antiderivative is known for the integrand") }

// antiderivative gives a poly whose derivative by x is p. depth counts the reductions that led here.
func (c *cell) antiderivative(p poly, level, depth int) (sum poly) {
	const deepest = 24
	if depth > deepest {
		noAntiderivative()
	}
	for _, g := range c.groups(p, level) {
		sum = append(sum, c.mul(g.coef, c.antiderivativeOf(g.mono, level, depth))...)
	}
	return c.collect(sum)
}

func (c *cell) antiderivativeOf(m *monomial, level, depth int) poly {
	s, ok := c.shapeOf(m, level)
	switch {
	case !ok || c.sign(s.rate) != 0 && len(s.lines) > 0:
		return c.bySubstitution(m, level)
	case c.sign(s.rate) != 0:
		return c.mul(s.exponential, c.timesExponential(s.degree, s.rate, level))
	case len(s.lines) == 0:
		return c.mul(s.exponential, c.scale(c.raise(c.variable(level), s.degree+1), rat.Frac(1, s.degree+1)))
	case len(s.lines) == 1:
		return c.mul(s.exponential, c.timesLine(s.degree, s.lines[0]))
	}
	if i := slices.IndexFunc(m.powers, func(f power) bool { return f.base.kind == logAtom }); i >= 0 {
		return c.byParts(c.without(m, i).poly(), c.product(m.powers[i]), level, depth)
	}
	return c.byPartialFractions(m, s.lines[0], s.lines[1], level, depth)
}

// timesExponential gives the q for which q exp(rate x) has the derivative x^n exp(rate x).
func (c *cell) timesExponential(n int, rate poly, level int) (sum poly) {
	inverse := c.quo(one, rate)
	for coef := inverse; n >= 0; n-- {
		sum = append(sum, c.mul(coef, c.raise(c.variable(level), n))...)
		coef = c.mulAll(coef, integer(-n), inverse)
	}
	return c.collect(sum)
}

// timesLine integrates x^n times a line, by writing x as (v - offset) / slope.
func (c *cell) timesLine(n int, l line) (sum poly) {
	binomial := rat.One
	for j := 0; j <= n; j++ {
		if coef := c.scale(c.raise(c.neg(l.offset), n-j), binomial); len(coef) > 0 {
			sum = append(sum, c.mul(coef, c.powerTimesLogs(l.base, c.add(l.exponent, integer(j+1)), l.logs))...)
		}
		binomial = c.times(binomial, rat.Frac(n-j, j+1))
	}
	return c.mul(c.collect(sum), c.intPower(l.slope, -n-1))
}

// powerTimesLogs integrates v^(e-1) log(v)^k by v.
func (c *cell) powerTimesLogs(v *atom, e poly, k int) (sum poly) {
	log := func() poly { return c.log(c.signed(c.signOfAtom(v), c.valueOf(v))) }
	if c.sign(e) == 0 {
		return c.scale(c.raise(log(), k+1), rat.Frac(1, k+1))
	}
	inverse := c.quo(one, e)
	coef := inverse
	for ; k > 0; k-- {
		sum = append(sum, c.mul(coef, c.raise(log(), k))...)
		coef = c.mulAll(coef, integer(-k), inverse)
	}
	return c.mul(c.add(sum, coef), c.product(power{v, e}))
}

// byParts integrates f g, as F g minus the integral of F g'.
func (c *cell) byParts(f, g poly, level, depth int) poly {
	const cost = 6 // so that a cycle ends soon
	primitive := c.antiderivative(f, level, depth+cost)
	return c.sub(c.mul(primitive, g), c.antiderivative(c.mul(primitive, c.derivative(g, level)), level, depth+cost))
}

// byPartialFractions lowers the powers of two lines v and w in a denominator, as a combination of them is 1.
func (c *cell) byPartialFractions(m *monomial, v, w line, level, depth int) poly {
	j, wholeV := v.exponent.small()
	k, wholeW := w.exponent.small()
	d := c.sub(c.mul(w.slope, v.offset), c.mul(v.slope, w.offset))
	if !wholeV || !wholeW || j > 0 || k > 0 || c.sign(d) == 0 {
		noAntiderivative()
	}
	times := func(l line) poly { return c.product(append(slices.Clone(m.powers), power{l.base, one})...) }
	return c.quo(c.antiderivative(c.sub(c.mul(w.slope, times(v)), c.mul(v.slope, times(w))), level, depth+1), d)
}

// bySubstitution integrates a constant times v^e v', or times b^e e'.
func (c *cell) bySubstitution(m *monomial, level int) poly {
	for i, f := range m.powers {
		var inner poly
		if f.exponent.level() < level {
			inner = c.derivativeOfAtom(f.base)
		} else if f.base.level < level {
			inner = c.mul(c.logOf(f.base), c.derivative(f.exponent, level))
		}
		groups := c.groups(inner, level)
		if len(groups) != 1 || groups[0].mono != c.without(m, i) || c.sign(groups[0].coef) == 0 {
			continue
		}
		if f.base.level < level {
			return c.quo(c.product(f), groups[0].coef)
		}
		return c.quo(c.powerTimesLogs(f.base, c.add(f.exponent, one), 0), groups[0].coef)
	}
	noAntiderivative()
	return nil
}
