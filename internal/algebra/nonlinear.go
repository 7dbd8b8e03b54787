package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

// Nearly every lemma about products is the rule of signs, for two polynomials that are chosen well.

// signed says that p has a sign, or if weak that it does not have the opposite one.
func (e *engine) signed(p poly, sign int, weak bool) *term {
	switch {
	case sign == 0:
		return e.comparison(logic.OpEq, p)
	case sign > 0:
		p = e.neg(p)
	}
	if weak {
		return e.comparison(logic.OpLe, p)
	}
	return e.comparison(logic.OpLt, p)
}

// ruleOfSigns adds the rule for p q if the model breaks it, unless that brings in a product of more
// than so many atoms.
func (g *search) ruleOfSigns(p, q poly, newDegree int) {
	if g.steps > g.limit {
		return
	}
	product := g.mul(p, q)
	if slices.ContainsFunc(product, func(x summand) bool { return x.mono.degree() > max(1, newDegree) && g.unknowns[x.mono] == nil }) {
		return
	}
	a, b, got := g.value(p).Sign(), g.value(q).Sign(), g.value(product).Sign()
	g.incidental = true
	defer func() { g.incidental = false }()
	switch {
	case got == a*b:
	case got < 0 && p.equal(q):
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
		if u := g.unknowns[m]; m.degree() > 1 && u.depth <= depth {
			g.depth = u.depth + 1
			f(m)
		}
	}
}

// signs gives each product the sign of its factors, and joins exponentials that lemmas have multiplied.
func (g *search) signs() {
	g.eachProduct(maxDegree, func(m *monomial) {
		g.depth--
		g.unknown(m.rest)
		g.ruleOfSigns(g.cons(m.first, nil).poly(), m.rest.poly(), 0)
		if exps, _ := g.part(m, isExp); exps.degree() > 1 {
			g.learn(g.comparison(logic.OpEq, g.sub(m.poly(), g.product(m.poly()))))
		}
	})
}

// tight gives the polynomial whose sign a comparison states, in the model.
func (g *search) tight(c lit) poly {
	p := g.gap(c.term)
	if c.sign < 0 && c.term.Op() == logic.OpLe && p.integral() {
		return g.sub(p, integer(1))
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
		if len(p) > 2 && p.has(logic.OpQuo) {
			continue // its cleared form serves
		}
		pivot := pivotOf(p)
		g.eachProduct(2*deepest, func(m *monomial) {
			for _, x := range p {
				if q, ok := g.without(m, x.mono); ok && q != nil && x.mono == pivot {
					g.ruleOfSigns(p, q.poly(), maxDegree)
				} else if ok && q != nil && x.mono != nil {
					g.ruleOfSigns(p, q.poly(), 0)
				}
			}
		})
	}
}

// pivotOf picks the monomial that an equation defines: the first with its newest atom, among those
// that are defined by cases if there are any.
func pivotOf(p poly) *monomial {
	atoms := p.atoms(logic.OpIf, logic.OpMin, logic.OpMax, logic.OpAbs, logic.OpIntPow)
	if atoms == nil {
		atoms = p.atoms()
	}
	a := newest(atoms)
	return p[slices.IndexFunc(p, func(x summand) bool { return x.mono.exponent(a) > 0 })].mono
}

func newest(atoms []*atom) *atom {
	return slices.MaxFunc(atoms, func(a, b *atom) int { return a.age - b.age })
}

// products multiplies what is known of the factors of each product.
func (g *search) products() {
	about := map[*monomial][]poly{}
	for _, c := range g.comparisons {
		if c.sign == 0 || !isComparison(c.term) || c.depth > 1 && g.parse(c.term.Arg(0)).lone() == nil || c.term.Op() == logic.OpEq {
			continue
		}
		p := g.tight(c)
		if p.has(logic.OpQuo) {
			continue // its cleared form serves
		}
		for _, x := range p {
			about[x.mono] = append(about[x.mono], p)
		}
	}
	g.eachProduct(1, func(m *monomial) {
		if m.poly().has(logic.OpQuo) {
			return
		}
		for _, u := range g.monomials {
			rest, ok := g.without(m, u)
			if !ok || rest == nil {
				continue
			}
			g.ruleOfSigns(g.sub(u.poly(), integer(1)), rest.poly(), m.degree()-1)
			if u.integral {
				g.ruleOfSigns(g.add(u.poly(), integer(1)), rest.poly(), m.degree()-1)
			}
			for _, p := range about[u] {
				if p[0].mono.degree()+rest.degree() > m.degree() {
					continue
				}
				g.ruleOfSigns(p, rest.poly(), m.degree()-1)
				for _, q := range about[rest] {
					g.ruleOfSigns(p, q, 0)
				}
			}
			for _, other := range g.monomials {
				if v, ok := g.without(other, rest); ok && v != nil && other != m {
					g.ruleOfSigns(g.sub(u.poly(), v.poly()), rest.poly(), 0)
				} else if u == rest && other.degree() == 2 && other.first == other.rest.first {
					g.ruleOfSigns(g.sub(u.poly(), other.rest.poly()), g.add(u.poly(), other.rest.poly()), 0)
				}
			}
			g.spend(len(g.monomials) / 4)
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
		for _, a := range p.atoms() {
			coefs := g.byPowers(p, a)
			if lead, ok := coefs[len(coefs)-1].constant(); ok && len(coefs) == 3 {
				root := g.add(g.single(a.term), g.scale(coefs[1], lead.Add(lead).Inv()))
				square := g.mul(root, root)
				p = g.sub(p, g.scale(square, lead))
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
		reciprocals := g.parse(c.term.Arg(0)).atoms(logic.OpQuo)
		if len(reciprocals) == 0 || reciprocals[0].term == c.term.Arg(0) && valueOf(c.term.Arg(1)).Sign() == 0 {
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
			p = g.byPowers(g.difference(c.term), a)[0]
		} else if k%2 == 1 {
			p = g.scale(p, rat.Int(int64(sign)))
		}
		g.depth = c.depth
		cleared := g.compare(c.term.Op(), g.product(p))
		g.learn(implies(g.signed(d, sign, false), not(logic.App(logic.OpXor, c.term, cleared))))
	}
}
