package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

// linearMean multiplies a term out, and adds the means of its monomials.
func (p *prover) linearMean(c *facts, x term) theorem {
	poly := slices.DeleteFunc(expand(x), func(m monomial) bool { return p.vanishes(c, m.coefficient) })
	parts := make([]term, len(poly))
	for i, m := range poly {
		parts[i] = product(m.factors...)
	}
	if len(poly) == 1 && poly[0].coefficient == one && logic.Same(parts[0], x) {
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
	return logic.Has(coefficient, is(logic.OpInd), logic.Anywhere) && p.simplify(c, coefficient) == zero
}

// combinedMean writes a term that has no mean of its own so far as a linear combination of terms that have.
func (p *prover) combinedMean(c *facts, x term) theorem {
	known := integrables(c)
	if len(known) == 0 || slices.Contains(known, x) || kernel.FinitelyValued(x) {
		return none
	}
	known = append(known, one)
	weights := solveLinear(known, x)
	if weights == nil {
		return none
	}
	var summands []term
	for i, y := range known {
		if y.Random() {
			y = logic.Mean(y)
		}
		summands = append(summands, product(logic.Rational(weights[i].Big()), y))
	}
	return p.costly(kernel.Linearity, terms(x, sum(summands...)), p.with(c, p.prove(c, logic.Own(x))).theorem)
}

// solveLinear finds rational weights by which some polynomials add up to another, or gives nil.
func solveLinear(basis []term, target term) []rat.Rat {
	var monomials []term
	var rows [][]rat.Rat
	for column, t := range append(slices.Clone(basis), target) {
		for _, m := range expand(t) {
			if m.coefficient.Op() != logic.OpLiteral {
				return nil
			}
			row := slices.Index(monomials, product(m.factors...))
			if row < 0 {
				row, monomials, rows = len(rows), append(monomials, product(m.factors...)), append(rows, make([]rat.Rat, len(basis)+1))
			}
			rows[row][column] = rat.Of(m.coefficient)
		}
	}
	weights := make([]rat.Rat, len(basis))
	for row, column := range eliminate(rows) {
		if column == len(basis) {
			return nil
		}
		weights[column] = rows[row][len(basis)]
	}
	return weights
}

// eliminate brings a matrix to reduced row echelon form, and gives the column of each row's pivot.
func eliminate(rows [][]rat.Rat) (pivots []int) {
	for column := 0; len(pivots) < len(rows) && column < len(rows[0]); column++ {
		top := len(pivots)
		at := slices.IndexFunc(rows[top:], func(row []rat.Rat) bool { return row[column].Sign() != 0 })
		if at < 0 {
			continue
		}
		rows[top], rows[top+at] = rows[top+at], rows[top]
		pivot := rows[top][column]
		for j, entry := range rows[top] {
			rows[top][j] = entry.Quo(pivot)
		}
		for i, row := range rows {
			for j, factor := 0, row[column]; i != top && j < len(row); j++ {
				row[j] = row[j].Sub(factor.Mul(rows[top][j]))
			}
		}
		pivots = append(pivots, column)
	}
	return pivots
}
