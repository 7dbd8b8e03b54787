package exact

import (
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A Space is a model's law, given an event of positive probability. All the spaces of a model draw on the
// budget that [Model.Space] last renewed.
type Space struct {
	m      *Model
	given  []*node
	values []code
}

// A Case is a value of positive probability, and the space given that value.
type Case struct {
	Outcome
	Space Space
}

// Spend counts a caller's own work against the budget.
func (s Space) Spend(steps int) (err error) {
	defer s.m.catch(&err)
	s.m.spend(steps)
	return nil
}

// Finite makes sure that t almost surely has one of finitely many values.
func (s Space) Finite(t *logic.Term) (err error) {
	defer s.m.catch(&err)
	for _, leaf := range s.m.leaves(s.m.unroll(t), nil) {
		if leaf.obstacle != nil {
			return leaf.obstacle
		}
	}
	return nil
}

// Value gives the value of a term that is not random, as a constant or a closed irrational term.
func (s Space) Value(t *logic.Term) (_ *logic.Term, err error) {
	defer s.m.catch(&err)
	n := s.m.pack(s.m.unroll(t))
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
	defer s.m.catch(&err)
	n := s.m.unroll(t)
	return s.m.outcomes(n, s.sorted(s.whole(n))), nil
}

// Given lists the values of t that have positive probability, in order, each with its space.
func (s Space) Given(t *logic.Term) (cases []Case, err error) {
	defer s.m.catch(&err)
	n := s.m.unroll(t)
	leaves := s.whole(n)
	if slices.ContainsFunc(leaves, func(leaf *node) bool { return leaf.inexact }) &&
		slices.ContainsFunc(s.law(leaves).cells, s.m.irrational) {
		return nil, errIrrational // equal irrationals may have different codes, so none can be observed
	}
	law, given := s.sorted(leaves), slices.Concat(s.given, leaves)
	s.m.spend(law.rows() * (20 + len(given)))
	for i, o := range s.m.outcomes(n, law) {
		cases = append(cases, Case{o, Space{s.m, given, slices.Concat(s.values, law.row(i))}})
	}
	return cases, nil
}

// First gives the first value of t that has positive probability together with the event, and that
// probability. It counts independent parts of t separately. It is an error if the event has probability 0.
func (s Space) First(t, event *logic.Term) (_ Outcome, err error) {
	defer s.m.catch(&err)
	m := s.m
	n, happens := m.unroll(t), m.unroll(event)
	prob := s.probability(happens, m.constant(yes))
	if prob.Sign() == 0 {
		return Outcome{}, &EvidenceError{event}
	}
	s.given, s.values = append(slices.Clip(s.given), happens), append(slices.Clip(s.values), yes)
	leaves := m.leaves(n, nil)
	row := make([]code, len(leaves))
	for _, group := range s.independentGroups(leaves) {
		law := s.sorted(pick(leaves, group))
		for i, position := range group {
			row[position] = law.row(0)[i]
		}
		m.spend(gcdCost(integerOf(prob.Denom()), integerOf(prob.Denom())))
		prob.Mul(prob, m.ratio(law.weights[0], m.sum(law.weights)))
	}
	value, _ := m.assemble(n, row)
	return Outcome{value, prob}, nil
}

// Surely reports whether a bool is almost surely true.
func (s Space) Surely(b *logic.Term) (_ bool, err error) {
	defer s.m.catch(&err)
	var obstacle error
	const many = 64 // so many parts may each have long lines of ancestors, which one elimination shares
	n := s.m.unroll(b)
	parts := s.m.observe(n, yes, nil)
	if len(parts) > many && len(s.given) == 0 && n.obstacle == nil {
		law := s.m.solve(nil, parts)
		return s.m.sum(law.weights).equal(s.m.product(law.denominators)), nil
	}
	for _, o := range parts {
		if o.node.obstacle != nil {
			obstacle = o.node.obstacle
		} else if law := s.law([]*node{o.node}); law.rows() > 1 || law.row(0)[0] != o.value {
			return false, nil
		}
	}
	return obstacle == nil, obstacle
}

func (s Space) possible(event *node) bool {
	return s.m.solve(nil, s.m.observe(event, yes, s.observations())).rows() > 0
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
		refuse(errRows)
	}
	return s.m.leaves(n, nil)
}

