// Package conflict checks proofs that some formulas of linear arithmetic cannot all be true.
//
// A formula is built from conjunction, negation, bools of which nothing is known, and bounds on linear forms. The unknowns of
// a form are monomials, each of which is a variable of its own. A proof is a graph of [Step]s, and [Check] is all that reads it,
// so whatever finds the proof needs no trust.
package conflict

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/rat"
)

// A Formula is the same as another only if they are one pointer. What it says never changes.
type Formula struct {
	Source *logic.Term // the comparison or the atom for which it stands, if any. It plays no part in a proof.

	kind   Kind
	strict bool
	parts  []Lit
	form   polynomial.Poly
	limit  rat.Rat
}

// A Kind is a form of formula.
type Kind uint8

// The kinds.
const (
	Conjunction Kind = iota
	Bound
	Atom
)

// A Lit is a formula or its negation.
type Lit struct {
	*Formula
	Negated bool
}

// Not gives the opposite.
func (l Lit) Not() Lit { return Lit{l.Formula, !l.Negated} }

// All is the conjunction.
func All(parts ...Lit) Lit {
	return Lit{Formula: &Formula{kind: Conjunction, parts: slices.Clone(parts)}}
}

// NewAtom is a bool that has nothing to do with any other.
func NewAtom() Lit { return Lit{Formula: &Formula{kind: Atom}} }

// AtMost is p <= 0.
func AtMost(p polynomial.Poly) Lit {
	form, c := p.Split()
	return Lit{Formula: &Formula{kind: Bound, form: form, limit: c.Neg()}}
}

// Below is p < 0.
func Below(p polynomial.Poly) Lit {
	l := AtMost(p)
	l.strict = true
	return l
}

// Kind gives the formula's kind.
func (f *Formula) Kind() Kind { return f.kind }

// Parts gives those of a conjunction. The caller must not change them.
func (f *Formula) Parts() []Lit { return f.parts }

// Form gives the polynomial that a bound limits, which has no constant.
func (f *Formula) Form() polynomial.Poly { return f.form }

// Limit says that the form of a bound, or its negative if l is negated, is at most c, or below c if strict.
// The limit of an integer is rounded.
func (l Lit) Limit() (c rat.Rat, strict bool) {
	if c, strict = l.limit, l.strict; l.Negated {
		c, strict = c.Neg(), !strict
	}
	switch {
	case !l.form.Integral():
		return c, strict
	case strict && c.IsInt():
		return c.Sub(rat.One), false
	}
	return c.Floor(), false
}
