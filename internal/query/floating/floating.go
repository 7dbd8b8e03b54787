// Package floating solves the problems of package exact with floating-point weights. Each answer is a fraction near
// the true one, so nothing may be decided by it. No weight underflows: an event has probability 0 only if it truly has.
package floating

import (
	"math"
	"math/big"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/exact"
)

// Solver is an [exact.Solver].
type Solver struct{}

// Law solves a problem with targets.
func (s Solver) Law(p *exact.Problem) exact.Law[exact.Integer] {
	law := exact.Solve(p, s.Arithmetic())
	return law.With(s.Whole(p.Meter(), law.Weights()))
}

// Arithmetic is that of wides.
func (Solver) Arithmetic() exact.Arithmetic[Wide] {
	return exact.Arithmetic[Wide]{One: wideOne, Chance: chanceOf, AddProduct: func(sum *Wide, a, b Wide) int {
		*sum = sum.plus(a.times(b))
		return 0
	}}
}

func chanceOf(weight, total exact.Integer) Wide { return wideOf(weight).over(wideOf(total)) }

// Whole writes positive weights as whole numbers over a power of two, which loses nothing.
func (Solver) Whole(meter *budget.Meter, weights []Wide) (numerators []exact.Integer, denominator exact.Integer) {
	least := 0
	for _, w := range weights {
		_, exponent := w.split()
		least = min(least, exponent)
	}
	shifted := func(digits int64, exponent int) exact.Integer {
		meter.Spend(8 + (exponent-least)/64)
		n := big.NewInt(digits)
		return exact.IntegerOf(n.Lsh(n, uint(exponent-least)))
	}
	numerators = make([]exact.Integer, len(weights))
	for i, w := range weights {
		numerators[i] = shifted(w.split())
	}
	return numerators, shifted(1, 0)
}

// Ratio needs no gcd of long numbers. Its spare bits let a variance be taken as a difference.
func (Solver) Ratio(meter *budget.Meter, a, b exact.Integer) *big.Rat {
	const precision = 192
	meter.Spend(60 + max(a.Words()-b.Words(), b.Words()-a.Words()))
	float := func(n exact.Integer) *big.Float { return new(big.Float).SetPrec(precision).SetInt(n.Big()) }
	quotient := float(a)
	r, _ := quotient.Quo(quotient, float(b)).Rat(nil)
	return r
}

// Complement declines where the subtraction would lose digits.
func (Solver) Complement(p *big.Rat) *big.Rat {
	if q := (exact.Counter{}).Complement(p); q.Cmp(big.NewRat(1, 64)) >= 0 {
		return q
	}
	return nil
}

// Moments counts exactly after all, if they are out of the range in which a float64 holds them well.
func (s Solver) Moments(p *exact.Problem) (mean, variance *big.Rat) {
	const least, most = 1e-200, 1e300
	weights := exact.Solve(p, exact.Arithmetic[spread]{
		One:        spread{weight: wideOne},
		AddProduct: (*spread).addProduct,
		Chance:     func(weight, total exact.Integer) spread { return spread{weight: chanceOf(weight, total)} },
		Summand: func(i int, values []exact.Code) []spread {
			numerators, denominator := p.Summand(i, values)
			spreads := make([]spread, len(values))
			for k, n := range numerators {
				spreads[k].weight = wideOne
				spreads[k].mean, _ = s.Ratio(p.Meter(), n, denominator).Float64()
			}
			return spreads
		},
	}).Weights()
	if len(weights) == 0 {
		return nil, nil
	}
	if w := weights[0]; least < w.variance && max(math.Abs(w.mean), w.variance) < most {
		return new(big.Rat).SetFloat64(w.mean), new(big.Rat).SetFloat64(w.variance)
	}
	return exact.Counter{}.Moments(p)
}

// A spread is a weight, with the mean and the variance of a sum on the outcomes that make up the weight.
// It never subtracts one large number from another to find a variance.
type spread struct {
	weight         Wide
	mean, variance float64
}

// addProduct takes a product as an independent sum, and a sum as a mixture.
func (sum *spread) addProduct(a, b spread) (cost int) {
	part := spread{a.weight.times(b.weight), a.mean + b.mean, a.variance + b.variance}
	total := sum.weight.plus(part.weight)
	p, q, gap := sum.weight.over(total).float(), part.weight.over(total).float(), part.mean-sum.mean
	*sum = spread{total, float64(p*sum.mean) + float64(q*part.mean),
		float64(p*sum.variance) + float64(q*part.variance) + float64(p*q*gap*gap)}
	return 3
}
