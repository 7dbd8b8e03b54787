package page

import (
	"context"
	"math"
	"math/big"
	"strconv"

	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/explain"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
)

// A chart sets what a counterexample has against what the claim wants. Lengths are in hundredths of its width.
type chart struct {
	Zero float64
	Bars [2]bar
}

type bar struct {
	Class, Role, Label, Exact, Decimal string
	Start, Length                      float64
}

// chartOf fails if a number is too large to draw.
func chartOf(ctx context.Context, contrast explain.Contrast) (c chart, ok bool) {
	c.Bars = [2]bar{{Class: "wanted", Role: "wanted"}, {Class: "actual", Role: "actual"}}
	if contrast.Relation != "" {
		c.Bars[0].Role += ": " + contrast.Relation
	}
	var values [2]float64
	for i, m := range []explain.Measure{contrast.Wanted, contrast.Actual} {
		x, err := algebra.Approximate(ctx, m.Value)
		if err != nil || math.IsNaN(x) || math.Abs(x) > math.MaxFloat32 {
			return c, false
		}
		b := &c.Bars[i]
		if values[i], b.Exact = x, notation.Brief(m.Value); m.Label != b.Exact {
			b.Label = m.Label
		}
		if decimal := strconv.FormatFloat(x, 'g', 4, 64); decimal != b.Exact {
			b.Decimal = relation(m.Value, decimal) + " " + decimal
		}
	}
	lo, hi := min(0, values[0], values[1]), max(0, values[0], values[1])
	if hi == lo {
		hi = 1
	}
	scale := func(x float64) float64 { return math.Round(x/(hi-lo)*1e4) / 100 }
	c.Zero = scale(0 - lo)
	for i, x := range values {
		c.Bars[i].Start, c.Bars[i].Length = scale(min(x, 0)-lo), scale(math.Abs(x))
	}
	return c, true
}

// relation gives "=" if a decimal is all of a number, and "≈" if not.
func relation(number *logic.Term, decimal string) string {
	shown, _ := new(big.Rat).SetString(decimal)
	if v, ok := number.Value(); ok && v.Rat().Cmp(shown) == 0 {
		return "="
	}
	return "≈"
}
