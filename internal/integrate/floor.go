package integrate

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// floor cuts the cell at each integer that p passes.
func (c *cell) floor(p poly) poly {
	if k, ok := p.constant(); ok {
		return constant(k.Floor())
	}
	if !p.reach().symbolic {
		return c.floorWithin(p, 1<<16)
	}
	const nearby = 8
	fixed := slices.DeleteFunc(slices.Clone(p), func(s summand) bool { return s.mono.level > 0 })
	whole := c.opaque(logic.App(logic.OpFloor, c.render(fixed)))
	switch {
	case p.level() == 0:
		return whole
	case !fixed.reach().symbolic || c.surelyPositive(c.sub(integer(nearby/2), fixed)) && c.surelyPositive(c.add(integer(nearby/2), fixed)):
		return c.floorWithin(p, nearby)
	}
	return c.add(whole, c.floorWithin(c.sub(p, whole), nearby))
}

func (c *cell) floorWithin(p poly, farthest int) poly {
	below := func(n int) bool { return c.positive(c.sub(integer(n), p)) }
	if !below(farthest) || below(-farthest) {
		noForm("a sample is rounded to too many different integers")
	}
	lo, hi := 0, 1 // until lo <= p < hi
	for ; below(lo); lo = 2*lo - 1 {
		hi = lo
	}
	for ; !below(hi); hi *= 2 {
		lo = hi
	}
	for lo+1 < hi {
		if middle := lo + (hi-lo)/2; below(middle) {
			hi = middle
		} else {
			lo = middle
		}
	}
	return integer(lo)
}
