package solver

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
)

// Nearly every lemma about products is the rule of signs, for two polynomials that are chosen well. This file chooses them.

const (
	// Deepest bounds the chains of lemmas that bring in new terms.
	Deepest = 4
	// lavish is a depth, or a degree, that is next to no limit.
	lavish = 128
)

// Signs are those of two polynomials and their product in a model.
type Signs struct{ P, Q, Product int }

// propose has the theory learn the rule for p q if the model breaks it, unless that brings in a product of more than so many atoms.
func (s *Solver) propose(p, q polynomial.Poly, newDegree int) {
	if s.Tired() {
		return
	}
	product, learn := s.theory.Multiply(p, q)
	if slices.ContainsFunc(product, func(x polynomial.Summand) bool {
		return x.Mono.Degree() > max(1, newDegree) && s.unknowns[x.Mono] == nil
	}) {
		return
	}
	if got := (Signs{s.Value(p).Sign(), s.Value(q).Sign(), s.Value(product).Sign()}); got.Product != got.P*got.Q {
		s.incidental = true
		learn(got)
		s.incidental = false
	}
}

// eachProduct calls f on the surveyed monomials that are products, and not too far from the facts.
func (s *Solver) eachProduct(depth int, f func(m *polynomial.Monomial)) {
	for _, m := range s.Monomials {
		if u := s.unknowns[m]; m.Degree() > 1 && u.depth <= depth {
			s.Depth = u.depth + 1
			f(m)
		}
	}
}

// SignProducts gives each product the sign of its factors, and then calls f on it.
func (s *Solver) SignProducts(f func(*polynomial.Monomial)) {
	s.eachProduct(lavish, func(m *polynomial.Monomial) {
		s.Depth--
		s.unknown(m.Rest)
		s.propose(s.ring.Cons(m.First, nil).Poly(), m.Rest.Poly(), 0)
		f(m)
	})
}

func (c Comparison) ofNumbers() bool { return c.Term.Arg(0).Type().IsNumber() }

// MultiplyEquations multiplies each true equation up to the products that one of its monomials divides.
func (s *Solver) MultiplyEquations() {
	for _, c := range s.Comparisons {
		if c.Truth != True || c.Term.Op() != logic.OpEq || !c.ofNumbers() {
			continue
		}
		p := s.ring.Difference(c.Term)
		if len(p) > 2 && p.Has(logic.OpQuo) {
			continue // its cleared form serves
		}
		pivot := pivotOf(p)
		s.eachProduct(2*Deepest, func(m *polynomial.Monomial) {
			for _, x := range p {
				if q, ok := s.ring.Without(m, x.Mono); ok && q != nil && x.Mono == pivot {
					s.propose(p, q.Poly(), lavish)
				} else if ok && q != nil && x.Mono != nil {
					s.propose(p, q.Poly(), 0)
				}
			}
		})
	}
}

// pivotOf picks the monomial that an equation defines: the first with its newest atom, among those
// that are defined by cases if there are any.
func pivotOf(p polynomial.Poly) *polynomial.Monomial {
	atoms := p.Atoms(logic.OpIf, logic.OpMin, logic.OpMax, logic.OpAbs, logic.OpIntPow)
	if atoms == nil {
		atoms = p.Atoms()
	}
	a := polynomial.Newest(atoms)
	return p[slices.IndexFunc(p, func(x polynomial.Summand) bool { return x.Mono.Exponent(a) > 0 })].Mono
}

// boundsOnMonomials lists, for each monomial, the polynomials with it whose sign an inequality states in the model.
func (s *Solver) boundsOnMonomials() map[*polynomial.Monomial][]polynomial.Poly {
	about := map[*polynomial.Monomial][]polynomial.Poly{}
	for _, c := range s.Comparisons {
		if c.Truth == Neither || c.Term.Op() == logic.OpEq || c.Depth > 1 && s.ring.Parse(c.Term.Arg(0)).Lone() == nil {
			continue
		}
		p := s.ring.Difference(c.Term)
		if c.Truth == False && c.Term.Op() == logic.OpLe && p.Integral() {
			p = s.ring.Sub(p, polynomial.Int(1))
		}
		if p.Has(logic.OpQuo) {
			continue // its cleared form serves
		}
		for _, x := range p {
			about[x.Mono] = append(about[x.Mono], p)
		}
	}
	return about
}

// MultiplyBounds multiplies what is known of the factors of each product.
func (s *Solver) MultiplyBounds() {
	r, about := s.ring, s.boundsOnMonomials()
	s.eachProduct(1, func(m *polynomial.Monomial) {
		if m.Poly().Has(logic.OpQuo) {
			return
		}
		for _, u := range s.Monomials {
			rest, ok := r.Without(m, u)
			if !ok || rest == nil {
				continue
			}
			s.propose(r.Sub(u.Poly(), polynomial.Int(1)), rest.Poly(), m.Degree()-1)
			if u.Integral() {
				s.propose(r.Add(u.Poly(), polynomial.Int(1)), rest.Poly(), m.Degree()-1)
			}
			for _, p := range about[u] {
				if p[0].Mono.Degree()+rest.Degree() > m.Degree() {
					continue
				}
				s.propose(p, rest.Poly(), m.Degree()-1)
				for _, q := range about[rest] {
					s.propose(p, q, 0)
				}
			}
			for _, other := range s.Monomials {
				if v, ok := r.Without(other, rest); ok && v != nil && other != m {
					s.propose(r.Sub(u.Poly(), v.Poly()), rest.Poly(), 0)
				} else if u == rest && other.Degree() == 2 && other.First == other.Rest.First {
					s.propose(r.Sub(u.Poly(), other.Rest.Poly()), r.Add(u.Poly(), other.Rest.Poly()), 0)
				}
			}
			s.meter.Spend(len(s.Monomials) / 4)
		}
	})
}

// CompleteSquares completes the squares in each quadratic comparison, and says that none is negative.
func (s *Solver) CompleteSquares() {
	r := s.ring
	for _, c := range s.Comparisons {
		if c.Depth > 0 || !c.ofNumbers() {
			continue
		}
		s.Depth = Deepest
		p := s.ring.Difference(c.Term)
		for _, a := range p.Atoms() {
			coefs := r.ByPowers(p, a)
			if lead, ok := coefs[len(coefs)-1].Constant(); ok && len(coefs) == 3 {
				root := r.Add(r.Single(a.Term), r.Scale(coefs[1], lead.Add(lead).Inv()))
				p = r.Sub(p, r.Scale(r.Mul(root, root), lead))
				s.propose(root, root, 2)
			}
		}
	}
}
