package prove

import (
	"github.com/lilac-logic/lilac/internal/logic"
)

// substitutedMean puts in what the known equalities define.
func (p *prover) substitutedMean(c *facts, x term) theorem {
	if _, by := p.definitions(c); len(by) > 0 {
		if y := reduce(logic.Replace(x, by)); !logic.Same(x, y) {
			return p.transferredMean(c, x, y)
		}
	}
	// A variable that is owned in its own right is still best seen as the fold that it equals.
	for _, equation := range p.foldEquations(c) {
		fold, name := equation.Concl().Arg(0), equation.Concl().Arg(1)
		if name.Random() && uses(x, name) && !uses(fold, name) {
			return p.viaEqual(c, x, replace(x, name, fold))
		}
	}
	return none
}

// transferredMean finds E[x] as E[y], where y is x with the definitions put in.
func (p *prover) transferredMean(c *facts, x, y term) theorem {
	t := p.mean(c, y)
	if !t.OK() {
		return none
	}
	goal := meanIs(x, rightSide(t))
	if moved := p.quietly(func() theorem { return p.transfer(p.with(c, t), goal) }); moved.OK() {
		return moved
	}
	return p.viaEqual(c, x, y)
}

// equatedMean puts, for a compound term, an almost surely equal one whose sources all have laws.
func (p *prover) equatedMean(c *facts, x term) theorem {
	laws := c.each(logic.OpLaw)
	for _, e := range c.each(logic.OpEqual) {
		sides := e.Args()
		if sides[1].IsBool(true) && sides[0].Op() == logic.OpEq {
			sides = sides[0].Args()
		}
		for i, side := range sides {
			if other := sides[1-i]; side.Random() && uses(x, side) && lawsUsed(side, laws) == nil && lawsUsed(other, laws) != nil {
				return p.viaEqual(c, x, replace(x, side, other))
			}
		}
	}
	return none
}
