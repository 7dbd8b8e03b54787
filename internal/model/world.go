package model

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
)

// A World is a sample space with a measure on all its events, and a value for every variable. A variable
// that has not been Set gets one from the seed: a function of some of the sample space's axes.
type World struct {
	seed    uint64
	weights measure
	grid    []measure
	// axes has the lengths of the product that the first points form. The points after those are null.
	axes   []int
	values map[*logic.Term][]logic.Value
}

// NewWorld has one point for each weight. It is small if it has at most five.
func NewWorld(weights ...int64) *World {
	w := &World{weights: measure(slices.Clone(weights)).lowest(), axes: []int{len(weights)}, values: map[*logic.Term][]logic.Value{}}
	if len(weights) > maxEnumerated {
		return w
	}
	positive := slices.Clone(w.weights)
	for i := range positive {
		positive[i] = max(positive[i], 1)
	}
	for event := 1; event < 1<<len(weights); event++ {
		w.grid = append(w.grid, positive.given(func(i int) bool { return event>>i&1 == 1 }))
	}
	return w
}

// A Size says which worlds to generate.
type Size uint8

// The sizes.
const (
	Mixed Size = iota
	Small      // at most five points, with a grid
	Large      // room for three independent variables, or for a uniform and one more
)

// The last number of a shape counts the null points, and the others are the lengths of the axes.
var shapes = [...][][]int{
	Small: {{2, 2, 0}, {2, 2, 0}, {2, 2, 1}, {2, 2, 1}, {2, 1}, {2, 2}, {3, 1}, {4, 0}},
	Large: {{2, 2, 2, 0}, {2, 2, 2, 1}, {2, 2, 2, 2}, {2, 3, 1}, {4, 2, 0}, {4, 2, 1}, {2, 2, 3, 0}},
}

func randomWorld(r *rand.Rand, size Size) *World {
	if size == Mixed {
		size = []Size{Small, Small, Large}[r.IntN(3)]
	}
	shape := shapes[size][r.IntN(len(shapes[size]))]
	axes, weights := shape[:len(shape)-1], []int64{1}
	for _, length := range axes {
		even, before := length == quarters || r.IntN(2) == 0, weights
		weights = nil
		for range length {
			factor := []int64{1, 1, 3, 2}[r.IntN(4)]
			if even {
				factor = 1
			}
			for _, w := range before {
				weights = append(weights, w*factor)
			}
		}
	}
	if r.IntN(6) == 0 { // the axes are no longer independent
		weights[r.IntN(len(weights))] *= 2 * r.Int64N(2)
	}
	w := NewWorld(append(weights, make([]int64, shape[len(shape)-1])...)...)
	w.seed, w.axes = r.Uint64(), axes
	return w
}

// Set gives a variable its value at each point, or one value for all.
func (w *World) Set(x *logic.Term, values ...logic.Value) {
	if len(values) == 1 {
		values = slices.Repeat(values, len(w.weights))
	}
	if len(values) != len(w.weights) || !x.Random() && generatedBy(values).count() > 1 {
		panic("model: these values do not fit " + x.String())
	}
	w.values[x] = values
}

func (w *World) valuesOf(x *logic.Term) []logic.Value {
	if w.values[x] == nil {
		r := rand.New(rand.NewPCG(w.seed, x.Hash()))
		if x.Random() {
			w.Set(x, w.randomVariable(r, x)...)
		} else {
			w.Set(x, randomValue(r, x.Type()))
		}
	}
	return w.values[x]
}

