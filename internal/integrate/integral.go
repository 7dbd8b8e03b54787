package integrate

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// weight gives the joint density on the cell, times the masses of the variables that are constant on it.
func (c *cell) weight() poly {
	weight := one
	for level, e := range c.extents {
		if e.pinned {
			weight = c.mul(weight, e.weight)
		} else if e.read {
			c.Spend(2000)
			weight = c.mul(weight, c.number(logic.Substitute(e.part.density, map[*term]*term{Point: c.variables[level].name})))
		}
	}
	return weight
}

// total gives the integral of f over all the variables.
func (c *cell) total(f *term) (sum poly) {
	for range c.each() {
		sum = c.add(sum, c.integral(c.number(f), 0))
	}
	return sum
}

// integral integrates p over the cell, in all but the first few variables.
func (c *cell) integral(p poly, kept int) poly {
	if len(p) == 0 {
		return nil
	}
	for {
		before := c.cuts
		weight := c.weight()
		var sum poly
		for _, part := range c.tame(p, kept) {
			sum = c.add(sum, c.iterated(c.mul(part, weight), kept))
		}
		if c.cuts == before { // or else some of it was over a larger cell
			return sum
		}
	}
}

// tame splits p into parts whose iterated integrals, if they are finite, show that they are integrable:
// one that is bounded, and others that are each of one sign.
func (c *cell) tame(p poly, kept int) (parts []poly) {
	if kept+1 >= len(c.variables)-1 {
		return []poly{p}
	}
	var bounded poly
	for _, s := range p {
		if slices.ContainsFunc(s.mono.powers, c.mayBeUnbounded) {
			c.sign(poly{s})
			parts = append(parts, poly{s})
		} else {
			bounded = append(bounded, s)
		}
	}
	return append(parts, bounded)
}

func (c *cell) mayBeUnbounded(f power) bool {
	if f.reach().level == 0 {
		return false
	}
	k, ok := f.exponent.constant()
	v := c.variables[f.base.level]
	return !ok || k.Sign() < 0 || f.base.kind != variableAtom || v.unbounded || v.law != nil && !v.law.bounded()
}

func (c *cell) iterated(p poly, kept int) poly {
	for level := len(c.variables) - 1; level > kept && len(p) > 0; level-- {
		switch e := c.extents[level]; {
		case c.variables[level].law != nil && (!e.read || e.pinned):
		case p.level() < level && !e.lo.infinite && !e.hi.infinite:
			p = c.mul(p, c.sub(e.hi.at, e.lo.at))
		default:
			p = c.between(p, level, e.lo, e.hi)
		}
	}
	return p
}

// between integrates p over its last variable.
func (c *cell) between(p poly, level int, lo, hi end) poly {
	var arcs, primitive poly
	for _, g := range c.groups(p, level) {
		if a, ok := c.arcOf(g.mono, level); ok && !lo.infinite && !hi.infinite {
			arcs = append(arcs, c.mul(g.coef, c.overArc(a, level, lo.at, hi.at))...)
		} else {
			primitive = append(primitive, c.mul(g.coef, c.antiderivativeOf(g.mono, level, 0))...)
		}
	}
	primitive = c.collect(primitive)
	return c.add(arcs, c.limit(primitive, level, hi, 1), c.neg(c.limit(primitive, level, lo, -1)))
}
