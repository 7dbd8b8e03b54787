package judge_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/judge"
)

var atoms = []string{
	"k == #", "k != #", "k < #", "k >= #", "# <= k && k < # + 2", "!(k < # || k > 3)", "2 * k - 1 == #", "# - k == 1",
	"k / 2 == #", "0 * k == 0", "X == k", "X <= k", "X < k || Y > k", "Y + k == #", "E[X] == k", "E[Y] * 2 == k + #",
	"Pr[X == k] > 0", "Pr[X <= k] < Pr[Y < k]", "Pr[X == # | Y == k] < 1", "indep(X == k, Y)", "own (Y < k)", "own X",
	"X == Y", "(X < 2) ~ flip(k / 3)", "(X < 9) ~ flip(k)", "X ~ randint(1, k)",
}

func formula(r *rand.Rand, depth int) string {
	if depth == 0 || r.IntN(4) == 0 {
		return "(" + strings.ReplaceAll(atoms[r.IntN(len(atoms))], "#", fmt.Sprint(r.IntN(5))) + ")"
	}
	a, b := formula(r, depth-1), formula(r, depth-1)
	return "(" + []string{
		a + ` /\ ` + b, a + ` \/ ` + b, a + " ** " + b, `(true /\ ` + a + ") -> " + b, "given z <- X :: " + a, "given z <- Y > 2 :: " + a,
	}[r.IntN(6)] + ")"
}

// No atom tells apart two values of k beyond the same end of the grid, or between the same points of it.
// So a quantifier over all numbers, where it is decided, must agree with one over the grid.
func TestQuantifiersAgreeWithEnumeration(t *testing.T) {
	const program = `def p(k: %s, random X, Y: int) = %s
		program main() -> (X, Y: int)
			ensures %s k: %[1]s :: p(k, X, Y)
			ensures %[3]s i in %s :: p(%s, X, Y)
		{ X <- randint(1, 3); Y <- randint(X, 4) }`
	decided := map[judge.Truth]int{}
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 2))
		body, quantifier := formula(r, 2), []string{"forall", "exists"}[seed%2]
		text := fmt.Sprintf(program, "int", body, quantifier, "-6..10", "i")
		if seed%8 < 2 && !strings.Contains(body, "randint") {
			text = fmt.Sprintf(program, "real", body, quantifier, "-48..108", "i / 12")
		}
		stated := claims(t, text)
		got, want := decide(t, stated[0]).Truth, decide(t, stated[1]).Truth
		if got != judge.Unknown && want != judge.Unknown {
			if decided[got]++; got != want {
				t.Errorf("got %v, want %v:\n%s", got, want, text)
			}
		}
	}
	if decided[judge.True] < 100 || decided[judge.False] < 100 {
		t.Errorf("too few were decided: %v", decided)
	}
}
