package integrate

import (
	"context"
	"errors"
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A Space answers questions about terms whose random variables are independent, and uniform on (0,1).
// Their serial numbers, which must be distinct and below 1<<28, give the preferred order of integration:
// the highest first. Its errors are those of [Mean]. One goroutine may use it at a time.
type Space struct {
	*work
	prepared  map[*term]*term
	supports  map[*term]support
	positions map[*term]int // of the variables in a support
	means     map[*term]*term
	laws      map[*term]*law // nil where none was found
	summaries map[*term]variable
}

// NewSpace has done no work, and may do none until [Space.Allow].
func NewSpace(ctx context.Context) *Space {
	return &Space{
		work: newWork(ctx, 0), prepared: map[*term]*term{}, supports: map[*term]support{}, positions: map[*term]int{},
		means: map[*term]*term{}, laws: map[*term]*law{}, summaries: map[*term]variable{},
	}
}

// Allow sets the number of steps that may be taken from now on.
func (s *Space) Allow(steps int64) {
	s.Restart(int(steps))
	s.nesting = 0
}

// Spent gives the steps taken since [Space.Allow].
func (s *Space) Spent() int64 { return int64(s.Used()) }

// Expect gives the mean of a real term, as a closed term. It succeeds only if the term is integrable.
func (s *Space) Expect(f *logic.Term) (_ *logic.Term, err error) {
	defer budget.Catch(&err)
	return s.expect(s.prepare(f)), nil
}

// Variance gives the variance of a real term. It succeeds only if the term's square is integrable.
func (s *Space) Variance(x *logic.Term) (_ *logic.Term, err error) {
	defer budget.Catch(&err)
	var parts []*term
	for _, group := range s.independent(s.summands(s.prepare(x), realOne, nil)) {
		x := sumOf(group...)
		mean := s.expect(x)
		parts = append(parts, minus(s.expect(productOf(x, x)), productOf(mean, mean)))
	}
	return s.normal(sumOf(parts...)), nil
}

// normal gives the normal form of a closed real.
func (s *Space) normal(t *term) *term {
	if t.Op() == logic.OpLiteral {
		return t
	}
	c := s.newCell(nil, nil)
	return c.render(c.number(t))
}

// attempt gives the error of work that finds no closed form, after which another way may find one.
func (s *Space) attempt(work func()) (err error) {
	nesting := s.nesting
	func() {
		defer budget.Catch(&err)
		work()
	}()
	if _, formless := errors.AsType[*NoFormError](err); err != nil && !formless && !errors.Is(err, ErrDiverges) {
		budget.Fail(err)
	}
	s.nesting = nesting
	return err
}

// few is the number of variables whose cells are surely few enough.
const few = 3

func (s *Space) expect(f *term) *term {
	if s.means[f] == nil {
		s.enter()
		var mean *term
		if s.support(f).size() > 1 && s.attempt(func() { mean = s.byStructure(f) }) != nil || mean == nil {
			s.inSomeOrder(f, nil, func(c *cell, f *term) { mean = c.render(c.total(f)) })
		}
		s.means[f] = mean
		s.leave()
	}
	return s.means[f]
}

// byStructure uses linearity, and that the mean of a product of independent terms is the product of
// their means. It gives nil where neither applies.
func (s *Space) byStructure(f *term) *term {
	means := func(parts []*term) []*term {
		all := make([]*term, len(parts))
		for i, part := range parts {
			all[i] = s.expect(part)
		}
		return all
	}
	if parts := s.summands(f, realOne, nil); len(parts) > 1 {
		return s.normal(sumOf(means(parts)...))
	}
	factors := s.factorsOf(f, nil)
	if groups := s.independent(factors); len(groups) > 1 {
		parts := make([]*term, len(groups))
		for i, group := range groups {
			parts[i] = productOf(group...)
		}
		return s.normal(productOf(means(parts)...))
	}
	for i, factor := range factors {
		if parts := s.alternatives(factor); parts != nil {
			for j, part := range parts {
				parts[j] = productOf(slices.Concat(factors[:i], factors[i+1:], []*term{part})...)
			}
			return s.normal(sumOf(means(parts)...))
		}
	}
	return nil
}

// alternatives writes a number that cuts the space of many variables as a sum of simpler ones, or gives nil.
func (s *Space) alternatives(t *term) (parts []*term) {
	if s.support(t).size() <= few {
		return nil
	}
	if parts := s.summands(t, realOne, nil); len(parts) > 1 && slices.ContainsFunc(parts, piecewise) {
		return parts
	}
	if t.Op() == logic.OpToReal {
		t = t.Arg(0)
	}
	for _, v := range chainValues(t) {
		parts = append(parts, productOf(logic.Const(v, logic.RealType), logic.Indicator(s.hasValue(t, logic.Const(v, t.Type())))))
	}
	return parts
}

// piecewise reports whether a term may cut the space.
func piecewise(t *term) (found bool) {
	logic.Walk(t, func(t *term) bool {
		found = found || t.Type() == logic.BoolType || slices.Contains([]logic.Op{logic.OpMin, logic.OpMax, logic.OpAbs, logic.OpFloor}, t.Op())
		return !found
	})
	return found
}

// inSomeOrder calls use, with a cell whose first variables are the kept ones and a term with the same law
// as f given them, until that succeeds.
func (s *Space) inSomeOrder(f *term, kept []variable, use func(c *cell, f *term)) {
	forms := []func() *term{func() *term { return f }, func() *term { return s.summarize(f, kept) }}
	if s.support(f).size() > few {
		slices.Reverse(forms)
	}
	var first error
	var tried *term
	for _, form := range forms {
		g := form()
		if g == tried {
			break
		}
		tried = g
		for _, order := range orders(s.variablesOf(g, kept)) {
			err := s.attempt(func() { use(s.newCell(slices.Concat(kept, order), nil), g) })
			if err == nil {
				return
			} else if first == nil {
				first = err
			}
		}
	}
	budget.Fail(first)
}

// orders gives all orders of a few variables, and two of more.
func orders(variables []variable) (all [][]variable) {
	rotations := len(variables)
	if rotations != few {
		rotations = 1
	}
	for i := range rotations {
		order := slices.Concat(variables[i:], variables[:i])
		if all = append(all, slices.Clone(order)); len(order) > 1 {
			slices.Reverse(order)
			all = append(all, order)
		}
	}
	return all
}

func (s *Space) variablesOf(f *term, kept []variable) (all []variable) {
	names := logic.FreeVars(f)
	s.Spend(100 * len(names))
	slices.SortStableFunc(names, func(a, b *term) int { return a.Serial() - b.Serial() })
	for _, name := range names {
		if v, ok := s.summaries[name]; ok {
			all = append(all, v)
		} else if !slices.ContainsFunc(kept, func(v variable) bool { return v.name == name }) {
			if !name.Random() || name.Type() != logic.RealType {
				beyond(name)
			}
			all = append(all, variable{name: name})
		}
	}
	return all
}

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

// Possible reports whether a real term that is nowhere negative is positive with positive probability.
func (s *Space) Possible(f *logic.Term) (possible bool, err error) {
	defer budget.Catch(&err)
	s.inSomeOrder(s.prepare(f), nil, func(c *cell, f *term) {
		possible = false
		for range c.each() {
			if possible = c.sign(c.number(f)) != 0; possible {
				return
			}
		}
	})
	return possible, nil
}
