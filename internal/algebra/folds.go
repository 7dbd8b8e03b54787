package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/algebra/rat"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A fold that is an atom is always of an OpTabulate. It is never a count or an any.

// steps gives the operation that each fold repeats.
var steps = map[logic.Op]logic.Op{
	logic.OpSum: logic.OpAdd, logic.OpProd: logic.OpMul, logic.OpParity: logic.OpXor, logic.OpAll: logic.OpAnd,
	logic.OpMinOf: logic.OpMin, logic.OpMaxOf: logic.OpMax,
}

// ofNothing gives the fold of the empty list.
func ofNothing(op logic.Op) *term {
	switch op {
	case logic.OpProd:
		return one
	case logic.OpAll, logic.OpParity:
		return truth(op == logic.OpAll)
	}
	return zero
}

func (s *scope) fold(op logic.Op, list *term) *term {
	if list.Op() != logic.OpTabulate {
		if list = s.rewrite(list); list.Op() == logic.OpIf {
			return s.rewrite(ite(list.Arg(0), logic.App(op, list.Arg(1)), logic.App(op, list.Arg(2))))
		}
	}
	if list.Op() == logic.OpArray {
		return s.rewrite(writtenOut(op, list.Args()))
	}
	if list.Op() != logic.OpTabulate {
		j := s.fresh()
		list = logic.Tabulate(j, one, length(list), read(list, j))
	}
	r, items, written := s.open(list)
	if written {
		return s.rewrite(writtenOut(op, items))
	}
	switch op {
	case logic.OpAny:
		return not(s.all(r.of(not(r.body))))
	case logic.OpAll:
		return s.all(r)
	case logic.OpCount:
		return s.rewrite(r.of(logic.App(logic.OpInd, r.body)).fold(logic.OpSum))
	case logic.OpSum, logic.OpProd, logic.OpParity:
		return s.rewriteSpan(op, r)
	}
	if !r.body.Mentions(r.j) {
		if op == logic.OpArgmin || op == logic.OpArgmax {
			r.body = one
		}
		return s.rewrite(ite(le(r.lo, r.hi), r.body, zero))
	}
	if test, k, _ := s.indexTest(r); test != nil && test.Op() == logic.OpEq && k == r.hi {
		return s.rewrite(peeled(op, r.list(), r.of(s.replace(r.body, test, no)).list().Arg(2)))
	}
	return r.of(s.term(s.parse(r.body))).fold(op)
}

func writtenOut(op logic.Op, items []*term) *term {
	switch {
	case op == logic.OpAny:
		return or(items...)
	case len(items) == 0:
		return ofNothing(op)
	case op == logic.OpCount:
		return logic.App(logic.OpAdd, mapped(items, func(b *term) *term { return logic.App(logic.OpInd, b) })...)
	case op == logic.OpMinOf || op == logic.OpMaxOf:
		return reduce(steps[op], items)
	case op != logic.OpArgmin && op != logic.OpArgmax:
		return logic.App(steps[op], items...)
	}
	best, at := items[0], one
	for i, x := range items[1:] {
		better := lt(x, best)
		if op == logic.OpArgmax {
			better = lt(best, x)
		}
		best, at = ite(better, x, best), ite(better, logic.Int(int64(i+2)), at)
	}
	return at
}

// peeled takes the last element out of the fold of an OpTabulate. Before that, the body is earlier.
func peeled(op logic.Op, list, earlier *term) *term {
	lo, hi := list.Arg(0), list.Arg(1)
	rest, last := list.With(lo, minus(hi, one), earlier), element(list, hi)
	var longer *term
	switch op {
	case logic.OpArgmin:
		longer = ite(lt(last, logic.App(logic.OpMinOf, rest)), size(lo, hi), logic.App(op, rest))
	case logic.OpArgmax:
		longer = ite(lt(logic.App(logic.OpMaxOf, rest), last), size(lo, hi), logic.App(op, rest))
	case logic.OpMinOf, logic.OpMaxOf:
		longer = binary(steps[op], logic.App(op, rest), last)
	default:
		return ite(le(lo, hi), binary(steps[op], logic.App(op, rest), last), ofNothing(op))
	}
	return ite(le(lo, hi), ite(lt(lo, hi), longer, writtenOut(op, []*term{last})), zero)
}

func (s *scope) all(r span) *term {
	if !r.body.Mentions(r.j) {
		return s.rewrite(implies(le(r.lo, r.hi), r.body))
	}
	return s.known(r.fold(logic.OpAll))
}

// rewriteSpan rewrites a sum, product or parity.
func (s *scope) rewriteSpan(op logic.Op, r span) *term {
	if op == logic.OpProd && s.find(r.body, r.j, func(u *term) bool { return u.Op() == logic.OpExp }) != nil &&
		s.given(s.rewrite(r.inside())).needs(lt(zero, r.body)) {
		return s.rewrite(logic.App(logic.OpExp, r.of(s.logByCases(r.body)).fold(logic.OpSum)))
	}
	if pieces := s.cut(op, r); pieces != nil {
		return s.rewrite(pieces)
	}
	switch op {
	case logic.OpSum:
		return s.term(s.sum(r))
	case logic.OpProd:
		return s.term(s.prod(r))
	}
	return s.xor(mapped(s.bits(r.body), func(x summand) *term {
		varying, fixed := s.part(x.mono, r.varies)
		parity := s.known(r.of(conjunction(varying)).fold(logic.OpParity))
		if varying == nil {
			parity = s.rewrite(eq(binary(logic.OpMod, r.size(), logic.Int(2)), one))
		}
		return s.conjoin(parity, conjunction(fixed))
	})...)
}

