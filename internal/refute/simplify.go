package refute

import (
	"github.com/lilac-logic/lilac/internal/logic"
)

// complexity orders tables by how hard they are to check by hand.
func (j joint) complexity() (total int) {
	for _, row := range j.rows {
		total += 4 + row.P.Denom().BitLen()
	}
	return total
}

// simplified looks for a simpler law of the inputs that breaks the claim at the same parameters.
func (f *finding) simplified() *finding {
	if len(f.rows) < 2 {
		return f
	}
	f.left = searchSteps / 8
	for j := range f.joints(f.plans(), simplest) {
		if j.complexity() < f.complexity() && len(j.tail) <= len(f.tail) {
			f = f.or(j)
		}
	}
	f.left = searchSteps / 8
	for _, form := range f.forms {
		f = f.fixing(f.cellsOf(form))
	}
	for cell := range f.cells {
		f = f.fixing([]int{cell})
	}
	return f
}

// or gives the finding at another law if there is one, and otherwise f.
func (f *finding) or(j joint) *finding {
	if f.left > 0 {
		if other := f.examine(j, f.share()); other != nil {
			return other
		}
	}
	return f
}

// fixing makes some cells constant, if the claim still fails.
func (f *finding) fixing(cells []int) *finding {
	values := lawOfCells(f.rows, cells)
	if f.charge(f.rows); len(values) == 1 || f.left <= 0 {
		return f
	}
	return f.or(joint{marginal(f.rows, func(row []logic.Value) logic.Value { return overwrite(row, cells, values[0].Value) }), f.tail})
}
