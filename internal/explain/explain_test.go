package explain

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/judge"
	"github.com/lilac-logic/lilac/internal/unit"
)

// failureOf explains the first claim that a source states.
func failureOf(t *testing.T, text string) Explanation {
	t.Helper()
	file, problems := check.Load("test.lilac", func(string) ([]byte, error) { return []byte(text), nil })
	if file == nil {
		t.Fatal(problems)
	}
	claims := file.Decls[0].Claims
	goal := claims[slices.IndexFunc(claims, func(c *unit.Claim) bool { return c.Kind != unit.Argument })].Goal()
	r := judge.Decide(exact.NewModel(t.Context()), goal)
	if r.Truth != judge.False {
		t.Fatalf("%s: got %v, %v", text, r.Truth, r.Err)
	}
	return Failure(goal, r.Witness)
}

const program = `program p() -> (A: [3]int, X, Y: bool, Z: [40]bool) {
	A = [1, 2, 3]
	for i in 1..3 { J <- randint(1, 3); (A[i], A[J]) = (A[J], A[i]) }
	X <- flip(1/2)
	Y <- flip(if X then 1/3 else 1/4)
	Z <- flips(40, 1/2)
	U <- unif(0, 1)
	m = 1 + 1
	(q, ok) = (1/3, m > 2)
	%s
}`

