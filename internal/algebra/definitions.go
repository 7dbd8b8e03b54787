package algebra

import "github.com/lilac-logic/lilac/internal/logic"

// define solves a hypothesis for an atom, if it can. It gives the equations that are still needed: an
// atom that is no variable or field may turn up again with its arguments in another form.
func (s *scope) define(h *term) (equations []*term) {
	inner, _ := unsigned(h)
	var x, value *term
	switch {
	case h.Op() == logic.OpEq && !h.Arg(0).Type().IsNumber() && h.Arg(0).Type() != logic.BoolType:
		x, value = s.rewrite(h.Arg(0)), s.rewrite(h.Arg(1))
		if !s.canDefine(x, value) {
			x, value = value, x
		}
	case h.Op() == logic.OpEq || inner.Op() == logic.OpXor || inner.Op() == logic.OpEq && inner.Arg(0).Type() == logic.BoolType || inner.Op() == logic.OpVar:
		x, value = s.solve(s.rewrite(h))
	}
	if x == nil || !s.canDefine(x, value) {
		return nil
	}
	if x.Op().IsQuantity() {
		head, _ := s.application(x)
		if s.dormant[head] = append(s.dormant[head], s.rewrite(h)); head != nil && len(s.dormant[head]) > 1 {
			equations = s.dormant[head]
		}
	} else if !x.IsPath() {
		equations = []*term{s.rewrite(h)}
	}
	s.definitions[x] = value
	clear(s.memo)
	clear(s.plain.memo)
	return equations
}

// eagerness says how gladly each form of atom is replaced by its value.
var eagerness = map[logic.Op]int{
	logic.OpLen: 4, logic.OpExpect: 3, logic.OpVariance: 3, logic.OpVar: 2, logic.OpField: 1, logic.OpIndex: 1,
}

// canDefine keeps random values and quantities out of places where they cannot stand.
func (s *scope) canDefine(x, value *term) bool {
	return eagerness[x.Op()] > 0 && (x.Random() || !value.Random() || s.pointwise) && (x.Stateful() || !value.Stateful()) &&
		!s.contains(value, x)
}

// solve gives an atom and a value that it has where the normal form f is true, or nils.
func (s *scope) solve(f *term) (x, value *term) {
	const longest = 64
	var p poly // is 0 where f is true
	isNumber := f.Op() == logic.OpEq && isComparison(f)
	if isNumber {
		p = s.Difference(f)
	} else {
		p = s.bits(not(f))
	}
	tried := 0
	for _, part := range p {
		if part.Mono.Degree() != 1 {
			continue
		}
		if tried++; tried > longest {
			break
		}
		y := part.Mono.First.Term
		if eagerness[y.Op()] == 0 || x != nil && (eagerness[y.Op()]-eagerness[x.Op()])<<32+y.Serial()-x.Serial() <= 0 {
			continue
		}
		var v *term
		switch rest := s.Scale(s.Sub(poly{part}, p), part.Coef.Inv()); {
		case !isNumber:
			v = s.renderBits(s.modTwo(rest))
		case y.Type() == logic.RealType || rest.Integral():
			v = s.Render(rest, y.Type())
		}
		if v != nil && s.canDefine(y, v) {
			x, value = y, v
		}
	}
	return x, value
}

// defined gives the value of an atom if the scope has one, and otherwise the atom.
func (s *scope) defined(t *term) *term {
	if value := s.definitions[t]; value != nil {
		delete(s.definitions, t) // later definitions may lead back to t
		defer func() { s.definitions[t] = value }()
		return s.rewrite(value)
	}
	if value := s.matched(t); value != nil {
		return s.rewrite(value)
	}
	if t.Type() == logic.BoolType {
		return s.known(t)
	}
	return t
}
