package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A lapse is an invariant that could not be shown on entry, or after a round.
type lapse struct {
	claim *unit.Claim
	stuck *Stuck
}

// An induction is a loop, with the invariants that the user gave it and those that are added for them.
type induction struct {
	*prover
	loop   logic.Comp
	i, x   term
	pure   prop
	lent   prop // the part of what is known that the loop reads
	added  []prop
	stated []prop
	claims []*unit.Claim // in step with stated
	lapses []lapse
}

// byInvariant derives a triple for a loop from those of its invariants that hold together.
func (r *run) byInvariant(pre prop, loop logic.Comp) theorem {
	site := r.library.unit.Sites[loop.Site()]
	if len(site.Props) == 0 {
		return none
	}
	n := &induction{loop: loop, claims: slices.Clone(site.Claims)}
	n.i, n.x = r.roundVariables(loop)
	values := seq.Map(fieldsOf(logic.Instantiate(loop.Arg(4), logic.EnvOf(n.i, n.x))), reduce)
	for _, q := range site.Props {
		n.stated = append(n.stated, reduce(annotationAt(q, site.Vars, values)))
	}
	return r.induct(pre, n)
}

// induct derives a triple for a loop by its invariants, and records those that had to be dropped.
func (r *run) induct(pre prop, n *induction) theorem {
	result := r.ghost(n.loop.Hint(1), n.x.Type())
	defer func() { r.lapses = append(slices.Clip(r.lapses), n.lapses...) }()
	return r.aside(func(p *prover) theorem {
		n.prover = p
		return n.derive(p.assuming(pre), result)
	})
}

// derive lends the loop the part of the space that it needs, and frames the rest.
func (n *induction) derive(c *facts, result term) theorem {
	v := newView(c.theorem)
	about := logic.Conj(append(terms(logic.Own(logic.App(logic.OpDraw, n.loop, one))), n.stated...)...)
	needed := n.cover(c, v, about)
	n.pure, n.lent = c.pure(), c.section(v, needed, about)
	kept := c.remainder(v, needed...)
	n.strengthen(c)
	whole := n.houdini()
	if !whole.OK() {
		return none
	}
	return n.withPre(c.Hyp(), n.by(kernel.HFrame, terms(kept), n.by(kernel.WpElim, terms(result), n.atEnd(whole))))
}

// strengthen adds what the user need not say: that what the loop reads stays known, and that its state is owned
// and keeps its lengths.
func (n *induction) strengthen(c *facts) {
	n.added = filter(terms(logic.Star(filter(kernel.Parts(n.lent), func(q prop) bool { return !kernel.Pure(q) })...)), func(q prop) bool {
		return !logic.Same(q, logic.True())
	})
	for _, k := range components(n.x, n.loop.Arg(2), n.x) {
		n.added = append(n.added, logic.Own(k.part))
		if k.part.Type().IsList() {
			n.added = append(n.added, logic.Fact(logic.Eq(logic.App(logic.OpLen, k.part), n.length(c, k.init))))
		}
	}
}

func (n *induction) invariant() prop { return logic.Conj(slices.Concat(n.stated, n.added)...) }

// houdini derives start ⊢ wp of the loop, dropping each invariant that fails until the rest hold together.
func (n *induction) houdini() theorem {
	start := reduce(logic.Star(n.pure, n.lent))
	onEntry := func(q prop) prop { return kernel.At(q, n.i, n.loop.Arg(0), n.x, n.loop.Arg(2)) }
	n.drop(Entry, func(q prop) theorem { return n.solve(start, onEntry(q)) })
	for len(n.stated) > 0 {
		before := logic.Conj(n.pure, kernel.InRange(n.loop, n.i), n.invariant())
		if step := n.attempt(func() theorem { return n.solve(before, n.afterRound(n.invariant())) }); step.OK() {
			rule := n.by(kernel.HFor, terms(n.loop, n.i, n.x, n.invariant()), step)
			return n.cut(n.solve(start, logic.Conj(n.pure, onEntry(n.invariant()))), rule)
		}
		if !n.drop(Round, func(q prop) theorem { return n.solve(before, n.afterRound(q)) }) {
			break
		}
	}
	return none
}

