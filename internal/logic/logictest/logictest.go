// Package logictest makes random expressions and evaluates them, for the tests of what reads or rewrites terms.
package logictest

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lilac-logic/lilac/internal/logic"
)

var (
	bools, ints, reals = logic.ListOf(logic.BoolType), logic.ListOf(logic.IntType), logic.ListOf(logic.RealType)
	pair               = logic.TupleOf(logic.IntType, logic.BoolType)
)

// Inputs are the free variables of the expressions. Those with capitals are random.
var Inputs = []*logic.Term{
	logic.Var("n", 0, logic.IntType, false), logic.Var("k", 1, logic.IntType, false), logic.Var("p", 2, logic.RealType, false),
	logic.Var("c", 3, logic.BoolType, false), logic.Var("w", 4, reals, false),
	logic.Var("A", 6, logic.BoolType, true), logic.Var("B", 7, logic.BoolType, true), logic.Var("X", 8, logic.RealType, true), logic.Var("Y", 9, logic.RealType, true),
	logic.Var("K", 10, logic.IntType, true), logic.Var("V", 11, bools, true), logic.Var("T", 12, pair, true),
}

// Input gives the one of Inputs that has the name.
func Input(name string) *logic.Term {
	return Inputs[slices.IndexFunc(Inputs, func(x *logic.Term) bool { return x.Name() == name })]
}

// Doubled applies f to two copies of a term again and again: a small graph, and a vast tree.
func Doubled(t *logic.Term, times int, f func(a, b *logic.Term) *logic.Term) *logic.Term {
	for range times {
		t = f(t, t)
	}
	return t
}

// A Generator makes well-typed expressions over the inputs.
type Generator struct {
	*rand.Rand
	vars []*logic.Term
}

// NewGenerator gives the same terms for the same seed.
func NewGenerator(seed int) *Generator {
	return &Generator{rand.New(rand.NewPCG(uint64(seed), 1)), Inputs}
}

// Pick gives one of the options.
func Pick[E logic.Op | *logic.Type | *logic.Term](g *Generator, options ...E) E {
	return options[g.IntN(len(options))]
}

// AnyType gives one of the types that the generator has terms of.
func (g *Generator) AnyType() *logic.Type {
	return Pick(g, logic.BoolType, logic.IntType, logic.RealType, bools, ints, reals, pair)
}

// Value gives a small value.
func (g *Generator) Value(typ *logic.Type) logic.Value {
	switch typ {
	case logic.BoolType:
		return logic.BoolValue(g.IntN(2) == 0)
	case logic.IntType:
		return logic.IntValue(g.Int64N(6) - 2)
	case logic.RealType:
		return logic.RatValue(big.NewRat(g.Int64N(9)-4, 1+g.Int64N(2)))
	case pair:
		return logic.TupleValue([]logic.Value{g.Value(logic.IntType), g.Value(logic.BoolType)})
	}
	items := make([]logic.Value, 1+g.IntN(3))
	for j := range items {
		items[j] = g.Value(typ.Elem())
	}
	return logic.ListValue(items)
}

// Point gives each input a value.
func (g *Generator) Point() map[*logic.Term]logic.Value {
	at := map[*logic.Term]logic.Value{}
	for _, x := range Inputs {
		at[x] = g.Value(x.Type())
	}
	return at
}

// Term gives an expression with operations nested to about that depth.
func (g *Generator) Term(typ *logic.Type, depth int) *logic.Term {
	if depth == 0 || g.IntN(8) == 0 {
		for range 12 {
			if x := Pick(g, g.vars...); x.Type() == typ {
				return x
			}
		}
		return logic.Const(g.Value(typ), typ)
	}
	of := func(typ *logic.Type) *logic.Term { return g.Term(typ, depth-1) }
	switch choice := g.IntN(12); {
	case choice == 0:
		return logic.If(of(logic.BoolType), of(typ), of(typ))
	case choice == 1 && typ.Kind() < logic.KindList:
		return logic.App(logic.OpIndex, of(logic.ListOf(typ)), of(logic.IntType))
	case choice == 2 && typ.Kind() < logic.KindList:
		return logic.Field(logic.Tuple(of(logic.BoolType), of(typ)), 1)
	case typ == logic.BoolType:
		return g.boolean(of)
	case typ.IsNumber():
		return g.numeric(typ, of)
	case typ == pair:
		return logic.Tuple(of(logic.IntType), of(logic.BoolType))
	case choice < 5:
		return logic.Array(typ.Elem(), of(typ.Elem()), of(typ.Elem()))
	case choice < 7:
		return logic.App(logic.OpUpdate, of(typ), of(logic.IntType), of(typ.Elem()))
	case choice < 9 && typ == bools:
		return logic.App(Pick(g, logic.OpAnd, logic.OpXor), of(bools), logic.Not(of(bools)))
	}
	index := logic.Var("n", 100+depth, logic.IntType, false)
	inner := Generator{g.Rand, append([]*logic.Term{index, index, index}, g.vars...)}
	return logic.Tabulate(index, g.Term(logic.IntType, 0), g.Term(logic.IntType, 0), inner.Term(typ.Elem(), depth-1))
}

