package exact

import (
	"encoding/binary"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A method is a solver, and what it has found.
type method struct {
	solver    Solver
	marginals map[marginalKey]*table[Integer]
	cache     cache
}

func newMethod(s Solver) *method {
	return &method{solver: s, marginals: map[marginalKey]*table[Integer]{}}
}

// A marginalKey names the law of a node given a condition.
type marginalKey struct{ node, condition *node }

// moderate is the size up to which questions about functions of a node share its law.
const moderate = 1 << 16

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
	table    *table[Integer]
	slices   index
}

// key names a list of nodes under the space's condition, whatever its values. It also bounds the cache.
func (s Space) key(nodes []*node) string {
	const mostCells = 1 << 23
	key := make([]byte, 0, 4*(len(s.given)+1+len(nodes)))
	for _, n := range slices.Concat(s.given, []*node{{}}, nodes) {
		key = binary.LittleEndian.AppendUint32(key, uint32(n.id))
	}
	s.m.Spend(20 + len(key)/4)
	if c := &s.m.cache; c.joints == nil || c.cells > mostCells {
		*c = cache{joints: map[string]*joint{}, groups: map[string][][]int{}}
	}
	s.m.cache.cells += 16 + len(key)/4
	return string(key)
}

// law gives weights in proportion to the probabilities of the targets' values. The caller must not change it.
func (s Space) law(targets []*node) *table[Integer] {
	if len(targets) == 1 {
		if base := baseOf(targets[0]); base != targets[0] {
			return s.m.image(s.sharedLaw([]*node{base}), base, targets[0])
		}
	}
	return s.sharedLaw(targets)
}

// conditional is the law of x given a condition, which the questions about functions of one node share.
func (m *Model) conditional(x, condition *node) *table[Integer] {
	const small = 1 << 8 // a larger base may need far larger tables than x, which can be observed early
	base := baseOf(x)
	law := m.marginals[marginalKey{base, condition}]
	switch {
	case law == nil && base.size > small:
		return m.solve([]*node{x}, m.observe(condition, yes, nil)).table
	case law == nil:
		law = m.solve([]*node{base}, m.observe(condition, yes, nil)).table
		m.marginals[marginalKey{base, condition}] = law
	}
	return m.image(law, base, x)
}

// baseOf gives a node of moderate size of which n is a function, so that questions such as S <= k share
// the law of S.
func baseOf(n *node) *node {
	const deepest = 8
	for range deepest {
		varying := slices.DeleteFunc(slices.Clone(n.args), func(a *node) bool { return a.kind == constantNode })
		if n.kind != operationNode || n.op == logic.OpField || len(varying) != 1 || varying[0].size > moderate {
			break
		}
		n = varying[0]
	}
	return n
}

// image gives the law of a function of base.
func (m *Model) image(law *table[Integer], base, n *node) *table[Integer] {
	result := newTable[Integer](law.columns)
	for i, weight := range law.weights {
		mark := m.newStamp()
		base.mark, base.slot = mark, int32(law.row(i)[0])
		sum, cost := result.weightOf([]Code{m.valueAt(n, mark)}, false)
		m.Spend(2 + cost + sum.addProduct(weight, one, nil))
	}
	return result
}

// sharedLaw gives the first space that asks an elimination of its own. If a second asks, one table is
// made for all the values of the condition, and sliced.
func (s Space) sharedLaw(targets []*node) *table[Integer] {
	if len(targets) == 1 && len(s.given) == 0 && len(s.m.marginals) > 0 {
		if t := s.m.marginals[marginalKey{targets[0], s.m.constant(yes)}]; t != nil {
			return t
		}
	}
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
		m.cache.cells += len(t.cells) + t.rows()*(4+2*t.weights[0].Words())
	}
	if len(s.given) == 0 {
		return j.table
	}
	slice := newTable[Integer](j.table.columns[len(s.given):])
	for r := j.slices.start(s.values); r >= 0; r = j.slices.next[r] {
		m.Spend(2 + len(targets)/2)
		slice.add(j.table.row(int(r))[len(s.given):], j.table.weights[r])
	}
	return slice
}

func (s Space) only(positions []int) Space {
	return Space{s.m, pick(s.given, positions), pick(s.values, positions)}
}
