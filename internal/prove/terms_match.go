package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// instancesFor suggests terms for the variable of a quantifier: those that make a part of its body look like a
// part of the goal, and then the variables of its type.
func instancesFor(quantified, goal, known prop) []term {
	const most = 8
	x := quantified.Fresh(logic.FreshSerial(quantified, goal, known))
	found := matches(quantified.Open(x), x, goal)
	if x.Type() != logic.IntType || len(found) == 0 || quantified.Op() == logic.OpForall {
		found = append(found, logic.FreeVars(goal)...)
	}
	if x.Random() {
		found = append(found, logic.FreeVars(known)...)
	}
	found = logic.Distinct(filter(found, canStandFor(x)))
	return found[:min(len(found), most)]
}

// matches lists what x must be for a small subterm of pattern to have the form of one in target.
func matches(pattern, x, target term) (found []term) {
	const most = 1 << 10
	var patterns []term
	logic.Walk(pattern, func(t term) bool {
		mentioned := t != x && len(patterns) < 32 && t.Mentions(x)
		if mentioned {
			patterns = append(patterns, t)
		}
		return mentioned
	})
	visited := 0
	logic.Walk(target, func(t term) bool {
		for _, pattern := range patterns {
			if e := match(pattern, x, t); e != nil && !e.Loose() && !e.Stateful() {
				found = append(found, e)
			}
		}
		visited++
		return visited < most
	})
	return found
}

// match gives the first subterm of t that stands where x does in pattern, if the rest agrees outside binders.
func match(pattern, x, t term) (found term) {
	const deepest = 6
	var agree func(pattern, t term, depth int) bool
	agree = func(pattern, t term, depth int) bool {
		if pattern == x && t.Type() == x.Type() && found == nil {
			found = t
		}
		if pattern == x || logic.Same(pattern, t) || pattern.Op() == logic.OpBound {
			return true
		}
		if pattern.Op() != t.Op() || len(pattern.Args()) != len(t.Args()) || len(t.Args()) == 0 || depth > deepest {
			return false
		}
		return slices.EqualFunc(pattern.Args(), t.Args(), func(a, b term) bool { return agree(a, b, depth+1) })
	}
	if agree(pattern, t, 0) {
		return found
	}
	return nil
}
