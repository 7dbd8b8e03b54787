package exact

import (
	"math"
	"math/big"

	"github.com/lilac-logic/lilac/internal/logic"
)

// Estimate is [Model.Quantity] with tables of floating-point weights. The value is a fraction near the true
// one, so nothing may be decided by it. No weight underflows: an event has probability 0 only if it truly has.
func (m *Model) Estimate(t *logic.Term) (*logic.Term, error) {
	defer m.useFloats(true)()
	return m.Quantity(t)
}

// EstimateDistribution is [Model.Distribution] with probabilities as from [Model.Estimate].
func (m *Model) EstimateDistribution(t *logic.Term) ([]Outcome, error) {
	defer m.useFloats(true)()
	return m.Distribution(t)
}

// useFloats turns floating point on or off, until the function that it gives is called.
func (w *meter) useFloats(on bool) (restore func()) {
	was := w.rounding
	w.rounding = on
	return func() { w.rounding = was }
}

// A wide is the number fraction * 2^(stride * scale), which is not negative. Unless it is 0, the fraction
// is from 2^-stride to 2^stride.
type wide struct {
	fraction float64
	scale    int
}

const (
	stride     = 256
	strideUp   = 0x1p+256
	strideDown = 0x1p-256
)

func (a wide) normal() wide {
	switch {
	case a.fraction > strideUp:
		return wide{a.fraction * strideDown, a.scale + 1}
	case a.fraction < strideDown:
		return wide{a.fraction * strideUp, a.scale - 1}
	}
	return a
}

func wideOf(n integer) wide {
	if n.big == nil {
		return wide{fraction: float64(n.small)}
	}
	scale := n.big.BitLen() / stride
	f := new(big.Float).SetPrec(53).SetInt(n.big)
	fraction, _ := f.SetMantExp(f, -stride*scale).Float64()
	return wide{fraction, scale}
}

// The conversions in these forbid fused operations, which some processors would round otherwise.
func (a wide) times(b wide) wide {
	return wide{float64(a.fraction * b.fraction), a.scale + b.scale}.normal()
}
func (a wide) over(b wide) wide { return wide{a.fraction / b.fraction, a.scale - b.scale}.normal() }

func (a wide) plus(b wide) wide {
	switch {
	case a.scale == b.scale:
		return wide{a.fraction + b.fraction, a.scale}.normal()
	case a.fraction == 0:
		return b
	case b.fraction == 0:
		return a
	case a.scale < b.scale:
		a, b = b, a
	}
	return wide{a.fraction + wide{b.fraction, b.scale - a.scale}.float(), a.scale}.normal()
}

func (a wide) float() float64 { return math.Ldexp(a.fraction, stride*a.scale) }

// floating is the arithmetic of wides.
type floating struct{}

func (floating) whole(n integer) wide { return wideOf(n) }

func (floating) isZero(w wide) bool { return w.fraction == 0 }

func (floating) addProduct(sum *wide, a, b wide) int {
	*sum = sum.plus(a.times(b))
	return 0
}

func chanceOf(weight, total integer) wide { return wideOf(weight).over(wideOf(total)) }

func (m *Model) floatingEngine(p *problem) *engine[wide] {
	return (&engine[wide]{problem: p, m: m, arithmetic: floating{}, chance: chanceOf}).start()
}

// wholeLaw writes positive weights as whole numbers over a power of two, which loses nothing.
func (m *Model) wholeLaw(t *table[wide]) law {
	const precision = 53
	split := func(w wide) (digits int64, exponent int) {
		fraction, exponent := math.Frexp(w.fraction)
		return int64(fraction * (1 << precision)), exponent - precision + stride*w.scale
	}
	least := 0
	for _, w := range t.weights {
		_, exponent := split(w)
		least = min(least, exponent)
	}
	shifted := func(digits int64, exponent int) integer {
		m.Spend(8 + (exponent-least)/64)
		n := big.NewInt(digits)
		return integerOf(n.Lsh(n, uint(exponent-least)))
	}
	whole := &table[integer]{rowSet: t.rowSet, columns: t.columns, weights: make([]integer, t.rows())}
	for i, w := range t.weights {
		whole.weights[i] = shifted(split(w))
	}
	return law{whole, []integer{shifted(1, 0)}}
}

// roundedRatio needs no gcd of long numbers. Its spare bits let a variance be taken as a difference.
func (w *meter) roundedRatio(a, b integer) *big.Rat {
	const precision = 192
	w.Spend(60 + max(a.words()-b.words(), b.words()-a.words()))
	float := func(n integer) *big.Float { return new(big.Float).SetPrec(precision).SetInt(n.toBig()) }
	quotient := float(a)
	r, _ := quotient.Quo(quotient, float(b)).Rat(nil)
	return r
}

// A spread is a weight, with the mean and the variance of a sum on the outcomes that make up the weight.
// Unlike a [series], it never subtracts one large number from another to find a variance.
type spread struct {
	weight         wide
	mean, variance float64
}

// spreading is the arithmetic of spreads: a product is an independent sum, and a sum is a mixture.
type spreading struct{}

func (spreading) whole(n integer) spread { return spread{weight: wideOf(n)} }

func (spreading) isZero(s spread) bool { return s.weight.fraction == 0 }

func (spreading) addProduct(sum *spread, a, b spread) int {
	part := spread{a.weight.times(b.weight), a.mean + b.mean, a.variance + b.variance}
	total := sum.weight.plus(part.weight)
	p, q, gap := sum.weight.over(total).float(), part.weight.over(total).float(), part.mean-sum.mean
	*sum = spread{total, float64(p*sum.mean) + float64(q*part.mean),
		float64(p*sum.variance) + float64(q*part.variance) + float64(p*q*gap*gap)}
	return 3
}

// roundedMoments solves a problem with summands. It gives nil if the evidence is impossible, or if the
// moments are out of the range in which a float64 holds them well.
func (m *Model) roundedMoments(p *problem) (mean, variance *big.Rat) {
	e := engine[spread]{problem: p, m: m, arithmetic: spreading{},
		chance: func(weight, total integer) spread { return spread{weight: chanceOf(weight, total)} },
		weigh: func(n, d integer) spread {
			value, _ := m.ratio(n, d).Float64()
			return spread{weight: wideOf(one), mean: value}
		}}
	t := e.start().solve()
	if t.rows() == 0 {
		return nil, nil
	}
	const least, most = 1e-200, 1e300
	if w := t.weights[0]; least < w.variance && max(math.Abs(w.mean), w.variance) < most {
		return new(big.Rat).SetFloat64(w.mean), new(big.Rat).SetFloat64(w.variance)
	}
	return nil, nil
}
