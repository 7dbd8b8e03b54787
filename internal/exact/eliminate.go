package exact

import (
	"maps"
	"slices"

	"github.com/lilac-logic/lilac/internal/plan"
)

// Elimination in any order starts from one table for each factor, over all the values that its parents
// can have separately. It suits wide graphs of variables with few values, where no forward plan is good.

// eliminateInAnyOrder gives tables over the targets, unless it finds no order that costs less than a bound.
func (e *engine[W]) eliminateInAnyOrder(bound plan.Cost) ([]*table[W], bool) {
	tables, domains := e.factors()
	shape := plan.Interaction{Sizes: make([]float64, len(domains)), Kept: make([]bool, len(domains))}
	for i, d := range domains {
		if len(d) == 0 && e.variables[i].role != plan.Summand {
			return []*table[W]{newTable[W](nil)}, true
		}
		shape.Sizes[i], shape.Kept[i] = float64(len(d)), e.variables[i].target
	}
	for i, t := range tables {
		tables[i] = e.restrict(t, domains)
		shape.Tables = append(shape.Tables, slices.Clone(tables[i].columns))
	}
	order, cost := plan.Order(&e.m.Meter, shape, e.m.allowance/16)
	if cost > bound {
		return nil, false
	}
	e.adopt(cost)
	e.m.foresee(plan.StepsPerRow * float64(cost))
	return e.eliminate(tables, order, shape.Sizes), true
}

// factors gives every factor, and for each variable the sorted values at which none is wholly 0.
func (e *engine[W]) factors() (tables []*table[W], domains [][]Code) {
	domains = make([][]Code, len(e.variables))
	for i := range e.variables {
		v := &e.variables[i]
		t := e.grid(v.parents, domains)
		if v.role == plan.Operation {
			t = e.join(t, e.unit, []int{i}, append(slices.Clip(v.parents), i))
		} else {
			t = e.factor(i, t)
		}
		for j, c := range t.columns {
			if c == i || v.observed || t.width == 2 {
				domains[c] = e.valuesIn(t, j)
			}
		}
		tables = append(tables, t)
	}
	return tables, domains
}

func (e *engine[W]) grid(columns []int, domains [][]Code) *table[W] {
	lists := make([][]Code, len(columns))
	for i, c := range columns {
		lists[i] = domains[c]
	}
	t := newTable[W](columns)
	for row := range product(lists) {
		e.m.Spend(2 + len(row))
		t.add(row, e.One)
	}
	return t
}

func (e *engine[W]) valuesIn(t *table[W], position int) []Code {
	e.m.Spend(20 + 2*t.rows())
	values := map[Code]bool{}
	for r := range t.rows() {
		values[t.row(r)[position]] = true
	}
	return slices.Sorted(maps.Keys(values))
}

// restrict drops the rows that are outside the domains, and the columns that are then constant. It uses t up.
func (e *engine[W]) restrict(t *table[W], domains [][]Code) *table[W] {
	var columns, positions []int
	for j, c := range t.columns {
		if len(domains[c]) > 1 || e.variables[c].target {
			columns, positions = append(columns, c), append(positions, j)
		}
	}
	e.m.Spend(t.rows() * (1 + t.width))
	result, row := newTable[W](columns), make([]Code, len(columns))
	result.cells, result.weights = t.cells[:0], t.weights[:0] // each row is read before its place is reused
	for r, weight := range t.weights {
		inside := true
		for j, value := range t.row(r) {
			_, found := slices.BinarySearch(domains[t.columns[j]], value)
			inside = inside && found
		}
		if inside {
			result.add(gather(row, t.row(r), positions), weight)
		}
	}
	return result
}

// eliminate multiplies the tables that have each variable in turn, the smallest first. A column is
// summed out when it is no target and no other table has it, which is right in any order.
func (e *engine[W]) eliminate(tables []*table[W], order []int, sizes []float64) []*table[W] {
	holders, count := make([][]int, len(e.variables)), make([]int, len(e.variables))
	for i, t := range tables {
		for _, c := range t.columns {
			holders[c], count[c] = append(holders[c], i), count[c]+1
		}
	}
	merge := func(a, b *table[W]) *table[W] {
		for _, c := range slices.Concat(a.columns, b.columns) {
			count[c]--
		}
		columns := slices.DeleteFunc(e.union(a, b), func(c int) bool { return count[c] == 0 && !e.variables[c].target })
		for _, c := range columns {
			count[c]++
		}
		return e.join(a, b, nil, columns)
	}
	for _, v := range order {
		var bucket []*table[W]
		for _, i := range holders[v] {
			if tables[i] != nil {
				bucket, tables[i] = append(bucket, tables[i]), nil
			}
		}
		if bucket == nil {
			continue
		}
		slices.SortStableFunc(bucket, func(a, b *table[W]) int { return a.rows() - b.rows() })
		if len(bucket) == 1 {
			bucket = append(bucket, e.unit)
		}
		t := bucket[0]
		for _, next := range bucket[1:] {
			t = merge(next, t)
		}
		full := 1.0
		for _, c := range t.columns {
			holders[c], full = append(holders[c], len(tables)), full*sizes[c]
		}
		e.review(t, full)
		tables = append(tables, t)
	}
	return slices.DeleteFunc(tables, func(t *table[W]) bool { return t == nil })
}
