package exact_test

import (
	"context"
	"errors"
	"testing"

	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/query/invalid"
)

const (
	dice = `program p() -> (X, Y: int, U: real) { X <- randint(1, 6); Y <- randint(1, 6); U <- unif(0, 1) }`

	rejection = `program p(n: int) -> (N: int, B: [n]bool) {
		repeat { B <- flips(n, 1/2); N = count(B) } until N > n - 2
	}`
)

func TestKnownValues(t *testing.T) {
	for q, want := range map[question]string{
		{dice, "", "Pr[X + Y == 7]"}:                                                         "1/6",
		{dice, "", "E[X | X + Y == 4]"}:                                                      "2",
		{dice, "", "Var[X - 2 * Y]"}:                                                         "175/12",
		{dice, "", "E[X * Y]"}:                                                               "49/4",
		{dice, "", "sum(k * Pr[X == k] for k in 1..6)"}:                                      "7/2",
		{dice, "", "X div 4"}:                                                                "0: 1/2; 1: 1/2",
		{dice, "", "(ceil(log(X div 3)), floor(-sqrt(X div 3)))"}:                            "(0, -1): 1/2; (0, 0): 1/3; (1, -2): 1/6",
		{dice, "", "Pr[log(X) > 1]"}:                                                         "2/3",
		{dice, "", "Pr[sqrt(X) * sqrt(Y) == 2]"}:                                             "1/12",
		{dice, "", "floor(exp(X div 3))"}:                                                    "1: 1/3; 2: 1/2; 7: 1/6",
		{dice, "", "ceil(-sqrt(X) * sqrt(X)) == -X"}:                                         "true: 1",
		{dice, "", "E[sqrt(X) | X < 3] == (1+sqrt(2))/2"}:                                    "true",
		{dice, "", "Var[sqrt(X)] == 7/2 - E[sqrt(X)]^2"}:                                     "true",
		{dice, "", "E[pi * X + Y] == 7/2 * (pi + 1)"}:                                        "true",
		{rejection, "p(60)", "N"}:                                                            "59: 60/61; 60: 1/61",
		{rejection, "p(60)", "Pr[B[7]]"}:                                                     "60/61",
		{"models.lilac", "chain(10)", "Pr[X]"}:                                               "1319882131/2000000000",
		{"models.lilac", "tracking(10)", "Pr[X | Agree]"}:                                    "7912866596640759/10849640504319277",
		{"limits.lilac", "long(10^12)", "Pr[Y]"}:                                             "1/4",
		{"limits.lilac", "coins(200)", "E[prod(1 + 3 * ind(A[i]) for i in 1..200)] / 2^200"}: "1",
	} {
		if got, err := answer(q.model(t)); got != want {
			t.Errorf("%s: got %s, %v; want %s", q.query, got, err, want)
		}
	}
}

func expectCause(t *testing.T, err error, want exact.Cause) {
	t.Helper()
	if e, ok := errors.AsType[*exact.UnsupportedError](err); !ok || e.Cause != want {
		t.Errorf("got %v, want cause %d", err, want)
	}
}

var (
	x, y    = logic.Var("X", 0, logic.BoolType, true), logic.Var("Y", 1, logic.BoolType, true)
	u, v    = logic.Var("U", 2, logic.RealType, true), logic.Var("V", 3, logic.RealType, true)
	uniform = logic.Sample(logic.Unif, logic.Real(0, 1), logic.Real(1, 1))
)

func flip(num, den int64) logic.Comp { return logic.Sample(logic.Flip, logic.Real(num, den)) }

func TestRefusals(t *testing.T) {
	for query, cause := range map[string]exact.Cause{"U": exact.Continuous, "E[X + exp(U * U)]": exact.Continuous, "sqrt(X)": exact.Irrational} {
		_, err := answer(question{dice, "", query}.model(t))
		expectCause(t, err, cause)
	}
	_, err := bind(t).Distribution(x)
	expectCause(t, err, exact.FreeVariable)
	_, err = bind(t, x, logic.Ret(y), y, logic.Ret(x)).Distribution(x)
	expectCause(t, err, exact.Unsupported)
	plain := logic.Var("b", 0, logic.BoolType, false)
	_, err = bind(t, plain, flip(1, 2)).Distribution(plain)
	expectCause(t, err, exact.Unsupported)
	expectCause(t, bind(t, x, flip(1, 2)).Bind(x, flip(1, 2)), exact.Unsupported)
	expectCause(t, bind(t).Bind(u, flip(1, 2)), exact.Unsupported)
}

