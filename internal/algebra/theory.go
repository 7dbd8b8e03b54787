package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A theory is the part of a search that knows what atoms mean. It only ever adds lemmas.
type theory struct {
	depth      int  // of the lemmas that are being made
	incidental bool // whether they are incidental
	learned    map[*term]bool
	meaning    map[*term]*meaning
	rules      []*rule
	termwise   map[*term]bool // for the total of a series, whether no term is negative
	done       map[task]bool

	// What the model's truth rests on, as of the last survey.
	comparisons []lit
	monomials   []*monomial
	relevant    []*meaning
}

// A meaning is what a search knows of one atom, or of a list or tuple that an atom selects from.
type meaning struct {
	term             *term
	depth, seenStamp int
	// The term is a function of the args. Two with the same head are the same function.
	head *term
	args []*term
}

// A task is a family of lemmas about one or two terms, which is worth adding only once.
type task struct {
	name string
	a, b *term
}

// stages make lemmas, the cheapest and likeliest first. One runs only if those before it have nothing to add.
var stages []func(*search)

func init() {
	stages = []func(*search){
		func(g *search) { g.congruence(); g.cutFolds(); g.signs() },
		func(g *search) { g.instantiate(); g.boundSums() },
		func(g *search) { g.clearDenominators(); g.monotone(false) },
		func(g *search) { g.equations(); g.residues(); g.squares() },
		func(g *search) { g.instantiateBlindly(); g.products(); g.boundProducts() },
		func(g *search) { g.compareFolds(); g.monotone(true) },
		(*search).boundSeries,
		(*search).lastAxioms,
	}
}

// deepest bounds the chains of lemmas that bring in new terms.
const deepest = 4

// learn adds a lemma that is made of normal comparisons and atoms.
func (g *search) learn(t *term) {
	if t == yes || g.learned[t] {
		return
	}
	g.learned[t] = true
	g.lemmas = append(g.lemmas, g.compile(t))
}

// lemma adds bools that are true at every point where the scope's definitions hold.
func (g *search) lemma(ts ...*term) {
	for _, t := range ts {
		g.learn(g.rewrite(t))
	}
}

// once reports whether a task is new.
func (g *search) once(name string, a, b *term) bool {
	t := task{name, a, b}
	isNew := !g.done[t]
	g.done[t] = true
	return isNew
}

// witness gives a variable for a value that a lemma says exists. Each purpose has its own.
func (g *search) witness(purpose string, a, b *term) *term {
	key := task{purpose, a, b}
	if g.witnesses[key] == nil {
		g.witnesses[key] = g.fresh()
	}
	return g.witnesses[key]
}

// survey lists what makes the assumptions true in the model, and adds the axioms of each new atom.
func (g *search) survey() {
	if g.meaning == nil {
		g.termwise = map[*term]bool{}
		g.learned, g.meaning, g.done = map[*term]bool{}, map[*term]*meaning{}, map[task]bool{}
	}
	g.comparisons, g.monomials, g.relevant = g.comparisons[:0], g.monomials[:0], g.relevant[:0]
	for _, n := range g.trail {
		g.surveyNode(n)
	}
}

func (g *search) surveyNode(n *node) {
	if n.seenStamp == g.stamp {
		return
	}
	g.Spend(1)
	n.seenStamp = g.stamp
	l := lit{n, 1}
	switch {
	case n.kind == atomNode:
		g.surveyTerm(n.term, n.depth)
	case n.term != nil:
		if !n.incidental {
			g.comparisons = append(g.comparisons, lit{n, g.model(l)})
		}
		g.surveyTerm(n.term.Arg(0), n.depth)
		g.surveyTerm(n.term.Arg(1), n.depth)
	case n.incidental:
	case g.model(l) >= 0:
		for _, part := range n.parts {
			g.surveyNode(part.node)
		}
	case !slices.ContainsFunc(n.parts, func(p lit) bool { return p.assumed == -p.sign }):
		if i := slices.IndexFunc(n.parts, func(p lit) bool { return g.model(p) < 0 }); i >= 0 {
			g.surveyNode(n.parts[i].node)
		}
	}
}

func (g *search) surveyTerm(t *term, depth int) {
	if t.Op() == logic.OpLiteral {
		return
	}
	if !t.Type().IsNumber() && t.Type() != logic.LabelType {
		g.surveyAtom(t, depth)
		return
	}
	for _, x := range g.Parse(t) {
		g.surveyMonomial(x.Mono, depth)
	}
}

