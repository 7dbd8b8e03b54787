package integrate

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/logic"
)

func newSpace(ctx context.Context) *Space {
	s := NewSpace(ctx)
	s.Allow(60_000_000)
	return s
}

// chained joins a function of each of n uniform samples, and of its position from 1.
func chained(op logic.Op, n int, f func(u *term, i int64) *term) (all *term) {
	for i, u := range uniforms(n) {
		if next := f(u, int64(i+1)); all == nil {
			all = next
		} else {
			all = logic.App(op, all, next)
		}
	}
	return all
}

func itself(u *term, _ int64) *term { return u }

func below(x *term, n, d int64) *term { return logic.Indicator(logic.Lt(x, logic.Real(n, d))) }

func TestCostFollowsStructure(t *testing.T) {
	waiting := func(u *term, _ int64) *term { return logic.App(logic.OpNeg, logic.App(logic.OpLog, u)) }
	for name, c := range map[string]struct {
		f    *term
		want string
	}{
		"sum":        {below(chained(logic.OpAdd, 31, itself), 31, 2), "1/2"},
		"corner":     {below(chained(logic.OpAdd, 10, itself), 1, 1), "1/3628800"},
		"difference": {below(chained(logic.OpSub, 12, itself), -5, 1), "1/2"},
		"maximum":    {chained(logic.OpMax, 300, itself), "300/301"},
		"minimum":    {chained(logic.OpMin, 300, itself), "1/301"},
		"product":    {below(chained(logic.OpMul, 5, itself), 1, 2), "(1 + log(2) + log(2)^2 / 2 + log(2)^3 / 6 + log(2)^4 / 24) / 2"},
		"gamma":      {below(chained(logic.OpAdd, 6, waiting), 1, 1), "1 - 163/60 * exp(-1)"},
		"masses":     {below(chained(logic.OpAdd, 4, func(u *term, _ int64) *term { return productOf(u, below(u, 1, 2)) }), 1, 2), "209/384"},
		"count":      {below(chained(logic.OpAdd, 41, func(u *term, _ int64) *term { return below(u, 1, 2) }), 21, 1), "1/2"},
		"keys":       {chained(logic.OpMax, 40, func(u *term, i int64) *term { return logic.App(logic.OpRealPow, u, logic.Real(1, i)) }), "820/821"},
	} {
		got, err := newSpace(t.Context()).Expect(c.f)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if sign, err := algebra.Sign(t.Context(), minus(got, logic.AsReal(parse(t, c.want)[0]))); sign != 0 || err != nil {
			t.Errorf("%s: got %v, want %s", name, got, c.want)
		}
	}
}

// The iterated integrals of these are finite in some order, or cancel, but they have no mean.
func TestNoMeanWithoutAbsoluteIntegrability(t *testing.T) {
	u := uniforms(2)
	x, y := u[0], u[1]
	over := func(a, b *term) *term { return logic.App(logic.OpQuo, a, b) }
	for _, f := range []*term{
		over(minus(y, logic.Real(1, 2)), x),
		over(minus(x, y), logic.App(logic.OpPow, sumOf(x, y), logic.Int(3))),
		minus(over(realOne, x), over(realOne, y)),
		over(realOne, minus(x, y)),
		over(minus(logic.Indicator(logic.Lt(sumOf(y, y), x)), productOf(logic.Real(1, 2), logic.Indicator(logic.Lt(y, x)))), productOf(x, x)),
	} {
		if got, err := newSpace(t.Context()).Expect(f); !errors.Is(err, ErrDiverges) {
			t.Errorf("%v: got %v, %v", f, got, err)
		}
	}
}

func TestWorkIsBounded(t *testing.T) {
	f := below(chained(logic.OpAdd, 40, itself), 10, 1)
	s := NewSpace(t.Context())
	s.Allow(100_000)
	if _, err := s.Expect(f); !errors.As(err, new(*logic.LimitError)) {
		t.Errorf("got %v, want a limit", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := newSpace(ctx).Expect(f); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancellation", err)
	}
}

func BenchmarkSumOf50(b *testing.B) {
	f := below(chained(logic.OpAdd, 50, itself), 50, 3)
	for b.Loop() {
		s := newSpace(b.Context())
		if _, err := s.Expect(f); err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(s.Spent()), "steps")
	}
}

// Between 1 and 2 this distribution function is constant, by an identity that no normal form shows.
func TestHiddenGapIsNotPossible(t *testing.T) {
	s, real := newSpace(t.Context()), func(n int64) *term { return logic.Real(n, 1) }
	a, b, root := sumOf(Point, real(1)), sumOf(Point, real(2)), func(x *term) *term { return logic.App(logic.OpSqrt, x) }
	f, values := real(1), []*term{
		real(0), productOf(Point, Point, logic.Real(1, 2)),
		minus(sumOf(logic.Real(1, 2), root(productOf(a, b))), productOf(root(a), root(b))),
		minus(real(2), logic.App(logic.OpQuo, real(3), Point)),
	}
	for end, value := range slices.Backward(values) {
		f = logic.If(logic.Lt(Point, real(int64(end))), value, f)
	}
	x := logic.Var("x", 1, logic.RealType, true)
	s.summaries[x] = variable{name: x, law: s.lawWith(f)}
	for lo, want := range []bool{true, false, true} {
		event := logic.And(logic.Lt(real(int64(lo)), x), logic.Lt(x, real(int64(lo+1))))
		if possible, err := s.Possible(logic.Indicator(event)); (possible && err == nil) != want {
			t.Errorf("between %d and %d: got %v, %v", lo, lo+1, possible, err)
		}
	}
}
