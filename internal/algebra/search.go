package algebra

import (
	"math/bits"
	"slices"

	"github.com/lilac-logic/lilac/internal/algebra/simplex"
	"github.com/lilac-logic/lilac/internal/rat"
)

// A search looks for a model of some facts, and has refuted them if every case ends in a conflict.
// It splits only on a clause that its current model breaks, and asks for lemmas only when there is
// none. So facts that do not matter cost little, and a false goal soon ends in a model.
type search struct {
	*scope                 // a plain one
	asker           *scope // whose facts are true in every case
	limit, deadline int    // on the steps: for now, and at most
	stages          []func(*search)

	tableau  simplex.Tableau
	integral []bool // for each variable of the tableau
	unknowns map[*monomial]*unknown
	forms    map[*term]simplex.Var
	lits     map[*term]lit

	choices []lit   // by level
	trail   []*node // assumed, in order
	clauses []lit   // the assumed ones that are disjunctions
	lemmas  []lit   // true in every case
	stamp   int     // changes whenever the model or the assumptions may have
	splits  int     // on fractions

	theory
}

// An effort limits a search: in steps, and in how many of the stages it may use.
type effort struct{ steps, stages int }

var (
	leastEffort     = effort{600, 0}
	glanceEffort    = effort{3_000, 3} // to settle a conditional, which is a convenience
	conditionEffort = effort{8_000, 5} // for a side condition
)

// An outcome says whether a case is closed, and then on which of the choices above it that rests.
type outcome struct {
	closed bool
	why    simplex.Reason
}

// refutes reports whether a search shows that the normal forms cannot all be true where the scope's facts are.
func (s *scope) refutes(facts []*term, limit effort) bool {
	if slices.Contains(facts, no) {
		return true
	}
	g := &search{
		scope: s.plain, asker: s, stamp: 1, tableau: simplex.Tableau{Spend: s.Spend},
		unknowns: map[*monomial]*unknown{}, forms: map[*term]simplex.Var{}, lits: make(map[*term]lit, 2*len(facts)),
	}
	if len(facts) == 0 {
		return false
	}
	// The first fact, which denies the goal, counts as a choice, so that the search can tell when it matters.
	compiled := mapped(facts, g.compile)
	g.choices, g.lemmas = compiled[:1:1], compiled[1:]
	g.deadline, g.stages = s.Used()+limit.steps, stages[:limit.stages]
	g.renew()
	return g.assume(compiled[0], 1).closed || g.explore(1, 0).closed
}

// renew allows more steps. A search that goes long without closing a case by the goal's help is most
// likely only building a model of the hypotheses.
func (g *search) renew() {
	const patience = 40_000
	g.limit = min(g.deadline, g.Used()+patience)
}

// assume makes l true in the current case.
func (g *search) assume(l lit, why simplex.Reason) outcome {
	if l.assumed != 0 {
		return outcome{l.assumed != l.sign, why | l.why}
	}
	g.Spend(1)
	l.assumed, l.why = l.sign, why
	g.trail = append(g.trail, l.node)
	switch {
	case l.kind == boundNode:
		side, limit := l.bound()
		why, conflict := g.tableau.Restrict(l.form, side, limit, why)
		return outcome{conflict, why}
	case l.kind == conjunctionNode && l.sign < 0:
		g.clauses = append(g.clauses, l)
	case l.kind == conjunctionNode:
		for _, part := range l.parts {
			if o := g.assume(part, why); o.closed {
				return o
			}
		}
	}
	return outcome{}
}

// explore works on the current case, below so many choices, in which the first few lemmas are assumed.
func (g *search) explore(level, assumed int) outcome {
	for g.Used() <= g.limit {
		for ; assumed < len(g.lemmas); assumed++ {
			if o := g.assume(g.lemmas[assumed], 0); o.closed {
				return o
			}
		}
		if why, conflict := g.tableau.Check(); conflict {
			return outcome{true, why}
		}
		g.stamp++
		next, options, why := g.brokenClause()
		if options < 0 {
			next, options, why = g.refine()
		}
		switch {
		case options == 0:
			return outcome{true, why}
		case options < 0 && assumed == len(g.lemmas):
			return outcome{}
		case options < 0:
			continue
		case options > 1:
			// The deepest choices share one bit, which then stands for all of them.
			choice := simplex.Reason(1) << min(level, 63)
			o := g.try(next, choice, level, assumed)
			if !o.closed || o.why&choice == 0 {
				return o
			}
			if next, why = next.not(), o.why; level <= 63 {
				why &^= choice
			}
		}
		if o := g.assume(next, why); o.closed {
			return o
		}
	}
	return outcome{}
}

