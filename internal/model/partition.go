package model

import (
	"slices"
	"strings"
	"sync"

	"github.com/lilac-logic/lilac/internal/logic"
)

// maxPoints bounds a sample space, so that a byte can number its cells.
const maxPoints = 255

// A partition is a σ-algebra. It has the number of each point's cell, and numbers the cells in the order
// of their first points.
type partition string

// partitionBy puts two points in one cell if they are alike.
func partitionBy(size int, alike func(i, j int) bool) partition {
	cells, firsts := make([]byte, size), make([]int, 0, 16)
	for i := range cells {
		cell := slices.IndexFunc(firsts, func(j int) bool { return alike(i, j) })
		if cell < 0 {
			cell, firsts = len(firsts), append(firsts, i)
		}
		cells[i] = byte(cell)
	}
	return partition(cells)
}

func trivial(size int) partition  { return partition(strings.Repeat("\x00", size)) }
func discrete(size int) partition { return partitionBy(size, func(int, int) bool { return false }) }

// generatedBy is the least σ-algebra for which a variable is measurable.
func generatedBy(values []logic.Value) partition {
	return partitionBy(len(values), func(i, j int) bool { return values[i].Equal(values[j]) })
}

func (f partition) count() int {
	last := byte(0)
	for i := range len(f) {
		last = max(last, f[i])
	}
	return int(last) + 1
}

// join is the least σ-algebra that contains both.
func (f partition) join(g partition) partition {
	return partitionBy(len(f), func(i, j int) bool { return f[i] == f[j] && g[i] == g[j] })
}

// contains reports whether each event of g is one of f.
func (f partition) contains(g partition) bool {
	var within [maxPoints]byte // for a cell of f, one more than the cell of g that it meets
	for i := range len(f) {
		if within[f[i]] != 0 && within[f[i]] != g[i]+1 {
			return false
		}
		within[f[i]] = g[i] + 1
	}
	return true
}

// through pulls f back along a map of points.
func (f partition) through(origin []int) partition {
	return partitionBy(len(origin), func(i, j int) bool { return f[origin[i]] == f[origin[j]] })
}

// maxEnumerated is the most points, or cells, whose partitions are all listed.
const maxEnumerated = 5

// allPartitions lists those of each small size, the coarsest first.
var allPartitions = sync.OnceValue(func() (all [maxEnumerated + 1][]partition) {
	all[1] = []partition{trivial(1)}
	for size := 2; size <= maxEnumerated; size++ {
		for _, f := range all[size-1] {
			for cell := range byte(f.count() + 1) {
				all[size] = append(all[size], f+partition([]byte{cell}))
			}
		}
		coarsestFirst(all[size])
	}
	return all
})

func coarsestFirst(list []partition) {
	slices.SortStableFunc(list, func(f, g partition) int { return f.count() - g.count() })
}

// subalgebras lists all those of f, which has few cells, the coarsest first.
func (f partition) subalgebras() []partition {
	var list []partition
	for _, merged := range allPartitions()[f.count()] {
		cells := []byte(f)
		for i, cell := range cells {
			cells[i] = merged[cell]
		}
		list = append(list, partition(cells))
	}
	return list
}
