package exact

import (
	"math/big"
	"slices"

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
