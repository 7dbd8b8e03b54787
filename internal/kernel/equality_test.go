package kernel_test

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	. "github.com/lilac-logic/lilac/internal/logic"
)

func init() { register(factRules, ownershipRules, equalityRules) }

// restated gives another way to write x.
func (t trial) restated(x *Term) *Term {
	b := t.bit()
	return t.Pick(If(Or(b, Not(b)), x, t.Expr(x.Type())), If(And(b, Not(b)), t.Expr(x.Type()), x), If(b, x, t.Expr(x.Type())))
}

func factRules() []entry {
	swap := func(e Prop, q Prop) call { return with(q).from(e, put(q, A, B)) }
	return []entry{{
		rule: kernel.Algebra,
		use: func(t trial) call {
			b, x, fixed := t.bit(), t.Pick(K, t.Expr(IntType)), t.Fixed(IntType)
			says := func(b *Term) Prop { return t.Pick(Fact(b), Almost(b)) }
			q, r := t.Quantity(), t.Fixed(RealType)
			return []call{
				with(Fact(Or(b, t.bit()))).from(t.Pick(says(b), Disj(Fact(b), Fact(t.bit())))),
				with(Fact(Le(fixed, Int(3)))).from(Conj(says(Le(fixed, x)), says(Lt(x, Int(4))))),
				with(Compare(Lt(t.Pick(q, q, t.Quantity()), plus(r, one)))).from(Compare(Le(q, r))),
				with(t.Compound(func() Prop { return Fact(t.Pick(b, Not(b), Or(b, Not(b)))) })).from(t.holding()),
			}[t.IntN(4)]
		},
		misuses: misuses{
			"false":                    with(Fact(Lt(Int(0), n))).from(Fact(Le(Int(0), n))),
			"almost surely as surely":  with(Fact(A)).from(Almost(A)),
			"a choice at each point":   with(Disj(Fact(A), Fact(Not(A)))).from(True()),
			"a denial at each point":   with(Fact(Not(A))).from(Implies(Fact(A), False())),
			"an index at each point":   with(Ranged(OpSomeIn, i, Int(0), Int(1), Fact(Eq(App(OpInd, A), i)))).from(True()),
			"a mean that may not be":   with(equation(Mean(X), Mean(X))).from(Own(X)),
			"a mean of an empty range": with(equation(Mean(X), Mean(X))).from(Ranged(OpAllIn, i, Int(1), n, Integrable(X))),
			"ownership":                with(Own(A)).from(Fact(A)),
			"cases inside a mean":      with(Compare(Or(Eq(Mean(X), zero), Eq(Mean(X), one)))).from(Conj(Integrable(X), Almost(Or(Eq(X, zero), Eq(X, one))))),
		},
	}, {
		rule: kernel.Rewrite,
		use: func(t trial) call {
			x := t.Fresh(BoolType, true)
			e, q := t.restated(A), t.about(x)
			return with(put(q, x, A)).from(Fact(Eq(A, e)), put(put(q, x, A), A, e))
		},
		misuses: misuses{
			"almost-sure equality": swap(Equal(A, B), Fact(A)),
			"one of two equations": swap(Fact(Or(Eq(A, B), c)), Own(A)),
			"an inequality":        with(Own(J)).from(Fact(Le(J, K)), Own(K)),
			"another conclusion":   with(Own(C)).from(Fact(Eq(A, B)), Own(B)),
			"another hypothesis":   with(Own(A)).by(assume(Fact(Eq(A, B))), assume(Own(B))),
		},
	}, {
		rule: kernel.Calculate,
		use: func(t trial) call {
			laws := t.Holding(func() Prop {
				a, b := t.Fresh(BoolType, true), t.Fresh(BoolType, true)
				return Star(Law(a, t.LawOf(a)), Law(b, t.LawOf(b)))
			})
			a, b := laws.Arg(0).Arg(0), laws.Arg(1).Arg(0)
			return with(t.Holding(func() Prop { return t.Only(func() Prop { return t.Pick(t.Prop(), t.Compound(t.Prop)) }, a, b) })).from(laws)
		},
		misuses: misuses{
			"false":              with(Law(And(A, B), coin)).from(Star(Law(A, coin), Law(B, coin))),
			"dependent sources":  with(Star(Own(A), Own(B))).from(Conj(Law(A, coin), Law(B, coin))),
			"one source twice":   with(Own(A)).from(Star(Law(A, coin), Law(A, coin))),
			"no variable":        with(True()).from(Law(xor(A, B), coin)),
			"an unknown source":  with(Own(B)).from(Law(A, coin)),
			"every point":        with(Fact(A)).from(Law(A, Sample(Flip, one))),
			"a pin":              with(Pin(c, A, True())).from(Law(A, Sample(Flip, one))),
			"box of a null part": with(Box(Own(A))).from(Law(A, Sample(Flip, one))),
			"a program":          with(Wp(S, coin, Own(S))).from(True()),
			"an int that is 1/2": with(Equal(plus(K, K), Int(1))).from(Law(K, mistyped)),
		},
	}}
}

