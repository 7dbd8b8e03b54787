package exact

import (
	"cmp"
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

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
