package algebra

import (
	"errors"
	"slices"

	"github.com/lilac-logic/lilac/internal/algebra/conflict"
	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/seq"
	"github.com/lilac-logic/lilac/internal/solver"
)

// A search puts some facts to a solver, and is the theory that gives it lemmas.
type search struct {
	*scope // a plain one
	*solver.Solver
	asker  *scope // whose facts are true in every case
	stages []func(*search)

	formulas map[*term]conflict.Lit
	premises []conflict.Lit // the facts and the lemmas: all that a proof may suppose
	learned  map[*term]bool

	meaning  map[*term]*meaning
	relevant []*meaning // what the truth of the model rests on, as of the last survey
	surveys  int
	rules    []*rule
	termwise map[*term]bool // for the total of a series, whether no term is negative
	done     map[task]bool
}

// An effort limits a search: in steps, and in how many of the stages it may use.
type effort struct{ steps, stages int }

var (
	leastEffort     = effort{600, 0}
	glanceEffort    = effort{3_000, 3} // to settle a conditional, which is a convenience
	conditionEffort = effort{8_000, 5} // for a side condition
)

// errBadProof is a fault of the solver. Going on would be sound, but would hide it.
var errBadProof = errors.New("internal error: the solver's proof does not check")

// refutes reports whether a search shows that the normal forms cannot all be true where the scope's facts are.
func (s *scope) refutes(facts []*term, limit effort) bool {
	if len(facts) == 0 {
		return false
	}
	if slices.Contains(facts, no) {
		return true
	}
	g := &search{scope: s.plain, asker: s, stages: stages[:limit.stages], formulas: make(map[*term]conflict.Lit, 2*len(facts))}
	g.Solver = solver.New(&s.Meter, &s.Ring, g)
	for _, f := range facts {
		g.addPremise(f)
	}
	proof := g.Refute(limit.steps)
	if proof != nil && !conflict.Check(g.premises, proof) {
		budget.Fail(errBadProof)
	}
	return proof != nil
}

func (g *search) addPremise(t *term) {
	l := g.compile(t)
	g.premises = append(g.premises, l)
	g.Learn(l)
}

// learn adds a lemma that is made of normal comparisons and atoms.
func (g *search) learn(t *term) {
	if t != yes && !g.learned[t] {
		g.learned[t] = true
		g.addPremise(t)
	}
}

// lemma adds bools that are true at every point where the scope's definitions hold.
func (g *search) lemma(ts ...*term) {
	for _, t := range ts {
		g.learn(g.rewrite(t))
	}
}

// compile takes a bool that is made of normal comparisons and atoms.
func (g *search) compile(t *term) conflict.Lit {
	l, ok := g.formulas[t]
	if ok {
		return l
	}
	g.Spend(4)
	switch t.Op() {
	case logic.OpLiteral:
		l = conflict.All()
		l.Negated = t == no
	case logic.OpNot:
		return g.compile(t.Arg(0)).Not()
	case logic.OpAnd:
		l = conflict.All(seq.Map(t.Args(), g.compile)...)
	case logic.OpOr:
		l = conflict.All(seq.Map(seq.Map(t.Args(), g.compile), conflict.Lit.Not)...).Not()
	case logic.OpXor:
		l = g.compile(t.Arg(0))
		for _, b := range seq.Map(t.Args()[1:], g.compile) {
			l = conflict.All(conflict.All(l, b).Not(), conflict.All(l.Not(), b.Not()).Not())
		}
	case logic.OpEq, logic.OpLe, logic.OpLt:
		l = compileComparison(t.Op(), g.Sub(g.numeric(t.Arg(0)), g.numeric(t.Arg(1))))
		l.Source = t
	default:
		l = conflict.NewAtom()
		l.Source = t
	}
	g.formulas[t] = l
	return l
}

func compileComparison(op logic.Op, gap poly) conflict.Lit {
	switch op {
	case logic.OpLe:
		return conflict.AtMost(gap)
	case logic.OpLt:
		return conflict.Below(gap)
	}
	return conflict.All(conflict.AtMost(gap), conflict.Below(gap).Not())
}

// numeric gives a normal number or label as a polynomial. Labels are only ever tested for equality, so
// any distinct numbers can stand for them.
func (g *search) numeric(t *term) poly {
	if t.Type() != logic.LabelType || t.Op() != logic.OpLiteral {
		return g.Parse(t)
	}
	return polynomial.Int(g.Atom(t).Age)
}
