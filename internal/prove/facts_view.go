package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// A view is one way to see the space as independent parts: a theorem H ⊢ P1 ** … ** Pn, with indexes.
type view struct {
	theorem
	parts    []prop         // those that are not duplicable
	owner    map[term]int   // for each owned term, the first part that owns it
	mentions map[term][]int // for each random variable, the parts that mention it
}

func newView(t theorem) *view {
	v := &view{theorem: t, owner: map[term]int{}, mentions: map[term][]int{}}
	v.parts = exclusiveParts(t.Concl())
	for i, part := range v.parts {
		var owned, vars []term
		if x := sourceOf(part); x != nil {
			owned, vars = terms(x), terms(x)
		} else {
			owned, vars = kernel.KnowledgeOf(part).Owned, randomVars(part)
		}
		for _, x := range owned {
			if _, taken := v.owner[x.Key()]; !taken {
				v.owner[x.Key()] = i
			}
		}
		for _, x := range vars {
			v.mentions[x] = append(v.mentions[x], i)
		}
	}
	return v
}

// exclusiveParts lists the parts of a ** that need a part of the space of their own.
func exclusiveParts(star prop) []prop {
	return slices.DeleteFunc(kernel.Parts(star), kernel.Duplicable)
}

// undivided gives the view of a context in which the space has one part.
func (p *prover) undivided(c *facts) *view {
	return newView(p.leaf(c, logic.Conj(filter(c.leaves, func(q prop) bool { return !kernel.Duplicable(q) })...)))
}

// viewsOf lists each ** of a context.
func (p *prover) viewsOf(c *facts) []*view {
	if c.views == nil {
		for _, star := range c.stars {
			if v := newView(p.leaf(c, star)); len(v.parts) > 1 {
				c.views = append(c.views, v)
			}
		}
	}
	return c.views
}

// flatViews lists the views that come of going into each part that has a ** of its own, and forgetting what
// stands beside that. Where a part has several, one view takes the oldest and one the newest.
func (p *prover) flatViews(c *facts) []*view {
	if c.flattened == nil && len(c.stars) > 1 {
		oldest, newest := func(list []prop) prop { return list[0] }, func(list []prop) prop { return list[len(list)-1] }
		for _, choose := range []func([]prop) prop{oldest, newest} {
			v := newView(p.cut(c.theorem, p.flatten(c.Concl(), choose)))
			known := func(w *view) bool { return slices.Equal(w.parts, v.parts) }
			if !slices.ContainsFunc(p.viewsOf(c), known) && !slices.ContainsFunc(c.flattened, known) {
				c.flattened = append(c.flattened, v)
			}
		}
	}
	return c.flattened
}

func (p *prover) allViews(c *facts) []*view { return slices.Concat(p.viewsOf(c), p.flatViews(c)) }

// flatten derives from q one ** of all its parts, at any depth. It chooses one of the divided conjuncts of each /\.
func (p *prover) flatten(q prop, choose func([]prop) prop) theorem {
	switch q.Op() {
	case logic.OpStar:
		parts := kernel.Parts(q)
		flat := seq.Map(parts, func(part prop) theorem { return p.flatten(part, choose) })
		return p.cut(p.weaken(p.assume(q), logic.Star(parts...)), p.by(kernel.StarMono, nil, flat...))
	case logic.OpConj:
		if divided := filter(q.Args(), isDivided); len(divided) > 0 {
			return p.cut(p.weaken(p.assume(q), choose(divided)), p.flatten(choose(divided), choose))
		}
	}
	return p.assume(q)
}

// isDivided reports whether a conjunct of q says that two parts are independent.
func isDivided(q prop) bool {
	if q.Op() == logic.OpStar && len(exclusiveParts(q)) > 1 {
		return true
	}
	return q.Op().IsConjunction() && slices.ContainsFunc(q.Args(), isDivided)
}

// cover lists, in order, the parts of a view that the random terms in q need.
func (p *prover) cover(c *facts, v *view, q term) []int {
	var needed []int
	for _, x := range kernel.Footprint(q) {
		parts, unowned := v.direct(x, c.shared().known)
		if unowned != nil {
			parts = p.candidates(c, v, x, parts, unowned)
		}
		needed = append(needed, parts...)
	}
	slices.Sort(needed)
	return slices.Compact(needed)
}

// direct gives the parts that own subterms of x, and the variables of x that are in no owned subterm.
func (v *view) direct(x term, constants *kernel.Knowledge) (parts []int, unowned []term) {
	if i, ok := v.owner[x.Key()]; ok {
		return []int{i}, nil
	}
	logic.Walk(x, func(t term) bool {
		i, owned := v.owner[t.Key()]
		switch {
		case owned:
			parts = append(parts, i)
		case t.Op() == logic.OpVar && t.Random() && !constants.Owns(t):
			unowned = append(unowned, t)
		}
		return !owned && t.Random()
	})
	return parts, unowned
}

// candidates adds the parts that mention unowned variables of x, or gives just one if that determines x.
func (p *prover) candidates(c *facts, v *view, x term, parts []int, unowned []term) []int {
	const few = 6
	for _, y := range unowned {
		parts = append(parts, v.mentions[y]...)
	}
	slices.Sort(parts)
	if parts = slices.Compact(parts); len(parts) > 1 && len(parts) <= few && !p.structural {
		for _, i := range parts {
			if p.try(p.assuming(c.section(v, []int{i}, x)), logic.Own(x)).OK() {
				return []int{i}
			}
		}
	}
	return parts
}

// section joins some parts of a view with the duplicable facts that bear on them or on the term about.
func (c *facts) section(v *view, chosen []int, about term) prop {
	parts := pick(v.parts, chosen)
	return logic.Star(append(parts, c.shared().bearingOn(append(parts, about)...)...)...)
}

// remainder joins the parts of a view that are not chosen with all the duplicable facts.
func (c *facts) remainder(v *view, chosen ...int) prop {
	return logic.Star(append(pick(v.parts, v.others(chosen)), c.shared().props...)...)
}

// divide shows that some sections of a view hold separately.
func (p *prover) divide(c *facts, v *view, sections ...prop) theorem {
	whole := logic.Star(sections...)
	if c.Contains(whole) {
		return p.leaf(c, whole)
	}
	return p.weaken(p.and(v.theorem, c.theorem), whole)
}

// others lists the parts of a view that are not chosen. The chosen ones are in order.
func (v *view) others(chosen []int) (rest []int) {
	for i := range v.parts {
		if _, found := slices.BinarySearch(chosen, i); !found {
			rest = append(rest, i)
		}
	}
	return rest
}
