package floating

import (
	"math"
	"math/big"

	"github.com/lilac-logic/lilac/internal/exact"
)

// A Wide is the number fraction * 2^(stride * scale), which is not negative. Unless it is 0, the fraction
// is from 2^-stride to 2^stride.
type Wide struct {
	fraction float64
	scale    int
}

const (
	stride     = 256
	strideUp   = 0x1p+256
	strideDown = 0x1p-256
)

func (a Wide) normal() Wide {
	switch {
	case a.fraction > strideUp:
		return Wide{a.fraction * strideDown, a.scale + 1}
	case a.fraction < strideDown:
		return Wide{a.fraction * strideUp, a.scale - 1}
	}
	return a
}

var wideOne = Wide{fraction: 1}

func wideOf(n exact.Integer) Wide {
	if small, ok := n.Small(); ok {
		return Wide{fraction: float64(small)}
	}
	scale := n.Big().BitLen() / stride
	f := new(big.Float).SetPrec(53).SetInt(n.Big())
	fraction, _ := f.SetMantExp(f, -stride*scale).Float64()
	return Wide{fraction, scale}
}

// The conversions in these forbid fused operations, which some processors would round otherwise.
func (a Wide) times(b Wide) Wide {
	return Wide{float64(a.fraction * b.fraction), a.scale + b.scale}.normal()
}
func (a Wide) over(b Wide) Wide { return Wide{a.fraction / b.fraction, a.scale - b.scale}.normal() }

func (a Wide) plus(b Wide) Wide {
	switch {
	case a.scale == b.scale:
		return Wide{a.fraction + b.fraction, a.scale}.normal()
	case a.fraction == 0:
		return b
	case b.fraction == 0:
		return a
	case a.scale < b.scale:
		a, b = b, a
	}
	return Wide{a.fraction + Wide{b.fraction, b.scale - a.scale}.float(), a.scale}.normal()
}

func (a Wide) float() float64 { return math.Ldexp(a.fraction, stride*a.scale) }

// split gives the number as digits * 2^exponent.
func (a Wide) split() (digits int64, exponent int) {
	const precision = 53
	fraction, exponent := math.Frexp(a.fraction)
	return int64(fraction * (1 << precision)), exponent - precision + stride*a.scale
}
