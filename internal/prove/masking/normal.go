package masking

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// ringOf gives the ring in which a term is a value, or none.
func (s *solver) ringOf(t term) ring {
	if k := s.byAtom[t.Key()]; k != nil {
		return k.ring
	}
	switch {
	case t.Loose() || t.Stateful():
	case t.Type() == logic.BoolType:
		return ring{kind: bits}
	case t.Type() == logic.ListOf(logic.BoolType):
		if n := s.length(t); n != nil {
			return ring{words, n}
		}
	case t.Op() == logic.OpIf:
		r := s.rings[t]
		if r == nil {
			if r = new(s.ringOf(t.Arg(1))); *r != s.ringOf(t.Arg(2)) {
				*r = ring{}
			}
			s.rings[t] = r
		}
		return *r
	default:
		if _, modulus := remainder(t); modulus != nil && !modulus.Random() {
			return s.modulo(modulus)
		}
	}
	return ring{}
}

// remainder reads t as x % modulus, or gives nils.
func remainder(t term) (x, modulus term) {
	switch {
	case t.Op() == logic.OpMod:
		return t.Arg(0), t.Arg(1)
	case t.Op() == logic.OpSub && t.Type() == logic.RealType && logic.Same(t.Arg(1), logic.App(logic.OpToReal, logic.App(logic.OpFloor, t.Arg(0)))):
		return t.Arg(0), logic.Real(1, 1)
	}
	return nil, nil
}

func (s *solver) modulo(modulus term) ring {
	if modulus.Type() == logic.RealType {
		return ring{circle, s.canonical(modulus)}
	}
	return ring{residues, s.canonical(modulus)}
}

// canonical gives one form for the ways to write a deterministic number.
func (s *solver) canonical(n term) term {
	if n.Op() == logic.OpLiteral {
		return n
	}
	if s.sizes[n] == nil {
		s.sizes[n] = s.facts.Simplify(n).Key()
	}
	return s.sizes[n]
}

// length gives a deterministic term for the length of a list, or nil.
func (s *solver) length(list term) term {
	n, known := s.lengths[list]
	if known {
		return n
	}
	switch args := list.Args(); list.Op() {
	case logic.OpArray:
		n = logic.Int(int64(len(args)))
	case logic.OpTabulate:
		if args[0] == logic.Int(1) && !args[1].Random() {
			n = args[1]
		}
	case logic.OpXor, logic.OpAnd, logic.OpNot, logic.OpIf:
		for _, a := range args {
			if n == nil && a.Type() == list.Type() {
				n = s.length(a)
			}
		}
	default:
		if element := s.element(list); element != nil {
			n = s.length(element)
		} else {
			n = s.facts.Length(list)
		}
	}
	s.lengths[list] = n
	return n
}

// normal writes a term with each value of a ring as a polynomial, so that what cancels is gone.
func (s *solver) normal(t term) term {
	if len(t.Args()) == 0 || !t.Type().IsData() || t.Serial() < 0 {
		return t
	}
	if s.normals[t] == nil {
		if j := s.indexOf(t); j != nil {
			s.normals[t] = s.tabulate(j, s.normal(read(t, j)))
		} else if r := s.ringOf(t); r.kind != noRing {
			s.normals[t] = s.render(r, s.poly(r, t))
		} else {
			s.normals[t] = s.inside(t)
		}
	}
	return s.normals[t]
}

// inside normalizes the arguments of a term that is no operation of a ring.
func (s *solver) inside(t term) term {
	if element := s.element(t); element != nil {
		return s.normal(element)
	}
	if !s.masked(t) {
		return t
	}
	s.Spend(4 + len(t.Args()))
	args := slices.Clone(t.Args())
	for i, a := range args {
		args[i] = s.normal(a)
	}
	return t.With(args...)
}

func read(list, i term) term { return logic.App(logic.OpIndex, list, i) }

// indexOf gives the index of a family in t, if t is a list that is built element by element alongside it.
func (s *solver) indexOf(t term) term {
	if len(s.ends) == 0 || !t.Type().IsList() || t.Loose() || t.Op() != logic.OpVar && !elementwise(t) {
		return nil
	}
	for _, x := range s.variables(t) {
		if k := s.byVar[x]; k != nil && k.index != nil && !t.Mentions(k.index) && s.length(t) != nil && s.canonical(s.length(t)) == s.ends[k.index] {
			return k.index
		}
	}
	return nil
}

func elementwise(list term) bool {
	return slices.Contains([]logic.Op{logic.OpTabulate, logic.OpXor, logic.OpAnd, logic.OpNot, logic.OpIf}, list.Op())
}

// element moves a read at a family's index inside a list that is built element by element, or gives nil.
func (s *solver) element(t term) term {
	if t.Op() != logic.OpIndex || s.ends[t.Arg(1)] == nil || !elementwise(t.Arg(0)) || t.Loose() {
		return nil
	}
	list, j := t.Arg(0), t.Arg(1)
	if list.Op() == logic.OpTabulate {
		if list.Arg(0) != logic.Int(1) {
			return nil
		}
		return list.Open(j)
	}
	args := slices.Clone(list.Args())
	for i, a := range args {
		if a.Type() == list.Type() {
			args[i] = read(a, j)
		}
	}
	return list.With(args...)
}

// tabulate gives the list of e at each value of a family's index.
func (s *solver) tabulate(j, e term) term {
	if k := s.byAtom[e.Key()]; k != nil && k.index == j {
		return k.Var
	}
	return logic.Tabulate(j, logic.Int(1), s.ends[j], e)
}

