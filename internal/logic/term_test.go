package logic_test

import (
	"errors"
	"maps"
	"runtime"
	"slices"
	"sync"
	"testing"
	"weak"

	. "github.com/lilac-logic/lilac/internal/logic"
	. "github.com/lilac-logic/lilac/internal/logic/logictest"
)

func TestSubstitutionLemma(t *testing.T) {
	for seed := range 2000 {
		g := NewGenerator(seed)
		term, at, x, y := g.Term(g.AnyType(), 3), g.Point(), Pick(g, p, c, A, X, V), Pick(g, n, k)
		by := map[*Term]*Term{x: g.Term(x.Type(), 1), y: Pick(g, n, k, K)}
		moved := maps.Clone(at)
		moved[x], moved[y] = Evaluate(t, by[x], at), Evaluate(t, by[y], at)
		if got, want := Evaluate(t, Substitute(term, by), at), Evaluate(t, term, moved); !got.Equal(want) {
			t.Fatalf("%v under %v is %v, want %v", term, by, got, want)
		}
	}
}

func TestOpeningUndoesBinding(t *testing.T) {
	for seed := range 1000 {
		g := NewGenerator(seed)
		body, x := Own(g.Term(g.AnyType(), 4)), Pick(g, Inputs...)
		all, e := Forall(x, body), g.Term(x.Type(), 2)
		free := FreeVars(body)
		switch {
		case all.Open(x) != body, all.Open(e) != Substitute(body, map[*Term]*Term{x: e}):
			t.Fatalf("%v opens to %v", all, all.Open(x))
		case all.Mentions(x), all.Loose(), CheckScopes(all) != nil:
			t.Fatalf("%v does not bind its variable", all)
		case body.Mentions(x) != slices.Contains(free, x), body.Arg(0).Random() != slices.ContainsFunc(free, (*Term).Random):
			t.Fatalf("%v has the wrong summary of %v", body, free)
		}
		fresh := all.Fresh(body.Serial() + 1)
		if again := Forall(fresh, all.Open(fresh)); again != all {
			t.Fatalf("%v is rebound as %v", all, again)
		}
	}
}

func TestReplacingEqualsKeepsValues(t *testing.T) {
	changed := 0
	for seed := range 1000 {
		g := NewGenerator(seed)
		term, at, by := g.Term(g.AnyType(), 3), g.Point(), map[*Term]*Term{}
		Walk(term, func(part *Term) bool {
			if !part.Loose() && g.IntN(4) == 0 {
				by[part.Key()] = Const(Evaluate(t, part, at), part.Type())
			}
			return true
		})
		replaced := Replace(term, by)
		if got, want := Evaluate(t, replaced, at), Evaluate(t, term, at); !got.Equal(want) {
			t.Fatalf("%v is %v, but %v is %v", term, want, replaced, got)
		}
		if replaced != term {
			changed++
		}
	}
	if changed < 400 {
		t.Errorf("only %d terms changed", changed)
	}
}

