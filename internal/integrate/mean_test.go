package integrate

import (
	"errors"
	"slices"
	"testing"

	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/logic"
)

// parse gives the terms for some expressions over the reals u, x, y, z, a, b, w, the ints n, k, and the bool c.
func parse(t testing.TB, texts ...string) []*term {
	t.Helper()
	const source = `program p() -> (u, x, y, z, a, b, w: real, n, k: int, c: bool) {
		R <- unif(0, 1); K = floor(R); ret (R, R, R, R, R, R, R, K, K, R < 0) }`
	checked, problems := check.Load("p.lilac", func(string) ([]byte, error) { return []byte(source), nil })
	if checked == nil {
		t.Fatal(problems)
	}
	call, _ := checked.Call("")
	terms := make([]*term, len(texts))
	for i, text := range texts {
		q, problems := checked.Query(call, "("+text+", 0)")
		if q == nil {
			t.Fatal(text, problems)
		}
		var fields []*term
		for j, typ := range q.Result.Type().Fields() {
			fields = append(fields, logic.Var("uxyzabwnkc"[j:j+1], j, typ, false))
		}
		reduced, err := logic.Reduce(logic.Field(logic.Substitute(q.Term, map[*term]*term{q.Result: logic.Tuple(fields...)}), 0))
		if err != nil {
			t.Fatal(err)
		}
		terms[i] = reduced
	}
	return terms
}

func TestMean(t *testing.T) {
	for _, c := range []struct{ hyps, f, want string }{
		{"true", "u", "1/2"},
		{"true", "a", "a"},
		{"a > 0", "u ^ a", "1 / (a + 1)"},
		{"a > -1", "u ^ a * log(u)", "-1 / (a + 1)^2"},
		{"n >= 0", "u ^ n", "1 / (n + 1)"},
		{"n >= 0", "u * (1 - u) ^ n", "1 / (n + 1) - 1 / (n + 2)"},
		{"true", "-log(u)", "1"},
		{"true", "log(1 - u)^2", "2"},
		{"true", "u * log(1 - u)", "-3/4"},
		{"true", "1 / sqrt(u)", "2"},
		{"true", "1 / (1 + u)", "log(2)"},
		{"true", "1 / ((1 + u) * (2 + u))", "log(4/3)"},
		{"true", "log(1 + u) / (2 + u) / (2 + u)", "2 * log(2) / 3 - log(3/2)"},
		{"true", "sqrt(1 - u * u)", "pi / 4"},
		{"true", "1 / sqrt(u * (1 - u))", "pi"},
		{"true", "u * u * sqrt(4 - u * u)", "pi / 3 - sqrt(3) / 4"},
		{"true", "u * exp(u)", "1"},
		{"true", "2 ^ u", "1 / log(2)"},
		{"true", "u * exp(u * u)", "(exp(1) - 1) / 2"},
		{"true", "exp(a * u)", "if a == 0 then 1 else (exp(a) - 1) / a"},
		{"0 <= a && a <= 1", "ind(u < a)", "a"},
		{"true", "ind(u < a)", "max(0, min(a, 1))"},
		{"true", "ind(u == a)", "0"},
		{"true", "ind(a * u == 0)", "ind(a == 0)"},
		{"0 < x && x < 1", "ind(x * u < 1/2)", "min(1, 1 / (2 * x))"},
		{"w > 0 && 0 < a && a < 1", "ind(u ^ (1 / w) < a)", "a ^ w"},
		{"w > 0 && b > 0 && 0 < x && x < 1", "ind(u ^ (1 / w) < x ^ (1 / b))", "x ^ (w / b)"},
		{"w > 0 && a >= 0", "ind(-log(u) / w < a)", "1 - exp(-w * a)"},
		{"true", "ind(b - log(-log(u)) < a)", "exp(-exp(b - a))"},
		{"0 < a && a < 1", "ind(u * u < a)", "sqrt(a)"},
		{"true", "ind(u * (1 - u) < 3/16)", "1/2"},
		{"true", "ind(log(u / (1 - u)) < a)", "exp(a) / (1 + exp(a))"},
		{"n >= 1 && 0 <= k && k < n", "ind(floor(u * n) == k)", "1 / n"},
		{"n >= 1", "ind(floor(u * n) + 1 == k)", "ind(1 <= k && k <= n) / n"},
		{"n >= 1", "ind(ceil(u * n) == k)", "ind(1 <= k && k <= n) / n"},
		{"true", "floor(10 * u - 3)", "3/2"},
		{"true", "(3 * u) % 1", "1/2"},
		{"0 < x && x < 1", "x + u - floor(x + u)", "1/2"},
		{"0 <= a && a <= 1", "ind(x + u - floor(x + u) <= a)", "a"},
		{"n >= 1", "u * (1 - u) ^ n / (u - 1)", "1 / (n + 1) - 1 / n"},
		{"true", "abs(u - 1/4) + min(u, 1/2)", "5/16 + 3/8"},
		{"true", "if c then u else 2", "if c then 1/2 else 2"},
		{"true", "[a, b, w][floor(2 * u) + 1]", "(a + b) / 2"},
		{"true", "argmax([u, 1/4, 1 - u])", "2"},
		// Operations are total.
		{"true", "1 / (u - u)", "0"},
		{"true", "log(u - 1) + sqrt(-u) + (u - 2) ^ 0.5", "0"},
		{"true", "(2 * u - 1) ^ 2.0", "1/6"},
		{"true", "(2 * u - 1) ^ 2", "1/3"},
		{"true", "log(2 * u - 1)", "-1/2"},
		{"true", "u / a", "1 / (2 * a)"},
		{"a == 0", "a / u", "0"},
	} {
		terms := parse(t, c.hyps, c.f, c.want, "u")
		got, err := Mean(t.Context(), terms[:1], logic.AsReal(terms[1]), terms[3])
		if err != nil {
			t.Errorf("%s: %v", c.f, err)
		} else if got.Mentions(terms[3]) || algebra.Valid(t.Context(), terms[:1], logic.Eq(got, logic.AsReal(terms[2]))) != nil {
			t.Errorf("%s: got %v, want %s", c.f, got, c.want)
		}
	}
}

func TestDivergentIntegralsHaveNoValue(t *testing.T) {
	for _, f := range []string{
		"1 / u", "1 / (1 - u)", "1 / (u - 1/2)", "1 / (2 * u - 1)^3", "u ^ -2", "u ^ -1.5", "log(u) / u", "u ^ a",
		"a / u", "1 / (u - a)", "1 / u - 1 / (1 - u)", "1 / (u * log(u))", "exp(-2 * log(u))",
	} {
		terms := parse(t, f, "u")
		if got, err := Mean(t.Context(), nil, terms[0], terms[1]); !errors.Is(err, ErrDiverges) {
			t.Errorf("%s: got %v, %v", f, got, err)
		}
	}
}

func TestMeanRefuses(t *testing.T) {
	for _, c := range [][3]string{
		{"true", "exp(u * u)", "u"}, {"true", "u ^ u", "u"}, {"true", "1.0 * floor(1 / u)", "u"},
		{"true", "1.0 * ind(exp(u) < 3 * u)", "u"}, {"n > 0", "1.0 * floor(n * u)", "u"},
		{"u < 1/2", "u", "u"}, {"true", "u", "2 * u"}, {"true", "n", "u"}, {"true", "u", "n"},
	} {
		terms := parse(t, c[:]...)
		if got, err := Mean(t.Context(), slices.Clip(terms[:1]), terms[1], terms[2]); err == nil {
			t.Errorf("%v: got %v", c, got)
		}
	}
}
