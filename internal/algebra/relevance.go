package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// Hypotheses are picked by their size and their variables. Leaving one out can only lose a proof.

// manageable splits hypotheses, and drops those so much larger than t that they would use up its steps.
func manageable(hyps []*term, t *term) []*term {
	const large = 1000
	limit := 0
	return slices.DeleteFunc(conjuncts(hyps...), func(h *term) bool {
		if measure(h, large) < large {
			return false
		}
		if limit == 0 {
			limit = large + 4*measure(t, maxSteps)
		}
		return measure(h, limit) >= limit
	})
}

// connected parts facts into those that a chain of at most hops shared variables links to t, nearest
// first, and the rest. Closed facts count as linked.
func (e *engine) connected(facts []*term, t *term, hops int) (near, far []*term) {
	reached := map[*term]bool{}
	far = slices.Clone(facts)
	for last := []*term{t}; hops > 0 && len(last) > 0 && len(far) > 0; hops-- {
		for _, f := range last {
			for _, x := range e.symbols(f) {
				reached[x] = true
			}
		}
		e.Spend(len(far))
		before := len(near)
		far = slices.DeleteFunc(far, func(f *term) bool {
			linked := f.Closed() || slices.ContainsFunc(e.symbols(f), func(x *term) bool { return reached[x] })
			if linked {
				near = append(near, f)
			}
			return linked
		})
		last = near[before:]
	}
	return near, far
}

// symbols lists the free variables of t.
func (e *engine) symbols(t *term) []*term {
	vars, ok := e.variables[t]
	if !ok {
		budget := smallTree
		if !eachNode(t, &budget, func(u *term) {
			if u.Op() == logic.OpVar && !slices.Contains(vars, u) {
				vars = append(vars, u)
			}
		}) {
			vars = logic.FreeVars(t)
			e.Spend(len(vars))
		}
		e.variables[t] = vars
	}
	return vars
}

// measure gives the size of t, and stops counting at about a limit.
func measure(t *term, limit int) (n int) {
	if budget := smallTree; eachNode(t, &budget, func(*term) {}) {
		return smallTree - budget
	}
	logic.Walk(t, func(*term) bool { n++; return n < limit })
	return n
}

const smallTree = 128

// eachNode visits t as a tree, which needs no table, and reports whether that ended within the budget.
func eachNode(t *term, budget *int, visit func(*term)) bool {
	if *budget--; *budget < 0 {
		return false
	}
	visit(t)
	return !slices.ContainsFunc(t.Args(), func(a *term) bool { return !eachNode(a, budget, visit) })
}
