package prove

import (
	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// facts is a context: a theorem H ⊢ K, where K is all that has been drawn from H so far, with indexes of K.
type facts struct {
	theorem
	leaves []prop // the conjuncts of K that are not conjunctions themselves
	stars  []prop // each ** in K that is not directly part of another

	// These are worked out when they are first wanted.
	views      []*view
	flattened  []*view
	duplicable *shared
	supported  *facts
	means      map[term]theorem
}

// facts makes a context of a theorem.
func (p *prover) facts(t theorem) *facts {
	if !t.OK() {
		budget.Fail(p.refusal) // only a limit keeps a proposition from being assumed
	}
	c := &facts{theorem: t}
	c.leaves, c.stars = dissect(t.Concl())
	return c
}

// assuming gives the context of a new hypothesis.
func (p *prover) assuming(h prop) *facts { return p.facts(p.assume(h)) }

// atIndex gives the context K /\ i is in the range of a binder.
func (p *prover) atIndex(c *facts, ranged, i term) *facts {
	return p.assuming(logic.Conj(c.Concl(), kernel.InRange(ranged, i)))
}

// dissect lists the leaves and the stars of a proposition, as a context has them.
func dissect(whole prop) (leaves, stars []prop) {
	if !whole.Op().IsConjunction() {
		return []prop{whole}, nil
	}
	seen := map[prop]bool{}
	var add func(q prop, inStar bool)
	add = func(q prop, inStar bool) {
		if seen[q] {
			return
		}
		seen[q] = true
		if !q.Op().IsConjunction() {
			leaves = append(leaves, q)
			return
		}
		if q.Op() == logic.OpStar && !inStar {
			stars = append(stars, q)
		}
		for _, part := range q.Args() {
			add(part, q.Op() == logic.OpStar)
		}
	}
	add(whole, false)
	return leaves, stars
}

func leavesOf(q prop) []prop {
	leaves, _ := dissect(q)
	return leaves
}

// with adds to a context those of some theorems that were found and say something new.
func (p *prover) with(c *facts, more ...theorem) *facts {
	parts := []theorem{c.theorem}
	for _, t := range more {
		if t.OK() && !c.Contains(t.Concl()) {
			parts = append(parts, t)
		}
	}
	if len(parts) == 1 {
		return c
	}
	return p.facts(p.and(parts...))
}

// each lists the leaves of one form.
func (c *facts) each(op logic.Op) []prop { return ofForm(c.leaves, op) }

// ranged lists the leaves that speak of each index of a range, the seps first.
func (c *facts) ranged() []prop { return append(c.each(logic.OpSepIn), c.each(logic.OpAllIn)...) }

// sourceLaws lists the laws of variables.
func (c *facts) sourceLaws() []prop { return filter(c.leaves, isSourceLaw) }

// quantities lists those that the known comparisons speak of.
func (c *facts) quantities() []term { return quantitiesIn(logic.Tuple(c.Knowledge().Compared...)) }

// pure gives the conjunction of the leaves that hold in every space.
func (c *facts) pure() prop { return logic.Conj(filter(c.leaves, kernel.Pure)...) }

// leaf derives H ⊢ q, for a q that is made of conjuncts of the context.
func (p *prover) leaf(c *facts, q prop) theorem { return p.weaken(c.theorem, q) }

// allPure derives H ⊢ the pure facts.
func (p *prover) allPure(c *facts) theorem { return p.leaf(c, c.pure()) }

// withSupports adds that each sample is almost surely in its support.
func (p *prover) withSupports(c *facts) *facts {
	if c.supported == nil {
		var supports []theorem
		for _, law := range c.each(logic.OpLaw) {
			if m := law.Arg(1); m.Op() == logic.OpSample && m.Dist() != logic.Flip {
				supports = append(supports, p.by(kernel.Support, nil, p.leaf(c, law), p.valid(c, m)))
			}
		}
		c.supported = p.with(c, supports...)
		c.supported.supported = c.supported
	}
	return c.supported
}

// valid shows that the arguments of a primitive distribution are.
func (p *prover) valid(c *facts, m logic.Comp) theorem { return p.fact(c, kernel.Describe(m).Valid) }

// fact shows a plain statement by arithmetic from the context as it is.
func (p *prover) fact(c *facts, q prop) theorem {
	if q = reduce(q); c.Contains(q) {
		return p.leaf(c, q)
	}
	return p.costly(kernel.Algebra, terms(q), c.theorem)
}

// shows reports whether arithmetic shows a bool to be surely true.
func (p *prover) shows(c *facts, b term) bool { return p.fact(c, logic.Fact(b)).OK() }

// impossible reports that a bool is false whatever is known. That is far quicker to ask than whether it holds.
func (p *prover) impossible(b term) bool {
	return algebra.Valid(p.ctx, nil, reduce(logic.Not(b))) == nil
}
