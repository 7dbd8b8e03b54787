package exact_test

import (
	"math"
	"testing"

	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/query/invalid"
)

func TestIrrationalProbabilities(t *testing.T) {
	const source = `program p() -> (A, B: bool, K, L: int) {
	  A <- flip(1 / sqrt(2))
	  B <- flip(if A then exp(-1) else 1/2)
	  K <- categorical([exp(1), 1])
	  L <- if A { categorical([exp(i) for i in 1..3]) } else { categorical([1, 1, 2]) }
	}`
	a, e := 1/math.Sqrt2, math.E
	for query, want := range map[string]float64{
		"Pr[A]":      a,
		"Pr[A | B]":  a / e / (a/e + (1-a)/2),
		"E[K]":       (e + 2) / (e + 1),
		"Pr[L == 3]": a*e*e/(1+e+e*e) + (1-a)/2,
	} {
		m, term := question{source, "", query}.model(t)
		if _, found, err := invalid.Draw(m); found || err != nil {
			t.Fatalf("got an invalid draw, or %v", err)
		}
		value, err := m.Quantity(term)
		if err != nil {
			t.Errorf("%s: %v", query, err)
		} else if got, err := algebra.Approximate(t.Context(), value); err != nil || math.Abs(got-want) > 1e-12 {
			t.Errorf("%s: got %v = %v and %v, want %v", query, value, got, err, want)
		}
	}
}
