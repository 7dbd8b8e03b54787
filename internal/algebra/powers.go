package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

// A real power of a positive x is exp(b log x), and a monomial has at most one exponential. An integer
// power with an unknown exponent is an atom, since its base may have any sign.

// maxDegree is the highest power that is multiplied out.
const maxDegree = 128

func isExp(a *atom) bool { return a.term.Op() == logic.OpExp }

func isIndicator(t *term) bool { return t.Op() == logic.OpIf && t.Arg(1) == one && t.Arg(2) == zero }

// product multiplies. In each monomial it joins the exponentials, and drops repeats of an indicator.
func (s *scope) product(factors ...poly) poly {
	p := factors[0]
	for _, f := range factors[1:] {
		if p = s.mul(p, f); p.has(logic.OpIf) {
			p = s.withoutRepeats(p, func(a *atom) bool { return isIndicator(a.term) })
		}
	}
	if !p.has(logic.OpExp) {
		return p
	}
	return s.add(mapped(p, func(x summand) poly {
		exps, rest := s.part(x.mono, isExp)
		if exps.degree() < 2 {
			return poly{x}
		}
		var sum poly
		for ; exps != nil; exps = exps.rest {
			sum = s.add(sum, s.parse(exps.first.term.Arg(0)))
		}
		return s.mul(poly{{x.coef, rest}}, s.exp(s.tidy(sum)))
	})...)
}

// exp takes whole powers of x out of exp(c log x + ...), for positive x.
func (s *scope) exp(p poly) poly {
	for _, x := range p {
		if x.mono.degree() != 1 || x.mono.first.term.Op() != logic.OpLog {
			continue
		}
		whole, of := x.coef.Floor(), x.mono.first.term.Arg(0)
		if k, ok := whole.Abs().Small(); ok && 0 < k && k <= maxDegree && s.needs(lt(zero, of)) {
			return s.product(s.power(s.parse(of), constant(whole)), s.exp(s.sub(p, poly{{whole, x.mono}})))
		}
	}
	if len(p) == 0 {
		return integer(1)
	}
	return s.single(logic.App(logic.OpExp, s.render(p, logic.RealType)))
}

// log splits the logarithm of a product whose factors have known signs.
func (s *scope) log(p poly) poly {
	if c, ok := p.constant(); ok && c.Sign() <= 0 {
		return nil
	}
	if t := p.lone(); t != nil {
		switch a := t.Args(); {
		case t.Op() == logic.OpExp:
			return s.parse(a[0])
		case t.Op() == logic.OpPow && s.needs(lt(zero, a[0])):
			return s.poly(times(a[1], logOf(a[0])))
		}
		return s.single(logOf(t))
	}
	whole := s.single(logOf(s.render(p, logic.RealType)))
	c, factors := s.factor(p)
	if len(factors) == 1 && factors[0].exponent == 1 && c.Abs() == rat.One {
		return whole
	}
	var sum poly
	for _, f := range factors {
		base, flips := f.base, c.Sign() < 0 && s.granted != nil
		if flips || !s.positive(base) {
			if base = s.neg(base); !s.positive(base) {
				return whole
			}
			if f.exponent%2 != 0 {
				c = c.Neg()
			}
		}
		sum = s.add(sum, s.mul(integer(f.exponent), s.log(base)))
	}
	if c.Sign() < 0 {
		return nil
	}
	for _, f := range s.primes(c) {
		sum = s.add(sum, s.mul(integer(f.exponent), s.single(logOf(s.render(f.base, logic.RealType)))))
	}
	return sum
}

func logOf(t *term) *term { return logic.App(logic.OpLog, logic.AsReal(t)) }

func (s *scope) positive(p poly) bool {
	if t := p.lone(); t != nil && t.Op() == logic.OpExp {
		return true
	}
	return s.needs(lt(zero, s.term(p)))
}

