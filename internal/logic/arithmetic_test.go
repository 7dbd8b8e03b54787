package logic_test

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	. "github.com/lilac-logic/lilac/internal/logic"
)

func TestArithmeticEdges(t *testing.T) {
	const minInt, irrational, tooLarge = "-9223372036854775808", "irrational", "too large"
	for _, test := range []struct {
		op         Op
		args, want string
	}{
		{OpAdd, "9223372036854775807 1", "9223372036854775808"},
		{OpSub, "0 " + minInt, minInt[1:]},
		{OpNeg, minInt, minInt[1:]},
		{OpAbs, minInt, minInt[1:]},
		{OpMul, "4294967296 4294967296", "18446744073709551616"},
		{OpMul, "2/3 3/2", "1"},
		{OpQuo, "1 0", "0"}, {OpQuo, "0 0", "0"}, {OpQuo, "7 -2", "-7/2"},
		{OpDiv, "7 0", "0"}, {OpDiv, "7 2", "3"}, {OpDiv, "-7 2", "-4"}, {OpDiv, "7 -2", "-4"}, {OpDiv, "-7 -2", "3"},
		{OpDiv, minInt + " -1", minInt[1:]}, {OpDiv, "10000000001 -10", "-1000000001"},
		{OpMod, "7 0", "7"}, {OpMod, "-7 2", "1"}, {OpMod, "7 -2", "-1"}, {OpMod, "-1/4 1", "3/4"}, {OpMod, "1/2 -1/3", "-1/6"},
		{OpIntPow, "0 0", "1"}, {OpIntPow, "-2 3", "-8"}, {OpIntPow, "2 -1", "0"}, {OpIntPow, "1 -1", "0"},
		{OpIntPow, "2 18446744073709551616", tooLarge}, {OpIntPow, "3 262144", tooLarge},
		{OpIntPow, "-1 18446744073709551617", "-1"}, {OpIntPow, "0 18446744073709551616", "0"},
		{OpPow, "0 0", "1"}, {OpPow, "0 -1", "0"}, {OpPow, "-2 2", "4"}, {OpPow, "-2/3 -3", "-27/8"}, {OpPow, "1/2 " + minInt, tooLarge},
		{OpRealPow, "-2 2", "0"}, {OpRealPow, "0 0", "0"}, {OpRealPow, "5 0", "1"}, {OpRealPow, "8/27 -2/3", "9/4"},
		{OpRealPow, "2 1/2", irrational}, {OpRealPow, "1 1/18446744073709551616", "1"}, {OpRealPow, "4 1/18446744073709551616", irrational},
		{OpSqrt, "-4", "0"}, {OpSqrt, "9/4", "3/2"}, {OpSqrt, "9/2", irrational},
		{OpLog, "0", "0"}, {OpLog, "-1", "0"}, {OpLog, "1", "0"}, {OpLog, "2", irrational},
		{OpExp, "0", "1"}, {OpExp, "1", irrational},
		{OpFloor, "-1/2", "-1"}, {OpCeil, "-1/2", "0"}, {OpCeil, "1/2", "1"}, {OpCeil, "2", "2"},
		{OpMin, "1/2 1/3", "1/3"}, {OpMax, "-1 -2", "-1"},
	} {
		var args []Value
		for text := range strings.FieldsSeq(test.args) {
			args = append(args, number(text))
		}
		v, err := Apply(test.op, RealType, args...)
		got := v.String()
		if limit := new(LimitError); errors.As(err, &limit) {
			got = tooLarge
		} else if err == ErrIrrational {
			got = irrational
		}
		if got != test.want || err == nil && (!v.Equal(number(got)) || v.Hash() != number(got).Hash()) {
			t.Errorf("%v(%s) = %s, want %s", test.op, test.args, got, test.want)
		}
	}
}

func TestListEdges(t *testing.T) {
	yes, no, none, ties := Bool(true), Bool(false), Array(IntType), Array(IntType, Int(1), Int(3), Int(1), Int(3))
	huge := Const(number("18446744073709551617"), IntType)
	for _, test := range []struct {
		term *Term
		want string
	}{
		{Tuple(App(OpSum, none), App(OpProd, none), App(OpMinOf, none), App(OpMaxOf, none)), "(0, 1, 0, 0)"},
		{Tuple(App(OpArgmin, none), App(OpArgmax, none), App(OpArgmin, ties), App(OpArgmax, ties)), "(0, 0, 1, 2)"},
		{Tuple(App(OpAll, Array(BoolType)), App(OpAny, Array(BoolType)), App(OpParity, Array(BoolType))), "(true, false, false)"},
		{Tuple(App(OpIndex, ties, Int(0)), App(OpIndex, ties, Int(4)), App(OpIndex, ties, Int(5)), App(OpIndex, ties, huge)), "(0, 3, 0, 0)"},
		{App(OpIndex, Array(TupleOf(BoolType, LabelType, ListOf(IntType))), Int(1)), `(true, "", [])`},
		{App(OpUpdate, ties, Int(5), Int(9)), "[1, 3, 1, 3]"},
		{App(OpUpdate, ties, Int(1), Int(9)), "[9, 3, 1, 3]"},
		{App(OpXor, Array(BoolType, yes), Array(BoolType, yes, yes)), "[false, true]"},
		{App(OpAnd, Array(BoolType, yes), Not(Array(BoolType, no, no))), "[true, false]"},
		{Tabulate(i, Int(2), Int(1), i), "[]"},
		{Tabulate(i, Int(-1), Int(1), i), "[-1, 0, 1]"},
		{Eq(ties, none), "false"},
	} {
		if v, ok := reduced(t, test.term).Value(); !ok || v.String() != test.want {
			t.Errorf("%v = %v, want %s", test.term, v, test.want)
		}
	}
}

