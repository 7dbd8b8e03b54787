package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/rat"
	"github.com/lilac-logic/lilac/internal/seq"
)

// A normal bool is a literal, an atom, a sorted conjunction, an exclusive or of conjunctions of atoms,
// or the negation of one of the last three.

func (s *scope) connective(t *term) *term {
	if t.Op() == logic.OpXor {
		return s.xor(seq.Map(s.operands(t), s.rewrite)...)
	}
	if t.Op() == logic.OpNot {
		return not(s.rewrite(t.Arg(0)))
	}
	sign := func(a *term) *term { return a }
	if t.Op() == logic.OpOr {
		sign = not
	}
	parts := make([]*term, len(t.Args()))
	for i, a := range t.Args() {
		if parts[i] = sign(s.rewrite(a)); parts[i] == no {
			return sign(no)
		}
	}
	return sign(s.conjoin(parts...))
}

func (s *scope) conjoin(parts ...*term) *term {
	const widest = 64 // a wider conjunction is not copied into the next
	var flat []*term
	for _, p := range parts {
		switch {
		case p == no:
			return no
		case p.Op() == logic.OpAnd && len(p.Args()) <= widest:
			flat = append(flat, p.Args()...)
		case p != yes:
			flat = append(flat, p)
		}
	}
	s.Spend(2 * len(flat))
	base := func(t *term) *atom { t, _ = unsigned(t); return s.Atom(t) }
	slices.SortStableFunc(flat, func(a, b *term) int { return polynomial.CompareAtoms(base(a), base(b)) })
	flat = slices.Compact(flat)
	for i := 1; i < len(flat); i++ {
		if base(flat[i-1]) == base(flat[i]) {
			return no
		}
	}
	if len(flat) == 0 {
		return yes
	}
	return s.known(and(flat...))
}

// choice is if c then a else b, on normal bools.
func (s *scope) choice(c, a, b *term) *term {
	if a == not(b) {
		return s.xor(c, b)
	}
	either := func(a, b *term) *term { return not(s.conjoin(not(a), not(b))) }
	switch {
	case a == yes:
		return either(c, b)
	case b == yes:
		return either(not(c), a)
	}
	return either(s.conjoin(c, a), s.conjoin(not(c), b))
}

func (s *scope) xor(parts ...*term) *term {
	return s.renderBits(s.modTwo(s.Add(seq.Map(parts, s.bits)...)))
}

// bits writes a normal bool as a polynomial over GF(2). A conjunction stays an atom if it is all
// comparisons, or if its polynomial would be long.
func (s *scope) bits(t *term) poly {
	const longest = 256
	switch t.Op() {
	case logic.OpLiteral:
		if t == no {
			return nil
		}
		return polynomial.Int(1)
	case logic.OpNot:
		return s.modTwo(s.Add(s.bits(t.Arg(0)), polynomial.Int(1)))
	case logic.OpXor, logic.OpAnd:
	default:
		return s.Single(t)
	}
	p, ok := s.bitsOf[t]
	if ok {
		return p
	}
	if t.Op() == logic.OpXor {
		p = s.modTwo(s.Add(seq.Map(t.Args(), s.bits)...))
	} else if !slices.ContainsFunc(t.Args(), func(a *term) bool { a, _ = unsigned(a); return !isComparison(a) }) {
		p = s.Single(t)
	} else {
		p = polynomial.Int(1)
		for _, a := range t.Args() {
			q := s.bits(a)
			if len(p)*len(q) > longest {
				p = s.Single(t)
				break
			}
			p = s.modTwo(s.Mul(p, q))
		}
	}
	s.bitsOf[t] = p
	return p
}

// modTwo reduces a polynomial with integer coefficients by 2 = 0 and x x = x.
func (e *engine) modTwo(p poly) poly {
	if len(p) > 0 && p[0].Mono.Degree() > 1 {
		p = e.WithoutRepeats(p, func(*atom) bool { return true })
	}
	return p.Modulo(func(c rat.Rat) rat.Rat { return c.Mod(rat.Int(2)) })
}

