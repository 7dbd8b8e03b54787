package exact

import "slices"

// A vector is an immutable sequence of nodes, as a balanced tree whose shape depends only on its length.
// Versions share what they have in common, so a write, and a choice between two versions, costs little.
type vector struct {
	length      int
	fixed       bool // every node is
	leaf        []*node
	left, right *vector
}

// newVector keeps items.
func newVector(items []*node) *vector {
	const widest = 16
	if half := len(items) / 2; len(items) > widest {
		return concat(newVector(items[:half]), newVector(items[half:]))
	}
	return &vector{length: len(items), fixed: !slices.ContainsFunc(items, func(n *node) bool { return !n.fixed() }), leaf: items}
}

func concat(left, right *vector) *vector {
	return &vector{length: left.length + right.length, fixed: left.fixed && right.fixed, left: left, right: right}
}

func (v *vector) at(i int) *node {
	switch {
	case v.left == nil:
		return v.leaf[i]
	case i < v.left.length:
		return v.left.at(i)
	}
	return v.right.at(i - v.left.length)
}

func (v *vector) with(i int, n *node) *vector {
	switch {
	case v.left == nil:
		items := slices.Clone(v.leaf)
		items[i] = n
		return newVector(items)
	case i < v.left.length:
		return concat(v.left.with(i, n), v.right)
	}
	return concat(v.left, v.right.with(i-v.left.length, n))
}

// merge combines two vectors of one length where they differ. f has the position, counted from start.
func (v *vector) merge(w *vector, start int, f func(i int, a, b *node) *node) *vector {
	switch {
	case v == w:
		return v
	case v.left != nil:
		return concat(v.left.merge(w.left, start, f), v.right.merge(w.right, start+v.left.length, f))
	}
	items := make([]*node, v.length)
	for i := range items {
		items[i] = f(start+i, v.leaf[i], w.leaf[i])
	}
	return newVector(items)
}

func (v *vector) appendTo(items []*node) []*node {
	if v.left == nil {
		return append(items, v.leaf...)
	}
	return v.right.appendTo(v.left.appendTo(items))
}
