package prove

import (
	"slices"
	"testing"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/logic/logictest"
	"github.com/lilac-logic/lilac/internal/rat"
)

// The kernel refuses a wrong suggestion, so a mistake in these functions would show only as a claim left unknown.

// keepsValues holds a way to rewrite terms to their values at random points.
func keepsValues(t *testing.T, typeOf func(*logictest.Generator) *logic.Type, rewrite func(term) (before, after term)) {
	const rounds = 1000
	changed := 0
	for seed := range rounds {
		g := logictest.NewGenerator(seed)
		before, after := rewrite(reduce(g.Term(typeOf(g), 3)))
		if before != after {
			changed++
		}
		for range 4 {
			if at := g.Point(); !logictest.Evaluate(t, before, at).Equal(logictest.Evaluate(t, after, at)) {
				t.Fatalf("seed %d: %v became %v, which differs at %v", seed, before, after, at)
			}
		}
	}
	if changed < rounds/50 {
		t.Errorf("only %d of %d terms were changed, which tests too little", changed, rounds)
	}
}

func TestExpandKeepsValues(t *testing.T) {
	scalar := func(g *logictest.Generator) *logic.Type {
		return logictest.Pick(g, logic.BoolType, logic.IntType, logic.RealType)
	}
	keepsValues(t, scalar, func(x term) (before, after term) {
		var summands []term
		for _, m := range expand(x) {
			if m.coefficient.Random() {
				t.Errorf("%v has the random coefficient %v", x, m.coefficient)
			}
			summands = append(summands, product(m.coefficient, product(m.factors...)))
		}
		return asNumber(x), sum(summands...)
	})
}

func TestTidyKeepsValues(t *testing.T) {
	p := bareProver(t.Context())
	keepsValues(t, (*logictest.Generator).AnyType, func(x term) (before, after term) { return x, p.tidy(p.assuming(logic.True()), x) })
}

func TestSolveLinear(t *testing.T) {
	x, y := logictest.Input("X"), logictest.Input("Y")
	basis := terms(sum(x, y), minus(x, y), sum(x, x), one)
	want := []rat.Rat{rat.Frac(1, 2), rat.Frac(-1, 2), rat.Int(0), rat.Int(1)}
	if got := solveLinear(basis, sum(y, one)); !slices.EqualFunc(got, want, func(a, b rat.Rat) bool { return a.Cmp(b) == 0 }) {
		t.Errorf("got %v for Y + 1, want %v", got, want)
	}
	for _, target := range terms(product(x, y), product(logictest.Input("p"), x)) {
		if got := solveLinear(basis, target); got != nil {
			t.Errorf("got %v for %v, want no weights", got, target)
		}
	}
}

func TestBoundIsTheLeast(t *testing.T) {
	p, n := bareProver(t.Context()), logictest.Input("n")
	for _, want := range []int64{-1000, -5, -4, 0, 4, 5, 64, 1 << 30} {
		if got, ok := p.bound(terms(logic.Lt(n, logic.Int(want+1))), n); !ok || got != want {
			t.Errorf("got %d, %v, want %d", got, ok, want)
		}
	}
	for _, fact := range terms(logic.Le(logic.Int(0), n), logic.Lt(n, n)) {
		if got, ok := p.bound(terms(fact), n); ok {
			t.Errorf("got %d from %v, want no bound", got, fact)
		}
	}
}

func TestIndexFollowsSharedVariables(t *testing.T) {
	a, b, x, y := logictest.Input("A"), logictest.Input("B"), logictest.Input("X"), logictest.Input("Y")
	props := terms(logic.Own(y), logic.Own(a), logic.Fact(logictest.Input("c")), logic.Equal(x, y), logic.Own(logic.Tuple(x, b)))
	index := newIndex(props, func(prop) bool { return false })
	if got, want := index.bearingOn(b), without(props, 1); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
