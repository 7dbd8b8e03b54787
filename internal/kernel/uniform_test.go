package kernel_test

import (
	"math/big"
	"testing"

	"github.com/lilac-logic/lilac/internal/kernel"
	. "github.com/lilac-logic/lilac/internal/logic"
)

func init() { register(uniformRules) }

func randint(lo, hi int64) Comp { return Sample(Randint, Int(lo), Int(hi)) }

func remainder(a, m *Term) *Term { return App(OpMod, a, m) }

func multiple(a, c, m *Term) *Term { return remainder(plus(times(a, K), c), m) }

// fourSided gives a term that is most likely uniform on 0..3.
func (t trial) fourSided() *Term {
	return t.Holding(func() Prop {
		return Law(plus(App(OpInd, t.Pick(A, B, C)), times(Int(2), App(OpInd, t.Pick(A, B, C)))), randint(0, 3))
	}).Arg(0)
}

// word gives a law of a list of bits that most likely holds.
func (t trial) word() Prop {
	return t.Holding(func() Prop {
		bits := []*Term{t.bit(), t.bit()}
		size := t.IntN(3)
		return Law(Array(BoolType, bits[:size]...), Sample(Flips, Int(int64(size)), t.chance(bits[0])))
	})
}

func uniformRules() []entry {
	four, turned := randint(0, 3), remainder(plus(K, n), Int(4))
	pair, bits := Sample(Flips, Int(2), half), sep(Int(1), Int(2), Law(at(V, i), coin))
	two := Equal(App(OpLen, V), Int(2))
	return []entry{{
		rule: kernel.UnifOnto,
		use: func(t trial) call {
			fair := t.Holding(func() Prop { return Law(t.bit(), coin) }).Arg(0)
			x, lo := t.Pick(t.fourSided(), App(OpInd, fair), App(OpInd, fair)), t.Int64N(3)
			size := int64(4)
			if x.Op() == OpInd {
				size = 2
			}
			a := t.Pick(Int(1), Int(3), Int(3), Int(2))
			y := plus(remainder(plus(times(a, x), n), Int(size)), Int(lo))
			goal := Law(y, randint(lo, lo+size-1+t.Int64N(8)/7))
			terms := with(goal, remainder(times(a, minus(minus(x, Int(lo)), n)), Int(size)))
			if t.IntN(3) == 0 {
				terms = with(goal)
			}
			return terms.from(Law(x, randint(0, size-1)), True(), True())
		},
		misuses: misuses{
			"not uniform":     with(Law(Not(A), Sample(Flip, p))).from(Law(A, Sample(Flip, p)), valid(Sample(Flip, p)), True()),
			"another bias":    with(Law(Not(A), Sample(Flip, p))).from(Law(A, coin), True(), True()),
			"a longer range":  with(Law(K, randint(0, 4))).from(Law(K, four), True(), True()),
			"another range":   with(Law(K, randint(1, 4))).from(Law(K, four), True(), True()),
			"not one-to-one":  with(Law(remainder(times(Int(2), K), Int(4)), four)).from(Law(K, four), True(), True()),
			"a wrong inverse": with(Law(turned, four), turned).from(Law(K, four), True(), True()),
			"a random shift":  with(Law(remainder(plus(K, J), Int(4)), four)).from(Law(K, four), True(), True()),
			"a random undo":   with(Law(remainder(times(Int(2), K), Int(4)), four), J).from(Law(K, four), True(), Equal(J, K)),
		},
	}, {
		rule: kernel.UnifMultiple,
		use: func(t trial) call {
			x, size := App(OpInd, t.Holding(func() Prop { return Law(t.bit(), coin) }).Arg(0)), int64(2)
			if t.IntN(3) == 0 {
				x, size = t.fourSided(), 4
			}
			y := remainder(plus(times(Int(t.Int64N(13)-6), x), n), Int(size))
			return with(y, Int(1), Int(2), Int(3), Int(4)).from(Law(x, randint(0, size-1)), True(), True())
		},
		misuses: misuses{
			"a common factor":   with(multiple(Int(2), n, Int(4)), Int(1), Int(2)).from(Law(K, four), True(), True()),
			"no witness":        with(multiple(n, n, Int(4))).from(Law(K, four), True(), True()),
			"another modulus":   with(multiple(Int(3), n, Int(5)), Int(2)).from(Law(K, four), True(), True()),
			"a random shift":    with(multiple(Int(3), J, Int(4)), Int(1)).from(Law(K, four), True(), True()),
			"another start":     with(multiple(Int(3), n, Int(4)), Int(1)).from(Law(K, randint(1, 3)), True(), True()),
			"another variable":  with(multiple(Int(3), n, Int(4)), Int(1)).from(Law(J, four), True(), True()),
			"an unknown factor": with(multiple(n, n, Int(4)), n).from(Law(K, four), True(), True()),
		},
	}, {
		rule: kernel.UnifRotate,
		use: func(t trial) call {
			u := t.Uniform()
			return with(remainder(plus(t.Pick(u, App(OpNeg, u)), t.Fixed(RealType)), one)).from(Law(u, uniform), True())
		},
		direct: rotationsKeepTheGrid,
		misuses: misuses{
			"a random turn":   with(remainder(plus(U, X), one)).from(Law(U, uniform), True()),
			"another circle":  with(remainder(plus(U, p), half)).from(Law(U, uniform), True()),
			"a stretch":       with(remainder(plus(times(half, U), p), one)).from(Law(U, uniform), True()),
			"an empty circle": with(remainder(plus(U, one), p)).from(Law(U, Sample(Unif, zero, p)), True()),
		},
	}, {
		rule: kernel.IndepUnifEach,
		use: func(t trial) call {
			q := t.Holding(func() Prop { return under(t.Any(), kernel.Bits(t.word())) })
			return from(Own(q.Arg(0)), q)
		},
		misuses: misuses{
			"laws by the value": from(Own(A), Given(c, A, sep(Int(1), n, Law(at(V, i), Ret(c))))),
			"not owned":         from(Own(C), under(A, bits)),
			"no laws":           from(Own(A), under(A, sep(Int(1), Int(1), Own(A)))),
		},
	}, {
		rule: kernel.FlipsSplit,
		use:  func(t trial) call { law := t.word(); return from(law, valid(law.Arg(1))) },
		misuses: misuses{
			"invalid arguments": from(Law(V, Sample(Flips, n, p)), True()),
			"another law":       from(Law(A, coin), True()),
		},
	}, {
		rule: kernel.FlipsJoin,
		use: func(t trial) call {
			law := t.word()
			x, m := law.Arg(0), law.Arg(1)
			return with(law).from(kernel.Bits(law), valid(m), Own(x), Equal(App(OpLen, x), m.Arg(0)))
		},
		misuses: misuses{
			"any length":      with(Law(V, pair)).from(bits, True(), Own(V), True()),
			"not owned":       with(Law(V, pair)).from(bits, True(), True(), two),
			"too few bits":    with(Law(V, pair)).from(sep(Int(1), Int(1), Law(at(V, i), coin)), True(), Own(V), two),
			"not independent": with(Law(V, pair)).from(bits.Rebind(OpAllIn, bits.Body()), True(), Own(V), two),
			"another bias":    with(Law(V, Sample(Flips, Int(2), Real(1, 3)))).from(bits, True(), Own(V), two),
		},
	}, {
		rule: kernel.SepShift,
		use:  func(t trial) call { return with(t.Pick(n, Int(1), Int(-2))).from(kernel.Bits(t.word())) },
		misuses: misuses{
			"a random shift": with(K).from(bits),
			"no sep":         with(n).from(bits.Rebind(OpAllIn, bits.Body())),
		},
	}, {
		rule: kernel.LawMap,
		use: func(t trial) call {
			a := t.bit()
			return with(S, t.Pick(xor(S, c), Tuple(S, Not(S)), App(OpInd, And(S, c)), xor(S, A))).from(Law(a, t.LawOf(a)))
		},
		misuses: misuses{
			"another random variable": with(S, xor(S, B)).from(Law(A, coin)),
			"another type":            with(K, K).from(Law(A, coin)),
			"no variable":             with(Not(S), Not(S)).from(Law(A, coin)),
		},
	}}
}

// rotationsKeepTheGrid checks that a conclusion of Unif-Bij/rotate permutes evenly spaced points of the circle.
func rotationsKeepTheGrid(t *testing.T) {
	const points = 12
	size := Real(3, 2)
	for _, u := range []*Term{U, App(OpNeg, U)} {
		for turn := int64(-20); turn <= 20; turn += 3 {
			y := remainder(plus(u, Real(turn, 8)), size)
			law := with(y).from(Law(U, Sample(Unif, zero, size)), True()).must(kernel.UnifRotate).Concl()
			hit := map[int64]bool{}
			for k := range int64(points) {
				v, _ := reduced(put(law.Arg(0), U, Real(k, 8))).Value()
				if place := new(big.Rat).Mul(v.Rat(), big.NewRat(8, 1)); place.IsInt() && place.Sign() >= 0 && place.Num().Int64() < points {
					hit[place.Num().Int64()] = true
				}
			}
			if len(hit) != points {
				t.Errorf("%v reaches %d of %d points", law, len(hit), points)
			}
		}
	}
}
