package lilac_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
	"time"

	"github.com/lilac-logic/lilac"
)

// patient keeps the clock out of the verdicts on a busy machine.
var patient = &lilac.Options{Timeout: time.Hour}

func loadText(tb testing.TB, text string) *lilac.File {
	tb.Helper()
	file, err := lilac.LoadFS(tb.Context(), fstest.MapFS{"a.lilac": {Data: []byte(text)}}, "a.lilac")
	if err != nil {
		tb.Fatal(err)
	}
	return file
}

func verifyPath(tb testing.TB, path string) *lilac.Report {
	tb.Helper()
	file, err := lilac.Load(tb.Context(), path)
	if err != nil {
		tb.Fatal(err)
	}
	report, err := file.Verify(tb.Context(), patient)
	if err != nil {
		tb.Fatal(err)
	}
	report.Warnings = append(file.Warnings(), report.Warnings...)
	return report
}

func glob(tb testing.TB, pattern string) []string {
	tb.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		tb.Fatalf("no files match %s: %v", pattern, err)
	}
	return paths
}

var wantComment = regexp.MustCompile(`// want (!?)(proved|refuted)(.*)`)

// checkWants holds each claim to the `// want` comment on its line, and gives the claims that have none.
func checkWants(t *testing.T, path string, claims []lilac.Claim) (unmarked []lilac.Claim) {
	for _, c := range claims {
		want := wantComment.FindStringSubmatch(c.Span.LineText)
		switch {
		case want == nil:
			unmarked = append(unmarked, c)
		case (c.Verdict.String() == want[2]) == (want[1] == "!"):
			t.Errorf("want %s%s, got %s", want[1], want[2], c)
		case c.Verdict == lilac.Refuted && c.Counterexample.Message == "":
			t.Errorf("no counterexample: %s", c)
		case want[1]+want[2] == "proved":
			for rule := range strings.FieldsSeq(want[3]) {
				if !slices.Contains(c.Rules, rule) {
					t.Errorf("proved without %s: %s", rule, c)
				}
			}
		}
	}
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for i, line := range strings.Split(string(text), "\n") {
		if wantComment.MatchString(line) && !slices.ContainsFunc(claims, func(c lilac.Claim) bool { return c.Span.Line == i+1 }) {
			t.Errorf("%s:%d: there is no claim on this line", path, i+1)
		}
	}
	return unmarked
}

func TestExamples(t *testing.T) {
	for _, path := range glob(t, "examples/*.lilac") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			report := verifyAndCheck(t, path)
			for _, c := range checkWants(t, path, report.Claims) {
				if c.Kind != lilac.Argument || c.Verdict != lilac.Proved {
					t.Errorf("no `// want` comment: %s", c)
				}
			}
			for _, w := range report.Warnings {
				t.Error(w)
			}
		})
	}
}

func TestCases(t *testing.T) {
	for _, path := range glob(t, "testdata/cases/*/*.lilac") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			for _, c := range checkWants(t, path, verifyAndCheck(t, path).Claims) {
				if c.Verdict == lilac.Refuted {
					t.Error(c)
				}
			}
		})
	}
}

const coins = `program coins() -> (A, B: bool)
  ensures indep(A, B)
  ensures Pr[A] == 1/3
{
  A <- flip(1/2)
  B <- flip(1/4)
}`

func TestConcurrentVerifyAgrees(t *testing.T) {
	file := loadText(t, coins)
	reports := make([]*lilac.Report, 8)
	var group sync.WaitGroup
	for i := range reports {
		group.Go(func() { reports[i], _ = file.Verify(t.Context(), patient) })
	}
	group.Wait()
	for _, r := range reports {
		if r.Claims[0].Verdict != lilac.Proved || r.Claims[1].Verdict != lilac.Refuted || !reflect.DeepEqual(r, reports[0]) {
			t.Errorf("got %v beside %v", r.Claims, reports[0].Claims)
		}
	}
}

func TestProgressCountsEveryClaim(t *testing.T) {
	var got [][2]int
	loadText(t, coins).Verify(t.Context(), &lilac.Options{Progress: func(done, total int) { got = append(got, [2]int{done, total}) }})
	if want := [][2]int{{0, 2}, {1, 2}, {2, 2}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEndedContext(t *testing.T) {
	file := loadText(t, coins)
	call := callOf(t, file, "")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()

	report, verifyErr := file.Verify(ctx, nil)
	if len(report.Claims) != 2 || report.Claims[0].Verdict != lilac.Unknown || report.Claims[0].Reason == "" {
		t.Errorf("got %v, want two unknown claims", report.Claims)
	}
	_, loadErr := lilac.Load(ctx, "examples/shuffle.lilac")
	_, callErr := file.Call(ctx, "")
	_, queryErr := call.Query(ctx, nil, nil)
	_, sampleErr := call.Sampler(1).Next(ctx)
	for i, err := range []error{verifyErr, loadErr, callErr, queryErr, sampleErr} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("error %d is %v, want the context's", i, err)
		}
	}
}

func TestLoadFSFollowsImports(t *testing.T) {
	files := fstest.MapFS{
		"app/main.lilac":  {Data: []byte("import \"../lib/coins.lilac\"\nprogram p() -> (A, B: bool) ensures Pr[B] == 1/4 { coins() }")},
		"lib/coins.lilac": {Data: []byte(coins)},
	}
	file, err := lilac.LoadFS(t.Context(), files, "app/main.lilac")
	if err != nil {
		t.Fatal(err)
	}
	report, _ := file.Verify(t.Context(), patient)
	if len(report.Claims) != 1 || report.Claims[0].String() != "app/main.lilac:2:29: proved: ensures Pr[B] == 1/4" {
		t.Errorf("got %v, want only the importing file's claim", report.Claims)
	}
}
