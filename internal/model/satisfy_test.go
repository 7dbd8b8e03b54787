package model

import (
	"math/big"
	"testing"

	. "github.com/lilac-logic/lilac/internal/logic"
)

var (
	A, B, C, J, K, X, Y = commonVariables[0], commonVariables[1], commonVariables[2], commonVariables[3], commonVariables[4], commonVariables[5], commonVariables[6]
	c, n, p             = commonVariables[8], commonVariables[9], commonVariables[10]
	S, T, U             = Var("S", 100, BoolType, true), Var("T", 101, BoolType, true), Var("U", 102, RealType, true)
	half                = Real(1, 2)
	coin, uniform       = Sample(Flip, half), Sample(Unif, Real(0, 1), Real(1, 1))
)

func xor(a, b *Term) *Term { return App(OpXor, a, b) }

func (w *World) setBits(x *Term, bits string) {
	var values []Value
	for _, bit := range bits {
		values = append(values, BoolValue(bit == '1'))
	}
	w.Set(x, values...)
}

func TestEveryForm(t *testing.T) {
	// A and B are independent fair coins. C is A, but for the null point.
	w := NewWorld(1, 1, 1, 1, 0)
	w.setBits(A, "00111")
	w.setBits(B, "01011")
	w.setBits(C, "00110")
	both, sum, bit := w.Owning(A, B), App(OpAdd, Indicator(A), Indicator(B)), App(OpIndex, Array(BoolType, A, B, xor(A, B)), n)
	decided := map[Op]bool{}
	for _, test := range []struct {
		space   Space
		yes, no Prop
	}{
		{both, Fact(Or(A, Not(A))), Fact(Eq(A, C))},
		{w.Owning(A), Own(Not(A)), Own(C)},
		{w.Owning(A, C), Equal(A, C), Equal(A, Not(C))},
		{w.Owning(), Equal(A, A), Equal(A, C)},
		{both, Law(xor(A, B), coin), Law(And(A, B), coin)},
		{both, Integrable(sum), Integrable(Indicator(C))},
		{both, Compare(Eq(App(OpExpect, sum, A), Real(3, 2))), Compare(Or(Bool(true), Eq(App(OpExpect, sum, Bool(false)), half)))},
		{both, Compare(Eq(App(OpVariance, sum), half)), Compare(Eq(Pr(C), half))},
		{both, Conj(Own(A), Own(A)), Conj(Own(A), Own(C))},
		{both, Disj(Own(C), Own(A)), Disj(Almost(A), Almost(Not(A)))},
		{both, Star(Own(A), Own(xor(A, B))), Star(Own(A), Own(B), Own(xor(A, B)))},
		{w.Owning(A), Implies(Own(B), Own(And(A, B))), Implies(Own(B), Star(Own(A), Own(B)))},
		{w.Owning(A), Wand(Own(A), False()), Wand(Own(B), Law(B, coin))},
		{both, Box(Implies(Own(A), Own(Not(A)))), Box(Own(A))},
		{both, Forall(c, Own(And(A, c))), Forall(S, Own(S))},
		{both, Exists(p, Compare(Eq(Pr(And(A, B)), p))), Exists(S, Law(S, Sample(Flip, Real(1, 3))))},
		{both, Ranged(OpAllIn, n, Int(1), Int(3), Law(bit, coin)), Ranged(OpAllIn, n, Int(1), Int(4), Law(bit, coin))},
		{both, Ranged(OpSomeIn, n, Int(1), Int(4), Almost(bit)), Ranged(OpSomeIn, n, Int(1), Int(0), True())},
		{both, Ranged(OpSepIn, n, Int(2), Int(3), Own(bit)), Ranged(OpSepIn, n, Int(1), Int(3), Own(bit))},
		{both, Given(c, A, Conj(Equal(A, c), Law(B, coin))), Given(c, xor(A, B), Star(Own(A), Own(B)))},
		{w.Owning(B), Given(c, A, Own(B)), Given(c, A, Law(B, coin))},
		{w.Owning(), Pin(c, Or(A, Not(A)), Fact(c)), Pin(c, Eq(A, C), True())},
		{w.Owning(), Wp(S, coin, Law(xor(A, S), coin)), Wp(S, coin, Own(A))},
		{w.Owning(A), Wp(S, coin, Star(Own(A), Law(xor(A, S), coin))), Wp(S, Ret(A), Star(Own(A), Own(S)))},
		{w.Owning(), Wp(U, uniform, Law(App(OpDraw, Sample(Flip, Real(1, 4)), U), Sample(Flip, Real(1, 4)))), Wp(U, uniform, Law(Lt(U, Real(1, 4)), coin))},
	} {
		for want, prop := range map[Truth]Prop{Yes: test.yes, No: test.no} {
			if got := w.Satisfies(test.space, prop); got != want {
				t.Errorf("%v in %v: got %v, want %v", prop, test.space, got, want)
			}
		}
		decided[test.yes.Op()] = true
	}
	for op := OpFact; ; op++ {
		if !decided[op] {
			t.Errorf("no test of %v", op)
		}
		if op == OpPin {
			break
		}
	}
}

func TestWhatCannotBeComputedIsUnknown(t *testing.T) {
	w := NewWorld(1, 1)
	for _, prop := range []Prop{
		Forall(p, Fact(Le(Real(-5, 1), p))),
		Exists(n, Fact(Eq(App(OpMul, n, n), Int(49)))),
		Fact(Lt(App(OpPi), Real(4, 1))),
		Wp(U, uniform, Compare(Eq(Mean(App(OpMul, U, U)), Real(1, 3)))),
		Wp(U, uniform, Law(App(OpDraw, Sample(Flip, Real(1, 3)), U), Sample(Flip, Real(1, 3)))),
		Wp(U, uniform, Wp(X, uniform, Almost(Not(Eq(U, X))))),
		Wp(K, Sample(Randint, Int(1), Int(1000)), Own(K)),
	} {
		if got := w.Satisfies(w.Full(), prop); got != Unknown {
			t.Errorf("%v: got %v", prop, got)
		}
	}
}

