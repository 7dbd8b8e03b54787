package judge_test

import (
	"errors"
	"os"
	"regexp"
	"testing"

	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/judge"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
)

// claims gives the claims that a source states.
func claims(t testing.TB, text string) (stated []*unit.Claim) {
	t.Helper()
	file, problems := check.Load("test.lilac", func(string) ([]byte, error) { return []byte(text), nil })
	if file == nil {
		t.Fatal(problems)
	}
	for _, decl := range file.Decls {
		for _, c := range decl.Claims {
			if c.Kind != unit.Argument && c.Kind != unit.Requires {
				stated = append(stated, c)
			}
		}
	}
	return stated
}

func decide(t testing.TB, c *unit.Claim) judge.Result {
	return judge.Decide(exact.NewModel(t.Context()), c.Goal())
}

func TestVerdicts(t *testing.T) {
	text, err := os.ReadFile("testdata/verdicts.lilac")
	if err != nil {
		t.Fatal(err)
	}
	marks := regexp.MustCompile(`(?m)// (true|false|unknown)$`).FindAllStringSubmatch(string(text), -1)
	stated := claims(t, string(text))
	if len(stated) != len(marks) {
		t.Fatalf("%d claims have %d marks", len(stated), len(marks))
	}
	for i, c := range stated {
		r := decide(t, c)
		if r.Truth.String() != marks[i][1] || (r.Witness != nil) != (r.Truth == judge.False) || (r.Err != nil) != (r.Truth == judge.Unknown) {
			t.Errorf("%s: got %v, want %s", c.Text, r, marks[i][1])
		}
	}
}

func TestBudgetBoundsQuantifiers(t *testing.T) {
	for _, claim := range []string{
		"forall i in 1..10^12 :: i > 0",
		"exists i in 1..10^12 :: i < 0",
		"sep i in 1..10^6 :: forall j in 1..10^6 :: own X",
		"forall i in 1..10^30 :: own X",
	} {
		m := exact.NewModel(t.Context())
		m.SetBudget(1 << 20)
		r := judge.Decide(m, claims(t, "program p() -> (X: bool) ensures "+claim+" { flip(1/2) }")[0].Goal())
		if !errors.As(r.Err, new(*logic.LimitError)) {
			t.Errorf("%s: got %v, want a limit", claim, r)
		}
	}
}

var large = []struct {
	name, program string
	want          judge.Truth
}{
	{"shuffle", `program p() -> (A: [8]int) ensures A ~ permutation(8) {
		A = [i for i in 1..8]
		for i in 1..8 { J <- randint(i, 8); (A[i], A[J]) = (A[J], A[i]) }
	}`, judge.True},
	{"pad", `program p() -> (M, C: [4096]bool) ensures indep(M, C) {
		M <- flips(4096, 0.3); K <- flips(4096, 1/2); C = M xor K
	}`, judge.True},
	{"separate", `program p() -> (A: [10000]bool) ensures sep i in 1..10000 :: A[i] ~ flip(1/3) { flips(10000, 1/3) }`, judge.True},
	{"screened", chain("indep(First, X | Middle)"), judge.True},
	{"chained", chain("indep(First, X)"), judge.False},
	{"slices", `program p() -> (X, Y: int) ensures given x <- X :: X == x /\ Pr[Y == x] == 1/3 /\ E[Y] == x + 1 {
		X <- randint(1, 2000); Y <- randint(X, X + 2)
	}`, judge.True},
	{"tails", `program p() -> (S: int) ensures forall k in 0..200 :: Pr[S <= k] == Pr[S >= 200 - k] {
		B <- flips(200, 1/2); S = count(B)
	}`, judge.True},
	{"invariant", `program p() -> (S: int) {
		S = 0
		for i in 1..2000 invariant E[S] == (i - 1) / 2 { B <- flip(1/2); S = S + ind(B) }
	}`, judge.True},
}

func chain(claim string) string {
	return `program p() -> (First, Middle, X: bool) ensures ` + claim + ` {
		First <- flip(1/2)
		(Middle, X) = (First, First)
		for i in 2..10000 { X <- flip(if X then 9/10 else 1/5); if i == 5000 { Middle = X } }
	}`
}

func TestLargeClaims(t *testing.T) {
	for _, c := range large {
		if r := decide(t, claims(t, c.program)[0]); r.Truth != c.want {
			t.Errorf("%s: got %v, %v", c.name, r.Truth, r.Err)
		}
	}
}

func BenchmarkDecide(b *testing.B) {
	for _, c := range large {
		b.Run(c.name, func(b *testing.B) {
			goal := claims(b, c.program)[0].Goal()
			b.ReportAllocs()
			for b.Loop() {
				m := exact.NewModel(b.Context())
				if r := judge.Decide(m, goal); r.Truth != c.want {
					b.Fatal(r.Err)
				}
				b.ReportMetric(float64(m.Spent())/1e6, "Msteps")
			}
		})
	}
}