func (s *scope) renderBits(p poly) *term {
	p, c := p.Split()
	t := no
	if len(p) > 0 {
		s.Spend(4 * len(p))
		t = logic.Join(logic.OpXor, seq.Map(p, func(x summand) *term { return conjunction(x.Mono) }))
		s.bitsOf[t] = p
		t = s.known(t)
	}
	if c.Sign() != 0 {
		return not(t)
	}
	return t
}

func conjunction(m *monomial) *term {
	var parts []*term
	for ; m != nil; m = m.Rest {
		parts = append(parts, m.First.Term)
	}
	return and(parts...)
}

// equal rewrites a == b. Only equations of numbers and of labels are left.
func (s *scope) equal(a, b *term) *term {
	if a == b {
		return yes
	}
	if a.Type().IsNumber() {
		return s.compare(logic.OpEq, s.Sub(s.poly(a), s.poly(b)))
	}
	if a, b = s.rewrite(a), s.rewrite(b); a == b {
		return yes
	}
	if polynomial.CompareAtoms(s.Atom(a), s.Atom(b)) > 0 {
		a, b = b, a
	}
	switch a.Type().Kind() {
	case logic.KindBool:
		return not(s.xor(a, b))
	case logic.KindTuple:
		fields := make([]*term, len(a.Type().Fields()))
		for i := range fields {
			fields[i] = eq(logic.Field(a, i), logic.Field(b, i))
		}
		return s.rewrite(and(fields...))
	case logic.KindList:
		return s.equalLists(a, b)
	}
	if a.Op() == logic.OpLiteral && b.Op() == logic.OpLiteral {
		return no
	}
	return s.known(eq(a, b))
}

// compare rewrites p < 0, p <= 0 or p == 0 to a comparison of a primitive polynomial with a constant,
// or to its negation. Between integers it is never <.
func (s *scope) compare(op logic.Op, p poly) *term {
	p = s.withoutCommonFactors(op, s.withoutDenominators(s.tidy(p)))
	if sign, ok := s.sign(p); ok {
		return logic.Bool(satisfies(op, sign))
	}
	t, positive := unsigned(s.comparison(op, p))
	if t.Op() != logic.OpLiteral {
		t = s.known(t)
	}
	if !positive {
		return not(t)
	}
	return t
}

// withoutDenominators multiplies p by the denominators that are positive.
func (s *scope) withoutDenominators(p poly) poly {
	for _, a := range p.Atoms(logic.OpQuo) {
		if s.needs(lt(zero, a.Term.Arg(1))) {
			p, _ = s.cleared(p, a)
			p = s.product(p)
		}
	}
	return p
}

// withoutCommonFactors divides p by the atoms that cannot change how it compares with 0.
func (s *scope) withoutCommonFactors(op logic.Op, p poly) poly {
	if len(p) == 0 || p[len(p)-1].Mono == nil || len(p) == 1 && p[0].Mono.Degree() == 1 && !isExp(p[0].Mono.First) {
		return p
	}
	for a, k := range p[0].Mono.Powers {
		for _, x := range p {
			k = min(k, x.Mono.Exponent(a))
		}
		if k > 0 && (isExp(a) || s.searches && (op == logic.OpEq && s.needs(not(eq(a.Term, zero))) || op != logic.OpEq && s.needs(lt(zero, a.Term)))) {
			p, _ = s.Divide(p, s.Pow(s.Single(a.Term), k))
		}
	}
	return p
}

// comparison is compare, with no regard to what the atoms mean.
func (e *engine) comparison(op logic.Op, p poly) *term {
	rest, c := p.Split()
	if len(rest) == 0 {
		return logic.Bool(satisfies(op, c.Sign()))
	}
	scale, left := e.Primitive(rest)
	right, flipped := c.Quo(scale).Neg(), scale.Sign() < 0 && op != logic.OpEq
	if flipped {
		op = logic.OpLt + logic.OpLe - op
	}
	side := e.Term(left)
	if side.Type() == logic.IntType {
		switch {
		case op == logic.OpEq && !right.IsInt():
			return no
		case op == logic.OpLt && right.IsInt():
			op, right = logic.OpLe, right.Sub(rat.One)
		case op != logic.OpEq:
			op, right = logic.OpLe, right.Floor()
		}
	}
	t := logic.App(op, side, right.Literal(side.Type()))
	if flipped {
		return not(t)
	}
	return t
}
