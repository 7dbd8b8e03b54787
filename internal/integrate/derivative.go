package integrate

import "slices"

// derivative differentiates p by its last variable x, which is that of the level.
func (c *cell) derivative(p poly, level int) (sum poly) {
	for _, s := range p {
		for i, f := range s.mono.powers {
			if f.reach().level < level {
				continue
			}
			if f.exponent.level() == level { // (b^e)' has the summand b^e log(b) e'
				sum = append(sum, c.mulAll(poly{s}, c.logOf(f.base), c.derivative(f.exponent, level))...)
			}
			if f.base.level == level {
				lowered := c.product(append(slices.Clone(s.mono.powers), power{s.mono.powers[i].base, integer(-1)})...)
				sum = append(sum, c.mulAll(c.scale(f.exponent, s.coef), lowered, c.derivativeOfAtom(f.base))...)
			}
		}
	}
	return c.collect(sum)
}

func (c *cell) derivativeOfAtom(a *atom) poly {
	switch a.kind {
	case variableAtom:
		return one
	case logAtom:
		return c.mul(c.derivativeOfAtom(a.of), c.product(power{a.of, integer(-1)}))
	}
	return c.derivative(a.value, a.level)
}
