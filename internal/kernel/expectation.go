package kernel

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

func equation(a, b *logic.Term) logic.Prop { return logic.Compare(logic.Eq(a, b)) }

// meanOf gives X from the quantity E[X].
func (s *step) meanOf(q *logic.Term) *logic.Term {
	s.need(s.as(q, logic.OpExpect).Arg(1).IsBool(true), "the expectation is conditional")
	return q.Arg(0)
}

// NameValue (q) concludes H ⊢ exists v: real :: q == v from H ⊢ K, where the quantities in q exist by K.
var NameValue = rule("Name-Value", 1, 1, func(s *step) statement {
	q := s.term(0)
	s.need(s.knowledge(0).Exist(q), "a quantity is not known to exist")
	v := logic.Var("v", s.fresh(), q.Type(), false)
	return s.thus(logic.Exists(v, equation(q, v)))
})

// Linearity (X, e) concludes H ⊢ E[X] == e from H ⊢ K. The expression e is an affine combination of
// means that exist by K; K owns X; and X is almost surely the same combination of their arguments.
var Linearity = rule("Linearity", 2, 1, func(s *step) statement {
	x, e, k := s.value(0), s.term(1), s.knowledge(0)
	s.need(k.Owns(x) && k.Exist(e) && !e.Random(), "the term is not owned, or a mean is not known to exist")
	if inside := s.reduce(s.withoutMeans(e, map[*logic.Term]*logic.Term{})); !logic.Same(x, inside) {
		s.valid(k.All(), logic.Eq(x, inside))
	}
	return s.thus(equation(logic.Mean(x), e))
})

// withoutMeans puts X for each E[X] in an expression that is affine in them.
func (s *step) withoutMeans(e *logic.Term, done map[*logic.Term]*logic.Term) *logic.Term {
	if !e.Stateful() {
		return e
	}
	if done[e] != nil {
		return done[e]
	}
	args := slices.Clone(e.Args())
	varying := len(slices.DeleteFunc(slices.Clone(args), func(a *logic.Term) bool { return !a.Stateful() }))
	switch e.Op() {
	case logic.OpExpect:
		return s.meanOf(e)
	case logic.OpAdd, logic.OpSub, logic.OpNeg, logic.OpSum, logic.OpArray:
	case logic.OpMul:
		s.need(varying == 1, "a product of means is not affine")
	case logic.OpQuo:
		s.need(!args[1].Stateful(), "a quotient by a mean is not affine")
	case logic.OpTabulate:
		s.need(!args[0].Stateful() && !args[1].Stateful(), "a range depends on a mean")
	default:
		s.need(false, "the expression is not affine in its means")
	}
	for i, a := range args {
		args[i] = s.withoutMeans(a, done)
	}
	done[e] = e.With(args...)
	return done[e]
}

// Positivity (X) concludes H ⊢ 0 <= E[X] from H ⊢ K, where E[X] exists by K and 0 <= X almost surely.
var Positivity = rule("Positivity", 1, 1, func(s *step) statement {
	x := s.withMean()
	s.valid(s.knowledge(0).All(), logic.Le(logic.Real(0, 1), x))
	return s.thus(logic.Compare(logic.Le(logic.Real(0, 1), logic.Mean(x))))
})

// Certain (b) concludes H ⊢ b almost surely from H ⊢ Pr[b] == 1.
var Certain = rule("Certain", 1, 1, func(s *step) statement {
	s.same(s.known(0), equation(logic.Pr(s.value(0)), logic.Real(1, 1)))
	return s.thus(logic.Almost(s.value(0)))
})

// Moments (q) defines a variance or a conditional expectation by means.
//
//	Var[X] == E[X * X] - E[X] * E[X]
//	E[X | c] == E[X * ind(c)] / Pr[c] && 0 < Pr[c]
//
// It concludes H ⊢ that from H ⊢ K, if by K either q exists, or X is owned and the right side makes sense.
var Moments = rule("Moments", 1, 1, func(s *step) statement {
	q, k := s.term(0), s.knowledge(0)
	value, proviso := InMeans(q)
	s.need(value != nil, "the term is not a variance or a conditional expectation")
	if !k.Exist(q) {
		s.need(k.Owns(q.Arg(0)) && k.Exist(value), "the term is not owned, or a mean is not known to exist")
		s.valid(k.All(), proviso)
	}
	return s.thus(logic.Compare(logic.And(logic.Eq(q, value), proviso)))
})

// InMeans gives the value of a variance or a conditional expectation in terms of means, and what must be
// true of those for it to exist. For any other term it gives nil.
func InMeans(q *logic.Term) (value, proviso *logic.Term) {
	times := func(a, b *logic.Term) *logic.Term { return logic.App(logic.OpMul, a, b) }
	switch {
	case q.Op() == logic.OpVariance:
		x := q.Arg(0)
		return logic.App(logic.OpSub, logic.Mean(times(x, x)), times(logic.Mean(x), logic.Mean(x))), logic.Bool(true)
	case q.Op() == logic.OpExpect && !q.Arg(1).IsBool(true):
		x, c := q.Arg(0), q.Arg(1)
		return logic.App(logic.OpQuo, logic.Mean(times(x, logic.Indicator(c))), logic.Pr(c)), logic.Lt(logic.Real(0, 1), logic.Pr(c))
	}
	return nil, nil
}

// IndepProd says that the mean of a product of independent factors is the product of their means.
//
//	H ⊢ integrable X1 ** … ** integrable Xn       H ⊢ sep i in a..b :: integrable X
//	---------------------------------------     ------------------------------------------------------
//	H ⊢ E[X1 * … * Xn] == E[X1] * … * E[Xn]     H ⊢ E[prod(X for i in a..b)] == prod(E[X] for i in a..b)
var IndepProd = rule("Indep-Prod", 0, 1, func(s *step) statement {
	p := s.known(0)
	if p.Op() == logic.OpSepIn {
		x := s.as(p.Body(), logic.OpIntegrable).Arg(0)
		product := func(f *logic.Term) *logic.Term { return logic.App(logic.OpProd, p.Rebind(logic.OpTabulate, f)) }
		return s.thus(equation(logic.Mean(product(x)), product(logic.Mean(x))))
	}
	var factors, means []*logic.Term
	for _, part := range s.as(p, logic.OpStar).Args() {
		x := s.as(part, logic.OpIntegrable).Arg(0)
		factors, means = append(factors, x), append(means, logic.Mean(x))
	}
	return s.thus(equation(logic.Mean(logic.App(logic.OpMul, factors...)), logic.App(logic.OpMul, means...)))
})
