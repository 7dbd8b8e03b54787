package solver

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/algebra/conflict"
	"github.com/lilac-logic/lilac/internal/rat"
)

// choices is a set of levels of the search.
type choices uint64

// A reason is a proof, and the choices that it supposes. That of a choice or a given formula has no step.
type reason struct {
	choices choices
	step    *conflict.Step
}

// A fact is a lit with the reason for it.
type fact struct {
	lit
	reason
}

// fact gives what is assumed of a node.
func (n *node) fact() fact { return fact{lit{n, n.assumed}, n.why} }

// supposed gives l for the sake of argument: a step that has it as a premise is a reason for its opposite.
func supposed(l lit) fact { return fact{lit: l} }

// because makes a step.
func because(rule conflict.Rule, facts ...fact) reason {
	r := reason{step: &conflict.Step{Rule: rule, Premises: make([]conflict.Premise, 0, len(facts))}}
	for _, f := range facts {
		r.add(f, rat.One)
	}
	return r
}

// add gives the reason's step another premise.
func (r *reason) add(f fact, weight rat.Rat) {
	r.choices |= f.choices
	r.step.Premises = append(r.step.Premises, conflict.Premise{Lit: f.claim(), Reason: f.step, Weight: weight})
}

// force gives the truth that the assumptions plainly give l.
func (s *Solver) force(l lit) Truth {
	if l.assumed != Neither {
		return l.assumed * l.sign
	}
	if l.forcedStamp != s.stamp {
		s.meter.Spend(1)
		l.forced, l.forcedStamp = s.forceNode(l.node), s.stamp
	}
	return l.forced * l.sign
}

func (s *Solver) forceNode(n *node) (v Truth) {
	switch n.formula.Kind() {
	case conflict.Bound:
		for _, sign := range [...]Truth{True, False} {
			side, limit := lit{n, sign}.bound()
			if b := s.tableau.columns[n.column].bounds[side]; b.by != nil && !side.beyond(b.limit, limit) {
				return sign
			}
		}
	case conflict.Conjunction:
		v = True
		for i := 0; i < len(n.parts) && v != False; i++ {
			v = min(v, s.force(n.parts[i]))
		}
	}
	return v
}

// explain gives the reason for a lit that is forced to be true.
func (s *Solver) explain(l lit) fact {
	if l.assumed != Neither || l.explainedStamp == s.stamp {
		return fact{l, l.why}
	}
	switch {
	case l.formula.Kind() == conflict.Bound:
		side, _ := l.bound()
		l.why = because(conflict.Sum, supposed(l.not()), s.tableau.columns[l.column].bounds[side].by.fact())
	case l.sign == True:
		l.why = s.whole(supposed(l.not()))
	default:
		i := slices.IndexFunc(l.parts, func(p lit) bool { return s.force(p) == False })
		l.why = because(conflict.Part, supposed(l.not()), s.explain(l.parts[i].not()))
	}
	l.explainedStamp = s.stamp
	return fact{l, l.why}
}

// whole sets a denied conjunction against its parts, and supposes those that are not forced to be true.
func (s *Solver) whole(denial fact) reason {
	r := because(conflict.Whole, denial)
	r.step.Premises = slices.Grow(r.step.Premises, len(denial.parts))
	for _, part := range denial.parts {
		if s.force(part) == True {
			r.add(s.explain(part), rat.One)
		} else {
			r.add(supposed(part), rat.One)
		}
	}
	return r
}
