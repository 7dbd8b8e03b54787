package refute

import (
	"iter"
	"math/bits"
	"slices"
)

// A seed is a joint law before the premise has had its say: each row has, for each cell that can vary,
// a rank in its domain, and a weight.
type seed []seedRow

type seedRow struct {
	ranks  []int
	weight int64
}

// grid is a seed with n rows of equal weight.
func grid(n, cells int, rank func(row, cell int) int) seed {
	rows := make(seed, n)
	for row := range rows {
		rows[row] = seedRow{make([]int, cells), 1}
		for cell := range cells {
			rows[row].ranks[cell] = rank(row, cell)
		}
	}
	return rows
}

// skewed gives the rows weights with no simple relation between them.
func (s seed) skewed() seed {
	weights := [...]int64{1, 2, 4, 3, 7, 1, 5, 2, 9, 6, 1}
	rows := slices.Clone(s)
	for i := range rows {
		rows[i].weight = weights[i%len(weights)]
	}
	return rows
}

// seeds yields joint laws for cells whose domains have the given sizes: first a few that break most false
// claims, and then the systematic families in turn.
func seeds(sizes []int) iter.Seq[seed] {
	k := len(sizes)
	if k == 0 {
		return points(sizes)
	}
	free := min(k, 4)
	product := grid(1<<free, k, func(row, cell int) int { return row >> (cell % free) & 1 })
	copies := grid(2, k, func(row, _ int) int { return row })
	lone := grid(2, k, func(row, cell int) int { return row >> cell })
	probes := []seed{copies[:1], copies[1:], lone, copies, product, product.skewed(), copies.skewed(), evenParity(k)}
	if wide := broad(sizes); wide != nil {
		probes = append(probes, wide)
	}
	return concat(slices.Values(probes), alternate(linear(k), subsets(sizes, 2), subsets(sizes, 3), subsets(sizes, widest), points(sizes), irregular(sizes),
		weighted(product, 1, 2, 9, 20, 100), weighted(product, 1, 2, 3, 8, 9)))
}

// broad is uniform on as many values of each cell as a small table holds, or is nil if that is only two. A leak
// that tells two rare secrets apart shows only where both are possible.
func broad(sizes []int) seed {
	const mostRows, mostValues = 16, 8
	for width := min(mostValues, slices.Max(sizes)); width > 2; width-- {
		strides, rows := make([]int, len(sizes)), 1
		for cell, size := range sizes {
			strides[cell], rows = rows, min(rows*min(size, width), mostRows+1)
		}
		if rows <= mostRows {
			return grid(rows, len(sizes), func(row, cell int) int { return row / strides[cell] % min(sizes[cell], width) })
		}
	}
	return nil
}

// evenParity is uniform on the vectors of bits with an even number of ones, so that any but all of the
// cells are independent. Past a few cells, the rest stay constant.
func evenParity(k int) seed {
	n := min(k, 7) - 1
	return grid(1<<n, k, func(row, cell int) int {
		if cell == n {
			return bits.OnesCount(uint(row)) & 1
		}
		return row >> cell & 1
	})
}

// simplest yields uniform laws on few outcomes, the fewest first.
func simplest(sizes []int) iter.Seq[seed] {
	return concat(limit(64, subsets(sizes, 2)), points(sizes), limit(96, subsets(sizes, 3)), limit(64, linear(len(sizes))), limit(160, subsets(sizes, widest)))
}

// points yields constant inputs, across the whole of their domains.
func points(sizes []int) iter.Seq[seed] {
	return func(yield func(seed) bool) {
		for rank := range slices.Max(append(slices.Clip(sizes), 1)) {
			if !yield(grid(1, len(sizes), func(_, _ int) int { return rank })) {
				return
			}
		}
	}
}

// linear yields the uniform laws on the subspaces of GF(2)^k, by dimension: each cell is a fresh fair
// bit or the xor of some earlier ones. Most false laws of independence fail on one of these.
func linear(k int) iter.Seq[seed] {
	const perDimension, highest = 256, 4
	var families []iter.Seq[seed]
	for dimension := 1; dimension <= min(k, highest); dimension++ {
		families = append(families, limit(perDimension, func(yield func(seed) bool) {
			masks := make([]uint, k)
			var fill func(cell, used int) bool
			fill = func(cell, used int) bool {
				if cell == k {
					return yield(grid(1<<dimension, k, func(row, cell int) int { return bits.OnesCount(uint(row)&masks[cell]) & 1 }))
				}
				going := true
				if used < dimension {
					masks[cell] = 1 << used
					going = fill(cell+1, used+1)
				}
				for mask := uint(0); going && mask < 1<<used && k-cell > dimension-used; mask++ {
					masks[cell] = mask
					going = fill(cell+1, used)
				}
				return going
			}
			fill(0, 0)
		}))
	}
	return alternate(families...)
}

// subsets yields the uniform law on each small set of outcomes, with at most width values for a cell.
func subsets(sizes []int, width int) iter.Seq[seed] {
	const perSize, largest, mostOutcomes = 600, 6, 1 << 12
	strides, outcomes := make([]int, len(sizes)), 1
	for cell, size := range sizes {
		strides[cell], outcomes = outcomes, min(outcomes*min(size, width), mostOutcomes)
	}
	if width > 2 && !slices.ContainsFunc(sizes, func(size int) bool { return size >= min(width, 4) }) {
		return concat[seed]()
	}
	var families []iter.Seq[seed]
	for n := 1; n <= min(outcomes, largest); n++ {
		families = append(families, limit(perSize, func(yield func(seed) bool) {
			chosen := make([]int, n)
			var fill func(left, below int) bool
			fill = func(left, below int) bool {
				if left == 0 {
					return yield(grid(n, len(sizes), func(row, cell int) int { return chosen[row] / strides[cell] % min(sizes[cell], width) }))
				}
				for chosen[left-1] = left - 1; chosen[left-1] < below; chosen[left-1]++ {
					if !fill(left-1, chosen[left-1]) {
						return false
					}
				}
				return true
			}
			fill(n, outcomes)
		}))
	}
	return concat(families...)
}

// irregular yields laws with uneven weights on scattered outcomes, of ever larger values.
func irregular(sizes []int) iter.Seq[seed] {
	return func(yield func(seed) bool) {
		rng := noise()
		for i := range min(40*len(sizes)*slices.Max(sizes), 600) {
			rows := grid(1+i%6, len(sizes), func(_, _ int) int { return rng.IntN(3 + i/4) })
			for j := range rows {
				if rows[j].weight = 1 + rng.Int64N(4); rng.IntN(8) == 0 {
					rows[j].weight = 99
				}
			}
			if !yield(rows) {
				return
			}
		}
	}
}

// weighted yields the rows of a seed with scattered choices of the weights, for premises that need every
// outcome to be possible and conclusions that fail only where one is rare.
func weighted(rows seed, weights ...int64) iter.Seq[seed] {
	return func(yield func(seed) bool) {
		rng := noise()
		for range 40 * len(rows) {
			next := slices.Clone(rows)
			for j := range next {
				next[j].weight = weights[rng.IntN(len(weights))]
			}
			if !yield(next) {
				return
			}
		}
	}
}
