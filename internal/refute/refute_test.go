package refute

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
)

func claimsOf(t testing.TB, text string) (claims []*unit.Claim) {
	t.Helper()
	checked, diagnostics := check.Load("test.lilac", func(string) ([]byte, error) { return []byte(text), nil })
	if checked == nil {
		t.Fatal(diagnostics)
	}
	for _, d := range checked.Decls {
		claims = append(claims, d.Claims...)
	}
	return claims
}

func attempt(ctx context.Context, c *unit.Claim) (*Counterexample, Tried) {
	return Claim(ctx, c.Owner.Params, c.Owner.Pre, c.Goal())
}

func eachMarkedClaim(t testing.TB, visit func(c *unit.Claim, want string)) {
	paths, _ := filepath.Glob("testdata/*.lilac")
	if len(paths) == 0 {
		t.Fatal("no test data")
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range claimsOf(t, string(text)) {
			line, _, _ := strings.Cut(string(text[c.Span.Start:]), "\n")
			_, want, _ := strings.Cut(line, "// want ")
			visit(c, want)
		}
	}
}

func TestMarkedClaims(t *testing.T) {
	eachMarkedClaim(t, func(c *unit.Claim, want string) {
		switch found, tried := attempt(t.Context(), c); {
		case errors.Is(tried.Err, errDisagreement), want == "refuted" && found == nil:
			t.Errorf("%s: %s is not refuted. %v", c.Owner.Name, c.Text, tried)
		case want == "!refuted" && found != nil:
			t.Errorf("%s: %s is refuted. %s", c.Owner.Name, c.Text, found.Message)
		}
	})
}

func TestSatisfiable(t *testing.T) {
	for premise, want := range map[string]bool{
		`n > 3 /\ X ~ flip(1 / n)`:       true,
		`n > 3 /\ n < 4`:                 false,
		`X ~ flip(1/2) ** X ~ flip(1/2)`: false,
		`X ~ flip(n) ** X ~ flip(n)`:     true,
	} {
		d := claimsOf(t, "lemma l(n: int, random X: bool) requires "+premise+"\n ensures true")[0].Owner
		instance, _ := Claim(t.Context(), d.Params, d.Pre, logic.False())
		if got := instance != nil; got != want {
			t.Errorf("%s: got %v", premise, got)
		}
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if found, tried := attempt(ctx, claimsOf(t, "lemma l(n: int) ensures n < 5")[0]); found != nil || !errors.Is(tried.Err, context.Canceled) {
		t.Errorf("got %v, %v", found, tried)
	}
}

func BenchmarkClaim(b *testing.B) {
	eachMarkedClaim(b, func(c *unit.Claim, want string) {
		b.Run(c.Owner.Name+"/"+want, func(b *testing.B) {
			for b.Loop() {
				attempt(b.Context(), c)
			}
		})
	})
}
