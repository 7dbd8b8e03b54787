package integrate

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/rat"
)

// A poly is a sum of rational multiples of distinct monomials, in the order of their ids. Its exponents
// are polys too. It has a meaning only on the cell in which it was made, and on parts of that cell. There,
// a base is not 0 unless its exponent is a natural constant, and is positive unless that is an integer constant.
//
// Package polynomial cannot serve: its exponents are natural numbers, and its terms mean the same everywhere.
type poly []summand

type summand struct {
	coef rat.Rat
	mono *monomial
}

// A monomial is an interned product of powers of distinct atoms, in the order of their ids.
type monomial struct {
	id     int
	powers []power
	reach
}

type power struct {
	base     *atom
	exponent poly
}

// A reach says what a formula depends on.
type reach struct {
	level    int  // the position, from 1, of its last variable of integration, or 0
	symbolic bool // whether it has parameters
}

func (r reach) with(s reach) reach { return reach{max(r.level, s.level), r.symbolic || s.symbolic} }

type atomKind uint8

const (
	variableAtom atomKind = iota // term, a variable of integration
	opaqueAtom                   // term, which has no variable of integration
	eulerAtom                    // e
	primeAtom                    // value, an integer above 1
	sumAtom                      // value, which is positive
	logAtom                      // the logarithm of the positive atom of
)

type atom struct {
	id    int
	kind  atomKind
	term  *term
	value poly
	of    *atom
	reach
}

var (
	unit = &monomial{}
	one  = integer(1)
)

func constant(k rat.Rat) poly {
	if k.Sign() == 0 {
		return nil
	}
	return poly{{k, unit}}
}

func integer(n int) poly { return constant(rat.Int(int64(n))) }

func (m *monomial) poly() poly { return poly{{rat.One, m}} }

func (p poly) constant() (rat.Rat, bool) {
	if len(p) == 0 {
		return rat.Rat{}, true
	}
	return p[0].coef, len(p) == 1 && p[0].mono == unit
}

// small gives the value of a constant that is an integer of moderate size.
func (p poly) small() (int, bool) {
	if k, ok := p.constant(); ok {
		return k.Small()
	}
	return 0, false
}

func (p poly) natural() (int, bool) {
	n, ok := p.small()
	return n, ok && n >= 0
}

// parts gives the constant summand, and the others.
func (p poly) parts() (rat.Rat, poly) {
	if len(p) > 0 && p[0].mono == unit {
		return p[0].coef, p[1:]
	}
	return rat.Rat{}, p
}

func (p poly) reach() (r reach) {
	for _, s := range p {
		r = r.with(s.mono.reach)
	}
	return r
}

func (p poly) level() int { return p.reach().level }

func (p poly) equal(q poly) bool {
	return slices.EqualFunc(p, q, func(a, b summand) bool { return a.mono == b.mono && a.coef.Cmp(b.coef) == 0 })
}

func (p power) reach() reach { return p.base.reach.with(p.exponent.reach()) }

// lone gives the atom that the monomial is, if it is of that kind.
func (m *monomial) lone(kind atomKind) *atom {
	if len(m.powers) == 1 && m.powers[0].base.kind == kind && m.powers[0].exponent.equal(one) {
		return m.powers[0].base
	}
	return nil
}

func (m *monomial) integral() bool {
	return !slices.ContainsFunc(m.powers, func(f power) bool { _, ok := f.exponent.small(); return !ok })
}

func (m *monomial) exponent(base *atom) poly {
	for _, f := range m.powers {
		if f.base == base {
			return f.exponent
		}
	}
	return nil
}
