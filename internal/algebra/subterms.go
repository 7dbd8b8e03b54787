package algebra

import (
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// isTransparent reports whether t is an operation on the values of its arguments at the same point.
func isTransparent(t *term) bool { return t.Op().Applicable() }

// isPointwise is isTransparent, or true of a comprehension or a field, whose arguments need a binder or a number beside them.
func isPointwise(t *term) bool {
	return isTransparent(t) || t.Op() == logic.OpTabulate || t.Op() == logic.OpField
}

// conjuncts splits bools at conjunctions and at equations of tuples, and drops repeats and trivia.
func conjuncts(terms ...*term) (parts []*term) {
	seen := make(map[*term]bool, len(terms))
	var split func(t *term)
	split = func(t *term) {
		if seen[t] || t == yes {
			return
		}
		seen[t] = true
		switch inner, positive := unsigned(t); {
		case t.Op() == logic.OpAnd:
			for _, a := range t.Args() {
				split(a)
			}
		case !positive && inner.Op() == logic.OpOr:
			for _, a := range inner.Args() {
				split(not(a))
			}
		case t.Op() == logic.OpEq && (t.Arg(0).Op() == logic.OpTuple || t.Arg(1).Op() == logic.OpTuple):
			for i := range t.Arg(0).Type().Fields() {
				split(eq(field(t.Arg(0), i), field(t.Arg(1), i)))
			}
		case t.Op() == logic.OpEq && t.Arg(0) == t.Arg(1):
		case t.Op() == logic.OpEq && t.Arg(1) == yes:
			split(t.Arg(0))
		default:
			parts = append(parts, t)
		}
	}
	for _, t := range terms {
		split(t.Key())
	}
	return parts
}

// find gives the first subterm of t that has the variable x's serial number or a later one, and fits.
func (e *engine) find(t, x *term, fits func(*term) bool) (found *term) {
	if t.Serial() < x.Serial() {
		return nil
	}
	logic.Walk(t, func(u *term) bool {
		e.Spend(2)
		if found != nil || u.Serial() < x.Serial() {
			return false
		}
		if fits(u) {
			found = u
		}
		return true
	})
	return found
}

// contains reports whether part is a subterm of t.
func (e *engine) contains(t, part *term) bool {
	return t == part || e.find(t, part, func(u *term) bool { return u == part }) != nil
}

// replace puts by in place of old, outside quantities, draws and binders.
func (e *engine) replace(t, old, by *term) *term {
	done := map[*term]*term{old: by}
	var visit func(u *term) *term
	visit = func(u *term) *term {
		if done[u] == nil {
			if e.Spend(4); u.Serial() < old.Serial() || !isTransparent(u) {
				return u
			}
			done[u] = u.With(seq.Map(u.Args(), visit)...)
		}
		return done[u]
	}
	return visit(t)
}

// mapParameters replaces the largest subterms of whose values a quantity or a draw is a function. For
// a quantity those are the deterministic ones: it depends on a random one at all points, not at one.
func (e *engine) mapParameters(t *term, f func(*term) *term) *term {
	done := map[*term]*term{}
	var replace func(u *term) *term
	replace = func(u *term) *term {
		switch {
		case u != t && u.Type().IsData() && !u.Loose() && (t.Op() == logic.OpDraw || !u.Random()):
			return f(u)
		case len(u.Args()) == 0 || u.Op() == logic.OpProgram:
			return u
		case done[u] == nil:
			e.Spend(4)
			done[u] = u.With(seq.Map(u.Args(), replace)...)
		}
		return done[u]
	}
	return replace(t)
}