func TestGeneralizeGivesEachIndexItsOwnVariable(t *testing.T) {
	body := NewBlock().Then(A, Ret(c)).Then(B, Ret(c)).Wp(Conj(Equal(A, B), Forall(n, Own(A)))).Body()
	first, second := Var("X", 21, BoolType, true), Var("X", 20, BoolType, true)
	if got, want := Generalize(body, 20), Instantiate(body, EnvOf(first, second)); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestHintsHaveNoMeaning(t *testing.T) {
	a, b := Forall(n, Fact(Lt(n, i))), Forall(k, Fact(Lt(k, i)))
	if a == b || !Same(a, b) || a.Key() != b.Key() || a.Hash() != b.Hash() {
		t.Errorf("%v and %v should differ only in hints", a, b)
	}
	if m := Sample(Flip, p); !Same(m, m.At(3)) || m.At(3).Site() != 3 {
		t.Error("a site changes a computation, or is lost")
	}
	for _, other := range []*Term{Var("m", 0, IntType, false), Var("n", 1, IntType, false), Var("n", 0, RealType, false), Var("n", 0, IntType, true)} {
		if Same(n, other) {
			t.Errorf("%+v is the same as n", other.Attr())
		}
	}
	if Same(Int(1), Real(1, 1)) {
		t.Error("an int is the same as a real")
	}
}

func TestBlocksBindInOrder(t *testing.T) {
	first := NewBlock().Then(p, Ret(half))
	both := first.Then(A, Sample(Flip, p))
	steps := Steps(both.Do(A).Arg(0))
	if got := Instantiate(steps[1].Arg(1), EnvOf(X)); got != Sample(Flip, X) {
		t.Errorf("the second step is %v", got)
	}
	if got := both.Wp(Law(A, Sample(Flip, p))).Open(X, B); !Same(got, Pin(p, X, Law(B, Sample(Flip, p)))) {
		t.Errorf("the postcondition is %v", got)
	}
	if !first.Wp(Own(A)).Mentions(A) {
		t.Error("a prefix binds a later variable")
	}
	if got := Call(Program("f", []*Term{n, k}, Ret(Lt(n, k))), k, K).Inline(); got != Ret(Lt(k, K)) {
		t.Errorf("the call is %v", got)
	}
	if got := For(i, n, n, K, k, Ret(App(OpSub, K, i)), Tuple()).Round(Int(1), Int(2)); got != Ret(App(OpSub, Int(2), Int(1))) {
		t.Errorf("the round is %v", got)
	}
}

func TestEnv(t *testing.T) {
	var env *Env
	for size := range 300 {
		if env.Len() != size || env.Serial() != size-1 {
			t.Fatalf("size %d: Len %d, Serial %d", size, env.Len(), env.Serial())
		}
		for index := range size {
			if got := env.At(index).Serial(); got != size-1-index {
				t.Fatalf("size %d: At(%d) is entry %d", size, index, got)
			}
		}
		env = env.Push(Var("x", size, IntType, false))
	}
	body := Forall(n, Forall(k, Fact(Lt(n, k))))
	if got := Instantiate(body.Arg(0).Arg(0), EnvOf(i)); got != Forall(n, Fact(Lt(n, i))).Arg(0) {
		t.Errorf("an index past the end did not move down: %v", got)
	}
}

func TestInterningAcrossGoroutinesAndCollections(t *testing.T) {
	var results [4][500]*Term
	var wg sync.WaitGroup
	for worker := range results {
		wg.Go(func() {
			for seed := range results[worker] {
				results[worker][seed] = reduced(t, NewGenerator(seed).Term(RealType, 4))
				if seed%100 == 25*worker {
					runtime.GC()
				}
			}
		})
	}
	wg.Wait()
	for worker := range results {
		if results[worker] != results[0] {
			t.Errorf("goroutine %d has other pointers", worker)
		}
	}
}

func TestUnusedTermsAreCollected(t *testing.T) {
	gone := weak.Make(add(n, Int(987654321)))
	runtime.GC()
	if gone.Value() != nil {
		t.Error("the table keeps a term alive")
	}
}

func TestOpNames(t *testing.T) {
	for op := OpVar; op <= OpPin; op++ {
		if got, ok := OpNamed(op.String()); !ok || got != op {
			t.Errorf("%v reads back as %v", op, got)
		}
	}
}

func TestMakeRejects(t *testing.T) {
	coin := Sample(Flip, half)
	for name, test := range map[string]struct {
		op   Op
		attr Attr
		args []*Term
	}{
		"unknown op":          {op: OpPin + 1},
		"arity":               {op: OpSub, args: []*Term{n}},
		"no operands":         {op: OpAdd},
		"mixed numbers":       {op: OpAdd, args: []*Term{n, p}},
		"fractional int":      {op: OpLiteral, attr: Attr{Type: IntType, Value: number("1/2")}},
		"stray attribute":     {op: OpNeg, attr: Attr{Index: 1}, args: []*Term{n}},
		"variable with hint":  {op: OpVar, attr: Attr{Name: "n", Type: IntType, Hint: "m"}},
		"variable with site":  {op: OpVar, attr: Attr{Name: "n", Type: IntType, Site: 1}},
		"negative serial":     {op: OpVar, attr: Attr{Type: IntType, Index: -1}},
		"assertion variable":  {op: OpVar, attr: Attr{Type: PropType}},
		"missing field":       {op: OpField, attr: Attr{Index: 2}, args: []*Term{T}},
		"unknown law":         {op: OpSample, attr: Attr{Index: 99}, args: []*Term{p}},
		"random law":          {op: OpLaw, args: []*Term{A, Sample(Flip, X)}},
		"random range":        {op: OpAllIn, args: []*Term{n, K, True()}},
		"random comparison":   {op: OpCompare, args: []*Term{Lt(X, Mean(X))}},
		"quantity in a fact":  {op: OpFact, args: []*Term{Lt(p, Mean(X))}},
		"quantity in program": {op: OpRet, args: []*Term{Mean(X)}},
		"nested quantity":     {op: OpVariance, args: []*Term{Mean(X)}},
		"open program":        {op: OpProgram, attr: Attr{Type: UnitType}, args: []*Term{Ret(n)}},
		"owned computation":   {op: OpOwn, args: []*Term{coin}},
		"repeat of no pair":   {op: OpRepeat, args: []*Term{coin, c}},
	} {
		if term, err := Make(test.op, test.attr, test.args...); !errors.As(err, new(*TypeError)) {
			t.Errorf("%s: got %v, %v", name, term, err)
		}
	}
}

func made(t *testing.T, op Op, attr Attr, args ...*Term) *Term {
	t.Helper()
	term, err := Make(op, attr, args...)
	if err != nil {
		t.Fatal(err)
	}
	return term
}

func TestCheckScopes(t *testing.T) {
	steps := NewBlock().Then(K, Ret(n)).Then(A, Ret(c)).Do(A).Arg(0)
	for name, test := range map[string]struct {
		want   Attr
		around func(x *Term) *Term
	}{
		"forall":   {Attr{Type: IntType}, func(x *Term) *Term { return Forall(n, True()).With(Own(x)) }},
		"exists":   {Attr{Type: IntType, Random: true}, func(x *Term) *Term { return Exists(K, True()).With(Own(x)) }},
		"given":    {Attr{Type: RealType}, func(x *Term) *Term { return App(OpGiven, X, Own(x)) }},
		"pin":      {Attr{Type: RealType}, func(x *Term) *Term { return App(OpPin, X, Own(x)) }},
		"range":    {Attr{Type: IntType}, func(x *Term) *Term { return App(OpSepIn, n, n, Own(x)) }},
		"tabulate": {Attr{Type: IntType}, func(x *Term) *Term { return App(OpTabulate, n, n, x) }},
		"wp":       {Attr{Type: IntType, Index: 1, Random: true}, func(x *Term) *Term { return App(OpWp, steps, Own(x)) }},
		"do":       {Attr{Type: BoolType, Random: true}, func(x *Term) *Term { return App(OpDo, steps, x) }},
		"then":     {Attr{Type: BoolType, Random: true}, func(x *Term) *Term { return App(OpThen, steps, Ret(x)) }},
		"for":      {Attr{Type: IntType, Index: 1, Random: true}, func(x *Term) *Term { return App(OpFor, n, n, c, Ret(c), Tuple(x)) }},
	} {
		if err := CheckScopes(test.around(made(t, OpBound, test.want))); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		class, typ, index := test.want, test.want, test.want
		class.Random, typ.Type, index.Index = !class.Random, LabelType, index.Index+1
		for _, wrong := range []Attr{class, typ, index} {
			build := func() *Term { return test.around(made(t, OpBound, wrong)) }
			if wrong == class && test.want.Random {
				expectIllTyped(t, name, build)
			} else if CheckScopes(build()) == nil {
				t.Errorf("%s: accepted %+v", name, wrong)
			}
		}
	}
	shared := Forall(n, Own(n))
	if CheckScopes(shared, Forall(p, True()).With(shared.Arg(0))) == nil {
		t.Error("a term that fits one binder was accepted under another")
	}
}

func expectIllTyped(t *testing.T, name string, build func() *Term) {
	t.Helper()
	defer func() {
		if _, refused := recover().(*TypeError); !refused {
			t.Errorf("%s was built", name)
		}
	}()
	build()
}

// With the first of these, the kernel would derive `surely A` from an almost-sure A: put true for B, and then A for the index.
func TestNoIndexTakesARandomVariableForAConstant(t *testing.T) {
	fixed := func(index int) *Term { return Bound(index, BoolType, false) }
	forall := func(body Prop) Prop { return Forall(A, True()).With(body) }
	for name, build := range map[string]func() *Term{
		"an equation":          func() *Term { return forall(Implies(Equal(Bound(0, BoolType, true), B), Equal(fixed(0), B))) },
		"a quantity":           func() *Term { return forall(Compare(Eq(Pr(fixed(0)), half))) },
		"under another binder": func() *Term { return forall(App(OpGiven, B, Equal(fixed(0), fixed(1)))) },
		"beside an outer one":  func() *Term { return forall(Conj(Own(fixed(1)), Own(fixed(0)), Own(fixed(2)))) },
		"a parameter":          func() *Term { return Program("f", []*Term{c}, Ret(c)).With(Ret(fixed(0))) },
	} {
		expectIllTyped(t, name, build)
	}
	if err := CheckScopes(Forall(c, Forall(A, Given(n, K, Equal(A, c))))); err != nil {
		t.Error(err)
	}
}

func TestCheckScopesRefusesVastWork(t *testing.T) {
	const depth = 50
	body := Doubled(Own(made(t, OpBound, Attr{Type: IntType, Index: depth})), depth, func(a, b *Term) *Term {
		return Conj(Forall(n, True()).With(a), Forall(p, True()).With(b))
	})
	if err := CheckScopes(Forall(n, True()).With(body)); !errors.As(err, new(*LimitError)) {
		t.Errorf("got %v, want a limit", err)
	}
}
