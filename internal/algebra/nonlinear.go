package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/rat"
)

// Nearly every lemma about products is the rule of signs, for two polynomials that are chosen well.

// signed says that p has a sign, or if weak that it does not have the opposite one.
func (e *engine) signed(p poly, sign int, weak bool) *term {
	switch {
	case sign == 0:
		return e.comparison(logic.OpEq, p)
	case sign > 0:
		p = e.Neg(p)
	}
	if weak {
		return e.comparison(logic.OpLe, p)
	}
	return e.comparison(logic.OpLt, p)
}

// ruleOfSigns adds the rule for p q if the model breaks it, unless that brings in a product of more
// than so many atoms.
func (g *search) ruleOfSigns(p, q poly, newDegree int) {
	if g.Used() > g.limit {
		return
	}
	product := g.Mul(p, q)
	if slices.ContainsFunc(product, func(x summand) bool { return x.Mono.Degree() > max(1, newDegree) && g.unknowns[x.Mono] == nil }) {
		return
	}
	a, b, got := g.value(p).Sign(), g.value(q).Sign(), g.value(product).Sign()
	g.incidental = true
	defer func() { g.incidental = false }()
	switch {
	case got == a*b:
	case got < 0 && p.Equal(q):
		g.learn(g.signed(product, 1, true))
	case a == 0:
		g.learn(implies(g.signed(p, 0, false), g.signed(product, 0, false)))
	case b == 0:
		g.learn(implies(g.signed(q, 0, false), g.signed(product, 0, false)))
	default:
		weak := got != 0
		g.learn(implies(and(g.signed(p, a, weak), g.signed(q, b, weak)), g.signed(product, a*b, weak)))
	}
}

// eachProduct calls f on the relevant monomials that are products, and not too far from the facts.
func (g *search) eachProduct(depth int, f func(m *monomial)) {
	for _, m := range g.monomials {
		if u := g.unknowns[m]; m.Degree() > 1 && u.depth <= depth {
			g.depth = u.depth + 1
			f(m)
		}
	}
}

// signs gives each product the sign of its factors, and joins exponentials that lemmas have multiplied.
func (g *search) signs() {
	g.eachProduct(maxDegree, func(m *monomial) {
		g.depth--
		g.unknown(m.Rest)
		g.ruleOfSigns(g.Cons(m.First, nil).Poly(), m.Rest.Poly(), 0)
		if exps, _ := g.Part(m, isExp); exps.Degree() > 1 {
			g.learn(g.comparison(logic.OpEq, g.Sub(m.Poly(), g.product(m.Poly()))))
		}
	})
}

// tight gives the polynomial whose sign a comparison states, in the model.
func (g *search) tight(c lit) poly {
	p := g.gap(c.term)
	if c.sign < 0 && c.term.Op() == logic.OpLe && p.Integral() {
		return g.Sub(p, polynomial.Int(1))
	}
	return p
}

// equations multiplies each true equation up to the products that one of its monomials divides.
func (g *search) equations() {
	for _, c := range g.comparisons {
		if c.sign <= 0 || c.term.Op() != logic.OpEq || !isComparison(c.term) {
			continue
		}
		p := g.difference(c.term)
		if len(p) > 2 && p.Has(logic.OpQuo) {
			continue // its cleared form serves
		}
		pivot := pivotOf(p)
		g.eachProduct(2*deepest, func(m *monomial) {
			for _, x := range p {
				if q, ok := g.Without(m, x.Mono); ok && q != nil && x.Mono == pivot {
					g.ruleOfSigns(p, q.Poly(), maxDegree)
				} else if ok && q != nil && x.Mono != nil {
					g.ruleOfSigns(p, q.Poly(), 0)
				}
			}
		})
	}
}

// pivotOf picks the monomial that an equation defines: the first with its newest atom, among those
// that are defined by cases if there are any.
func pivotOf(p poly) *monomial {
	atoms := p.Atoms(logic.OpIf, logic.OpMin, logic.OpMax, logic.OpAbs, logic.OpIntPow)
	if atoms == nil {
		atoms = p.Atoms()
	}
	a := newest(atoms)
	return p[slices.IndexFunc(p, func(x summand) bool { return x.Mono.Exponent(a) > 0 })].Mono
}

