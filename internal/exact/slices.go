package exact

import (
	"iter"
	"slices"
)

func gather(into, from []Code, positions []int) []Code {
	for i, p := range positions {
		into[i] = from[p]
	}
	return into
}

func pick[T any](items []T, positions []int) (picked []T) {
	for _, p := range positions {
		picked = append(picked, items[p])
	}
	return picked
}

// appendDoubling copies less than append does, on slices that grow very long.
func appendDoubling[T any](s []T, item T) []T {
	if len(s) == cap(s) {
		s = slices.Grow(s, max(len(s), 4))
	}
	return append(s, item)
}

// product yields every way to pick one item of each list, with the last varying fastest. It reuses the
// slice that it yields.
func product[T any](lists [][]T) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		at, picked := make([]int, len(lists)), make([]T, len(lists))
		for i, list := range lists {
			if len(list) == 0 {
				return
			}
			picked[i] = list[0]
		}
		for yield(picked) {
			i := len(lists) - 1
			for ; i >= 0 && at[i] == len(lists[i])-1; i-- {
				at[i], picked[i] = 0, lists[i][0]
			}
			if i < 0 {
				return
			}
			at[i]++
			picked[i] = lists[i][at[i]]
		}
	}
}

func upTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}
