// Package polynomial has polynomials with rational coefficients whose variables, the atoms, are terms.
// It knows nothing of what an atom means, except whether it is an int.
package polynomial

import (
	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

// MaxDegree is the limit on the factors of a monomial.
const MaxDegree = 4_000

var (
	errDegree = &logic.LimitError{What: "factors in a product", Limit: MaxDegree}
	errNumber = &logic.LimitError{What: "bits in a number", Limit: logic.MaxNumberBits}
)

// A Ring makes atoms and monomials, so that equal ones are the same pointer. Its terms must be without hints.
// Past a limit, its methods fail as its meter does.
type Ring struct {
	meter     *budget.Meter
	rank      func(*logic.Term) uint64
	atoms     map[*logic.Term]*Atom
	monomials map[factors]*Monomial
	rendered  map[*logic.Term]Poly
}

// NewRing gives a ring that orders atoms by their rank.
func NewRing(meter *budget.Meter, rank func(*logic.Term) uint64) Ring {
	return Ring{meter, rank, map[*logic.Term]*Atom{}, map[factors]*Monomial{}, map[*logic.Term]Poly{}}
}

// Charge pays for an operation that has given c.
func (r *Ring) Charge(c rat.Rat) {
	if r.meter.Spend(c.Cost()); c.Bits() > logic.MaxNumberBits {
		budget.Fail(errNumber)
	}
}