func randomInt(r *rand.Rand) *big.Int {
	x := big.NewInt(1)
	for range []int{0, 1, 3, 400}[r.IntN(4)] {
		x.Mul(x, big.NewInt(1+r.Int64N(30)))
	}
	return x
}

func TestArithmeticAgreesWithBigRat(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	random := func() *big.Rat {
		x := new(big.Rat).SetFrac(randomInt(r), randomInt(r))
		return x.Mul(x, big.NewRat(r.Int64N(7)-3, 1))
	}
	for range 2000 {
		x, y := random(), random()
		at := func(op Op) *big.Rat {
			v, err := Apply(op, RealType, RatValue(x), RatValue(y))
			if err != nil {
				t.Fatal(err)
			}
			return v.Rat()
		}
		for op, want := range map[Op]*big.Rat{OpAdd: new(big.Rat).Add(x, y), OpSub: new(big.Rat).Sub(x, y), OpMul: new(big.Rat).Mul(x, y)} {
			if got := at(op); got.String() != want.String() {
				t.Fatalf("%v(%v, %v) = %v, want %v", op, x, y, got, want)
			}
		}
		if y.Sign() == 0 {
			continue
		}
		part := new(big.Rat).Quo(at(OpMod), y)
		if part.Sign() < 0 || part.Cmp(big.NewRat(1, 1)) >= 0 || !new(big.Rat).Sub(at(OpQuo), part).IsInt() {
			t.Fatalf("%v %% %v = %v", x, y, at(OpMod))
		}
	}
}

func TestRootsAreFoundExactly(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	check := func(root *big.Int, degree int64) {
		power, exponent := new(big.Rat).SetInt(new(big.Int).Exp(root, big.NewInt(degree), nil)), RatValue(big.NewRat(1, degree))
		if v, err := Apply(OpRealPow, RealType, RatValue(power), exponent); err != nil || v.Rat().Num().Cmp(root) != 0 {
			t.Fatalf("root %d of %v^%d = %v, %v", degree, root, degree, v, err)
		}
		for _, off := range []int64{-1, 1} {
			if _, err := Apply(OpRealPow, RealType, RatValue(new(big.Rat).Add(power, big.NewRat(off, 1))), exponent); err != ErrIrrational {
				t.Fatalf("root %d of %v^%d%+d: %v", degree, root, degree, off, err)
			}
		}
	}
	for range 200 {
		root := randomInt(r)
		check(root.Add(root, big.NewInt(1)), 2+r.Int64N(9))
	}
	check(big.NewInt(1<<17+1), 15000)
}

func TestValidArguments(t *testing.T) {
	weights := func(a, b int64) *Term { return Array(RealType, Real(a, 1), Real(b, 1)) }
	for want, draws := range map[bool][]Comp{
		true: {
			Sample(Flip, Real(0, 1)), Sample(Flip, Real(1, 1)), Sample(Flips, Int(0), half), Sample(Unif, Real(0, 1), half),
			Sample(Randint, Int(2), Int(2)), Sample(Categorical, weights(0, 1)), Sample(Permutation, Int(0)),
		},
		false: {
			Sample(Flip, Real(3, 2)), Sample(Flips, Int(-1), half), Sample(Flips, Int(1), Real(-1, 2)), Sample(Unif, half, half),
			Sample(Randint, Int(2), Int(1)), Sample(Categorical, weights(0, 0)), Sample(Categorical, weights(-1, 2)),
			Sample(Categorical, Array(RealType)), Sample(Permutation, Int(-1)),
		},
	} {
		for _, m := range draws {
			if !reduced(t, m.Dist().Valid(m.Args()...)).IsBool(want) {
				t.Errorf("%v: valid is not %v", m, want)
			}
		}
	}
}

func TestValueString(t *testing.T) {
	v := TupleValue([]Value{number("-2/6"), ListValue([]Value{BoolValue(true), BoolValue(false)}), LabelValue("é\"\x1b\u202e"), ListValue(nil)})
	if got, want := v.String(), `(-1/3, [true, false], "é\"\x1b\u202e", [])`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
