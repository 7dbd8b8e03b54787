package polynomial

import (
	"cmp"
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

// An Atom is a term that stands as a variable.
type Atom struct {
	Term *logic.Term
	rank uint64
	Age  int // counts the atoms that were made before it, which include those inside it
}

// Atom gives the atom for a term.
func (r *Ring) Atom(t *logic.Term) *Atom {
	a := r.atoms[t]
	if a == nil {
		a = &Atom{t, r.rank(t), len(r.atoms)}
		r.atoms[t] = a
	}
	return a
}

// CompareAtoms is the order of the atoms in a monomial.
func CompareAtoms(a, b *Atom) int {
	if a.rank != b.rank {
		return cmp.Compare(a.rank, b.rank)
	}
	return cmp.Or(cmp.Compare(a.Term.Serial(), b.Term.Serial()), cmp.Compare(a.Age, b.Age))
}

// Newest gives the atom that was made last. No other has it inside.
func Newest(atoms []*Atom) *Atom {
	return slices.MaxFunc(atoms, func(a, b *Atom) int { return a.Age - b.Age })
}

// A Monomial is a sorted list of atoms, with repeats. Equal ones are the same pointer, and nil is 1.
type Monomial struct {
	factors
	size     int
	integral bool
}

type factors struct {
	First *Atom
	Rest  *Monomial
}

// Cons puts an atom before a monomial that has no earlier one.
func (r *Ring) Cons(first *Atom, rest *Monomial) *Monomial {
	key := factors{first, rest}
	m := r.monomials[key]
	if r.meter.Spend(1); m == nil {
		if rest.Degree() >= MaxDegree {
			budget.Fail(errDegree)
		}
		m = &Monomial{key, rest.Degree() + 1, first.Term.Type() == logic.IntType && rest.Integral()}
		r.monomials[key] = m
	}
	return m
}

// Integral reports whether all the atoms are ints.
func (m *Monomial) Integral() bool { return m == nil || m.integral }

// Degree counts the atoms, with repeats.
func (m *Monomial) Degree() int {
	if m == nil {
		return 0
	}
	return m.size
}

// Powers yields each distinct atom with its exponent.
func (m *Monomial) Powers(yield func(*Atom, int) bool) {
	for m != nil {
		a, k := m.First, 0
		for ; m != nil && m.First == a; m = m.Rest {
			k++
		}
		if !yield(a, k) {
			return
		}
	}
}

// Exponent counts the repeats of an atom.
func (m *Monomial) Exponent(a *Atom) (k int) {
	for ; m != nil; m = m.Rest {
		if m.First == a {
			k++
		}
	}
	return k
}

// compareMonomials is the graded lexicographic order, which multiplication keeps.
func compareMonomials(m, n *Monomial) int {
	if m.Degree() != n.Degree() {
		return m.Degree() - n.Degree()
	}
	for ; m != n; m, n = m.Rest, n.Rest {
		if m.First != n.First {
			return CompareAtoms(n.First, m.First)
		}
	}
	return 0
}

// Merge gives m n.
func (r *Ring) Merge(m, n *Monomial) *Monomial {
	switch {
	case m == nil:
		return n
	case n == nil:
		return m
	case CompareAtoms(m.First, n.First) > 0:
		m, n = n, m
	}
	return r.Cons(m.First, r.Merge(m.Rest, n))
}

// Without gives m / n, if n divides m.
func (r *Ring) Without(m, n *Monomial) (*Monomial, bool) {
	switch {
	case n == nil:
		return m, true
	case m.Degree() < n.Degree():
		return nil, false
	case m.First == n.First:
		return r.Without(m.Rest, n.Rest)
	}
	rest, ok := r.Without(m.Rest, n)
	if !ok {
		return nil, false
	}
	return r.Cons(m.First, rest), true
}

// Part splits m into the atoms that fit and the others.
func (r *Ring) Part(m *Monomial, fits func(*Atom) bool) (in, out *Monomial) {
	if m == nil {
		return nil, nil
	}
	if in, out = r.Part(m.Rest, fits); fits(m.First) {
		return r.Cons(m.First, in), out
	}
	return in, r.Cons(m.First, out)
}