func (g *Generator) boolean(of func(*logic.Type) *logic.Term) *logic.Term {
	numbers := Pick(g, logic.IntType, logic.RealType)
	switch g.IntN(7) {
	case 0:
		typ := g.AnyType()
		return logic.Eq(of(typ), of(typ))
	case 1:
		return logic.App(Pick(g, logic.OpLt, logic.OpLe), of(numbers), of(numbers))
	case 2:
		return logic.Between(of(numbers), of(numbers), of(numbers))
	case 3:
		return logic.Not(of(logic.BoolType))
	case 4:
		return logic.App(Pick(g, logic.OpAll, logic.OpAny, logic.OpParity), of(bools))
	}
	return logic.App(Pick(g, logic.OpAnd, logic.OpOr, logic.OpXor), of(logic.BoolType), of(logic.BoolType))
}

func (g *Generator) numeric(typ *logic.Type, of func(*logic.Type) *logic.Term) *logic.Term {
	exponent := Pick(g, g.Term(logic.IntType, 0), logic.App(logic.OpNeg, g.Term(logic.IntType, 0)), logic.App(logic.OpSub, Input("n"), Input("k")))
	switch choice := g.IntN(12); {
	case choice < 5:
		return logic.App(Pick(g, logic.OpAdd, logic.OpSub, logic.OpMul, logic.OpMul, logic.OpMod, logic.OpMin, logic.OpMax), of(typ), of(typ))
	case choice == 5:
		return logic.App(Pick(g, logic.OpNeg, logic.OpNeg, logic.OpAbs), of(typ))
	case choice == 6:
		return logic.App(Pick(g, logic.OpSum, logic.OpProd, logic.OpMinOf, logic.OpMaxOf), of(logic.ListOf(typ)))
	case typ == logic.RealType:
		return Pick(g, logic.AsReal(of(logic.IntType)), logic.AsReal(of(logic.IntType)), logic.App(logic.OpQuo, of(typ), of(typ)),
			logic.App(logic.OpPow, of(typ), exponent), logic.App(logic.OpRealPow, of(typ), logic.AsReal(exponent)))
	}
	return Pick(g, logic.App(logic.OpDiv, of(typ), of(typ)), logic.App(logic.OpIntPow, of(typ), exponent), logic.App(logic.OpInd, of(logic.BoolType)),
		logic.App(Pick(g, logic.OpFloor, logic.OpCeil), of(logic.RealType)), logic.App(Pick(g, logic.OpArgmin, logic.OpArgmax), of(reals)), logic.App(logic.OpCount, of(bools)), logic.Field(Input("T"), 0))
}

// Evaluate is a plain interpreter, which uses neither Reduce nor substitution.
func Evaluate(t *testing.T, term *logic.Term, at map[*logic.Term]logic.Value, stack ...logic.Value) logic.Value {
	switch term.Op() {
	case logic.OpVar:
		return at[term]
	case logic.OpBound:
		return stack[len(stack)-1-term.Index()]
	case logic.OpLiteral:
		return term.Attr().Value
	case logic.OpTabulate:
		var items []logic.Value
		lo, _ := Evaluate(t, term.Arg(0), at, stack...).Int64()
		hi, _ := Evaluate(t, term.Arg(1), at, stack...).Int64()
		for j := lo; j <= hi; j++ {
			items = append(items, Evaluate(t, term.Arg(2), at, append(stack[:len(stack):len(stack)], logic.IntValue(j))...))
		}
		return logic.ListValue(items)
	}
	args := make([]logic.Value, len(term.Args()))
	for j, a := range term.Args() {
		args[j] = Evaluate(t, a, at, stack...)
	}
	v, err := term.Apply(args)
	if err != nil {
		t.Fatalf("%v: %v", term, err)
	}
	return v
}