func ownershipRules() []entry {
	return []entry{{
		rule: kernel.OwnCompose,
		use: func(t trial) call {
			x, y := t.Any(), t.Any()
			return with(Tuple(t.Pick(x, t.restated(x)), y)).from(Star(t.Pick(Own(x), t.holding(), Equal(x, t.Twin(x))), t.owning(y)))
		},
		misuses: misuses{
			"another variable":    with(And(A, B)).from(Own(A)),
			"a part of the owned": with(A).from(Own(And(A, B))),
			"a side of equality":  with(A).from(Equal(A, B)),
			"a case":              with(A).from(Disj(Own(A), Own(B))),
			"an empty range":      with(A).from(sep(Int(1), n, Own(A))),
			"a draw's argument":   with(App(OpDraw, Sample(Flip, X), U)).from(Own(U)),
		},
	}, {
		rule: kernel.OwnDetermined,
		use: func(t trial) call {
			a, b := t.bit(), t.bit()
			x := Tuple(t.Pick(a, a, t.bit()), t.Pick(xor(a, b), xor(a, b), And(a, b)))
			return with(x, b).from(Conj(Own(x), t.Pick(True(), t.pure(), t.duplicable())))
		},
		misuses: misuses{
			"not determined":     with(And(A, B), A).from(Own(And(A, B))),
			"not owned":          with(A, Not(A)).from(True()),
			"only almost surely": with(A, B).from(Conj(Own(A), Almost(Or(Not(xor(A, B)), Bool(false))))),
		},
	}, {
		rule: kernel.Separate,
		use: func(t trial) call {
			both := t.Holding(func() Prop { return Star(t.Prop(), t.Prop()) })
			p, q := both.Arg(0), both.Arg(1)
			return from(Star(t.owning(p), t.owning(q)), p, q)
		},
		misuses: misuses{
			"not owned there":   from(Star(Own(A), Own(B)), Own(B), Own(B)),
			"a missing premise": from(Star(Own(A), Own(B)), Own(A), Own(B), Own(C)),
			"not local":         from(Star(Own(A), Own(B)), Exists(S, Law(S, coin)), Own(B)),
			"an unowned given":  from(Star(Own(A), Own(B)), under(B, Own(A)), Own(B)),
			"a conjunction":     from(Conj(Own(A), Own(B)), Own(A), Own(B)),
		},
	}}
}

func equalityRules() []entry {
	return []entry{{
		rule: kernel.EqualRefl,
		use:  func(t trial) call { x := t.Any(); return with(x, t.restated(x)).from(t.duplicable()) },
		misuses: misuses{
			"two variables":      with(A, B).from(True()),
			"only almost surely": with(And(A, C), And(B, C)).from(Equal(A, B)),
		},
	}, {
		rule:    kernel.EqualSym,
		use:     func(t trial) call { x := t.Any(); return from(Equal(x, t.Twin(x))) },
		misuses: misuses{"an implication": from(Implies(Own(A), Own(B)))},
	}, {
		rule:    kernel.EqualTrans,
		use:     func(t trial) call { x := t.Any(); y := t.Twin(x); return from(Equal(x, y), Equal(y, t.Twin(x))) },
		misuses: misuses{"no link": from(Equal(A, B), Equal(C, S))},
	}, {
		rule:    kernel.TransferOwn,
		use:     func(t trial) call { x := t.Any(); return from(Equal(x, t.Twin(x)), Own(x)) },
		misuses: misuses{"neither side": from(Equal(A, B), Own(C))},
	}, {
		rule:    kernel.TransferDist,
		use:     func(t trial) call { x := t.Expr(IntType); return from(Equal(x, t.Twin(x)), Law(x, t.LawOf(x))) },
		misuses: misuses{"neither side": from(Equal(A, B), Law(C, coin))},
	}, {
		rule: kernel.Transfer,
		use: func(t trial) call {
			x := t.Twin(A)
			q := t.about(x)
			return with(q).from(Equal(x, A), t.owning(q), put(q, x, A))
		},
		misuses: misuses{
			"not owned":          with(Own(And(A, C))).from(Equal(A, B), True(), Own(And(B, C))),
			"every point":        with(Fact(A)).from(Equal(A, B), Own(A), Fact(B)),
			"under box":          with(Box(Own(A))).from(Equal(A, c), Own(A), Box(Own(c))),
			"another conclusion": with(Almost(A)).from(Equal(A, B), Own(A), Own(B)),
			"a deterministic":    with(Own(And(c, C))).from(Equal(c, B), Own(C), Own(And(B, C))),
		},
	}, {
		rule: kernel.Congruence,
		use: func(t trial) call {
			x := t.Twin(A)
			e := t.With(t.Any, x)
			return with(e, put(e, x, A)).from(Conj(Equal(x, A), t.owning(e, A)))
		},
		misuses: misuses{
			"one side owned": with(And(A, C), And(B, C)).from(Conj(Equal(A, B), Own(And(A, C)))),
			"not equal":      with(A, B).from(Own(Tuple(A, B))),
		},
	}}
}
