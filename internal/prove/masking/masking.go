// Package masking finds the uniform sources that hide values. It proves nothing: it proposes changes of variable,
// and package prove has the kernel check them.
//
// If a uniform source K is independent of all else, then so is T = u K + e, where u is a unit and neither u nor e
// mentions K. So K can be traded for T, and u^-1 (T - e) put wherever K stood. Values are read as polynomials over
// bits, words or residues, in which selection by a coin is a product, and Gaussian elimination trades one source
// for each value that it can. What is left is not linear; there, a source is traded for an inner value whenever
// that leaves fewer variables in sight.
package masking

import (
	"context"
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

type term = *logic.Term

// A Problem has values to be told apart, and the sources that may do it.
type Problem struct {
	Sources []Source
	Wires   []Wire
	// Blocks numbers the other random variables. Those with different numbers are independent.
	Blocks map[term]int
	// Constants are deterministic terms that something random is known to equal.
	Constants []term
	// Serial is above that of every variable in the problem or its facts.
	Serial int
}

// A Source is a variable that is uniform, and independent of all the others.
type Source struct {
	Var term
	// Law is flip(1/2), flips(n, 1/2), randint(0, m - 1) or unif(0, m).
	Law logic.Comp
	// Count is nil, or else Var is a family: a list of so many independent elements, each of which has the law.
	Count term
}

// A Wire is a value that a goal speaks of.
type Wire struct {
	Term term
	// Part numbers the sides that are to be independent, from 0, or is Condition.
	Part int
	// Law says that the wire's distribution matters, and not only what it depends on.
	Law bool
}

// Condition is the Part of a wire whose value is given.
const Condition = -1

// Facts answers questions about values. A wrong answer can only spoil a plan.
type Facts interface {
	// Simplify gives a normal form of a deterministic number.
	Simplify(n term) term
	// Length gives a deterministic term for the length of a list, or nil.
	Length(list term) term
	// Equal reports whether terms without sources are almost surely equal.
	Equal(a, b term) bool
	// Cancels reports whether multiplying by a deterministic factor is one-to-one modulo another number.
	Cancels(factor, modulus term) bool
}

// A Trade replaces a source by a function of it, and keeps its name. The terms are in the variables as the trades
// before it left them.
type Trade struct {
	Source int
	// Old is the variable, or for a family its element at Index.
	Old, Index term
	// New is one-to-one in Old. Inverse gives the old value back when Old stands for the new one. It is nil if New
	// is (a * Old + c) % m, where a cancels by the facts.
	New, Inverse term
}

// A Plan is some trades, and what they make of each wire.
type Plan struct {
	Trades []Trade
	Forms  []term
	// Separate says that no two parts are left with anything in common but the conditions. Clean says that no wire
	// that had a source is left with any other random variable.
	Separate, Clean bool
}

type source struct {
	Source
	ring
	number      int
	atom, index term
}

// MaxSteps bounds the work on one problem. A step is about one operation on a monomial.
const MaxSteps = 400_000

type solver struct {
	Problem
	facts Facts
	budget.Meter

	byVar, byAtom map[term]*source
	ends          map[term]term // for the index of each family, its last value

	atoms   []term
	numbers map[term]rune
	normals map[term]term
	polys   map[reading]poly
	rings   map[term]*ring
	sizes   map[term]term
	lengths map[term]term
	vars    map[term][]term

	forms  []term
	trades []Trade
	// done marks the wires that are a source and no more, and pinned the variables that must stay as they are.
	done   []bool
	pinned map[term]bool
	// meanings has the terms that some variables stand for while conditions are being taken out.
	meanings map[term]term
	// fixed has the variables that the conditions make constant.
	fixed map[term]bool
}

// Solve makes a plan. It fails if that takes too long, if the context ends, or if the facts call [budget.Fail].
func Solve(ctx context.Context, problem Problem, facts Facts) (_ *Plan, err error) {
	defer budget.Catch(&err)
	s := newSolver(ctx, problem, facts)
	s.eliminate()
	s.simplify()
	if !s.separate() {
		s.takeOutConditions()
	}
	plan := &Plan{Trades: s.trades, Separate: s.separate(), Clean: s.clean()}
	for _, form := range s.forms {
		plan.Forms = append(plan.Forms, logic.Substitute(form, s.meanings))
	}
	return plan, nil
}

func newSolver(ctx context.Context, problem Problem, facts Facts) *solver {
	s := &solver{
		Problem: problem, facts: facts, Meter: budget.NewMeter(ctx, "steps of search for masks", MaxSteps),
		byVar: map[term]*source{}, byAtom: map[term]*source{}, ends: map[term]term{},
		numbers: map[term]rune{}, normals: map[term]term{}, polys: map[reading]poly{}, rings: map[term]*ring{},
		sizes: map[term]term{}, lengths: map[term]term{}, vars: map[term][]term{}, done: make([]bool, len(problem.Wires)),
		pinned: map[term]bool{}, meanings: map[term]term{}, fixed: map[term]bool{},
	}
	indices := map[term]term{}
	for i, given := range problem.Sources {
		k := &source{Source: given, ring: s.ringOfLaw(given.Law), number: i, atom: given.Var}
		if given.Count != nil {
			count := s.canonical(given.Count)
			if indices[count] == nil {
				indices[count] = logic.Var("j", s.serial(), logic.IntType, false)
			}
			k.index, k.atom = indices[count], read(given.Var, indices[count])
			s.ends[k.index], s.lengths[k.Var] = count, count
		}
		if s.byVar[k.Var], s.byAtom[k.atom] = k, k; k.kind == words {
			s.lengths[k.atom] = k.size
		}
	}
	for _, w := range problem.Wires {
		if form := s.normal(w.Term); s.masked(w.Term) || len(s.variables(form)) < len(s.variables(w.Term)) {
			w.Term = form
		}
		s.forms = append(s.forms, w.Term)
	}
	return s
}

func (s *solver) ringOfLaw(m logic.Comp) ring {
	switch m.Dist() {
	case logic.Flips:
		return ring{words, m.Arg(0)}
	case logic.Randint:
		return s.modulo(logic.App(logic.OpAdd, m.Arg(1), logic.Int(1)))
	case logic.Unif:
		return s.modulo(m.Arg(1))
	}
	return ring{kind: bits}
}

// serial gives the number of a new variable.
func (s *solver) serial() int {
	s.Serial++
	return s.Serial - 1
}

// variables lists the free variables of a term.
func (s *solver) variables(t term) []term {
	list, known := s.vars[t]
	if !known {
		logic.Walk(t, func(u term) bool {
			if s.Spend(1); u.Op() == logic.OpVar {
				list = append(list, u)
			}
			return u.Serial() >= 0
		})
		s.vars[t] = list
	}
	return list
}

func (s *solver) mentions(t, x term) bool { return slices.Contains(s.variables(t), x) }

// masked reports whether a term mentions a source.
func (s *solver) masked(t term) bool {
	return t.Random() && slices.ContainsFunc(s.variables(t), func(x term) bool { return s.byVar[x] != nil })
}

// foreign reports whether a variable is random, and neither a source nor made constant by a condition.
func (s *solver) foreign(x term) bool { return x.Random() && s.byVar[x] == nil && !s.fixed[x] }

func (s *solver) clean() bool {
	for i, w := range s.Wires {
		if s.masked(w.Term) && slices.ContainsFunc(s.variables(s.forms[i]), s.foreign) {
			return false
		}
	}
	return true
}

// separate reports whether no two parts are linked by a block of variables, or by a chain of blocks and conditions.
func (s *solver) separate() bool {
	for i, w := range s.Wires {
		if w.Part == Condition && s.forms[i].Op() == logic.OpVar {
			s.fixed[s.forms[i]] = true
		}
	}
	leaders := map[int]int{}
	find := func(n int) int {
		for next, ok := leaders[n]; ok; next, ok = leaders[n] {
			s.Spend(1)
			n = next
		}
		return n
	}
	// The nodes are the wires, then the sources, and then the blocks.
	firsts := map[int]int{}
	for i, w := range s.Wires {
		node := i
		if _, seen := firsts[w.Part]; !seen && w.Part != Condition {
			firsts[w.Part] = i
		} else if seen {
			node = firsts[w.Part]
		}
		for _, x := range s.variables(s.forms[i]) {
			other := len(s.Wires) + len(s.Sources) + s.Blocks[x]
			if k := s.byVar[x]; k != nil {
				other = len(s.Wires) + k.number
			}
			if a, b := find(node), find(other); x.Random() && !s.fixed[x] && a != b {
				leaders[max(a, b)] = min(a, b)
			}
		}
	}
	roots := map[int]bool{}
	for i, w := range s.Wires {
		if first, ok := firsts[w.Part]; ok && first == i {
			roots[find(i)] = true
		}
	}
	return len(roots) == len(firsts)
}
