package logic_test

import (
	"errors"
	"testing"

	. "github.com/lilac-logic/lilac/internal/logic"
	. "github.com/lilac-logic/lilac/internal/logic/logictest"
)

func TestReduceKeepsValues(t *testing.T) {
	for seed := range 3000 {
		g := NewGenerator(seed)
		term, at := g.Term(g.AnyType(), 4), g.Point()
		want, r := Evaluate(t, term, at), reduced(t, term)
		if got := Evaluate(t, r, at); r.Type() != term.Type() || !got.Equal(want) {
			t.Fatalf("%v is %v, but reduces to %v, which is %v", term, want, r, got)
		}
		constants := map[*Term]*Term{}
		for x, v := range at {
			constants[x] = Const(v, x.Type())
		}
		if got, ok := reduced(t, Substitute(term, constants)).Value(); !ok || !got.Equal(want) {
			t.Fatalf("%v is %v, but at constants it reduces to %v", term, want, got)
		}
	}
}

func TestReduceIsIdempotent(t *testing.T) {
	// A renamed copy does not carry the marks that make a second Reduce return at once.
	renamed := map[*Term]*Term{}
	for _, x := range Inputs {
		renamed[x] = Var("copy", x.Serial(), x.Type(), x.Random())
	}
	for seed := range 2000 {
		g := NewGenerator(seed)
		once := Substitute(reduced(t, g.Term(g.AnyType(), 4)), renamed)
		if twice := reduced(t, once); twice != once {
			t.Fatalf("%v reduces further, to %v", once, twice)
		}
	}
}

func TestReducePropositions(t *testing.T) {
	exists := Le(Mean(X), half)
	for _, test := range [][2]Prop{
		{Almost(c), Fact(c)},
		{Equal(n, k), Fact(Eq(n, k))},
		{Equal(A, A), Equal(A, A)},
		{Compare(Lt(p, half)), Fact(Lt(p, half))},
		{Compare(Or(Bool(true), exists)), Compare(Or(Bool(true), exists))},
		{Compare(If(Bool(true), c, exists)), Compare(If(Bool(true), c, exists))},
		{Compare(Field(Tuple(c, exists), 0)), Compare(Field(Tuple(c, exists), 0))},
		{Pin(i, Int(2), Fact(Lt(i, n))), Fact(Lt(Int(2), n))},
		{Pin(i, K, Fact(Lt(i, n))), Pin(i, K, Fact(Lt(i, n)))},
		{Law(A, App(OpCond, Bool(false), Ret(c), Sample(Flip, p))), Law(A, Sample(Flip, p))},
	} {
		if got := reduced(t, test[0]); !Same(got, test[1]) {
			t.Errorf("%v reduces to %v, want %v", test[0], got, test[1])
		}
	}
}

func TestLongArraysKeepTheirUpdates(t *testing.T) {
	const size = 300
	g, want, list := NewGenerator(1), make([]int64, size+2), reduced(t, Tabulate(i, Int(1), Int(size), Int(0)))
	for step := range int64(2000) {
		at := g.Int64N(size + 2)
		if list = reduced(t, App(OpUpdate, list, Int(at), Int(step))); 1 <= at && at <= size {
			want[at] = step
		}
		at = g.Int64N(size + 2)
		if got, _ := reduced(t, App(OpIndex, list, Int(at))).Int64(); got != want[at] {
			t.Fatalf("after %d updates, element %d is %d, want %d", step, at, got, want[at])
		}
	}
}

// Each of these would run for hours, or fill the memory, if it were not refused.
func TestReduceRefusesVastWork(t *testing.T) {
	power := func(a, b *Term) *Term { return App(OpIntPow, a, b) }
	nested := Doubled(Int(1), 60, func(a, b *Term) *Term { return Array(a.Type(), a, b) })
	row := Tabulate(i, Int(1), Int(100_000), add(i, k))
	for name, term := range map[string]*Term{
		"tower":        power(Int(2), power(Int(2), Int(64))),
		"squares":      Doubled(Int(3), 60, func(a, b *Term) *Term { return App(OpMul, a, b) }),
		"shared lists": Eq(nested, nested),
		"matrix":       Tabulate(k, Int(1), Int(100_000), row),
		"many powers":  Tabulate(i, Int(1), Int(100_000), power(Int(2), add(Int(100_000), i))),
	} {
		if _, err := Reduce(term); !errors.As(err, new(*LimitError)) {
			t.Errorf("%s: got %v, want a limit", name, err)
		}
	}
}

func TestReduceLeavesVastTermsAlone(t *testing.T) {
	wide := Doubled(c, 60, func(a, b *Term) *Term { return Tuple(a, b) })
	for name, term := range map[string]*Term{
		"long range":   Tabulate(i, Int(1), Int(1<<40), i),
		"shared sum":   Doubled(n, 200, add),
		"wide choice":  If(A, wide, Var("other", 0, wide.Type(), false)),
		"wide default": App(OpIndex, Array(wide.Type()), Int(1)),
	} {
		if reduced(t, term) != term {
			t.Errorf("%s has changed", name)
		}
	}
}

func TestReduceSumsManyFractions(t *testing.T) {
	harmonic := func(lo, hi int64) *Term {
		return App(OpSum, Tabulate(i, Int(lo), Int(hi), App(OpQuo, Real(1, 1), AsReal(i))))
	}
	if !reduced(t, Eq(harmonic(1, 20_000), add(harmonic(1, 9_999), harmonic(10_000, 20_000)))).IsBool(true) {
		t.Error("the sum of the parts is not the whole")
	}
}
