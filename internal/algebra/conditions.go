package algebra

import (
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

// needs reports whether a side condition holds.
func (s *scope) needs(condition *term) bool {
	c := s.rewrite(condition)
	if s.granted != nil && c != no {
		*s.granted = append(*s.granted, condition)
		return true
	}
	if s.search(c, conditionEffort) {
		return true
	}
	if c != no {
		s.doubts++
	}
	return false
}

// decide rewrites a bool, to a literal if the facts settle it.
func (s *scope) decide(condition *term) *term {
	switch c := s.rewrite(condition); {
	case s.follows(c):
		return yes
	case s.follows(not(c)):
		return no
	default:
		s.doubts++
		return c
	}
}

// follows reports whether a normal form plainly follows from the facts.
func (s *scope) follows(c *term) bool { return s.search(c, glanceEffort) }

type question struct {
	goal *term
	effort
}

// search reports whether a normal form is found to follow from the nearest facts. It tries less once
// failures have cost several times the effort.
func (s *scope) search(c *term, limit effort) bool {
	if c == yes || c == no || !s.searches || s.wasted > maxSteps/8 {
		return c == yes
	}
	if s.wasted > 10*limit.steps {
		limit = leastEffort
	}
	answer, ok := s.answers[question{c, limit}]
	if !ok {
		const hops = 3
		steps, spent, doubts := s.Used(), s.wasted, s.doubts
		s.answers[question{c, limit}] = false // the search may come back to this question
		near, _ := s.connected(s.facts, c, hops)
		answer = s.refutes(append([]*term{not(c)}, near...), limit)
		s.answers[question{c, limit}], s.doubts = answer, doubts
		if !answer {
			s.wasted = spent + s.Used() - steps
		}
	}
	return answer
}

// known gives a literal for a bool atom that one fact settles, and otherwise the atom.
func (s *scope) known(t *term) *term {
	s.Spend(len(s.facts) / 16)
	for _, f := range s.facts {
		fact, positive := unsigned(f)
		if fact == t {
			return logic.Bool(positive)
		}
		if !isComparison(t) || !isComparison(fact) || fact.Arg(0) != t.Arg(0) {
			continue
		}
		// The two constants cut the line into five pieces, on each of which both comparisons are constant.
		a, b := rat.Of(fact.Arg(1)), rat.Of(t.Arg(1))
		var canBe [2]bool
		gap := a.Sub(b).Abs().Add(rat.One)
		for _, x := range [...]rat.Rat{a.Sub(gap), a, a.Add(b).Quo(rat.Int(2)), b, a.Add(gap)} {
			if satisfies(fact.Op(), x.Cmp(a)) == positive {
				holds := satisfies(t.Op(), x.Cmp(b))
				canBe[0], canBe[1] = canBe[0] || !holds, canBe[1] || holds
			}
		}
		if canBe[0] != canBe[1] {
			return logic.Bool(canBe[1])
		}
	}
	return t
}

// satisfies reports whether a comparison is true of sides whose difference has this sign.
func satisfies(op logic.Op, sign int) bool {
	return sign == 0 && op != logic.OpLt || sign < 0 && op != logic.OpEq
}
