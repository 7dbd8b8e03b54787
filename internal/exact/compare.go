package exact

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A Mismatch is an outcome whose probability is not what it should be.
type Mismatch struct {
	// Terms have the closed Values in the outcome. They are those asked about or, if those are large,
	// some of their elements.
	Terms, Values []*logic.Term
	// Got is the outcome's probability. It should be the product of Want.
	Got  *big.Rat
	Want []*big.Rat
	// Gap stands in place of all these where the terms depend on continuous samples.
	Gap *Gap
}

// A piece is a leaf of one of the terms in a question.
type piece struct {
	node *node
	term int
	at   *path
}

func nodesOf(pieces []piece) []*node {
	nodes := make([]*node, len(pieces))
	for i, p := range pieces {
		nodes[i] = p.node
	}
	return nodes
}

// modest reports whether the joint law of some pieces is surely small.
func modest(pieces []piece) bool {
	size := 1.0
	for _, p := range pieces {
		size = min(size*p.node.size, huge)
	}
	return size <= 1<<12
}

// describe adds the term that some pieces of t make, and its value in a row.
func (m *Model) describe(found *Mismatch, t *logic.Term, pieces []piece, row []Code) {
	terms, values := make([]*logic.Term, len(pieces)), make([]*logic.Term, len(pieces))
	for i, p := range pieces {
		terms[i] = p.at.from(t)
		values[i] = m.term(row[i], terms[i].Type())
	}
	found.Terms, found.Values = append(found.Terms, logic.Group(terms)), append(found.Values, logic.Group(values))
}

// packable reports whether a term can be one piece.
func packable(pieces []piece) bool {
	return !slices.ContainsFunc(pieces, func(p piece) bool { return p.node.inexact || p.node.obstacle != nil })
}

// Difference gives nil if x is distributed as the result of comp, and otherwise a value at which it is not.
func (s Space) Difference(x *logic.Term, comp logic.Comp) (_ *Mismatch, err error) {
	defer budget.Catch(&err)
	m := s.m.begin()
	if comp.Loose() || comp.Random() || comp.Type().Kind() != logic.KindComp || comp.Type().Elem() != x.Type() {
		return nil, unsupported("a law must be a deterministic computation of the right type")
	}
	a, b := m.unroll(x), m.reference(comp)
	var got, want []piece
	m.align(x.Type(), a, b, nil, func(a, b *node, at *path) {
		got, want = append(got, piece{node: a, at: at}), append(want, piece{node: b, at: at})
	})
	// Both laws are products over blocks that are unions of the groups of each.
	blocks := partition(upTo(len(got)))
	for _, group := range slices.Concat(s.independentGroups(nodesOf(got)), Space{m: m}.independentGroups(nodesOf(want))) {
		for _, i := range group {
			blocks.unite(group[0], i)
		}
	}
	for _, block := range blocks.classes(len(got)) {
		var found *Mismatch
		if len(block) > 8 { // one element may spare a large table
			if found = s.difference(x, pick(got, block[:1]), pick(want, block[:1])); found != nil {
				return found, nil
			}
			if len(block) == len(got) {
				Space{m: m}.whole(b)
			}
		}
		if found = s.difference(x, pick(got, block), pick(want, block)); found == nil {
			continue
		}
		if composite(x.Type()) && (len(block) == len(got) || modest(got) && modest(want)) && packable(got) && packable(want) {
			found = cmp.Or(s.difference(x, []piece{{node: m.pack(a)}}, []piece{{node: m.pack(b)}}), found)
		}
		return found, nil
	}
	return nil, nil
}

// reference gives the result of a run of a deterministic computation, of which only the law is used.
func (m *Model) reference(comp logic.Comp) *node {
	if m.terms[comp.Key()] == nil {
		m.terms[comp.Key()] = m.force(&binding{comp: comp, rank: len(m.bindings)})
	}
	return m.terms[comp.Key()]
}

func (s Space) difference(x *logic.Term, got, want []piece) *Mismatch {
	m := s.m
	if s.continuous(nodesOf(slices.Concat(got, want))...) {
		return s.integralDifference(x, got, want)
	}
	b := Space{m: m}.sorted(nodesOf(want))
	a := s.sorted(nodesOf(got))
	totalA, totalB := m.sum(a.weights), m.sum(b.weights)
	for i := range min(a.rows(), b.rows()) { // if these agree, they have all the probability of both
		row, p, q := a.row(i), a.weights[i], b.weights[i]
		switch order := m.compareRows(row, b.row(i)); {
		case order < 0:
			q = Integer{}
		case order > 0:
			row, p = b.row(i), Integer{}
		}
		if !m.times(p, totalB).equal(m.times(q, totalA)) {
			found := &Mismatch{Got: m.ratio(p, totalA), Want: []*big.Rat{m.ratio(q, totalB)}}
			m.describe(found, x, got, row)
			return found
		}
	}
	return nil
}

