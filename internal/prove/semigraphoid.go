package prove

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// The semi-graphoid laws, derived from the laws of conditioning. A theorem of an independence has the
// conclusion given _ <- C :: own A ** own B, with the atoms of each set in order, and no `given` if C is empty.

// beneath continues a theorem under its `given` on the atoms c, if there are any, by an entailment from its body.
func (g *graphoid) beneath(t theorem, c set, step func(body *facts) theorem) theorem {
	p := g.p
	if !t.OK() {
		return none
	}
	if c == 0 {
		return p.cut(t, step(p.facts(p.assume(t.Concl()))))
	}
	x := t.Concl().Fresh(fresh(t.Concl()))
	return p.under(t, x, step(p.facts(p.assume(t.Concl().Open(x)))))
}

// plainly is the step that proves a goal by the structure of the hypothesis.
func (g *graphoid) plainly(goal prop) func(*facts) theorem {
	return func(c *facts) theorem { return g.p.structurally(func() theorem { return g.p.prove(c, goal) }) }
}

func (g *graphoid) recode(t theorem, of term) theorem {
	if t.OK() && logic.Same(t.Concl().Arg(0), of) {
		return t
	}
	return g.p.by(kernel.CRecode, terms(of), t, g.c.theorem)
}

// merge makes one `given` on the atoms c of nested ones.
func (g *graphoid) merge(t theorem, c set) theorem {
	if !t.OK() {
		return none
	}
	if conditions, body := unnest(t.Concl()); len(conditions) > 1 {
		of := logic.Tuple(conditions...)
		t = g.p.by(kernel.CPair, terms(logic.App(logic.OpGiven, of, body)), g.p.prove(g.c, logic.Own(of)), t)
	}
	return g.recode(t, g.term(c))
}

// restate brings a hypothesis to the standard form of a statement that it has outright.
func (g *graphoid) restate(h theorem, s independence) theorem {
	if s.c != 0 {
		h = g.merge(h, s.c)
	}
	return g.beneath(h, s.c, g.plainly(g.body(s)))
}

// narrow is symmetry, decomposition and weak union together: to may drop atoms of from, or condition on them.
func (g *graphoid) narrow(t theorem, from, to independence) theorem {
	goal := g.body(to)
	if to.c == from.c {
		return g.beneath(t, from.c, g.plainly(goal))
	}
	for _, side := range []set{from.a, from.b} { // conditioning within one side keeps the other apart
		if moved := side & to.c; moved != 0 {
			goal = logic.App(logic.OpGiven, g.term(moved), goal)
		}
	}
	return g.merge(g.beneath(t, from.c, g.plainly(goal)), to.c)
}

// contract derives (a, b d | c) from (a, b | c) and (a, d | b c).
func (g *graphoid) contract(first, second independence) theorem {
	p, joint := g.p, independence{first.a, first.b | second.b, first.c}
	return g.once(joint, func() theorem {
		both, inner := p.and(g.derive(first), g.derive(second)), logic.App(logic.OpGiven, g.term(first.b), g.body(second))
		if first.c != 0 {
			of := logic.Tuple(g.term(first.c), g.term(first.b))
			paired := logic.App(logic.OpGiven, of, g.body(second))
			nested := p.by(kernel.CUnpair, terms(paired), p.prove(g.c, logic.Own(of)), g.recode(g.derive(second), of))
			both = p.by(kernel.CAnd, nil, g.derive(first), nested)
		}
		return g.beneath(both, first.c, func(c *facts) theorem {
			t := p.by(kernel.Contraction, nil, p.leaf(c, g.body(first)), p.leaf(c, inner))
			return g.beneath(t, 0, g.plainly(g.body(joint)))
		})
	})
}