// primes writes a positive c as powers of small primes and of what they leave.
func (e *engine) primes(c rat.Rat) (factors []factor) {
	const largest = 1000
	for side, n := range []rat.Rat{c.Mul(c.Den()), c.Den()} {
		for d := int64(2); d <= largest && rat.Int(d*d).Cmp(n) <= 0; d++ {
			k := 0
			for e.charge(n); n.Quo(rat.Int(d)).IsInt(); e.charge(n) {
				n, k = n.Quo(rat.Int(d)), k+1
			}
			if k > 0 {
				factors = append(factors, factor{integer(int(d)), k * (1 - 2*side)})
			}
		}
		if n != rat.One {
			factors = append(factors, factor{constant(n), 1 - 2*side})
		}
	}
	return factors
}

// intPower rewrites the power of ints, which is 0 for a negative exponent.
func (s *scope) intPower(p, k poly) poly {
	if c, ok := k.constant(); ok && c.Sign() < 0 {
		return nil
	}
	if q, ok := s.multipliedOut(p, k); ok {
		return q
	}
	return s.single(logic.App(logic.OpIntPow, s.render(p, logic.IntType), s.render(k, logic.IntType)))
}

// power rewrites p^k for an integer k. The laws (a b)^k = a^k b^k and (a^k)^l = a^(k l) always hold.
func (s *scope) power(p, k poly) poly {
	if result, ok := s.multipliedOut(p, k); ok {
		return result
	}
	if len(p) == 0 {
		return s.poly(ite(eq(s.term(k), zero), one, zero))
	}
	c, factors := s.signedFactors(p)
	result := integer(1)
	for _, f := range append(factors, s.primes(c)...) {
		result = s.product(result, s.powerOfFactor(f.base, s.mul(integer(f.exponent), k)))
	}
	return result
}

// signedFactors is factor with a positive constant. A sum takes the sign, so that 1 - p stays whole.
func (s *scope) signedFactors(p poly) (rat.Rat, []factor) {
	c, factors := s.factor(p)
	if c.Sign() > 0 {
		return c, factors
	}
	i := slices.IndexFunc(factors, func(f factor) bool { return len(f.base) > 1 && f.exponent%2 != 0 })
	if i < 0 {
		return c.Neg(), append(factors, factor{integer(-1), 1})
	}
	factors[i].base = s.neg(factors[i].base)
	return c.Neg(), factors
}

// multipliedOut gives p^k for a constant k, if that is of moderate size.
func (s *scope) multipliedOut(p, k poly) (poly, bool) {
	n, ok := k.small()
	size := max(n, -n)
	if c, isConstant := p.constant(); ok && isConstant {
		bits := max(c.Big().Num().BitLen(), c.Big().Denom().BitLen())
		ok = bits <= 1 || bits*size <= logic.MaxNumberBits/4
	} else if ok {
		ok = size <= maxDegree && (len(p) <= 2 || size*len(p) <= 64 || size <= 2)
	}
	if !ok {
		return nil, false
	}
	if n < 0 {
		p = s.inverse(p)
	}
	return s.product(s.raise(p, size)), true
}

// powerOfFactor uses a^(k + l) = a^k a^l, which needs a other than 0.
func (s *scope) powerOfFactor(base, k poly) poly {
	if t := base.lone(); t != nil && t.Op() == logic.OpExp {
		return s.exp(s.cancel(s.product(s.parse(t.Arg(0)), k)))
	} else if t != nil && t.Op() == logic.OpPow {
		return s.power(s.parse(t.Arg(0)), s.mul(s.parse(t.Arg(1)), k))
	}
	if result, ok := s.multipliedOut(base, k); ok {
		return result
	}
	if base.equal(integer(-1)) {
		return s.sub(integer(1), s.mul(integer(2), s.mod(k, integer(2))))
	}
	of := s.render(base, logic.RealType)
	if len(k) > 1 && k.integral() && s.needs(not(eq(of, zero))) {
		return s.product(mapped(k, func(x summand) poly { return s.powerOfFactor(base, poly{x}) })...)
	}
	if len(k) == 1 && k[0].mono != nil && k[0].coef != rat.One && k.integral() {
		if result, ok := s.multipliedOut(s.powerOfFactor(base, k[0].mono.poly()), constant(k[0].coef)); ok {
			return result
		}
	}
	return s.single(logic.App(logic.OpPow, of, s.render(k, logic.IntType)))
}
