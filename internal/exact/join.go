package exact

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
)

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
