package prove

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// sumMean adds the means of the items of a sum.
func (p *prover) sumMean(c *facts, x term) theorem {
	if !isTotal(unconverted(x)) {
		return none
	}
	list := realItems(unconverted(x).Arg(0))
	each := p.throughout(c, reduce(list.Rebind(logic.OpTabulate, logic.Mean(list.Body()))))
	return p.restateMean(c, x, p.by(kernel.SumMeans, nil, each))
}

// squareMean finds the mean of the square of a sum of independent terms from their variances, and that of a
// product of two sums from three squares.
func (p *prover) squareMean(c *facts, x term) theorem {
	factors := factorsOf(x)
	if len(factors) != 2 || !isTotal(unconverted(factors[0])) || !isTotal(unconverted(factors[1])) {
		return none
	}
	a, b := realItems(unconverted(factors[0]).Arg(0)), realItems(unconverted(factors[1]).Arg(0))
	square := func(list term) term { return product(logic.App(logic.OpSum, list), logic.App(logic.OpSum, list)) }
	if !sameRange(a, b) {
		return none
	}
	if !logic.Same(a, b) {
		both := a.Rebind(logic.OpTabulate, sum(a.Body(), b.Body()))
		return p.combine(c, x, terms(square(both), square(a), square(b)), func(means []term) term {
			return product(logic.Real(1, 2), minus(means[0], sum(means[1:]...)))
		})
	}
	variance := p.by(kernel.SumVariances, nil, p.onlyPart(p.measureApart(c, terms(a), p.variance)))
	if !variance.OK() {
		return none
	}
	mean, defined := p.mean(c, logic.App(logic.OpSum, a)), p.by(kernel.Moments, terms(variance.Concl().Arg(0).Arg(0)), variance)
	if !mean.OK() {
		return none
	}
	value := sum(rightSide(variance), product(rightSide(mean), rightSide(mean)))
	return p.restateMean(c, x, p.concludeMean(c, square(a), value, variance, mean, defined))
}

// onlyPart takes the part out of a ** that has one.
func (p *prover) onlyPart(t theorem) theorem {
	if !t.OK() {
		return none
	}
	return p.weaken(t, kernel.Parts(t.Concl())[0])
}
