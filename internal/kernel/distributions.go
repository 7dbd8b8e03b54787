package kernel

import "github.com/lilac-logic/lilac/internal/logic"

// A Primitive is what the rules know of a primitive distribution with valid arguments.
type Primitive struct {
	// Valid is the fact that the arguments are valid.
	Valid logic.Prop
	// Support gives a bool that is almost surely true of a sample.
	Support func(x *logic.Term) *logic.Term
	// Uniform is true where the support has finitely many values, all equally likely.
	Uniform *logic.Term
	// A distribution of finitely many scalars gives Value(k) the probability Weight(k), for k in Lo..Hi.
	// For any other, these are nil.
	Lo, Hi        *logic.Term
	Value, Weight func(k *logic.Term) *logic.Term
}

// Describe gives the description of an OpSample.
func Describe(m logic.Comp) Primitive {
	a, one, half := m.Args(), logic.Int(1), logic.Real(1, 2)
	same := func(k *logic.Term) *logic.Term { return k }
	length := func(x *logic.Term) *logic.Term { return logic.App(logic.OpLen, x) }
	d := Primitive{Valid: logic.Fact(m.Dist().Valid(a...)), Uniform: logic.Bool(false)}
	d.Support = func(x *logic.Term) *logic.Term { return logic.Between(d.Lo, x, d.Hi) }
	switch m.Dist() {
	case logic.Flip:
		d.Support = func(*logic.Term) *logic.Term { return logic.Bool(true) }
		d.Uniform, d.Lo, d.Hi = logic.Eq(a[0], half), logic.Int(0), one
		d.Value = func(k *logic.Term) *logic.Term { return logic.Eq(k, one) }
		d.Weight = func(k *logic.Term) *logic.Term {
			return logic.If(d.Value(k), a[0], logic.App(logic.OpSub, logic.Real(1, 1), a[0]))
		}
	case logic.Flips:
		d.Support = func(x *logic.Term) *logic.Term { return logic.Eq(length(x), a[0]) }
		d.Uniform = logic.Eq(a[1], half)
	case logic.Unif:
		d.Support = func(x *logic.Term) *logic.Term { return logic.And(logic.Lt(a[0], x), logic.Lt(x, a[1])) }
	case logic.Randint:
		count := logic.App(logic.OpAdd, logic.App(logic.OpSub, a[1], a[0]), one)
		d.Uniform, d.Lo, d.Hi, d.Value = logic.Bool(true), a[0], a[1], same
		d.Weight = func(*logic.Term) *logic.Term {
			return logic.App(logic.OpQuo, logic.Real(1, 1), logic.App(logic.OpToReal, count))
		}
	case logic.Categorical:
		d.Lo, d.Hi, d.Value = one, length(a[0]), same
		d.Weight = func(k *logic.Term) *logic.Term {
			return logic.App(logic.OpQuo, logic.App(logic.OpIndex, a[0], k), logic.App(logic.OpSum, a[0]))
		}
	case logic.Permutation:
		d.Support = func(x *logic.Term) *logic.Term { return logic.Eq(length(x), a[0]) }
	}
	return d
}

// primitive describes a distribution whose validity is the premise number i.
func (s *step) primitive(m logic.Comp, i int) Primitive {
	d := Describe(s.as(m, logic.OpSample))
	s.same(s.known(i), d.Valid)
	return d
}
