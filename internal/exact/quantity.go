package exact

import (
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

// Quantity gives t with each OpExpect and OpVariance replaced by its value, and reduced.
func (s Space) Quantity(t *logic.Term) (_ *logic.Term, err error) {
	defer budget.Catch(&err)
	s.m.begin()
	return logic.Reduce(s.replace(t, map[*logic.Term]*logic.Term{}))
}

func (s Space) replace(t *logic.Term, done map[*logic.Term]*logic.Term) *logic.Term {
	if !t.Stateful() {
		return t
	}
	if done[t] == nil {
		s.m.enter()
		s.m.Spend(100)
		done[t] = s.replaceAfresh(t, done)
		s.m.nesting--
	}
	return done[t]
}

func (s Space) replaceAfresh(t *logic.Term, done map[*logic.Term]*logic.Term) *logic.Term {
	m := s.m
	var args []*logic.Term
	switch t.Op() {
	case logic.OpExpect:
		mean := s.mean(m.unroll(t.Arg(0)), m.unroll(t.Arg(1)))
		if mean == nil {
			budget.Fail(&EvidenceError{t.Arg(1)})
		}
		return mean
	case logic.OpVariance:
		return s.variance(m.unroll(t.Arg(0)))
	case logic.OpTabulate:
		first, count, err := m.rangeOf(m.unroll(s.replace(t.Arg(0), done)), m.unroll(s.replace(t.Arg(1), done)))
		if err != nil {
			budget.Fail(err)
		}
		for i := range count {
			m.Spend(300)
			args = append(args, s.replace(t.Open(m.term(m.offset(first, i).value, logic.IntType)), done))
		}
		return logic.Array(t.Type().Elem(), args...)
	}
	for _, a := range t.Args() {
		args = append(args, s.replace(a, done))
	}
	return t.With(args...)
}

// probability gives Pr[event | condition], or nil if the condition has probability 0.
func (s Space) probability(event, condition *node) *big.Rat {
	m := s.m
	happens, fails := m.observe(event, yes, nil), m.observe(event, no, nil)
	if len(s.given) > 0 || len(happens) == 1 && len(fails) == 1 {
		return s.tabulatedProbability(event, condition)
	}
	// The event or its complement is a conjunction, whose parts need never be in one table.
	evidence, complement := m.observe(condition, yes, nil), len(fails) > len(happens)
	if complement {
		happens = fails
	}
	all := m.solve(nil, evidence)
	if all.rows() == 0 {
		return nil
	}
	some := m.solve(nil, append(happens, evidence...))
	p := m.ratio(m.times(m.sum(some.weights), m.product(all.denominators)), m.times(all.weights[0], m.product(some.denominators)))
	if complement {
		if p = m.solver.Complement(p); p == nil {
			return s.tabulatedProbability(event, condition)
		}
	}
	return p
}

func (s Space) tabulatedProbability(event, condition *node) *big.Rat {
	law := s.lawGiven(event, condition)
	if law.rows() == 0 {
		return nil
	}
	var hits Integer
	if i := slices.Index(law.cells, yes); i >= 0 {
		hits = law.weights[i]
	}
	return s.m.ratio(hits, s.m.sum(law.weights))
}

// lawGiven is the law of x given a condition as well. It has no rows if that has probability 0.
func (s Space) lawGiven(x, condition *node) *table[Integer] {
	switch {
	case condition.equals(yes):
		return s.law([]*node{x})
	case len(s.given) == 0:
		return s.m.conditional(x, condition)
	}
	both := s.law([]*node{x, condition})
	law := newTable[Integer](both.columns[:1])
	for i, weight := range both.weights {
		if row := both.row(i); row[1] == yes {
			law.add(row[:1], weight)
		}
	}
	return law
}

// mean gives E[x | condition], or nil if the condition has probability 0.
func (s Space) mean(x, condition *node) *logic.Term {
	if s.continuous(x, condition) {
		return s.integral(x, condition)
	}
	if x.is(logic.OpInd) {
		if p := s.probability(x.args[0], condition); p != nil {
			return logic.Rational(p)
		}
		return nil
	}
	if s.tabulates(x) {
		return s.m.average(s.lawGiven(x, condition), 1)
	}
	if len(s.given) > 0 || !condition.equals(yes) || s.m.solver != (Counter{}) {
		return s.meanOfSum(x, condition, nil)
	}
	mean := budget.Must(logic.Reduce(s.meanOfSum(x, condition, s.m.means)))
	if v, ok := mean.Value(); ok {
		s.m.means[x] = rat.FromBig(v.Rat()) // so a loop's running sum costs one round more each time
	}
	return mean
}

func (s Space) meanOfSum(x, condition *node, known map[*node]rat.Rat) *logic.Term {
	summands, constant := s.m.linear(x, known)
	if len(summands) > 1 && !x.inexact {
		if mean, _ := s.moments(summands, condition); mean != nil {
			return logic.Rational(mean.Add(mean, constant.Big()))
		}
		return nil
	}
	terms := []*logic.Term{constant.Literal(logic.RealType)}
	if len(summands) == 0 && s.lawGiven(s.m.constant(0), condition).rows() == 0 {
		return nil
	}
	for _, part := range summands {
		mean := s.meanOfProduct(part.node, condition)
		if mean == nil {
			return nil
		}
		terms = append(terms, logic.App(logic.OpMul, part.coefficient.Literal(logic.RealType), mean))
	}
	return logic.App(logic.OpAdd, terms...)
}

// moments gives the mean and the variance of a sum given a condition, or nil if that has probability 0.
func (s Space) moments(summands []summand, condition *node) (mean, variance *big.Rat) {
	return s.m.solver.Moments(s.m.newProblem(nil, s.m.observe(condition, yes, s.observations()), summands))
}

// tabulates reports whether the moments of x are best read from its law, which other questions can share.
func (s Space) tabulates(x *node) bool { return x.size <= 16 || x.size <= 256 && len(s.given) > 0 }

// meanOfProduct multiplies the means of independent factors.
func (s Space) meanOfProduct(x, condition *node) *logic.Term {
	m := s.m
	var factors []*node
	rest := x
	for ; rest.is(logic.OpMul); rest = rest.args[0] {
		factors = append(factors, rest.args[1])
	}
	factors = append(factors, rest)
	conditioned := Space{m: m, given: append(slices.Clip(s.given), condition)}
	groups := conditioned.independentGroups(factors)
	if len(groups) == 1 {
		return m.average(s.lawGiven(x, condition), 1)
	}
	m.enter()
	means := make([]*logic.Term, len(groups))
	for i, group := range groups {
		means[i] = s.mean(m.chain(logic.OpMul, logic.RealType, pick(factors, group)), condition)
	}
	if m.nesting--; slices.Contains(means, nil) {
		return nil
	}
	return logic.App(logic.OpMul, means...)
}

func (s Space) variance(x *node) *logic.Term {
	m := s.m
	if s.continuous(x) {
		return s.integralVariance(x)
	}
	if !s.tabulates(x) && !x.inexact {
		summands, _ := m.linear(x, nil)
		_, variance := s.moments(summands, m.constant(yes))
		return logic.Rational(variance)
	}
	law := s.law([]*node{x})
	mean := m.average(law, 1)
	return logic.App(logic.OpSub, m.average(law, 2), logic.App(logic.OpMul, mean, mean))
}

// average gives the mean of the first or second power of a law's one column, or nil if it has no rows.
func (m *Model) average(law *table[Integer], power int64) *logic.Term {
	if law.rows() == 0 {
		return nil
	}
	total := m.sum(law.weights)
	values, weights := make([]logic.Value, 0, law.rows()), make([]Integer, 0, law.rows())
	var terms []*logic.Term
	for i, c := range law.cells {
		if !m.irrational(c) {
			values, weights = append(values, m.decode(c)), append(weights, law.weights[i])
			continue
		}
		m.Spend(500)
		factors := slices.Repeat([]*logic.Term{m.term(c, logic.RealType)}, int(power))
		terms = append(terms, logic.App(logic.OpMul, append([]*logic.Term{logic.Rational(m.ratio(law.weights[i], total))}, factors...)...))
	}
	numerators, denominator := m.overOneDenominator(values)
	var sum Integer
	for i, n := range numerators {
		if power == 2 {
			n = m.times(n, n)
		}
		m.Spend(sum.addProduct(n, weights[i], nil))
	}
	if power == 2 {
		denominator = m.times(denominator, denominator)
	}
	if len(terms) == 0 || !sum.zero() {
		terms = append(terms, logic.Rational(m.ratio(sum, m.times(total, denominator))))
	}
	return logic.Join(logic.OpAdd, terms)
}
