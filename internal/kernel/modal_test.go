package kernel_test

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	. "github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/model"
)

func init() { register(modalRules, differenceRules) }

// cases gives a disjunction of two propositions that most likely holds.
func (t trial) cases(first, second func() Prop) Prop {
	return t.Holding(func() Prop { return Disj(first(), second()) })
}

func modalRules() []entry {
	after := func(m Comp) Prop { return Wp(A, m, Law(A, m)) }
	return []entry{{
		rule: kernel.HDisjunction,
		size: model.Small,
		use: func(t trial) call {
			x, m := t.Fresh(BoolType, true), t.coin()
			wp := func(m Comp) func() Prop { return func() Prop { return Wp(x, m, t.With(t.Prop, x)) } }
			return from(t.cases(wp(m), wp(t.Pick(m, m, t.coin()))))
		},
		misuses: misuses{
			"another program": from(Disj(after(coin), after(Sample(Flip, p)))),
			"a given":         from(Disj(after(coin), under(A, Own(B)))),
			"no cases":        from(App(OpDisj)),
			"a conjunction":   from(Conj(after(coin), after(coin))),
		},
	}, {
		rule: kernel.COr,
		use: func(t trial) call {
			of := t.bit()
			given := func(of *Term) func() Prop { return func() Prop { return t.conditioned(of) } }
			return from(t.cases(given(of), given(t.Pick(of, of, t.bit()))))
		},
		misuses: misuses{
			"another condition": from(Disj(Given(c, A, Equal(A, c)), Given(c, B, Equal(B, c)))),
			"a wp":              from(Disj(after(coin), after(coin))),
			"the converse":      from(under(A, Disj(Almost(A), Almost(Not(A))))),
		},
	}, {
		rule: kernel.CDistribution,
		use: func(t trial) call {
			of := t.Any()
			x := t.Fresh(of.Type(), false)
			return from(t.Holding(func() Prop { return Given(x, of, Implies(t.With(t.Prop, x), t.With(t.Prop, x))) }))
		},
		misuses: misuses{
			"a wand":       from(under(A, Wand(Own(A), Own(B)))),
			"the converse": from(Implies(under(A, Own(B)), under(A, Own(C)))),
		},
	}}
}

func differenceRules() []entry {
	use := func(t trial) call {
		return with(t.Holding(func() Prop { x := t.Any(); return Equal(x, t.Pick(t.Twin(x), t.Expr(x.Type()))) }))
	}
	wrong := misuses{"a sure equality": with(Fact(Eq(A, B))), "a law": with(Law(A, coin))}
	return []entry{{rule: kernel.EqualUnfold, use: use, misuses: wrong}, {rule: kernel.EqualFold, use: use, misuses: wrong}}
}
