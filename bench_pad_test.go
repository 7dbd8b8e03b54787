package lilac_test

import (
	"fmt"
	"testing"

	"github.com/lilac-logic/lilac"
)

// pads has the ways to ask whether a one-time pad of n bits is secret.
var pads = []struct {
	name string
	ask  func(tb testing.TB, n int)
}{
	{"literal", func(tb testing.TB, n int) { mustProveAll(tb, padText(fmt.Sprint(n), "", "true")) }},
	{"required", func(tb testing.TB, n int) { mustProveAll(tb, padText("n", "n: int, ", fmt.Sprint("n == ", n))) }},
	{"query", func(tb testing.TB, n int) {
		file := loadText(tb, "program pad(n: int) -> (M, C: [n]bool) { M <- flips(n, 0.3); K <- flips(n, 1/2); C = M xor K }")
		call, err := file.Call(tb.Context(), fmt.Sprintf("pad(%d)", n))
		if err != nil {
			tb.Fatal(err)
		}
		answers, err := call.Query(tb.Context(), []string{"indep(M, C)"}, patient)
		if err != nil || answers[0].Result.Verdict != lilac.Proved {
			tb.Fatalf("got %.500v and %v, want a proof", answers, err)
		}
	}},
}

func padText(n, params, requires string) string {
	return fmt.Sprintf(`program pad(%[2]srandom M: [%[1]s]bool) -> (C: [%[1]s]bool)
  requires %[3]s /\ own M
  ensures  own M ** C ~ flips(%[1]s, 1/2)
{ K <- flips(%[1]s, 1/2); C = M xor K }`, n, params, requires)
}

func mustProveAll(tb testing.TB, text string) {
	report, err := loadText(tb, text).Verify(tb.Context(), patient)
	if err != nil || len(report.Claims) == 0 {
		tb.Fatalf("got %.500v and %v, want claims", report, err)
	}
	for _, claim := range report.Claims {
		if claim.Verdict != lilac.Proved {
			tb.Fatalf("got %.500v, want a proof", claim)
		}
	}
}

// BenchmarkPad shows that the cost of masking does not grow with the length of the mask.
func BenchmarkPad(b *testing.B) {
	for _, pad := range pads {
		for _, n := range []int{8, 4096} {
			b.Run(fmt.Sprint(pad.name, "/n=", n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					pad.ask(b, n)
				}
			})
		}
	}
}

func TestLongPads(t *testing.T) {
	for _, pad := range pads {
		t.Run(pad.name, func(t *testing.T) { pad.ask(t, 4096) })
	}
}
