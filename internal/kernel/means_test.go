package kernel_test

import (
	"testing"

	"github.com/lilac-logic/lilac/internal/kernel"
	. "github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/model"
)

func init() { register(seriesRules, meanRules, cumulativeRules) }

// ranging states a quantity of two items, each with its value in the trial's world, over a range within 1..2.
func (t trial) ranging(op Op, item func() *Term, quantity func(*Term) *Term) call {
	return from(t.Holding(func() Prop {
		x, y := item(), item()
		values := Array(RealType, t.valueOf(quantity(x)), t.valueOf(quantity(y)))
		return Ranged(op, i, Int(1), t.Pick(Int(2), Int(2), App(OpMin, n, Int(2))), equation(quantity(at(Array(x.Type(), x, y), i)), at(values, i)))
	}))
}

func variance(x *Term) *Term { return App(OpVariance, x) }

func seriesRules() []entry {
	all := func(q Prop) call { return from(Ranged(OpAllIn, i, Int(1), n, q)) }
	apart := func(q Prop) call { return from(sep(Int(1), n, q)) }
	return []entry{
		{
			rule: kernel.SumMeans,
			use:  func(t trial) call { return t.ranging(OpAllIn, t.real, Mean) },
			misuses: misuses{
				"variances":         all(equation(variance(X), p)),
				"conditional means": all(equation(App(OpExpect, X, A), p)),
				"an inequality":     all(Compare(Le(Mean(X), p))),
				"some index":        from(Ranged(OpSomeIn, i, Int(1), n, equation(Mean(X), p))),
			},
		}, {
			rule:    kernel.ProdMeans,
			use:     func(t trial) call { return t.ranging(OpSepIn, t.real, Mean) },
			misuses: misuses{"dependent": all(equation(Mean(X), p)), "variances": apart(equation(variance(X), p))},
		}, {
			rule:    kernel.ProdEvents,
			use:     func(t trial) call { return t.ranging(OpSepIn, t.bit, Pr) },
			misuses: misuses{"dependent": all(equation(Pr(A), p)), "no event": apart(equation(Mean(App(OpToReal, K)), p))},
		}, {
			rule:    kernel.SumVariances,
			use:     func(t trial) call { return t.ranging(OpSepIn, t.real, variance) },
			misuses: misuses{"dependent": all(equation(variance(X), p)), "means": apart(equation(Mean(X), p))},
		},
	}
}

// after completes a use whose last premises are H ⊢ D and D ⊢ wp Y <- m :: q(Y) == e, with D the box of that.
func (c call) after(m Comp, q func(y *Term) *Term, e *Term) call {
	y := Var("Y", 2000, m.Type().Elem(), true)
	boxed := Box(Wp(y, m, equation(q(y), e)))
	return c.from(boxed).by(from(boxed).must(kernel.BoxElim))
}

// untilEither is the first of two coins, given that not both are false.
func untilEither(bias *Term) Comp {
	round := NewBlock().Then(S, Sample(Flip, bias)).Then(T, coin).Do(Tuple(S, Or(S, T)))
	return App(OpRepeat, round, Bool(true))
}

func meanRules() []entry {
	accepted := func(round *Term) *Term { return App(OpExpect, Indicator(Field(round, 0)), Field(round, 1)) }
	repeat, impure := untilEither(half), Wp(S, coin, equation(Pr(S), p))
	conditional := Given(d, A, equation(Mean(X), If(d, one, p)))
	outer, positive := Integrable(If(A, one, p)), Almost(Le(zero, X))
	return []entry{
		{
			rule: kernel.ExLaw,
			size: model.Small,
			use: func(t trial) call {
				a, other := t.bit(), t.Fixed(RealType)
				f := func(y *Term) *Term { return Mean(If(y, other, one)) }
				m, e := Sample(Flip, t.chance(a)), t.Pick(t.valueOf(f(a)), t.valueOf(f(a)), half)
				return with(f(a).Arg(0), e).from(Law(a, m)).after(m, f, e)
			},
			misuses: misuses{
				"another variable": with(Indicator(And(A, B)), p).from(Law(A, coin)).after(coin, func(y *Term) *Term { return Pr(And(y, B)) }, p),
				"another program":  with(Indicator(A), p).from(Law(A, coin)).after(Sample(Flip, p), Pr, p),
				"not pure":         with(Indicator(A), p).from(Law(A, coin), impure).by(assume(impure)),
			},
		}, {
			rule: kernel.ExRepeat,
			size: model.Small,
			use: func(t trial) call {
				// With the bias r / (2 - r), the first coin is accepted as true with probability r.
				a := t.bit()
				m := reduced(untilEither(App(OpQuo, t.chance(a), minus(Real(2, 1), t.chance(a)))))
				e := t.Pick(t.chance(a), t.chance(a), t.chance(a), half)
				return with(Indicator(a), e).from(Law(a, m)).after(m.Arg(0), accepted, e)
			},
			misuses: misuses{
				"no condition": with(Indicator(A), half).from(Law(A, repeat)).after(repeat.Arg(0), func(r *Term) *Term { return Pr(Field(r, 0)) }, half),
				"no repeat":    with(Indicator(A), p).from(Law(A, coin)).after(repeat.Arg(0), accepted, p),
			},
		}, {
			rule: kernel.Tonelli,
			use: func(t trial) call {
				a, y := t.bit(), App(OpAbs, t.real())
				mean := func(event *Term) *Term { return t.valueOf(App(OpExpect, y, event)) }
				return from(Given(d, a, equation(Mean(y), If(d, mean(a), mean(Not(a))))), Conj(t.owning(a, y), Integrable(If(a, mean(a), mean(Not(a))))))
			},
			misuses: misuses{
				"either sign":   from(conditional, Conj(Own(Tuple(A, X)), outer)),
				"no outer mean": from(conditional, Conj(Own(Tuple(A, X)), positive)),
				"not owned":     from(conditional, Conj(Own(A), outer, positive)),
			},
		},
	}
}

