package refute

import (
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

func first[T any](n int, items []T) []T { return items[:min(n, len(items))] }

func limit[T any](n int, items iter.Seq[T]) iter.Seq[T] {
	return func(yield func(T) bool) {
		left := n
		for item := range items {
			if left--; !yield(item) || left == 0 {
				return
			}
		}
	}
}

func concat[T any](families ...iter.Seq[T]) iter.Seq[T] {
	return func(yield func(T) bool) {
		for _, family := range families {
			for item := range family {
				if !yield(item) {
					return
				}
			}
		}
	}
}

// alternate takes one item from each family in turn, until all have run out.
func alternate[T any](families ...iter.Seq[T]) iter.Seq[T] {
	return func(yield func(T) bool) {
		var live []func() (T, bool)
		for _, family := range families {
			next, stop := iter.Pull(family)
			defer stop()
			live = append(live, next)
		}
		for len(live) > 0 {
			next := live[0]
			live = live[1:]
			if item, ok := next(); ok {
				if live = append(live, next); !yield(item) {
					return
				}
			}
		}
	}
}

// noise is the same stream in every search.
func noise() *rand.Rand { return rand.New(rand.NewPCG(0x6c696c6163, 0x9e3779b97f4a7c15)) }

// pick takes from each pool the value at a rank, going round if the pool is shorter.
func pick(pools [][]logic.Value, rank func(i int) int) []logic.Value {
	items := make([]logic.Value, len(pools))
	for i, values := range pools {
		items[i] = values[rank(i)%len(values)]
	}
	return items
}

// mixtures yields ways to take a value from each pool: level, sloping, nearly level and irregular ones.
func mixtures(pools [][]logic.Value) iter.Seq[[]logic.Value] {
	return func(yield func([]logic.Value) bool) {
		n, rng, going := len(pools), noise(), true
		add := func(rank func(i int) int) { going = going && yield(pick(pools, rank)) }
		add(func(int) int { return 0 })
		add(func(i int) int { return i })
		add(func(i int) int { return n - 1 - i })
		sizes := make([]int, n)
		for i := range pools {
			sizes[i] = len(pools[i])
		}
		for level := 1; level <= 8 && going; level++ {
			add(func(int) int { return level })
			for ranks := range limit(6, ranksAddingTo(level, sizes)) {
				add(func(i int) int { return ranks[i] })
			}
			add(func(int) int { return rng.IntN(level + 2) })
			add(func(int) int { return rng.IntN(level + 2) })
		}
	}
}

// ranksAddingTo yields the vectors of ranks, each below its size, that have the given total. It reuses the slice.
func ranksAddingTo(total int, sizes []int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		ranks, room := make([]int, len(sizes)), make([]int, len(sizes)+1)
		for i, size := range slices.Backward(sizes) {
			room[i] = room[i+1] + size - 1
		}
		var fill func(i, left int) bool
		fill = func(i, left int) bool {
			if i == len(sizes) {
				return left > 0 || yield(ranks)
			}
			for ranks[i] = max(0, left-room[i+1]); ranks[i] <= min(left, sizes[i]-1); ranks[i]++ {
				if !fill(i+1, left-ranks[i]) {
					return false
				}
			}
			return true
		}
		fill(0, total)
	}
}