// Dependence gives nil if the terms are mutually independent, and otherwise an outcome of some of them
// that shows that they are not.
func (s Space) Dependence(terms []*logic.Term) (_ *Mismatch, err error) {
	defer budget.Catch(&err)
	m := s.m.begin()
	var pieces []piece
	ofTerm := make([][]piece, len(terms))
	for i, t := range terms {
		n, start := m.unroll(t), len(pieces)
		m.align(t.Type(), n, n, nil, func(leaf, _ *node, at *path) { pieces = append(pieces, piece{leaf, i, at}) })
		ofTerm[i] = pieces[start:]
	}
	var obstacle error
	for _, group := range s.independentGroups(nodesOf(pieces)) {
		parts := byTerm(pick(pieces, group))
		if len(parts) == 1 {
			continue
		}
		if s.continuous(nodesOf(pick(pieces, group))...) {
			var found *Mismatch
			if err := m.unlessUnsupported(func() { found, _ = s.smallDependence(terms, parts) }); err != nil {
				obstacle = err
			} else if found != nil {
				return found, nil
			}
		} else if i := slices.IndexFunc(group, func(i int) bool { return pieces[i].node.obstacle != nil }); i >= 0 {
			obstacle = pieces[group[i]].node.obstacle
		} else if found, among := s.smallDependence(terms, parts); found != nil {
			return s.restate(found, terms, among, ofTerm), nil
		}
	}
	return nil, obstacle
}

func byTerm(pieces []piece) (parts [][]piece) {
	for i, p := range pieces {
		if i == 0 || p.term != pieces[i-1].term {
			parts = append(parts, nil)
		}
		parts[len(parts)-1] = append(parts[len(parts)-1], p)
	}
	return parts
}

// smallDependence tries a few pairs before all the parts, and also gives the parts that are dependent.
func (s Space) smallDependence(terms []*logic.Term, parts [][]piece) (*Mismatch, [][]piece) {
	const paired = 4
	for j := 1; len(parts) > 2 && j < min(len(parts), paired); j++ {
		for i := range j {
			pair := [][]piece{parts[i], parts[j]}
			if found := s.dependence(terms, pair); found != nil {
				return found, pair
			}
		}
	}
	return s.dependence(terms, parts), parts
}

// restate finds a dependence among whole terms, if they are small or the parts are all of them.
func (s Space) restate(found *Mismatch, terms []*logic.Term, parts, ofTerm [][]piece) *Mismatch {
	var all []piece
	var wholes [][]piece
	for _, part := range parts {
		all = append(all, ofTerm[part[0].term]...)
	}
	if !packable(all) || !modest(all) && len(all) > len(slices.Concat(parts...)) ||
		!slices.ContainsFunc(all, func(p piece) bool { return p.at != nil }) {
		return found
	}
	for _, part := range parts {
		i := part[0].term
		wholes = append(wholes, []piece{{node: s.m.pack(s.m.unroll(terms[i])), term: i}})
	}
	return cmp.Or(s.dependence(terms, wholes), found)
}

// dependence goes through the product of the marginal laws in order. It can match the joint law only
// for as many rows as that has.
func (s Space) dependence(terms []*logic.Term, parts [][]piece) *Mismatch {
	m := s.m
	if s.continuous(nodesOf(slices.Concat(parts...))...) {
		return s.integralDependence(terms, parts)
	}
	joint := s.sorted(nodesOf(slices.Concat(parts...)))
	total := m.sum(joint.weights)
	scale := m.product(slices.Repeat([]Integer{total}, len(parts)-1))
	marginals, numbers := make([]*table[Integer], len(parts)), make([][]int, len(parts))
	start := 0
	for i, part := range parts {
		marginals[i] = m.marginal(joint, start, len(part))
		numbers[i], start = upTo(marginals[i].rows()), start+len(part)
	}
	var row []Code
	next, factors := 0, make([]Integer, len(parts))
	for picked := range product(numbers) {
		row = row[:0]
		for i, r := range picked {
			row, factors[i] = append(row, marginals[i].row(r)...), marginals[i].weights[r]
		}
		var weight Integer
		if next < joint.rows() && m.compareRows(row, joint.row(next)) == 0 {
			weight, next = joint.weights[next], next+1
		}
		if !m.times(weight, scale).equal(m.product(factors)) {
			found := &Mismatch{Got: m.ratio(weight, total)}
			for i, r := range picked {
				found.Want = append(found.Want, m.ratio(factors[i], total))
				m.describe(found, terms[parts[i][0].term], parts[i], marginals[i].row(r))
			}
			return found
		}
	}
	return nil
}

// marginal sums out all but some adjacent columns, and sorts the rows.
func (m *Model) marginal(t *table[Integer], start, width int) *table[Integer] {
	result := newTable[Integer](t.columns[start : start+width])
	for i, weight := range t.weights {
		sum, cost := result.weightOf(t.row(i)[start:start+width], false)
		m.Spend(3 + width/2 + cost + sum.addProduct(weight, one, nil))
	}
	return m.sort(result)
}
