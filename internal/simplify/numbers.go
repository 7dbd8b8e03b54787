package simplify

import (
	"cmp"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/rat"
	"github.com/lilac-logic/lilac/internal/seq"
)

// showComparison puts each summand on the side where it is positive.
func (w presenter) showComparison(t *logic.Term, positive bool) *logic.Term {
	p, op, typ := w.Difference(t), t.Op(), t.Arg(0).Type()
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
		return logic.Opposite(t)
	}
	return t
}

// bySign writes p as a difference of polynomials with positive coefficients.
func (w presenter) bySign(p polynomial.Poly) (added, taken polynomial.Poly) {
	added = slices.DeleteFunc(slices.Clone(p), func(x polynomial.Summand) bool { return x.Coef.Sign() < 0 })
	return added, w.Sub(added, p)
}

func (w presenter) showPoly(p polynomial.Poly, typ *logic.Type) *logic.Term {
	if c, ok := p.Constant(); ok {
		return c.Literal(typ)
	}
	if typ == logic.IntType && !p.Integral() {
		return logic.App(logic.OpFloor, w.showPoly(p, logic.RealType))
	}
	if p = w.Collect(seq.Map(p, w.joinPowers)); len(p) > 1 {
		p = w.OverCommon(p)
	}
	if len(p) == 0 {
		return w.showPoly(p, typ)
	}
	// What is below the line in every summand is written once.
	var content rat.Rat
	below, _ := w.Part(p[0].Mono, func(a *polynomial.Atom) bool { return a.Term.Op() == logic.OpQuo })
	for _, x := range p {
		content = content.GCD(x.Coef)
		below, _ = w.Part(below, func(a *polynomial.Atom) bool { return x.Mono.Exponent(a) >= below.Exponent(a) })
	}
	if below == nil && content.IsInt() {
		return w.showSum(p, typ)
	}
	p, _ = w.Divide(p, below.Times(content.Den().Inv()))
	divisors := w.showFactors(polynomial.Summand{Coef: content.Den(), Mono: below}, typ, func(t *logic.Term) *logic.Term { return w.show(t.Arg(1)) })
	return logic.App(logic.OpQuo, logic.AsReal(w.showSum(p, typ)), logic.AsReal(divisors))
}

// joinPowers writes a^k b^k / c^k as (a b / c)^k.
func (w presenter) joinPowers(x polynomial.Summand) polynomial.Summand {
	var exponents []*logic.Term
	bases := map[*logic.Term]polynomial.Poly{}
	_, rest := w.Part(x.Mono, func(a *polynomial.Atom) bool {
		t, inverted := a.Term, a.Term.Op() == logic.OpQuo
		if inverted {
			t = t.Arg(1)
		}
		if t.Op() != logic.OpPow {
			return false
		}
		base, k := w.Parse(t.Arg(0)), t.Arg(1)
		if inverted {
			base = w.Inverse(base)
		}
		if !slices.Contains(exponents, k) {
			exponents, bases[k] = append(exponents, k), polynomial.Int(1)
		}
		bases[k] = w.Product(bases[k], base)
		return true
	})
	for _, k := range exponents {
		rest = w.Merge(rest, w.Single(logic.App(logic.OpPow, w.Render(bases[k], logic.RealType), k))[0].Mono)
	}
	return polynomial.Summand{Coef: x.Coef, Mono: rest}
}

func (w presenter) showSum(p polynomial.Poly, typ *logic.Type) *logic.Term {
	show := func(p polynomial.Poly) []*logic.Term {
		slices.SortStableFunc(p, func(x, y polynomial.Summand) int {
			return cmp.Or(y.Mono.Degree()-x.Mono.Degree(), oldest(x.Mono)-oldest(y.Mono))
		})
		return seq.Map(p, func(x polynomial.Summand) *logic.Term {
			if (polynomial.Poly{x}).Has(logic.OpQuo) {
				return w.showPoly(polynomial.Poly{x}, typ)
			}
			return w.showFactors(x, typ, w.showAtom)
		})
	}
	added, taken := w.bySign(p)
	plus, minus := show(added), show(taken)
	if len(plus) == 0 {
		plus, minus = []*logic.Term{logic.App(logic.OpNeg, minus[0])}, minus[1:]
	}
	sum := logic.Join(logic.OpAdd, plus)
	for _, t := range minus {
		sum = logic.App(logic.OpSub, sum, t)
	}
	return sum
}

// oldest gives the least serial number of an atom, by which older variables come first.
func oldest(m *polynomial.Monomial) int {
	if m == nil {
		return 1 << 30
	}
	return min(m.First.Term.Serial(), oldest(m.Rest))
}

func (w presenter) showFactors(x polynomial.Summand, typ *logic.Type, show func(*logic.Term) *logic.Term) *logic.Term {
	var factors []*logic.Term
	for a, k := range x.Mono.Powers {
		f := show(a.Term)
		if typ == logic.RealType {
			f = logic.AsReal(f)
		}
		if k > 1 && typ == logic.IntType {
			f = logic.App(logic.OpIntPow, f, logic.Int(int64(k)))
		} else if k > 1 {
			f = logic.App(logic.OpPow, f, logic.Int(int64(k)))
		}
		factors = append(factors, f)
	}
	slices.SortStableFunc(factors, func(a, b *logic.Term) int { return a.Serial() - b.Serial() })
	if x.Coef != rat.One || factors == nil {
		factors = slices.Insert(factors, 0, x.Coef.Literal(typ))
	}
	return logic.Join(logic.OpMul, factors)
}

// showExp writes exp(b log x) as x^b where x is positive.
func (w presenter) showExp(p polynomial.Poly) *logic.Term {
	var bases, exponents []polynomial.Poly
	for _, a := range p.Atoms(logic.OpLog) {
		coefs, x := w.ByPowers(p, a), a.Term.Arg(0)
		if len(coefs) != 2 || coefs[1].Has(logic.OpLog) || !w.Shows(logic.App(logic.OpLt, realZero, x)) {
			continue
		}
		p = coefs[0]
		if i := slices.IndexFunc(exponents, coefs[1].Equal); i >= 0 {
			bases[i] = w.Product(bases[i], w.Parse(x))
		} else {
			bases, exponents = append(bases, w.Parse(x)), append(exponents, coefs[1])
		}
	}
	var factors []*logic.Term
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
