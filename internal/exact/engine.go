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

func (e *engine[W]) load(t *table[W], i int) {
	for j, c := range t.row(i) {
		e.registers[t.columns[j]] = c
	}
}

// positions gives the position of each variable among some columns, or -1.
func (e *engine[W]) positions(variables, columns []int) []int {
	for i, c := range columns {
		e.place[c] = i + 1
	}
	found := make([]int, len(variables))
	for i, v := range variables {
		found[i] = e.place[v] - 1
	}
	for _, c := range columns {
		e.place[c] = 0
	}
	return found
}

func (e *engine[W]) union(a, b *table[W]) []int {
	columns := slices.Clone(a.columns)
	for i, at := range e.positions(b.columns, a.columns) {
		if at < 0 {
			columns = append(columns, b.columns[i])
		}
	}
	return columns
}

// join multiplies two tables and the factors of some operations, and sums out all but some columns.
func (e *engine[W]) join(a, b *table[W], operations, columns []int) *table[W] {
	var shared, inB []int
	for i, at := range e.positions(b.columns, a.columns) {
		if at >= 0 {
			shared, inB = append(shared, b.columns[i]), append(inB, i)
		}
	}
	e.m.Spend(60 + b.rows()*(1+len(shared)+min(len(shared), 1)*cacheMisses(b.rows())) + a.rows()*(1+a.width/4))
	matches, result := newIndex(&b.rowSet, inB), newTable[W](columns)
	buffer := make([]Code, len(shared)+len(columns))
	key, row := buffer[:len(shared)], buffer[len(shared):]
	starts, pairs := make([]int32, a.rows()), 0
	for i := range starts {
		e.load(a, i)
		starts[i] = -1
		if k := matches.keys.find(gather(key, e.registers, shared)); k >= 0 {
			starts[i], pairs = matches.first[k], pairs+int(matches.counts[k])
		}
	}
	const manyPairs = 32
	e.m.Expect(float64(pairs) * densePairCost)
	if len(operations) == 0 && pairs >= manyPairs && e.joinDensely(a, b, result, starts, matches.next, pairs) {
		return result
	}
	pairCost := 3 + (b.width+len(columns))/3 + len(operations)
	e.m.Expect(float64(pairs) * float64(pairCost))
	// If no column of either table is summed out, then no two pairs give the same row.
	distinct := !slices.Contains(e.positions(slices.Concat(a.columns, b.columns), columns), -1)
	for i, weight := range a.weights {
		e.load(a, i)
		for j := starts[i]; j >= 0; j = matches.next[j] {
			e.load(b, int(j))
			cost := pairCost
			if e.compute(operations) {
				sum, effort := result.weightOf(gather(row, e.registers, columns), distinct)
				cost += effort + e.AddProduct(sum, weight, b.weights[j])
			}
			e.m.Spend(cost)
		}
	}
	result.slots = nil
	return result
}

// compute sets the registers of some operations, and reports whether they agree with the evidence.
func (e *engine[W]) compute(operations []int) bool {
	var buffer [3]Code
	for _, i := range operations {
		v, args := &e.variables[i], buffer[:0]
		for _, r := range v.operands {
			args = append(args, e.registers[r])
		}
		c, ok := e.m.operateOnCodes(v.node.operator, args)
		if !ok {
			c = budget.Must(e.m.operate(v.node.operator, args))
		}
		if e.registers[i] = c; v.observed && c != v.value {
			return false
		}
	}
	return true
}

// factor gives the factor of a draw or a summand, at the values that its parents have in a table.
func (e *engine[W]) factor(i int, context *table[W]) *table[W] {
	v := &e.variables[i]
	cases, positions := rowSet{width: len(v.parents)}, e.positions(v.parents, context.columns)
	row := make([]Code, len(v.parents)+1)
	e.m.Spend(60 + context.rows()*(1+len(positions)))
	for r := range context.rows() {
		cases.intern(gather(row[:len(positions)], context.row(r), positions))
	}
	if v.role == plan.Summand {
		e.m.Spend(cases.rows())
		weights := e.Arithmetic.Summand(i-(len(e.variables)-len(e.summands)), cases.cells)
		return &table[W]{cases, v.parents, slices.Clone(weights)}
	}
	lotteries, denominator := e.lotteries(v, &cases)
	e.denominators = append(e.denominators, denominator)
	result := newTable[W](append(slices.Clip(v.parents), i))
	rows := len(lotteries)
	if !v.observed {
		for _, l := range lotteries {
			rows += len(l.values) - 1
		}
	}
	result.reserve(rows)
	for r, l := range lotteries {
		copy(row, cases.row(r))
		scale := one
		if e.Chance == nil {
			scale = e.m.over(denominator, l.total)
		}
		e.m.Spend(len(l.values) * (2 + len(row)/2))
		for k, value := range l.values {
			switch row[len(row)-1] = value; {
			case v.observed && value != v.value:
			case e.Chance != nil:
				result.add(row, e.Chance(l.weights[k], l.total))
			default:
				result.add(row, e.Whole(e.m.times(l.weights[k], scale)))
			}
		}
	}
	return result
}

// lotteries gives a draw's law for each row of its parents' values, and their common denominator.
func (e *engine[W]) lotteries(v *variable, cases *rowSet) ([]*lottery, Integer) {
	inputs := make([]*node, len(v.parents))
	for i, p := range v.parents {
		inputs[i] = e.variables[p].node
	}
	lotteries, denominator := make([]*lottery, cases.rows()), one
	var args []Code
	outcomes := 0
	for r := range lotteries {
		args = e.m.argumentsAt(v.node, inputs, cases.row(r), args[:0])
		if d := v.node.draw; d.round != nil {
			lotteries[r] = e.m.lotteryOfRound(d.round, args, v.fields)
		} else {
			lotteries[r] = e.m.lotteryOf(d.dist, args)
		}
		if outcomes += len(lotteries[r].values); outcomes > MaxRows {
			budget.Fail(errRows)
		}
		if e.m.Spend(8); e.Chance == nil {
			denominator = e.m.lcm(denominator, lotteries[r].total)
		}
	}
	return lotteries, denominator
}
