// Package solver looks for a conflict among formulas, by cases and the simplex method.
//
// It needs no trust. What it finds is a proof, which [conflict.Check] accepts or not. All else that it tells its [Theory],
// such as the values in its model, only guides the choice among lemmas that are true anyway.
//
// It splits only on a clause that its current model breaks, and asks for lemmas only when there is none. So facts that
// do not matter cost little, and a false goal soon ends in a model.
package solver

import (
	"math/bits"
	"slices"

	"github.com/lilac-logic/lilac/internal/algebra/conflict"
	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
)

// A Theory knows what the atoms mean, and says so with [Solver.Learn].
type Theory interface {
	// Forget is called before the atoms of a new model are met.
	Forget()
	// Meet is called on each atom on which the truth of the model rests, perhaps more than once.
	Meet(atom *logic.Term, depth int)
	// Deepen is called if the atoms have brought no lemma.
	Deepen()
	// Multiply gives p q, and a function that learns the rule of signs for that product, in the case that a model breaks.
	Multiply(p, q polynomial.Poly) (product polynomial.Poly, learn func(Signs))
}

// A Solver makes one search.
type Solver struct {
	// Depth is how many rounds of lemmas led to the formulas and unknowns that are now being made.
	Depth int
	// What the truth of the model rests on, as of the last survey.
	Comparisons []Comparison
	Monomials   []*polynomial.Monomial

	meter           *budget.Meter
	ring            *polynomial.Ring
	theory          Theory
	limit, deadline int // on the steps: for now, and at most

	tableau  tableau
	unknowns map[*polynomial.Monomial]*unknown
	forms    map[*polynomial.Monomial][]column // by leading monomial
	nodes    map[*conflict.Formula]*node

	choices    []lit   // by level
	trail      []*node // assumed, in order
	clauses    []lit   // the assumed ones that are disjunctions
	lemmas     []lemma
	stamp      stamp
	splits     int  // on fractions
	incidental bool // whether the comparisons that are now being made are
}

// A stamp changes whenever the model or the assumptions may have.
type stamp int32

// A lemma is true in every case. It is given, unless it has a proof.
type lemma struct {
	lit
	proof *conflict.Step
}

// New gives a solver that spends the meter's steps.
func New(meter *budget.Meter, ring *polynomial.Ring, theory Theory) *Solver {
	return &Solver{
		meter: meter, ring: ring, theory: theory, stamp: 1, tableau: tableau{meter: meter},
		unknowns: map[*polynomial.Monomial]*unknown{}, forms: map[*polynomial.Monomial][]column{}, nodes: map[*conflict.Formula]*node{},
	}
}

// Learn adds a given formula. The first should deny the goal.
func (s *Solver) Learn(l conflict.Lit) { s.lemmas = append(s.lemmas, lemma{lit: s.lit(l)}) }

// Refute gives a proof that what it has learned cannot all be true, or nil if it finds none in about so many steps.
func (s *Solver) Refute(steps int) *conflict.Step {
	// The denial counts as a choice, so that the search can tell when it matters.
	denial := s.lemmas[0].lit
	s.choices, s.lemmas = []lit{denial}, s.lemmas[1:]
	s.deadline = s.meter.Used() + steps
	s.renew()
	if closed := s.assume(denial, reason{choices: 1}); closed.step != nil {
		return closed.step
	}
	return s.explore(1, 0).step
}

// renew allows more steps. A search that goes long without closing a case by the goal's help is most
// likely only building a model of the hypotheses.
func (s *Solver) renew() {
	const patience = 40_000
	s.limit = min(s.deadline, s.meter.Used()+patience)
}

// Tired reports whether the search has used up its steps.
func (s *Solver) Tired() bool { return s.meter.Used() > s.limit }

// Excuse does not count some steps, which went to another search, against this one.
func (s *Solver) Excuse(steps int) { s.limit, s.deadline = s.limit+steps, s.deadline+steps }

// assume makes l true in the current case. Like the other methods that may close a case, it gives the reason
// why the case is impossible, which has no step if it is still open.
func (s *Solver) assume(l lit, why reason) reason {
	switch l.assumed {
	case l.sign:
		return reason{}
	case -l.sign:
		return because(conflict.Opposites, fact{l, why}, l.fact())
	}
	s.meter.Spend(1)
	l.assumed, l.why = l.sign, why
	s.trail = append(s.trail, l.node)
	switch {
	case l.formula.Kind() == conflict.Bound:
		return s.tableau.restrict(l)
	case l.formula.Kind() == conflict.Conjunction && l.sign == False:
		s.clauses = append(s.clauses, l)
	case l.formula.Kind() == conflict.Conjunction:
		for _, part := range l.parts {
			if closed := s.assume(part, because(conflict.Part, l.fact(), supposed(part.not()))); closed.step != nil {
				return closed
			}
		}
	}
	return reason{}
}