type reading struct {
	ring
	term
}

// poly reads a term in a ring.
func (s *solver) poly(r ring, t term) poly {
	p, known := s.polys[reading{r, t}]
	if !known {
		s.Spend(4)
		if r.boolean() {
			p, known = s.booleanPoly(r, t)
		} else {
			p, known = s.modularPoly(r, t)
		}
		if element := s.element(t); element != nil {
			p = s.poly(r, element)
		} else if !known {
			p = s.opaque(r, t)
		}
		s.polys[reading{r, t}] = p
	}
	return p
}

func (s *solver) opaque(r ring, t term) poly {
	if other := s.ringOf(t); other.kind != noRing && !other.fits(r) {
		return s.single(s.normal(t))
	}
	return s.single(s.inside(t))
}

// sum reads the terms of a chain of one operation at once, since adding them in turn takes quadratic time.
func (s *solver) sum(r ring, chain logic.Op, list []term) poly {
	var parts []poly
	for todo := slices.Clone(list); len(todo) > 0; todo = todo[1:] {
		s.Spend(1)
		if t := todo[0]; t.Op() == chain && len(todo) < 4 && s.polys[reading{r, t}] == nil {
			todo = append(todo, t.Args()...)
		} else {
			parts = append(parts, s.poly(r, t))
		}
	}
	return s.add(r, parts...)
}

// product multiplies what f makes of each term, unless that is long.
func (s *solver) product(r ring, list []term, f func(poly) poly) (poly, bool) {
	const longest = 1 << 10
	p := one
	for _, t := range list {
		q := f(s.poly(r, t))
		if len(p)*len(q) > longest {
			return nil, false
		}
		p = s.mul(r, p, q)
	}
	return p, true
}

func itself(p poly) poly { return p }

func (s *solver) booleanPoly(r ring, t term) (poly, bool) {
	not := func(p poly) poly { return s.add(r, p, one) }
	switch args := t.Args(); t.Op() {
	case logic.OpLiteral:
		if t.IsBool(true) {
			return one, true
		}
		return nil, true
	case logic.OpXor:
		return s.sum(r, logic.OpXor, args), true
	case logic.OpNot:
		return not(s.poly(r, args[0])), true
	case logic.OpAnd:
		return s.product(r, args, itself)
	case logic.OpOr:
		p, ok := s.product(r, args, not)
		return not(p), ok
	case logic.OpIf:
		return s.selection(r, t)
	case logic.OpEq:
		if args[0].Type() == logic.BoolType {
			return not(s.sum(r, logic.OpXor, args)), true
		}
	case logic.OpParity:
		if items, ok := args[0].Elements(); ok {
			return s.sum(r, logic.OpXor, items), true
		}
	case logic.OpTabulate, logic.OpArray:
		if items := filling(t); len(items) > 0 && items[0].Op() == logic.OpLiteral && !slices.ContainsFunc(items, func(x term) bool { return x != items[0] }) {
			return s.poly(ring{kind: bits}, items[0]), true
		}
	}
	return nil, false
}

// filling gives the elements of an array, or the body of a comprehension.
func filling(list term) []term {
	if list.Op() == logic.OpTabulate {
		return []term{list.Body()}
	}
	return list.Args()
}

func (s *solver) modularPoly(r ring, t term) (poly, bool) {
	if x, modulus := remainder(t); x != nil && !modulus.Random() && s.modulo(modulus) == r {
		return s.poly(r, x), true
	}
	if !t.Random() && t.Op() != logic.OpLiteral && s.canonical(t) == r.size {
		return nil, true
	}
	switch args := t.Args(); t.Op() {
	case logic.OpLiteral:
		if n := integerOf(t); n != nil && (r.kind == residues || n.Sign() == 0) {
			return s.collect(r, []summand{{"", n}}), true
		}
	case logic.OpAdd:
		return s.sum(r, logic.OpAdd, args), true
	case logic.OpSub:
		return s.sub(r, s.poly(r, args[0]), s.poly(r, args[1])), true
	case logic.OpNeg:
		return s.sub(r, nil, s.poly(r, args[0])), true
	case logic.OpMul:
		if r.kind == residues {
			return s.product(r, args, itself)
		}
	case logic.OpInd:
		return s.indicator(r, args[0]), true
	case logic.OpIf:
		if r.kind == residues {
			return s.selection(r, t)
		}
	case logic.OpSum:
		if items, ok := args[0].Elements(); ok {
			return s.sum(r, logic.OpAdd, items), true
		}
	}
	return nil, false
}

// selection reads if c then a else b as b + c (a - b).
func (s *solver) selection(r ring, t term) (poly, bool) {
	const longest = 1 << 10
	c, b := s.indicator(r, t.Arg(0)), s.poly(r, t.Arg(2))
	gap := s.sub(r, s.poly(r, t.Arg(1)), b)
	if len(c)*len(gap) > longest {
		return nil, false
	}
	return s.add(r, b, s.mul(r, c, gap)), true
}

// indicator gives the polynomial that is 1 where a bool is true and 0 elsewhere. Among numbers, a xor b is a + b - 2ab.
func (s *solver) indicator(r ring, b term) (p poly) {
	const longest = 4
	exclusive := s.poly(ring{kind: bits}, b)
	if r.boolean() {
		return exclusive
	}
	if len(exclusive) > longest {
		return s.single(s.normal(b))
	}
	for _, x := range exclusive {
		p = s.add(r, p, poly{x}, s.mul(r, s.number(r, -2), s.mul(r, p, poly{x})))
	}
	return p
}