// logByCases takes the logarithm inside conditionals.
func (s *scope) logByCases(x *term) *term {
	s.spend(4)
	if t := s.parse(x).lone(); t != nil && t.Op() == logic.OpIf {
		return ite(t.Arg(0), s.logByCases(t.Arg(1)), s.logByCases(t.Arg(2)))
	}
	return logOf(x)
}

func (r span) varies(a *atom) bool { return a.term.Mentions(r.j) }

// solveFor writes p as ±(j - k), for an integral k without j.
func (e *engine) solveFor(p poly, j *term) (k poly, sign int, ok bool) {
	coefs := e.byPowers(p, e.atom(j))
	if len(coefs) != 2 || !coefs[0].integral() || slices.ContainsFunc(coefs[0].atoms(), span{j: j}.varies) {
		return nil, 0, false
	}
	sign, ok = coefs[1].small()
	return e.mul(integer(-sign), coefs[0]), sign, ok && (sign == 1 || sign == -1)
}

// indexTest finds in the body a comparison of ±(j - k) with 0, for a fixed k, or gives nil.
func (s *scope) indexTest(r span) (test, k *term, sign int) {
	logic.Walk(r.body, func(u *term) bool {
		s.spend(2)
		if test == nil && isComparison(u) && u.Op() != logic.OpLt && !u.Loose() {
			if at, way, ok := s.solveFor(s.difference(u), r.j); ok {
				test, k, sign = u, s.term(at), way
			}
		}
		return test == nil && u.Serial() >= r.j.Serial() && isTransparent(u)
	})
	return test, k, sign
}

