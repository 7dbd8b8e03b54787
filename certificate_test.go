package lilac_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lilac-logic/lilac"
)

// certify verifies a file, and gives the path of its certificate.
func certify(tb testing.TB, file *lilac.File) (*lilac.Report, string) {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "a.cert")
	certificate, err := lilac.NewCertificate(path)
	if err != nil {
		tb.Fatal(err)
	}
	report, err := file.Verify(tb.Context(), &lilac.Options{Timeout: patient.Timeout, Certificate: certificate})
	if err == nil {
		err = certificate.Save()
	}
	if err != nil {
		tb.Fatal(err)
	}
	return report, path
}

func checkAll(ctx context.Context, path string, options *lilac.Options) (statements []lilac.Statement, _ error) {
	for s, err := range lilac.Check(ctx, path, options) {
		if err != nil {
			return statements, err
		}
		statements = append(statements, s)
	}
	return statements, nil
}

func mustCheck(tb testing.TB, path string) []lilac.Statement {
	tb.Helper()
	statements, err := checkAll(tb.Context(), path, patient)
	if err != nil {
		tb.Fatal(err)
	}
	return statements
}

func loadPath(tb testing.TB, path string) *lilac.File {
	tb.Helper()
	file, err := lilac.Load(tb.Context(), path)
	if err != nil {
		tb.Fatal(err)
	}
	return file
}

// verifyAndCheck verifies a file, and makes sure that its certificate proves each proved claim, and no other.
func verifyAndCheck(t *testing.T, path string) *lilac.Report {
	t.Helper()
	file := loadPath(t, path)
	report, certificate := certify(t, file)
	proved := slices.DeleteFunc(slices.Clone(report.Claims), func(c lilac.Claim) bool { return c.Verdict != lilac.Proved })
	if !slices.EqualFunc(proved, mustCheck(t, certificate), func(c lilac.Claim, s lilac.Statement) bool {
		return s.Label.Line == c.Span.Line && s.Label.Owner == c.Owner && slices.Equal(s.Rules, c.Rules)
	}) {
		t.Error("the certificate's statements are not the proved claims")
	}
	report.Warnings = append(file.Warnings(), report.Warnings...)
	return report
}

func readFile(tb testing.TB, path string) string {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return string(data)
}

func TestCertificatesAreReproducible(t *testing.T) {
	text := func() string {
		_, path := certify(t, loadPath(t, "testdata/cases/paper/derived.lilac"))
		return readFile(t, path)
	}
	if first, second := text(), text(); first != second {
		t.Error("two runs write different certificates")
	}
}

func TestCheckStops(t *testing.T) {
	_, path := certify(t, loadText(t, coins))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if statements, err := checkAll(ctx, path, nil); statements != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("after its context ends: got %v and %v", statements, err)
	}
	statements, err := checkAll(t.Context(), path, &lilac.Options{Timeout: time.Nanosecond})
	if bad, ok := errors.AsType[*lilac.Error](err); statements != nil || !ok || !strings.Contains(bad.Error(), "longer than the timeout") {
		t.Errorf("with no time: got %v and %v", statements, err)
	}
}

// BenchmarkCheck reads, replays and prints the certificate of each file that [BenchmarkCases] verifies.
func BenchmarkCheck(b *testing.B) {
	for _, path := range glob(b, "testdata/cases/*/*.lilac") {
		b.Run(filepath.Base(filepath.Dir(path))+"/"+filepath.Base(path), func(b *testing.B) {
			_, certificate := certify(b, loadPath(b, path))
			b.ReportAllocs()
			for b.Loop() {
				mustCheck(b, certificate)
			}
		})
	}
}

// BenchmarkCheckIndependentSamples does the same for [BenchmarkIndependentSamples].
func BenchmarkCheckIndependentSamples(b *testing.B) {
	for _, n := range []int{100, 1_000, 10_000} {
		b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
			b.ReportAllocs()
			for round := 0; b.Loop(); round++ {
				b.StopTimer()
				_, certificate := certify(b, loadText(b, independentSamples(n, round)))
				runtime.GC() // so that checking does not find the prover's terms still interned
				b.StartTimer()
				mustCheck(b, certificate)
			}
		})
	}
}
