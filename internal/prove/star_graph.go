package prove

import (
	"math/bits"
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/prove/semigraphoid"
)

// A graphoid puts hypotheses to package semigraphoid, and derives the laws that it uses from those of conditioning.
// A theorem of an independence has the conclusion given _ <- C :: own A ** own B, with the atoms of each set in order,
// and no `given` if C is empty.
type graphoid struct {
	*prover
	c       *facts
	atoms   []term
	known   []independence
	stated  map[independence]prop // for each of those, the hypothesis that has it
	derived map[independence]theorem
}

type (
	set          = semigraphoid.Set
	independence = semigraphoid.Statement
)

// graph proves an independence or conditional independence from the hypotheses of those forms.
func (p *prover) graph(c *facts, goal prop) theorem {
	conditions, body := unnest(goal)
	if body.Op() != logic.OpStar || body.Loose() || !kernel.Local(body) || len(c.each(logic.OpGiven))+len(c.stars) < 2 && conditions == nil || onlySources(c) {
		return none
	}
	g := &graphoid{prover: p, c: c, stated: map[independence]prop{}, derived: map[independence]theorem{}}
	for _, h := range slices.Concat(c.stars, c.each(logic.OpGiven)) {
		g.read(h)
	}
	closure, given, later := semigraphoid.Close(g.known), g.setOf(conditions), set(0)
	var needed []*semigraphoid.Derivation
	for _, part := range slices.Backward(body.Args()) { // each part is independent of all that follow it
		this := g.needed(footprint(part)) &^ given
		if this&later != 0 || len(g.atoms) > semigraphoid.MaxAtoms {
			return none
		}
		if this != 0 && later != 0 {
			needed = append(needed, closure.Derive(independence{A: this, B: later, C: given}))
		}
		later |= this
	}
	if len(needed) == 0 || slices.Contains(needed, nil) {
		return none
	}
	var proofs []theorem
	for _, d := range needed {
		proofs = append(proofs, g.derive(d))
	}
	return g.finish(proofs, goal)
}

// finish proves the goal from independences that have its condition, in another form perhaps.
func (g *graphoid) finish(proofs []theorem, goal prop) theorem {
	conditions, body := unnest(goal)
	if goal.Op() == logic.OpGiven && goal.Body() != body {
		paired := logic.App(logic.OpGiven, logic.Tuple(conditions...), body)
		return g.by(kernel.CUnpair, terms(paired), g.prove(g.c, logic.Own(paired.Arg(0))), g.finish(proofs, paired))
	}
	c := g.with(g.c, proofs...)
	if goal.Op() == logic.OpGiven {
		return g.conditionOnWhole(c, goal)
	}
	if t := g.separateByFrame(c, goal); t.OK() {
		return t
	}
	return g.separate(c, goal)
}

// unnest gives the conditions of nested `given`s whose values are not used, and what is under them.
func unnest(q prop) (conditions []term, body prop) {
	for ; q.Op() == logic.OpGiven && !q.Body().Loose(); q = q.Body() {
		conditions = append(conditions, q.Arg(0))
	}
	return conditions, q
}

// setOf numbers the random fields of some terms as atoms.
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
	for atom := range s.Members {
		list = append(list, g.atoms[bits.TrailingZeros32(uint32(atom))])
	}
	return logic.Group(list)
}

func (g *graphoid) body(s independence) prop {
	return logic.Star(logic.Own(g.term(s.A)), logic.Own(g.term(s.B)))
}

// read takes from a hypothesis that each part of its ** is independent of the others together.
func (g *graphoid) read(h prop) {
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
			if s := (independence{A: part, B: all &^ part, C: given}); s.A != 0 && s.B != 0 && g.stated[s] == nil && len(g.atoms) <= semigraphoid.MaxAtoms {
				g.known, g.stated[s] = append(g.known, s), h
			}
		}
	}
}

