package prove

import (
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// linearMean multiplies a term out, and adds the means of its monomials.
func (p *prover) linearMean(c *facts, x term) theorem {
	poly := slices.DeleteFunc(p.expand(x), func(m monomial) bool { return p.vanishes(c, m.coefficient) })
	parts := make([]term, len(poly))
	for i, m := range poly {
		parts[i] = product(m.factors...)
	}
	if len(poly) == 1 && poly[0].coefficient == one() && logic.Same(parts[0], x) {
		return none
	}
	return p.combine(c, x, parts, func(means []term) term {
		summands := make([]term, len(poly))
		for i, m := range poly {
			summands[i] = product(m.coefficient, means[i])
		}
		return sum(summands...)
	})
}

// vanishes reports whether a coefficient has an event in it, and is 0 by what is known.
func (p *prover) vanishes(c *facts, coefficient term) bool {
	tests := false
	logic.Walk(coefficient, func(t term) bool {
		tests = tests || t.Op() == logic.OpInd
		return !tests
	})
	return tests && p.simplify(c, coefficient) == logic.Real(0, 1)
}

// combinedMean writes a term that has no mean of its own so far as a linear combination of terms that have.
func (p *prover) combinedMean(c *facts, x term) theorem {
	known := integrables(c)
	if len(known) == 0 || slices.Contains(known, x) || kernel.FinitelyValued(x) {
		return none
	}
	known = append(known, one())
	weights := p.solveLinear(known, x)
	if weights == nil {
		return none
	}
	var summands []term
	for i, y := range known {
		if y.Random() {
			y = logic.Mean(y)
		}
		summands = append(summands, product(logic.Const(logic.RatValue(weights[i]), logic.RealType), y))
	}
	return p.costly(kernel.Linearity, terms(x, sum(summands...)), p.with(c, p.prove(c, logic.Own(x))).theorem)
}

// solveLinear finds rational weights by which some polynomials add up to another, or gives nil.
func (p *prover) solveLinear(basis []term, target term) []*big.Rat {
	var monomials []term
	var rows [][]*big.Rat
	for column, t := range append(slices.Clone(basis), target) {
		for _, m := range p.expand(t) {
			v, rational := m.coefficient.Value()
			if !rational {
				return nil
			}
			row := slices.Index(monomials, product(m.factors...))
			if row < 0 {
				row, monomials, rows = len(rows), append(monomials, product(m.factors...)), append(rows, zeros(len(basis)+1))
			}
			rows[row][column].Set(v.Rat())
		}
	}
	weights, pivots := zeros(len(basis)), eliminate(rows)
	for row, column := range pivots {
		if column == len(basis) {
			return nil
		}
		weights[column] = rows[row][len(basis)]
	}
	return weights
}

func zeros(n int) []*big.Rat {
	list := make([]*big.Rat, n)
	for i := range list {
		list[i] = new(big.Rat)
	}
	return list
}

// eliminate brings a matrix to reduced row echelon form, and gives the column of each row's pivot.
func eliminate(rows [][]*big.Rat) (pivots []int) {
	for column := 0; len(pivots) < len(rows) && column < len(rows[0]); column++ {
		top := len(pivots)
		at := slices.IndexFunc(rows[top:], func(row []*big.Rat) bool { return row[column].Sign() != 0 })
		if at < 0 {
			continue
		}
		rows[top], rows[top+at] = rows[top+at], rows[top]
		scale := new(big.Rat).Inv(rows[top][column])
		for _, entry := range rows[top] {
			entry.Mul(entry, scale)
		}
		for i, row := range rows {
			factor := new(big.Rat).Set(row[column])
			for j := 0; i != top && j < len(row); j++ {
				row[j].Sub(row[j], new(big.Rat).Mul(factor, rows[top][j]))
			}
		}
		pivots = append(pivots, column)
	}
	return pivots
}
