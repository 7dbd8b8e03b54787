package exact

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/plan"
)

// An arithmetic is a commutative semiring of weights. The zero W is its 0.
type arithmetic[W any] interface {
	whole(n integer) W
	isZero(W) bool
	// addProduct adds a * b to a sum that nothing else refers to, and gives the cost.
	addProduct(sum *W, a, b W) int
}

// counting is the arithmetic of numerators.
type counting struct{ room scratch }

func (*counting) whole(n integer) integer { return n }

func (*counting) isZero(n integer) bool { return n.zero() }

func (c *counting) addProduct(sum *integer, a, b integer) int { return sum.addProduct(a, b, &c.room) }

// An engine solves one problem. Each factor is scaled to whole numbers, so no step needs a gcd.
type engine[W any] struct {
	*problem
	m          *Model
	arithmetic arithmetic[W]
	// weigh gives the factor of a summand that is numerator / denominator.
	weigh func(numerator, denominator integer) W
	// chance, if the weights can be fractions, gives weight / total. Then no factor is scaled.
	chance func(weight, total integer) W
	// denominators has the number by which each draw's factor was scaled.
	denominators []integer
	unit         *table[W]
	// place is 0, except while positions is at work.
	place []int
	// cost is that of the plan in hand, which may not pass bound if that is positive.
	cost, bound plan.Cost
	trace       *trace[W] // if there are sensors
}

// A law is a table of numerators, with one column for each node that was asked for.
type law struct {
	*table[integer]
	denominators []integer
}

// solve gives the probability of each value of the targets together with the evidence.
func (m *Model) solve(targets []*node, evidence []observation) law {
	p, registers := m.newProblem(targets, evidence, nil)
	if m.rounding {
		e := m.floatingEngine(p)
		return m.wholeLaw(e.arrange(e.solve(), registers))
	}
	e := m.countingEngine(p)
	return law{e.arrange(e.solve(), registers), e.denominators}
}

func (m *Model) countingEngine(p *problem) *engine[integer] {
	return (&engine[integer]{problem: p, m: m, arithmetic: new(counting)}).start()
}

func (e *engine[W]) start() *engine[W] {
	e.unit, e.place = newTable[W](nil), make([]int, len(e.variables))
	e.unit.add(nil, e.arithmetic.whole(one))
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

// arrange gives a table whose columns are some registers, among which are all the columns of t.
func (e *engine[W]) arrange(t *table[W], registers []int) *table[W] {
	if slices.Equal(t.columns, registers) {
		return t
	}
	e.m.Spend(t.rows() * (1 + len(registers)))
	result, row := newTable[W](registers), make([]code, len(registers))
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
	buffer := make([]code, len(shared)+len(columns))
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
	record := e.trace.follows(a, b, result)
	for i, weight := range a.weights {
		e.load(a, i)
		for j := starts[i]; j >= 0; j = matches.next[j] {
			e.load(b, int(j))
			cost := pairCost
			if e.compute(operations) {
				k, effort := result.rowOf(gather(row, e.registers, columns), distinct)
				cost += effort + e.arithmetic.addProduct(&result.weights[k], weight, b.weights[j])
				if record != nil {
					record.pairs, cost = appendDoubling(record.pairs, [3]int32{int32(i), j, int32(k)}), cost+3
				}
			}
			e.m.Spend(cost)
		}
	}
	result.slots = nil
	return result
}

// compute sets the registers of some operations, and reports whether they agree with the evidence.
func (e *engine[W]) compute(operations []int) bool {
	var buffer [3]code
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
	row := make([]code, len(v.parents)+1)
	e.m.Spend(60 + context.rows()*(1+len(positions)))
	for r := range context.rows() {
		cases.intern(gather(row[:len(positions)], context.row(r), positions))
	}
	if v.coefficient == sensor {
		return &table[W]{cases, v.parents, slices.Repeat(e.unit.weights, cases.rows())}
	} else if v.coefficient != nil {
		return e.summandFactor(v, &cases)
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
		if e.chance == nil {
			scale = e.m.over(denominator, l.total)
		}
		e.m.Spend(len(l.values) * (2 + len(row)/2))
		for k, value := range l.values {
			switch row[len(row)-1] = value; {
			case v.observed && value != v.value:
			case e.chance != nil:
				result.add(row, e.chance(l.weights[k], l.total))
			default:
				result.add(row, e.arithmetic.whole(e.m.times(l.weights[k], scale)))
			}
		}
	}
	return result
}

// lotteries gives a draw's law for each row of its parents' values, and their common denominator.
func (e *engine[W]) lotteries(v *variable, cases *rowSet) ([]*lottery, integer) {
	inputs := make([]*node, len(v.parents))
	for i, p := range v.parents {
		inputs[i] = e.variables[p].node
	}
	lotteries, denominator := make([]*lottery, cases.rows()), one
	var args []code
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
		if e.m.Spend(8); e.chance == nil {
			denominator = e.m.lcm(denominator, lotteries[r].total)
		}
	}
	return lotteries, denominator
}

func (e *engine[W]) summandFactor(v *variable, cases *rowSet) *table[W] {
	values := make([]logic.Value, cases.rows())
	for r := range values {
		values[r] = e.m.decode(cases.row(r)[0])
	}
	numerators, denominator := e.m.overOneDenominator(values)
	denominator = e.m.times(denominator, integerOf(v.coefficient.Denom()))
	result := newTable[W](v.parents)
	for r, n := range numerators {
		e.m.Spend(20)
		result.add(cases.row(r), e.weigh(e.m.times(n, integerOf(v.coefficient.Num())), denominator))
	}
	return result
}