func (g *search) surveyMonomial(m *monomial, depth int) {
	if m == nil {
		return
	}
	g.depth = depth
	u := g.unknown(m)
	if u.seenStamp == g.stamp {
		return
	}
	u.seenStamp, g.monomials = g.stamp, append(g.monomials, m)
	if m.Degree() == 1 {
		g.surveyAtom(m.First.Term, depth)
		return
	}
	for a := range m.Powers {
		g.surveyMonomial(g.Cons(a, nil), depth)
	}
}

func (g *search) surveyAtom(t *term, depth int) {
	if t.Op() == logic.OpVar && t.Serial() < g.firstFresh {
		return
	}
	m := g.meaning[t]
	if m == nil {
		m = &meaning{term: t, depth: depth}
		m.head, m.args = g.application(t)
		g.meaning[t], g.depth = m, depth
		g.wake(m.head)
		g.axioms(t)
	}
	if m.seenStamp == g.stamp {
		return
	}
	m.seenStamp, g.relevant = g.stamp, append(g.relevant, m)
	if isSelection(t) && isSelection(t.Arg(0)) || isSelection(t) && t.Arg(0).Op() == logic.OpDraw {
		g.surveyAtom(t.Arg(0), depth)
	}
	for _, a := range m.args {
		if a.Type().IsNumber() {
			g.surveyTerm(a, depth)
		}
	}
}

// wake brings in the dormant equations for a head.
func (g *search) wake(head *term) {
	if head != nil {
		for _, equation := range g.dormant[head] {
			g.learn(equation)
		}
	}
}

func isSelection(t *term) bool {
	return t.Op() == logic.OpIndex || t.Op() == logic.OpField || t.Op() == logic.OpLen
}

// application writes an atom as a function of some arguments. The head is the atom with numbered
// holes in their places, and nil if there are none.
func (e *engine) application(t *term) (head *term, args []*term) {
	hole := func(arg *term) *term {
		args = append(args, arg)
		return logic.Var("\n", len(args), arg.Type(), false)
	}
	var spine func(t *term) *term
	spine = func(t *term) *term {
		switch e.Spend(2); t.Op() {
		case logic.OpIndex:
			return t.With(spine(t.Arg(0)), hole(t.Arg(1)))
		case logic.OpField, logic.OpLen:
			return t.With(spine(t.Arg(0)))
		case logic.OpExpect, logic.OpVariance, logic.OpDraw:
			return e.mapParameters(t, hole)
		case logic.OpQuo, logic.OpMod, logic.OpFloor, logic.OpPow, logic.OpIntPow, logic.OpExp, logic.OpLog:
			return t.With(mapped(t.Args(), hole)...)
		}
		return t
	}
	if head = spine(t); args == nil {
		return nil, nil
	}
	return head, args
}

// differ reports whether the model tells two normal forms apart.
func (g *search) differ(a, b *term) bool {
	switch {
	case a == b:
		return false
	case a.Type() == logic.BoolType:
		return g.model(g.compile(g.rewrite(a))) != g.model(g.compile(g.rewrite(b)))
	case a.Type().IsNumber() || a.Type() == logic.LabelType:
		return g.value(g.numeric(a)).Cmp(g.value(g.numeric(b))) != 0
	}
	return false
}

// family puts the best position of a list with its best value.
func family(op logic.Op) logic.Op {
	switch op {
	case logic.OpArgmin:
		return logic.OpMinOf
	case logic.OpArgmax:
		return logic.OpMaxOf
	}
	return op
}

// pairs calls f on each two relevant atoms, of which the first fits, that are of one family.
func (g *search) pairs(fits func(*meaning) bool, f func(a, b *meaning)) {
	for i, a := range g.relevant {
		if !fits(a) || g.Used() > g.limit {
			continue
		}
		g.Spend(i / 8)
		for _, b := range g.relevant[:i] {
			if family(a.term.Op()) == family(b.term.Op()) {
				g.depth = max(a.depth, b.depth)
				f(a, b)
			}
		}
	}
}

// congruence says that a function has equal values at equal arguments. For exp, monotone says more.
func (g *search) congruence() {
	g.pairs(func(a *meaning) bool { return a.head != nil && a.term.Op() != logic.OpExp }, func(a, b *meaning) {
		if a.head != b.head || !g.differ(a.term, b.term) {
			return
		}
		for i := range a.args {
			if g.differ(a.args[i], b.args[i]) {
				return
			}
		}
		var same []*term
		for i := range a.args {
			same = append(same, eq(a.args[i], b.args[i]))
		}
		g.lemma(implies(and(same...), eq(a.term, b.term)))
	})
}