func TestDraws(t *testing.T) {
	biased := logic.Sample(logic.Flip, logic.If(x, logic.Real(1, 2), logic.Real(1, 4)))
	first, second := logic.App(logic.OpDraw, biased, u), logic.App(logic.OpDraw, biased, v)
	model := func() *exact.OpenModel { return bind(t, x, flip(1, 3), u, uniform, v, uniform) }
	for term, want := range map[*logic.Term]string{
		logic.Pr(first): "1/3",
		logic.Pr(logic.And(first, logic.App(logic.OpDraw, biased.At(7), u))): "1/3",
		logic.Pr(logic.And(first, second)):                                   "1/8",
	} {
		if got, err := answer(model(), term); got != want {
			t.Errorf("%v: got %s, %v; want %s", term, got, err, want)
		}
	}
	for _, other := range []*logic.Term{u, logic.App(logic.OpDraw, flip(1, 2), u), logic.App(logic.OpDraw, biased, logic.Real(1, 2))} {
		for _, terms := range [][]*logic.Term{{first, other}, {other, first}} {
			_, err := model().Space().Dependence(terms)
			expectCause(t, err, exact.Unsupported)
		}
	}
	_, err := bind(t, x, flip(1, 3), u, logic.Ret(logic.Real(1, 2))).Distribution(first)
	expectCause(t, err, exact.Unsupported)
}

// A draw that is first needed inside a repeat or a branch still belongs to the outside.
func TestLazyDrawsStayOutside(t *testing.T) {
	z := logic.Var("Z", 4, logic.BoolType, true)
	repeat := logic.App(logic.OpRepeat, logic.NewBlock().Then(y, flip(1, 2)).Do(logic.Tuple(x, logic.Or(x, y))), logic.Bool(true))
	if got, err := answer(bind(t, x, flip(1, 3), z, repeat), logic.Pr(z)); got != "1/3" {
		t.Errorf("repeat: got %s, %v", got, err)
	}
	branch := logic.App(logic.OpCond, y, logic.Ret(x), flip(1, 2))
	if got, err := answer(bind(t, x, flip(1, 3), y, flip(1, 2), z, branch), logic.Pr(logic.Eq(z, x))); got != "3/4" {
		t.Errorf("branch: got %s, %v", got, err)
	}
}

func TestInvalidDraw(t *testing.T) {
	bad := flip(3, 2).At(5)
	guarded := logic.App(logic.OpCond, x, bad, flip(1, 2))
	if site, found, err := invalid.Draw(bind(t, x, flip(1, 9), y, guarded)); site != 5 || !found || err != nil {
		t.Errorf("got %d, %v, %v", site, found, err)
	}
	if _, found, err := invalid.Draw(bind(t, u, uniform, x, flip(0, 1), y, guarded)); found || err != nil {
		t.Errorf("got %v, %v for a branch that is not taken", found, err)
	}
	for p, want := range map[*logic.Term]bool{u: false, logic.App(logic.OpAdd, u, u): true} {
		if _, found, err := invalid.Draw(bind(t, u, uniform, x, logic.Sample(logic.Flip, p))); found != want || err != nil {
			t.Errorf("got %v, %v for flip(%v)", found, err, p)
		}
	}
	_, _, err := invalid.Draw(bind(t, u, uniform, x, logic.Sample(logic.Flip, logic.App(logic.OpMul, u, logic.App(logic.OpExp, u)))))
	expectCause(t, err, exact.Continuous)
}

func TestInvalidDrawInLongLoop(t *testing.T) {
	for call, want := range map[string]bool{"urn(300, 300)": false, "urn(60, 57)": true} {
		m, _ := question{"limits.lilac", call, "Red"}.model(t)
		if _, found, err := invalid.Draw(m); found != want || err != nil {
			t.Errorf("%s: got %v, %v", call, found, err)
		}
	}
}

// What could not be unrolled may depend on anything.
func TestFailureIsNotIndependent(t *testing.T) {
	i := logic.Var("i", 9, logic.IntType, false)
	endless := logic.For(i, logic.Int(1), logic.Int(1e12), y, x, logic.Ret(y), logic.Tuple())
	if _, err := bind(t, x, flip(1, 2), y, endless).Space().Dependence([]*logic.Term{x, y}); !isLimit(err) {
		t.Errorf("got %v, want a limit", err)
	}
}

func TestModelSurvivesRefusal(t *testing.T) {
	m, term := question{"models.lilac", "tracking(10)", "Pr[X | Agree]"}.model(t)
	for budget := int64(0); ; budget += 97 + budget/4 {
		m.SetBudget(budget)
		got, err := answer(m, term)
		if isLimit(err) {
			continue
		}
		if budget == 0 || got != "7912866596640759/10849640504319277" {
			t.Errorf("with %d steps: got %s, %v", budget, got, err)
		}
		return
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := exact.NewModel(ctx).Distribution(logic.Int(1)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
