// Package seq has what package slices lacks.
package seq

// Map gives f of each item, in order.
func Map[A, B any](items []A, f func(A) B) []B {
	results := make([]B, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}
