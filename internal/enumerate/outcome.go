package enumerate

import (
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// An Outcome is a value with its positive probability.
type Outcome struct {
	Value logic.Value
	P     *big.Rat
}

// Merge sorts outcomes by value, and adds up those that have the same one.
func Merge(outcomes []Outcome) []Outcome {
	sorted := slices.Clone(outcomes)
	slices.SortFunc(sorted, func(a, b Outcome) int { return a.Value.Compare(b.Value) })
	merged := sorted[:0]
	for _, o := range sorted {
		if last := len(merged) - 1; last >= 0 && merged[last].Value.Equal(o.Value) {
			merged[last].P = new(big.Rat).Add(merged[last].P, o.P)
		} else {
			merged = append(merged, o)
		}
	}
	return merged
}

// Normalize scales weights, of which none is negative and one is positive, to add up to 1. It drops those that are 0.
func Normalize(weighted []Outcome) []Outcome {
	total := new(big.Rat)
	for _, o := range weighted {
		total.Add(total, o.P)
	}
	outcomes := make([]Outcome, 0, len(weighted))
	for _, o := range weighted {
		if o.P.Sign() > 0 {
			outcomes = append(outcomes, Outcome{o.Value, new(big.Rat).Quo(o.P, total)})
		}
	}
	return outcomes
}

// Find gives the offset of a value in a merged law.
func Find(law []Outcome, v logic.Value) (int, bool) {
	return slices.BinarySearchFunc(law, v, func(o Outcome, v logic.Value) int { return o.Value.Compare(v) })
}

// Same reports whether two merged laws are one.
func Same(a, b []Outcome) bool {
	return slices.EqualFunc(a, b, func(x, y Outcome) bool { return x.Value.Equal(y.Value) && x.P.Cmp(y.P) == 0 })
}
