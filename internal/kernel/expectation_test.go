package kernel_test

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	. "github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/model"
)

func init() { register(expectationRules, lawRules) }

// hasMean gives a proposition that most often shows that x has a mean.
func (t trial) hasMean(x *Term) Prop {
	return t.Pick(Integrable(x), Integrable(x), Compare(Le(Mean(x), Real(100, 1))), Disj(Integrable(x), t.Prop()))
}

// In a finite space every owned real has a mean. So the misuses are the only test of integrability.
func expectationRules() []entry {
	mean := func(t trial) call { x := t.real(); return with(x).from(t.hasMean(x)) }
	noMean := misuses{
		"only owned":         with(X).from(Own(X)),
		"a conditional mean": with(X).from(equation(App(OpExpect, X, A), p)),
		"an empty range":     with(X).from(equation(App(OpSum, Tabulate(i, Int(1), n, Mean(X))), p)),
	}
	unbounded := func(x *Term) call { return with(x).from(Own(x)) }
	both, sum := Conj(Integrable(X), Integrable(Y)), plus(Mean(X), Mean(Y))
	return []entry{
		{rule: kernel.HasMean, use: mean, misuses: noMean},
		{rule: kernel.AbsMean, use: mean, misuses: noMean},
		{
			rule: kernel.Finite,
			use:  func(t trial) call { return unbounded(If(t.bit(), t.Fixed(RealType), Indicator(t.bit()))) },
			misuses: misuses{
				"a real":          unbounded(If(A, X, p)),
				"an int":          unbounded(App(OpToReal, K)),
				"a list":          unbounded(App(OpToReal, App(OpCount, V))),
				"a random length": unbounded(App(OpSum, Tabulate(i, Int(1), K, Indicator(A)))),
				"a draw":          unbounded(App(OpDraw, uniform, U)),
				"not owned":       with(Indicator(A)).from(Own(B)),
			},
		}, {
			rule: kernel.Dominated,
			use: func(t trial) call {
				x, y := t.real(), t.Pick(Real(9, 1), plus(t.real(), Real(5, 1)))
				return with(x, y).from(Conj(t.owning(x), t.hasMean(y), Almost(Between(App(OpNeg, y), x, y))))
			},
			misuses: misuses{
				"one side":  with(X, Y).from(Conj(Own(X), Integrable(Y), Almost(Le(X, Y)))),
				"no bound":  with(X, App(OpAbs, X)).from(Own(X)),
				"not owned": with(Indicator(A), one).from(True()),
			},
		}, {
			rule: kernel.Linearity,
			use: func(t trial) call {
				x, y, a := t.real(), t.real(), t.Fixed(RealType)
				combine := []func(x, y *Term) *Term{
					func(x, y *Term) *Term { return minus(times(a, x), plus(y, one)) },
					func(x, y *Term) *Term { return App(OpQuo, App(OpNeg, x), a) },
					func(x, y *Term) *Term { return App(OpSum, Array(RealType, x, y, a)) },
					times,
					func(x, y *Term) *Term { return App(OpMax, x, y) },
				}[t.IntN(5)]
				return with(combine(x, y), combine(Mean(x), Mean(y))).from(Conj(t.hasMean(x), t.hasMean(y)))
			},
			misuses: misuses{
				"only the sum has a mean": with(plus(X, Y), sum).from(Conj(Own(Tuple(X, Y)), Integrable(plus(X, Y)))),
				"a product":               with(times(X, Y), times(Mean(X), Mean(Y))).from(both),
				"a quotient":              with(App(OpQuo, X, Y), App(OpQuo, Mean(X), Mean(Y))).from(both),
				"an absolute value":       with(App(OpAbs, X), App(OpAbs, Mean(X))).from(both),
				"a conditional mean":      with(X, App(OpExpect, X, A)).from(equation(App(OpExpect, X, A), p)),
				"another combination":     with(minus(X, Y), sum).from(both),
				"not owned":               with(times(zero, U), zero).from(True()),
			},
		}, {
			rule: kernel.Positivity,
			use: func(t trial) call {
				x := t.real()
				return with(x).from(Conj(t.hasMean(x), Almost(Le(t.Pick(zero, p), x))))
			},
			misuses: misuses{
				"no mean":         with(times(X, X)).from(Own(X)),
				"may be negative": with(X).from(Integrable(X)),
			},
		}, {
			rule:    kernel.Certain,
			use:     func(t trial) call { b := Or(t.bit(), t.bit()); return with(b).from(equation(Pr(b), one)) },
			misuses: misuses{"a half": with(A).from(equation(Pr(A), half)), "a condition": with(A).from(equation(App(OpExpect, Indicator(A), B), one))},
		}, {
			rule:    kernel.NameValue,
			use:     func(t trial) call { q := t.Quantity(); return with(q).from(Compare(Le(q, Real(100, 1)))) },
			misuses: misuses{"no mean": with(Mean(X)).from(Own(X)), "a random term": with(X).from(Own(X))},
		}, {
			rule: kernel.Moments,
			use: func(t trial) call {
				q := t.Pick(App(OpVariance, t.real()), App(OpExpect, t.real(), t.bit()))
				value, proviso := kernel.InMeans(q)
				if value == nil {
					return with(q).from(True())
				}
				exists := func(q *Term) Prop { return Compare(Le(q, Real(1000, 1))) }
				return with(q).from(t.Pick(exists(q), Conj(t.owning(q), exists(value), t.Pick(Compare(proviso), True()))))
			},
			misuses: misuses{
				"no second moment": with(App(OpVariance, X)).from(Integrable(X)),
				"a null condition": with(App(OpExpect, X, A)).from(Conj(Own(X), Integrable(times(X, Indicator(A))), Integrable(Indicator(A)))),
				"not owned":        with(App(OpExpect, X, A)).from(Conj(Integrable(times(X, Indicator(A))), Compare(Lt(zero, Pr(A))))),
				"a plain mean":     with(Mean(X)).from(Integrable(X)),
			},
		}, {
			rule: kernel.IndepProd,
			use: func(t trial) call {
				factor := func() Prop { return Integrable(t.real()) }
				return from(t.Pick(Star(t.apart(factor, factor)), t.sep(func() Prop { return Integrable(at(Array(RealType, t.real(), t.real()), i)) })))
			},
			misuses: misuses{
				"dependent":       from(both),
				"no means":        from(Star(Own(X), Own(Y))),
				"no means, a sep": from(sep(Int(1), n, Own(X))),
				"forall":          from(Ranged(OpAllIn, i, Int(1), n, Integrable(X))),
			},
		}, {
			rule: kernel.IndepEvents,
			size: model.Large,
			use:  func(t trial) call { x, y := t.bit(), t.bit(); return from(Own(Tuple(x, y)), kernel.Factorizes(x, y)) },
			misuses: misuses{
				"reals":           from(Own(Tuple(X, X)), kernel.Factorizes(X, X)),
				"a list of reals": from(Own(Tuple(A, Array(RealType, X))), kernel.Factorizes(A, Array(RealType, X))),
				"other terms":     from(Own(Tuple(A, B)), kernel.Factorizes(A, C)),
			},
		},
	}
}

