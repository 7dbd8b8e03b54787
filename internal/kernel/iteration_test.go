package kernel_test

import (
	"strconv"

	"github.com/lilac-logic/lilac/internal/kernel"
	. "github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/model"
)

func init() { register(iterationRules) }

// unrolled writes each list of ghosts that H-For/fold makes as an array of one ghost for each round, and adds
// those to the samples. It gives nil if the range is not constant.
func unrolled(theorem kernel.Theorem, samples map[*Term]Comp) map[*Term]*Term {
	_, terms, premises := theorem.Step()
	lo, count, ok := reduced(terms[0]).Range()
	if !ok {
		return nil
	}
	round, arrays := map[*Term]Comp{}, map[*Term]*Term{}
	sampled(premises[0], round)
	for x, m := range round {
		var each []*Term
		for j := range count {
			ghost := Var(x.Name()+strconv.FormatInt(j, 10), x.Serial(), x.Type(), true)
			samples[ghost], each = put(m, reduced(terms[1]), Int(lo+j)), append(each, ghost)
		}
		arrays[Var(x.Name(), x.Serial(), ListOf(x.Type()), true)] = Array(x.Type(), each...)
	}
	return arrays
}

// keepsTrue is a use of Induction on a fold that is true after each round, as its step is.
func keepsTrue(h Prop, init, step *Term, invariant Prop) call {
	fold := kernel.Iteration(For(i, Int(1), n, S, init, coin, Tuple()), i, S, step)
	round := Conj(h, kernel.InRange(fold.Arg(0), i), invariant)
	return with(fold, i, S, invariant).by(weaken(h, put(invariant, S, init)), weaken(round, put(invariant, S, step)))
}

func iterationRules() []entry {
	loop := For(i, Int(1), n, S, A, coin, Tuple())
	inRange := kernel.InRange(loop, i)
	ofRound := func(pre Prop, ghost *Term) call { return with(loop, i, S).by(flipping(pre, ghost)) }
	stays, turned := keepsTrue(Fact(A), A, S, Fact(S)), keepsTrue(Conj(Fact(A), Fact(B)), A, S, Fact(S))
	same := func(a, b *Term) Prop { return Fact(Eq(a, b)) }
	return []entry{{
		rule: kernel.HForFold,
		size: model.Small,
		use: func(t trial) call {
			shared, lo := t.pure(), t.Int64N(3)
			loop, index, state := t.loop(Int(lo), Int(lo+t.Int64N(3)-1))
			return with(loop, index, state).by(t.run(Conj(shared, kernel.InRange(loop, index)), loop.Round(index, state)))
		},
		misuses: misuses{
			"not pure":             ofRound(Conj(Own(B), inRange), T),
			"a narrower range":     ofRound(Conj(True(), Fact(Eq(i, Int(1)))), T),
			"a captured index":     ofRound(Conj(Fact(Eq(i, Int(1))), inRange), T),
			"the state is a ghost": with(loop, i, T).by(flipping(Conj(True(), inRange), S)),
			"another body":         with(loop, i, S).by(returning(Conj(True(), inRange), S)),
			"the state is known":   with(loop, i, S).by(by(flipping(Conj(True(), inRange), T), with(S, S).from(flipping(Conj(True(), inRange), T).Concl()).must(kernel.EqualRefl)).must(kernel.HAfter)),
		},
	}, {
		rule: kernel.Induction,
		use: func(t trial) call {
			// The state counts the rounds, so the conclusion tells where the index ends.
			index, state, lo, h := t.Fresh(IntType, false), t.Fresh(IntType, true), t.Fixed(IntType), t.pure()
			start := t.Expr(IntType)
			loop := For(index, lo, t.Fixed(IntType), state, plus(start, lo), Ret(state), Tuple())
			counts := same(state, plus(start, index))
			follows := func(h Prop, index2, state2 *Term) kernel.Theorem {
				return with(kernel.At(counts, index, index2, state, state2)).from(h).must(kernel.Algebra)
			}
			return with(kernel.Iteration(loop, index, state, plus(state, Int(1))), index, state, counts).
				by(follows(h, lo, loop.Arg(2)), follows(Conj(h, kernel.InRange(loop, index), counts), plus(index, Int(1)), plus(state, Int(1))))
		},
		misuses: misuses{
			"a hypothesis that is not pure": keepsTrue(Conj(Fact(A), Own(B)), A, S, Fact(S)),
			"a captured state":              keepsTrue(Conj(Fact(A), Fact(S)), A, S, Fact(S)),
			"another start":                 with(keepsTrue(Fact(B), B, S, Fact(S)).terms...).by(stays.theorems()...),
			"another step":                  with(keepsTrue(Conj(Fact(A), Fact(C)), A, C, Fact(S)).terms...).by(turned.theorems()...),
			"a loop that draws":             with(App(OpDraw, loop, zero), i, S, Fact(S)).by(stays.theorems()...),
		},
	}, {
		rule: kernel.HValue,
		size: model.Small,
		use: func(t trial) call {
			pre, b := t.holding(), t.bit()
			triple := t.run(pre, t.coin())
			before, _ := triple.Triple()
			return by(triple, with(same(before.Value, xor(b, xor(before.Value, b)))).from(before.Post).must(kernel.Algebra))
		},
		misuses: misuses{
			"almost surely":      by(returning(Equal(A, B), A), assume(Equal(A, B))),
			"another value":      by(returning(same(C, B), A), assume(same(C, B))),
			"another hypothesis": by(returning(True(), A), assume(same(A, B))),
			"steps":              by(with(same(A, B)).must(kernel.HStart), assume(same(A, B))),
		},
	}}
}