func newest(atoms []*atom) *atom {
	return slices.MaxFunc(atoms, func(a, b *atom) int { return a.Age - b.Age })
}

// products multiplies what is known of the factors of each product.
func (g *search) products() {
	about := map[*monomial][]poly{}
	for _, c := range g.comparisons {
		if c.sign == 0 || !isComparison(c.term) || c.depth > 1 && g.Parse(c.term.Arg(0)).Lone() == nil || c.term.Op() == logic.OpEq {
			continue
		}
		p := g.tight(c)
		if p.Has(logic.OpQuo) {
			continue // its cleared form serves
		}
		for _, x := range p {
			about[x.Mono] = append(about[x.Mono], p)
		}
	}
	g.eachProduct(1, func(m *monomial) {
		if m.Poly().Has(logic.OpQuo) {
			return
		}
		for _, u := range g.monomials {
			rest, ok := g.Without(m, u)
			if !ok || rest == nil {
				continue
			}
			g.ruleOfSigns(g.Sub(u.Poly(), polynomial.Int(1)), rest.Poly(), m.Degree()-1)
			if u.Integral() {
				g.ruleOfSigns(g.Add(u.Poly(), polynomial.Int(1)), rest.Poly(), m.Degree()-1)
			}
			for _, p := range about[u] {
				if p[0].Mono.Degree()+rest.Degree() > m.Degree() {
					continue
				}
				g.ruleOfSigns(p, rest.Poly(), m.Degree()-1)
				for _, q := range about[rest] {
					g.ruleOfSigns(p, q, 0)
				}
			}
			for _, other := range g.monomials {
				if v, ok := g.Without(other, rest); ok && v != nil && other != m {
					g.ruleOfSigns(g.Sub(u.Poly(), v.Poly()), rest.Poly(), 0)
				} else if u == rest && other.Degree() == 2 && other.First == other.Rest.First {
					g.ruleOfSigns(g.Sub(u.Poly(), other.Rest.Poly()), g.Add(u.Poly(), other.Rest.Poly()), 0)
				}
			}
			g.Spend(len(g.monomials) / 4)
		}
	})
}

// squares completes the squares in each quadratic comparison, and says that none is negative.
func (g *search) squares() {
	for _, c := range g.comparisons {
		if c.depth > 0 || !isComparison(c.term) {
			continue
		}
		g.depth = deepest
		p := g.difference(c.term)
		for _, a := range p.Atoms() {
			coefs := g.ByPowers(p, a)
			if lead, ok := coefs[len(coefs)-1].Constant(); ok && len(coefs) == 3 {
				root := g.Add(g.Single(a.Term), g.Scale(coefs[1], lead.Add(lead).Inv()))
				square := g.Mul(root, root)
				p = g.Sub(p, g.Scale(square, lead))
				g.ruleOfSigns(root, root, 2)
			}
		}
	}
}

// clearDenominators multiplies each comparison through by a denominator, on either side of 0.
func (g *search) clearDenominators() {
	for _, c := range g.comparisons {
		if !isComparison(c.term) {
			continue
		}
		reciprocals := g.Parse(c.term.Arg(0)).Atoms(logic.OpQuo)
		if len(reciprocals) == 0 || reciprocals[0].Term == c.term.Arg(0) && rat.Of(c.term.Arg(1)).Sign() == 0 {
			continue // the sign of a reciprocal has its axiom
		}
		a := newest(reciprocals)
		d := g.denominator(a)
		sign := g.value(d).Sign()
		if !g.once([...]string{"negative", "zero", "positive"}[sign+1], c.term, nil) {
			continue
		}
		p, k := g.cleared(g.difference(c.term), a)
		if sign == 0 {
			p = g.ByPowers(g.difference(c.term), a)[0]
		} else if k%2 == 1 {
			p = g.Scale(p, rat.Int(int64(sign)))
		}
		g.depth = c.depth
		cleared := g.compare(c.term.Op(), g.product(p))
		g.learn(implies(g.signed(d, sign, false), not(logic.App(logic.OpXor, c.term, cleared))))
	}
}
