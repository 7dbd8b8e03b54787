package integrate

import (
	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

// Marginal integrates f over all its variables but the kept ones, which may be deterministic reals. The
// result is right at almost every value of those.
func (s *Space) Marginal(f *logic.Term, kept ...*logic.Term) (_ *logic.Term, err error) {
	defer budget.Catch(&err)
	return s.marginal(s.prepare(f), kept...), nil
}

func keeping(names []*term) []variable {
	kept := make([]variable, len(names))
	for i, name := range names {
		kept[i] = variable{name: name, unbounded: !name.Random()}
	}
	return kept
}

func (s *Space) marginal(f *term, kept ...*term) (result *term) {
	s.inSomeOrder(f, keeping(kept), func(c *cell, f *term) {
		var regions []*term
		sums := map[*term]poly{}
		for range c.each() {
			if p := c.integral(c.number(f), len(kept)); len(p) > 0 {
				region := c.region(len(kept))
				if _, seen := sums[region]; !seen {
					regions = append(regions, region)
				}
				sums[region] = c.add(sums[region], p)
			}
		}
		for i, region := range regions {
			regions[i] = logic.If(region, c.render(sums[region]), realZero)
		}
		result = sumOf(regions...)
	})
	return result
}

// region gives the bool that says that the first few variables lie in the cell.
func (c *cell) region(kept int) *term {
	var bounds []*term
	for level := 1; level <= kept; level++ {
		e, x := c.extents[level], c.variables[level].name
		if !e.lo.infinite {
			bounds = append(bounds, logic.Lt(c.render(e.lo.at), x))
		}
		if !e.hi.infinite {
			bounds = append(bounds, logic.Lt(x, c.render(e.hi.at)))
		}
	}
	return logic.And(bounds...)
}
