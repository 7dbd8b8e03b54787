package model

import (
	"strconv"

	"github.com/lilac-logic/lilac/internal/logic"
)

// Atom gives a proposition without connectives.
func (g *Generator) Atom() logic.Prop {
	x := g.Any()
	switch g.IntN(12) {
	case 0:
		return logic.Fact(g.Fixed(logic.BoolType))
	case 1:
		return logic.Fact(logic.Or(g.Expr(logic.BoolType), g.Expr(logic.BoolType)))
	case 2:
		return logic.Equal(x, g.Expr(x.Type()))
	case 3, 4:
		return logic.Equal(x, g.Twin(x))
	case 5, 6:
		return logic.Law(x, g.LawOf(x))
	case 7, 8:
		q := g.Quantity()
		if v := g.Constant(q); v != nil && g.IntN(4) > 0 {
			return logic.Compare(logic.Eq(q, v))
		}
		return logic.Compare(logic.Le(q, g.Fixed(logic.RealType)))
	case 9:
		if x.Type() == logic.RealType {
			return logic.Integrable(x)
		}
	}
	return logic.Own(x)
}

// Quantity gives a probability, a mean or a variance.
func (g *Generator) Quantity() *logic.Term {
	switch g.IntN(6) {
	case 0:
		return logic.App(logic.OpVariance, g.Expr(logic.RealType))
	case 1:
		return logic.App(logic.OpExpect, g.Expr(logic.RealType), g.Expr(logic.BoolType))
	case 2, 3:
		return logic.Mean(g.Expr(logic.RealType))
	}
	return logic.Pr(g.Expr(logic.BoolType))
}

// Twin gives a new variable that is almost surely equal to x, and often differs from it at null points.
func (g *Generator) Twin(x *logic.Term) *logic.Term {
	twin, values := g.Fresh(x.Type(), true), []logic.Value(nil)
	for i, v := range g.inquire().evaluator().everywhere(x, nil) {
		if g.weights[i] == 0 {
			v = randomValue(g.Rand, x.Type())
		}
		values = append(values, v)
	}
	g.Set(twin, values...)
	return twin
}

// Prop gives a proposition with at most one connective, of any kind but wp.
func (g *Generator) Prop() logic.Prop {
	if g.IntN(5) < 3 {
		return g.Atom()
	}
	return g.Compound(g.Atom)
}

// Compound gives a proposition of any kind but wp and atoms, whose parts come from part.
func (g *Generator) Compound(part func() logic.Prop) logic.Prop {
	x := g.Fresh(logic.BoolType, false)
	switch g.IntN(14) {
	case 0, 1, 2, 3, 4:
		return logic.App(g.op(logic.OpConj, logic.OpDisj, logic.OpStar), part(), part())
	case 5, 6:
		return logic.App(g.op(logic.OpImplies, logic.OpWand), part(), part())
	case 7:
		return logic.Box(part())
	case 8:
		return logic.Forall(x, g.With(part, x))
	case 9:
		x = g.Fresh(g.Type(), g.IntN(2) == 0)
		return logic.Exists(x, g.With(part, x))
	case 10:
		x = g.Fresh(logic.IntType, false)
		return logic.Ranged(g.op(logic.OpAllIn, logic.OpSomeIn, logic.OpSepIn), x, logic.Int(1), g.Fixed(logic.IntType), g.With(part, x))
	case 11:
		return logic.Pin(x, g.Pick(g.Expr(logic.BoolType), g.Fixed(logic.BoolType)), g.With(part, x))
	}
	return logic.Given(x, g.Expr(logic.BoolType), g.With(part, x))
}

// Holding calls build a few times, until it gives a proposition that holds in the Full space, and gives the last.
func (g *Generator) Holding(build func() logic.Prop) logic.Prop {
	const tries = 12
	p := build()
	for i := 1; i < tries && g.Satisfies(g.Full(), p) != Yes; i++ {
		p = build()
	}
	return p
}

// Uniform gives a new real variable, which is uniform on [0, 1] in about a third of the worlds.
func (g *Generator) Uniform() *logic.Term {
	u, values := g.Fresh(logic.RealType, true), make([]logic.Value, len(g.weights))
	for i := range values {
		values[i] = uniformValue(strconv.Itoa(u.Serial()), i%quarters)
	}
	g.Set(u, values...)
	return u
}
