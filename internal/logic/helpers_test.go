package logic_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	. "github.com/lilac-logic/lilac/internal/logic"
)

var (
	bools, ints, reals = ListOf(BoolType), ListOf(IntType), ListOf(RealType)
	pair               = TupleOf(IntType, BoolType)

	n, k   = Var("n", 0, IntType, false), Var("k", 1, IntType, false)
	p, c   = Var("p", 2, RealType, false), Var("c", 3, BoolType, false)
	w, i   = Var("w", 4, reals, false), Var("i", 5, IntType, false)
	A, B   = Var("A", 6, BoolType, true), Var("B", 7, BoolType, true)
	X, Y   = Var("X", 8, RealType, true), Var("Y", 9, RealType, true)
	K, V   = Var("K", 10, IntType, true), Var("V", 11, bools, true)
	T      = Var("T", 12, pair, true)
	inputs = []*Term{n, k, p, c, w, A, B, X, Y, K, V, T}
	half   = Real(1, 2)
)

func number(text string) Value {
	r, _ := new(big.Rat).SetString(text)
	return RatValue(r)
}

func toReal(t *Term) *Term { return App(OpToReal, t) }

func reduced(t *testing.T, term *Term) *Term {
	t.Helper()
	r, err := Reduce(term)
	if err != nil {
		t.Fatalf("Reduce(%v): %v", term, err)
	}
	return r
}

// doubled applies f to two copies of a term again and again: a small graph, and a vast tree.
func doubled(t *Term, times int, f func(a, b *Term) *Term) *Term {
	for range times {
		t = f(t, t)
	}
	return t
}

func add(a, b *Term) *Term { return App(OpAdd, a, b) }

// A generator makes well-typed expressions over the inputs.
type generator struct {
	*rand.Rand
	vars []*Term
}

func newGenerator(seed int) *generator {
	return &generator{rand.New(rand.NewPCG(uint64(seed), 1)), inputs}
}

func pick[E Op | *Type | *Term](g *generator, options ...E) E { return options[g.IntN(len(options))] }

func (g *generator) anyType() *Type {
	return pick(g, BoolType, IntType, RealType, bools, ints, reals, pair)
}

func (g *generator) value(typ *Type) Value {
	switch typ {
	case BoolType:
		return BoolValue(g.IntN(2) == 0)
	case IntType:
		return IntValue(g.Int64N(6) - 2)
	case RealType:
		return RatValue(big.NewRat(g.Int64N(9)-4, 1+g.Int64N(2)))
	case pair:
		return TupleValue([]Value{g.value(IntType), g.value(BoolType)})
	}
	items := make([]Value, 1+g.IntN(3))
	for j := range items {
		items[j] = g.value(typ.Elem())
	}
	return ListValue(items)
}

func (g *generator) point() map[*Term]Value {
	at := map[*Term]Value{}
	for _, x := range inputs {
		at[x] = g.value(x.Type())
	}
	return at
}

func (g *generator) term(typ *Type, depth int) *Term {
	if depth == 0 || g.IntN(8) == 0 {
		for range 12 {
			if x := pick(g, g.vars...); x.Type() == typ {
				return x
			}
		}
		return Const(g.value(typ), typ)
	}
	of := func(typ *Type) *Term { return g.term(typ, depth-1) }
	switch choice := g.IntN(12); {
	case choice == 0:
		return If(of(BoolType), of(typ), of(typ))
	case choice == 1 && typ.Kind() < KindList:
		return App(OpIndex, of(ListOf(typ)), of(IntType))
	case choice == 2 && typ.Kind() < KindList:
		return Field(Tuple(of(BoolType), of(typ)), 1)
	case typ == BoolType:
		return g.boolean(of)
	case typ.IsNumber():
		return g.numeric(typ, of)
	case typ == pair:
		return Tuple(of(IntType), of(BoolType))
	case choice < 5:
		return Array(typ.Elem(), of(typ.Elem()), of(typ.Elem()))
	case choice < 7:
		return App(OpUpdate, of(typ), of(IntType), of(typ.Elem()))
	case choice < 9 && typ == bools:
		return App(pick(g, OpAnd, OpXor), of(bools), Not(of(bools)))
	}
	index := Var("n", 100+depth, IntType, false)
	inner := generator{g.Rand, append([]*Term{index, index, index}, g.vars...)}
	return Tabulate(index, g.term(IntType, 0), g.term(IntType, 0), inner.term(typ.Elem(), depth-1))
}

func (g *generator) boolean(of func(*Type) *Term) *Term {
	numbers := pick(g, IntType, RealType)
	switch g.IntN(7) {
	case 0:
		typ := g.anyType()
		return Eq(of(typ), of(typ))
	case 1:
		return App(pick(g, OpLt, OpLe), of(numbers), of(numbers))
	case 2:
		return Between(of(numbers), of(numbers), of(numbers))
	case 3:
		return Not(of(BoolType))
	case 4:
		return App(pick(g, OpAll, OpAny, OpParity), of(bools))
	}
	return App(pick(g, OpAnd, OpOr, OpXor), of(BoolType), of(BoolType))
}

func (g *generator) numeric(typ *Type, of func(*Type) *Term) *Term {
	exponent := pick(g, g.term(IntType, 0), App(OpNeg, g.term(IntType, 0)), App(OpSub, n, k))
	switch choice := g.IntN(12); {
	case choice < 5:
		return App(pick(g, OpAdd, OpSub, OpMul, OpMul, OpMod, OpMin, OpMax), of(typ), of(typ))
	case choice == 5:
		return App(pick(g, OpNeg, OpNeg, OpAbs), of(typ))
	case choice == 6:
		return App(pick(g, OpSum, OpProd, OpMinOf, OpMaxOf), of(ListOf(typ)))
	case typ == RealType:
		return pick(g, toReal(of(IntType)), toReal(of(IntType)), App(OpQuo, of(typ), of(typ)),
			App(OpPow, of(typ), exponent), App(OpRealPow, of(typ), toReal(exponent)))
	}
	return pick(g, App(OpDiv, of(typ), of(typ)), App(OpIntPow, of(typ), exponent), App(OpInd, of(BoolType)),
		App(pick(g, OpFloor, OpCeil), of(RealType)), App(pick(g, OpArgmin, OpArgmax), of(reals)), App(OpCount, of(bools)), Field(T, 0))
}

// evaluate is a plain interpreter, which uses neither Reduce nor substitution.
func evaluate(t *testing.T, term *Term, at map[*Term]Value, stack ...Value) Value {
	switch term.Op() {
	case OpVar:
		return at[term]
	case OpBound:
		return stack[len(stack)-1-term.Index()]
	case OpLiteral:
		return term.Attr().Value
	case OpTabulate:
		var items []Value
		lo, _ := evaluate(t, term.Arg(0), at, stack...).Int64()
		hi, _ := evaluate(t, term.Arg(1), at, stack...).Int64()
		for j := lo; j <= hi; j++ {
			items = append(items, evaluate(t, term.Arg(2), at, append(stack[:len(stack):len(stack)], IntValue(j))...))
		}
		return ListValue(items)
	}
	args := make([]Value, len(term.Args()))
	for j, a := range term.Args() {
		args[j] = evaluate(t, a, at, stack...)
	}
	v, err := term.Apply(args)
	if err != nil {
		t.Fatalf("%v: %v", term, err)
	}
	return v
}
