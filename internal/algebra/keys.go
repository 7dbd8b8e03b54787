package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// What is true of the best item of a list seldom depends on how the items are worked out, and their arithmetic
// distracts the search. So a goal about best items is first tried with an unknown function of the index in the
// place of each formula for them. What holds for every function holds for that one.

// A key is a formula for the items of a list, in terms of the variable at.
type key struct {
	formula, at *term
	function    *term // a list variable that stands for it, and is read at every integer
}

// validForAnyKeys reports whether the hypotheses imply the goal whatever the keys of its best items are.
func (e *engine) validForAnyKeys(hyps []*term, goal *term) bool {
	keys, found := e.keysOf(goal)
	if !found {
		return false
	}
	done := map[*term]*term{}
	hide := func(t *term) *term { return e.hideKeys(t, keys, done) }
	hyps, goal, named := e.withWinners(seq.Map(hyps, hide), hide(goal))
	return (named || len(keys) > 0) && e.valid(hyps, goal)
}

// keysOf lists the formulas in the goal's best items that are more than a read, and reports whether it has any best item.
func (e *engine) keysOf(goal *term) (keys []key, found bool) {
	var at *term
	logic.Walk(goal, func(t *term) bool {
		e.Spend(1)
		if !isBest(t) {
			return isPointwise(t)
		}
		if at == nil {
			at = e.fresh()
		}
		formula := e.formulaOf(t.Arg(0), at)
		plain := formula.Op() == logic.OpIndex && formula.Arg(0).Op() == logic.OpVar || formula == at || !formula.Mentions(at)
		if !plain && !slices.ContainsFunc(keys, func(k key) bool { return k.formula == formula }) {
			function := logic.Var("", e.fresh().Serial(), t.Arg(0).Type(), formula.Random())
			keys, e.functions = append(keys, key{formula, at, function}), append(e.functions, function)
		}
		return true
	})
	return keys, at != nil
}

// formulaOf gives the items of an OpTabulate in terms of the largest deterministic int on which alone they depend.
func (e *engine) formulaOf(list, at *term) *term {
	j := e.fresh()
	body := list.Open(j).Key()
	var formula *term
	logic.Walk(body, func(t *term) bool {
		e.Spend(4)
		if formula == nil && t != body && t.Type() == logic.IntType && !t.Random() && !t.Loose() && t.Mentions(j) {
			if rest := logic.Replace(body, map[*term]*term{t: at}); !rest.Mentions(j) {
				formula = rest.Key()
			}
		}
		return formula == nil && t.Serial() >= j.Serial()
	})
	if formula == nil {
		return at
	}
	return formula
}

func (e *engine) hideKeys(t *term, keys []key, done map[*term]*term) *term {
	if done[t] != nil {
		return done[t]
	}
	if e.Spend(4); len(t.Args()) == 0 || !isPointwise(t) {
		return t
	}
	e.descend()
	defer e.ascend()
	for _, k := range keys {
		var index *term
		if e.fits(k.formula, k.at, t, &index) {
			done[t] = read(k.function, index)
			return done[t]
		}
	}
	done[t] = t.With(seq.Map(t.Args(), func(a *term) *term { return e.hideKeys(a, keys, done) })...)
	curved := slices.Contains([]logic.Op{logic.OpQuo, logic.OpRealPow, logic.OpSqrt, logic.OpExp, logic.OpLog}, t.Op())
	if len(keys) > 0 && curved && t.Random() && !t.Loose() && !t.Stateful() && !hasBestOrKey(done[t], keys) { // most likely a key to start from
		done[t] = logic.Var("", e.fresh().Serial(), t.Type(), true)
	}
	return done[t]
}

func hasBestOrKey(t *term, keys []key) bool {
	return logic.Has(t, func(u *term) bool {
		return isBest(u) || slices.ContainsFunc(keys, func(k key) bool { return k.function == u })
	}, logic.Anywhere)
}

// fits reports whether t is the pattern with one and the same index in each place of at, and sets that index.
func (e *engine) fits(pattern, at, t *term, index **term) bool {
	switch e.Spend(1); {
	case pattern == at:
		if *index == nil && t.Type() == logic.IntType {
			*index = t
		}
		return *index == t
	case pattern.Serial() < at.Serial():
		return pattern == t
	case !isTransparent(pattern) || pattern.Op() != t.Op() || pattern.Type() != t.Type() || pattern.Attr() != t.Attr():
		return false
	}
	return slices.EqualFunc(pattern.Args(), t.Args(), func(p, a *term) bool { return e.fits(p, at, a, index) })
}
