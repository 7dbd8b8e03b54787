package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// An index finds, among many propositions, those that bear on a term through shared random variables.
type index struct {
	props  []prop
	vars   [][]term
	byVar  map[term][]int
	always []int // those that bear on everything
}

func newIndex(props []prop, always func(prop) bool) *index {
	x := &index{props: props, vars: make([][]term, len(props)), byVar: map[term][]int{}}
	for i, q := range props {
		if x.vars[i] = terms(sourceOf(q)); x.vars[i][0] == nil {
			x.vars[i] = randomVars(q)
		}
		for _, v := range x.vars[i] {
			x.byVar[v] = append(x.byVar[v], i)
		}
		if len(x.vars[i]) == 0 || always(q) {
			x.always = append(x.always, i)
		}
	}
	return x
}

// bearingOn lists the propositions in their first order.
func (x *index) bearingOn(about ...term) []prop {
	if len(x.props) == len(x.always) {
		return x.props
	}
	var chosen []int
	var queue []term
	taken, seen := map[int]bool{}, map[term]bool{}
	take := func(list []int) {
		for _, i := range list {
			if !taken[i] {
				taken[i], chosen, queue = true, append(chosen, i), append(queue, x.vars[i]...)
			}
		}
	}
	for _, t := range about {
		queue = append(queue, randomVars(t)...)
	}
	for take(x.always); len(queue) > 0; queue = queue[1:] {
		if v := queue[0]; !seen[v] {
			seen[v] = true
			take(x.byVar[v])
		}
	}
	slices.Sort(chosen)
	return pick(x.props, chosen)
}

// shared is the duplicable facts of a context, which every part of the space may have a copy of.
type shared struct {
	*index
	known *kernel.Knowledge
}

// shared indexes the duplicable leaves.
func (c *facts) shared() *shared {
	if c.duplicable == nil {
		props := filter(c.leaves, func(q prop) bool { return kernel.Duplicable(q) && !logic.Same(q, logic.True()) })
		c.duplicable = &shared{newIndex(props, func(prop) bool { return false }), kernel.KnowledgeOf(logic.Conj(props...))}
	}
	return c.duplicable
}

// allShared derives H ⊢ the duplicable facts.
func (p *prover) allShared(c *facts) theorem { return p.leaf(c, logic.Conj(c.shared().props...)) }
