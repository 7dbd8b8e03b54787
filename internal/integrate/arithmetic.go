package integrate

import (
	"cmp"
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/rat"
)

// maxExpanded is the highest power of a sum that is multiplied out.
const maxExpanded = 64

// product multiplies powers in any order. It takes whole powers of primes and of sums out of the monomial.
func (r *ring) product(powers ...power) poly {
	powers = slices.Clone(powers)
	slices.SortStableFunc(powers, func(a, b power) int { return cmp.Compare(a.base.id, b.base.id) })
	kept, outside := powers[:0], one
	for i := 0; i < len(powers); {
		p := powers[i]
		for i++; i < len(powers) && powers[i].base == p.base; i++ {
			p.exponent = r.add(p.exponent, powers[i].exponent)
		}
		if n, ok := p.exponent.natural(); ok && p.base.kind == sumAtom && n <= maxExpanded {
			outside, p.exponent = r.mul(outside, r.raise(p.base.value, n)), nil
		} else if k, _ := p.exponent.parts(); p.base.kind == primeAtom && k.Floor().Sign() != 0 {
			outside = r.scale(outside, r.ratPower(p.base.value[0].coef, k.Floor()))
			p.exponent = r.sub(p.exponent, constant(k.Floor()))
		}
		if len(p.exponent) > 0 {
			kept = append(kept, p)
		}
	}
	return r.mul(outside, r.monomial(kept).poly())
}

// ratPower gives k^n for an integer n, and a k other than 0.
func (r *ring) ratPower(k, n rat.Rat) rat.Rat {
	if k.Cmp(rat.One) == 0 {
		return k
	}
	e, ok := n.Abs().Small()
	if !ok {
		budget.Fail(errNumber)
	}
	if n.Sign() < 0 {
		k = k.Inv()
	}
	result := rat.One
	for ; e > 0; e /= 2 {
		if e%2 == 1 {
			result = r.times(result, k)
		}
		if e > 1 {
			k = r.times(k, k)
		}
	}
	return result
}

// collect sums summands in any order, and reuses their memory.
func (r *ring) collect(all poly) poly {
	r.Spend(4 + 6*len(all))
	slices.SortFunc(all, func(a, b summand) int { return cmp.Compare(a.mono.id, b.mono.id) })
	sum := all[:0]
	for i := 0; i < len(all); {
		s := all[i]
		for i++; i < len(all) && all[i].mono == s.mono; i++ {
			s.coef = r.plus(s.coef, all[i].coef)
		}
		if s.coef.Sign() != 0 {
			sum = append(sum, s)
		}
	}
	return sum
}

func (r *ring) add(ps ...poly) poly { return r.collect(slices.Concat(ps...)) }
func (r *ring) sub(p, q poly) poly  { return r.add(p, r.neg(q)) }
func (r *ring) neg(p poly) poly     { return r.signed(-1, p) }

func (r *ring) signed(sign int, p poly) poly { return r.scale(p, rat.Int(int64(sign))) }

func (r *ring) scale(p poly, k rat.Rat) poly {
	switch {
	case k.Sign() == 0:
		return nil
	case k == rat.One:
		return p
	}
	scaled := make(poly, len(p))
	for i, s := range p {
		scaled[i] = summand{r.times(s.coef, k), s.mono}
	}
	return scaled
}

func (r *ring) mul(p, q poly) poly {
	if k, ok := p.constant(); ok {
		return r.scale(q, k)
	}
	if k, ok := q.constant(); ok {
		return r.scale(p, k)
	}
	r.Spend(10 * len(p) * len(q))
	all := make(poly, 0, len(p)*len(q))
	for _, a := range p {
		for _, b := range q {
			k := r.times(a.coef, b.coef)
			for _, s := range r.mulMonomials(a.mono, b.mono) {
				all = append(all, summand{r.times(k, s.coef), s.mono})
			}
		}
	}
	return r.collect(all)
}

func (r *ring) mulMonomials(a, b *monomial) poly {
	key := [2]*monomial{a, b}
	p, ok := r.products[key]
	if !ok {
		r.Spend(40 + 8*(len(a.powers)+len(b.powers)))
		p = r.product(slices.Concat(a.powers, b.powers)...)
		r.products[key] = p
	}
	return p
}

// raise multiplies out a natural power.
func (r *ring) raise(p poly, n int) poly {
	if n == 0 {
		return one
	}
	if len(p) == 1 && n > 1 {
		return r.scale(r.powersTo(p[0].mono.powers, integer(n)), r.ratPower(p[0].coef, rat.Int(int64(n))))
	}
	result := p
	for ; n > 1 && len(p) > 0; n-- {
		result = r.mul(result, p)
	}
	return result
}

// powersTo multiplies every exponent by e.
func (r *ring) powersTo(powers []power, e poly) poly {
	raised := make([]power, len(powers))
	for i, p := range powers {
		raised[i] = power{p.base, r.mul(p.exponent, e)}
	}
	return r.product(raised...)
}

func (r *ring) mulAll(factors ...poly) poly {
	result := one
	for _, f := range factors {
		result = r.mul(result, f)
	}
	return result
}

// without leaves out one power of a monomial.
func (r *ring) without(m *monomial, i int) *monomial {
	return r.monomial(slices.Concat(m.powers[:i], m.powers[i+1:]))
}
