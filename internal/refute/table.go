package refute

import (
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/enumerate"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A table is a finite law. In a joint law of the cells, each value is a tuple with a field for each.
type table = []outcome

type outcome = enumerate.Outcome

var certain = big.NewRat(1, 1)

// marginal gives the law of a function of the row.
func marginal(rows table, f func(row []logic.Value) logic.Value) table {
	image := make(table, len(rows))
	for i, row := range rows {
		image[i] = outcome{Value: f(row.Value.Items()), P: row.P}
	}
	return enumerate.Merge(image)
}

func lawOfCells(rows table, cells []int) table {
	return marginal(rows, func(row []logic.Value) logic.Value { return project(row, cells) })
}

func independent(rows table, a, b []int) bool {
	left, right := lawOfCells(rows, a), lawOfCells(rows, b)
	for _, o := range lawOfCells(rows, slices.Concat(a, b)) {
		i, _ := enumerate.Find(left, logic.TupleValue(o.Value.Items()[:len(a)]))
		j, _ := enumerate.Find(right, logic.TupleValue(o.Value.Items()[len(a):]))
		if new(big.Rat).Mul(left[i].P, right[j].P).Cmp(o.P) != 0 {
			return false
		}
	}
	return true
}

func project(row []logic.Value, cells []int) logic.Value {
	items := make([]logic.Value, len(cells))
	for i, cell := range cells {
		items[i] = row[cell]
	}
	return logic.TupleValue(items)
}

func overwrite(row []logic.Value, cells []int, with logic.Value) logic.Value {
	row = slices.Clone(row)
	for i, cell := range cells {
		row[cell] = with.Items()[i]
	}
	return logic.TupleValue(row)
}
