package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A pattern is a quantified equation, solved for a read or a quantity that has the index as one argument.
type pattern struct {
	head   *term
	args   []*term
	slot   int   // of the index among the args
	values *term // an OpTabulate over the equation's range
}

// addPattern solves the body of an OpTabulate that is true throughout, if it can. No value speaks of
// its own pattern or an earlier one, so rewriting ends.
func (s *scope) addPattern(list *term) {
	if body, _ := unsigned(list.Arg(2)); body.Op() != logic.OpEq && body.Op() != logic.OpXor {
		return
	}
	j := s.fresh()
	x, value := s.solve(s.plain.rewrite(list.Open(j)))
	if x == nil || x.Op() != logic.OpIndex && !x.Op().IsQuantity() {
		return
	}
	head, args := s.application(x)
	slot := slices.Index(args, j)
	if slot < 0 || head.Mentions(j) || slices.ContainsFunc(args, func(a *term) bool { return a != j && a.Mentions(j) }) {
		return
	}
	patterns := append(slices.Clip(s.patterns), pattern{head, args, slot, logic.Tabulate(j, list.Arg(0), list.Arg(1), value)})
	circular := false
	logic.Walk(logic.Tuple(list.Arg(0), list.Arg(1), value), func(u *term) bool {
		if s.Spend(2); u.Op() == logic.OpIndex || u.Op().IsQuantity() {
			h, _ := s.application(u)
			circular = circular || u.Loose() && u.Op().IsQuantity() || slices.ContainsFunc(patterns, func(p pattern) bool { return p.head == h })
		}
		return !circular
	})
	if !circular {
		s.patterns = patterns
	}
}

// matched gives the value that a pattern has for an atom, or nil.
func (s *scope) matched(t *term) *term {
	if len(s.patterns) == 0 || t.Op() != logic.OpIndex && !t.Op().IsQuantity() {
		return nil
	}
	head, args := s.application(t)
	for _, p := range s.patterns {
		if p.head != head {
			continue
		}
		at, j := args[p.slot], p.args[p.slot]
		fits := slices.EqualFunc(p.args, args, func(want, got *term) bool { return want == got || want == j && got == at })
		if fits && canOpen(p.values, at) && s.decide(inRange(p.values, at)) == yes {
			return p.values.Open(at)
		}
	}
	return nil
}