func cumulativeRules() []entry {
	is := func(v *Term) func(*Term) *Term { return func(y *Term) *Term { return Pr(kernel.AtMost(y, v)) } }
	r, reals := Var("r", 1006, RealType, false), Array(RealType, X)
	// about gives premises for a fair coin, of which the first is own and the second is about the quantity q.
	about := func(own Prop, q *Term) []kernel.Theorem {
		each, boxed := Forall(d, equation(q, half)), Forall(d, Box(Wp(S, coin, equation(is(d)(S), half))))
		h := Conj(own, each, boxed)
		at := func(all Prop) kernel.Theorem { return with(d).by(weaken(h, all)).must(kernel.ForallElim) }
		return []kernel.Theorem{weaken(h, own), at(each), at(boxed), from(at(boxed).Concl()).must(kernel.BoxElim)}
	}
	return []entry{
		{
			rule: kernel.LawCumulative,
			size: model.Small,
			use: func(t trial) call {
				// The model cannot range over all the reals, so the term is a bool.
				x, r, y := t.bit(), d, Var("Y", 2000, BoolType, true)
				m, e := Sample(Flip, t.Pick(t.chance(x), t.chance(x), half)), If(r, t.chance(x), minus(one, t.chance(x)))
				boxed, each := Forall(r, Box(Wp(y, m, equation(is(r)(y), e)))), Forall(r, equation(is(r)(x), e))
				h := Conj(Own(x), each, boxed)
				at := func(q Prop) kernel.Theorem { return with(r).by(weaken(h, q)).must(kernel.ForallElim) }
				return with(Law(x, m), r).by(weaken(h, Own(x)), at(each), at(boxed), by(assume(at(boxed).Concl())).must(kernel.BoxElim))
			},
			direct: distributionFunctions,
			misuses: misuses{
				"one point":       with(Law(X, uniform), r).from(Own(X), equation(is(r)(X), r)).after(uniform, is(r), r),
				"a constant":      with(Law(X, uniform), half).from(Own(X), equation(is(half)(X), half)).after(uniform, is(half), half),
				"a random point":  with(Law(X, uniform), Y).from(Own(X), equation(is(Y)(X), half)).after(uniform, is(Y), half),
				"not owned":       with(Law(A, coin), d).by(about(True(), is(d)(A))...),
				"another event":   with(Law(A, coin), d).by(about(Own(A), is(d)(B))...),
				"a list of reals": with(Law(reals, Ret(Array(RealType, p))), Var("v", 1006, reals.Type(), false)).from(Own(reals), True(), True(), True()),
			},
		}, {
			rule: kernel.IndepCumulative,
			size: model.Large,
			use: func(t trial) call {
				x, y := t.bit(), t.Pick(t.bit(), t.bit(), Indicator(t.bit()))
				return from(Own(Tuple(x, y)), kernel.CumulativeFactorizes(x, y))
			},
			misuses: misuses{
				"single points":   from(Own(Tuple(X, X)), kernel.Factorizes(X, X)),
				"other terms":     from(Own(Tuple(X, Y)), kernel.CumulativeFactorizes(X, U)),
				"a list of reals": from(Own(Tuple(A, reals)), True()),
			},
		},
	}
}

func distributionFunctions(t *testing.T) {
	for _, test := range []struct{ x, at, want *Term }{
		{X, p, Le(X, p)},
		{K, n, Eq(K, n)},
		{Tuple(X, Tuple(A, Y)), Tuple(p, Tuple(c, half)), And(Le(X, p), And(Eq(A, c), Le(Y, half)))},
	} {
		if got := reduced(kernel.AtMost(test.x, test.at)); got != test.want {
			t.Errorf("%v at most %v: got %v, want %v", test.x, test.at, got, test.want)
		}
	}
}