// randomVariable makes a function of one axis, or less often of two or of none. At a null point it may
// take a value that it takes nowhere else.
func (w *World) randomVariable(r *rand.Rand, x *logic.Term) []logic.Value {
	first := r.IntN(len(w.axes))
	second := []int{first, first, first, r.IntN(len(w.axes))}[r.IntN(4)]
	table := make([]logic.Value, quarters*quarters)
	for i := range table {
		if table[i] = randomValue(r, x.Type()); i > 0 && table[i].Equal(table[0]) {
			table[i] = randomValue(r, x.Type())
		}
	}
	switch {
	case x.Type() == logic.RealType && first == second && w.axes[first] == quarters && r.IntN(2) == 0:
		for i := range table {
			table[i] = uniformValue(x.Name()+fmt.Sprint(x.Serial()), i%quarters)
		}
	case r.IntN(8) == 0:
		table = slices.Repeat(table[:1], len(table))
	}
	values := make([]logic.Value, len(w.weights))
	for i := range values {
		at, rest := make([]int, len(w.axes)), i
		for axis, length := range w.axes {
			at[axis], rest = rest%length, rest/length
		}
		if values[i] = table[(at[first]+quarters*at[second])%len(table)]; rest > 0 {
			values[i] = randomValue(r, x.Type())
		}
	}
	return values
}

func randomValue(r *rand.Rand, typ *logic.Type) logic.Value {
	switch typ.Kind() {
	case logic.KindBool:
		return logic.BoolValue(r.IntN(2) == 0)
	case logic.KindInt:
		return logic.IntValue([]int64{0, 1, 1, 2, 2, 3, -1}[r.IntN(7)])
	case logic.KindReal:
		return logic.RatValue(big.NewRat([]int64{0, 1, 2, 2, 3, 4, 8, -4}[r.IntN(8)], 4))
	case logic.KindLabel:
		return logic.LabelValue([]string{"", "a", "b"}[r.IntN(3)])
	case logic.KindList:
		items := make([]logic.Value, []int{0, 1, 2, 2, 2, 2}[r.IntN(6)])
		for i := range items {
			items[i] = randomValue(r, typ.Elem())
		}
		return logic.ListValue(items)
	}
	fields := make([]logic.Value, len(typ.Fields()))
	for i, field := range typ.Fields() {
		fields[i] = randomValue(r, field)
	}
	return logic.TupleValue(fields)
}

// Full is the space that owns everything.
func (w *World) Full() Space { return Space{discrete(len(w.weights)), w.weights} }

// Owning is the least space that owns the given variables.
func (w *World) Owning(variables ...*logic.Term) Space {
	s := w.Full().Unit()
	for _, x := range variables {
		s.cells = s.cells.join(generatedBy(w.valuesOf(x)))
	}
	return s
}

// Satisfies says whether p holds in a space that is within the Full one.
func (w *World) Satisfies(s Space, p logic.Prop) Truth { return w.inquire(p).holds(p, s) }

// Constant gives the value of a deterministic expression, which may hold quantities, or nil if it has no exact one.
func (w *World) Constant(t *logic.Term) *logic.Term { return w.inquire().quantityAt(t) }

// LawOf gives a computation with the same law as x, or with some other if that law can't be computed.
func (w *World) LawOf(x *logic.Term) logic.Comp {
	e := w.inquire().evaluator()
	values := e.everywhere(x, nil)
	switch {
	case isUniform(values, w.weights):
		return logic.Sample(logic.Unif, logic.Real(0, 1), logic.Real(1, 1))
	case e.inexact || slices.ContainsFunc(values, holdsUniform):
		return logic.Ret(logic.DefaultTerm(x.Type()))
	case x.Type() == logic.BoolType:
		return logic.Sample(logic.Flip, w.Constant(logic.Pr(x)))
	}
	var outcomes, chances []*logic.Term
	for _, o := range lawOf(values, w.weights) {
		outcomes = append(outcomes, logic.Const(o.value, x.Type()))
		chances = append(chances, logic.Rational(o.chance))
	}
	which := logic.Var("which", 0, logic.IntType, true)
	return logic.NewBlock().Then(which, logic.Sample(logic.Categorical, logic.Array(logic.RealType, chances...))).
		Do(logic.App(logic.OpIndex, logic.Array(x.Type(), outcomes...), which))
}

// describe lists the weights, and the values of the variables, point by point.
func (w *World) describe(printer *notation.Printer, variables []*logic.Term) string {
	lines := []string{fmt.Sprint("weights ", w.weights)}
	for _, x := range variables {
		values := w.valuesOf(x)
		if !x.Random() {
			values = values[:1]
		}
		lines = append(lines, fmt.Sprint(printer.Brief(x), " = ", values))
	}
	return strings.Join(lines, "\n")
}
