package algebra

import (
	"cmp"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/rat"
	"github.com/lilac-logic/lilac/internal/solver"
)

// A presenter writes normal forms as a person would: with differences, fractions, powers and disjunctions.
type presenter struct {
	*scope
	shown map[*term]*term
}

func (s *scope) present(t *term) *term { return presenter{s, map[*term]*term{}}.show(t) }

func (w presenter) show(t *term) *term {
	if w.shown[t] == nil {
		w.Spend(4)
		if t.Type().IsNumber() {
			w.shown[t] = w.showPoly(w.Parse(t), t.Type())
		} else {
			w.shown[t] = w.showAtom(t)
		}
	}
	return w.shown[t]
}

// under shows a term that matters only where c is true.
func (w presenter) under(c, t *term) *term {
	if w.branches >= solver.Deepest || len(t.Args()) == 0 {
		return w.show(t)
	}
	inner := w.given(c)
	inner.branches++
	return inner.present(t)
}

func (w presenter) showAtom(t *term) *term {
	inner, positive := unsigned(t)
	if t.Type() == logic.BoolType && (isComparison(inner) || inner.Op() == logic.OpAll) {
		if c := w.decide(t); c == yes || c == no {
			return c
		}
	}
	switch a := inner.Args(); {
	case isComparison(inner):
		return w.showComparison(inner, positive)
	case !positive && inner.Op() == logic.OpAnd && !isList(t):
		return w.showParts(mapped(a, not), or, yes)
	case t.Op() == logic.OpAnd && !isList(t):
		return w.showParts(a, and, no)
	case !positive:
		return not(w.show(inner))
	}
	switch a := t.Args(); t.Op() {
	case logic.OpIf:
		return w.showIf(a[0], a[1], a[2])
	case logic.OpExp:
		return w.showExp(w.Parse(a[0]))
	case logic.OpTabulate:
		return w.showTabulate(t)
	case logic.OpExpect, logic.OpVariance, logic.OpDraw:
		return w.mapParameters(t, func(p *term) *term {
			if w.rewrite(p) != p {
				return p
			}
			return w.show(p)
		})
	}
	return t.With(mapped(t.Args(), w.show)...)
}

// showParts joins bools, of which one with the decisive value would settle the whole.
func (w presenter) showParts(parts []*term, join func(...*term) *term, decisive *term) *term {
	if parts = mapped(parts, w.show); slices.Contains(parts, decisive) {
		return decisive
	}
	return join(slices.DeleteFunc(parts, func(p *term) bool { return p == not(decisive) })...)
}

func (w presenter) showIf(c, a, b *term) *term {
	if a == one && b == zero {
		return logic.App(logic.OpInd, w.show(c))
	}
	if c.Op() == logic.OpLe && a.Type().IsNumber() && len(w.Parse(a)) == 0 {
		if power := w.under(not(c), b); power.Op() == logic.OpRealPow || power.Op() == logic.OpSqrt {
			if w.rewrite(le(power.Arg(0), zero)) == c {
				return power
			}
		}
	}
	return logic.If(w.show(c), w.under(c, a), w.under(not(c), b))
}

func (w presenter) showTabulate(t *term) *term {
	j := w.fresh()
	j = logic.Var("j", j.Serial(), logic.IntType, false)
	body := w.under(w.rewrite(inRange(t, j)), w.given(w.rewrite(inRange(t, j))).rewrite(t.Open(j)))
	if body.Op() == logic.OpIndex && body.Arg(1) == j && !body.Arg(0).Mentions(j) && t.Arg(0) == one &&
		w.rewrite(length(body.Arg(0))) == t.Arg(1) {
		return body.Arg(0)
	}
	return logic.Tabulate(j, w.show(t.Arg(0)), w.show(t.Arg(1)), body)
}

// showExp writes exp(b log x) as x^b where x is positive.
func (w presenter) showExp(p poly) *term {
	var bases, exponents []poly
	for _, a := range p.Atoms(logic.OpLog) {
		coefs, x := w.ByPowers(p, a), a.Term.Arg(0)
		if len(coefs) != 2 || coefs[1].Has(logic.OpLog) || !w.needs(lt(zero, x)) {
			continue
		}
		p = coefs[0]
		if i := slices.IndexFunc(exponents, coefs[1].Equal); i >= 0 {
			bases[i] = w.product(bases[i], w.Parse(x))
		} else {
			bases, exponents = append(bases, w.Parse(x)), append(exponents, coefs[1])
		}
	}
	var factors []*term
	for i, exponent := range exponents {
		if x := w.showPoly(bases[i], logic.RealType); exponent.Equal(polynomial.Constant(rat.Int(2).Inv())) {
			factors = append(factors, logic.App(logic.OpSqrt, x))
		} else {
			factors = append(factors, logic.App(logic.OpRealPow, x, w.showPoly(exponent, logic.RealType)))
		}
	}
	if len(p) > 0 {
		factors = append(factors, logic.App(logic.OpExp, w.showPoly(p, logic.RealType)))
	}
	return logic.Join(logic.OpMul, factors)
}