func TestMessages(t *testing.T) {
	for _, c := range []struct{ statement, want string }{
		{`assert A ~ permutation(3)`, "Pr[A == [1, 2, 3]] is 4/27, but permutation(3) gives it 1/6."},
		{`assert Z ~ flips(40, 1/3)`, "Pr[Z[1] == false] is 1/2, but flips(40, 1/3) gives it 2/3."},
		{`assert given x <- X :: Y ~ flip(1/4)`, "Given X == true, Pr[Y == false] is 2/3, but flip(1/4) gives it 3/4."},
		{`assert indep(A, X, Z, Y)`, "Pr[X == false && Y == false] is 3/8, but independence would make it 1/2 * 17/24 = 17/48."},
		{`assert indep((X, Z[1]), Y)`, "Pr[(X, Z[1]) == (false, false) && Y == false] is 3/16, but independence would make it 1/4 * 17/24 = 17/96."},
		{`assert forall i in 2..3 :: A[i] != 3`, "At i = 2, Pr[A[2] != 3] is 17/27, not 1. It fails where A[2] == 3, which has probability 10/27."},
		{`assert X || !Y`, "Pr[X || !Y] is 7/8, not 1. It fails where X == false && Y == true, which has probability 1/8."},
		{`assert 2 * Pr[Y] < 1/2`, "Pr[Y] is 7/24 and 2 * Pr[Y] is 7/12, so 2 * Pr[Y] < 1/2 is false."},
		{`assert Pr[Y | X && !X] == 0`, "Pr[X && !X] is 0, so nothing can be conditioned on it."},
		{`assert 1 + 1 == 3`, "1 + 1 is 2, so 1 + 1 == 3 is false."},
		{`assert X \/ !X`, "Every alternative fails:\n  Pr[X] is 1/2, not 1. It fails where X == false, which has probability 1/2.\n  Pr[!X] is 1/2, not 1. It fails where X == true, which has probability 1/2."},
		{`assert box own X`, "Pr[X == false] is 1/2, but a constant would make it 0 or 1."},
		{`assert U ~ unif(0, 2)`, "Pr[U <= 1/2] is 1/2, but unif(0, 2) gives it 1/4."},
		{`assert indep(U, U < 1/2)`, "Pr[U <= 1/4 && !(U < 1/2)] is 0, but independence would make it 1/4 * 1/2 = 1/8."},
		{`assert U * U < 1/2`, "Pr[U * U < 1/2] is sqrt(2) / 2, not 1."},
		{`assert exists i in 1..0 :: own X`, "Nothing makes exists i in 1..0 :: own X true."},
		{`assert exists b: bool :: X == b`, "No value of b will do. For example:\n  At b = false, Pr[X == false] is 1/2, not 1. It fails where X == true, which has probability 1/2.\n  At b = true, Pr[X == true] is 1/2, not 1. It fails where X == false, which has probability 1/2."},
		{`assert forall random W: bool :: W == X`, "At W = false, Pr[false == X] is 1/2, not 1. It fails where X == true, which has probability 1/2."},
		{`assert E[A[1]] > m`, "E[A[1]] is 53/27 and m is 2, so m < E[A[1]] is false."},
		{`assert E[A[m]] == m + 1`, "Where m = 2, E[A[m]] is 55/27 and m + 1 is 3, so E[A[m]] == m + 1 is false."},
		{`assert A[1] ~ randint(1, m)`, "Where m = 2, Pr[A[1] == 1] is 1/3, but randint(1, m) gives it 1/2."},
		{`assert X ~ flip(q)`, "Where q = 1/3, Pr[X == false] is 1/2, but flip(q) gives it 2/3."},
		{`assert ok`, "ok is false."},
		{`assert A[m] != m`, "Where m = 2, Pr[A[m] != m] is 19/27, not 1. It fails where A[m] == 2, which has probability 8/27."},
		{`assert indep(A[m], A[m + 1])`, "Where m = 2, Pr[A[m] == 1 && A[m + 1] == 1] is 0, but independence would make it 1/3 * 1/3 = 1/9."},
		{`assert Pr[X | A[1] == 2 * m] > 0`, "Where m = 2, Pr[A[1] == 2 * m] is 0, so nothing can be conditioned on it."},
		{`assert forall i in 1..m :: A[i + 1] <= m \/ i > m`, "At i = 1, every alternative fails:\n  Where m = 2, Pr[A[i + 1] <= m] is 17/27, not 1. It fails where A[i + 1] == 3, which has probability 10/27.\n  m is 2, so m < 1 is false."},
		{`if A[1] == m { assert X }`, "Given A[1] == m, where m = 2, Pr[X] is 1/2, not 1. It fails where X == false, which has probability 1/2."},
		{`(a, b, c, d, e, f, g, h, j) = (1, 1, 1, 1, 1, 1, 1, 1, 1); assert a + b + c + d + e + f + g + h < j + 1`,
			"Where a = 1, b = 1, c = 1, d = 1, e = 1, f = 1, g = 1, h = 1 and so on, a + b + c + d + e + f + g + h is 8 and j + 1 is 2, so a + b + c + d + e + f + g + h < j + 1 is false."},
		{`k = 1; k = k + m; assert k == m`, "k is 3 and m is 2, so k == m is false."},
		{`for i in 1..2 { k = 2 * i; assert Pr[A[i] < k] < 1 }`, "At i = 2, where k = 4, Pr[A[2] < k] is 1, so Pr[A[2] < k] < 1 is false."},
	} {
		if got := failureOf(t, fmt.Sprintf(program, c.statement)).Message; got != c.want {
			t.Errorf("%s\n got: %q\nwant: %q", c.statement, got, c.want)
		}
	}
}

func TestContrasts(t *testing.T) {
	for claim, want := range map[string]string{
		"A ~ permutation(3)":   "Pr[A == [1, 2, 3]]: 4/27, by permutation(3): 1/6;",
		"indep(X, Y)":          "Pr[X == false && Y == false]: 3/8, if independent: 17/48;",
		"m < E[A[1]]":          "E[A[1]]: 53/27, more than m: 2;",
		`X \/ Y`:               "Pr[X]: 1/2, almost surely: 1;Pr[Y]: 7/24, almost surely: 1;",
		"Pr[X] != 1/2":         "",
		"Pr[Y | X && !X] == 0": "",
	} {
		var got strings.Builder
		for _, c := range failureOf(t, fmt.Sprintf(program, "assert "+claim)).Contrasts {
			fmt.Fprintf(&got, "%s: %s, %s: %s;", c.Actual.Label, Text(c.Actual.Value), strings.TrimSpace(c.Relation+" "+c.Wanted.Label), Text(c.Wanted.Value))
		}
		if got.String() != want {
			t.Errorf("%s: got %q, want %q", claim, &got, want)
		}
	}
}
