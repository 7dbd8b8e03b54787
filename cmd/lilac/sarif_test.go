package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif"
)

func sarifOf(t *testing.T, want status, args ...string) *sarif.Run {
	var stdout strings.Builder
	if got, stderr := executeTo(t.Context(), &stdout, append([]string{"verify", "--sarif"}, args...)...); got != want {
		t.Fatalf("the exit status is %d, want %d: %s", got, want, stderr)
	}
	log, err := sarif.FromString(stdout.String(), sarif.WithStrictValidation())
	if err != nil || len(log.Runs) != 1 {
		t.Fatalf("%v in %s", err, &stdout)
	}
	return log.Runs[0]
}

func TestSARIF(t *testing.T) {
	folder := t.TempDir()
	t.Chdir(folder)
	for path, text := range map[string]string{
		"a coin.lilac": "program p(random Y: bool) -> (X: bool)\n  ensures own X\n  ensures Pr[X] == 1\n  ensures own Y\n{ flip(1/2) }\n",
		"bad.lilac":    "program p() -> (X: bool) { X = flip(1/2) }\n",
		"fine.lilac":   "lemma l() ensures true\n",
	} {
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	var got []string
	for _, r := range sarifOf(t, statusBadInput, filepath.Join(folder, "a coin.lilac"), "./bad.lilac").Results {
		at := r.Locations[0].PhysicalLocation
		got = append(got, fmt.Sprint(*r.RuleID, " ", r.Level, " ", *at.ArtifactLocation.URI, ":", *at.Region.StartLine))
	}
	if want := []string{"refuted error a%20coin.lilac:3", "unknown warning a%20coin.lilac:4", "error error bad.lilac:1"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if run := sarifOf(t, statusOK, "fine.lilac"); len(run.Results) != 0 || !*run.Invocations[0].ExecutionSuccessful {
		t.Errorf("a proved file gives %d results, or no success", len(run.Results))
	}
	if run := sarifOf(t, statusBadInput); *run.Invocations[0].ExecutionSuccessful {
		t.Error("a run with no paths counts as a success")
	}
}
