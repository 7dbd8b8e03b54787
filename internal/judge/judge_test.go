package judge_test

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/judge"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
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

func summary(w *judge.Witness) string {
	var b strings.Builder
	for _, s := range w.Scope {
		fmt.Fprintf(&b, "%s = %v: ", s.Name, notation.Brief(s.Value))
	}
	for _, list := range [][]judge.Entry{w.Outcome, w.Sides, w.Quantities} {
		for _, e := range list {
			fmt.Fprintf(&b, "%v is %v; ", notation.Brief(e.Term), notation.Brief(e.Value))
		}
	}
	if w.Got != nil {
		fmt.Fprint(&b, "got ", w.Got.RatString())
	}
	if w.Want != nil {
		fmt.Fprint(&b, ", want ", w.Want.RatString())
	}
	if w.Chance != nil {
		fmt.Fprint(&b, ", chance ", w.Chance.RatString())
	}
	for _, c := range w.Cases {
		fmt.Fprintf(&b, "(%s)", summary(c))
	}
	return b.String()
}

func TestWitnesses(t *testing.T) {
	const program = `program p() -> (A: [3]int, X, Y: bool, Z: [40]bool) {
		A = [1, 2, 3]
		for i in 1..3 { J <- randint(1, 3); (A[i], A[J]) = (A[J], A[i]) }
		X <- flip(1/2)
		Y <- flip(if X then 1/3 else 1/4)
		Z <- flips(40, 1/2)
		assert %s
	}`
	for _, c := range []struct {
		claim string
		kind  judge.Kind
		want  string
	}{
		{"A ~ permutation(3)", judge.LawDiffers, "A is [1, 2, 3]; got 4/27, want 1/6"},
		{"Z ~ flips(40, 1/3)", judge.LawDiffers, "Z[1] is false; got 1/2, want 2/3"},
		{"given x <- X :: Y ~ flip(1/4)", judge.LawDiffers, "x = true: Y is false; got 2/3, want 3/4"},
		{"indep(A, X, Z, Y)", judge.Dependent, "X is false; Y is false; got 3/8, want 17/48"},
		{"indep((X, Z[1]), Y)", judge.Dependent, "(X, Z[1]) is (false, false); Y is false; got 3/16, want 17/96"},
		{"forall i in 2..3 :: A[i] != 3", judge.NotAlmostSure, "i = 2: A[2] is 3; got 17/27, chance 10/27"},
		{"X || !Y", judge.NotAlmostSure, "X is false; Y is true; got 7/8, chance 1/8"},
		{"2 * Pr[Y] < 1/2", judge.FalseComparison, "2 * Pr[Y] is 7/12; 1 / 2 is 1/2; Pr[Y] is 7/24; "},
		{"Pr[Y | X && !X] == 0", judge.ImpossibleEvidence, "got 0"},
		{"1 + 1 == 3", judge.FalseFact, "1 + 1 is 2; 3 is 3; "},
		{`X \/ !X`, judge.NoDisjunct, "(X is false; got 1/2, chance 1/2)(X is true; got 1/2, chance 1/2)"},
		{"box own X", judge.NotConstant, "X is false; got 1/2"},
	} {
		r := decide(t, claims(t, fmt.Sprintf(program, c.claim))[0])
		if r.Truth != judge.False {
			t.Errorf("%s: got %v", c.claim, r)
		} else if got := summary(r.Witness); r.Witness.Kind != c.kind || got != c.want {
			t.Errorf("%s: got kind %d, %q; want %q", c.claim, r.Witness.Kind, got, c.want)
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
