package algebra

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/lilac-logic/lilac/internal/logic"
)

// statements yields the lines of the table, each with whether it is true.
func statements(yield func(text string, holds bool) bool) {
	data, err := os.ReadFile("testdata/statements.txt")
	if err != nil {
		panic(err)
	}
	for line := range strings.Lines(string(data)) {
		if (line[0] == '+' || line[0] == '-') && !yield(strings.TrimSpace(line[1:]), line[0] == '+') {
			return
		}
	}
}

func TestStatements(t *testing.T) {
	for text, holds := range statements {
		hyps, goal := statement(text)
		if err := Valid(t.Context(), hyps, goal); holds && err != nil || !holds && !errors.Is(err, ErrNotShown) {
			t.Errorf("%s\n\tis %v, but Valid gives %v", text, holds, err)
		}
	}
}

// The table itself could be wrong.
func TestTrueStatementsHoldAtRandomPoints(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for text, holds := range statements {
		if hyps, goal := statement(text); holds {
			if point := counterexample(r, implies(and(hyps...), goal), 30); point != nil {
				t.Errorf("%s\n\tis false where %v", text, point)
			}
		}
	}
}

func TestSignAndApproximate(t *testing.T) {
	for _, c := range []struct {
		text string
		sign int
		want string
	}{
		{"1 / 3 - 0.3", 1, "0.03333333333333"},
		{"2 * log(2) - 1", 1, "0.3862943611199"},
		{"pi - 355 / 113", -1, "-2.667641890624e-07"},
		{"exp(pi * sqrt(163)) - 262537412640768744", -1, "-7.499274028018e-13"},
		{"exp(-700)", 1, "9.85967654376e-305"},
		{"log(1 + 1e-60)", 1, "1e-60"},
		{"realpow(2, pi)", 1, "8.824977827076"},
		{"floor(100 * pi) - ite(exp(1) < 2.72, 314, 0)", 0, "0"},
		{"sqrt(2) * sqrt(3) - sqrt(6)", 0, "0"},
		{"1 / (1 + sqrt(2)) - (sqrt(2) - 1)", 0, "0"},
		{"log(12) - 2 * log(2) - log(3)", 0, "0"},
		{"realpow(8, 1 / 3) - 2", 0, "0"},
		{"log(1 - pi) + sqrt(-2) + realpow(3 - pi, 2) + pi / (log(4) - 2 * log(2))", 0, "0"},
		{"max(pi, exp(1)) - abs(-pi)", 0, "0"},
		{"sum(j, 1, 50, log(j)) - 148", 1, "0.477766951773"},
		{"pow(1 + 1 / 1000000, 1000000) - exp(1)", -1, "-1.359139668352e-06"},
	} {
		sign, err := Sign(t.Context(), expr(c.text))
		x, err2 := Approximate(t.Context(), expr(c.text))
		if got := fmt.Sprintf("%.13g", x); err != nil || err2 != nil || sign != c.sign || got != c.want {
			t.Errorf("%s: got %d, %s, %v, %v; want %d, %s", c.text, sign, got, err, err2, c.sign, c.want)
		}
	}
	// This is 0, in a way that no normal form shows, so no sign may be given.
	if sign, err := Sign(t.Context(), expr("sqrt(3 + 2 * sqrt(2)) - 1 - sqrt(2)")); !errors.Is(err, ErrNotShown) {
		t.Errorf("a hidden 0: got %d, %v", sign, err)
	}
}

