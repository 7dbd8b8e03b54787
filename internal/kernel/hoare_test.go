package kernel_test

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	. "github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/model"
)

func init() { register(hoareRules, wpRules, loopRules) }

func (t trial) coin() Comp { return t.Comp(BoolType) }

// block gives two steps, the second of which may read the first, and their variables.
func (t trial) block() (b Block, x, y *Term) {
	x, y = t.Fresh(BoolType, true), t.Fresh(t.Pick(A, K).Type(), true)
	return NewBlock().Then(x, t.coin()).Then(y, t.With(func() Comp { return t.Comp(y.Type()) }, x)), x, y
}

func sampling(rule *kernel.Rule, own, other Comp, comp func(t trial) Comp) entry {
	ghost := func(serial int, random bool) *Term { return Var("G", serial, own.Type().Elem(), random) }
	return entry{
		rule: rule,
		size: model.Small,
		use:  func(t trial) call { m := reduced(comp(t)); return with(m, t.ghost(m)) },
		misuses: misuses{
			"a deterministic ghost":  with(own, ghost(100, false)),
			"a ghost in the program": with(own, ghost(p.Serial(), true)),
			"a random argument":      with(put(own, p, X), ghost(100, true)),
			"another rule's":         with(other, Var("G", 100, other.Type().Elem(), true)),
		},
	}
}

func hoareRules() []entry {
	once, start := NewBlock().Then(A, coin), with(True()).must(kernel.HStart)
	first := with(once.Do(A).Arg(0)).by(start, flipping(True(), S)).must(kernel.HLet)
	choice, flipped := App(OpCond, A, coin, coin), flipping(True(), S)
	twice := NewBlock().Then(A, coin).Then(B, coin).Do(A).Arg(0)
	return []entry{
		sampling(kernel.HFlip, Sample(Flip, p), uniform, func(t trial) Comp {
			return t.Pick(Sample(Flip, t.Fixed(RealType)), Sample(Flips, t.Fixed(IntType), t.Fixed(RealType)))
		}),
		sampling(kernel.HUniform, Sample(Unif, zero, p), coin, func(t trial) Comp { return Sample(Unif, t.Pick(zero, p), one) }),
		sampling(kernel.HSample, Ret(p), coin, func(t trial) Comp { return t.Pick(t.FixedComp(t.Type()), Sample(Permutation, t.Fixed(IntType))) }),
		{
			rule:    kernel.HRet,
			size:    model.Small,
			use:     func(t trial) call { return with(t.holding(), t.Pick(Ret(t.Any()), App(OpMark, Tuple(A)), t.coin())) },
			misuses: misuses{"a draw": with(True(), Sample(Flip, p))},
		}, {
			rule: kernel.HDraw,
			size: model.Small,
			use:  func(t trial) call { return with(t.Comp(t.Type()), t.ghost(uniform)) },
			misuses: misuses{
				"a deterministic ghost":  with(coin, p),
				"a ghost in the program": with(Sample(Flip, U), U),
				"no variable":            with(coin, times(U, U)),
			},
		}, {
			rule: kernel.HFrame,
			size: model.Small,
			use: func(t trial) call {
				f, pre := t.apart(t.Prop, t.Prop)
				return with(f).by(t.run(t.Pick(pre, True()), t.coin()))
			},
			misuses: misuses{"a ghost in the frame": with(Law(S, coin)).by(flipped)},
		}, {
			rule:    kernel.HStart,
			size:    model.Small,
			use:     func(t trial) call { return with(t.holding()) },
			misuses: misuses{"no proposition": with(A)},
		}, {
			rule: kernel.HLet,
			size: model.Small,
			use: func(t trial) call {
				b, x, _ := t.block()
				return t.lastStep(t.holding(), reduced(b.Do(x).Arg(0)))
			},
			misuses: misuses{
				"one ghost twice":      with(twice).by(forgettingAllBut(first, True()), flipped),
				"another precondition": with(twice).by(first, flipping(False(), T)),
				"other steps":          with(twice).by(start, flipped),
				"another computation":  with(twice).by(first, returning(first.Concl(), S)),
			},
		}, {
			rule: kernel.HDo,
			size: model.Small,
			use: func(t trial) call {
				b, x, y := t.block()
				m := reduced(b.Do(t.With(t.Any, x, y)))
				return with(m).by(t.steps(t.holding(), m.Arg(0)))
			},
			misuses: misuses{
				"other steps":           with(NewBlock().Then(A, Ret(c)).Do(A)).by(first),
				"a ghost in the result": with(once.Do(xor(A, S))).by(first),
			},
		}, {
			rule: kernel.HIf,
			size: model.Small,
			use: func(t trial) call {
				m := App(OpCond, t.bit(), t.coin(), t.coin())
				yes := t.run(t.holding(), m.Arg(1))
				return with(m).by(yes, t.run(yes.Concl(), m.Arg(2)))
			},
			misuses: misuses{
				"a ghost in the condition": with(App(OpCond, S, coin, coin)).by(flipped, flipping(flipped.Concl(), T)),
				"another precondition":     with(choice).by(flipped, flipping(False(), T)),
				"another branch":           with(choice).by(flipped, returning(flipped.Concl(), A)),
				"one ghost twice":          with(choice).by(forgettingAllBut(flipped, True()), flipped),
			},
		}, {
			rule: kernel.HCall,
			size: model.Small,
			use: func(t trial) call {
				body := t.coin()
				params := FreeVars(body)
				var args []*Term
				for _, x := range params {
					args = append(args, t.Expr(x.Type()))
				}
				m := Call(Program("f", params, body), args...)
				return with(m).by(t.run(t.holding(), m.Inline()))
			},
			misuses: misuses{
				"other arguments":        with(Call(Program("f", []*Term{A}, Ret(A)), B)).by(returning(True(), A)),
				"a ghost in an argument": with(Call(Program("f", []*Term{A}, coin), S)).by(flipped),
			},
		}, {
			rule: kernel.HBefore,
			size: model.Small,
			use: func(t trial) call {
				p, q := t.holding(), t.holding()
				return by(weaken(Conj(p, q), q), t.run(q, t.coin()))
			},
			misuses: misuses{
				"no link":                     by(assume(True()), returning(Own(A), A)),
				"a ghost in the precondition": by(weaken(Almost(S), True()), flipped),
			},
		}, {
			rule: kernel.HAfter,
			size: model.Small,
			use: func(t trial) call {
				other := t.Prop()
				triple := t.run(t.holding(), t.coin())
				return by(triple, either(triple.Concl(), triple.Concl(), other))
			},
			misuses: misuses{"no link": by(flipped, assume(False()))},
		}, {
			rule: kernel.HWitness,
			size: model.Small,
			use: func(t trial) call {
				x, body := t.quantified()
				some := Exists(x, body)
				triple := t.run(some, t.coin())
				return with(some, t.Pick(t.Fresh(x.Type(), x.Random()), t.Fresh(x.Type(), x.Random()), x)).by(triple)
			},
			misuses: misuses{
				"the result":               with(Exists(A, Almost(A)), S).by(flipping(Exists(A, Almost(A)), S)),
				"free in the precondition": with(Exists(A, Almost(A)), B).by(forgettingAllBut(returning(Conj(Exists(A, Almost(A)), Own(B)), c), Exists(A, Almost(A)))),
				"deterministic for random": with(Exists(A, Law(A, coin)), d).by(returning(Exists(A, Law(A, coin)), c)),
				"no conjunct":              with(Exists(A, Almost(A)), T).by(flipped),
			},
		},
	}
}