// try explores the case in which l is true, and comes back.
func (g *search) try(l lit, choice simplex.Reason, level, assumed int) outcome {
	trail, clauses, mark := len(g.trail), len(g.clauses), g.tableau.Mark()
	g.choices = append(g.choices[:level], l)
	o := g.assume(l, choice)
	if !o.closed {
		o = g.explore(level+1, assumed)
	}
	if o.closed && o.why&choice != 0 {
		g.remember(o.why)
	}
	if o.closed && o.why&1 != 0 {
		g.renew()
	}
	for _, n := range g.trail[trail:] {
		n.assumed = 0
	}
	g.trail, g.clauses = g.trail[:trail], g.clauses[:clauses]
	g.tableau.Undo(mark)
	return o
}

// remember keeps the search from making the same few choices together again.
func (g *search) remember(why simplex.Reason) {
	const most = 5
	if why>>63 != 0 || bits.OnesCount64(uint64(why)) > most {
		return
	}
	together := g.all()
	for ; why != 0; why &= why - 1 {
		together.parts = append(together.parts, g.choices[bits.TrailingZeros64(uint64(why))])
	}
	together.incidental = true
	g.lemmas = append(g.lemmas, together.not())
}

// brokenClause picks a clause that is not true in the model: the first with at most one option left, or
// else the first. It gives an option, their number, and why the others are out; or -1 if all are true.
func (g *search) brokenClause() (next lit, options int, why simplex.Reason) {
	options = -1
	g.Spend(len(g.clauses) / 4)
	for _, c := range g.clauses {
		// A clause with an assumed option is left to that option's own clauses.
		if g.model(c) > 0 || slices.ContainsFunc(c.parts, func(p lit) bool { return p.assumed == -p.sign }) {
			continue
		}
		first, count, because := lit{}, 0, c.why
		for _, part := range slices.Backward(c.parts) {
			if v, w := g.force(part); v > 0 {
				because |= w
			} else {
				first, count = part.not(), count+1
			}
		}
		if count <= 1 {
			return first, count, because
		}
		if options < 0 {
			next, options = first, count
		}
	}
	return next, options, 0
}

// refine is called when the model satisfies every clause. It adds lemmas, or answers as brokenClause does.
func (g *search) refine() (next lit, options int, why simplex.Reason) {
	const mostSplits = 200
	before := len(g.lemmas)
	if g.survey(); len(g.lemmas) > before {
		return lit{}, -1, 0
	}
	for _, m := range g.monomials {
		x := g.unknowns[m].Var
		v := g.tableau.Value(x)
		if !m.Integral() || v.Real.IsInt() && v.Eps.Sign() == 0 {
			continue
		}
		if why, conflict := g.indivisible(x); conflict {
			return lit{}, 0, why
		}
		if next.node == nil || g.splits%3 == 2 {
			// Trying the side nearer to 0 first keeps the model from running off.
			if next = g.atMost(x, v.Real, v.Eps.Sign() < 0); v.Sign() < 0 {
				next = next.not()
			}
		}
	}
	if next.node != nil && g.splits < mostSplits {
		g.splits++
		return next, 2, 0
	}
	for _, stage := range g.stages {
		if stage(g); len(g.lemmas) > before {
			break
		}
	}
	return lit{}, -1, 0
}

// indivisible looks at the row of an integer x. Its integers that have no two bounds, with x, sum to a
// multiple of their coefficients' gcd; the rest lie between two ends. It reports whether no multiple does.
func (g *search) indivisible(x simplex.Var) (why simplex.Reason, conflict bool) {
	step, row := rat.One, g.tableau.Row(x)
	var lo, hi rat.Rat
	for _, e := range row {
		a, b := g.tableau.Bound(e.Var, simplex.Lower), g.tableau.Bound(e.Var, simplex.Upper)
		switch {
		case a.Set && b.Set:
			if e.Coef.Sign() < 0 {
				a, b = b, a
			}
			lo, hi, why = lo.Add(e.Coef.Mul(a.Limit.Real)), hi.Add(e.Coef.Mul(b.Limit.Real)), why|a.Why|b.Why
		case g.integral[e.Var]:
			step = step.GCD(e.Coef)
		default:
			return 0, false
		}
	}
	return why, len(row) > 0 && hi.Sub(hi.Mod(step)).Cmp(lo) < 0
}
