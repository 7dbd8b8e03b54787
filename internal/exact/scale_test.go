package exact_test

import (
	"errors"
	"math"
	"testing"

	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/logic"
)

// The values come from closed forms and recurrences.
var large = []struct {
	question
	want float64
}{
	{question{"models.lilac", "chain(1000)", "Pr[X]"}, 2.0 / 3},
	{question{"models.lilac", "chain(10000)", "Pr[X]"}, 2.0 / 3},
	{question{"models.lilac", "tracking(2000)", "Pr[X | Agree]"}, 8.670577974482e-01},
	{question{"models.lilac", "dice(100)", "Pr[S == 350]"}, 2.332260601535e-02},
	{question{"models.lilac", "dice(500)", "Pr[S == 1750]"}, 1.044344764917e-02},
	{question{"models.lilac", "dice(10000)", "Var[S]"}, 87500.0 / 3},
	{question{"models.lilac", "route(5000)", "Pr[Arrives]"}, 8.203369443188e-02},
	{question{"models.lilac", "shift_cipher(500)", "Pr[Key == 17 | Seen]"}, 5.163908082777e-01},
	{question{"models.lilac", "shuffle(52)", "Pr[A[1] == 52]"}, 1.0 / 52},
	{question{"limits.lilac", "wide(10^6)", "E[X]"}, 500000.5},
	{question{"limits.lilac", "orders(30)", "Pr[A[30] == 7]"}, 1.0 / 30},
	{question{"limits.lilac", "binary(200)", "E[S] / 2^200"}, 1},
	{question{"limits.lilac", "late(300)", "Pr[Odd && Some && S % 2 == 1]"}, 0.5},
	{question{"limits.lilac", "late(5000)", "E[S | Some]"}, 5000.0 / 3},
	{question{"limits.lilac", "walk(2000)", "E[Visits]"}, 2000*2.0/3 + 4.0/9},
	{question{"limits.lilac", "star(1000)", "Pr[!Cause | All] * (2^1000 + 1)"}, 1},
	{question{"limits.lilac", "tree(256)", "Pr[Root | Seen] + Pr[!Root | Seen]"}, 1},
}

func TestLargeModels(t *testing.T) {
	for _, c := range large {
		m, term := c.model(t)
		value, err := m.Quantity(term)
		if err != nil {
			t.Errorf("%v: %v", c.question, err)
			continue
		}
		v, _ := value.Value()
		if got, _ := v.Rat().Float64(); math.Abs(got/c.want-1) > 1e-11 {
			t.Errorf("%v: got %v, want %v", c.question, got, c.want)
		}
	}
}

var tooLarge = []question{
	{"limits.lilac", "wide(10^12)", "X"},
	{"limits.lilac", "wide(10^30)", "X"},
	{"limits.lilac", "orders(50)", "A"},
	{"limits.lilac", "orders(100000)", "A[1]"},
	{"limits.lilac", "orders(50)", "(A[1], A[2], A[3], A[4], A[5])"},
	{"limits.lilac", "coins(100)", "A"},
	{"limits.lilac", "coins(10^6)", "A"},
	{"limits.lilac", "long(10^12)", "X"},
	{"limits.lilac", "long(10^6)", "X"},
	{"limits.lilac", "squares(10^5)", "S"},
	{"limits.lilac", "binary(29)", "S"},
	{"limits.lilac", "binary(200)", "S"},
	{"limits.lilac", "harmonic(100)", "S"},
	{"limits.lilac", "grid(40, 40)", "Corner"},
	{"models.lilac", "shuffle(52)", "A"},
	{"models.lilac", "dice(10000)", "S"},
	{"limits.lilac", "wide(10^5)", "log(X) > 3"},
	{"limits.lilac", "roots(6)", "S > 11"},
	{"limits.lilac", "roots(30)", "S > 11"},
}

func TestLimits(t *testing.T) {
	for _, q := range tooLarge {
		m, term := q.model(t)
		m.SetBudget(exact.MaxWork / 30)
		if _, err := m.Distribution(term); !isLimit(err) {
			t.Errorf("%v: got %v, want a limit", q, err)
		}
	}
}

func isLimit(err error) bool {
	_, ok := errors.AsType[*logic.LimitError](err)
	return ok
}

// doubling gives 2^depth nested calls of a coin.
func doubling(depth int) logic.Comp {
	a, b := logic.Var("A", 0, logic.BoolType, true), logic.Var("B", 1, logic.BoolType, true)
	comp := logic.Sample(logic.Flip, logic.Real(1, 3))
	for range depth {
		call := logic.Call(logic.Program("p", nil, comp))
		comp = logic.NewBlock().Then(a, call).Then(b, call).Do(logic.App(logic.OpXor, a, b))
	}
	return comp
}

func TestNestedCalls(t *testing.T) {
	x := logic.Var("X", 0, logic.BoolType, true)
	if got, err := answer(bind(t, x, doubling(2)), logic.Pr(x)); got != "40/81" {
		t.Errorf("got %s, %v", got, err)
	}
	m := bind(t, x, doubling(40))
	m.SetBudget(1 << 20)
	if _, err := m.Distribution(x); !isLimit(err) {
		t.Errorf("got %v, want a limit", err)
	}
}

func BenchmarkAnswer(b *testing.B) {
	for _, c := range large {
		b.Run(c.call, func(b *testing.B) { measure(b, c.question, true) })
	}
}

func BenchmarkRefusal(b *testing.B) {
	for _, q := range tooLarge {
		b.Run(q.call, func(b *testing.B) { measure(b, q, false) })
	}
	b.Run("calls", func(b *testing.B) {
		x := logic.Var("X", 0, logic.BoolType, true)
		for b.Loop() {
			if _, err := bind(b, x, doubling(40)).Distribution(x); err == nil {
				b.Fatal("got an answer")
			}
		}
	})
}

func measure(b *testing.B, q question, answered bool) {
	result, comp, term := q.lower(b)
	b.ReportAllocs()
	for b.Loop() {
		m := bind(b, result, comp)
		if _, err := answer(m, term); (err == nil) != answered {
			b.Fatal(err)
		}
		b.ReportMetric(float64(m.Spent())/1e6, "Msteps")
	}
}
