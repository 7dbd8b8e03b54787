package verify_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/unit"
	"github.com/lilac-logic/lilac/internal/verify"
)

func load(t testing.TB, text string) (*unit.Unit, *verify.Verifier) {
	checked, diagnostics := check.Load("test.lilac", func(string) ([]byte, error) { return []byte(text), nil })
	if checked == nil {
		t.Fatal(diagnostics[0].Message)
	}
	return checked.Unit, verify.New(checked.Unit, 0)
}

// lastOf gives the result of the last claim of a kind in the last declaration.
func lastOf(t *testing.T, kind unit.Kind, text string) verify.Result {
	u, v := load(t, text)
	for _, c := range slices.Backward(u.Decls[len(u.Decls)-1].Claims) {
		if c.Kind == kind {
			return v.Claim(t.Context(), c)
		}
	}
	t.Fatal("there is no such claim")
	return verify.Result{}
}

func loop(start, invariant string) string {
	return fmt.Sprintf(`program p(n: int, random X: real) -> (S: real)
  requires own X
{
  S = %s
  for i in 1..n invariant %s { B <- flip(1/2); S = S + X * ind(B) }
}`, start, invariant)
}

func TestReports(t *testing.T) {
	for name, test := range map[string]struct {
		kind    unit.Kind
		text    string
		verdict verify.Verdict
		says    string
	}{
		"no mean": {unit.Ensures, "lemma l(random X: real) requires own X\nensures E[2 * X] == 2 * E[X]", verify.Unknown, "add `requires integrable X`"},
		"unowned": {unit.Ensures, "program p(random X: bool) -> (Y: bool) ensures own Y { ret !X }", verify.Unknown, "add `requires own X`"},
		"a lemma": {unit.Ensures, "lemma a(random X: real) ensures own X\nlemma b(random Y: real) ensures own Y { use a(Y) }", verify.Unknown, "waits for the `ensures` of a at line 1"},
		"a limit": {unit.Ensures, "program p() -> (X: int) ensures E[X * X % 1000003] == 1 { randint(1, 10^12) }", verify.Unknown, "limit of 2097152 outcomes"},

		"a loop with no draws": {unit.Ensures, "program p(n: int) -> (A: bool) ensures A ~ flip(1/2) { A <- flip(1/2); B <- flip(1/2); for i in 1..n { (A, B) = (B, A xor B) } }",
			verify.Unknown, "** B ~ flip(1/2)\n"},
		"an empty range": {unit.Argument, "program p(n: int) -> (K: int) { randint(1, n) }", verify.Refuted, "is false.\nrandint needs a lower end"},

		"unknown on entry":   {unit.Invariant, loop("X", "integrable S"), verify.Unknown, "could not be shown on entry"},
		"unknown in a round": {unit.Invariant, loop("0", "integrable S"), verify.Unknown, "hold again after a round"},
		"false on entry":     {unit.Invariant, loop("0", "S == 1"), verify.Refuted, "fails on entry"},
		"false in a round":   {unit.Invariant, loop("0", "S == 0"), verify.Refuted, "fails after a round"},
	} {
		t.Run(name, func(t *testing.T) {
			r := lastOf(t, test.kind, test.text)
			if r.Verdict != test.verdict || !strings.Contains(r.Grounds(), test.says) {
				t.Errorf("got %s: %s\nwant %s: … %s …", r.Verdict, r.Grounds(), test.verdict, test.says)
			}
		})
	}
}

func TestWarnings(t *testing.T) {
	const contradictory = "no inputs meet"
	for text, want := range map[string]string{
		"lemma l(n: int) requires n > 1 /\\ n < 2":                                       contradictory,
		"lemma l(random X: bool) requires X ~ flip(1/2) ** X ~ flip(1/2)":                contradictory,
		"lemma l(random X: bool) requires X ~ flip(1/2) /\\ X":                           contradictory,
		"lemma l(random X: bool) requires Pr[X] > 1":                                     contradictory,
		"lemma l(random X: bool) requires X ~ flip(1/2) /\\ Pr[X] == 1/2":                "",
		"program p() -> (Y: real) { X <- randint(0, 3); Y = 1 / X }":                     "has probability 1/4",
		"program p() -> (Y: real) { X <- randint(0, 3); Y = 1; if X > 0 { Y = 1 / X } }": "",
	} {
		u, v := load(t, text)
		var got string
		for _, w := range v.Warnings(t.Context(), u.Decls[0]) {
			got += w.Message
		}
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestKnownAt(t *testing.T) {
	const text = "program p() -> (Z: bool) {\n  X <- flip(1/2)\n  Y <- flip(1/3)\n  Z = X && Y\n}\n"
	u, v := load(t, text)
	for before, want := range map[string]string{
		"  Y <-": "X ~ flip(1/2)",
		"}":      "X ~ flip(1/2) ** Y ~ flip(1/3)\nZ == (X && Y)",
	} {
		if got := v.KnownAt(t.Context(), u.Decls[0], strings.Index(text, before)); got != want {
			t.Errorf("before %q: got %q, want %q", before, got, want)
		}
	}
}

// chainOfCalls has programs that each call the one before twice.
func chainOfCalls(n int) string {
	const head = "program p%d(random M: bool) -> (C: bool)\n  requires own M\n  ensures own M ** C ~ flip(1/2)\n"
	text := fmt.Sprintf(head, 0) + "{ K <- flip(1/2); ret K xor M }\n"
	for k := 1; k <= n; k++ {
		text += fmt.Sprintf(head+"{ A <- p%d(M); B <- p%d(M); ret A xor B }\n", k, k-1, k-1)
	}
	return text
}

func TestContractsKeepDerivationsShort(t *testing.T) {
	if r := lastOf(t, unit.Ensures, chainOfCalls(40)); r.Verdict != verify.Proved || !slices.Contains(r.Rules, "H-Frame") {
		t.Errorf("got %s by %v: %s", r.Verdict, r.Rules, r.Reason)
	}
}

func BenchmarkChainOfCalls(b *testing.B) {
	for _, n := range []int{40, 400} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				u, v := load(b, chainOfCalls(n))
				for _, d := range u.Decls {
					for _, c := range d.Claims {
						if v.Claim(b.Context(), c).Verdict != verify.Proved {
							b.Fatal(c.Text)
						}
					}
				}
			}
		})
	}
}