// explore works on the current case, below so many choices, in which the first few lemmas are assumed.
func (s *Solver) explore(level, assumed int) reason {
	for !s.Tired() {
		for ; assumed < len(s.lemmas); assumed++ {
			if closed := s.assume(s.lemmas[assumed].lit, reason{step: s.lemmas[assumed].proof}); closed.step != nil {
				return closed
			}
		}
		if closed := s.tableau.check(); closed.step != nil {
			return closed
		}
		s.stamp++
		next, why := s.brokenClause()
		if next.node == nil && why.step == nil {
			next, why = s.refine()
		}
		switch {
		case next.node == nil && (why.step != nil || assumed == len(s.lemmas)):
			return why
		case next.node == nil:
			continue
		case why.step == nil:
			// The deepest choices share one bit, which then stands for all of them.
			choice := choices(1) << min(level, 63)
			if why = s.try(next, choice, level, assumed); why.choices&choice == 0 {
				return why
			}
			if next = next.not(); level <= 63 {
				why.choices &^= choice
			}
		}
		if closed := s.assume(next, why); closed.step != nil {
			return closed
		}
	}
	return reason{}
}

// try explores the case in which l is true, and comes back.
func (s *Solver) try(l lit, choice choices, level, assumed int) reason {
	trail, clauses, bounds := len(s.trail), len(s.clauses), len(s.tableau.trail)
	s.choices = append(s.choices[:level], l)
	closed := s.assume(l, reason{choices: choice})
	if closed.step == nil {
		closed = s.explore(level+1, assumed)
	}
	if closed.choices&choice != 0 {
		s.remember(closed)
	}
	if closed.choices&1 != 0 {
		s.renew()
	}
	for _, n := range s.trail[trail:] {
		n.assumed = Neither
	}
	s.trail, s.clauses = s.trail[:trail], s.clauses[:clauses]
	s.tableau.undo(bounds)
	return closed
}

// remember keeps the search from making the same few choices together again.
func (s *Solver) remember(closed reason) {
	const most = 5
	if closed.choices>>63 != 0 || bits.OnesCount64(uint64(closed.choices)) > most {
		return
	}
	var parts []lit
	var claims []conflict.Lit
	for set := closed.choices; set != 0; set &= set - 1 {
		choice := s.choices[bits.TrailingZeros64(uint64(set))]
		parts, claims = append(parts, choice), append(claims, choice.claim())
	}
	together := lit{&node{formula: conflict.All(claims...).Formula, parts: parts, incidental: true}, True}
	for _, part := range parts { // the proof comes to suppose the conjunction in place of each part
		closed = because(conflict.Part, supposed(together), fact{part.not(), closed})
	}
	s.lemmas = append(s.lemmas, lemma{together.not(), closed.step})
}

// brokenClause picks a clause that is not true in the model: the first with at most one option left, or else the first.
// It gives an option if there is one, and if there is no other, the reason for that. If all are true, it gives neither.
func (s *Solver) brokenClause() (next lit, why reason) {
	s.meter.Spend(len(s.clauses) / 4)
	for _, c := range s.clauses {
		// A clause with an assumed option is left to that option's own clauses.
		if s.truth(c) == True || slices.ContainsFunc(c.parts, lit.denied) {
			continue
		}
		first, options := lit{}, 0
		for _, part := range slices.Backward(c.parts) {
			if s.force(part) != True {
				first, options = part.not(), options+1
			}
		}
		if options <= 1 {
			return first, s.whole(c.fact())
		}
		if next.node == nil {
			next = first
		}
	}
	return next, reason{}
}

// refine is called when the model satisfies every clause. It adds lemmas, or answers as brokenClause does.
func (s *Solver) refine() (next lit, why reason) {
	before := len(s.lemmas)
	if s.survey(); len(s.lemmas) > before {
		return lit{}, reason{}
	}
	if next, why = s.fraction(); next.node == nil && why.step == nil {
		s.theory.Deepen()
	}
	return next, why
}
