package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/rat"
	"github.com/lilac-logic/lilac/internal/seq"
)

// A real power of a positive x is exp(b log x), and a monomial has at most one exponential. An integer
// power with an unknown exponent is an atom, since its base may have any sign.

// maxDegree is the highest power that is multiplied out.
const maxDegree = 128

func isExp(a *atom) bool { return a.Term.Op() == logic.OpExp }

func isIndicator(t *term) bool { return t.Op() == logic.OpIf && t.Arg(1) == one && t.Arg(2) == zero }

// product multiplies. In each monomial it joins the exponentials, and drops repeats of an indicator.
func (s *scope) product(factors ...poly) poly {
	p := factors[0]
	for _, f := range factors[1:] {
		if p = s.Mul(p, f); p.Has(logic.OpIf) {
			p = s.WithoutRepeats(p, func(a *atom) bool { return isIndicator(a.Term) })
		}
	}
	if !p.Has(logic.OpExp) {
		return p
	}
	return s.Add(seq.Map(p, func(x summand) poly {
		exps, rest := s.Part(x.Mono, isExp)
		if exps.Degree() < 2 {
			return poly{x}
		}
		var sum poly
		for ; exps != nil; exps = exps.Rest {
			sum = s.Add(sum, s.Parse(exps.First.Term.Arg(0)))
		}
		return s.Mul(rest.Times(x.Coef), s.exp(s.tidy(sum)))
	})...)
}

// exp takes whole powers of x out of exp(c log x + ...), for positive x.
func (s *scope) exp(p poly) poly {
	for _, x := range p {
		if x.Mono.Degree() != 1 || x.Mono.First.Term.Op() != logic.OpLog {
			continue
		}
		whole, of := x.Coef.Floor(), x.Mono.First.Term.Arg(0)
		if k, ok := whole.Abs().Small(); ok && 0 < k && k <= maxDegree && s.needs(lt(zero, of)) {
			return s.product(s.power(s.Parse(of), polynomial.Constant(whole)), s.exp(s.Sub(p, x.Mono.Times(whole))))
		}
	}
	if len(p) == 0 {
		return polynomial.Int(1)
	}
	return s.Single(logic.App(logic.OpExp, s.Render(p, logic.RealType)))
}

// log splits the logarithm of a product whose factors have known signs.
func (s *scope) log(p poly) poly {
	if c, ok := p.Constant(); ok && c.Sign() <= 0 {
		return nil
	}
	if t := p.Lone(); t != nil {
		switch a := t.Args(); {
		case t.Op() == logic.OpExp:
			return s.Parse(a[0])
		case t.Op() == logic.OpPow && s.needs(lt(zero, a[0])):
			return s.poly(times(a[1], logOf(a[0])))
		}
		return s.Single(logOf(t))
	}
	whole := s.Single(logOf(s.Render(p, logic.RealType)))
	c, factors := s.factor(p)
	if len(factors) == 1 && factors[0].exponent == 1 && c.Abs() == rat.One {
		return whole
	}
	var sum poly
	for _, f := range factors {
		base, flips := f.base, c.Sign() < 0 && s.granted != nil
		if flips || !s.positive(base) {
			if base = s.Neg(base); !s.positive(base) {
				return whole
			}
			if f.exponent%2 != 0 {
				c = c.Neg()
			}
		}
		sum = s.Add(sum, s.Mul(polynomial.Int(f.exponent), s.log(base)))
	}
	if c.Sign() < 0 {
		return nil
	}
	for _, f := range s.primes(c) {
		sum = s.Add(sum, s.Mul(polynomial.Int(f.exponent), s.Single(logOf(s.Render(f.base, logic.RealType)))))
	}
	return sum
}

func logOf(t *term) *term { return logic.App(logic.OpLog, logic.AsReal(t)) }

func (s *scope) positive(p poly) bool {
	if t := p.Lone(); t != nil && t.Op() == logic.OpExp {
		return true
	}
	return s.needs(lt(zero, s.Term(p)))
}

// primes writes a positive c as powers of small primes and of what they leave.
func (e *engine) primes(c rat.Rat) []factor {
	return seq.Map(c.Primes(e.Charge), func(p rat.Power) factor { return factor{polynomial.Constant(p.Base), p.Exponent} })
}

// intPower rewrites the power of ints, which is 0 for a negative exponent.
func (s *scope) intPower(p, k poly) poly {
	if c, ok := k.Constant(); ok && c.Sign() < 0 {
		return nil
	}
	if q, ok := s.multipliedOut(p, k); ok {
		return q
	}
	return s.Single(logic.App(logic.OpIntPow, s.Render(p, logic.IntType), s.Render(k, logic.IntType)))
}

// power rewrites p^k for an integer k. The laws (a b)^k = a^k b^k and (a^k)^l = a^(k l) always hold.
func (s *scope) power(p, k poly) poly {
	if result, ok := s.multipliedOut(p, k); ok {
		return result
	}
	if len(p) == 0 {
		return s.poly(ite(eq(s.Term(k), zero), one, zero))
	}
	c, factors := s.signedFactors(p)
	result := polynomial.Int(1)
	for _, f := range append(factors, s.primes(c)...) {
		result = s.product(result, s.powerOfFactor(f.base, s.Mul(polynomial.Int(f.exponent), k)))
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
		return c.Neg(), append(factors, factor{polynomial.Int(-1), 1})
	}
	factors[i].base = s.Neg(factors[i].base)
	return c.Neg(), factors
}

// multipliedOut gives p^k for a constant k, if that is of moderate size.
func (s *scope) multipliedOut(p, k poly) (poly, bool) {
	n, ok := k.Small()
	size := max(n, -n)
	if c, isConstant := p.Constant(); ok && isConstant {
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
	return s.product(s.Pow(p, size)), true
}

// powerOfFactor uses a^(k + l) = a^k a^l, which needs a other than 0.
func (s *scope) powerOfFactor(base, k poly) poly {
	if t := base.Lone(); t != nil && t.Op() == logic.OpExp {
		return s.exp(s.cancel(s.product(s.Parse(t.Arg(0)), k)))
	} else if t != nil && t.Op() == logic.OpPow {
		return s.power(s.Parse(t.Arg(0)), s.Mul(s.Parse(t.Arg(1)), k))
	}
	if result, ok := s.multipliedOut(base, k); ok {
		return result
	}
	if base.Equal(polynomial.Int(-1)) {
		return s.Sub(polynomial.Int(1), s.Mul(polynomial.Int(2), s.mod(k, polynomial.Int(2))))
	}
	of := s.Render(base, logic.RealType)
	if len(k) > 1 && k.Integral() && s.needs(not(eq(of, zero))) {
		return s.product(seq.Map(k, func(x summand) poly { return s.powerOfFactor(base, poly{x}) })...)
	}
	if len(k) == 1 && k[0].Mono != nil && k[0].Coef != rat.One && k.Integral() {
		if result, ok := s.multipliedOut(s.powerOfFactor(base, k[0].Mono.Poly()), polynomial.Constant(k[0].Coef)); ok {
			return result
		}
	}
	return s.Single(logic.App(logic.OpPow, of, s.Render(k, logic.IntType)))
}