// showComparison puts each summand on the side where it is positive.
func (w presenter) showComparison(t *term, positive bool) *term {
	p, op, typ := w.difference(t), t.Op(), t.Arg(0).Type()
	if !positive && op != logic.OpEq {
		p, op, positive = w.Neg(p), logic.OpLt+logic.OpLe-op, true
	}
	if _, c := p.Split(); typ == logic.IntType && op == logic.OpLe && c.Sign() > 0 {
		p, op = w.Sub(p, polynomial.Int(1)), logic.OpLt
	} else if typ == logic.IntType && op == logic.OpLt && c.Sign() < 0 {
		p, op = w.Add(p, polynomial.Int(1)), logic.OpLe
	}
	left, right := w.bySign(p)
	if op == logic.OpEq && len(left) == 1 && left[0].Mono == nil {
		left, right = right, left
	}
	if t = logic.App(op, w.showPoly(left, typ), w.showPoly(right, typ)); !positive {
		return not(t)
	}
	return t
}

// bySign writes p as a difference of polynomials with positive coefficients.
func (w presenter) bySign(p poly) (added, taken poly) {
	added = slices.DeleteFunc(slices.Clone(p), func(x summand) bool { return x.Coef.Sign() < 0 })
	return added, w.Sub(added, p)
}

func (w presenter) showPoly(p poly, typ *logic.Type) *term {
	if c, ok := p.Constant(); ok {
		return c.Literal(typ)
	}
	if typ == logic.IntType && !p.Integral() {
		return logic.App(logic.OpFloor, w.showPoly(p, logic.RealType))
	}
	if p = w.Collect(mapped(p, w.joinPowers)); len(p) > 1 {
		p, _ = w.overCommon(p, w.nonzero(p.Atoms(logic.OpQuo)))
	}
	if len(p) == 0 {
		return w.showPoly(p, typ)
	}
	// What is below the line in every summand is written once.
	var content rat.Rat
	below, _ := w.Part(p[0].Mono, func(a *atom) bool { return a.Term.Op() == logic.OpQuo })
	for _, x := range p {
		content = content.GCD(x.Coef)
		below, _ = w.Part(below, func(a *atom) bool { return x.Mono.Exponent(a) >= below.Exponent(a) })
	}
	if below == nil && content.IsInt() {
		return w.showSum(p, typ)
	}
	p, _ = w.Divide(p, below.Times(content.Den().Inv()))
	divisors := w.showFactors(summand{Coef: content.Den(), Mono: below}, typ, func(t *term) *term { return w.show(t.Arg(1)) })
	return over(w.showSum(p, typ), divisors)
}

// joinPowers writes a^k b^k / c^k as (a b / c)^k.
func (w presenter) joinPowers(x summand) summand {
	var exponents []*term
	bases := map[*term]poly{}
	_, rest := w.Part(x.Mono, func(a *atom) bool {
		t, inverted := a.Term, a.Term.Op() == logic.OpQuo
		if inverted {
			t = t.Arg(1)
		}
		if t.Op() != logic.OpPow {
			return false
		}
		base, k := w.Parse(t.Arg(0)), t.Arg(1)
		if inverted {
			base = w.inverse(base)
		}
		if !slices.Contains(exponents, k) {
			exponents, bases[k] = append(exponents, k), polynomial.Int(1)
		}
		bases[k] = w.product(bases[k], base)
		return true
	})
	for _, k := range exponents {
		rest = w.Merge(rest, w.Single(logic.App(logic.OpPow, w.Render(bases[k], logic.RealType), k))[0].Mono)
	}
	return summand{Coef: x.Coef, Mono: rest}
}

func (w presenter) showSum(p poly, typ *logic.Type) *term {
	show := func(p poly) []*term {
		slices.SortStableFunc(p, func(x, y summand) int {
			return cmp.Or(y.Mono.Degree()-x.Mono.Degree(), oldest(x.Mono)-oldest(y.Mono))
		})
		return mapped(p, func(x summand) *term {
			if (poly{x}).Has(logic.OpQuo) {
				return w.showPoly(poly{x}, typ)
			}
			return w.showFactors(x, typ, w.showAtom)
		})
	}
	added, taken := w.bySign(p)
	plus, minus := show(added), show(taken)
	if len(plus) == 0 {
		plus, minus = []*term{negative(minus[0])}, minus[1:]
	}
	return reduce(logic.OpSub, append([]*term{logic.Join(logic.OpAdd, plus)}, minus...))
}

// oldest gives the least serial number of an atom, by which older variables come first.
func oldest(m *monomial) int {
	if m == nil {
		return 1 << 30
	}
	return min(m.First.Term.Serial(), oldest(m.Rest))
}

func (w presenter) showFactors(x summand, typ *logic.Type, show func(*term) *term) *term {
	var factors []*term
	for a, k := range x.Mono.Powers {
		f := show(a.Term)
		if typ == logic.RealType {
			f = logic.AsReal(f)
		}
		if k > 1 {
			f = raised(f, logic.Int(int64(k)))
		}
		factors = append(factors, f)
	}
	slices.SortStableFunc(factors, func(a, b *term) int { return a.Serial() - b.Serial() })
	if x.Coef != rat.One || factors == nil {
		factors = slices.Insert(factors, 0, x.Coef.Literal(typ))
	}
	return logic.Join(logic.OpMul, factors)
}
