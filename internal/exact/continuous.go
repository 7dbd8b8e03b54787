package exact

import (
	"errors"
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/integrate"
	"github.com/lilac-logic/lilac/internal/logic"
)

// integrating asks package integrate a question, on the model's budget.
func integrating[T any](m *Model, ask func(*integrate.Space) (T, error)) T {
	space := m.uniforms().space
	space.Allow(m.allowance - m.Used())
	answer, err := ask(space)
	m.Spend(space.Spent())
	if errors.Is(err, integrate.ErrVaries) {
		err = errContinuous
	} else if _, formless := errors.AsType[*integrate.NoFormError](err); formless || errors.Is(err, integrate.ErrDiverges) {
		err = &UnsupportedError{Continuous, err.Error()}
	}
	return budget.Must(answer, err)
}

func (m *Model) expectation(factors ...*logic.Term) *logic.Term {
	factors = slices.DeleteFunc(slices.Clone(factors), func(f *logic.Term) bool { return f == realOne })
	f := logic.JoinOr(logic.OpMul, factors, realOne)
	return integrating(m, func(s *integrate.Space) (*logic.Term, error) { return s.Expect(f) })
}

func (m *Model) signOf(closed *logic.Term) int {
	if v, ok := closed.Value(); ok {
		return v.Sign()
	}
	m.Spend(10_000)
	return m.sign(closed)
}

func (m *Model) quotient(a, b *logic.Term) *logic.Term {
	if b == realOne {
		return a
	}
	return m.expectation(logic.App(logic.OpQuo, a, b))
}

func isContinuous(n *node) bool { return n.obstacle == errContinuous }

// continuous reports whether a question about some nodes, which are not bundles, needs integration.
func (s Space) continuous(nodes ...*node) bool {
	return slices.ContainsFunc(nodes, isContinuous) || slices.ContainsFunc(s.given, isContinuous)
}

// A measure is the space as far as it bears on some nodes: a weight on the uniform samples, and its mean.
type measure struct {
	m             *Model
	weight, total *logic.Term
}

// weightOn gives the indicator of the space's condition and of another, times the weights of the repeats
// behind them and the nodes. Those of other repeats have mean 1, and are left out.
func (s Space) weightOn(condition *node, nodes ...*node) *logic.Term {
	m := s.m
	var factors []*logic.Term
	for i, n := range s.given {
		if n.kind != constantNode {
			factors = append(factors, logic.Indicator(m.expression(m.apply(logic.OpEq, logic.BoolType, n, m.constant(s.values[i])), logic.BoolType)))
		}
	}
	if !condition.equals(yes) {
		factors = append(factors, logic.Indicator(m.expression(condition, logic.BoolType)))
	}
	for _, r := range m.repeatsBehind(slices.Concat(s.given, nodes, []*node{condition})) {
		factors = append(factors, m.endingOf(r).weight)
	}
	if factors == nil {
		return realOne
	}
	return logic.App(logic.OpMul, factors...)
}

func (s Space) measureOn(condition *node, nodes ...*node) measure {
	return measure{s.m, s.weightOn(condition, nodes...), s.m.expectation(s.weightOn(condition))}
}

func (u measure) mean(factors ...*logic.Term) *logic.Term {
	return u.m.quotient(u.m.expectation(append([]*logic.Term{u.weight}, factors...)...), u.total)
}

// integral gives E[x | condition], or nil if the condition has probability 0.
func (s Space) integral(x, condition *node) *logic.Term {
	u := s.measureOn(condition, x)
	if s.m.signOf(u.total) == 0 {
		return nil
	}
	return u.mean(s.m.expression(x, logic.RealType))
}

func (s Space) integralVariance(n *node) *logic.Term {
	m := s.m
	u, x := s.measureOn(m.constant(yes), n), m.expression(n, logic.RealType)
	if u.weight == realOne {
		return integrating(m, func(s *integrate.Space) (*logic.Term, error) { return s.Variance(x) })
	}
	mean := u.mean(x)
	return m.expectation(logic.App(logic.OpSub, u.mean(x, x), logic.App(logic.OpMul, mean, mean)))
}

// Integrable makes sure that the real t has a mean.
func (s Space) Integrable(t *logic.Term) (err error) {
	defer budget.Catch(&err)
	n := s.m.begin().unroll(t)
	if !isContinuous(n) {
		return n.obstacle
	}
	s.integral(n, s.m.constant(yes))
	return nil
}

// occurs reports whether an event has positive probability.
func (s Space) occurs(event *node) bool {
	weight := s.weightOn(event)
	return integrating(s.m, func(s *integrate.Space) (bool, error) { return s.Possible(weight) })
}

func (u measure) masses(t *logic.Term) []integrate.Mass {
	masses := integrating(u.m, func(s *integrate.Space) ([]integrate.Mass, error) { return s.Masses(t, u.weight) })
	for i := range masses {
		masses[i].Weight = u.m.quotient(masses[i].Weight, u.total)
	}
	return masses
}

// Masses is like [Space.Distribution] for a term of continuous samples, whose probabilities are closed terms.
func (s Space) Masses(t *logic.Term) (_ []integrate.Mass, err error) {
	defer budget.Catch(&err)
	s.m.begin()
	return s.masses(s.m.unroll(t), t.Type()), nil
}

func (s Space) masses(n *node, typ *logic.Type) []integrate.Mass {
	return s.measureOn(s.m.constant(yes), s.m.leaves(n, nil)...).masses(s.m.expression(n, typ))
}

func (s Space) integralOutcomes(n *node, typ *logic.Type) (outcomes []Outcome) {
	for _, mass := range s.masses(n, typ) {
		p, rational := mass.Weight.Value()
		if !rational {
			budget.Fail(errIrrational)
		}
		outcomes = append(outcomes, Outcome{mass.Value, p.Rat()})
	}
	return outcomes
}

// integralCases conditions on each value of a node. The cases have no Prob.
func (s Space) integralCases(n *node, typ *logic.Type) (cases []Case) {
	m := s.m
	for _, mass := range s.masses(n, typ) {
		given, values := slices.Clip(s.given), slices.Clip(s.values)
		m.align(typ, n, m.constant(m.encode(mass.Value)), nil, func(leaf, value *node, _ *path) {
			given, values = append(given, leaf), append(values, value.value)
		})
		cases = append(cases, Case{Outcome{Value: mass.Value}, Space{m, given, values}})
	}
	return cases
}

// Cumulative gives the distribution function of a number.
func (s Space) Cumulative(t *logic.Term) (_ []integrate.Piece, err error) {
	defer budget.Catch(&err)
	m := s.m.begin()
	n := m.unroll(t)
	u, x := s.measureOn(m.constant(yes), n), m.expression(n, logic.RealType)
	if u.total != realOne {
		u.weight = logic.App(logic.OpQuo, u.weight, u.total)
	}
	return integrating(m, func(s *integrate.Space) ([]integrate.Piece, error) { return s.Cumulative(x, u.weight) }), nil
}
