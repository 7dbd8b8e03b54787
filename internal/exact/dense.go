package exact

import "github.com/lilac-logic/lilac/internal/budget"

// A lattice numbers the rows whose cells are each in a range of codes, with no hashing. The number of a row
// of a join is the sum of a part from either side.
type lattice struct {
	size  int
	sides [2][]axis
}

// An axis is one column of a join's result, and where a side has it.
type axis struct {
	column, position int
	least            Code
	stride           int32
}

// newLattice reports whether the rows that can come of a join fit in a lattice of at most some size.
func (e *engine[W]) newLattice(a, b *table[W], columns []int, most int) (l lattice, ok bool) {
	l.size = 1
	inA, inB := e.positions(columns, a.columns), e.positions(columns, b.columns)
	for i := range columns {
		side, t, position := 0, a, inA[i]
		if position < 0 {
			side, t, position = 1, b, inB[i]
		}
		least, greatest := t.cells[position], t.cells[position]
		for at := position; at < len(t.cells); at += t.width {
			least, greatest = min(least, t.cells[at]), max(greatest, t.cells[at])
		}
		span := int64(greatest) - int64(least) + 1
		if span*int64(l.size) > int64(most) {
			return l, false
		}
		l.sides[side], l.size = append(l.sides[side], axis{i, position, least, int32(l.size)}), l.size*int(span)
	}
	return l, true
}

func offset(axes []axis, row []Code) (n int32) {
	for _, x := range axes {
		n += int32(row[x.position]-x.least) * x.stride
	}
	return n
}

// joinDensely is join with no operations, into an empty result. starts has the first match of each row of a.
// It reports whether the values are close enough together for that.
func (e *engine[W]) joinDensely(a, b, result *table[W], starts, next []int32, pairs int) bool {
	const sparsest = 4
	l, ok := e.newLattice(a, b, result.columns, min(sparsest*pairs, sparsest*MaxRows))
	if !ok {
		return false
	}
	e.m.Spend(l.size/2 + b.rows())
	numbers, offsets := make([]int32, l.size), make([]int32, b.rows()) // numbers count from 1
	for j := range offsets {
		offsets[j] = offset(l.sides[1], b.row(j))
	}
	each := func(visit func(i int, base int32)) {
		for i, start := range starts {
			if start >= 0 {
				visit(i, offset(l.sides[0], a.row(i)))
			}
		}
	}
	// The rows are numbered first, so that the result is allocated once.
	each(func(i int, base int32) {
		for j := starts[i]; j >= 0; j = next[j] {
			if n := &numbers[base+offsets[j]]; *n == 0 {
				result.count++
				*n = int32(result.count)
			}
		}
	})
	if result.count > MaxRows {
		budget.Fail(errRows)
	}
	e.m.Spend(result.count * (3 + result.width))
	result.cells, result.weights = make([]Code, result.count*result.width), make([]W, result.count)
	filled := 0
	each(func(i int, base int32) {
		cost := 0
		for j := starts[i]; j >= 0; j = next[j] {
			k := numbers[base+offsets[j]] - 1
			if int(k) == filled {
				l.fill(result.row(filled), a.row(i), b.row(int(j)))
				filled++
			}
			cost += densePairCost + e.AddProduct(&result.weights[k], a.weights[i], b.weights[j])
			if cost > 1<<12 {
				e.m.Spend(cost)
				cost = 0
			}
		}
		e.m.Spend(cost)
	})
	return true
}

const densePairCost = 2

func (l *lattice) fill(row, a, b []Code) {
	for _, x := range l.sides[0] {
		row[x.column] = a[x.position]
	}
	for _, x := range l.sides[1] {
		row[x.column] = b[x.position]
	}
}
