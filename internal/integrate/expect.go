package integrate

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

// Expect gives the mean of a real term, as a closed term. It succeeds only if the term is integrable.
func (s *Space) Expect(f *logic.Term) (_ *logic.Term, err error) {
	defer budget.Catch(&err)
	return s.expect(s.prepare(f)), nil
}

// Variance gives the variance of a real term. It succeeds only if the term's square is integrable.
func (s *Space) Variance(x *logic.Term) (_ *logic.Term, err error) {
	defer budget.Catch(&err)
	var parts []*term
	for _, group := range s.independent(s.summands(s.prepare(x), realOne, nil)) {
		x := sumOf(group...)
		mean := s.expect(x)
		parts = append(parts, minus(s.expect(productOf(x, x)), productOf(mean, mean)))
	}
	return s.normal(sumOf(parts...)), nil
}

func (s *Space) expect(f *term) *term {
	if s.means[f] == nil {
		s.enter()
		var mean *term
		if s.support(f).size() > 1 && s.attempt(func() { mean = s.byStructure(f) }) != nil || mean == nil {
			s.inSomeOrder(f, nil, func(c *cell, f *term) { mean = c.render(c.total(f)) })
		}
		s.means[f] = mean
		s.leave()
	}
	return s.means[f]
}

// byStructure uses linearity, and that the mean of a product of independent terms is the product of
// their means. It gives nil where neither applies.
func (s *Space) byStructure(f *term) *term {
	means := func(parts []*term) []*term {
		all := make([]*term, len(parts))
		for i, part := range parts {
			all[i] = s.expect(part)
		}
		return all
	}
	if parts := s.summands(f, realOne, nil); len(parts) > 1 {
		return s.normal(sumOf(means(parts)...))
	}
	factors := s.factorsOf(f, nil)
	if groups := s.independent(factors); len(groups) > 1 {
		parts := make([]*term, len(groups))
		for i, group := range groups {
			parts[i] = productOf(group...)
		}
		return s.normal(productOf(means(parts)...))
	}
	for i, factor := range factors {
		if parts := s.alternatives(factor); parts != nil {
			for j, part := range parts {
				parts[j] = productOf(slices.Concat(factors[:i], factors[i+1:], []*term{part})...)
			}
			return s.normal(sumOf(means(parts)...))
		}
	}
	return nil
}

// alternatives writes a number that cuts the space of many variables as a sum of simpler ones, or gives nil.
func (s *Space) alternatives(t *term) (parts []*term) {
	if s.support(t).size() <= few {
		return nil
	}
	if parts := s.summands(t, realOne, nil); len(parts) > 1 && slices.ContainsFunc(parts, piecewise) {
		return parts
	}
	if t.Op() == logic.OpToReal {
		t = t.Arg(0)
	}
	for _, v := range chainValues(t) {
		parts = append(parts, productOf(logic.Const(v, logic.RealType), logic.Indicator(s.hasValue(t, logic.Const(v, t.Type())))))
	}
	return parts
}

// piecewise reports whether a term may cut the space.
func piecewise(t *term) bool {
	return logic.Has(t, func(t *term) bool {
		return t.Type() == logic.BoolType || slices.Contains([]logic.Op{logic.OpMin, logic.OpMax, logic.OpAbs, logic.OpFloor}, t.Op())
	}, logic.Anywhere)
}

// summands appends reals whose sum is t times the closed real scale.
func (s *Space) summands(t, scale *term, all []*term) []*term {
	s.enter()
	defer s.leave()
	a := t.Args()
	by := func(op logic.Op, k *term) *term { return s.normal(logic.App(op, scale, logic.AsReal(k))) }
	switch op := t.Op(); {
	case t.Closed():
	case op == logic.OpAdd || op == logic.OpToReal:
		for _, part := range a {
			all = s.summands(part, scale, all)
		}
		return all
	case op == logic.OpSub:
		return s.summands(a[1], by(logic.OpMul, logic.Int(-1)), s.summands(a[0], scale, all))
	case op == logic.OpNeg:
		return s.summands(a[0], by(logic.OpMul, logic.Int(-1)), all)
	case op == logic.OpQuo && a[1].Closed() || op == logic.OpMul && len(a) == 2 && a[1].Closed():
		return s.summands(a[0], by(op, a[1]), all)
	case op == logic.OpMul && len(a) == 2 && a[0].Closed():
		return s.summands(a[1], by(op, a[0]), all)
	}
	if scale == realOne {
		return append(all, logic.AsReal(t))
	}
	return append(all, productOf(scale, logic.AsReal(t)))
}

// factorsOf appends reals whose product is the number t, or the indicator of the bool t.
func (s *Space) factorsOf(t *term, all []*term) []*term {
	s.enter()
	defer s.leave()
	switch op := t.Op(); {
	case t == realOne || t.IsBool(true):
		return all
	case op == logic.OpMul || op == logic.OpToReal || op == logic.OpInd || op == logic.OpAnd:
		for _, part := range t.Args() {
			all = s.factorsOf(part, all)
		}
		return all
	case op == logic.OpQuo && t.Arg(0) != realOne:
		return append(s.factorsOf(t.Arg(0), all), t.With(realOne, t.Arg(1)))
	case t.Type() == logic.BoolType:
		return append(all, logic.Indicator(t))
	}
	return append(all, logic.AsReal(t))
}

// operands appends the terms that a nest of one operation joins.
func (s *Space) operands(op logic.Op, t *term, all []*term) []*term {
	if t.Op() != op {
		return append(all, t)
	}
	s.enter()
	defer s.leave()
	return s.operands(op, t.Arg(1), s.operands(op, t.Arg(0), all))
}
