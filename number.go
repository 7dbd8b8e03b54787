package lilac

import (
	"math"
	"math/big"

	"github.com/lilac-logic/lilac/internal/decimal"
)

// A Number is an exact real: a fraction, or a closed form such as sqrt(2) / 2. With [Options].Float
// it is rounded instead. The zero Number is 0.
type Number struct {
	near    *big.Rat // the number itself if form is empty
	form    string
	rounded bool
}

// Exact reports whether the number is not rounded.
func (n Number) Exact() bool { return !n.rounded }

// Rat gives the number if it is exact and a fraction.
func (n Number) Rat() (r *big.Rat, ok bool) {
	if n.form != "" || n.rounded {
		return nil, false
	}
	return new(big.Rat).Set(n.rat()), true
}

// Float64 gives the finite float64 that is nearest to the number.
func (n Number) Float64() float64 { return nearest(n.rat()) }

// Float gives the number to the precision of a float64, with an exponent that does not underflow.
func (n Number) Float() *big.Float { return new(big.Float).SetPrec(53).SetRat(n.rat()) }

// String gives the number in the language's syntax: exactly or, if it is rounded, to twelve digits.
func (n Number) String() string {
	if n.rounded {
		return decimal.Format(n.rat(), 12)
	} else if n.form != "" {
		return n.form
	}
	return n.rat().RatString()
}

func (n Number) rat() *big.Rat {
	if n.near == nil {
		return new(big.Rat)
	}
	return n.near
}

func nearest(r *big.Rat) float64 {
	f, _ := r.Float64()
	return max(-math.MaxFloat64, min(f, math.MaxFloat64))
}