// afterRound gives the proposition that one round makes q true of the next.
func (n *induction) afterRound(q prop) prop {
	next := logic.Var(n.x.Name(), logic.FreshSerial(n.pure, n.invariant(), n.x), n.x.Type(), true)
	return logic.Wp(next, n.loop.Round(n.i, n.x), kernel.At(q, n.i, plus(n.i, 1), n.x, next))
}

// attempt runs one of several searches, each with a whole budget and its own account of where it is stuck.
func (n *induction) attempt(search func() theorem) theorem {
	n.effort, n.stuck, n.depth = 0, nil, 0
	return n.catching(search)
}

// drop forgets the invariants that cannot be shown at a place, and reports whether there were any.
func (n *induction) drop(at Place, show func(q prop) theorem) (dropped bool) {
	for k := 0; k < len(n.stated); k++ {
		if !n.attempt(func() theorem { return show(n.stated[k]) }).OK() {
			stuck := Stuck{Goal: n.stated[k], Known: n.lent}
			if n.stuck != nil {
				stuck = *n.stuck
			}
			stuck.Place, stuck.False = at, false
			n.lapses = append(n.lapses, lapse{n.claims[k], &stuck})
			n.stated, n.claims, dropped = slices.Delete(n.stated, k, k+1), slices.Delete(n.claims, k, k+1), true
			k--
		}
	}
	before := len(n.added)
	if !dropped {
		n.added = filter(n.added, func(q prop) bool { return n.attempt(func() theorem { return show(q) }).OK() })
	}
	return dropped || len(n.added) < before
}

// atEnd takes the plain facts out of the hypothesis of a loop's wp, and simplifies the index at which it ends.
func (n *induction) atEnd(whole theorem) theorem {
	plain, wp := n.assuming(whole.Hyp()), whole.Concl()
	y := logic.Var(n.x.Name(), logic.FreshSerial(whole.Hyp(), wp), n.x.Type(), true)
	end := reduce(kernel.End(n.loop))
	simple := n.tidy(plain, end)
	if logic.Same(end, simple) {
		return whole
	}
	// The equation holds by the plain facts, and a copy of it can be framed around the loop.
	equal := logic.Fact(logic.Eq(end, simple))
	run := n.by(kernel.HFrame, terms(equal), n.by(kernel.WpElim, terms(y), whole))
	if !run.OK() {
		return whole
	}
	goal := logic.Wp(y, n.loop, kernel.At(n.invariant(), n.i, simple, n.x, y))
	framed := n.weaken(n.and(n.fact(plain, equal), plain.theorem), run.Hyp())
	if t := n.cut(framed, n.by(kernel.WpIntro, terms(goal), n.oneStep(reduce(goal).Arg(0), run), n.moveEnd(run.Concl(), end, simple, y))); t.OK() {
		return t
	}
	return whole
}

// moveEnd derives, from end == simple and the invariant at end, the invariant at simple.
func (n *induction) moveEnd(post prop, end, simple, y term) theorem {
	k := logic.Var("k", logic.FreshSerial(post, n.i, n.invariant()), logic.IntType, false)
	equal, known := logic.Fact(logic.Eq(k, end)), kernel.At(n.invariant(), n.i, end, n.x, y)
	generic := n.fromParts(logic.Conj(equal, known), kernel.Rewrite, terms(kernel.At(n.invariant(), n.i, k, n.x, y)), reduce(equal), reduce(known))
	c := n.assuming(post)
	both := n.and(n.fact(c, logic.Fact(logic.Eq(simple, end))), n.leaf(c, reduce(known)))
	return n.cut(both, n.by(kernel.Instantiate, terms(k, simple), generic))
}
