package kernel

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

func (s *step) plug(whole, old, by logic.Prop) logic.Prop {
	result := Plug(whole, old, by)
	s.need(result != nil, "the hypothesis has no such conjunct")
	return result
}

// Plug replaces the first conjunct of whole, at any depth, that is old. It gives nil if there is none.
func Plug(whole, old, by logic.Prop) logic.Prop {
	searched := map[logic.Prop]bool{}
	var plug func(p logic.Prop) logic.Prop
	plug = func(p logic.Prop) logic.Prop {
		if logic.Same(p, old) {
			return by
		}
		if !p.Op().IsConjunction() || searched[p] {
			return nil
		}
		searched[p] = true
		for i, part := range p.Args() {
			if plugged := plug(part); plugged != nil {
				parts := slices.Clone(p.Args())
				parts[i] = plugged
				return p.With(parts...)
			}
		}
		return nil
	}
	return plug(whole)
}

// maxParts bounds the parts of a ** that shared subterms have made exponentially long.
const maxParts = 1 << 20

// Parts lists what p joins with **, however it is grouped. Past maxParts, groups are left whole.
func Parts(p logic.Prop) []logic.Prop {
	var parts []logic.Prop
	groups := 0
	var add func(p logic.Prop)
	add = func(p logic.Prop) {
		if groups++; p.Op() != logic.OpStar || groups > maxParts {
			parts = append(parts, p)
			return
		}
		for _, part := range p.Args() {
			add(part)
		}
	}
	add(p)
	return parts
}

// A structure indexes the conjuncts of a proposition.
type structure struct {
	conjuncts map[logic.Prop]bool
	// stars has, for a part, each outermost ** that has it, as a count of all its parts.
	stars map[logic.Prop][]map[logic.Prop]int
}

func structureOf(p logic.Prop) *structure {
	st := &structure{map[logic.Prop]bool{}, map[logic.Prop][]map[logic.Prop]int{}}
	counted := map[logic.Prop]bool{}
	var add func(p logic.Prop, inStar bool)
	add = func(p logic.Prop, inStar bool) {
		if p.Op() == logic.OpStar && !inStar && !counted[p] {
			counted[p] = true
			st.count(p)
		}
		if seen := st.conjuncts[p]; !seen {
			st.conjuncts[p] = true
			for i := 0; p.Op().IsConjunction() && i < len(p.Args()); i++ {
				add(p.Arg(i), p.Op() == logic.OpStar)
			}
		}
	}
	add(p.Key(), false)
	return st
}

func (st *structure) count(star logic.Prop) {
	counts := map[logic.Prop]int{}
	for _, part := range Parts(star) {
		if counts[part]++; counts[part] == 1 {
			st.stars[part] = append(st.stars[part], counts)
		}
	}
}

// Contains reports whether [Weaken] leads from the theorem's conclusion to q.
func (t Theorem) Contains(q logic.Prop) bool {
	st := t.structure.get(func() *structure { return structureOf(t.concl) })
	return st.contains(q.Key(), map[logic.Prop]bool{})
}

func (st *structure) contains(q logic.Prop, shown map[logic.Prop]bool) bool {
	if st.conjuncts[q] || shown[q] || q.Op() == logic.OpFact && q.Arg(0).IsBool(true) {
		return true
	}
	if !q.Op().IsConjunction() {
		return false
	}
	parts := q.Args()
	if q.Op() == logic.OpStar {
		parts = Parts(q) // a group that this leaves whole is checked like any other part, and so for its own separation
	}
	shown[q] = !slices.ContainsFunc(parts, func(part logic.Prop) bool { return !st.contains(part, shown) }) &&
		(q.Op() == logic.OpConj || st.separates(slices.DeleteFunc(parts, Duplicable)))
	return shown[q]
}

// separates reports whether the parts, each of which holds, hold of independent parts of the space.
func (st *structure) separates(parts []logic.Prop) bool {
	if len(parts) < 2 {
		return true
	}
	want := map[logic.Prop]int{}
	for _, part := range parts {
		want[part]++
	}
	return slices.ContainsFunc(st.stars[parts[0]], func(have map[logic.Prop]int) bool {
		return !slices.ContainsFunc(parts, func(part logic.Prop) bool { return have[part] < want[part] })
	})
}
