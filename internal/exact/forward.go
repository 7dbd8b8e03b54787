package exact

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/plan"
)

// outline describes a problem to package plan. It shares no memory with the problem.
func (p *Problem) outline() []plan.Variable {
	outline, parents := make([]plan.Variable, len(p.variables)), make([]int, 0, 2*len(p.variables))
	for i := range p.variables {
		v := &p.variables[i]
		parents = append(parents, v.parents...)
		outline[i] = plan.Variable{Role: v.role, Parents: slices.Clip(parents[len(parents)-len(v.parents):]),
			Size: v.node.size, Depth: int(v.node.depth), Observed: v.observed, Target: v.target}
	}
	return outline
}

// admits reports whether some steps take in each variable's factor once, where its parents are at hand, and use
// no table twice. Then a variable is in one table at a time, and is not summed out before its last child is in.
func (p *Problem) admits(steps []plan.Step) bool {
	const unseen, away = 0, -1
	// at has for each variable the number, from 1, of the latest step that has it at hand.
	at, used := make([]int, len(p.variables)), make([]bool, len(steps))
	for i, s := range steps {
		here := i + 1
		takeIn := func(v int) bool {
			fresh := at[v] == unseen
			if at[v] = here; p.variables[v].role == plan.Summand {
				at[v] = away // it has no value
			}
			return fresh && !slices.ContainsFunc(p.variables[v].parents, func(parent int) bool { return at[parent] != here })
		}
		for _, input := range [...]int{s.Left, s.Right} {
			if input == plan.None {
				continue
			} else if input >= i || used[input] {
				return false
			}
			used[input] = true
			for _, c := range steps[input].Columns {
				at[c] = here
			}
		}
		if s.Factor != plan.None && (s.Right != plan.None || p.variables[s.Factor].role == plan.Operation || !takeIn(s.Factor)) {
			return false
		}
		for _, v := range s.Operations {
			if p.variables[v].role != plan.Operation || !takeIn(v) {
				return false
			}
		}
		for _, c := range s.Columns {
			if at[c] != here {
				return false
			}
			at[c] = away // so that no column is there twice
		}
	}
	return !slices.Contains(at, unseen)
}

// follow carries out a forward plan, and gives the tables that no step uses.
func (e *engine[W]) follow(forward plan.Forward) []*table[W] {
	if !e.admits(forward.Steps) {
		budget.Fail(errPlan)
	}
	tables := make([]*table[W], len(forward.Steps))
	take := func(step int) (t *table[W]) {
		if step == plan.None {
			return e.unit
		}
		t, tables[step] = tables[step], nil
		return t
	}
	for i, s := range forward.Steps {
		left, right := take(s.Left), take(s.Right)
		if s.Factor != plan.None {
			right = e.factor(s.Factor, left)
		}
		if s.Left == plan.None && s.Operations == nil && slices.Equal(s.Columns, right.columns) {
			tables[i] = right
		} else {
			tables[i] = e.join(left, right, s.Operations, s.Columns)
		}
		e.review(tables[i], s.Rows)
	}
	return slices.DeleteFunc(tables, func(t *table[W]) bool { return t == nil })
}
