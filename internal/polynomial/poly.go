package polynomial

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

// A Poly is a sum of distinct monomials in falling order, with coefficients other than 0. It is immutable.
type Poly []Summand

// A Summand is a multiple of a monomial.
type Summand struct {
	Coef rat.Rat
	Mono *Monomial
}

// Constant is the polynomial that is c.
func Constant(c rat.Rat) Poly {
	if c.Sign() == 0 {
		return nil
	}
	return Poly{{c, nil}}
}

// Int is the polynomial that is n.
func Int(n int) Poly { return Constant(rat.Int(int64(n))) }

// Poly is the polynomial that is m.
func (m *Monomial) Poly() Poly { return m.Times(rat.One) }

// Times is the polynomial c m, for c other than 0.
func (m *Monomial) Times(c rat.Rat) Poly { return Poly{{c, m}} }

// Single is the polynomial that is one atom.
func (r *Ring) Single(t *logic.Term) Poly { return r.Cons(r.Atom(t), nil).Poly() }

// Split gives the polynomial without its constant, and the constant.
func (p Poly) Split() (Poly, rat.Rat) {
	if n := len(p) - 1; n >= 0 && p[n].Mono == nil {
		return p[:n:n], p[n].Coef
	}
	return p, rat.Rat{}
}

// Constant gives the value of a polynomial that has no atom.
func (p Poly) Constant() (rat.Rat, bool) {
	rest, c := p.Split()
	return c, len(rest) == 0
}

// Small gives the value of a constant that is an integer of at most 31 bits.
func (p Poly) Small() (int, bool) {
	c, isConstant := p.Constant()
	n, ok := c.Small()
	return n, ok && isConstant
}

// Lone gives the term of a polynomial that is one atom, or nil.
func (p Poly) Lone() *logic.Term {
	if len(p) == 1 && p[0].Coef == rat.One && p[0].Mono.Degree() == 1 {
		return p[0].Mono.First.Term
	}
	return nil
}

func (x Summand) integral() bool { return x.Coef.IsInt() && x.Mono.Integral() }

// Integral reports whether the coefficients and the atoms are all integers.
func (p Poly) Integral() bool {
	return !slices.ContainsFunc(p, func(x Summand) bool { return !x.integral() })
}

// Equal reports whether two polynomials of one ring are the same.
func (p Poly) Equal(q Poly) bool {
	return slices.EqualFunc(p, q, func(x, y Summand) bool { return x.Mono == y.Mono && x.Coef.Cmp(y.Coef) == 0 })
}

// Has reports whether an atom of p has one of the forms.
func (p Poly) Has(forms ...logic.Op) bool {
	for _, x := range p {
		for m := x.Mono; m != nil; m = m.Rest {
			if slices.Contains(forms, m.First.Term.Op()) {
				return true
			}
		}
	}
	return false
}

// Atoms lists the distinct atoms that have one of the given forms, or all if none is given.
func (p Poly) Atoms(forms ...logic.Op) (atoms []*Atom) {
	for _, x := range p {
		for m := x.Mono; m != nil; m = m.Rest {
			if forms == nil || slices.Contains(forms, m.First.Term.Op()) {
				atoms = append(atoms, m.First)
			}
		}
	}
	slices.SortFunc(atoms, CompareAtoms)
	return slices.Compact(atoms)
}