// derive has the kernel follow a derivation.
func (g *graphoid) derive(d *semigraphoid.Derivation) theorem {
	t, done := g.derived[d.Statement]
	if done {
		return t
	}
	switch d.Law {
	case semigraphoid.Known:
		t = g.restate(g.leaf(g.c, g.stated[d.Statement]), d.Statement)
	case semigraphoid.Narrow:
		t = g.narrow(g.derive(d.Premises[0]), d.Premises[0].Statement, d.Statement)
	case semigraphoid.Contract:
		t = g.contract(d.Premises[0], d.Premises[1], d.Statement)
	}
	g.derived[d.Statement] = t
	return t
}

// beneath continues a theorem under its `given` on the atoms c, if there are any, by an entailment from its body.
func (g *graphoid) beneath(t theorem, c set, step func(body *facts) theorem) theorem {
	if !t.OK() {
		return none
	}
	if c == 0 {
		return g.cut(t, step(g.assuming(t.Concl())))
	}
	x := t.Concl().Fresh(logic.FreshSerial(t.Concl()))
	return g.under(t, x, step(g.assuming(t.Concl().Open(x))))
}

// plainly is the step that proves a goal by the structure of the hypothesis.
func (g *graphoid) plainly(goal prop) func(*facts) theorem {
	return func(c *facts) theorem { return g.structurally(func() theorem { return g.prove(c, goal) }) }
}

// recode restates a `given` with another condition that carries the same information.
func (g *graphoid) recode(t theorem, of term) theorem {
	if t.OK() && logic.Same(t.Concl().Arg(0), of) {
		return t
	}
	return g.by(kernel.CRecode, terms(of), t, g.c.theorem)
}

// merge makes one `given` on the atoms c of nested ones.
func (g *graphoid) merge(t theorem, c set) theorem {
	if !t.OK() {
		return none
	}
	if conditions, body := unnest(t.Concl()); len(conditions) > 1 {
		of := logic.Tuple(conditions...)
		t = g.by(kernel.CPair, terms(logic.App(logic.OpGiven, of, body)), g.prove(g.c, logic.Own(of)), t)
	}
	return g.recode(t, g.term(c))
}

// restate brings a hypothesis to the standard form of a statement that it has outright.
func (g *graphoid) restate(h theorem, s independence) theorem {
	if s.C != 0 {
		h = g.merge(h, s.C)
	}
	return g.beneath(h, s.C, g.plainly(g.body(s)))
}

// narrow is symmetry, decomposition and weak union together: to may drop atoms of from, or condition on them.
func (g *graphoid) narrow(t theorem, from, to independence) theorem {
	goal := g.body(to)
	if to.C == from.C {
		return g.beneath(t, from.C, g.plainly(goal))
	}
	for _, side := range []set{from.A, from.B} { // conditioning within one side keeps the other apart
		if moved := side & to.C; moved != 0 {
			goal = logic.App(logic.OpGiven, g.term(moved), goal)
		}
	}
	return g.merge(g.beneath(t, from.C, g.plainly(goal)), to.C)
}

// contract derives the joint (a, b d | c) from (a, b | c) and (a, d | b c).
func (g *graphoid) contract(first, second *semigraphoid.Derivation, joint independence) theorem {
	both, inner := g.and(g.derive(first), g.derive(second)), logic.App(logic.OpGiven, g.term(first.B), g.body(second.Statement))
	if first.C != 0 {
		of := logic.Tuple(g.term(first.C), g.term(first.B))
		paired := logic.App(logic.OpGiven, of, g.body(second.Statement))
		nested := g.by(kernel.CUnpair, terms(paired), g.prove(g.c, logic.Own(of)), g.recode(g.derive(second), of))
		both = g.by(kernel.CAnd, nil, g.derive(first), nested)
	}
	return g.beneath(both, first.C, func(c *facts) theorem {
		t := g.by(kernel.Contraction, nil, g.leaf(c, g.body(first.Statement)), g.leaf(c, inner))
		return g.beneath(t, 0, g.plainly(g.body(joint)))
	})
}
