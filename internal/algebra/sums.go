package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/seq"
)

// sum is linear: it leaves sums of monomials in which every atom varies.
func (s *scope) sum(r span) poly {
	return s.Add(seq.Map(s.withIndicators(s.Parse(r.body), r), func(x summand) poly {
		varying, fixed := s.Part(x.Mono, r.varies)
		outside, inside := fixed.Times(x.Coef), varying.Poly()
		if exps, rest := s.Part(varying, isExp); exps.Degree() == 1 {
			exponent := s.Parse(exps.First.Term.Arg(0))
			still := poly(slices.DeleteFunc(slices.Clone(exponent), func(y summand) bool {
				return slices.ContainsFunc(poly{y}.Atoms(), r.varies)
			}))
			outside, inside = s.product(outside, s.exp(still)), s.Mul(rest.Poly(), s.exp(s.Sub(exponent, still)))
		}
		return s.product(outside, s.sumOfMonomial(inside, r))
	})...)
}

// withIndicators writes if c then a else b as b + ind(c) (a - b) where it varies, and ind(c)^k as ind(c).
func (s *scope) withIndicators(p poly, r span) poly {
	for _, a := range p.Atoms(logic.OpIf) {
		if !r.varies(a) {
			continue
		}
		coefs := s.ByPowers(p, a)
		then := s.withIndicators(s.product(s.At(coefs, s.Parse(a.Term.Arg(1)))), r)
		otherwise := s.withIndicators(s.product(s.At(coefs, s.Parse(a.Term.Arg(2)))), r)
		return s.Add(otherwise, s.Mul(s.Single(ite(a.Term.Arg(0), one, zero)), s.Sub(then, otherwise)))
	}
	return p
}

func (s *scope) sumOfMonomial(p poly, r span) poly {
	const highest = 8
	if k := p[0].Mono.Degree(); k <= highest && p.Equal(s.Pow(s.Single(r.j), k)) {
		before := s.poly(minus(r.lo, one))
		return s.Sub(s.PowerSum(s.Add(before, s.poly(r.size())), k), s.PowerSum(before, k))
	}
	if t := p.Lone(); t != nil && t.Op() == logic.OpPow && t.Arg(1) == r.j && !t.Arg(0).Mentions(r.j) {
		if x := t.Arg(0); s.needs(and(not(eq(x, one)), or(le(zero, r.lo), not(eq(x, zero))))) {
			return s.poly(over(minus(t.With(x, plus(r.lo, r.size())), t.With(x, r.lo)), minus(x, one)))
		}
	}
	return s.foldAtom(logic.OpSum, r.of(s.Term(p)))
}

// prod is multiplicative: it leaves products of single factors that vary.
func (s *scope) prod(r span) poly {
	body := s.Parse(r.body)
	if !r.body.Mentions(r.j) {
		return s.poly(raised(r.body, r.size()))
	}
	c, factors := s.given(s.rewrite(r.inside())).signedFactors(body)
	result := s.poly(raised(s.Term(polynomial.Constant(c)), r.size()))
	for _, f := range factors {
		result = s.product(result, s.power(s.prodOfFactor(f.base, r), polynomial.Int(f.exponent)))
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
	varying := slices.DeleteFunc(p.Atoms(), func(a *atom) bool { return !r.varies(a) })
	if len(varying) == 0 {
		return s.poly(raised(s.Term(p), r.size()))
	}
	t := varying[0].Term
	switch a := t.Args(); {
	case len(varying) > 1:
	case t.Op() == logic.OpIf && !a[1].Mentions(r.j) && !a[2].Mentions(r.j):
		count := r.of(a[0]).fold(logic.OpCount)
		value := func(x *term) *term { return s.Term(s.At(s.ByPowers(p, varying[0]), s.Parse(x))) }
		// Two powers that vary against each other would hide how the product grows with its range.
		if yes, no := value(a[1]), value(a[2]); slices.ContainsFunc([]*term{yes, no}, func(x *term) bool { return x == zero }) {
			return s.poly(times(raised(yes, count), raised(no, minus(r.size(), count))))
		}
	case t.Op() == logic.OpPow && p.Lone() == t && !a[0].Mentions(r.j) &&
		s.given(s.rewrite(r.inside())).needs(or(not(eq(a[0], zero)), le(zero, a[1]))):
		return s.poly(t.With(a[0], r.of(a[1]).fold(logic.OpSum)))
	}
	return s.foldAtom(logic.OpProd, r.of(s.Term(p)))
}

// foldAtom makes an atom of a sum or a product. Where the body has only j + c, it moves the range by c.
func (s *scope) foldAtom(op logic.Op, r span) poly {
	offset := func(body *term) *term {
		return s.find(body, r.j, func(u *term) bool {
			rest, _ := s.Rendered(u).Split()
			return u.Op() == logic.OpAdd && rest.Lone() == r.j
		})
	}
	if u := offset(r.body); u != nil {
		_, c := s.Parse(u).Split()
		if by := c.Floor().Literal(logic.IntType); c.IsInt() {
			if body := s.rewrite(r.list().Open(minus(r.j, by))); offset(body) == nil {
				return s.poly(span{r.j, plus(r.lo, by), plus(r.hi, by), body}.fold(op))
			}
		}
	}
	return s.Single(r.fold(op))
}

// joinSums writes the sums in p that have one body by the same few prefixes, if that leaves fewer.
func (s *scope) joinSums(p poly) poly {
	sums := p.Atoms(logic.OpSum)
	if !s.searches || len(sums) < 2 || len(sums) > 16 {
		return p
	}
	for _, first := range sums {
		list := first.Term.Arg(0)
		group := slices.DeleteFunc(p.Atoms(logic.OpSum), func(a *atom) bool { return a.Term.Arg(0).Arg(2) != list.Arg(2) })
		if len(group) < 2 || list.Arg(0).Op() != logic.OpLiteral {
			continue
		}
		q := p
		for _, a := range group {
			lo, hi := a.Term.Arg(0).Arg(0), a.Term.Arg(0).Arg(1)
			if lo == list.Arg(0) || s.needs(within(list.Arg(0), lo, plus(hi, one))) {
				q = s.At(s.ByPowers(q, a), s.Sub(s.prefix(list, hi), s.prefix(list, minus(lo, one))))
			}
		}
		if len(q.Atoms(logic.OpSum)) < len(p.Atoms(logic.OpSum)) {
			p = s.product(q)
		}
	}
	return p
}

// prefix sums the body of an OpTabulate from its start to hi, by a range whose end has no small constant.
func (s *scope) prefix(list, hi *term) poly {
	upTo := func(end *term) *term { return logic.App(logic.OpSum, list.With(list.Arg(0), end, list.Arg(2))) }
	rest, c := s.poly(hi).Split()
	offset, ok := c.Small()
	near, far := s.Render(rest, logic.IntType), hi
	if offset < 0 {
		near, far = far, near
	}
	if !ok || len(rest) == 0 || offset == 0 || max(offset, -offset) > 2 || !s.needs(le(minus(list.Arg(0), one), near)) {
		return s.poly(upTo(hi))
	}
	between := s.poly(logic.App(logic.OpSum, list.With(plus(near, one), far, list.Arg(2))))
	if offset < 0 {
		return s.Sub(s.poly(upTo(far)), between)
	}
	return s.Add(s.poly(upTo(near)), between)
}
