package sample

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

var (
	counter = logic.Var("i", 0, logic.IntType, false)
	bit     = logic.Var("B", 1, logic.BoolType, true)
	uniform = logic.Var("U", 2, logic.RealType, true)
	total   = logic.Var("S", 3, logic.IntType, true)
	array   = logic.Var("A", 4, logic.ListOf(logic.IntType), true)
	zero    = logic.Real(0, 1)
	one     = logic.Real(1, 1)
)

func power(base, k int64) *logic.Term {
	return logic.App(logic.OpIntPow, logic.Int(base), logic.Int(k))
}

func then(x *logic.Term, m logic.Comp, e *logic.Term) logic.Comp {
	return logic.NewBlock().Then(x, m).Do(e)
}

func ofUniform(e *logic.Term) logic.Comp {
	return then(uniform, logic.Sample(logic.Unif, zero, one), e)
}

func rounds(n, x, init *logic.Term, body logic.Comp) logic.Comp {
	return logic.For(counter, logic.Int(1), n, x, init, body, logic.Tuple())
}

func take(t testing.TB, m logic.Comp, seed uint64, n int) ([]Value, error) {
	t.Helper()
	s, err := New(m, seed)
	if err != nil {
		t.Fatal(err)
	}
	values := make([]Value, n)
	for i := range values {
		if values[i], err = s.Next(t.Context()); err != nil {
			return nil, err
		}
	}
	return values, nil
}

func TestMeans(t *testing.T) {
	huge := logic.App(logic.OpToReal, power(10, 40))
	ind := logic.App(logic.OpInd, bit)
	below := logic.Lt(uniform, logic.Real(1, 2))
	for name, c := range map[string]struct {
		m    logic.Comp
		want float64
	}{
		"unif":       {logic.Sample(logic.Unif, logic.Real(-1, 2), one), 0.25},
		"log":        {ofUniform(logic.App(logic.OpLog, uniform)), -1},
		"real power": {ofUniform(logic.App(logic.OpRealPow, uniform, logic.Real(1, 2))), 2.0 / 3},
		"odd power":  {ofUniform(logic.App(logic.OpPow, logic.App(logic.OpNeg, uniform), logic.Int(3))), -0.25},
		"floor":      {ofUniform(logic.App(logic.OpFloor, logic.App(logic.OpMul, uniform, logic.Real(-2, 1)))), -1.5},
		"remainder":  {ofUniform(logic.App(logic.OpMod, uniform, logic.Real(-1, 2))), -0.25},
		"over zero":  {ofUniform(logic.App(logic.OpQuo, uniform, zero)), 0},
		"huge log":   {logic.Ret(logic.App(logic.OpLog, logic.App(logic.OpToReal, power(10, 400)))), 400 * math.Ln10},
		"big flip":   {then(bit, logic.Sample(logic.Flip, logic.App(logic.OpAdd, logic.Real(1, 3), logic.App(logic.OpQuo, one, huge))), ind), 1.0 / 3},
		"big range":  {then(total, logic.Sample(logic.Randint, logic.Int(0), power(10, 40)), logic.App(logic.OpQuo, logic.App(logic.OpToReal, total), huge)), 0.5},
		"weights":    {logic.Sample(logic.Categorical, logic.Array(logic.RealType, zero, logic.Real(1, 2), logic.Real(1, 3), zero)), 2.4},
		"irrational": {logic.Sample(logic.Categorical, logic.Array(logic.RealType, one, logic.App(logic.OpPi))), 1 + math.Pi/(1+math.Pi)},
		"repeat":     {logic.App(logic.OpRepeat, ofUniform(logic.Tuple(uniform, below)), zero), 0.25},
		"draw":       {ofUniform(logic.App(logic.OpDraw, logic.Sample(logic.Randint, logic.Int(1), logic.Int(2)), uniform)), 1.5},
	} {
		values, err := take(t, c.m, 1, 20000)
		mean := 0.0
		for _, v := range values {
			f, _ := v.Float()
			mean += f / float64(len(values))
		}
		if err != nil || math.Abs(mean-c.want) > 0.02 {
			t.Errorf("%s: mean %v, error %v; want %v", name, mean, err, c.want)
		}
	}
}

func TestSeedFixesTheSequence(t *testing.T) {
	m := logic.Sample(logic.Permutation, logic.Int(20))
	text := func(seed uint64) string { values, _ := take(t, m, seed, 3); return list(values).String() }
	if first, again, other := text(7), text(7), text(8); first != again || first == other {
		t.Errorf("seeds 7, 7 and 8 gave %s, %s and %s", first, again, other)
	}
}

func TestText(t *testing.T) {
	m := ofUniform(logic.Tuple(logic.App(logic.OpMul, uniform, logic.Real(-1, 1), zero), logic.Array(logic.RealType, logic.App(logic.OpSqrt, logic.Real(1, 9)), one)))
	if values, err := take(t, m, 0, 1); err != nil || values[0].String() != "(0.0, [1/3, 1])" {
		t.Errorf("got %v, %v", values, err)
	}
}

func doubling(depth int) logic.Comp {
	m := logic.Sample(logic.Flip, logic.Real(1, 2))
	for range depth {
		callee := logic.Call(logic.Program("p", nil, m))
		m = logic.NewBlock().Then(logic.Var("C", 5, logic.BoolType, true), callee).Then(bit, callee).Do(bit)
	}
	return m
}

