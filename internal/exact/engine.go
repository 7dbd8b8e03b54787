package exact

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/plan"
)

// An Arithmetic is a commutative semiring of weights. The zero W is its 0.
type Arithmetic[W any] struct {
	One W
	// AddProduct adds a * b to a sum that nothing else refers to, and gives the cost.
	AddProduct func(sum *W, a, b W) int
	// Just one of these gives the weights of draws. With Whole, each factor is scaled to whole numbers.
	Whole  func(n Integer) W
	Chance func(weight, total Integer) W
	// Summand gives the factor of a problem's i-th summand at some values of its node, which it must not keep.
	Summand func(i int, values []Code) []W
}

// A Law is a table with one column for each target. The weights are over the product of the denominators.
type Law[W any] struct {
	*table[W]
	denominators []Integer
}

// Weights has one for each row.
func (l Law[W]) Weights() []W { return l.weights }

// With gives the same rows other weights.
func (l Law[W]) With(numerators []Integer, denominator Integer) Law[Integer] {
	return Law[Integer]{&table[Integer]{l.rowSet, l.columns, numerators}, []Integer{denominator}}
}

// Solve multiplies a problem's factors, and sums over all but its targets. It may fail as package budget does.
func Solve[W any](p *Problem, a Arithmetic[W]) Law[W] {
	e := newEngine(p, a)
	t := e.arrange(e.solve())
	return Law[W]{t, e.denominators}
}

// An engine solves one problem.
type engine[W any] struct {
	*Problem
	Arithmetic[W]
	// denominators has the number by which each draw's factor was scaled.
	denominators []Integer
	unit         *table[W]
	// place is 0, except while positions is at work.
	place []int
	cost  plan.Cost // of the plan in hand
}

func newEngine[W any](p *Problem, a Arithmetic[W]) *engine[W] {
	e := &engine[W]{Problem: p, Arithmetic: a, unit: newTable[W](nil), place: make([]int, len(p.variables))}
	e.unit.add(nil, a.One)
	return e
}

func (e *engine[W]) solve() *table[W] {
	if e.impossible {
		return newTable[W](nil)
	}
	outline := e.outline()
	forward := plan.NewForward(&e.m.Meter, outline)
	if forward.WorthOrdering(outline, MaxRows) {
		if tables, ok := e.eliminateInAnyOrder(forward.Cost); ok {
			return e.multiply(tables)
		}
		e.denominators = nil
	}
	e.adopt(forward.Cost)
	if tables := float64(plan.StepsPerTable * len(forward.Steps)); tables > MaxWork/4 {
		e.m.foresee(float64(e.m.Used()) + tables)
	}
	return e.multiply(e.follow(forward))
}

// adopt records the cost of the plan that will be followed.
func (e *engine[W]) adopt(cost plan.Cost) {
	if e.cost = cost; e.bound > 0 && cost > e.bound {
		budget.Fail(errRows)
	}
}

// review gives up if a table shows that the plan is hopeless.
func (e *engine[W]) review(t *table[W], expected float64) {
	if err := e.cost.Review(t.rows(), expected, e.m.allowance); err != nil {
		budget.Fail(err)
	}
}

// multiply gives the product of the tables that a plan leaves, whose columns must be just the targets.
func (e *engine[W]) multiply(tables []*table[W]) *table[W] {
	rows, columns := 1.0, 0
	distinct := map[int]bool{}
	for _, t := range tables {
		if t.rows() == 0 {
			return newTable[W](nil)
		}
		rows, columns = min(rows*float64(t.rows()), huge), columns+t.width
		for _, c := range t.columns {
			if distinct[c] = true; !e.variables[c].target {
				budget.Fail(errPlan)
			}
		}
	}
	if len(distinct) != e.targets {
		budget.Fail(errPlan)
	}
	if rows > MaxRows && len(distinct) == columns {
		budget.Fail(errRows)
	}
	for len(tables) > 1 { // as a queue, which keeps the sizes of the numbers balanced
		tables = append(tables[2:], e.join(tables[0], tables[1], nil, e.union(tables[0], tables[1])))
	}
	return append(tables, e.unit)[0]
}

// arrange gives a table over the targets a column for each node that was asked for, in order.
func (e *engine[W]) arrange(t *table[W]) *table[W] {
	registers := e.asked
	if slices.Equal(t.columns, registers) {
		return t
	}
	e.m.Spend(t.rows() * (1 + len(registers)))
	result, row := newTable[W](registers), make([]Code, len(registers))
	for i := range t.rows() {
		e.load(t, i)
		result.push(gather(row, e.registers, registers))
	}
	result.weights = t.weights
	return result
}
