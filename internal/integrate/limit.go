package integrate

import "github.com/lilac-logic/lilac/internal/budget"

// limit gives the finite limit of p as its last variable x, which is that of the level, goes to one end
// of its extent: the upper one if direction is 1, and the lower one if it is -1.
func (c *cell) limit(p poly, level int, to end, direction int) poly {
	if !to.infinite {
		return c.limitAt(p, level, to.at)
	}
	var sum poly
	for _, g := range c.groups(p, level) {
		if g.mono == unit {
			sum = g.coef
		} else if !c.decays(g.mono, level, direction) && c.sign(g.coef) != 0 {
			budget.Fail(ErrDiverges)
		}
	}
	return sum
}

// decays reports whether a monomial is known to tend to 0 at an infinite end.
func (c *cell) decays(m *monomial, level, direction int) bool {
	s, ok := c.shapeOf(m, level)
	if !ok {
		return false
	}
	if growth := direction * c.sign(s.rate); growth != 0 {
		return growth < 0
	}
	degree := integer(s.degree)
	for _, l := range s.lines {
		degree = c.add(degree, l.exponent)
	}
	return c.sign(degree) < 0
}

// limitAt gives the limit at a point. Whatever it accepts differs from its limit by at most a multiple of
// a positive power of the distance. So such a factor, if its limit is 0, outweighs logarithms of the distance.
func (c *cell) limitAt(p poly, level int, point poly) poly {
	if p.level() < level {
		return p
	}
	c.enter()
	defer c.leave()
	var sums []group // by the logarithms that have no limit
	var powers []poly
	position := map[*monomial]int{}
	for _, g := range c.groups(p, level) {
		var logs []power
		value := g.coef
		for _, f := range g.mono.powers {
			switch n, natural := f.exponent.natural(); {
			case natural && c.vanishingLog(f.base, level, point):
				logs = append(logs, f)
			case natural && f.base.kind == variableAtom && n <= maxExpanded:
				for powers = append(powers, one)[:max(1, len(powers))]; len(powers) <= n; {
					powers = append(powers, c.mul(powers[len(powers)-1], point))
				}
				value = c.mul(value, powers[n])
			default:
				limit, finite := c.limitOfPower(f, level, point)
				if !finite && c.sign(g.coef) != 0 {
					budget.Fail(ErrDiverges)
				}
				value = c.mul(value, limit)
			}
		}
		m := c.monomial(logs)
		if _, ok := position[m]; !ok {
			position[m], sums = len(sums), append(sums, group{mono: m})
		}
		sums[position[m]].coef = append(sums[position[m]].coef, value...)
	}
	var result poly
	for _, g := range sums {
		if sum := c.collect(g.coef); g.mono == unit {
			result = sum
		} else if c.sign(sum) != 0 {
			budget.Fail(ErrDiverges)
		}
	}
	return result
}

// vanishingLog reports whether a is the logarithm of a linear function that is 0 at the point.
func (c *cell) vanishingLog(a *atom, level int, point poly) bool {
	if a.kind != logAtom {
		return false
	}
	slope, offset, ok := c.linear(c.valueOf(a.of), level)
	return ok && c.sign(c.add(c.mul(slope, point), offset)) == 0
}

func (c *cell) limitOfPower(f power, level int, point poly) (_ poly, finite bool) {
	exponent := c.limitAt(f.exponent, level, point)
	switch {
	case f.base.kind == eulerAtom:
		return c.exp(exponent), true
	case f.base.level < level:
		return c.product(power{f.base, exponent}), true
	}
	base, finite := c.limitOfAtom(f.base, point)
	n, whole := f.exponent.small()
	switch {
	case !finite:
		return nil, false
	case whole && n >= 0:
		return c.intPower(base, n), true
	case c.sign(base) == 0:
		return nil, c.positive(exponent)
	case whole:
		return c.intPower(base, n), true
	}
	return c.realPower(base, exponent), true
}

func (c *cell) limitOfAtom(a *atom, point poly) (_ poly, finite bool) {
	switch a.kind {
	case variableAtom:
		return point, true
	case logAtom:
		if of, finite := c.limitOfAtom(a.of, point); finite && c.positive(of) {
			return c.log(of), true
		}
		return nil, false
	}
	return c.limitAt(a.value, a.level, point), true
}
