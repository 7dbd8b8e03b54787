package notation_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	. "github.com/lilac-logic/lilac/internal/logic"
	. "github.com/lilac-logic/lilac/internal/logic/logictest"
	"github.com/lilac-logic/lilac/internal/notation"
	"github.com/lilac-logic/lilac/internal/syntax"
)

var (
	n, k, p, c, w = Input("n"), Input("k"), Input("p"), Input("c"), Input("w")
	A, B, X, Y    = Input("A"), Input("B"), Input("X"), Input("Y")
	K, V, T       = Input("K"), Input("V"), Input("T")
	i             = Var("i", 5, IntType, false)
	half          = Real(1, 2)
)

func add(a, b *Term) *Term { return App(OpAdd, a, b) }

type printed struct {
	term *Term
	want string
}

func expectStrings(t *testing.T, tests []printed) {
	t.Helper()
	for _, test := range tests {
		if got := notation.Brief(test.term); got != test.want {
			t.Errorf("got  %s\nwant %s", got, test.want)
		}
	}
}

func TestPrintExpressions(t *testing.T) {
	choice, minus := If(c, n, k), App(OpSub, n, k)
	expectStrings(t, []printed{
		{App(OpSub, minus, minus), "n - k - (n - k)"},
		{add(n, minus), "n + n - k"},
		{App(OpMul, n, App(OpMul, App(OpDiv, n, k), k)), "n * (n div k) * k"},
		{App(OpMul, half, p, half), "1/2 * p * (1/2)"},
		{App(OpNeg, App(OpIntPow, Int(-2), Int(2))), "-(-2)^2"},
		{add(choice, choice), "(if c then n else k) + if c then n else k"},
		{Lt(add(n, choice), k), "n + (if c then n else k) < k"},
		{Eq(Not(Eq(n, k)), c), "(n != k) == c"},
		{And(c, Le(Int(0), n), Lt(n, k), Or(A, B)), "c && 0 <= n < k && (A || B)"},
		{Lt(Real(0, 1), p), "p > 0"},
		{App(OpAnd, App(OpXor, V, V), Not(V)), "(V xor V) & !V"},
		{App(OpQuo, AsReal(n), App(OpSum, Tabulate(i, Int(1), add(n, k), App(OpIndex, w, i)))), "n / sum(w[i] for i in 1..n + k)"},
		{Tuple(Field(T, 0), Field(Tuple(n, k, p), 2)), "(fst(T), field((n, k, p), 3))"},
	})
}

func TestPrintKeepsThePowersApart(t *testing.T) {
	expectStrings(t, []printed{
		{App(OpIntPow, n, k), "n^k"},
		{App(OpIntPow, n, App(OpNeg, k)), "n^(0 + -k)"},
		{AsReal(add(App(OpIntPow, n, k), App(OpIntPow, n, Int(2)))), "real(n^k) + n^2"},
		{App(OpPow, Real(2, 1), App(OpNeg, k)), "2^-k"},
		{App(OpPow, Real(2, 1), k), "2.0^k"},
		{App(OpPow, AsReal(n), k), "real(n)^k"},
		{App(OpPow, App(OpSub, Real(1, 1), p), k), "(1 - p)^k"},
		{App(OpRealPow, p, Real(2, 1)), "p^2.0"},
		{App(OpRealPow, p, add(AsReal(k), Real(1, 1))), "p^(real(k) + 1)"},
		{App(OpRealPow, p, App(OpQuo, Real(1, 1), AsReal(k))), "p^(1 / k)"},
	})
}

