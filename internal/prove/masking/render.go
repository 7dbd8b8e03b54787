package masking

import (
	"math/big"

	"github.com/lilac-logic/lilac/internal/logic"
)

// render gives the term for a value of a ring.
func (s *solver) render(r ring, p poly) term {
	t := s.byCoins(r, p, func(p poly) term {
		sum := s.plain(r, p)
		if k := s.byAtom[sum.Key()]; r.boolean() || k != nil && k.ring == r {
			return sum
		}
		return logic.App(logic.OpMod, sum, r.size)
	})
	s.polys[reading{r, t}] = p
	return t
}

// byCoins selects, by each bool that a polynomial of words or numbers has, between terms for what is left of it.
func (s *solver) byCoins(r ring, p poly, without func(poly) term) term {
	s.Spend(8 + 2*len(p))
	for _, x := range p.atoms() {
		if coin := s.atoms[x]; r.kind != bits && coin.Type() == logic.BoolType {
			gap, otherwise := s.divide(r, p, x)
			return logic.If(coin, s.byCoins(r, s.add(r, gap, otherwise), without), s.byCoins(r, otherwise, without))
		}
	}
	return without(p)
}

// plain writes a polynomial whose atoms all have the ring's type. It takes no remainder.
func (s *solver) plain(r ring, p poly) term {
	if r.boolean() && len(p) > 0 && p[0].monomial == "" {
		if len(p) == 1 {
			return r.constant(logic.Bool(true))
		}
		return logic.Not(s.plain(r, p[1:]))
	}
	if len(p) == 0 {
		return r.zero()
	}
	parts := make([]term, len(p))
	for i, x := range p {
		parts[i] = s.summand(r, x)
	}
	if r.boolean() {
		return logic.Join(logic.OpXor, parts)
	}
	return logic.Join(logic.OpAdd, parts)
}

func (s *solver) summand(r ring, x summand) term {
	var factors []term
	for _, a := range x.monomial {
		factors = append(factors, s.atoms[a])
	}
	if r.boolean() {
		return logic.Join(logic.OpAnd, factors)
	}
	if x.coefficient.CmpAbs(big.NewInt(1)) != 0 || len(factors) == 0 {
		factors = append(factors, logic.Const(logic.RatValue(new(big.Rat).SetInt(new(big.Int).Abs(x.coefficient))), r.size.Type()))
	}
	if x.coefficient.Sign() < 0 {
		return logic.App(logic.OpNeg, logic.Join(logic.OpMul, factors))
	}
	return logic.Join(logic.OpMul, factors)
}

// constant gives the value of a boolean ring whose bits are all the literal b.
func (r ring) constant(b term) term {
	if r.kind == words {
		return logic.App(logic.OpTabulate, logic.Int(1), r.size, b)
	}
	return b
}

func (r ring) zero() term {
	if r.boolean() {
		return r.constant(logic.Bool(false))
	}
	return logic.DefaultTerm(r.size.Type())
}

// affine gives the term for unit * x + offset, and for the x at which that is y. The offset stays one subterm, so
// that the map is seen to be a bijection whatever the offset is.
func (s *solver) affine(r ring, unit poly, offset, x, y term) (forward, backward term) {
	if r.boolean() {
		return logic.App(logic.OpXor, x, offset), logic.App(logic.OpXor, y, offset)
	}
	forward = s.byCoins(r, unit, func(unit poly) term {
		return logic.App(logic.OpMod, logic.App(logic.OpAdd, s.scaled(r, unit, x), offset), r.size)
	})
	return forward, s.byCoins(r, s.inverse(r, unit), func(inverse poly) term {
		return logic.App(logic.OpMod, s.scaled(r, inverse, logic.App(logic.OpSub, y, offset)), r.size)
	})
}

func (s *solver) scaled(r ring, factor poly, x term) term {
	return s.plain(r, s.mul(r, factor, s.single(x)))
}
