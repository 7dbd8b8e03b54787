package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

func (s *scope) abs(p poly) poly {
	if c, ok := p.constant(); ok {
		return constant(c.Abs())
	}
	c, q := s.primitive(p)
	switch x := s.term(q); {
	case s.follows(s.rewrite(le(zero, x))):
	case s.follows(s.rewrite(le(x, zero))):
		q = s.neg(q)
	default:
		s.doubts++
		q = s.single(logic.App(logic.OpAbs, x))
	}
	return s.scale(q, c.Abs())
}

// extreme rewrites min(p, q) or max(p, q).
func (s *scope) extreme(op logic.Op, p, q poly) poly {
	gap := s.sub(p, q)
	if op == logic.OpMax {
		gap = s.neg(gap)
	}
	switch {
	case s.follows(s.compare(logic.OpLe, gap)):
		return p
	case s.follows(s.compare(logic.OpLe, s.neg(gap))):
		return q
	}
	s.doubts++
	a, b := s.term(p), s.term(q)
	if s.rank(a) > s.rank(b) {
		a, b = b, a
	}
	return s.single(binary(op, a, b))
}

// floor takes the integer part of each summand outside.
func (s *scope) floor(p poly) poly {
	if s.integerValued(p) {
		return p
	}
	if n, ok := s.closedFloor(p); ok {
		return constant(n)
	}
	for _, a := range p.atoms(logic.OpQuo) {
		if coefs := s.byPowers(p, a); len(coefs) == 2 {
			if q, r := s.divide(coefs[1], s.denominator(a)); len(q) > 0 && q.integral() && len(s.nonzero([]*atom{a})) > 0 {
				p = s.add(coefs[0], q, s.mul(r, s.single(a.term)))
			}
		}
	}
	var whole poly
	for _, x := range p {
		if c := x.coef.Floor(); c.Sign() != 0 && (x.mono == nil || x.mono.integral) {
			whole = append(whole, summand{c, x.mono})
		}
	}
	rest := s.sub(p, whole)
	if _, ok := rest.constant(); ok {
		return whole
	}
	x := s.render(rest, logic.RealType)
	if s.decide(and(le(zero, x), lt(x, one))) == yes {
		return whole
	}
	return s.add(whole, s.single(logic.App(logic.OpFloor, x)))
}

// integerValued recognises the likes of n (n + 1) / 2. A polynomial of degree d in an integer takes
// integer values everywhere if it does at 0, ..., d.
func (e *engine) integerValued(p poly) bool {
	const mostAtoms = 4
	p = slices.DeleteFunc(slices.Clone(p), summand.integral)
	atoms := p.atoms()
	if len(atoms) == 0 || len(atoms) > mostAtoms || atoms[0].term.Type() != logic.IntType {
		return len(p) == 0
	}
	coefs := e.byPowers(p, atoms[0])
	for n := range coefs {
		if !e.integerValued(e.at(coefs, integer(n))) {
			return false
		}
	}
	return true
}

// mod rewrites p % m. Adding a multiple of m to p changes nothing, even where m is 0.
func (s *scope) mod(p, m poly) poly {
	if len(m) == 0 {
		return p
	}
	if !p.integral() || !m.integral() {
		return s.sub(p, s.product(m, s.floor(s.number(over(s.term(p), s.term(m))))))
	}
	modulus := s.term(m)
	for _, a := range p.atoms(logic.OpMod) {
		if q, r := s.divide(s.parse(a.term.Arg(1)), m); len(r) == 0 && q.integral() {
			p = s.at(s.byPowers(p, a), s.parse(a.term.Arg(0)))
		}
	}
	if c, ok := m.constant(); ok {
		p = s.collect(mapped(p, func(x summand) summand { return summand{nearestResidue(x.coef, c), x.mono} }))
		if n, ok := p.constant(); ok {
			return constant(n.Mod(c))
		}
	} else if q, r := s.divide(p, m); q.integral() {
		p = r
	}
	x := s.term(p)
	if len(p) == 0 || s.decide(and(le(zero, x), lt(x, modulus))) == yes {
		return p
	}
	return s.single(logic.App(logic.OpMod, x, modulus))
}

// nearestResidue gives the number congruent to c in the range from -|m|/2, exclusive, to |m|/2.
func nearestResidue(c, m rat.Rat) rat.Rat {
	m = m.Abs()
	if c = c.Mod(m); c.Add(c).Cmp(m) > 0 {
		return c.Sub(m)
	}
	return c
}
