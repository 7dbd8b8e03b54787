package integrate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A function is a term, and the same in floating point of the values of x, y and z.
type function struct {
	*term
	at func(v *[3]float64) float64
}

type generator struct {
	*rand.Rand
	variables []*term
}

func uniforms(n int) []*term {
	all := make([]*term, n)
	for i := range all {
		all[i] = logic.Var(fmt.Sprint("U", i), i, logic.RealType, true)
	}
	return all
}

func (g generator) constant() function {
	n, d := g.Int64N(9)-3, 1+g.Int64N(4)
	return function{logic.Real(n, d), func(*[3]float64) float64 { return float64(n) / float64(d) }}
}

func positivePart(f func(float64) float64) func(float64) float64 {
	return func(x float64) float64 {
		if x <= 0 {
			return 0
		}
		return f(x)
	}
}

func truthValue(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

// function gives one that grows at most like a power of a logarithm, so that a midpoint rule converges.
func (g generator) function(depth int) function {
	if depth == 0 {
		if i := g.IntN(len(g.variables)); g.IntN(4) > 0 {
			return function{g.variables[i], func(v *[3]float64) float64 { return v[i] }}
		}
		return g.constant()
	}
	a, b := g.function(depth-1), g.function(g.IntN(depth))
	both := func(t *term, f func(x, y float64) float64) function {
		return function{t, func(v *[3]float64) float64 { return f(a.at(v), b.at(v)) }}
	}
	first := func(t *term, f func(float64) float64) function {
		return function{t, func(v *[3]float64) float64 { return f(a.at(v)) }}
	}
	app := func(op logic.Op) *term { return logic.App(op, a.term, b.term) }
	size := logic.App(logic.OpAbs, a.term)
	const offset = 1.0 / 97 // so that rounding errors decide no comparison of equal values
	shifted := sumOf(a.term, logic.Real(1, 97))
	switch g.IntN(15) {
	case 0, 1:
		return both(app(logic.OpAdd), func(x, y float64) float64 { return x + y })
	case 2:
		return both(app(logic.OpSub), func(x, y float64) float64 { return x - y })
	case 3, 4:
		return both(app(logic.OpMul), func(x, y float64) float64 { return x * y })
	case 5:
		return both(app(logic.OpMin), math.Min)
	case 6:
		return both(app(logic.OpMax), math.Max)
	case 7, 8:
		return both(logic.Indicator(logic.Lt(shifted, b.term)), func(x, y float64) float64 { return truthValue(x+offset < y) })
	case 9:
		return first(logic.App(logic.OpSqrt, a.term), positivePart(math.Sqrt))
	case 10:
		return first(logic.App(logic.OpLog, shifted), func(x float64) float64 { return positivePart(math.Log)(x + offset) })
	case 11:
		return first(logic.App(logic.OpExp, logic.App(logic.OpNeg, size)), func(x float64) float64 { return math.Exp(-math.Abs(x)) })
	case 12:
		return both(logic.App(logic.OpQuo, b.term, sumOf(size, realOne)), func(x, y float64) float64 { return y / (math.Abs(x) + 1) })
	case 13:
		return first(logic.AsReal(logic.App(logic.OpFloor, shifted)), func(x float64) float64 { return math.Floor(x + offset) })
	}
	return first(logic.App(logic.OpRealPow, a.term, logic.Real(2, 3)), positivePart(func(x float64) float64 { return math.Pow(x, 2.0/3) }))
}

// numerically averages over the first few coordinates of a low-discrepancy sequence.
func numerically(f function, v [3]float64, dimensions int) float64 {
	const points = 40_000
	steps := [...][3]float64{{0.6180339887498949}, {0.7548776662466927, 0.5698402909980532}, {0.8191725133961645, 0.6710436067037893, 0.5497004779019703}}
	sum := 0.0
	for i := range points {
		for d := range dimensions {
			_, v[d] = math.Modf(0.3 + float64(i+1)*steps[dimensions-1][d])
		}
		sum += f.at(&v)
	}
	return sum / points
}

func expectNear(t *testing.T, f function, exact *term, want float64) {
	t.Helper()
	got, err := algebra.Approximate(t.Context(), exact)
	if err != nil || math.Abs(got-want) > 0.005*(1+math.Abs(want)) {
		t.Errorf("%v: got %v = %g, %v; numerically %g", f.term, exact, got, err, want)
	}
}

func TestExpectAgreesWithQuadrature(t *testing.T) {
	const trials = 300
	answered := 0
	for seed := range uint64(trials) {
		g := generator{rand.New(rand.NewPCG(seed, 1)), uniforms(1 + int(seed%3))}
		f, s := g.function(2+g.IntN(2)), NewSpace(t.Context())
		s.Allow(2_000_000)
		if mean, err := s.Expect(f.term); err == nil {
			answered++
			expectNear(t, f, mean, numerically(f, [3]float64{}, len(g.variables)))
		}
	}
	if t.Log(answered, "answered"); answered < trials*2/3 {
		t.Errorf("only %d of %d have an answer", answered, trials)
	}
}

func TestMeanAgreesWithQuadratureAtEachParameter(t *testing.T) {
	const trials = 100
	answered := 0
	for seed := range uint64(trials) {
		g := generator{rand.New(rand.NewPCG(seed, 2)), uniforms(2)}
		f := g.function(2)
		mean, err := Mean(t.Context(), nil, f.term, g.variables[0])
		if err != nil {
			continue
		}
		answered++
		for _, quarters := range []int64{-6, 0, 1, 4} {
			instance := logic.Substitute(mean, map[*term]*term{g.variables[1]: logic.Real(quarters, 4)})
			expectNear(t, f, instance, numerically(f, [3]float64{1: float64(quarters) / 4}, 1))
		}
	}
	if t.Log(answered, "answered"); answered < trials*2/3 {
		t.Errorf("only %d of %d have an answer", answered, trials)
	}
}
