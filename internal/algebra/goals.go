package algebra

import (
	"cmp"
	"math"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// valid reports whether the hypotheses imply the goal. Those that share no variable with it, even
// through others, can only help by contradicting each other, so they get a brief look at the end.
func (e *engine) valid(hyps []*term, goal *term) bool {
	goals := slices.DeleteFunc(conjuncts(goal), func(g *term) bool {
		return slices.Contains(hyps, g) || g.Op() == logic.OpEq && slices.Contains(hyps, eq(g.Arg(1), g.Arg(0)))
	})
	if len(goals) == 0 {
		return true
	}
	if isComparison(goal) && len(hyps) > 4 && measure(goal, smallTree) < smallTree && e.assume(nil).plain.rewrite(goal) == yes {
		return true
	}
	near, far := e.connected(hyps, goal, math.MaxInt)
	e.pointwise = !goal.Stateful() && !slices.ContainsFunc(hyps, (*term).Stateful)
	if e.proves(near, goals) {
		return true
	}
	if goal.Closed() {
		return len(far) > 0 && e.proves(hyps, []*term{no})
	}
	const most, largest = 32, 32
	far = slices.DeleteFunc(far[max(0, len(far)-most):], func(h *term) bool { return measure(h, largest) >= largest })
	s := e.assume(nil).plain
	return len(far) > 0 && s.refutes(seq.Map(far, s.rewrite), glanceEffort)
}

// proves moves the premises of each goal among the hypotheses, where rewriting can use them.
func (e *engine) proves(hyps, goals []*term) bool {
	var s *scope
	for _, goal := range e.byElements(goals) {
		if premise, rest := e.premise(goal); premise != nil {
			if !e.proves(conjuncts(append(slices.Clip(hyps), premise)...), conjuncts(rest)) {
				return false
			}
			continue
		}
		if s == nil {
			s = e.assume(hyps)
		}
		if g := s.rewrite(goal); !s.shows(g, s.Used()+goalSteps) {
			return false
		}
	}
	return true
}

// byElements spells out equations of lists, unless one side is written out.
func (e *engine) byElements(goals []*term) []*term {
	return conjuncts(seq.Map(goals, func(g *term) *term {
		if a := g.Args(); g.Op() == logic.OpEq && a[0].Type().IsList() && a[0].Op() != logic.OpArray && a[1].Op() != logic.OpArray {
			return e.extensionality(a[0], a[1])
		}
		return g
	})...)
}

// premise writes a disjunction, or a statement about a whole range, as an implication.
func (e *engine) premise(goal *term) (premise, rest *term) {
	switch args := goal.Args(); {
	case goal.Op() == logic.OpOr && len(args) > 1:
		return and(seq.Map(args[:len(args)-1], not)...), args[len(args)-1]
	case goal.Op() == logic.OpAll && args[0].Op() == logic.OpTabulate:
		j := e.fresh()
		return inRange(args[0], j), element(args[0], j)
	}
	return nil, nil
}

// shows proves a normal form before the steps reach a deadline. A conditional inside a product would
// hide an identity from the search, so it is first removed by cases, and each case is rewritten.
func (s *scope) shows(goal *term, deadline int) bool {
	for _, g := range conjuncts(goal) {
		if s.unconstrained(g) {
			return s.refutes(s.facts, glanceEffort)
		}
		c := s.buriedCondition(g)
		if s.Used() > deadline || c == nil && !s.refutes(append([]*term{not(g)}, s.facts...), effort{deadline - s.Used(), len(stages)}) {
			return false
		}
		if c == nil {
			continue
		}
		for _, value := range []*term{yes, no} {
			inner := s.given(s.rewrite(eq(c, value)))
			if !inner.shows(inner.rewrite(s.replace(g, c, value)), deadline) {
				return false
			}
		}
	}
	return true
}

// unconstrained reports whether a comparison has, as a summand, a quantity of which nothing else
// speaks. Then it can follow only from a contradiction.
func (s *scope) unconstrained(goal *term) bool {
	goal, _ = unsigned(goal)
	if !goal.Stateful() || !isComparison(goal) {
		return false
	}
	p := s.Parse(goal.Arg(0))
	uses, linked := map[*term]int{}, false
	name := func(quantity *term) *term {
		head, _ := s.application(quantity)
		return cmp.Or(head, quantity)
	}
	for _, t := range append(seq.Map(p, func(x summand) *term { return s.Term(poly{x}) }), s.facts...) {
		logic.Walk(t, func(u *term) bool {
			if s.Spend(1); u.Op().IsQuantity() {
				uses[name(u)]++
				linked = linked || u.Loose() || s.dormant[name(u)] != nil
			}
			return u.Stateful() && !u.Op().IsQuantity()
		})
	}
	return !linked && slices.ContainsFunc(p, func(x summand) bool {
		t := x.Mono.First.Term
		return x.Mono.Degree() == 1 && t.Op().IsQuantity() && uses[name(t)] == 1
	})
}

// buriedCondition gives an atom of the condition of a conditional that stands in a non-linear place, or nil.
func (e *engine) buriedCondition(goal *term) (c *term) {
	search := func(t *term, visit func(u *term)) {
		logic.Walk(t, func(u *term) bool {
			if e.Spend(1); c == nil {
				visit(u)
			}
			return c == nil && isTransparent(u)
		})
	}
	search(goal, func(u *term) {
		switch u.Op() {
		case logic.OpMul:
			if len(u.Args()) == 2 && u.Arg(0).Op() == logic.OpLiteral {
				return
			}
		case logic.OpQuo, logic.OpPow, logic.OpIntPow, logic.OpExp, logic.OpLog:
		default:
			return
		}
		search(u, func(v *term) {
			if v.Op() == logic.OpIf {
				c = v.Arg(0)
			}
		})
	})
	for c != nil && (c.Op() == logic.OpNot || c.Op() == logic.OpAnd || c.Op() == logic.OpXor) {
		c = c.Arg(0)
	}
	return c
}
