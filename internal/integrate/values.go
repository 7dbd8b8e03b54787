package integrate

import (
	"errors"
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

// ErrVaries says that a term has a continuum of values.
var ErrVaries = errors.New("this has infinitely many outcomes")

// A Mass is a value, and a positive closed term.
type Mass struct {
	Value  logic.Value
	Weight *logic.Term
}

// Masses gives the mean of weight * ind(t == v), for each value v at which that is not 0, in order. The
// weight must be nowhere negative. The error is [ErrVaries] if t is not constant on every cell.
func (s *Space) Masses(t, weight *logic.Term) (all []Mass, err error) {
	defer budget.Catch(&err)
	t, weight = s.prepare(t), s.prepare(weight)
	if values := chainValues(t); values != nil && s.support(t).size() > few {
		for _, v := range values {
			all = append(all, Mass{v, s.expect(productOf(weight, logic.Indicator(s.hasValue(t, logic.Const(v, t.Type())))))})
		}
	} else {
		s.inSomeOrder(logic.Tuple(t, weight), nil, func(c *cell, pair *term) { all = c.masses(pair.Arg(0), pair.Arg(1)) })
	}
	return slices.DeleteFunc(all, func(m Mass) bool { return s.closedSign(m.Weight) == 0 }), nil
}

func (c *cell) masses(t, weight *term) (all []Mass) {
	type outcome struct {
		value logic.Value
		mass  poly
	}
	var found []outcome
	for range c.each() {
		if p := c.number(weight); len(p) > 0 {
			value := c.value(t)
			found = append(found, outcome{value, c.integral(p, 0)})
		}
	}
	slices.SortStableFunc(found, func(a, b outcome) int { return a.value.Compare(b.value) })
	for i := 0; i < len(found); {
		o := found[i]
		for i++; i < len(found) && found[i].value.Equal(o.value); i++ {
			o.mass = c.add(o.mass, found[i].mass)
		}
		all = append(all, Mass{o.value, c.render(o.mass)})
	}
	return all
}

// value gives the value of a term that is constant on the cell.
func (c *cell) value(t *term) logic.Value {
	c.Spend(20)
	switch t.Type().Kind() {
	case logic.KindBool:
		return logic.BoolValue(c.truth(t))
	case logic.KindLabel:
		return c.label(t).Attr().Value
	case logic.KindInt, logic.KindReal:
		p := c.number(t)
		k, rational := p.constant()
		if p.level() > 0 {
			budget.Fail(ErrVaries)
		} else if !rational {
			noForm("this needs a table of irrational outcomes")
		}
		return logic.RatValue(k.Big())
	}
	var values []logic.Value
	for _, item := range c.items(t) {
		values = append(values, c.value(item))
	}
	if t.Type().IsTuple() {
		return logic.TupleValue(values)
	}
	return logic.ListValue(values)
}

// Possible reports whether a real term that is nowhere negative is positive with positive probability.
func (s *Space) Possible(f *logic.Term) (possible bool, err error) {
	defer budget.Catch(&err)
	s.inSomeOrder(s.prepare(f), nil, func(c *cell, f *term) {
		possible = false
		for range c.each() {
			if possible = c.sign(c.number(f)) != 0; possible {
				for _, e := range c.extents {
					s.confirm(e.part)
				}
				return
			}
		}
	})
	return possible, nil
}
