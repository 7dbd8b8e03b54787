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
func (s *Space) Allow(steps int) {
	s.Restart(steps)
	s.nesting = 0
}

// Spent gives the steps taken since [Space.Allow].
func (s *Space) Spent() int { return s.Used() }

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