// forgettingAllBut weakens the postcondition of a triple.
func forgettingAllBut(triple kernel.Theorem, kept Prop) kernel.Theorem {
	return by(triple, weaken(triple.Concl(), kept)).must(kernel.HAfter)
}

func wpRules() []entry {
	flipped, fair := flipping(True(), S), Wp(A, coin, Law(A, coin))
	steps := with(fair.Arg(0)).by(with(True()).must(kernel.HStart), flipped).must(kernel.HLet)
	masks, pointwise := Wp(B, coin, Law(xor(A, B), coin)), Wp(B, Ret(c), Fact(B))
	conj := func(pre Prop) call {
		triple := flipping(pre, S)
		return by(triple, assume(pre), assume(triple.Concl()))
	}
	return []entry{{
		rule: kernel.WpIntro,
		size: model.Small,
		use: func(t trial) call {
			b, x, y := t.block()
			pre, r := t.holding(), t.Pick(Own(x), Own(y), t.With(t.Prop, x, y))
			triple := t.steps(pre, reduced(b.Do(x).Arg(0)))
			after, _ := triple.Triple()
			if owned, ok := attempt(func() kernel.Theorem {
				return with(after.Values.At(0)).from(after.Post).must(kernel.OwnCompose)
			}); ok {
				return with(b.Wp(Own(y))).by(triple, owned)
			}
			wp := b.Wp(Disj(pre, r))
			return with(wp).by(triple, either(after.Post, pre, Instantiate(wp.Body().Arg(1), after.Values)))
		},
		misuses: misuses{
			"a ghost in the conclusion": with(Wp(A, coin, Law(S, coin))).by(steps, weaken(steps.Concl(), Law(S, coin))),
			"another program":           with(Wp(A, Ret(c), Law(A, coin))).by(steps, weaken(steps.Concl(), Law(S, coin))),
			"another postcondition":     with(Wp(A, coin, Almost(A))).by(steps, weaken(steps.Concl(), Law(S, coin))),
			"another hypothesis":        with(Wp(A, coin, False())).by(steps, assume(False())),
		},
	}, {
		rule: kernel.WpElim,
		size: model.Small,
		use: func(t trial) call {
			x := t.Fresh(BoolType, true)
			wp := reduced(t.Holding(func() Prop { return Wp(x, t.coin(), t.With(t.Prop, x)) }))
			return with(t.ghost(wp.Arg(0).Arg(1))).from(wp)
		},
		misuses: misuses{
			"free in the postcondition": with(S).from(Wp(A, coin, Star(Own(A), Own(S)))),
			"free in the hypothesis":    with(S).by(weaken(Conj(fair, Almost(S)), fair)),
			"a deterministic ghost":     with(d).from(fair),
			"another type":              with(U).from(Wp(A, coin, True())),
			"two steps":                 with(S).from(NewBlock().Then(A, coin).Then(B, coin).Wp(True())),
		},
	}, {
		rule: kernel.WpTotal,
		size: model.Small,
		use: func(t trial) call {
			b, x, y := t.block()
			h := t.pure()
			wp := b.Wp(Disj(h, t.With(t.Prop, x, y)))
			return with(wp).by(either(h, h, kernel.Anyhow(reduced(h), reduced(wp)).Arg(1)))
		},
		misuses: misuses{
			"not pure":           with(Wp(A, coin, Own(B))).from(Own(B)),
			"a chosen result":    with(Wp(A, coin, Fact(A))).from(Fact(A)),
			"two results as one": with(NewBlock().Then(A, coin).Then(B, coin).Wp(Equal(A, B))).by(with(Var("X", 0, BoolType, true), Var("X", 0, BoolType, true)).from(True()).must(kernel.EqualRefl)),
		},
	}, {
		rule: kernel.HConj,
		size: model.Small,
		use: func(t trial) call {
			x, m := t.Fresh(BoolType, true), t.Pick(coin, t.coin())
			wp := t.Holding(func() Prop { return Wp(x, m, t.Pick(t.With(t.Prop, x), Law(xor(x, t.bit()), coin))) })
			pre := Conj(wp, t.owning(wp))
			triple := t.run(pre, m)
			return by(triple, weaken(pre, wp), assume(triple.Concl()))
		},
		misuses: misuses{
			"a key and its ciphertext": conj(masks),
			"local only at the value":  by(returning(pointwise, c), assume(pointwise), assume(pointwise)),
			"a ghost in the contract":  by(flipped, with(Wp(B, coin, Equal(S, S))).by(with(S, S).from(True()).must(kernel.EqualRefl)).must(kernel.WpTotal), assume(flipped.Concl())),
			"not local":                conj(Wp(B, coin, Fact(B))),
			"another program":          conj(Wp(B, Ret(c), Equal(B, c))),
			"another precondition":     by(flipped, assume(Wp(B, coin, False())), assume(flipped.Concl())),
			"another postcondition":    by(flipping(masks, S), assume(masks), assume(Own(Tuple(A, S)))),
		},
	}}
}