func TestComputations(t *testing.T) {
	third, die := Real(1, 3), Sample(Randint, Int(1), Int(3))
	heads := For(n, Int(1), Int(2), K, Int(0), NewBlock().Then(S, coin).Do(App(OpAdd, K, App(OpInd, S))), Tuple())
	for _, test := range []struct {
		comp Comp
		want string
	}{
		{Sample(Flips, Int(2), third), "[false, false] 4/9; [false, true] 2/9; [true, false] 2/9; [true, true] 1/9; "},
		{Sample(Flips, Int(2), Real(2, 1)), "[true, true] 1; "},
		{Sample(Permutation, Int(2)), "[1, 2] 1/2; [2, 1] 1/2; "},
		{Sample(Permutation, Int(-1)), "[] 1; "},
		{Sample(Categorical, Array(RealType, third, Real(0, 1), Real(1, 1))), "1 1/4; 3 3/4; "},
		{Sample(Categorical, Array(RealType, third, Real(-1, 1))), "0 1; "},
		{Sample(Randint, Int(2), Int(1)), "0 1; "},
		{Sample(Unif, half, half), "0 1; "},
		{heads, "0 1/4; 1 1/2; 2 1/4; "},
		{App(OpRepeat, NewBlock().Then(K, die).Do(Tuple(K, Lt(Int(1), K))), Int(7)), "2 1/2; 3 1/2; "},
		{App(OpRepeat, Ret(Tuple(Int(1), Bool(false))), Int(7)), "7 1; "},
		{Call(Program("f", []*Term{c, n}, App(OpCond, c, die, Ret(n))), Bool(false), Int(5)), "5 1; "},
		{App(OpMark, Tuple(A)), "() 1; "},
	} {
		got := ""
		for _, o := range NewWorld(1).inquire().evaluator().run(test.comp, nil) {
			got += o.value.String() + " " + o.chance.RatString() + "; "
		}
		if got != test.want {
			t.Errorf("%v: got %s, want %s", test.comp, got, test.want)
		}
	}
}

func nested(g *Generator) Prop {
	if g.IntN(6) == 0 {
		return Wp(S, g.Comp(BoolType), g.With(g.Prop, S))
	}
	return g.Compound(g.Prop)
}

func TestSatisfactionIsMonotone(t *testing.T) {
	changes := 0
	for seed := range uint64(400) {
		g := NewGenerator(seed, Small)
		prop := nested(g)
		u := g.inquire(prop)
		u.literal = true
		for _, f := range u.algebras() {
			for _, coarser := range f.subalgebras() {
				switch below, above := u.holds(prop, Space{coarser, g.weights}), u.holds(prop, Space{f, g.weights}); {
				case below == Yes && above == No:
					t.Fatalf("seed %d: %v is lost from %q to %q", seed, prop, coarser, f)
				case below == No && above == Yes:
					changes++
				}
			}
		}
	}
	if changes < 1000 {
		t.Errorf("only %d pairs of spaces differed", changes)
	}
}

func TestShortcutsAgreeWithDefinitions(t *testing.T) {
	counts := map[Truth]int{}
	for seed := range uint64(800) {
		g := NewGenerator(seed, Small)
		prop := nested(g)
		quick, literal := g.inquire(prop), g.inquire(prop)
		literal.literal = true
		s := Space{quick.algebras()[g.IntN(len(quick.algebras()))], g.weights}
		got, want := quick.holds(prop, s), literal.holds(prop, s)
		if got*want < 0 {
			t.Fatalf("seed %d: %v in %v: got %v, want %v", seed, prop, s, got, want)
		}
		if got == want {
			counts[got]++
		}
	}
	if counts[Yes] < 150 || counts[No] < 150 {
		t.Errorf("too few were decided: %v", counts)
	}
}

func TestStarOfOwnsIsMutualIndependence(t *testing.T) {
	counts := map[bool]int{}
	for seed := range uint64(1000) {
		g := NewGenerator(seed, Large)
		a, b, k := g.valuesOf(A), g.valuesOf(B), g.valuesOf(K)
		chance := func(event func(i int) bool) *big.Rat {
			sum := int64(0)
			for i, w := range g.weights {
				if event(i) {
					sum += w
				}
			}
			return big.NewRat(sum, g.weights.total())
		}
		independent, size := true, len(g.weights)
		for at := 0; at < size*size*size && independent; at++ {
			x, y, z := a[at%size], b[at/size%size], k[at/size/size]
			product := chance(func(i int) bool { return a[i].Equal(x) })
			product.Mul(product, chance(func(i int) bool { return b[i].Equal(y) })).Mul(product, chance(func(i int) bool { return k[i].Equal(z) }))
			independent = product.Cmp(chance(func(i int) bool { return a[i].Equal(x) && b[i].Equal(y) && k[i].Equal(z) })) == 0
		}
		if got := g.Satisfies(g.Full(), Star(Own(A), Own(B), Own(K))); got != truthOf(independent) {
			t.Fatalf("seed %d: got %v", seed, got)
		}
		counts[independent]++
	}
	if counts[true] < 100 || counts[false] < 100 {
		t.Errorf("too few of one kind: %v", counts)
	}
}