func TestPrintPropositions(t *testing.T) {
	each, small, coin := Ranged(OpSepIn, i, Int(1), n, Own(App(OpIndex, V, i))), Lt(Mean(X), p), Sample(Flip, p)
	both := Var("z", 20, TupleOf(BoolType, BoolType), false)
	expectStrings(t, []printed{
		{Star(each, Star(Own(Or(A, B)), each)), "(sep i in 1..n :: own V[i]) ** own (A || B) ** sep i in 1..n :: own V[i]"},
		{Wand(Implies(Own(A), False()), Box(Disj(Own(A), Conj(Own(B), Integrable(X))))), `(own A -> false) -* box (own A \/ own B /\ integrable X)`},
		{Conj(Equal(A, B), Almost(Eq(A, B)), Almost(A), Fact(A), Fact(c)), `A == B /\ (A == B) == true /\ A /\ surely A /\ c`},
		{Compare(Eq(App(OpExpect, Indicator(A), Or(A, B)), App(OpVariance, AsReal(K)))), "Pr[A | A || B] == Var[K]"},
		{Compare(Or(c, small)), "(c || E[X] < p) == true"},
		{Conj(Fact(Flip.Valid(p)), Law(A, coin)), "A ~ flip(p)"},
		{Conj(Implies(Fact(c), Own(A)), Implies(Fact(Not(c)), Own(B))), "if c then own A else own B"},
		{Conj(Implies(Fact(c), Almost(A)), Implies(Fact(Not(c)), Almost(B))), "if c then A else B"},
		{Conj(Implies(Fact(c), Equal(X, Y)), Implies(Fact(Not(c)), Almost(B))), `(c -> X == Y) /\ (!c -> B)`},
		{Conj(Implies(Fact(c), Almost(B)), Implies(Fact(Not(c)), App(OpStar, Equal(X, Y)))), `(c -> B) /\ (!c -> X == Y)`},
		{Forall(X, Ranged(OpAllIn, i, n, k, Exists(p, Own(X)))), "forall random X: real, i in n..k :: exists p: real :: own X"},
		{Forall(V, Implies(Fact(Eq(App(OpLen, V), n)), Own(V))), "forall random V: [n]bool :: own V"},
		{Given(both, Tuple(A, B), Equal(A, Field(both, 1))), "given (a, b) <- (A, B) :: A == b"},
		{Wp(p, Ret(Real(1, 1)), Law(A, coin)), "wp p <- ret 1.0 :: A ~ flip(p)"},
		{NewBlock().Wp(Own(A)), "wp _ <- ret () :: own A"},
		{NewBlock().Then(A, coin).Then(B, Ret(Not(A))).Wp(Own(B)), "wp (A, B) <- { A <- flip(p); B = !A; ret (A, B) } :: own B"},
		{Equal(k, App(OpDraw, For(n, Int(1), Int(3), k, Int(0), Ret(add(k, n)), Tuple()), Real(0, 1))), "k == (for n in 1..3 with k' = 0 { ret k' + n })"},
		{Equal(A, App(OpDraw, coin, X)), "A == draw(flip(p), X)"},
	})
}

func TestPrintNames(t *testing.T) {
	named := func(name string, serial int) *Term { return Var(name, serial, IntType, false) }
	nested := Var("(P, (`a, b`, _))", 0, TupleOf(IntType, T.Type()), true)
	expectStrings(t, []printed{
		{Tuple(named("x", 9), named("x", 1), named("x", 5), named("x", 7), named("x", 1)), "(x_3, x, x', x'', x)"},
		{Substitute(Forall(n, Fact(Lt(n, k))), map[*Term]*Term{k: n}), "forall n': int :: n' < n"},
		{Conj(Forall(n, Own(n)), Forall(n, Forall(named("n", 3), Own(n)))), `(forall n: int :: own n) /\ forall n: int, n': int :: own n`},
		{Tuple(named("for", 0), named("a b", 0), named("\x1b[0m`", 0), named("é₁'", 0)), "(`for`, `a b`, `\\u{1b}[0m\\u{60}`, é₁')"},
		{Tuple(Field(nested, 0), Field(Field(nested, 1), 0), Field(nested, 1)), "(P, `a, b`, (`a, b`, _1))"},
		{Tuple(named("count", 0), named("sum", 0), App(OpCount, V), named("pi", 0)), "(count', sum, count(V), pi')"},
		{Field(Var("(S)", 0, TupleOf(IntType), true), 0), "S"},
		{Forall(n, Own(n)).Arg(0), "own #0"},
	})
	for _, name := range strings.Fields("import while div true given 𝔼 x 1x x1 x' 'x x'y _x a-b α") {
		if got, want := notation.Brief(named(name, 0)), syntax.QuoteName(name); got != want {
			t.Errorf("got %s, but the scanner wants %s", got, want)
		}
	}
}

