package algebra

import (
	"cmp"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

// An atom is a normal form that is no sum, product or constant. A reciprocal 1 / d is one.
type atom struct {
	term *term
	rank uint64
	age  int // the atoms inside it have a smaller one
}

// A monomial is a sorted list of atoms, with repeats. Equal ones are the same pointer, and nil is 1.
type monomial struct {
	monomialKey
	size     int
	integral bool
}

type monomialKey struct {
	first *atom
	rest  *monomial
}

// A poly is a sum of distinct monomials in falling order, with coefficients other than 0. It is immutable.
type poly []summand

type summand struct {
	coef rat.Rat
	mono *monomial
}

func (e *engine) atom(t *term) *atom {
	a := e.atoms[t]
	if a == nil {
		a = &atom{t, e.rank(t), len(e.atoms)}
		e.atoms[t] = a
	}
	return a
}

func compareAtoms(a, b *atom) int {
	if a.rank != b.rank {
		return cmp.Compare(a.rank, b.rank)
	}
	return cmp.Or(cmp.Compare(a.term.Serial(), b.term.Serial()), cmp.Compare(a.age, b.age))
}

func (e *engine) cons(first *atom, rest *monomial) *monomial {
	key := monomialKey{first, rest}
	m := e.monomials[key]
	if e.spend(1); m == nil {
		if rest.degree() >= maxNesting {
			panic(abort{errDegree})
		}
		m = &monomial{key, rest.degree() + 1, first.term.Type() == logic.IntType && (rest == nil || rest.integral)}
		e.monomials[key] = m
	}
	return m
}

func (m *monomial) degree() int {
	if m == nil {
		return 0
	}
	return m.size
}

// powers yields each distinct atom with its exponent.
func (m *monomial) powers(yield func(*atom, int) bool) {
	for m != nil {
		a, k := m.first, 0
		for ; m != nil && m.first == a; m = m.rest {
			k++
		}
		if !yield(a, k) {
			return
		}
	}
}

func (m *monomial) exponent(a *atom) (k int) {
	for ; m != nil; m = m.rest {
		if m.first == a {
			k++
		}
	}
	return k
}

// compareMonomials is the graded lexicographic order, which multiplication keeps.
func compareMonomials(m, n *monomial) int {
	if m.degree() != n.degree() {
		return m.degree() - n.degree()
	}
	for ; m != n; m, n = m.rest, n.rest {
		if m.first != n.first {
			return compareAtoms(n.first, m.first)
		}
	}
	return 0
}

func (e *engine) merge(m, n *monomial) *monomial {
	switch {
	case m == nil:
		return n
	case n == nil:
		return m
	case compareAtoms(m.first, n.first) > 0:
		m, n = n, m
	}
	return e.cons(m.first, e.merge(m.rest, n))
}

// without gives m / n, if n divides m.
func (e *engine) without(m, n *monomial) (*monomial, bool) {
	switch {
	case n == nil:
		return m, true
	case m.degree() < n.degree():
		return nil, false
	case m.first == n.first:
		return e.without(m.rest, n.rest)
	}
	rest, ok := e.without(m.rest, n)
	if !ok {
		return nil, false
	}
	return e.cons(m.first, rest), true
}

// part splits m into the atoms that fit and the others.
func (e *engine) part(m *monomial, fits func(*atom) bool) (in, out *monomial) {
	if m == nil {
		return nil, nil
	}
	if in, out = e.part(m.rest, fits); fits(m.first) {
		return e.cons(m.first, in), out
	}
	return in, e.cons(m.first, out)
}

func constant(c rat.Rat) poly {
	if c.Sign() == 0 {
		return nil
	}
	return poly{{c, nil}}
}

func integer(n int) poly { return constant(rat.Int(int64(n))) }

func (m *monomial) poly() poly { return poly{{rat.One, m}} }

// single is the polynomial that is one atom.
func (e *engine) single(t *term) poly { return e.cons(e.atom(t), nil).poly() }

// split gives the polynomial without its constant, and the constant.
func (p poly) split() (poly, rat.Rat) {
	if n := len(p) - 1; n >= 0 && p[n].mono == nil {
		return p[:n:n], p[n].coef
	}
	return p, rat.Rat{}
}

func (p poly) constant() (rat.Rat, bool) {
	rest, c := p.split()
	return c, len(rest) == 0
}

func (p poly) small() (int, bool) {
	c, isConstant := p.constant()
	n, ok := c.Small()
	return n, ok && isConstant
}

// lone gives the term of a polynomial that is one atom, or nil.
func (p poly) lone() *term {
	if len(p) == 1 && p[0].coef == rat.One && p[0].mono.degree() == 1 {
		return p[0].mono.first.term
	}
	return nil
}

func (x summand) integral() bool { return x.coef.IsInt() && (x.mono == nil || x.mono.integral) }

// integral reports whether the coefficients and the atoms are all integers.
func (p poly) integral() bool {
	return !slices.ContainsFunc(p, func(x summand) bool { return !x.integral() })
}

func (p poly) equal(q poly) bool {
	return slices.EqualFunc(p, q, func(x, y summand) bool { return x.mono == y.mono && x.coef.Cmp(y.coef) == 0 })
}

// has reports whether an atom of p has one of the forms.
func (p poly) has(forms ...logic.Op) bool {
	for _, x := range p {
		for m := x.mono; m != nil; m = m.rest {
			if slices.Contains(forms, m.first.term.Op()) {
				return true
			}
		}
	}
	return false
}

// atoms lists the distinct atoms that have one of the given forms, or all if none is given.
func (p poly) atoms(forms ...logic.Op) (atoms []*atom) {
	for _, x := range p {
		for m := x.mono; m != nil; m = m.rest {
			if forms == nil || slices.Contains(forms, m.first.term.Op()) {
				atoms = append(atoms, m.first)
			}
		}
	}
	slices.SortFunc(atoms, compareAtoms)
	return slices.Compact(atoms)
}

// collect makes a polynomial of summands in any order, and reuses their slice.
func (e *engine) collect(parts []summand) poly {
	slices.SortFunc(parts, func(x, y summand) int { return compareMonomials(y.mono, x.mono) })
	p := parts[:0]
	for _, x := range parts {
		if n := len(p) - 1; n >= 0 && p[n].mono == x.mono {
			x.coef, p = x.coef.Add(p[n].coef), p[:n]
		}
		if e.charge(x.coef); x.coef.Sign() != 0 {
			p = append(p, x)
		}
	}
	return slices.Clip(p)
}

func (e *engine) charge(c rat.Rat) {
	if e.spend(c.Cost()); c.Bits() > logic.MaxNumberBits {
		panic(abort{errNumber})
	}
}

func (e *engine) add(ps ...poly) poly { return e.collect(slices.Concat(ps...)) }
func (e *engine) sub(p, q poly) poly  { return e.add(p, e.neg(q)) }
func (e *engine) neg(p poly) poly     { return e.scale(p, rat.Int(-1)) }

func (e *engine) scale(p poly, c rat.Rat) poly {
	switch {
	case c == rat.One:
		return p
	case c.Sign() == 0:
		return nil
	}
	return mapped(p, func(x summand) summand {
		x.coef = x.coef.Mul(c)
		e.charge(x.coef)
		return x
	})
}

// mul multiplies, and knows nothing of what the atoms mean.
func (e *engine) mul(p, q poly) poly {
	if c, ok := p.constant(); ok {
		return e.scale(q, c)
	}
	e.spend(len(p) * len(q))
	parts := make([]summand, 0, len(p)*len(q))
	for _, x := range p {
		for _, y := range q {
			c := x.coef.Mul(y.coef)
			e.charge(c)
			parts = append(parts, summand{c, e.merge(x.mono, y.mono)})
		}
	}
	return e.collect(parts)
}

// raise gives p^k, for k at least 0.
func (e *engine) raise(p poly, k int) poly {
	switch k {
	case 0:
		return integer(1)
	case 1:
		return p
	}
	if len(p) > 1 {
		return e.mul(e.raise(p, k-1), p)
	}
	half := e.raise(p, k/2)
	return e.mul(e.mul(half, half), e.raise(p, k%2))
}

// divide gives q and r with p = q d + r, where the leading monomial of d divides none in r.
func (e *engine) divide(p, d poly) (q, r poly) {
	for len(p) > 0 {
		m, ok := e.without(p[0].mono, d[0].mono)
		if !ok {
			r, p = append(r, p[0]), p[1:]
			continue
		}
		x := summand{p[0].coef.Quo(d[0].coef), m}
		q, p = append(q, x), e.sub(p, e.mul(poly{x}, d))
	}
	return q, r
}

// primitive writes a p other than 0 as c q, where q has coprime integer coefficients and the first is positive.
func (e *engine) primitive(p poly) (c rat.Rat, q poly) {
	for _, x := range p {
		c = c.GCD(x.coef)
	}
	if p[0].coef.Sign() < 0 {
		c = c.Neg()
	}
	return c, e.scale(p, c.Inv())
}

// byPowers gives the coefficients of p as a polynomial in a, from the constant one up.
func (e *engine) byPowers(p poly, a *atom) []poly {
	coefs := make([]poly, 1)
	for _, x := range p {
		power, rest := e.part(x.mono, func(b *atom) bool { return b == a })
		for len(coefs) <= power.degree() {
			coefs = append(coefs, nil)
		}
		coefs[power.degree()] = append(coefs[power.degree()], summand{x.coef, rest})
	}
	return coefs
}

// at gives the polynomial with these coefficients at the value x.
func (e *engine) at(coefs []poly, x poly) (p poly) {
	for _, c := range slices.Backward(coefs) {
		p = e.add(e.mul(p, x), c)
	}
	return p
}

// term writes p as an int if it is integral, and otherwise as a real.
func (e *engine) term(p poly) *term {
	if p.integral() {
		return e.render(p, logic.IntType)
	}
	return e.render(p, logic.RealType)
}

// render writes p as a term of a type that its value has.
func (e *engine) render(p poly, typ *logic.Type) (t *term) {
	switch {
	case typ == logic.IntType && !p.integral():
		if t = logic.App(logic.OpFloor, e.render(p, logic.RealType)); !e.integerValued(p) {
			return t // outside the caller's scope, t and p may differ
		}
	case len(p) == 0:
		t = literal(rat.Rat{}, typ)
	default:
		t = logic.Join(logic.OpAdd, mapped(p, func(x summand) *term { return e.renderSummand(x, typ) }))
	}
	e.polys[t] = p
	return t
}

func (e *engine) renderSummand(x summand, typ *logic.Type) *term {
	e.spend(4 + x.mono.degree())
	factors := make([]*term, 0, 1+x.mono.degree())
	if x.coef != rat.One || x.mono == nil {
		factors = append(factors, literal(x.coef, typ))
	}
	for m := x.mono; m != nil; m = m.rest {
		if typ == logic.RealType {
			factors = append(factors, logic.AsReal(m.first.term))
		} else {
			factors = append(factors, m.first.term)
		}
	}
	return logic.Join(logic.OpMul, factors)
}

// parse is the inverse of render. It takes any other term as an atom.
func (e *engine) parse(t *term) poly {
	if p, ok := e.polys[t]; ok {
		return p
	}
	switch t.Op() {
	case logic.OpLiteral:
		return constant(valueOf(t))
	case logic.OpToReal:
		return e.parse(t.Arg(0))
	}
	return e.single(t)
}
