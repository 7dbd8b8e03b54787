package integrate

import (
	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

// Point is the variable of distribution functions.
var Point = logic.Var("t", 1<<29, logic.RealType, false)

// A Piece says that a distribution function is the term Value, in [Point], strictly between two closed
// terms. An infinite end is nil.
type Piece struct{ Lo, Hi, Value *logic.Term }

// A law is a distribution on the reals.
type law struct {
	pieces []Piece // of its distribution function, in order
	parts  []part  // in order, without those that are found to have probability 0
}

// A part is a mass at the point lo, or else a density between lo and hi. An infinite end is nil.
type part struct {
	lo, hi        *term
	mass, density *term
}

func (l *law) bounded() bool { return l.parts[0].lo != nil && l.parts[len(l.parts)-1].hi != nil }

// cumulative joins some pieces into one term.
func cumulative(pieces []Piece) *term {
	if len(pieces) == 1 {
		return pieces[0].Value
	}
	middle := len(pieces) / 2
	return logic.If(logic.Lt(Point, pieces[middle].Lo), cumulative(pieces[:middle]), cumulative(pieces[middle:]))
}

// Cumulative gives the mean of weight * ind(x <= [Point]), for a weight that is nowhere negative.
func (s *Space) Cumulative(x, weight *logic.Term) (_ []Piece, err error) {
	defer budget.Catch(&err)
	x = s.prepare(logic.AsReal(x))
	if weight == realOne {
		if l := s.lawOf(x); l != nil {
			return l.pieces, nil
		}
	}
	c := s.line()
	return c.pieces(c.stretches(s.marginal(productOf(s.prepare(weight), atMostPoint(x)), Point))), nil
}

func atMostPoint(x *term) *term { return logic.Indicator(logic.Le(x, Point)) }

// lawOf gives the law of a real term, or nil if it has no closed form.
func (s *Space) lawOf(x *term) *law {
	l, ok := s.laws[x]
	if !ok {
		s.enter()
		s.laws[x] = nil // so that x is not summarized within the search for its own law
		finished := false
		defer func() {
			if !finished {
				delete(s.laws, x)
			}
		}()
		if s.attempt(func() { l = s.lawByStructure(x) }) != nil || l == nil {
			_ = s.attempt(func() { l = s.lawWith(s.marginal(atMostPoint(x), Point)) }) // l stays nil
		}
		s.laws[x], finished = l, true
		s.leave()
	}
	return l
}

// lawByStructure multiplies the distribution functions of independent terms for their maximum, and their
// complements for their minimum, and convolves for their sum. Otherwise it gives nil.
func (s *Space) lawByStructure(x *term) *law {
	op, groups := x.Op(), [][]*term(nil)
	if op == logic.OpToReal {
		x, op = x.Arg(0), x.Arg(0).Op()
	}
	if op == logic.OpMin || op == logic.OpMax {
		groups = s.independent(s.operands(op, x, nil))
	} else {
		op, groups = logic.OpAdd, s.independent(s.summands(x, realOne, nil))
	}
	if len(groups) < 2 {
		return nil
	}
	laws := make([]*law, len(groups))
	for i, group := range groups {
		whole := group[0]
		for _, t := range group[1:] {
			whole = logic.App(op, whole, t)
		}
		if laws[i] = s.lawOf(s.canonical(logic.AsReal(whole))); laws[i] == nil {
			return nil
		}
	}
	if op == logic.OpAdd {
		return s.convolve(laws)
	}
	return s.lawOfExtremum(op, laws)
}

// canonical gives a term with the same law, so that alike terms of one variable share theirs.
func (s *Space) canonical(t *term) *term {
	if s.support(t).size() != 1 {
		return t
	}
	x := logic.FreeVars(t)[0]
	if _, summary := s.summaries[x]; summary {
		return t
	}
	s.Spend(500)
	return logic.Substitute(t, map[*term]*term{x: logic.Var("", 1<<28-1, logic.RealType, true)})
}

func (s *Space) lawOfExtremum(op logic.Op, laws []*law) *law {
	complement := func(t *term) *term {
		if op == logic.OpMin {
			return minus(realOne, t)
		}
		return t
	}
	times := map[*law]int64{}
	for _, l := range laws {
		times[l]++
	}
	var factors []*term
	for _, l := range laws {
		if times[l] > 0 {
			factors = append(factors, logic.App(logic.OpPow, complement(cumulative(l.pieces)), logic.Int(times[l])))
			times[l] = 0
		}
	}
	return s.lawWith(complement(productOf(factors...)))
}

// line gives a cell whose one variable is [Point].
func (s *Space) line() *cell { return s.newCell([]variable{{name: Point, unbounded: true}}, nil) }

// lawWith gives the law whose distribution function is f almost everywhere.
func (s *Space) lawWith(f *term) *law {
	c := s.line()
	return c.lawOf(c.stretches(f))
}

// A stretch is an interval of a line, and a function on it.
type stretch struct {
	lo, hi end
	value  poly
}

// stretches cuts a line into intervals, in order, on each of which f has one formula.
func (c *cell) stretches(f *term) (all []stretch) {
	for range c.each() {
		value := c.number(f)
		e := c.extents[1]
		if last := len(all) - 1; last >= 0 && value.level() == 0 && value.equal(all[last].value) {
			all[last].hi = e.hi
		} else {
			all = append(all, stretch{e.lo, e.hi, value})
		}
	}
	return all
}

func (c *cell) pieces(stretches []stretch) []Piece {
	render := func(e end) *term {
		if e.infinite {
			return nil
		}
		return c.render(e.at)
	}
	pieces := make([]Piece, len(stretches))
	for i, s := range stretches {
		pieces[i] = Piece{render(s.lo), render(s.hi), c.render(s.value)}
	}
	return pieces
}

// lawOf reads masses from the jumps of a distribution function, and densities from its derivatives.
func (c *cell) lawOf(stretches []stretch) *law {
	l := &law{pieces: c.pieces(stretches)}
	for i, s := range stretches {
		piece := l.pieces[i]
		if i > 0 {
			if jump := c.sub(c.limitAt(s.value, 1, s.lo.at), c.limitAt(stretches[i-1].value, 1, s.lo.at)); c.sign(jump) != 0 {
				l.parts = append(l.parts, part{lo: piece.Lo, hi: piece.Lo, mass: c.render(jump)})
			}
		}
		if density := c.derivative(s.value, 1); !c.vanishes(density) {
			l.parts = append(l.parts, part{lo: piece.Lo, hi: piece.Hi, density: c.render(density)})
		}
	}
	return l
}

// confirm gives up unless a part has positive probability. A density that is no polynomial may be 0 by an identity that
// nothing here finds. But it is analytic, so it is positive almost everywhere if it is at one point.
func (w *work) confirm(p part) {
	if p.density == nil || isPolynomial(p.density) {
		return
	}
	for _, share := range []*term{logic.Real(1, 2), logic.Real(3, 7)} {
		inside := share
		switch {
		case p.lo != nil && p.hi != nil:
			inside = sumOf(p.lo, productOf(share, minus(p.hi, p.lo)))
		case p.lo != nil:
			inside = sumOf(p.lo, share)
		case p.hi != nil:
			inside = minus(p.hi, share)
		}
		if w.closedSign(logic.Substitute(p.density, map[*term]*term{Point: inside})) > 0 {
			return
		}
	}
	noForm("it is not known whether a range of values has positive probability")
}
