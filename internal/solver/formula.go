package solver

import (
	"github.com/lilac-logic/lilac/internal/algebra/conflict"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/rat"
)

// A node is what the search knows of a formula.
type node struct {
	formula *conflict.Formula
	depth   int
	// No lemma is made from an incidental node: a remembered conflict, or a comparison of which only the
	// rule of signs speaks.
	incidental bool
	parts      []lit
	// A bound is true if its column is at most limits[upper], and false if it is at least limits[lower].
	column column
	limits [2]Value

	assumed Truth
	why     reason // for what is assumed, or else for what is forced
	// The rest is remembered for one stamp.
	inModel, forced                                    Truth
	modelStamp, forcedStamp, explainedStamp, seenStamp stamp
}

// A Truth is the value of a formula in a model.
type Truth int8

// The truth values, in the order in which a conjunction takes the least.
const (
	False Truth = iota - 1
	Neither
	True
)

// A lit is a node, or its negation if sign is False.
type lit struct {
	*node
	sign Truth
}

func (l lit) not() lit { return lit{l.node, -l.sign} }

func (l lit) denied() bool { return l.assumed == -l.sign }

func (l lit) claim() conflict.Lit { return conflict.Lit{Formula: l.formula, Negated: l.sign == False} }

// bound gives what a lit on a bound says.
func (l lit) bound() (side, Value) {
	if l.sign == True {
		return upper, l.limits[upper]
	}
	return lower, l.limits[lower]
}

// lit finds or makes the node of a formula.
func (s *Solver) lit(l conflict.Lit) lit {
	n := s.nodes[l.Formula]
	if n == nil {
		n = s.newNode(l.Formula)
		s.nodes[l.Formula] = n
	}
	n.incidental = n.incidental && s.incidental
	if l.Negated {
		return lit{n, False}
	}
	return lit{n, True}
}

func (s *Solver) newNode(f *conflict.Formula) *node {
	n := &node{formula: f, depth: s.Depth, parts: make([]lit, len(f.Parts()))}
	n.incidental = f.Source != nil && f.Kind() != conflict.Atom
	for i, part := range f.Parts() {
		n.parts[i] = s.lit(part)
	}
	if f.Kind() == conflict.Bound {
		n.column = s.column(f.Form())
		n.limits[upper] = limitOf(conflict.Lit{Formula: f})
		n.limits[lower] = limitOf(conflict.Lit{Formula: f, Negated: true}).negative()
	}
	return n
}

func limitOf(bound conflict.Lit) Value {
	c, strict := bound.Limit()
	if strict {
		return Value{c, rat.Int(-1)}
	}
	return Value{Real: c}
}

// An unknown is a monomial, which linear arithmetic takes as a variable of its own.
type unknown struct {
	column
	depth     int
	seenStamp stamp
}

func (s *Solver) unknown(m *polynomial.Monomial) *unknown {
	u := s.unknowns[m]
	if u == nil {
		u = &unknown{column: s.tableau.addUnknown(m.Poly()), depth: s.Depth}
		s.unknowns[m] = u
	}
	return u
}

// DepthOf gives the depth at which a monomial of the last survey first appeared.
func (s *Solver) DepthOf(m *polynomial.Monomial) int { return s.unknowns[m].depth }

// column finds or makes the column for a polynomial that has no constant.
func (s *Solver) column(form polynomial.Poly) column {
	var leading *polynomial.Monomial
	if len(form) > 0 {
		leading = form[0].Mono
	}
	if len(form) == 1 && form[0].Coef == rat.One {
		return s.unknown(leading).column
	}
	for _, x := range s.forms[leading] {
		if s.tableau.columns[x].form.Equal(form) {
			return x
		}
	}
	entries := make([]entry, len(form))
	for i, x := range form {
		entries[i] = entry{s.unknown(x.Mono).column, x.Coef}
	}
	x := s.tableau.addForm(form, entries)
	s.forms[leading] = append(s.forms[leading], x)
	return x
}
