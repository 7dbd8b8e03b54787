package exact

import (
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

// A Space is a model's law, given an event of positive probability. All the spaces of a model draw on the
// budget that [Model.Space] last renewed.
type Space struct {
	m      *Model
	given  []*node
	values []Code
}

// A Case is a value of positive probability, and the space given that value.
type Case struct {
	Outcome // its Prob is nil if it comes from continuous samples
	Space   Space
}

// Spend counts a caller's own work against the budget.
func (s Space) Spend(steps int) (err error) {
	defer budget.Catch(&err)
	s.m.Spend(steps)
	return nil
}

// Value gives the value of a term that is not random, as a constant or a closed irrational term.
func (s Space) Value(t *logic.Term) (_ *logic.Term, err error) {
	defer budget.Catch(&err)
	n := s.m.begin().pack(s.m.unroll(t))
	switch {
	case n.obstacle != nil:
		return nil, n.obstacle
	case n.kind != constantNode:
		return nil, unsupported("a value that must be deterministic is random")
	}
	return s.m.term(n.value, t.Type()), nil
}

// Distribution lists the values of t that have positive probability, in order.
func (s Space) Distribution(t *logic.Term) (outcomes []Outcome, err error) {
	defer budget.Catch(&err)
	n := s.m.begin().unroll(t)
	if s.continuous(s.whole(n)...) {
		return s.integralOutcomes(n, t.Type()), nil
	}
	return s.m.outcomes(n, s.sorted(s.whole(n))), nil
}

// Given lists the values of t that have positive probability, in order, each with its space.
func (s Space) Given(t *logic.Term) (cases []Case, err error) {
	defer budget.Catch(&err)
	n := s.m.begin().unroll(t)
	leaves := s.whole(n)
	if s.continuous(leaves...) {
		return s.integralCases(n, t.Type()), nil
	}
	if slices.ContainsFunc(leaves, func(leaf *node) bool { return leaf.inexact }) &&
		slices.ContainsFunc(s.law(leaves).cells, s.m.irrational) {
		return nil, errIrrational // equal irrationals may have different codes, so none can be observed
	}
	law, given := s.sorted(leaves), slices.Concat(s.given, leaves)
	s.m.Spend(law.rows() * (20 + len(given)))
	for i, o := range s.m.outcomes(n, law) {
		cases = append(cases, Case{o, Space{s.m, given, slices.Concat(s.values, law.row(i))}})
	}
	return cases, nil
}

// First gives the first value of t that has positive probability together with the event, and that
// probability. It counts independent parts of t separately. It is an error if the event has probability 0.
func (s Space) First(t, event *logic.Term) (_ Outcome, err error) {
	defer budget.Catch(&err)
	m := s.m.begin()
	n, happens := m.unroll(t), m.unroll(event)
	if s.continuous(append(m.leaves(n, nil), happens)...) {
		return Outcome{}, errContinuous
	}
	prob := s.probability(happens, m.constant(yes))
	if prob.Sign() == 0 {
		return Outcome{}, &EvidenceError{event}
	}
	s.given, s.values = append(slices.Clip(s.given), happens), append(slices.Clip(s.values), yes)
	leaves := m.leaves(n, nil)
	row := make([]Code, len(leaves))
	for _, group := range s.independentGroups(leaves) {
		law := s.sorted(pick(leaves, group))
		for i, position := range group {
			row[position] = law.row(0)[i]
		}
		m.Spend(fractionCost(rat.FromBig(prob)))
		prob.Mul(prob, m.ratio(law.weights[0], m.sum(law.weights)))
	}
	value, _ := m.assemble(n, row)
	return Outcome{value, prob}, nil
}

// Surely reports whether a bool is almost surely true.
func (s Space) Surely(b *logic.Term) (_ bool, err error) {
	defer budget.Catch(&err)
	s.m.begin()
	var obstacle error
	n := s.m.unroll(b)
	if s.continuous() {
		return !s.occurs(s.m.not(n)), nil
	}
	parts := s.m.observe(n, yes, nil)
	if len(parts) > 4*fewEvents && len(s.given) == 0 && n.obstacle == nil {
		return s.m.certain(parts), nil
	}
	for _, o := range parts {
		if o.node.obstacle != nil {
			obstacle = o.node.obstacle
		} else if law := s.law([]*node{o.node}); law.rows() > 1 || law.row(0)[0] != o.value {
			return false, nil
		}
	}
	if obstacle == errContinuous {
		return !s.occurs(s.m.not(n)), nil
	}
	return obstacle == nil, obstacle
}

// fewEvents is how many events are checked one by one, which needs smaller tables than all at once.
const fewEvents = 16

// certain reports whether some observations have probability 1.
func (m *Model) certain(all []observation) bool {
	law := m.solve(nil, all)
	return m.sum(law.weights).equal(m.product(law.denominators))
}

func (s Space) observations() []observation {
	found := make([]observation, len(s.given))
	for i, n := range s.given {
		found[i] = observation{n, s.values[i]}
	}
	return found
}

// whole gives the leaves of a node whose whole law is wanted.
func (s Space) whole(n *node) []*node {
	if n.kind == bundleNode && n.size > MaxRows && s.given == nil { // a bundle has a size only if that is exact
		budget.Fail(errRows)
	}
	return s.m.leaves(n, nil)
}

func (m *Model) outcomes(n *node, law *table[Integer]) []Outcome {
	m.Spend(8 * law.rows())
	outcomes, total := make([]Outcome, law.rows()), m.sum(law.weights)
	var prob *big.Rat
	for i, weight := range law.weights {
		if i == 0 || !weight.equal(law.weights[i-1]) {
			prob = m.ratio(weight, total)
		}
		value, _ := m.assemble(n, law.row(i))
		outcomes[i] = Outcome{value, prob}
	}
	return outcomes
}

// sorted gives a law with its rows in order, and one row for each value.
func (s Space) sorted(targets []*node) *table[Integer] { return s.m.sort(s.law(targets)) }

func (m *Model) compareRows(a, b []Code) int {
	m.Spend(2 + len(a)/8)
	for i, c := range a {
		if c != b[i] {
			if order := m.compare(c, b[i]); order != 0 {
				return order
			}
		}
	}
	return 0
}

func (m *Model) sort(t *table[Integer]) *table[Integer] {
	order := upTo(t.rows())
	slices.SortFunc(order, func(i, j int) int { return m.compareRows(t.row(i), t.row(j)) })
	result := newTable[Integer](t.columns)
	for _, i := range order {
		if last := result.rows() - 1; last >= 0 && m.compareRows(result.row(last), t.row(i)) == 0 {
			result.weights[last] = m.sum([]Integer{result.weights[last], t.weights[i]})
		} else {
			result.add(t.row(i), t.weights[i])
		}
	}
	return result
}
