package integrate

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A support is a set of random variables, with a bit for each. It is never changed.
type support struct{ *big.Int }

var noVariables = support{new(big.Int)}

func (a support) size() (n int) {
	for _, word := range a.Bits() {
		n += bits.OnesCount(uint(word))
	}
	return n
}

func (a support) meets(b support) bool { return new(big.Int).And(a.Int, b.Int).Sign() != 0 }

func (s *Space) union(a, b support) support {
	if a.Sign() == 0 {
		return b
	}
	s.Spend(5 + len(a.Bits()) + len(b.Bits()))
	return support{new(big.Int).Or(a.Int, b.Int)}
}

func (s *Space) support(t *term) support {
	if !t.Random() {
		return noVariables
	}
	found, ok := s.supports[t]
	if !ok {
		s.enter()
		found = noVariables
		if t.Op() == logic.OpVar {
			s.positions[t] = len(s.positions)
			found = support{new(big.Int).SetBit(found.Int, s.positions[t], 1)}
		}
		for _, a := range t.Args() {
			found = s.union(found, s.support(a))
		}
		s.supports[t] = found
		s.leave()
	}
	return found
}

// independent puts terms in as many groups as it can that share no variable. Each keeps their order.
func (s *Space) independent(terms []*term) [][]*term {
	type class struct {
		support
		members []int
	}
	var classes []class
	all := noVariables
	for i, t := range terms {
		joined := class{s.support(t), nil}
		if joined.meets(all) {
			s.Spend(len(classes) * (5 + len(all.Bits())))
			classes = slices.DeleteFunc(classes, func(c class) bool {
				meets := c.meets(s.support(t))
				if meets {
					joined = class{s.union(joined.support, c.support), append(c.members, joined.members...)}
				}
				return meets
			})
		}
		joined.members = append(joined.members, i)
		classes, all = append(classes, joined), s.union(all, s.support(t))
	}
	groups := make([][]*term, len(classes))
	for i, c := range classes {
		slices.Sort(c.members)
		for _, member := range c.members {
			groups[i] = append(groups[i], terms[member])
		}
	}
	return groups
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

// prepare gives an equal term that shows more of its structure: a choice of the greater of two numbers
// is their maximum, and a chain of choices has a value where some conditions hold.
func (s *Space) prepare(t *term) *term {
	if len(t.Args()) == 0 || t.Closed() {
		return t
	}
	if s.prepared[t] == nil {
		s.enter()
		s.Spend(100)
		args := slices.Clone(t.Args())
		for i, a := range args {
			args[i] = s.prepare(a)
		}
		switch result := t.With(args...); t.Op() {
		case logic.OpIf:
			s.prepared[t] = extremum(result)
		case logic.OpEq:
			s.prepared[t] = s.hasValue(args[0], args[1])
		default:
			s.prepared[t] = result
		}
		s.leave()
	}
	return s.prepared[t]
}

func extremum(choice *term) *term {
	c, a, b := choice.Arg(0), choice.Arg(1), choice.Arg(2)
	if c.Op() == logic.OpNot {
		c, a, b = c.Arg(0), b, a
	}
	switch {
	case c.Op() != logic.OpLt && c.Op() != logic.OpLe:
	case c.Arg(0) == b && c.Arg(1) == a:
		return logic.App(logic.OpMax, b, a)
	case c.Arg(0) == a && c.Arg(1) == b:
		return logic.App(logic.OpMin, b, a)
	}
	return choice
}

// link takes apart a choice between a literal, where the condition holds, and another term.
func link(t *term) (condition, literal, rest *term, ok bool) {
	switch {
	case t.Op() != logic.OpIf:
		return nil, nil, nil, false
	case t.Arg(1).Op() == logic.OpLiteral:
		return t.Arg(0), t.Arg(1), t.Arg(2), true
	}
	return logic.Not(t.Arg(0)), t.Arg(2), t.Arg(1), t.Arg(2).Op() == logic.OpLiteral
}

// hasValue gives the bool t == value, with the earliest condition of a chain first.
func (s *Space) hasValue(t, value *term) *term {
	if value.Op() != logic.OpLiteral {
		return logic.Eq(t, value)
	}
	if t.Op() == logic.OpLiteral {
		return logic.Bool(t.Attr().Value.Equal(value.Attr().Value))
	}
	condition, literal, rest, ok := link(t)
	if !ok {
		return logic.Eq(t, value)
	}
	s.enter()
	defer s.leave()
	switch earlier, here := s.hasValue(rest, value), s.hasValue(literal, value).IsBool(true); {
	case here && earlier.IsBool(false):
		return condition
	case here:
		return logic.Or(condition, earlier)
	case earlier.IsBool(false):
		return earlier
	default:
		s.Spend(100)
		return logic.And(earlier, logic.Not(condition))
	}
}

// summarize puts one new variable, with the same law, for each largest part of f that combines independent
// numbers whose variables occur nowhere else.
func (s *Space) summarize(f *term, kept []variable) *term {
	held := noVariables
	for _, v := range kept {
		held = s.union(held, s.support(v.name))
	}
	owned, by := s.dominated(f), map[*term]*term{}
	logic.Walk(f, func(t *term) bool {
		if !t.Random() || s.support(t).size() < 2 {
			return false
		}
		if owned[t] != s.support(t).size() || t == f || s.support(t).meets(held) || !s.combines(t) || s.lawOf(logic.AsReal(t)) == nil {
			return true
		}
		const firstSerial = 1 << 28
		name := logic.Var("", firstSerial+len(s.summaries), logic.RealType, true)
		s.summaries[name], by[t.Key()] = variable{name: name, law: s.lawOf(logic.AsReal(t))}, name
		if t.Type() == logic.IntType {
			by[t.Key()] = logic.App(logic.OpFloor, name)
		}
		return false
	})
	if len(by) == 0 {
		return f
	}
	return logic.Replace(f, by)
}

var combinations = []logic.Op{logic.OpAdd, logic.OpSub, logic.OpMul, logic.OpQuo, logic.OpMin, logic.OpMax}

func (s *Space) combines(t *term) bool {
	if !slices.Contains(combinations, t.Op()) {
		return false
	}
	random := slices.DeleteFunc(slices.Clone(t.Args()), func(a *term) bool { return !a.Random() })
	return len(s.independent(random)) > 1 && !slices.ContainsFunc(logic.FreeVars(t), func(x *term) bool { return !x.Random() })
}

// dominated counts, for each random part of f, the variables that occur in f only within that part.
func (s *Space) dominated(f *term) map[*term]int {
	var order []*term // each after its parts
	number := map[*term]int{}
	var visit func(t *term)
	visit = func(t *term) {
		if _, seen := number[t]; !seen && t.Random() {
			s.enter()
			for _, a := range t.Args() {
				visit(a)
			}
			number[t], order = len(order), append(order, t)
			s.leave()
		}
	}
	visit(f)
	above := make([]int, len(order)) // the nearest part through which every path from f passes, or 0
	for i, t := range slices.Backward(order) {
		for _, a := range t.Args() {
			if j, ok := number[a]; ok {
				common := i
				for other := above[j]; other != 0 && other != common; s.Spend(1) {
					if other < common {
						other = above[other]
					} else {
						common = above[common]
					}
				}
				above[j] = common
			}
		}
	}
	counts := map[*term]int{}
	for i, t := range order {
		if t.Op() == logic.OpVar {
			counts[t]++
		}
		if t != f {
			counts[order[above[i]]] += counts[t]
		}
	}
	return counts
}
