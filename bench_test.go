package lilac_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac"
)

// BenchmarkCases reads, checks and verifies each case file.
func BenchmarkCases(b *testing.B) {
	for _, path := range glob(b, "testdata/cases/*/*.lilac") {
		b.Run(filepath.Base(filepath.Dir(path))+"/"+filepath.Base(path), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				verifyPath(b, path)
			}
		})
	}
}

// BenchmarkIndependentSamples shows how the cost of a proof grows with the length of a program.
func BenchmarkIndependentSamples(b *testing.B) {
	for _, n := range []int{100, 1_000, 10_000} {
		b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
			b.ReportAllocs()
			for round := 0; b.Loop(); round++ {
				b.StopTimer()
				text := independentSamples(n, round)
				b.StartTimer()
				mustProve(b, text)
			}
		})
	}
}

func TestIndependentSamples(t *testing.T) { mustProve(t, independentSamples(1_000, 0)) }

// independentSamples writes a straight-line program that claims its n samples are mutually independent.
// Each round has other names and biases, so that it does not find an earlier round's terms already interned.
func independentSamples(n, round int) string {
	names := make([]string, n)
	var body strings.Builder
	for i := range names {
		names[i] = fmt.Sprintf("X%d_%d", round, i)
		fmt.Fprintf(&body, "  %s <- flip(1/%d)\n", names[i], 2+round+i%7)
	}
	return fmt.Sprintf("program samples() -> (%[1]s: bool)\n  ensures indep(%[1]s)\n{\n%s}\n", strings.Join(names, ", "), &body)
}

func mustProve(tb testing.TB, text string) {
	report, err := loadText(tb, text).Verify(tb.Context(), patient)
	if err != nil || len(report.Claims) != 1 || report.Claims[0].Verdict != lilac.Proved {
		tb.Fatalf("got %.500v and %v, want one proved claim", report.Claims, err)
	}
}
