package query_test

import (
	"slices"
	"testing"

	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/query"
	"github.com/lilac-logic/lilac/internal/source"
)

const hazardous = `
program ratio(lo: int) -> (R: real) { X <- randint(lo, 3); R = 1 / X }
program guarded() -> (R: real) { X <- randint(0, 3); R = if X == 0 then 0 else 1 / X }
program root() -> (R: real) { U <- unif(-1, 1); R = sqrt(U) + 1 / U }
program shifted(n, by: int) -> (S: int) {
  A <- flips(n, 1/2)
  S = 0
  for i in 1..n { S = S + ind(A[i + by]) }
}`

func TestHazardsAreThoseThatTheCallReaches(t *testing.T) {
	file, problems := check.Load("p.lilac", func(string) ([]byte, error) { return []byte(hazardous), nil })
	if file == nil {
		t.Fatal(problems)
	}
	for text, want := range map[string][]string{
		"ratio(0)":      {"1 / X"},
		"ratio(1)":      nil,
		"guarded()":     nil,
		"root()":        {"sqrt(U)"},
		"shifted(5, 1)": {"A[i + by]"},
		"shifted(5, 0)": nil,
	} {
		call, _ := file.Call(text)
		q, _ := file.Query(call, "Pr[true]")
		var got []string
		for _, d := range query.Start(t.Context(), call, q.Result).Hazards(file.Unit, call) {
			if got = append(got, d.Span.Text()); d.Severity != source.Warning {
				t.Errorf("%s: %s is not a warning", text, d.Message)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got warnings at %q, want %q", text, got, want)
		}
	}
}