// cut removes a test of the index from the body of a sum, product or parity, or gives nil if it has none.
func (s *scope) cut(op logic.Op, r span) *term {
	test, k, sign := s.indexTest(r)
	if test == nil {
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

// isTransparent reports whether t is a function of the values of its arguments at the same point.
func isTransparent(t *term) bool { return t.Op().Applicable() }

// replace puts by in place of old, outside quantities, draws and binders.
func (e *engine) replace(t, old, by *term) *term {
	done := map[*term]*term{old: by}
	var visit func(u *term) *term
	visit = func(u *term) *term {
		if done[u] == nil {
			if e.spend(4); u.Serial() < old.Serial() || !isTransparent(u) {
				return u
			}
			done[u] = u.With(mapped(u.Args(), visit)...)
		}
		return done[u]
	}
	return visit(t)
}

// sum is linear: it leaves sums of monomials in which every atom varies.
func (s *scope) sum(r span) poly {
	return s.add(mapped(s.withIndicators(s.parse(r.body), r), func(x summand) poly {
		varying, fixed := s.part(x.mono, r.varies)
		outside, inside := poly{{x.coef, fixed}}, varying.poly()
		if exps, rest := s.part(varying, isExp); exps.degree() == 1 {
			exponent := s.parse(exps.first.term.Arg(0))
			still := poly(slices.DeleteFunc(slices.Clone(exponent), func(y summand) bool {
				return slices.ContainsFunc(poly{y}.atoms(), r.varies)
			}))
			outside, inside = s.product(outside, s.exp(still)), s.mul(rest.poly(), s.exp(s.sub(exponent, still)))
		}
		return s.product(outside, s.sumOfMonomial(inside, r))
	})...)
}

// withIndicators writes if c then a else b as b + ind(c) (a - b) where it varies, and ind(c)^k as ind(c).
func (s *scope) withIndicators(p poly, r span) poly {
	for _, a := range p.atoms(logic.OpIf) {
		if !r.varies(a) {
			continue
		}
		coefs := s.byPowers(p, a)
		then := s.withIndicators(s.product(s.at(coefs, s.parse(a.term.Arg(1)))), r)
		otherwise := s.withIndicators(s.product(s.at(coefs, s.parse(a.term.Arg(2)))), r)
		return s.add(otherwise, s.mul(s.single(ite(a.term.Arg(0), one, zero)), s.sub(then, otherwise)))
	}
	return p
}

func (s *scope) sumOfMonomial(p poly, r span) poly {
	const highest = 8
	if k := p[0].mono.degree(); k <= highest && p.equal(s.raise(s.single(r.j), k)) {
		before := s.poly(minus(r.lo, one))
		return s.sub(s.powerSum(s.add(before, s.poly(r.size())), k), s.powerSum(before, k))
	}
	if t := p.lone(); t != nil && t.Op() == logic.OpPow && t.Arg(1) == r.j && !t.Arg(0).Mentions(r.j) {
		if x := t.Arg(0); s.needs(and(not(eq(x, one)), or(le(zero, r.lo), not(eq(x, zero))))) {
			return s.poly(over(minus(t.With(x, plus(r.lo, r.size())), t.With(x, r.lo)), minus(x, one)))
		}
	}
	return s.single(r.of(s.term(p)).fold(logic.OpSum))
}

// powerSum gives the polynomial in n that is 1^k + ... + n^k. It follows from summing
// (j + 1)^(k+1) - j^(k+1), which is the sum over i <= k of C(k+1, i) j^i.
func (e *engine) powerSum(n poly, k int) poly {
	var sums []poly
	for d := range k + 1 {
		p, binomial := e.sub(e.raise(e.add(n, integer(1)), d+1), integer(1)), 1
		for i, lower := range sums {
			p, binomial = e.sub(p, e.mul(integer(binomial), lower)), binomial*(d+1-i)/(i+1)
		}
		sums = append(sums, e.scale(p, rat.Int(int64(d+1)).Inv()))
	}
	return sums[k]
}

// prod is multiplicative: it leaves products of single factors that vary.
func (s *scope) prod(r span) poly {
	body := s.parse(r.body)
	if !r.body.Mentions(r.j) {
		return s.poly(raised(r.body, r.size()))
	}
	c, factors := s.given(s.rewrite(r.inside())).signedFactors(body)
	result := s.poly(raised(s.term(constant(c)), r.size()))
	for _, f := range factors {
		result = s.product(result, s.power(s.prodOfFactor(f.base, r), integer(f.exponent)))
	}
	return result
}

// raised is x^k, of the type of x, for k at least 0.
func raised(x, k *term) *term {
	if x == one {
		return one
	}
	if x.Type() == logic.IntType {
		return logic.App(logic.OpIntPow, x, k)
	}
	return logic.App(logic.OpPow, x, k)
}

func (s *scope) prodOfFactor(p poly, r span) poly {
	varying := slices.DeleteFunc(p.atoms(), func(a *atom) bool { return !r.varies(a) })
	if len(varying) == 0 {
		return s.poly(raised(s.term(p), r.size()))
	}
	t := varying[0].term
	switch a := t.Args(); {
	case len(varying) > 1:
	case t.Op() == logic.OpIf && !a[1].Mentions(r.j) && !a[2].Mentions(r.j):
		count := r.of(a[0]).fold(logic.OpCount)
		value := func(x *term) *term { return s.term(s.at(s.byPowers(p, varying[0]), s.parse(x))) }
		return s.poly(times(raised(value(a[1]), count), raised(value(a[2]), minus(r.size(), count))))
	case t.Op() == logic.OpPow && p.lone() == t && !a[0].Mentions(r.j) &&
		s.given(s.rewrite(r.inside())).needs(or(not(eq(a[0], zero)), le(zero, a[1]))):
		return s.poly(t.With(a[0], r.of(a[1]).fold(logic.OpSum)))
	}
	return s.single(r.of(s.term(p)).fold(logic.OpProd))
}

// joinSums writes the sums in p that have one body by the same few prefixes, if that leaves fewer.
func (s *scope) joinSums(p poly) poly {
	sums := p.atoms(logic.OpSum)
	if !s.searches || len(sums) < 2 || len(sums) > 16 {
		return p
	}
	for _, first := range sums {
		list := first.term.Arg(0)
		group := slices.DeleteFunc(p.atoms(logic.OpSum), func(a *atom) bool { return a.term.Arg(0).Arg(2) != list.Arg(2) })
		if len(group) < 2 || list.Arg(0).Op() != logic.OpLiteral {
			continue
		}
		q := p
		for _, a := range group {
			lo, hi := a.term.Arg(0).Arg(0), a.term.Arg(0).Arg(1)
			if lo == list.Arg(0) || s.needs(within(list.Arg(0), lo, plus(hi, one))) {
				q = s.at(s.byPowers(q, a), s.sub(s.prefix(list, hi), s.prefix(list, minus(lo, one))))
			}
		}
		if len(q.atoms(logic.OpSum)) < len(p.atoms(logic.OpSum)) {
			p = s.product(q)
		}
	}
	return p
}

// prefix sums the body of an OpTabulate from its start to hi, by a range whose end has no small constant.
func (s *scope) prefix(list, hi *term) poly {
	upTo := func(end *term) *term { return logic.App(logic.OpSum, list.With(list.Arg(0), end, list.Arg(2))) }
	rest, c := s.poly(hi).split()
	offset, ok := c.Small()
	near, far := s.render(rest, logic.IntType), hi
	if offset < 0 {
		near, far = far, near
	}
	if !ok || len(rest) == 0 || offset == 0 || max(offset, -offset) > 2 || !s.needs(le(minus(list.Arg(0), one), near)) {
		return s.poly(upTo(hi))
	}
	between := s.poly(logic.App(logic.OpSum, list.With(plus(near, one), far, list.Arg(2))))
	if offset < 0 {
		return s.sub(s.poly(upTo(far)), between)
	}
	return s.add(s.poly(upTo(near)), between)
}
