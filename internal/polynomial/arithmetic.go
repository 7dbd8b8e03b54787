package polynomial

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/rat"
)

// Collect makes a polynomial of summands in any order, and reuses their slice.
func (r *Ring) Collect(parts []Summand) Poly {
	slices.SortFunc(parts, func(x, y Summand) int { return compareMonomials(y.Mono, x.Mono) })
	p := parts[:0]
	for _, x := range parts {
		if n := len(p) - 1; n >= 0 && p[n].Mono == x.Mono {
			x.Coef, p = x.Coef.Add(p[n].Coef), p[:n]
		}
		if r.Charge(x.Coef); x.Coef.Sign() != 0 {
			p = append(p, x)
		}
	}
	return slices.Clip(p)
}

// Add gives the sum.
func (r *Ring) Add(ps ...Poly) Poly { return r.Collect(slices.Concat(ps...)) }

// Sub gives p - q.
func (r *Ring) Sub(p, q Poly) Poly { return r.Add(p, r.Neg(q)) }

// Neg gives -p.
func (r *Ring) Neg(p Poly) Poly { return r.Scale(p, rat.Int(-1)) }

// Scale gives c p.
func (r *Ring) Scale(p Poly, c rat.Rat) Poly {
	switch {
	case c == rat.One:
		return p
	case c.Sign() == 0:
		return nil
	}
	scaled := make(Poly, len(p))
	for i, x := range p {
		scaled[i] = Summand{x.Coef.Mul(c), x.Mono}
		r.Charge(scaled[i].Coef)
	}
	return scaled
}

// Mul gives p q.
func (r *Ring) Mul(p, q Poly) Poly {
	if c, ok := p.Constant(); ok {
		return r.Scale(q, c)
	}
	r.meter.Spend(len(p) * len(q))
	parts := make([]Summand, 0, len(p)*len(q))
	for _, x := range p {
		for _, y := range q {
			c := x.Coef.Mul(y.Coef)
			r.Charge(c)
			parts = append(parts, Summand{c, r.Merge(x.Mono, y.Mono)})
		}
	}
	return r.Collect(parts)
}

// Pow gives p^k, for k at least 0.
func (r *Ring) Pow(p Poly, k int) Poly {
	switch k {
	case 0:
		return Int(1)
	case 1:
		return p
	}
	if len(p) > 1 {
		return r.Mul(r.Pow(p, k-1), p)
	}
	half := r.Pow(p, k/2)
	return r.Mul(r.Mul(half, half), r.Pow(p, k%2))
}

// Divide gives q and rem with p = q d + rem, where the leading monomial of d divides none in rem.
func (r *Ring) Divide(p, d Poly) (q, rem Poly) {
	for len(p) > 0 {
		m, ok := r.Without(p[0].Mono, d[0].Mono)
		if !ok {
			rem, p = append(rem, p[0]), p[1:]
			continue
		}
		x := Summand{p[0].Coef.Quo(d[0].Coef), m}
		q, p = append(q, x), r.Sub(p, r.Mul(Poly{x}, d))
	}
	return q, rem
}

// Primitive writes a p other than 0 as c q, where q has coprime integer coefficients and the first is positive.
func (r *Ring) Primitive(p Poly) (c rat.Rat, q Poly) {
	for _, x := range p {
		c = c.GCD(x.Coef)
	}
	if p[0].Coef.Sign() < 0 {
		c = c.Neg()
	}
	return c, r.Scale(p, c.Inv())
}

// ByPowers gives the coefficients of p as a polynomial in a, from the constant one up.
func (r *Ring) ByPowers(p Poly, a *Atom) []Poly {
	coefs := make([]Poly, 1)
	for _, x := range p {
		power, rest := r.Part(x.Mono, func(b *Atom) bool { return b == a })
		for len(coefs) <= power.Degree() {
			coefs = append(coefs, nil)
		}
		coefs[power.Degree()] = append(coefs[power.Degree()], Summand{x.Coef, rest})
	}
	return coefs
}

// At gives the polynomial with these coefficients at the value x.
func (r *Ring) At(coefs []Poly, x Poly) (p Poly) {
	for _, c := range slices.Backward(coefs) {
		p = r.Add(r.Mul(p, x), c)
	}
	return p
}

// WithoutRepeats reduces p by x x = x, for the atoms that are idempotent.
func (r *Ring) WithoutRepeats(p Poly, idempotent func(*Atom) bool) Poly {
	var distinct func(m *Monomial) *Monomial
	distinct = func(m *Monomial) *Monomial {
		switch {
		case m.Degree() < 2:
			return m
		case m.First == m.Rest.First && idempotent(m.First):
			return distinct(m.Rest)
		}
		return r.Cons(m.First, distinct(m.Rest))
	}
	parts := make([]Summand, len(p))
	for i, x := range p {
		parts[i] = Summand{x.Coef, distinct(x.Mono)}
	}
	return r.Collect(parts)
}

// Modulo replaces each coefficient by what residue gives for it, which may be 0.
func (p Poly) Modulo(residue func(rat.Rat) rat.Rat) Poly {
	reduced := make(Poly, 0, len(p))
	for _, x := range p {
		if x.Coef = residue(x.Coef); x.Coef.Sign() != 0 {
			reduced = append(reduced, x)
		}
	}
	return reduced
}

// PowerSum gives the polynomial in n that is 1^k + ... + n^k. It follows from summing
// (j + 1)^(k+1) - j^(k+1), which is the sum over i <= k of C(k+1, i) j^i.
func (r *Ring) PowerSum(n Poly, k int) Poly {
	var sums []Poly
	for d := range k + 1 {
		p, binomial := r.Sub(r.Pow(r.Add(n, Int(1)), d+1), Int(1)), 1
		for i, lower := range sums {
			p, binomial = r.Sub(p, r.Mul(Int(binomial), lower)), binomial*(d+1-i)/(i+1)
		}
		sums = append(sums, r.Scale(p, rat.Int(int64(d+1)).Inv()))
	}
	return sums[k]
}
