package integrate

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

var realZero, realOne = logic.Real(0, 1), logic.Real(1, 1)

func sumOf(parts ...*term) *term     { return logic.JoinOr(logic.OpAdd, parts, realZero) }
func productOf(parts ...*term) *term { return logic.JoinOr(logic.OpMul, parts, realOne) }
func minus(a, b *term) *term         { return logic.App(logic.OpSub, a, b) }

// bySign gives the positive summands of p, and the negative ones negated.
func bySign(p poly) (plus, minus poly) {
	for _, s := range p {
		if s.coef.Sign() > 0 {
			plus = append(plus, s)
		} else {
			minus = append(minus, summand{s.coef.Neg(), s.mono})
		}
	}
	return plus, minus
}

// isPositive is the bool 0 < p.
func (r *ring) isPositive(p poly) *term {
	plus, minus := bySign(p)
	return logic.Lt(r.render(minus), r.render(plus))
}

// render gives a real term that is equal to p on the cell.
func (r *ring) render(p poly) *term {
	if k, ok := p.constant(); ok {
		return k.Literal(logic.RealType)
	}
	r.enter()
	defer r.leave()
	p = slices.Clone(p)
	slices.SortStableFunc(p, func(a, b summand) int { return b.mono.degree().Cmp(a.mono.degree()) })
	first := max(0, slices.IndexFunc(p, func(s summand) bool { return s.coef.Sign() > 0 }))
	result := r.renderSummand(summand{p[first].coef.Abs(), p[first].mono})
	if p[first].coef.Sign() < 0 {
		result = logic.App(logic.OpNeg, result)
	}
	for _, s := range slices.Delete(p, first, first+1) {
		if size := r.renderSummand(summand{s.coef.Abs(), s.mono}); s.coef.Sign() > 0 {
			result = sumOf(result, size)
		} else {
			result = minus(result, size)
		}
	}
	return result
}

// degree sums the constant parts of the exponents. It only orders what is shown.
func (m *monomial) degree() (sum rat.Rat) {
	for _, f := range m.powers {
		k, _ := f.exponent.parts()
		sum = sum.Add(k)
	}
	return sum
}

func (r *ring) renderSummand(s summand) *term {
	r.Spend(100 + 150*len(s.mono.powers))
	if s.mono == unit {
		return s.coef.Literal(logic.RealType)
	}
	var above, below []*term
	if n := s.coef.Mul(s.coef.Den()); n.Cmp(rat.One) != 0 {
		above = append(above, n.Literal(logic.RealType))
	}
	if !s.coef.IsInt() {
		below = append(below, s.coef.Den().Literal(logic.RealType))
	}
	for _, f := range s.mono.powers {
		if k, ok := f.exponent.constant(); ok && k.Sign() < 0 && f.base.kind != eulerAtom {
			below = append(below, r.renderPower(f.base, constant(k.Neg())))
		} else {
			above = append(above, r.renderPower(f.base, f.exponent))
		}
	}
	if below == nil {
		return productOf(above...)
	}
	return logic.App(logic.OpQuo, productOf(above...), productOf(below...))
}

func (r *ring) renderPower(base *atom, e poly) *term {
	switch {
	case base.kind == eulerAtom:
		return logic.App(logic.OpExp, r.render(e))
	case e.equal(one):
		return r.renderAtom(base)
	case e.equal(half):
		return logic.App(logic.OpSqrt, r.renderAtom(base))
	}
	if k, ok := r.renderInt(e); ok {
		return logic.App(logic.OpPow, r.renderAtom(base), k)
	}
	return logic.App(logic.OpRealPow, r.renderAtom(base), r.render(e))
}

func (r *ring) renderAtom(a *atom) *term {
	switch a.kind {
	case variableAtom, opaqueAtom:
		return logic.AsReal(a.term)
	case logAtom:
		return logic.App(logic.OpLog, r.renderAtom(a.of))
	}
	return r.render(a.value)
}

// renderInt gives an int term, if p is an integer combination of int parameters.
func (r *ring) renderInt(p poly) (*term, bool) {
	var parts []*term
	for _, s := range slices.Backward(p) {
		a := s.mono.lone(opaqueAtom)
		if !s.coef.IsInt() || s.mono != unit && (a == nil || a.term.Type() != logic.IntType) {
			return nil, false
		}
		switch k := s.coef.Literal(logic.IntType); {
		case a == nil:
			parts = append(parts, k)
		case s.coef.Cmp(rat.One) == 0:
			parts = append(parts, a.term)
		default:
			parts = append(parts, logic.App(logic.OpMul, k, a.term))
		}
	}
	return logic.JoinOr(logic.OpAdd, parts, logic.Int(0)), true
}

// isPolynomial reports whether a rendered term is a polynomial with rational coefficients.
func isPolynomial(t *term) bool {
	switch t.Op() {
	case logic.OpLiteral, logic.OpVar:
		return true
	case logic.OpQuo:
		return t.Arg(1).Op() == logic.OpLiteral && isPolynomial(t.Arg(0))
	case logic.OpPow:
		n, ok := t.Arg(1).Int64()
		return ok && 0 <= n && n <= maxExpanded && isPolynomial(t.Arg(0))
	case logic.OpAdd, logic.OpSub, logic.OpNeg, logic.OpMul:
		return !slices.ContainsFunc(t.Args(), func(a *term) bool { return !isPolynomial(a) })
	}
	return false
}
