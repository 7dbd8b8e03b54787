package integrate

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/rat"
)

// content gives the powers that all summands share, counting a denominator of any one as shared, and what is left.
func (r *ring) content(p poly) (shared []power, rest poly) {
	var seen []*atom
	for _, s := range p {
		for _, f := range s.mono.powers {
			if r.Spend(2 + len(seen)/8); slices.Contains(seen, f.base) {
				continue
			}
			seen = append(seen, f.base)
			if least := r.leastExponent(p, f); len(least) > 0 {
				shared = append(shared, power{f.base, least})
			}
		}
	}
	if shared == nil {
		return nil, p
	}
	for _, s := range p {
		powers := slices.Clone(s.mono.powers)
		for _, f := range shared {
			powers = append(powers, power{f.base, r.neg(f.exponent)})
		}
		rest = append(rest, r.scale(r.product(powers...), s.coef)...)
	}
	return shared, r.collect(rest)
}

// leastExponent gives the least exponent of f's base in p, or 0 if they do not differ by constants.
func (r *ring) leastExponent(p poly, f power) poly {
	least, symbolic := f.exponent.parts()
	for _, s := range p {
		r.Spend(1 + len(s.mono.powers)/4)
		k, rest := s.mono.exponent(f.base).parts()
		if !rest.equal(symbolic) {
			return nil
		}
		if k.Cmp(least) < 0 {
			least = k
		}
	}
	return r.add(constant(least), symbolic)
}

// factors writes a p that is nowhere 0 as a constant times powers.
func (c *cell) factors(p poly) (rat.Rat, []power) {
	switch len(p) {
	case 0:
		noForm("a divisor vanishes")
	case 1:
		return p[0].coef, p[0].mono.powers
	}
	c.enter()
	defer c.leave()
	if shared, rest := c.content(p); shared != nil {
		k, powers := c.factors(rest)
		return k, append(shared, powers...)
	}
	var k rat.Rat
	for _, s := range p {
		k = c.charged(k.GCD(s.coef))
	}
	switch c.sign(p) {
	case 0:
		noForm("a divisor vanishes")
	case -1:
		k = k.Neg()
	}
	return k, []power{{c.sumOf(c.scale(p, k.Inv())), one}}
}

// magnitude writes |p|, for a p that is nowhere 0, as a product of powers of positive atoms.
func (c *cell) magnitude(p poly) []power {
	k, powers := c.factors(p)
	all := c.primes(k.Abs())
	for _, f := range powers {
		if c.signOfAtom(f.base) < 0 {
			f.base = c.sumOf(c.neg(c.valueOf(f.base)))
		}
		all = append(all, f)
	}
	return all
}

// primes writes a positive k as powers of small primes and of what they leave.
func (r *ring) primes(k rat.Rat) (powers []power) {
	for _, p := range k.Primes(func(n rat.Rat) { r.charged(n) }) {
		powers = append(powers, power{r.intern(atom{kind: primeAtom, value: constant(p.Base)}), integer(p.Exponent)})
	}
	return powers
}

// intPower gives p^n, which is 0 where p is 0 and n is not.
func (c *cell) intPower(p poly, n int) poly {
	switch {
	case n >= 0 && (n <= maxExpanded || len(p) <= 1):
		return c.raise(p, n)
	case c.sign(p) == 0:
		return nil
	}
	k, powers := c.factors(p)
	return c.scale(c.powersTo(powers, integer(n)), c.ratPower(k, rat.Int(int64(n))))
}

func (c *cell) quo(p, q poly) poly {
	if len(p) == 0 {
		return nil
	}
	return c.mul(p, c.intPower(q, -1))
}

// realPower gives p^e, which is 0 where p is not positive.
func (c *cell) realPower(p, e poly) poly {
	if !c.positive(p) {
		return nil
	}
	if n, ok := e.small(); ok {
		return c.intPower(p, n)
	}
	var factors []poly
	for _, f := range c.magnitude(p) {
		if e := c.mul(f.exponent, e); f.base.kind == eulerAtom {
			factors = append(factors, c.exp(e))
		} else {
			factors = append(factors, c.product(power{f.base, e}))
		}
	}
	return c.mulAll(factors...)
}

var half = constant(rat.Frac(1, 2))

// log is 0 where p is not positive.
func (c *cell) log(p poly) (sum poly) {
	if !c.positive(p) {
		return nil
	}
	for _, f := range c.magnitude(p) {
		sum = c.add(sum, c.mul(f.exponent, c.logOf(f.base)))
	}
	return sum
}

// logOf gives the logarithm of a positive atom.
func (r *ring) logOf(a *atom) poly {
	if a.kind == eulerAtom {
		return one
	}
	return r.valueOf(r.intern(atom{kind: logAtom, of: a, reach: a.reach}))
}

// exp turns each summand k log(a) into a factor a^k.
func (r *ring) exp(p poly) poly {
	powers := make([]power, len(p))
	for i, s := range p {
		best := -1
		for j, f := range s.mono.powers {
			if f.base.kind == logAtom && f.exponent.equal(one) && (best < 0 || f.base.level > s.mono.powers[best].base.level) {
				best = j
			}
		}
		powers[i] = power{r.euler(), poly{s}}
		if best >= 0 {
			powers[i] = power{s.mono.powers[best].base.of, poly{{s.coef, r.without(s.mono, best)}}}
		}
	}
	return r.product(powers...)
}