func TestBadInput(t *testing.T) {
	loose := expr("tabulate(j, 1, n, j < n)").Arg(2)
	_, open := Sign(t.Context(), expr("x"))
	prop := Normalize(t.Context(), nil, logic.True(), func(Rewriter, *term) {})
	for i, err := range []error{
		Valid(t.Context(), nil, one), Valid(t.Context(), []*term{one}, yes), Valid(t.Context(), nil, loose), open, prop,
	} {
		if bad := new(logic.TypeError); !errors.As(err, &bad) {
			t.Errorf("case %d: got %v, want a type error", i, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Valid(ctx, nil, yes); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}

func variables(n int, typ *logic.Type) []*term {
	vars := make([]*term, n)
	for i := range vars {
		vars[i] = logic.Var("v", 1000+i, typ, false)
	}
	return vars
}

func TestWideParity(t *testing.T) {
	// Each sum bit is defined from the one before, and the goal adds the bits in the other order.
	bits := variables(120, logic.BoolType)
	inputs, sums := bits[:60], bits[60:]
	hyps, total := []*term{eq(sums[0], inputs[0])}, inputs[59]
	for i := 1; i < 60; i++ {
		hyps = append(hyps, eq(sums[i], binary(logic.OpXor, sums[i-1], inputs[i])))
		total = binary(logic.OpXor, total, inputs[59-i])
	}
	if err := Valid(t.Context(), hyps, eq(sums[59], total)); err != nil {
		t.Error(err)
	}
	if err := Valid(t.Context(), hyps[1:], eq(sums[59], total)); !errors.Is(err, ErrNotShown) {
		t.Errorf("without the first hypothesis: got %v", err)
	}
}

// towers gives false statements about terms that are deep, and share their parts.
func towers(depth int) map[string]*term {
	ints, bools := variables(depth, logic.IntType), variables(depth, logic.BoolType)
	goals := map[string]*term{}
	for _, c := range []struct{ start, step, goal string }{
		{"n", "n + k", "n == 0"}, {"n", "n * n + 1", "n == 0"}, {"2", "n * n", "n == 0"}, {"n", "ite(b, n + 1, n + k)", "n == 0"},
		{"n", "(3 * n + k) % m", "n == 0"}, {"n", "max(n, k)", "n == 0"}, {"n", "sum(j, 1, k, n + j * n)", "n == 1"},
		{"a", "a ^ b", "a"}, {"a", "(a && b) || (!a && c)", "a"}, {"a", "ite(a, b, !a ^ c)", "a"},
		{"x", "1 / (1 + x)", "x == 0"}, {"x", "exp(x) - log(x)", "x == 0"}, {"x", "realpow(x, x)", "x == 0"}, {"pi", "sqrt(x + 1) + x", "x == 0"},
		{"w", "update(w, k, w[i] + 1)", "w[n] == 0"}, {"A", "A ^ (A & D)", "parity(A)"}, {"P", "ite(b, P, tuple(fst(P) + 1, b))", "P == R"},
	} {
		t, step := expr(c.start), expr(c.step)
		state := map[logic.Kind]string{logic.KindInt: "n", logic.KindBool: "a", logic.KindReal: "x"}[t.Type().Kind()]
		if state == "" {
			state = c.start
		}
		for i := range depth {
			t = logic.Substitute(step, map[*term]*term{expr(state): t, expr("k"): ints[i], expr("b"): bools[i]})
		}
		goals[c.step] = logic.Substitute(expr(c.goal), map[*term]*term{expr(state): t})
	}
	return goals
}

func TestDeepTermsAreHandledOrRefused(t *testing.T) {
	for step, goal := range towers(3000) {
		if err, limit := Valid(t.Context(), nil, goal), new(logic.LimitError); !errors.Is(err, ErrNotShown) && !errors.As(err, &limit) {
			t.Errorf("%s: got %v", step, err)
		}
		if err := Valid(t.Context(), []*term{goal, expr("0 < y")}, expr("0 <= y")); err != nil {
			t.Errorf("%s, as a hypothesis that does not matter: %v", step, err)
		}
	}
}

func TestLongChainsAreHandled(t *testing.T) {
	for op, typ := range map[logic.Op]*logic.Type{logic.OpAdd: logic.IntType, logic.OpXor: logic.BoolType} {
		vars := variables(10_000, typ)
		forwards := reduce(op, vars)
		slices.Reverse(vars)
		if err := Valid(t.Context(), nil, eq(forwards, reduce(op, vars))); err != nil {
			t.Errorf("%v: %v", op, err)
		}
	}
}

func TestCallsShareNothing(t *testing.T) {
	hyps, goal := statement("n >= 1; len(w) == n; all(j, 1, n, w[j] > 0) |- sum(w) > 0")
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			if err := Valid(t.Context(), hyps, goal); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
}