func TestErrors(t *testing.T) {
	step := logic.Ret(logic.App(logic.OpAdd, total, counter))
	fraction := logic.App(logic.OpAdd, uniform, logic.App(logic.OpQuo, one, logic.App(logic.OpToReal, counter)))
	for want, cases := range map[string][]logic.Comp{
		"flip(3/2) is invalid: the probability must be between 0 and 1":                   {logic.Sample(logic.Flip, logic.Real(3, 2))},
		"randint(2, 1) is invalid: the lower end must be at most the upper":               {logic.Sample(logic.Randint, logic.Int(2), logic.Int(1))},
		"unif(1, 1) is invalid: the lower end must be less than the upper":                {logic.Sample(logic.Unif, one, one)},
		"categorical([]) is invalid: no weight may be negative, and one must be positive": {logic.Sample(logic.Categorical, logic.Array(logic.RealType))},
		errRounds.Error():   {logic.App(logic.OpRepeat, logic.Ret(logic.Tuple(one, logic.Bool(false))), one)},
		errLength.Error():   {logic.Sample(logic.Flips, power(10, 30), one), logic.Sample(logic.Permutation, power(10, 7))},
		ErrOverflow.Error(): {logic.Sample(logic.Unif, zero, logic.App(logic.OpExp, logic.Real(1000, 1)))},
		(&logic.LimitError{What: "steps for one sample", Limit: MaxSteps}).Error(): {
			rounds(power(10, 12), total, logic.Int(0), step),
			rounds(power(10, 7), uniform, zero, logic.Ret(fraction)),
			logic.Call(logic.Program("p", nil, doubling(40))),
		},
		(&logic.LimitError{What: "bits in a number", Limit: logic.MaxNumberBits}).Error(): {
			rounds(logic.Int(64), total, logic.Int(2), logic.Ret(logic.App(logic.OpMul, total, total))),
		},
	} {
		for _, m := range cases {
			_, err := take(t, m.At(3), 0, 1)
			if e, ok := errors.AsType[*Error](err); !ok || e.Site != 3 || e.Error() != want {
				t.Errorf("got %v, want %s at site 3", err, want)
			}
		}
	}
}

func TestCancel(t *testing.T) {
	s, _ := New(doubling(40), 0)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := s.Next(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// reversal swaps in place, and reads the version from before each write.
func reversal(n int64) logic.Comp {
	mirror := logic.App(logic.OpSub, logic.Int(n+1), counter)
	swapped := logic.App(logic.OpUpdate, array, counter, logic.App(logic.OpIndex, array, mirror))
	swapped = logic.App(logic.OpUpdate, swapped, mirror, logic.App(logic.OpIndex, array, counter))
	return rounds(logic.Int(n/2), array, logic.Tabulate(counter, logic.Int(1), logic.Int(n), counter), logic.Ret(swapped))
}

func TestWritesFitTheLimitAndSpareConstants(t *testing.T) {
	const n = 100000
	values, err := take(t, reversal(n), 0, 2)
	if err != nil {
		t.Fatal(err)
	}
	for _, v := range values {
		for i, item := range v.Items() {
			if item != integer(int64(n-i)) {
				t.Fatalf("element %d is %v", i+1, item)
			}
		}
	}
}

func TestEveryVersionKeepsItsElements(t *testing.T) {
	const n = 30
	rng, m := rand.New(rand.NewPCG(1, 2)), &machine{Meter: budget.NewMeter(t.Context(), "steps", math.MaxInt32)}
	versions, want := []Value{list(make([]Value, n))}, [][]Value{make([]Value, n)}
	for i := range 5000 {
		from, other, at := max(0, i-rng.IntN(3)), max(0, i-rng.IntN(40)), rng.IntN(n)
		versions = append(versions, m.update(versions[from], integer(int64(at+1)), integer(int64(i))))
		want = append(want, slices.Clone(want[from]))
		want[i+1][at] = integer(int64(i))
		if m.locate(versions[other], integer(1)); !slices.Equal(versions[other].parts.items, want[other]) {
			t.Fatalf("version %d changed at write %d", other, i)
		}
	}
}

func TestArithmeticAgreesWithTheLogic(t *testing.T) {
	m := &machine{Meter: budget.NewMeter(t.Context(), "steps", math.MaxInt32)}
	numbers := []logic.Value{logic.RatValue(big.NewRat(-7, 2))}
	for _, n := range []int64{0, 1, -1, 3, -7, 1<<31 - 1, 1 << 32, 1<<62 - 1, 1 - 1<<62, math.MaxInt64, math.MinInt64} {
		numbers = append(numbers, logic.IntValue(n))
	}
	for _, op := range []logic.Op{logic.OpAdd, logic.OpSub, logic.OpMul, logic.OpQuo, logic.OpDiv, logic.OpMod} {
		for _, a := range numbers {
			for _, b := range numbers {
				want, _ := logic.Apply(op, logic.RealType, a, b)
				if got := m.arithmetic(op, exact(a), exact(b)); !got.exact.Equal(want) {
					t.Errorf("%s(%v, %v) = %v, want %v", op, a, b, got, want)
				}
			}
		}
	}
}

func BenchmarkSample(b *testing.B) {
	toss := then(bit, logic.Sample(logic.Flip, logic.Real(1, 3)), logic.App(logic.OpAdd, total, logic.App(logic.OpInd, bit)))
	for name, m := range map[string]logic.Comp{
		"binomial1000":   rounds(logic.Int(1000), total, logic.Int(0), toss),
		"reversal100000": reversal(100000),
		"stepLimit":      doubling(40),
	} {
		b.Run(name, func(b *testing.B) {
			s, _ := New(m, 0)
			for b.Loop() {
				_, _ = s.Next(b.Context())
			}
		})
	}
}