// loop gives a loop over a bool, and its variables.
func (t trial) loop(lo, hi *Term) (m Comp, index, state *Term) {
	index, state = t.Fresh(IntType, false), t.Fresh(BoolType, true)
	return For(index, lo, hi, state, t.bit(), t.With(t.coin, index, state), Tuple()), index, state
}

// invariantStep derives a wp about one ret, from the theorem that its postcondition holds of the value.
func invariantStep(wp Prop, step kernel.Theorem) kernel.Theorem {
	start := with(step.Hyp()).must(kernel.HStart)
	body := with(step.Hyp(), wp.Arg(0).Arg(1)).must(kernel.HRet)
	return with(wp).by(with(wp.Arg(0)).by(start, body).must(kernel.HLet), step).must(kernel.WpIntro)
}

// keepsOwning is a use of H-For that shows that a loop whose body is a ret owns its state.
func keepsOwning(shared Prop, loop Comp, index, state *Term, invariant Prop) call {
	h, next := Conj(shared, kernel.InRange(loop, index), invariant), loop.Round(index, state)
	step := with(next.Arg(0)).from(h).must(kernel.OwnCompose)
	return with(loop, index, state, invariant).by(invariantStep(Wp(T, next, Own(T)), step))
}

func loopRules() []entry {
	flips := func(lo, hi int64) Comp { return For(i, Int(lo), Int(hi), S, A, coin, Tuple()) }
	empty := with(True(), flips(1, 0)).must(kernel.HForEmpty)
	once := with(flips(1, 1)).by(empty, flipping(True(), S)).must(kernel.HForNext)
	negating := func(lo, hi, init *Term) Comp { return For(i, lo, hi, S, init, Ret(Not(S)), Tuple()) }
	plain := keepsOwning(True(), negating(Int(1), n, A), i, S, Own(S))
	return []entry{{
		rule: kernel.HForEmpty,
		size: model.Small,
		use: func(t trial) call {
			loop, _, _ := t.loop(t.Literal(IntType), t.Pick(t.Literal(IntType), Int(0), n))
			return with(t.holding(), loop)
		},
		misuses: misuses{"one round": with(True(), flips(1, 1)), "a symbolic range": with(True(), negating(Int(1), n, A))},
	}, {
		rule: kernel.HForNext,
		size: model.Small,
		use: func(t trial) call {
			lo := t.Int64N(3)
			loop, _, _ := t.loop(Int(lo), Int(lo+t.Int64N(2)))
			first := t.run(t.holding(), kernel.UpTo(loop, minus(loop.Arg(1), Int(1))))
			before, _ := first.Triple()
			return with(loop).by(first, t.run(before.Post, loop.Round(loop.Arg(1), before.Value)))
		},
		misuses: misuses{
			"a skipped round": with(flips(1, 2)).by(empty, flipping(True(), S)),
			"an empty range":  with(flips(1, 0)).by(with(True(), flips(1, -1)).must(kernel.HForEmpty), flipping(True(), S)),
			"another body":    with(flips(1, 1)).by(empty, returning(True(), A)),
			"one ghost twice": with(flips(1, 2)).by(forgettingAllBut(once, True()), flipping(True(), S)),
		},
	}, {
		rule: kernel.HFor,
		size: model.Small,
		use: func(t trial) call {
			index, state, lo := t.Fresh(IntType, false), t.Fresh(BoolType, true), t.Fixed(IntType)
			hi, next := t.Fixed(IntType), t.With(func() *Term { return t.Fixed(BoolType) }, index)
			if t.IntN(2) == 0 {
				return keepsOwning(t.pure(), For(index, lo, hi, state, t.bit(), Ret(xor(state, next)), Tuple()), index, state, Own(state))
			}
			// The state counts the rounds, so the conclusion tells where the index ends.
			state = t.Fresh(IntType, true)
			loop, counts := For(index, lo, hi, state, lo, Ret(plus(state, Int(1))), Tuple()), Fact(Eq(state, index))
			step := with(Fact(Eq(plus(state, Int(1)), plus(index, Int(1))))).from(Conj(t.pure(), kernel.InRange(loop, index), counts)).must(kernel.Algebra)
			return with(loop, index, state, counts).by(invariantStep(Wp(K, loop.Round(index, state), Fact(Eq(K, plus(index, Int(1))))), step))
		},
		misuses: misuses{
			"not pure":                keepsOwning(Own(B), For(i, Int(1), n, S, A, Ret(B), Tuple()), i, S, Own(S)),
			"the index in the shared": keepsOwning(Fact(Eq(i, Int(1))), negating(Int(1), n, A), i, S, Own(S)),
			"the state in the shared": keepsOwning(Fact(S), negating(Int(1), n, A), i, S, Own(S)),
			"the index in the loop":   keepsOwning(True(), negating(Int(1), i, A), i, S, Own(S)),
			"the state in the loop":   keepsOwning(True(), negating(Int(1), n, S), i, S, Own(S)),
			"a random range":          keepsOwning(True(), negating(Int(1), K, A), i, S, Own(S)),
			"a deterministic state":   keepsOwning(True(), negating(Int(1), n, c), i, d, Own(d)),
			"another invariant":       with(negating(Int(1), n, A), i, S, Almost(S)).by(plain.theorems()...),
			"another range":           with(negating(Int(0), n, A), i, S, Own(S)).by(plain.theorems()...),
		},
	}}
}
