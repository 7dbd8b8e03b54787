package model

import (
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// An evaluator gives expressions and computations their meaning at a point.
type evaluator struct {
	*universe
	point int
	// inexact is set, and the results mean nothing, once something could not be computed.
	inexact bool

	// These serve quantities: the measure, the events that they need, and whether a condition was null.
	weights   measure
	footprint partition
	undefined bool
}

// A stack has the values of bound variables, the innermost last.
type stack []logic.Value

func (s stack) push(values ...logic.Value) stack { return append(slices.Clip(s), values...) }

func (e *evaluator) giveUp(typ *logic.Type) logic.Value {
	e.inexact = true
	return logic.Default(typ)
}

func (e *evaluator) value(t *logic.Term, s stack) logic.Value {
	if e.inexact || !e.spend(1) {
		return e.giveUp(t.Type())
	}
	switch t.Op() {
	case logic.OpVar:
		return e.variable(t)[e.point]
	case logic.OpBound:
		return s[len(s)-1-t.Index()]
	case logic.OpLiteral:
		return t.Attr().Value
	case logic.OpTabulate:
		var items []logic.Value
		for _, i := range e.rangeOf(t, s) {
			items = append(items, e.value(t.Arg(2), s.push(i)))
		}
		return logic.ListValue(items)
	case logic.OpDraw:
		return e.draw(t, s)
	case logic.OpExpect, logic.OpVariance:
		return e.quantity(t, s)
	}
	return e.apply(t, e.values(t.Args(), s))
}

func (e *evaluator) values(terms []*logic.Term, s stack) []logic.Value {
	values := make([]logic.Value, len(terms))
	for i, t := range terms {
		values[i] = e.value(t, s)
	}
	return values
}

func (e *evaluator) apply(t *logic.Term, args []logic.Value) logic.Value {
	if e.inexact {
		return e.giveUp(t.Type())
	}
	switch t.Op() {
	case logic.OpIf, logic.OpTuple, logic.OpField, logic.OpArray, logic.OpLen, logic.OpIndex, logic.OpUpdate:
	default:
		if slices.ContainsFunc(args, holdsUniform) {
			return e.compareUniform(t, args)
		}
	}
	v, err := t.Apply(args)
	if err != nil {
		return e.giveUp(t.Type())
	}
	return v
}

// rangeOf lists the ints from t's first argument to its second.
func (e *evaluator) rangeOf(t *logic.Term, s stack) []logic.Value {
	return e.between(e.value(t.Arg(0), s), e.value(t.Arg(1), s))
}

func (e *evaluator) between(from, to logic.Value) (ints []logic.Value) {
	lo, loFits := from.Int64()
	hi, hiFits := to.Int64()
	if !loFits || !hiFits || max(lo, hi) > maxTotal || min(lo, hi) < -maxTotal || hi-lo >= maxPoints {
		e.inexact = true
		return nil
	}
	for i := lo; i <= hi; i++ {
		ints = append(ints, logic.IntValue(i))
	}
	return ints
}

// everywhere gives the random variable that t denotes.
func (e *evaluator) everywhere(t *logic.Term, s stack) []logic.Value {
	if known := e.columns[t]; known != nil {
		return known
	}
	column, point := make([]logic.Value, e.size), e.point
	for e.point = range column {
		if e.point == 0 || t.Random() {
			column[e.point] = e.value(t, s)
		} else {
			column[e.point] = column[0]
		}
	}
	if e.point = point; !t.Loose() && !e.inexact {
		e.columns[t] = column
	}
	return column
}

func (e *evaluator) quantity(t *logic.Term, s stack) logic.Value {
	x, weights := e.everywhere(t.Arg(0), s), e.weights
	e.footprint = e.footprint.join(generatedBy(x))
	if t.Op() == logic.OpExpect {
		c := e.everywhere(t.Arg(1), s)
		e.footprint = e.footprint.join(generatedBy(c))
		weights = weights.given(func(i int) bool { return c[i].Bool() })
	}
	switch {
	case e.inexact || slices.ContainsFunc(x, holdsUniform):
		return e.giveUp(logic.RealType)
	case weights.total() == 0:
		e.undefined = true
		return logic.IntValue(0)
	}
	mean := weights.mean(func(i int) *big.Rat { return x[i].Rat() })
	if t.Op() == logic.OpExpect {
		return logic.RatValue(mean)
	}
	return logic.RatValue(weights.mean(func(i int) *big.Rat {
		gap := new(big.Rat).Sub(x[i].Rat(), mean)
		return gap.Mul(gap, gap)
	}))
}

func (m measure) mean(at func(point int) *big.Rat) *big.Rat {
	sum, term := new(big.Rat), new(big.Rat)
	for i, w := range m {
		if w > 0 {
			sum.Add(sum, term.Mul(term.SetInt64(w), at(i)))
		}
	}
	return sum.Quo(sum, term.SetInt64(m.total()))
}
