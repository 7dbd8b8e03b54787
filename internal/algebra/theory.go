package algebra

import (
	"github.com/lilac-logic/lilac/internal/logic"
)

// A meaning is what a search knows of one atom, or of a list or tuple that an atom selects from.
type meaning struct {
	term   *term
	depth  int
	survey int // the last that met it
	// The term is a function of the args. Two with the same head are the same function.
	head *term
	args []*term
}

// stages make lemmas, the cheapest and likeliest first. One runs only if those before it have nothing to add.
var stages []func(*search)

func init() {
	stages = []func(*search){
		func(g *search) { g.congruence(); g.cutFolds(); g.SignProducts(g.joinExponentials) },
		func(g *search) { g.instantiate(); g.boundSums() },
		func(g *search) { g.clearDenominators(); g.monotone(nil) },
		func(g *search) { g.MultiplyEquations(); g.residues(); g.CompleteSquares() },
		func(g *search) { g.instantiateBlindly(); g.MultiplyBounds(); g.boundProducts() },
		func(g *search) { g.compareFolds(); g.monotone(g.hasQuotient) },
		(*search).boundSeries,
		(*search).lastAxioms,
	}
}

// Deepen runs the stages until one adds a lemma.
func (g *search) Deepen() {
	before := len(g.premises)
	for _, stage := range g.stages {
		if stage(g); len(g.premises) > before {
			return
		}
	}
}

// A task is a family of lemmas about one or two terms, or a value of which they speak.
type task struct {
	purpose purpose
	a, b    *term
}

type purpose uint8

const (
	// Lemmas that are worth adding only once.
	clearingNegative purpose = iota
	clearingZero
	clearingPositive
	takingResidues
	addingLastAxioms
	peeling
	splittingSeries
	boundingProduct
	// Witnesses: indices that a lemma says exist.
	exception     // to an all
	largest       // the first such element of a list
	smallest      // likewise
	negativeTerm  // of a series
	smallTerm     // at most the mean
	largeTerm     // at least the mean
	unlikeFactor  // unequal to the first
	outsideFactor // outside a set that is closed under products
	zeroFactor
	difference // of two lists
	readIndex  // a name for an index that cannot stand in a list's body
	anyIndex   // for finding triggers
)

// once reports whether a family of lemmas about t is new.
func (g *search) once(p purpose, t *term) bool {
	isNew := !g.done[task{p, t, nil}]
	g.done[task{p, t, nil}] = true
	return isNew
}

// witness gives a variable for a value that a lemma says exists. Each purpose has its own.
func (g *search) witness(p purpose, a, b *term) *term {
	key := task{p, a, b}
	if g.witnesses[key] == nil {
		g.witnesses[key] = g.fresh()
	}
	return g.witnesses[key]
}

// Forget begins a survey.
func (g *search) Forget() {
	if g.surveys++; g.surveys == 1 {
		g.learned, g.termwise, g.meaning, g.done = map[*term]bool{}, map[*term]bool{}, map[*term]*meaning{}, map[task]bool{}
	}
	g.relevant = g.relevant[:0]
}

// Meet notes that an atom is relevant, and adds its axioms if it is new.
func (g *search) Meet(t *term, depth int) {
	if t.Op() == logic.OpVar && t.Serial() < g.firstFresh {
		return
	}
	m := g.meaning[t]
	if m == nil {
		m = &meaning{term: t, depth: depth}
		m.head, m.args = g.application(t)
		g.meaning[t], g.Depth = m, depth
		g.wake(m.head)
		g.axioms(t)
	}
	if m.survey == g.surveys {
		return
	}
	m.survey, g.relevant = g.surveys, append(g.relevant, m)
	if isSelection(t) && isSelection(t.Arg(0)) || isSelection(t) && t.Arg(0).Op() == logic.OpDraw {
		g.Meet(t.Arg(0), depth)
	}
	for _, a := range m.args {
		if a.Type().IsNumber() {
			g.Survey(a, depth)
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
		if !fits(a) || g.Tired() {
			continue
		}
		g.Spend(i / 8)
		for _, b := range g.relevant[:i] {
			if family(a.term.Op()) == family(b.term.Op()) {
				g.Depth = max(a.depth, b.depth)
				f(a, b)
			}
		}
	}
}
