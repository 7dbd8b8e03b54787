package polynomial

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

// Term writes p as an int if it is integral, and otherwise as a real.
func (r *Ring) Term(p Poly) *logic.Term {
	if p.Integral() {
		return r.Render(p, logic.IntType)
	}
	return r.Render(p, logic.RealType)
}

// Render writes p as a term of a type that its value has.
func (r *Ring) Render(p Poly, typ *logic.Type) (t *logic.Term) {
	switch {
	case typ == logic.IntType && !p.Integral():
		if t = logic.App(logic.OpFloor, r.Render(p, logic.RealType)); !r.IntegerValued(p) {
			return t // outside the caller's scope, t and p may differ
		}
	case len(p) == 0:
		t = rat.Rat{}.Literal(typ)
	default:
		parts := make([]*logic.Term, len(p))
		for i, x := range p {
			parts[i] = r.renderSummand(x, typ)
		}
		t = logic.Join(logic.OpAdd, parts)
	}
	r.rendered[t] = p
	return t
}

func (r *Ring) renderSummand(x Summand, typ *logic.Type) *logic.Term {
	r.meter.Spend(4 + x.Mono.Degree())
	factors := make([]*logic.Term, 0, 1+x.Mono.Degree())
	if x.Coef != rat.One || x.Mono == nil {
		factors = append(factors, x.Coef.Literal(typ))
	}
	for m := x.Mono; m != nil; m = m.Rest {
		if typ == logic.RealType {
			factors = append(factors, logic.AsReal(m.First.Term))
		} else {
			factors = append(factors, m.First.Term)
		}
	}
	return logic.Join(logic.OpMul, factors)
}

// Rendered gives the polynomial of a term that [Ring.Render] has made, and otherwise nil.
func (r *Ring) Rendered(t *logic.Term) Poly { return r.rendered[t] }

// Parse is the inverse of [Ring.Render]. It takes any other term as an atom.
func (r *Ring) Parse(t *logic.Term) Poly {
	if p, ok := r.rendered[t]; ok {
		return p
	}
	switch t.Op() {
	case logic.OpLiteral:
		return Constant(rat.Of(t))
	case logic.OpToReal:
		return r.Parse(t.Arg(0))
	}
	return r.Single(t)
}

// Difference gives the left side minus the right of a comparison of rendered numbers.
func (r *Ring) Difference(comparison *logic.Term) Poly {
	return r.Sub(r.Parse(comparison.Arg(0)), r.Parse(comparison.Arg(1)))
}

// IntegerValued recognises the likes of n (n + 1) / 2. A polynomial of degree d in an integer takes
// integer values everywhere if it does at 0, ..., d.
func (r *Ring) IntegerValued(p Poly) bool {
	const mostAtoms = 4
	p = slices.DeleteFunc(slices.Clone(p), Summand.integral)
	atoms := p.Atoms()
	if len(atoms) == 0 || len(atoms) > mostAtoms || atoms[0].Term.Type() != logic.IntType {
		return len(p) == 0
	}
	coefs := r.ByPowers(p, atoms[0])
	for n := range coefs {
		if !r.IntegerValued(r.At(coefs, Int(n))) {
			return false
		}
	}
	return true
}
