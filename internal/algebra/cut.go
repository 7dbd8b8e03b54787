package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
)

// solveFor writes p as ±(j - k), for an integral k without j.
func (e *engine) solveFor(p poly, j *term) (k poly, sign int, ok bool) {
	return e.solveForAtom(p, e.Atom(j), span{j: j})
}

// solveForAtom writes p as ±(a - k), for an integral k that does not vary.
func (e *engine) solveForAtom(p poly, a *atom, r span) (k poly, sign int, ok bool) {
	coefs := e.ByPowers(p, a)
	if len(coefs) != 2 || !coefs[0].Integral() || slices.ContainsFunc(coefs[0].Atoms(), r.varies) {
		return nil, 0, false
	}
	sign, ok = coefs[1].Small()
	return e.Mul(polynomial.Int(-sign), coefs[0]), sign, ok && (sign == 1 || sign == -1)
}

// findTest gives the first comparison in the body that varies and fits, or nil.
func (s *scope) findTest(r span, fits func(test *term) bool) (test *term) {
	logic.Walk(r.body, func(u *term) bool {
		s.Spend(2)
		if test == nil && u.Serial() >= r.j.Serial() && isComparison(u) && fits(u) {
			test = u
		}
		return test == nil && u.Serial() >= r.j.Serial() && isTransparent(u)
	})
	return test
}

// indexTest finds in the body a comparison of ±(j - k) with 0, for a fixed k, or gives nil.
func (s *scope) indexTest(r span) (test, k *term, sign int) {
	test = s.findTest(r, func(u *term) bool {
		at, way, ok := s.solveFor(s.Difference(u), r.j)
		if ok = ok && u.Op() != logic.OpLt; ok {
			k, sign = s.Term(at), way
		}
		return ok
	})
	return test, k, sign
}

// solveResidue solves a test ±(j - k) % m == y for j, where the range has m numbers and so meets each
// residue once. It gives the new body, or nil.
func (s *scope) solveResidue(r span) *term {
	var solved *term
	test := s.findTest(r, func(u *term) bool {
		p := s.Difference(u)
		varying := slices.DeleteFunc(p.Atoms(), func(a *atom) bool { return !r.varies(a) })
		if u.Op() != logic.OpEq || len(varying) != 1 || varying[0].Term.Op() != logic.OpMod {
			return false
		}
		remainder := varying[0].Term
		y, _, linear := s.solveForAtom(p, varying[0], r)
		k, sign, shifted := s.solveFor(s.Parse(remainder.Arg(0)), r.j)
		m := remainder.Arg(1)
		if !linear || !shifted || m.Mentions(r.j) || !s.needs(eq(m, plus(minus(r.hi, r.lo), one))) {
			return false
		}
		offset := minus(s.Term(s.Add(k, s.Mul(polynomial.Int(sign), y))), r.lo)
		solved = and(le(zero, s.Term(y)), lt(s.Term(y), m), eq(r.j, plus(r.lo, binary(logic.OpMod, offset, m))))
		return true
	})
	if test == nil {
		return nil
	}
	return s.replace(r.body, test, solved)
}

// cut removes a test of the index from the body of a sum, product or parity, or gives nil if it has none.
func (s *scope) cut(op logic.Op, r span) *term {
	test, k, sign := s.indexTest(r)
	if test == nil {
		if body := s.solveResidue(r); body != nil {
			return r.of(body).fold(op)
		}
		return nil
	}
	join := func(parts ...*term) *term { return reduce(steps[op], parts) }
	upTo := func(k, body *term) *term { return span{r.j, r.lo, binary(logic.OpMin, r.hi, k), body}.fold(op) }
	after := func(k, body *term) *term {
		return span{r.j, binary(logic.OpMax, r.lo, plus(k, one)), r.hi, body}.fold(op)
	}
	then, otherwise := s.replace(r.body, test, yes), s.replace(r.body, test, no)
	switch {
	case test.Op() == logic.OpLe && sign > 0:
		return join(upTo(k, then), after(k, otherwise))
	case test.Op() == logic.OpLe:
		return join(upTo(minus(k, one), otherwise), after(minus(k, one), then))
	}
	met, usual := within(r.lo, k, r.hi), r.of(otherwise).fold(op)
	odd, displaced := element(r.of(then).list(), k), element(r.of(otherwise).list(), k)
	switch {
	case op == logic.OpSum:
		return join(usual, ite(met, minus(odd, displaced), zero))
	case op == logic.OpParity:
		return join(usual, ite(met, join(odd, displaced), no))
	case s.needs(implies(met, not(eq(displaced, zero)))):
		return join(usual, ite(met, over(odd, displaced), one))
	}
	return join(upTo(minus(k, one), otherwise), ite(met, odd, one), after(k, otherwise))
}
