package model

import (
	"encoding/binary"
	"fmt"
	"strings"

	"github.com/lilac-logic/lilac/internal/rat"
)

// maxTotal bounds the sum of a measure's weights, so that a product of two sums fits.
const maxTotal = 1 << 30

// A measure has a weight for each point, in proportion to its probability.
type measure []int64

func (m measure) total() (sum int64) {
	for _, w := range m {
		sum += w
	}
	return sum
}

// lowest divides the weights, in place, by their common factor.
func (m measure) lowest() measure {
	var common int64
	for _, w := range m {
		common = rat.GCD(common, w)
	}
	for i := range m {
		m[i] /= max(common, 1)
	}
	return m
}

// on gives the weights of the cells of f.
func (m measure) on(f partition) measure {
	cells := make(measure, f.count())
	for i, w := range m {
		cells[f[i]] += w
	}
	return cells
}

// given conditions on an event. The total is 0 if the event is null.
func (m measure) given(event func(point int) bool) measure {
	result := make(measure, len(m))
	for i, w := range m {
		if event(i) {
			result[i] = w
		}
	}
	return result.lowest()
}

// agrees reports whether two measures give each event of f the same probability.
func (m measure) agrees(n measure, f partition) bool {
	a, b, aTotal, bTotal := m.on(f), n.on(f), m.total(), n.total()
	for cell := range a {
		if a[cell]*bTotal != b[cell]*aTotal {
			return false
		}
	}
	return true
}

// separates reports whether f and g are independent, which is to say that the restrictions of m to them
// combine, to its restriction to their join.
func (m measure) separates(f, g partition) bool {
	a, b, total := m.on(f), m.on(g), m.total()
	joint := make([]int64, len(a)*len(b))
	for i, w := range m {
		joint[int(f[i])*len(b)+int(g[i])] += w
	}
	for i, w := range joint {
		if w*total != a[i/len(b)]*b[i%len(b)] {
			return false
		}
	}
	return true
}

// A Space is a probability space on a finite set of points. It keeps a weight for each point, as one
// extension of its measure, but only the weights of its cells are part of it.
type Space struct {
	cells   partition
	weights measure
}

// NewSpace has one cell for each distinct label, and probabilities in proportion to the points' weights.
func NewSpace(labels []int, weights []int64) Space {
	return Space{partitionBy(len(labels), func(i, j int) bool { return labels[i] == labels[j] }), weights}
}

// Unit is the trivial space on the same points.
func (s Space) Unit() Space { return s.with(trivial(len(s.cells))) }

func (s Space) with(cells partition) Space { return Space{cells, s.weights} }

// Within is the order on spaces: t has every event of s, with the same probability.
func (s Space) Within(t Space) bool {
	return t.cells.contains(s.cells) && s.weights.agrees(t.weights, s.cells)
}

// Equal reports whether two spaces have the same events and probabilities.
func (s Space) Equal(t Space) bool { return s.cells == t.cells && s.Within(t) }

// Combine gives the independent combination: the measure on the join of the σ-algebras that gives each
// E ∩ F the product of the two probabilities. There is none if some such E ∩ F is empty and the product is not 0.
func (s Space) Combine(t Space) (Space, bool) {
	a, b := s.weights.on(s.cells), t.weights.on(t.cells)
	cells, weights, next := s.cells.join(t.cells), make(measure, len(s.cells)), byte(0)
	for i := range weights {
		if cells[i] == next {
			weights[i], next = a[s.cells[i]]*b[t.cells[i]], next+1
		}
	}
	if weights.total() != a.total()*b.total() {
		return Space{}, false
	}
	return Space{cells, weights.lowest()}, true
}

func (s Space) key() string {
	key := append(make([]byte, 0, 64), s.cells...)
	for _, w := range s.weights {
		key = binary.AppendUvarint(key, uint64(w))
	}
	return string(key)
}

// String lists the cells with their probabilities.
func (s Space) String() string {
	points, texts := make([][]int, s.cells.count()), []string(nil)
	for i := range len(s.cells) {
		points[s.cells[i]] = append(points[s.cells[i]], i)
	}
	for cell, w := range s.weights.on(s.cells) {
		texts = append(texts, fmt.Sprintf("%v: %d/%d", points[cell], w, s.weights.total()))
	}
	return strings.Join(texts, ", ")
}
