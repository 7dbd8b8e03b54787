package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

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
	return s.foldAtom(logic.OpSum, r.of(s.term(p)))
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
		// Two powers that vary against each other would hide how the product grows with its range.
		if yes, no := value(a[1]), value(a[2]); slices.ContainsFunc([]*term{yes, no}, func(x *term) bool { return x == zero }) {
			return s.poly(times(raised(yes, count), raised(no, minus(r.size(), count))))
		}
	case t.Op() == logic.OpPow && p.lone() == t && !a[0].Mentions(r.j) &&
		s.given(s.rewrite(r.inside())).needs(or(not(eq(a[0], zero)), le(zero, a[1]))):
		return s.poly(t.With(a[0], r.of(a[1]).fold(logic.OpSum)))
	}
	return s.foldAtom(logic.OpProd, r.of(s.term(p)))
}

// foldAtom makes an atom of a sum or a product. Where the body has only j + c, it moves the range by c.
func (s *scope) foldAtom(op logic.Op, r span) poly {
	offset := func(body *term) *term {
		return s.find(body, r.j, func(u *term) bool {
			rest, _ := s.polys[u].split()
			return u.Op() == logic.OpAdd && rest.lone() == r.j
		})
	}
	if u := offset(r.body); u != nil {
		_, c := s.parse(u).split()
		if by := literal(c.Floor(), logic.IntType); c.IsInt() {
			if body := s.rewrite(r.list().Open(minus(r.j, by))); offset(body) == nil {
				return s.poly(span{r.j, plus(r.lo, by), plus(r.hi, by), body}.fold(op))
			}
		}
	}
	return s.single(r.fold(op))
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