func TestPrinterKeepsOneNaming(t *testing.T) {
	printer, other, sum := notation.NewPrinter(), Var("n", 30, IntType, false), add(n, k)
	printer.Reserve(other, sum)
	got := []string{printer.Name(sum, "k"), printer.Brief(Lt(other, sum)), printer.Params(other, V)}
	if got, want := strings.Join(got, "; "), "k'; n' < k'; random V: []bool, n': int"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestStatement(t *testing.T) {
	coin := Program("coin", []*Term{p}, App(OpCond, Lt(p, half), Sample(Flip, p), Ret(Bool(false))))
	retry := App(OpRepeat, NewBlock().Then(A, Call(coin, X)).Do(Tuple(K, A)), Int(7))
	body := NewBlock().Then(X, Sample(Unif, Real(0, 1), p)).Then(Var("_", 40, UnitType, true), App(OpMark, Tuple(X))).
		Then(k, For(i, Int(1), Int(3), K, Int(0), retry, Tuple())).Do(k)
	twin := Program("coin", nil, Ret(Array(BoolType)))
	got := notation.NewPrinter().Statement("a claim", Conj(Law(A, Sample(Flip, p)), Law(B, Call(coin, p)), Law(V, Call(twin))),
		Wp(n, Call(Program("main", []*Term{p}, body), p), Fact(Lt(n, k))))
	const want = `program coin(p: real) -> (result: bool) {
  if p < 1/2 {
    flip(p)
  } else {
    ret false
  }
}

program coin'() -> (result: []bool) {
  ret empty(bool)
}

program main(p: real) -> (result: int) {
  X <- unif(0, p)
  for i in 1..3 with K = 0 {
    repeat {
      (value, done) <- {
        A <- coin(X)
        ret (K, A)
      }
    } until done else 7
    ret value
  }
}

lemma ` + "`a claim`" + `(k: int, p: real, random A: bool, random B: bool, random V: []bool)
  requires A ~ { flip(p) } /\ B ~ coin(p) /\ V ~ coin'()
  ensures wp n <- main(p) :: pin n :: n < k`
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestWholeNamesSharedParts(t *testing.T) {
	printer := notation.NewPrinter()
	got := printer.Whole(Forall(n, Forall(X, Forall(K, Own(Doubled(add(n, K), 4, func(a, b *Term) *Term { return App(OpMax, a, b) }))))))
	got = strings.Join(append(printer.Definitions(), got), "\n")
	const quarter = "max(max(n + K, n + K), max(n + K, n + K))"
	const want = "def part1(n: int, random K: int) = max(" + quarter + ", " + quarter + ")\n" +
		"forall n: int, random X: real, random K: int :: own max(part1(n, K), part1(n, K))"
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestNoMeanReadsAsAnElement(t *testing.T) {
	array := Var("E", 20, ListOf(RealType), false)
	event := Lt(Int(0), Doubled(add(n, K), 3, add))
	twice := Compare(Eq(Pr(event), App(OpExpect, Indicator(event), A)))
	if got := notation.NewPrinter().Whole(twice); got != "E[part1()] == E[part1() | A]" {
		t.Errorf("with no array named E, got %s", got)
	}
	withArray := Conj(Own(array), twice)
	for _, prop := range []Prop{withArray, Forall(array, withArray)} {
		if got := notation.NewPrinter().Whole(prop); !strings.Contains(got, "own E ") || strings.Contains(got, "E[") {
			t.Errorf("with an array named E, got %s", got)
		}
	}
}

func TestVastTermsPrintShort(t *testing.T) {
	sharedSteps := func(m, _ *Term) *Term {
		block := NewBlock().Then(A, m)
		return App(OpCond, c, block.Do(Not(A)), block.Do(And(A, B)))
	}
	calls := func(m, _ *Term) *Term { return Call(Program("f", nil, NewBlock().Then(A, m).Then(B, m).Do(And(A, B)))) }
	for name, term := range map[string]Prop{
		"sum":      Own(Doubled(Var("éé", 0, IntType, true), 100, add)),
		"bound":    Exists(K, Own(Doubled(K, 100, add))),
		"negation": Own(Doubled(A, 100, func(a, _ *Term) *Term { return App(OpXor, Not(Eq(a, B)), Eq(a, B)) })),
		"star":     Doubled(Own(A), 100, func(a, b *Term) *Term { return Star(a, b) }),
		"steps":    Wp(A, Doubled(Sample(Flip, half), 100, sharedSteps), True()),
		"calls":    Law(A, Doubled(Sample(Flip, half), 100, calls)),
	} {
		if brief := notation.Brief(term); len(brief) > 410 || !utf8.ValidString(brief) || name != "calls" && !strings.HasSuffix(brief, "…") {
			t.Errorf("%s: %s", name, brief)
		}
		if whole := notation.NewPrinter().Statement(name, True(), term); len(whole) > 50_000 || strings.ContainsAny(whole, "…#") {
			t.Errorf("%s: the whole form has %d bytes, or a gap", name, len(whole))
		}
	}
}

func TestStatementWithinIsWholeOrAnError(t *testing.T) {
	long := Var(strings.Repeat("x", 1000), 0, RealType, true)
	often := Own(App(OpAdd, slices.Repeat([]*Term{long}, 100)...))
	want := notation.NewPrinter().Statement("s", True(), often)
	if got, err := notation.NewPrinter().StatementWithin(len(want), "s", True(), often); got != want || err != nil {
		t.Errorf("with room: got %d bytes and %v, want %d", len(got), err, len(want))
	}
	got, err := notation.NewPrinter().StatementWithin(len(want)/2, "s", True(), often)
	if _, limited := errors.AsType[*LimitError](err); got != "" || !limited {
		t.Errorf("without room: got %d bytes and %v", len(got), err)
	}
}
