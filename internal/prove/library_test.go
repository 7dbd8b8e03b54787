package prove_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
	"github.com/lilac-logic/lilac/internal/prove"
	"github.com/lilac-logic/lilac/internal/unit"
)

// load gives the library of a text, and its last declaration.
func load(t *testing.T, text string) (*prove.Library, *unit.Decl) {
	checked, diagnostics := check.Load("test.lilac", func(string) ([]byte, error) { return []byte(text), nil })
	if checked == nil {
		t.Fatal(diagnostics[0].Message)
	}
	return prove.NewLibrary(checked.Unit), checked.Decls[len(checked.Decls)-1]
}

func TestStuckInvariantSaysWhere(t *testing.T) {
	for invariant, want := range map[string]prove.Place{"E[S] == i": prove.Entry, "E[S] == 0": prove.Round} {
		library, d := load(t, `program count(n: int) -> (S: int) {
			S = 0
			for i in 1..n invariant `+invariant+` { B <- flip(1/2); S = S + ind(B) }
		}`)
		if got := library.Claim(t.Context(), d.Claims[0]); got.Theorem.OK() || got.Stuck == nil || got.Stuck.Place != want {
			t.Errorf("%s: got %+v, want to be stuck at place %d", invariant, got.Stuck, want)
		}
	}
}

func TestGlanceDoesNotCalculate(t *testing.T) {
	library, d := load(t, `program coins() -> (A, B: bool)
		ensures indep(A, B)
		ensures indep(A, A xor B)
	{ A <- flip(1/2); B <- flip(1/2) }`)
	if !library.Glance(t.Context(), d.Claims[0]) || library.Glance(t.Context(), d.Claims[1]) {
		t.Error("want only the first claim to be proved at a glance")
	}
	if !library.Claim(t.Context(), d.Claims[1]).Theorem.OK() {
		t.Error("the second claim is not proved by a whole search")
	}
}

func TestKnownInsideLoopsAndBranches(t *testing.T) {
	library, d := load(t, `program nested(n: int, c: bool) -> (X: bool) {
		X <- flip(1/2)
		for i in 1..n {
			A <- flip(1/3)
			if c { B <- flip(1/4) }
			if A { C <- flip(1/5) }
		}
	}`)
	for statement, wanted := range map[string][]string{
		"B <- flip(1/4)": {"X ~ flip(1/2)", "A' ~ flip(1/3)", "B' ~ flip(1/4)", "1 <= i <= n", "/\\ c"},
		"C <- flip(1/5)": {"X ~ flip(1/2)", "A' ~ flip(1/3)", "C' ~ flip(1/5)"},
	} {
		point := d.Points[slices.IndexFunc(d.Points, func(p unit.Point) bool { return p.Span.Text() == statement })]
		var about []*logic.Term
		for _, name := range point.Names() {
			about = append(about, name.Value)
		}
		known, values := library.Known(t.Context(), d, point, about)
		if known == nil || len(values) != len(about) {
			t.Fatalf("after %s: got %v and %v", statement, known, values)
		}
		for _, want := range wanted {
			if got := notation.Brief(known); !strings.Contains(got, want) {
				t.Errorf("after %s: got %s, want %s in it", statement, got, want)
			}
		}
	}
}

// A fuse is a context that ends once it has been looked at so many times.
type fuse struct {
	context.Context
	left int
}

func (f *fuse) Err() error {
	if f.left--; f.left < -1000 {
		panic("the search goes on after its context has ended")
	} else if f.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestSearchEndsWheneverItsContextDoes(t *testing.T) {
	for _, text := range []string{
		"program few(n: int) -> (X: int) requires 0 <= n <= 1\nensures E[X] == n / 2 { randint(0, n) }",
		"program heads(n: int) -> (S: int) requires n >= 0\nensures E[S] == n / 2 { S = 0; for i in 1..n { B <- flip(1/2); S = S + ind(B) } }",
		"program pad(random M: bool) -> (C: bool) requires own M\nensures indep(M, C) { K <- flip(1/2); C = M xor K }",
	} {
		for looks := 0; ; looks++ {
			library, d := load(t, text)
			ctx := &fuse{t.Context(), looks}
			if got := library.Claim(ctx, d.Claims[0]); ctx.left >= 0 {
				if !got.Theorem.OK() || looks == 0 {
					t.Errorf("%s: after %d looks, got %+v", d.Name, looks, got)
				}
				break
			}
		}
	}
}
