package algebra_test

import (
	"math/rand/v2"
	"testing"

	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
	"github.com/lilac-logic/lilac/internal/simplify"
)

func TestSimplify(t *testing.T) {
	for text, want := range map[string]string{
		"(x + 1) * (x - 1) - x * x":       "-1",
		"p / 2 + q / 2":                   "(p + q) / 2",
		"p * q + (1 - p)":                 "p * q + 1 - p",
		"x / x":                           "x / x",
		"x > 0 |- x / x":                  "1",
		"x > 0; y > 0 |- 1 / (y / x + 1)": "x / (x + y)",
		"n >= 1 |- 1 - 1 / (n + 1)":       "n / (n + 1)",
		"x > 0; p > 0 |- realpow(realpow(x, 1 / p), q)": "x^(q / p)",
		"realpow(x, p)":                         "x^p",
		"sqrt(8) / 2":                           "sqrt(2)",
		"sqrt(35 / 6)":                          "sqrt(210) / 6",
		"pow(2, n) / pow(3, n)":                 "(2/3)^n",
		"log(4) - 1":                            "2 * log(2) - 1",
		"n >= 0 |- prod(j, 1, n, 1 - p)":        "(1 - p)^n",
		"len(w) == n |- sum(j, 1, n, 2 * w[j])": "2 * sum(w)",
		"k >= 1 |- sum(j, 1, k, w[j]) - sum(j, 1, k-1, w[j])": "w[k]",
		"1 <= i; i <= len(w) |- update(w, i, x)[i]":           "x",
		"m >= 2; 0 <= N; N < m |- (k + (N - k) % m) % m":      "N",
		"(a ^ b) ^ a":                   "b",
		"n >= 1 |- n > 0 && n + 1 <= m": "n < m",
		"ind(a) * ind(a)":               "ind(a)",
		"E(Y) == 1 / 2 |- E(X) * E(Y)":  "E[X] / 2",
		"X == Y |- E(X)":                "E[X]",
		"K == k |- Pr(A[k + 0])":        "Pr[A[k]]",
	} {
		hyps, before := algebra.Statement(text)
		if got, err := simplify.Term(t.Context(), hyps, before); err != nil || notation.Brief(got) != want {
			t.Errorf("%s\n\tgot %v, %v; want %s", text, got, err, want)
		}
	}
}

func TestProposalsPassTheCheck(t *testing.T) {
	const rounds = 500
	r, failed := rand.New(rand.NewPCG(1, 6)), 0
	for range rounds {
		text := algebra.RandomExpression(r)
		hyps, before := algebra.Statement(text)
		after, err := simplify.Propose(t.Context(), hyps, before)
		if err == nil {
			err = algebra.Valid(t.Context(), hyps, logic.Eq(before, after))
		}
		if err != nil {
			t.Logf("%s: %v", text, err)
			failed++
		}
	}
	if failed > rounds/100 {
		t.Errorf("%d of %d proposals fail", failed, rounds)
	}
}
