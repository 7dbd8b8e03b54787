package bif

import (
	"encoding/binary"
	"slices"
)

// A tree is a conditional table: one row, or a choice among smaller tables by the state of a parent.
// Equal parts of one table are the same pointer.
type tree struct {
	id     int
	row    []decimal
	parent *node
	arms   []arm // at least two
}

type arm struct {
	states []int
	then   *tree
}

func (r *reader) leaf(entries []decimal) *tree {
	key := make([]byte, 0, 256)
	for _, d := range entries {
		key = append(binary.LittleEndian.AppendUint16(append(key, d.digits...), uint16(d.exponent)), 0)
	}
	t := r.rows[string(key)]
	if t == nil {
		r.trees++
		t = &tree{id: r.trees, row: slices.Clone(entries)}
		r.rows[string(key)] = t
	}
	return t
}

// grow gives the tree for some rows. States that lead to the same rows share an arm, and the arm with the
// most states comes last, where it needs no test.
func (r *reader) grow(parents []*node, leaves []*tree, known map[string]*tree) *tree {
	if len(parents) == 0 {
		return leaves[0]
	}
	t, size := &tree{parent: parents[0]}, len(leaves)/len(parents[0].states)
	key, armOf := []byte{byte(len(parents))}, map[*tree]int{}
	for state := range t.parent.states {
		then := r.grow(parents[1:], leaves[state*size:(state+1)*size], known)
		i, ok := armOf[then]
		if !ok {
			i, armOf[then], t.arms = len(t.arms), len(t.arms), append(t.arms, arm{then: then})
		}
		t.arms[i].states, key = append(t.arms[i].states, state), binary.AppendUvarint(key, uint64(then.id))
	}
	if len(t.arms) == 1 {
		return t.arms[0].then
	} else if twin := known[string(key)]; twin != nil {
		return twin
	}
	slices.SortStableFunc(t.arms, func(a, b arm) int { return len(a.states) - len(b.states) })
	r.trees++
	t.id, known[string(key)] = r.trees, t
	return t
}