func (m *Model) outcomes(n *node, law *table[integer]) []Outcome {
	m.spend(8 * law.rows())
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
func (s Space) sorted(targets []*node) *table[integer] { return s.m.sort(s.law(targets)) }

func (m *Model) compareRows(a, b []code) int {
	m.spend(1 + len(a)/8)
	return slices.CompareFunc(a, b, m.compare)
}

func (m *Model) sort(t *table[integer]) *table[integer] {
	order := upTo(t.rows())
	slices.SortFunc(order, func(i, j int) int { return m.compareRows(t.row(i), t.row(j)) })
	result := newTable[integer](t.columns)
	for _, i := range order {
		if last := result.rows() - 1; last >= 0 && m.compareRows(result.row(last), t.row(i)) == 0 {
			result.weights[last] = m.sum([]integer{result.weights[last], t.weights[i]})
		} else {
			result.add(t.row(i), t.weights[i])
		}
	}
	return result
}

// A cache keeps what the spaces of one `given`, and the questions on one model, have in common.
type cache struct {
	joints map[string]*joint
	groups map[string][][]int
	cells  int
}

// A joint is the law of some targets together with the given nodes that bear on them.
type joint struct {
	relevant []int // positions among the given nodes
	asked    bool
	table    *table[integer]
	slices   index
}

// key names a list of nodes under the space's condition, whatever its values. It also bounds the cache.
func (s Space) key(nodes []*node) string {
	const mostCells = 1 << 23
	key := make([]byte, 0, 4*(len(s.given)+1+len(nodes)))
	for _, n := range slices.Concat(s.given, []*node{{}}, nodes) {
		key = binary.LittleEndian.AppendUint32(key, uint32(n.id))
	}
	s.m.spend(20 + len(key)/4)
	if c := &s.m.cache; c.joints == nil || c.cells > mostCells {
		*c = cache{joints: map[string]*joint{}, groups: map[string][][]int{}}
	}
	s.m.cache.cells += 16 + len(key)/4
	return string(key)
}

// law gives weights in proportion to the probabilities of the targets' values. The first space to ask
// gets an elimination of its own. If a second asks, one table is made for all, and sliced.
func (s Space) law(targets []*node) *table[integer] {
	m, key := s.m, s.key(targets)
	j := m.cache.joints[key]
	if j == nil {
		j = &joint{relevant: s.relevant(targets)}
		m.cache.joints[key] = j
	}
	s = s.only(j.relevant)
	if len(s.given) > 0 && !j.asked {
		j.asked = true
		return m.solve(targets, s.observations()).table
	}
	if j.table == nil {
		t := m.solve(slices.Concat(s.given, targets), nil).table
		if j.table = t; len(s.given) > 0 {
			j.slices = newIndex(&t.rowSet, upTo(len(s.given)))
		}
		m.cache.cells += len(t.cells) + t.rows()*(4+2*t.weights[0].words())
	}
	if len(s.given) == 0 {
		return j.table
	}
	slice := newTable[integer](j.table.columns[len(s.given):])
	for r := j.slices.start(s.values); r >= 0; r = j.slices.next[r] {
		m.spend(2 + len(targets)/2)
		slice.add(j.table.row(int(r))[len(s.given):], j.table.weights[r])
	}
	return slice
}

func (s Space) only(positions []int) Space {
	return Space{s.m, pick(s.given, positions), pick(s.values, positions)}
}

func pick[T any](items []T, positions []int) (picked []T) {
	for _, p := range positions {
		picked = append(picked, items[p])
	}
	return picked
}
