package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/rat"
	"github.com/lilac-logic/lilac/internal/seq"
)

// With 1 / 0 = 0, the laws 1 / (a b) = (1 / a) (1 / b) and 1 / (1 / a) = a have no side condition.
// Only a (1 / a) = 1 has.

// reciprocal rewrites 1 / t, and keeps apart the factors that t shows.
func (s *scope) reciprocal(t *term) poly {
	s.Spend(1)
	switch a := t.Args(); t.Op() {
	case logic.OpToReal:
		return s.reciprocal(a[0])
	case logic.OpMul:
		return s.product(seq.Map(a, func(f *term) poly { return s.poly(over(one, f)) })...)
	case logic.OpPow:
		if k, ok := s.poly(a[1]).Small(); ok && 0 <= k && k <= maxDegree {
			return s.product(s.Pow(s.poly(over(one, a[0])), k))
		}
	}
	return s.inverse(s.number(t))
}

func (s *scope) inverse(p poly) poly {
	if len(p) == 0 {
		return nil
	}
	c, factors := s.factor(p)
	result := polynomial.Constant(c.Inv())
	for _, f := range factors {
		var inverse poly
		switch t := f.base.Lone(); {
		case f.exponent < 0:
			inverse = f.base
		case t != nil && t.Op() == logic.OpExp:
			inverse = s.exp(s.Neg(s.Parse(t.Arg(0))))
		default:
			inverse = s.Single(logic.App(logic.OpQuo, realOne, s.Render(f.base, logic.RealType)))
		}
		result = s.product(result, s.Pow(inverse, max(f.exponent, -f.exponent)))
	}
	return result
}

// denominator gives the d of an atom 1 / d.
func (e *engine) denominator(a *atom) poly { return e.Parse(a.Term.Arg(1)) }

// A factor is a power of an atom or of a primitive polynomial. A negative exponent stands for 1 / base.
type factor struct {
	base     poly
	exponent int
}

// factor writes a p other than 0 as a constant times factors. It finds the atoms that divide p, and no more.
func (s *scope) factor(p poly) (c rat.Rat, factors []factor) {
	if len(p) > 1 {
		if q, _ := s.overCommon(p, s.nonzero(p.Atoms(logic.OpQuo))); len(q) > 0 {
			p = q
		}
	}
	var common *monomial
	for a, k := range p[0].Mono.Powers {
		for _, x := range p {
			k = min(k, x.Mono.Exponent(a))
		}
		if k == 0 {
			continue
		}
		base := s.Single(a.Term)
		if common = s.Merge(common, s.Pow(base, k)[0].Mono); a.Term.Op() == logic.OpQuo {
			base, k = s.denominator(a), -k
		}
		factors = append(factors, factor{base, k})
	}
	p, _ = s.Divide(p, common.Poly())
	if c, p = s.Primitive(p); len(p) > 1 {
		factors = append(factors, factor{p, 1})
	}
	return c, factors
}

// nonzero keeps the reciprocals whose denominators are not 0.
func (s *scope) nonzero(reciprocals []*atom) []*atom {
	return slices.DeleteFunc(reciprocals, func(a *atom) bool { return !s.needs(not(eq(a.Term.Arg(1), zero))) })
}

// cancel puts p over a common denominator if something then cancels.
func (s *scope) cancel(p poly) poly {
	const mostDenominators = 12
	reciprocals := p.Atoms(logic.OpQuo)
	if len(reciprocals) == 0 || len(reciprocals) > mostDenominators || p.Lone() != nil {
		return p
	}
	q, cancelled := s.overCommon(p, reciprocals)
	if !cancelled {
		return p
	}
	if safe := s.nonzero(slices.Clone(reciprocals)); len(safe) < len(reciprocals) {
		if q, cancelled = s.overCommon(p, safe); !cancelled {
			return p
		}
	}
	return q
}

// overCommon puts p over a common denominator, given that those of the reciprocals are not 0.
func (s *scope) overCommon(p poly, reciprocals []*atom) (_ poly, cancelled bool) {
	const longest = 2000
	numerator, exponents := p, make([]int, len(reciprocals))
	for i, a := range reciprocals {
		if numerator, exponents[i] = s.cleared(numerator, a); len(numerator) > longest {
			return p, false
		}
	}
	numerator = s.product(numerator)
	below := polynomial.Int(1)
	for i, a := range reciprocals {
		for ; exponents[i] > 0; exponents[i]-- {
			q, r := s.Divide(numerator, s.denominator(a))
			if len(r) > 0 {
				break
			}
			numerator, cancelled = q, true
		}
		below = s.Mul(below, s.Pow(s.Single(a.Term), exponents[i]))
	}
	return s.Mul(numerator, below), cancelled
}

// cleared gives p d^k for the least k that removes the atom 1 / d, given that d is not 0.
func (e *engine) cleared(p poly, reciprocal *atom) (_ poly, k int) {
	coefs := e.ByPowers(p, reciprocal)
	slices.Reverse(coefs)
	return e.At(coefs, e.denominator(reciprocal)), len(coefs) - 1
}
