package exact

import (
	"math/big"

	"github.com/lilac-logic/lilac/internal/budget"
)

// A Solver does the arithmetic of a model's questions.
type Solver interface {
	// Law gives the probability of each value of a problem's targets together with its evidence.
	Law(*Problem) Law[Integer]
	// Moments gives the mean and the variance of the sum of a problem's summands given its evidence, or nil
	// if that has probability 0.
	Moments(*Problem) (mean, variance *big.Rat)
	// Ratio gives a / b, for a positive b.
	Ratio(meter *budget.Meter, a, b Integer) *big.Rat
	// Complement gives 1 - p, or nil if that is better found by itself.
	Complement(p *big.Rat) *big.Rat
}

// A Counter is the exact [Solver]. It scales each factor to whole numbers, so that no step needs a gcd.
type Counter struct{}

// Law solves a problem with targets.
func (c Counter) Law(p *Problem) Law[Integer] { return Solve(p, c.Arithmetic()) }

// Arithmetic is that of numerators.
func (Counter) Arithmetic() Arithmetic[Integer] {
	room := new(scratch)
	return Arithmetic[Integer]{
		One:        one,
		Whole:      func(n Integer) Integer { return n },
		AddProduct: func(sum *Integer, a, b Integer) int { return sum.addProduct(a, b, room) },
	}
}

// Whole gives weights as they are, since they are whole numbers already.
func (Counter) Whole(_ *budget.Meter, weights []Integer) (numerators []Integer, denominator Integer) {
	return weights, one
}

// Ratio is in lowest terms.
func (Counter) Ratio(meter *budget.Meter, a, b Integer) *big.Rat {
	meter.Spend(gcdCost(a, b))
	return new(big.Rat).SetFrac(a.Big(), b.Big())
}

// Complement never gives nil.
func (Counter) Complement(p *big.Rat) *big.Rat { return new(big.Rat).Sub(big.NewRat(1, 1), p) }

// A series is w * exp(t * x) up to t^2, as w, w * x and w * x^2. In a product of series the x add, so
// one elimination gives the moments of a sum, and no table holds the sum's values.
type series [3]Integer

// Moments solves a problem with summands.
func (c Counter) Moments(p *Problem) (mean, variance *big.Rat) {
	m, room := p.m, new(scratch)
	law := Solve(p, Arithmetic[series]{
		One:   series{one},
		Whole: func(n Integer) series { return series{n} },
		AddProduct: func(sum *series, a, b series) (cost int) {
			for _, term := range [...][2]int{{0, 0}, {0, 1}, {1, 0}, {0, 2}, {1, 1}, {1, 1}, {2, 0}} {
				if x, y := a[term[0]], b[term[1]]; !x.zero() && !y.zero() {
					cost += 1 + sum[term[0]+term[1]].addProduct(x, y, room)
				}
			}
			return cost
		},
		Summand: func(i int, values []Code) []series {
			numerators, d := p.Summand(i, values)
			weights := make([]series, len(values))
			for k, n := range numerators {
				weights[k] = series{m.times(d, d), m.times(n, d), m.times(n, n)}
			}
			return weights
		},
	})
	if law.rows() == 0 {
		return nil, nil
	}
	w := law.weights[0]
	mean, variance = c.Ratio(p.Meter(), w[1], w[0]), c.Ratio(p.Meter(), w[2], w[0])
	return mean, variance.Sub(variance, new(big.Rat).Mul(mean, mean))
}

// solve gives the probability of each value of the targets together with the evidence.
func (m *Model) solve(targets []*node, evidence []observation) Law[Integer] {
	return m.solver.Law(m.newProblem(targets, evidence, nil))
}

func (m *Model) ratio(a, b Integer) *big.Rat { return m.solver.Ratio(&m.Meter, a, b) }
