package refute

import (
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/enumerate"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A coupling draws from a law as nearly as it can as a monotone function of a key of the row, which
// leaves both marginals as they are. The zero coupling draws independently.
type coupling struct {
	cells    []int // that make the key
	summed   bool  // the key is their sum, modulo the number of outcomes; for bits, their xor
	reversed bool
	diluted  bool // half of the time, the draw is independent
}

// couplingsFor lists ways to tie a cell to earlier ones. One that is independent of each of some cells
// may still depend on their sum.
func (p *plan) couplingsFor(cell int, earlier []int) []coupling {
	var apart [][]int // what each separating conjunction keeps from the cell
	for _, parts := range p.stars {
		if home := slices.IndexFunc(parts, func(part []int) bool { return slices.Contains(part, cell) }); home >= 0 {
			apart = append(apart, slices.Concat(slices.Concat(parts[:home]...), slices.Concat(parts[home+1:]...)))
		}
	}
	forbidden := func(cells ...int) bool {
		return slices.ContainsFunc(apart, func(others []int) bool {
			return !slices.ContainsFunc(cells, func(c int) bool { return !slices.Contains(others, c) })
		})
	}
	near := slices.DeleteFunc(slices.Clone(earlier), func(c int) bool { return forbidden(c) })
	all := append([]coupling{{}}, couplingsWith(near)...)
	if len(near) < len(earlier) {
		all = append(all, slices.DeleteFunc(couplingsWith(earlier), func(c coupling) bool { return !c.summed || forbidden(c.cells...) })...)
	}
	return all
}

func couplingsWith(cells []int) []coupling {
	if len(cells) == 0 {
		return nil
	}
	all := []coupling{{cells: cells}}
	if few := cells[max(0, len(cells)-4):]; len(few) > 1 {
		all = append(all, coupling{cells: cells, summed: true})
		for i, a := range few {
			all = append(all, coupling{cells: []int{a}})
			for j := 0; j < i && len(cells) > 2; j++ {
				all = append(all, coupling{cells: []int{few[j], a}, summed: true})
			}
		}
	}
	return append(all, coupling{cells: cells, reversed: true}, coupling{cells: cells, diluted: true})
}

func (c coupling) key(row []logic.Value, outcomes int) logic.Value {
	if !c.summed {
		return project(row, c.cells)
	}
	sum := logic.IntValue(0)
	for _, cell := range c.cells {
		if v := row[cell]; v.Kind() == logic.KindReal {
			sum = compute(logic.OpAdd, sum, v)
		} else if v.Kind() == logic.KindBool {
			sum = compute(logic.OpAdd, sum, compute(logic.OpInd, v))
		}
	}
	return compute(logic.OpMod, sum, logic.IntValue(int64(outcomes)))
}

// laws gives the law of the draw in each row.
func (c coupling) laws(rows, law table) []table {
	laws := slices.Repeat([]table{law}, len(rows))
	if c.cells == nil {
		return laws
	}
	keys := marginal(rows, func(row []logic.Value) logic.Value { return c.key(row, len(law)) })
	byKey := c.quantiles(keys, law)
	for i, row := range rows {
		at, _ := enumerate.Find(keys, c.key(row.Value.Items(), len(law)))
		laws[i] = byKey[at]
	}
	return laws
}

// quantiles lays both laws out on the unit interval, and gives each key the outcomes that lie beside it.
func (c coupling) quantiles(keys, law table) []table {
	rest := slices.Clone(law)
	if c.reversed {
		slices.Reverse(rest)
	}
	laws := make([]table, len(keys))
	for i, key := range keys {
		for need := key.P; need.Sign() > 0; {
			share := slices.MinFunc([]*big.Rat{need, rest[0].P}, (*big.Rat).Cmp)
			laws[i] = append(laws[i], outcome{Value: rest[0].Value, P: share})
			need = new(big.Rat).Sub(need, share)
			if rest[0].P = new(big.Rat).Sub(rest[0].P, share); rest[0].P.Sign() == 0 {
				rest = rest[1:]
			}
		}
		if laws[i] = enumerate.Normalize(laws[i]); c.diluted {
			laws[i] = enumerate.Merge(enumerate.Normalize(append(laws[i], law...)))
		}
	}
	return laws
}