// distributed gives a law with a primitive distribution that most likely holds.
func (t trial) distributed() (x *Term, m Comp) {
	law := t.Holding(func() Prop {
		a, b := t.bit(), t.bit()
		k := plus(App(OpInd, a), times(Int(t.Int64N(3)), App(OpInd, b)))
		switch t.IntN(7) {
		case 0, 1:
			return Law(plus(n, k), Sample(Randint, n, plus(n, Int(t.Int64N(4)))))
		case 2:
			weight := func(v int64) *Term { return times(Real(3, 1), t.chance(Eq(k, Int(v)))) }
			return Law(plus(k, Int(1)), Sample(Categorical, Array(RealType, weight(0), weight(1), weight(2), weight(3))))
		case 3:
			return Law(Array(BoolType, a, b), Sample(Flips, Int(2), half))
		case 4:
			return Law(If(a, Array(IntType, Int(1), Int(2)), Array(IntType, Int(2), Int(1))), Sample(Permutation, Int(2)))
		case 5:
			return Law(t.Uniform(), uniform)
		}
		return Law(a, Sample(Flip, t.chance(a)))
	})
	return reduced(law.Arg(0)), reduced(law.Arg(1))
}

func (t trial) chance(b *Term) *Term { return t.valueOf(Pr(b)) }

func (t trial) lawOfSomething() Prop {
	x := t.Expr(t.Pick(A, K).Type())
	return Law(x, t.LawOf(x))
}

// contract gives box (wp Y <- m :: Y ~ other), and the theorem that it entails what is in the box.
func contract(m, other Comp) (Prop, kernel.Theorem) {
	boxed := Box(kernel.Yields(m, other))
	return boxed, from(boxed).must(kernel.BoxElim)
}

