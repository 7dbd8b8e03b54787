package algebra

import (
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/rat"
)

func (s *scope) abs(p poly) poly {
	if c, ok := p.Constant(); ok {
		return polynomial.Constant(c.Abs())
	}
	c, q := s.Primitive(p)
	switch x := s.Term(q); {
	case s.follows(s.rewrite(le(zero, x))):
	case s.follows(s.rewrite(le(x, zero))):
		q = s.Neg(q)
	default:
		s.doubts++
		q = s.Single(logic.App(logic.OpAbs, x))
	}
	return s.Scale(q, c.Abs())
}

// extreme rewrites min(p, q) or max(p, q).
func (s *scope) extreme(op logic.Op, p, q poly) poly {
	gap := s.Sub(p, q)
	if op == logic.OpMax {
		gap = s.Neg(gap)
	}
	switch {
	case s.follows(s.compare(logic.OpLe, gap)):
		return p
	case s.follows(s.compare(logic.OpLe, s.Neg(gap))):
		return q
	}
	s.doubts++
	a, b := s.Term(p), s.Term(q)
	if s.rank(a) > s.rank(b) {
		a, b = b, a
	}
	return s.Single(binary(op, a, b))
}

// floor takes the integer part of each summand outside.
func (s *scope) floor(p poly) poly {
	if s.IntegerValued(p) {
		return p
	}
	if n, ok := s.closedFloor(p); ok {
		return polynomial.Constant(n)
	}
	for _, a := range p.Atoms(logic.OpQuo) {
		if coefs := s.ByPowers(p, a); len(coefs) == 2 {
			if q, r := s.Divide(coefs[1], s.denominator(a)); len(q) > 0 && q.Integral() && len(s.nonzero([]*atom{a})) > 0 {
				p = s.Add(coefs[0], q, s.Mul(r, s.Single(a.Term)))
			}
		}
	}
	var whole poly
	for _, x := range p {
		if c := x.Coef.Floor(); c.Sign() != 0 && x.Mono.Integral() {
			whole = append(whole, x.Mono.Times(c)...)
		}
	}
	rest := s.Sub(p, whole)
	if _, ok := rest.Constant(); ok {
		return whole
	}
	x := s.Render(rest, logic.RealType)
	if s.decide(and(le(zero, x), lt(x, one))) == yes {
		return whole
	}
	return s.Add(whole, s.Single(logic.App(logic.OpFloor, x)))
}

// mod rewrites p % m. Adding a multiple of m to p changes nothing, even where m is 0.
func (s *scope) mod(p, m poly) poly {
	if len(m) == 0 {
		return p
	}
	if !p.Integral() || !m.Integral() {
		return s.Sub(p, s.product(m, s.floor(s.number(over(s.Term(p), s.Term(m))))))
	}
	modulus := s.Term(m)
	for _, a := range p.Atoms(logic.OpMod) {
		if q, r := s.Divide(s.Parse(a.Term.Arg(1)), m); len(r) == 0 && q.Integral() {
			p = s.At(s.ByPowers(p, a), s.Parse(a.Term.Arg(0)))
		}
	}
	if c, ok := m.Constant(); ok {
		p = p.Modulo(func(k rat.Rat) rat.Rat { return nearestResidue(k, c) })
		if n, ok := p.Constant(); ok {
			return polynomial.Constant(n.Mod(c))
		}
	} else if q, r := s.Divide(p, m); q.Integral() {
		p = r
	}
	x := s.Term(p)
	if len(p) == 0 || s.decide(and(le(zero, x), lt(x, modulus))) == yes {
		return p
	}
	return s.Single(logic.App(logic.OpMod, x, modulus))
}

// nearestResidue gives the number congruent to c in the range from -|m|/2, exclusive, to |m|/2.
func nearestResidue(c, m rat.Rat) rat.Rat {
	m = m.Abs()
	if c = c.Mod(m); c.Add(c).Cmp(m) > 0 {
		return c.Sub(m)
	}
	return c
}
