package exact

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/plan"
)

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
