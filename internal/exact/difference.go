package exact

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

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
