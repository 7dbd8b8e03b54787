package kernel_test

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	. "github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/model"
)

func init() { register(conditioningRules) }

// conditioned gives a `given` on a term that most likely holds.
func (t trial) conditioned(of *Term) Prop {
	x := t.Fresh(of.Type(), false)
	return t.Holding(func() Prop { return Given(x, of, t.Pick(t.With(t.Prop, x), Conj(Equal(of, x), t.Atom()))) })
}

func (t trial) conditionedOnPair() (own, given Prop) {
	of, z := Tuple(t.bit(), t.Any()), t.Fresh(BoolType, false)
	pair := t.Fresh(of.Type(), false)
	return Own(of), t.Holding(func() Prop { return Given(pair, of, put(t.With(t.Prop, z), z, Field(pair, 0))) })
}

func conditioningRules() []entry {
	isC, onPair := Given(c, A, Equal(A, c)), under(Tuple(A, B), Own(C))
	conditionalMean := Given(c, A, equation(Mean(X), Indicator(c)))
	return []entry{{
		rule: kernel.CEntail,
		use: func(t trial) call {
			p := t.conditioned(t.Any())
			y := t.Fresh(p.Arg(0).Type(), false)
			step := either(p.Open(y), p.Open(y), t.With(t.Prop, y))
			return with(Given(y, p.Arg(0), step.Concl()), y).from(p).by(step)
		},
		misuses: misuses{
			"free in the conclusion": with(under(A, Equal(A, d)), d).from(isC).by(assume(Equal(A, d))),
			"free in the premise":    with(Given(d, A, Equal(B, d)), d).from(under(A, Equal(B, d))).by(assume(Equal(B, d))),
			"another condition":      with(Given(c, B, Equal(A, c)), d).from(isC).by(assume(Equal(A, d))),
			"a random value":         with(isC, S).from(isC).by(assume(Equal(A, S))),
			"another body":           with(under(A, False()), d).from(isC).by(assume(Equal(A, d))),
		},
	}, {
		rule: kernel.CIndep,
		use:  func(t trial) call { return from(Star(t.apart(t.own, t.Prop))) },
		misuses: misuses{
			"a conjunction": from(Conj(Own(A), Law(B, coin))),
			"no ownership":  from(Star(Equal(A, C), Law(B, coin))),
		},
	}, {
		rule: kernel.CFrame,
		use: func(t trial) call {
			return from(Star(t.apart(func() Prop { x := t.Any(); return Conj(Own(x), t.conditioned(x)) }, t.Prop)))
		},
		misuses: misuses{
			"another owned term": from(Star(Conj(Own(B), under(A, True())), Law(A, coin))),
			"a conjunction":      from(Conj(Conj(Own(A), isC), Law(A, coin))),
		},
	}, {
		rule:    kernel.CSubst,
		use:     func(t trial) call { return from(t.own()) },
		misuses: misuses{"no ownership": from(Equal(A, B))},
	}, {
		rule:    kernel.COwn,
		use:     func(t trial) call { return with(t.Any()).from(t.own()) },
		misuses: misuses{"a law": with(A).from(Law(A, coin))},
	}, {
		rule: kernel.CDrop,
		use: func(t trial) call {
			return from(t.Pick(under(t.Any(), t.own()), under(t.Any(), t.pure()), t.conditioned(t.Any())))
		},
		misuses: misuses{
			"independence": from(under(C, Star(Own(A), Own(B)))),
			"the value":    from(Given(c, A, Own(And(B, c)))),
		},
	}, {
		rule:    kernel.CPersist,
		use:     func(t trial) call { return with(t.Any()).from(t.duplicable()) },
		misuses: misuses{"a law": with(A).from(Law(A, coin)), "a denial": with(A).from(Implies(Almost(A), False()))},
	}, {
		rule:    kernel.CAnd,
		use:     func(t trial) call { x := t.Any(); return from(t.conditioned(x), t.conditioned(x)) },
		misuses: misuses{"two conditions": from(isC, Given(c, B, Equal(B, c)))},
	}, {
		rule: kernel.CPair,
		use:  func(t trial) call { own, p := t.conditionedOnPair(); return with(p).from(own, kernel.Nested(p)) },
		misuses: misuses{
			"not owned":      with(onPair).from(Own(A), kernel.Nested(onPair)),
			"one field only": with(onPair).from(Own(Tuple(A, B)), under(A, Own(C))),
		},
	}, {
		rule: kernel.CUnpair,
		use:  func(t trial) call { own, p := t.conditionedOnPair(); return with(p).from(own, p) },
		misuses: misuses{
			"not owned":       with(onPair).from(Own(A), onPair),
			"another premise": with(onPair).from(Own(Tuple(A, B)), True()),
			"no tuple":        with(under(And(A, B), Own(C))).from(Own(And(A, B)), under(And(A, B), Own(C))),
		},
	}, {
		rule: kernel.CRecode,
		use: func(t trial) call {
			a, b := t.bit(), t.bit()
			p := t.Holding(func() Prop { return under(Tuple(a, b), t.Pick(t.Prop(), Star(t.own(), t.own()))) })
			return with(t.Pick(Tuple(b, xor(a, b)), Tuple(b, Not(a)), a, Tuple(a, b, C))).from(p, t.duplicable())
		},
		misuses: misuses{
			"less information": with(A).from(onPair, True()),
			"more information": with(Tuple(A, B, C)).from(onPair, True()),
			"the value":        with(Not(A)).from(isC, True()),
		},
	}, {
		rule: kernel.IndepUnif,
		use: func(t trial) call {
			p := t.Holding(func() Prop { y := t.Expr(t.Pick(A, K).Type()); return under(t.Any(), Law(y, t.LawOf(y))) })
			return from(Own(p.Arg(0)), p)
		},
		misuses: misuses{
			"a law by the value": from(Own(A), Given(c, A, Law(B, Ret(c)))),
			"not owned":          from(Own(C), under(A, Law(B, coin))),
			"no law":             from(Own(A), under(A, Own(A))),
		},
	}, {
		rule: kernel.Contraction,
		size: model.Large,
		use: func(t trial) call {
			x, y := t.apart(t.own, t.own)
			return from(Star(x, y), t.Holding(func() Prop { return under(y.Arg(0), Star(x, t.own())) }))
		},
		misuses: misuses{
			"dependent": from(Conj(Own(A), Own(B)), under(B, Star(Own(A), Own(C)))),
			"the value": from(Star(Own(A), Own(B)), Given(c, B, Star(Own(A), Own(xor(C, c))))),
			"no own":    from(Star(Own(A), Own(B)), under(B, Star(Own(A), Equal(C, S)))),
		},
	}, {
		rule: kernel.CTotalExpectation,
		use: func(t trial) call {
			a, y := t.bit(), t.real()
			mean := func(event *Term) *Term { return t.valueOf(App(OpExpect, y, event)) }
			return from(Given(d, a, equation(Mean(y), If(d, mean(a), mean(Not(a))))), Own(a), Integrable(y))
		},
		misuses: misuses{
			"no mean":            from(conditionalMean, Own(A), Own(X)),
			"not owned":          from(conditionalMean, True(), Integrable(X)),
			"a conditional mean": from(under(A, equation(App(OpExpect, X, B), p)), Own(A), Integrable(X)),
			"a quantity":         from(under(A, equation(Mean(X), Mean(Y))), Own(A), Integrable(X)),
			"an inequality":      from(under(A, Compare(Le(Mean(X), p))), Own(A), Integrable(X)),
		},
	}, {
		rule: kernel.CAssume,
		use: func(t trial) call {
			x, q := t.Any(), t.Pick(t.own(), t.duplicable())
			h := Conj(q, t.owning(q))
			if q.Op() == OpOwn {
				return by(assume(h), with(x).by(weaken(Conj(h, Own(x)), q)).must(kernel.COwn))
			}
			return by(assume(h), t.conditionOn(x, h, q))
		},
		misuses: misuses{
			"not owned":          by(assume(True()), by(weaken(Conj(True(), Own(A)), Own(A))).must(kernel.CSubst)),
			"another assumption": by(assume(Own(B)), weaken(Conj(Own(B), under(A, Almost(B))), under(A, Almost(B)))),
		},
	}}
}

// conditionOn shows h /\ own x ⊢ given x :: something, which may need x to be owned.
func (t trial) conditionOn(x *Term, h, q Prop) kernel.Theorem {
	if t.IntN(3) == 0 {
		return by(weaken(Conj(h, Own(x)), Own(x))).must(kernel.CSubst)
	}
	return with(x).by(weaken(Conj(h, Own(x)), q)).must(kernel.CPersist)
}