func lawRules() []entry {
	die, biased := Sample(Randint, Int(1), n), Sample(Flip, p)
	fuse := func(t trial) call { return with(Star(t.apart(t.lawOfSomething, t.lawOfSomething))) }
	noFuse := misuses{"a conjunction": with(Conj(Law(A, coin), Law(B, coin))), "no law": with(Star(Law(A, coin), Equal(A, B)))}
	boxed, unboxed := contract(coin, biased)
	return []entry{
		{rule: kernel.UnifFuse, use: fuse, misuses: noFuse},
		{rule: kernel.UnifSplit, use: fuse, misuses: noFuse},
		{
			rule:    kernel.Support,
			use:     func(t trial) call { x, m := t.distributed(); return from(Law(x, m), valid(m)) },
			misuses: misuses{"invalid arguments": from(Law(K, die), True()), "no distribution": from(Law(K, Ret(n)), True())},
		}, {
			rule: kernel.ExFinite,
			use: func(t trial) call {
				x, m := t.distributed()
				v := t.Fresh(x.Type(), false)
				return with(put(If(Eq(v, t.Literal(v.Type())), t.Pick(p, p, p, X), t.With(func() *Term { return t.Fixed(RealType) }, v)), v, x)).from(Law(x, m), valid(m))
			},
			misuses: misuses{
				"invalid arguments": with(Indicator(A)).from(Law(A, biased), True()),
				"another variable":  with(Indicator(And(A, B))).from(Law(A, coin), True()),
				"continuous":        with(X).from(Law(X, uniform), True()),
			},
		}, {
			rule: kernel.ExUnif,
			use: func(t trial) call {
				k := t.Fixed(IntType)
				return with(k).from(Law(t.Uniform(), uniform), True(), Fact(Le(Int(0), k)))
			},
			direct: momentsOfUniforms,
			misuses: misuses{
				"a negative exponent": with(Int(-2)).from(Law(X, uniform), True(), True()),
				"a random exponent":   with(K).from(Law(X, uniform), True(), Fact(Le(Int(0), K))),
				"invalid arguments":   with(Int(1)).from(Law(X, Sample(Unif, zero, p)), True(), True()),
				"another law":         with(Int(1)).from(Law(A, coin), True(), True()),
			},
		}, {
			rule: kernel.LawIntro,
			use: func(t trial) call {
				x, m := t.distributed()
				if kernel.Describe(m).Value == nil {
					return with(Law(x, m)).from(Own(x), valid(m), True())
				}
				return with(Law(x, m)).from(Own(x), valid(m), kernel.Probabilities(Law(x, m)))
			},
			misuses: misuses{
				"not owned":         with(Law(K, die)).from(True(), valid(die), kernel.Probabilities(Law(K, die))),
				"invalid arguments": with(Law(K, die)).from(Own(K), True(), kernel.Probabilities(Law(K, die))),
				"another law":       with(Law(A, coin)).from(Own(A), True(), kernel.Probabilities(Law(A, biased))),
				"continuous":        with(Law(X, uniform)).from(Own(X), True(), True()),
			},
		}, {
			rule: kernel.UnifBij,
			use: func(t trial) call {
				x, m := t.distributed()
				if t.IntN(2) == 0 {
					x, m = t.Holding(func() Prop { return Law(t.Pick(A, B, C), coin) }).Arg(0), coin
				}
				y := x
				switch m.Dist() {
				case Flip:
					y = t.Pick(xor(x, c), Not(x), And(x, c), xor(x, C))
				case Flips:
					y = t.Pick(Not(x), xor(x, Array(BoolType, c, d)), xor(x, Array(BoolType, c, d, c)))
				case Randint:
					y = t.Pick(minus(plus(m.Arg(0), m.Arg(1)), x), minus(plus(m.Arg(0), m.Arg(1)), x), plus(x, Int(1)))
				}
				return with(y).from(Law(x, m), valid(m), t.duplicable())
			},
			misuses: misuses{
				"not uniform":       with(Not(A)).from(Law(A, biased), valid(biased), True()),
				"not one-to-one":    with(And(A, c)).from(Law(A, coin), True(), True()),
				"not onto":          with(plus(K, Int(1))).from(Law(K, die), valid(die), True()),
				"a random key":      with(xor(A, B)).from(Law(A, coin), True(), True()),
				"continuous":        with(times(X, X)).from(Law(X, uniform), True(), True()),
				"invalid arguments": with(minus(plus(n, Int(1)), K)).from(Law(K, die), True(), True()),
			},
		}, {
			rule: kernel.LawEquiv,
			size: model.Small,
			use: func(t trial) call {
				a := t.bit()
				m := Sample(Flip, t.chance(a))
				other := t.Pick(reduced(NewBlock().Then(S, Sample(Flip, minus(one, t.chance(a)))).Do(Not(S))), reduced(t.FixedComp(BoolType)))
				boxed, theorem := contract(m, other)
				if t.IntN(2) == 0 {
					boxed, theorem = contract(other, m)
				}
				return with(Law(a, other)).from(boxed).by(theorem).from(Law(a, m))
			},
			misuses: misuses{
				"another subject":    with(Law(B, coin)).from(boxed).by(unboxed).from(Law(A, biased)),
				"another law":        with(Law(A, Ret(c))).from(boxed).by(unboxed).from(Law(A, biased)),
				"another hypothesis": with(Law(A, coin)).from(True()).by(unboxed).from(Law(A, biased)),
				"not pure":           with(Law(A, coin)).from(boxed.Arg(0)).by(assume(boxed.Arg(0))).from(Law(A, biased)),
			},
		}, {
			rule: kernel.DrawLaw,
			use: func(t trial) call {
				return with(t.Pick(t.FixedComp(t.Type()), uniform, t.Comp(t.Type()))).from(Law(t.Uniform(), uniform))
			},
			misuses: misuses{
				"a random argument": with(Sample(Flip, X)).from(Law(U, uniform)),
				"another uniform":   with(coin).from(Law(U, Sample(Unif, zero, half))),
			},
		},
	}
}
