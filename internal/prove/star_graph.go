package prove

import (
	"math/bits"
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A graphoid derives conditional independences from known ones by the semi-graphoid laws.
type graphoid struct {
	p     *prover
	c     *facts
	atoms []term
	// elementary has a way to derive each statement about two single atoms that follows. Every other
	// statement that follows is a chain of contractions of those.
	elementary map[independence]func() theorem
	queue      []independence
	derived    map[independence]theorem
}

const (
	maxAtoms      = 32
	maxElementary = 1 << 14
)

// A set of atoms.
type set uint32

// An independence says that a is independent of b given c.
type independence struct{ a, b, c set }

func (s independence) flipped() independence { return independence{s.b, s.a, s.c} }

func (s set) members(yield func(set) bool) {
	for ; s != 0 && yield(s&-s); s &= s - 1 {
	}
}

// graph proves an independence or conditional independence from the hypotheses of those forms.
func (p *prover) graph(c *facts, goal prop) theorem {
	conditions, body := unnest(goal)
	if body.Op() != logic.OpStar || body.Loose() || !kernel.Local(body) || len(c.each(logic.OpGiven))+len(c.stars) < 2 && conditions == nil || onlySources(c) {
		return none
	}
	g := &graphoid{p: p, c: c, elementary: map[independence]func() theorem{}, derived: map[independence]theorem{}}
	for _, h := range slices.Concat(c.stars, c.each(logic.OpGiven)) {
		g.assume(h)
	}
	g.close()
	given, later := g.setOf(conditions), set(0)
	var proofs []theorem
	for _, part := range slices.Backward(body.Args()) { // each part is independent of all that follow it
		this := g.needed(footprint(part)) &^ given
		if this&later != 0 || len(g.atoms) > maxAtoms {
			return none
		}
		if this != 0 && later != 0 {
			proofs = append(proofs, g.derive(independence{this, later, given}))
		}
		later |= this
	}
	if len(proofs) == 0 || slices.ContainsFunc(proofs, func(t theorem) bool { return !t.OK() }) {
		return none
	}
	return g.finish(proofs, goal)
}

// finish proves the goal from independences that have its condition, in another form perhaps.
func (g *graphoid) finish(proofs []theorem, goal prop) theorem {
	p := g.p
	conditions, body := unnest(goal)
	if goal.Op() == logic.OpGiven && goal.Body() != body {
		paired := logic.App(logic.OpGiven, logic.Tuple(conditions...), body)
		return p.by(kernel.CUnpair, terms(paired), p.prove(g.c, logic.Own(paired.Arg(0))), g.finish(proofs, paired))
	}
	c := p.with(g.c, proofs...)
	if goal.Op() == logic.OpGiven {
		return p.conditionOnWhole(c, goal)
	}
	if t := p.separateByFrame(c, goal); t.OK() {
		return t
	}
	return p.separate(c, goal)
}

// unnest gives the conditions of nested `given`s whose values are not used, and what is under them.
func unnest(q prop) (conditions []term, body prop) {
	for ; q.Op() == logic.OpGiven && !q.Body().Loose(); q = q.Body() {
		conditions = append(conditions, q.Arg(0))
	}
	return conditions, q
}

func (g *graphoid) setOf(list []term) (s set) {
	for _, t := range ungroup(logic.Tuple(list...)) {
		i := slices.Index(g.atoms, t.Key())
		if i < 0 {
			i, g.atoms = len(g.atoms), append(g.atoms, t.Key())
		}
		s |= 1 << i
	}
	return s
}

// needed gives the atoms that a term is built from.
func (g *graphoid) needed(x term) (s set) {
	logic.Walk(x, func(t term) bool {
		atom := slices.Contains(g.atoms, t.Key()) || t.Op() == logic.OpVar && t.Random()
		if atom {
			s |= g.setOf(terms(t))
		}
		return !atom && t.Random()
	})
	return s
}

func (g *graphoid) term(s set) term {
	var list []term
	for atom := range s.members {
		list = append(list, g.atoms[bits.TrailingZeros32(uint32(atom))])
	}
	return logic.Group(list)
}

func (g *graphoid) body(s independence) prop {
	return logic.Star(logic.Own(g.term(s.a)), logic.Own(g.term(s.b)))
}

// assume takes from a hypothesis that each part of its ** is independent of the others together.
func (g *graphoid) assume(h prop) {
	conditions, body := unnest(h)
	stars := terms(h)
	if h.Op() == logic.OpGiven {
		_, stars = dissect(body)
	}
	for _, star := range stars {
		given, all := g.setOf(conditions), set(0)
		var parts []set
		for _, part := range kernel.Parts(star) {
			if !part.Loose() {
				parts = append(parts, g.setOf(kernel.KnowledgeOf(part).Owned)&^given)
				all |= parts[len(parts)-1]
			}
		}
		for _, part := range parts {
			if s := (independence{part, all &^ part, given}); s.a != 0 && s.b != 0 && len(g.atoms) <= maxAtoms {
				g.expand(s, func() theorem { return g.restate(g.p.leaf(g.c, h), s) })
			}
		}
	}
}

// expand records the elementary statements that a known one gives by decomposition and weak union.
func (g *graphoid) expand(s independence, proof func() theorem) {
	for a := range s.a.members {
		for b := range s.b.members {
			rest := (s.a | s.b) &^ (a | b)
			for moved := set(0); len(g.elementary) < maxElementary; {
				e := independence{a, b, s.c | moved}
				g.record(e, func() theorem { return g.narrow(g.once(s, proof), s, e) })
				if moved = (moved - rest) & rest; moved == 0 {
					break
				}
			}
		}
	}
}

func (g *graphoid) once(s independence, proof func() theorem) theorem {
	if _, done := g.derived[s]; !done {
		g.derived[s] = proof()
	}
	return g.derived[s]
}

func (g *graphoid) record(e independence, proof func() theorem) {
	if g.elementary[e] == nil {
		g.elementary[e] = proof
		g.elementary[e.flipped()] = func() theorem { return g.narrow(g.derive(e), e, e.flipped()) }
		g.queue = append(g.queue, e, e.flipped())
	}
}

// close applies the one law that elementary statements need: (a, b | c) and (a, d | b c) are together the same
// as (a, d | c) and (a, b | d c).
func (g *graphoid) close() {
	exchange := func(a, b, d, c set) {
		first, second, joint := independence{a, b, c}, independence{a, d, b | c}, independence{a, b | d, c}
		if g.elementary[first] == nil || g.elementary[second] == nil {
			return
		}
		for _, e := range []independence{{a, d, c}, {a, b, d | c}} {
			g.record(e, func() theorem { return g.narrow(g.contract(first, second), joint, e) })
		}
	}
	for ; len(g.queue) > 0 && len(g.elementary) < maxElementary; g.queue = g.queue[1:] {
		e := g.queue[0]
		for other := range (set(1<<min(len(g.atoms), maxAtoms)-1) &^ (e.a | e.b)).members {
			if e.c&other == 0 {
				exchange(e.a, e.b, other, e.c)
			} else {
				exchange(e.a, other, e.b, e.c&^other)
			}
		}
	}
}

// follows reports whether a statement can be derived.
func (g *graphoid) follows(s independence) bool {
	a, b := s.a&-s.a, s.b&-s.b
	switch {
	case b != s.b:
		return g.follows(independence{s.a, b, s.c}) && g.follows(independence{s.a, s.b &^ b, s.c | b})
	case a != s.a:
		return g.follows(s.flipped())
	}
	return g.elementary[s] != nil
}

func (g *graphoid) derive(s independence) theorem {
	if !g.follows(s) {
		return none
	}
	return g.once(s, func() theorem {
		switch a, b := s.a&-s.a, s.b&-s.b; {
		case b != s.b:
			return g.contract(independence{s.a, b, s.c}, independence{s.a, s.b &^ b, s.c | b})
		case a != s.a:
			return g.narrow(g.derive(s.flipped()), s.flipped(), s)
		}
		return g.elementary[s]()
	})
}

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
