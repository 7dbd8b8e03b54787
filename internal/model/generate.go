package model

import (
	"math/rand/v2"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A Generator has a random world, and makes terms about it. It looks at the world so that many of its
// propositions are true there. The same seed gives the same world and terms.
type Generator struct {
	*rand.Rand
	*World
	scope  []*logic.Term
	serial int
}

// Bools is the type of the generator's arrays.
var Bools = logic.ListOf(logic.BoolType)

var commonVariables = []*logic.Term{
	logic.Var("A", 0, logic.BoolType, true), logic.Var("B", 1, logic.BoolType, true), logic.Var("C", 2, logic.BoolType, true),
	logic.Var("J", 3, logic.IntType, true), logic.Var("K", 4, logic.IntType, true),
	logic.Var("X", 5, logic.RealType, true), logic.Var("Y", 6, logic.RealType, true), logic.Var("V", 7, Bools, true),
	logic.Var("c", 8, logic.BoolType, false), logic.Var("n", 9, logic.IntType, false), logic.Var("p", 10, logic.RealType, false),
}

// NewGenerator starts with a few variables of each type in scope.
func NewGenerator(seed uint64, size Size) *Generator {
	r := rand.New(rand.NewPCG(seed, uint64(size)))
	return &Generator{r, randomWorld(r, size), commonVariables, len(commonVariables)}
}

// Pick gives one of the terms.
func (g *Generator) Pick(terms ...*logic.Term) *logic.Term { return terms[g.IntN(len(terms))] }

// Type gives bool, or less often int or real.
func (g *Generator) Type() *logic.Type {
	return []*logic.Type{logic.BoolType, logic.BoolType, logic.IntType, logic.RealType}[g.IntN(4)]
}

// Fresh gives a new variable, which is in no term so far, and not in scope.
func (g *Generator) Fresh(typ *logic.Type, random bool) *logic.Term {
	g.serial++
	if random {
		return logic.Var("Z", g.serial, typ, true)
	}
	return logic.Var("z", g.serial, typ, false)
}

// With gives what build makes while the variables are in scope, and favoured.
func (g *Generator) With(build func() *logic.Term, variables ...*logic.Term) *logic.Term {
	outer := g.scope
	defer func() { g.scope = outer }()
	g.scope = slices.Concat(outer, slices.Repeat(variables, 4))
	return build()
}

// Only gives what build makes while no other variables are in scope.
func (g *Generator) Only(build func() *logic.Term, variables ...*logic.Term) *logic.Term {
	outer := g.scope
	defer func() { g.scope = outer }()
	g.scope = variables
	return build()
}

// Literal gives a constant.
func (g *Generator) Literal(typ *logic.Type) *logic.Term {
	return logic.Const(randomValue(g.Rand, typ), typ)
}

func (g *Generator) leaf(typ *logic.Type, random bool) *logic.Term {
	var options []*logic.Term
	for _, x := range g.scope {
		if x.Type() == typ && (random || !x.Random()) {
			options = append(options, x)
		}
	}
	if len(options) == 0 || g.IntN(8) == 0 || !random && g.IntN(3) == 0 {
		return g.Literal(typ)
	}
	return g.Pick(options...)
}

// Expr gives a small expression, most often a random one.
func (g *Generator) Expr(typ *logic.Type) *logic.Term { return g.expr(typ, true, 2) }

// Fixed gives a small deterministic expression.
func (g *Generator) Fixed(typ *logic.Type) *logic.Term { return g.expr(typ, false, 1) }

// Any gives an Expr of some Type.
func (g *Generator) Any() *logic.Term { return g.Expr(g.Type()) }

func (g *Generator) op(options ...logic.Op) logic.Op { return options[g.IntN(len(options))] }

func (g *Generator) expr(typ *logic.Type, random bool, depth int) *logic.Term {
	of := func(typ *logic.Type) *logic.Term { return g.expr(typ, random, depth-1) }
	switch choice := g.IntN(12); {
	case typ.IsTuple() && choice > 0:
		var fields []*logic.Term
		for _, field := range typ.Fields() {
			fields = append(fields, of(field))
		}
		return logic.Tuple(fields...)
	case depth <= 0 || choice < 7:
		return g.leaf(typ, random)
	case choice == 7:
		return logic.If(of(logic.BoolType), of(typ), of(typ))
	case typ == logic.BoolType:
		return g.boolean(of)
	case typ.IsList():
		return logic.Array(typ.Elem(), of(typ.Elem()), of(typ.Elem()))
	case !typ.IsNumber():
		return g.leaf(typ, random)
	case choice < 10:
		return logic.App(g.op(logic.OpAdd, logic.OpSub, logic.OpMul, logic.OpMax), of(typ), of(typ))
	case typ == logic.IntType:
		return logic.App(logic.OpInd, of(logic.BoolType))
	}
	return logic.App(logic.OpToReal, of(logic.IntType))
}

func (g *Generator) boolean(of func(*logic.Type) *logic.Term) *logic.Term {
	switch g.IntN(8) {
	case 0:
		return logic.Not(of(logic.BoolType))
	case 1:
		return logic.App(g.op(logic.OpEq, logic.OpLe), of(logic.IntType), of(logic.IntType))
	case 2:
		return logic.Lt(of(logic.RealType), g.Literal(logic.RealType))
	case 3:
		return logic.App(logic.OpIndex, of(Bools), of(logic.IntType))
	}
	return logic.App(g.op(logic.OpAnd, logic.OpOr, logic.OpXor), of(logic.BoolType), of(logic.BoolType))
}

// Comp gives a computation with few outcomes. It may read random variables, and its draws may be invalid.
func (g *Generator) Comp(typ *logic.Type) logic.Comp { return g.comp(typ, true, 1) }

// FixedComp gives a Comp that reads no random variable.
func (g *Generator) FixedComp(typ *logic.Type) logic.Comp { return g.comp(typ, false, 1) }

func (g *Generator) comp(typ *logic.Type, random bool, depth int) logic.Comp {
	// The variables that a computation binds may be of either class: they are random once bound.
	x, choice := g.Fresh(typ, false), g.IntN(10)
	inner := func() logic.Comp { return g.comp(typ, random, depth-1) }
	switch {
	case choice == 0:
		return logic.Ret(g.expr(typ, random, 1))
	case depth == 0 || choice < 5:
		return g.draw(typ, random)
	case choice == 5:
		return logic.App(logic.OpCond, g.expr(logic.BoolType, random, 1), inner(), inner())
	case choice == 6:
		i := g.Fresh(logic.IntType, false)
		return logic.For(i, logic.Int(1), logic.Int(g.Int64N(3)), x, g.leaf(typ, random), g.With(inner, i, x), logic.Tuple())
	}
	block := logic.NewBlock().Then(x, inner())
	result := func(typ *logic.Type) *logic.Term {
		return g.With(func() *logic.Term { return g.expr(typ, random, 1) }, x)
	}
	switch choice {
	case 7:
		return logic.App(logic.OpRepeat, block.Do(logic.Tuple(x, result(logic.BoolType))), g.Literal(typ))
	case 8:
		body := block.Do(result(typ))
		params := logic.FreeVars(body)
		return logic.Call(logic.Program("f", params, body), params...)
	}
	return block.Do(result(typ))
}

func (g *Generator) draw(typ *logic.Type, random bool) logic.Comp {
	p := g.Pick(logic.Real(1, 2), logic.Real(1, 2), logic.Real(1, 4), g.leaf(logic.RealType, random))
	switch {
	case typ == logic.BoolType:
		return logic.Sample(logic.Flip, p)
	case typ == Bools:
		return logic.Sample(logic.Flips, g.Pick(logic.Int(1), logic.Int(2)), p)
	case typ == logic.IntType && g.IntN(3) > 0:
		return logic.Sample(logic.Randint, logic.Int(1), g.Pick(logic.Int(2), g.leaf(typ, random)))
	case typ == logic.IntType:
		return logic.Sample(logic.Categorical, logic.Array(logic.RealType, p, logic.Real(1, 2)))
	}
	coin := g.Fresh(logic.BoolType, true)
	return logic.NewBlock().Then(coin, logic.Sample(logic.Flip, p)).Do(logic.If(coin, g.leaf(typ, random), g.Literal(typ)))
}
