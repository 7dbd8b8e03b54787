package integrate

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// summarize puts one new variable, with the same law, for each largest part of f that combines independent
// numbers whose variables occur nowhere else.
func (s *Space) summarize(f *term, kept []variable) *term {
	held := noVariables
	for _, v := range kept {
		held = s.union(held, s.support(v.name))
	}
	owned, by := s.dominated(f), map[*term]*term{}
	logic.Walk(f, func(t *term) bool {
		if !t.Random() || s.support(t).size() < 2 {
			return false
		}
		if owned[t] != s.support(t).size() || t == f || s.support(t).meets(held) || !s.combines(t) || s.lawOf(logic.AsReal(t)) == nil {
			return true
		}
		const firstSerial = 1 << 28
		name := logic.Var("", firstSerial+len(s.summaries), logic.RealType, true)
		s.summaries[name], by[t.Key()] = variable{name: name, law: s.lawOf(logic.AsReal(t))}, name
		if t.Type() == logic.IntType {
			by[t.Key()] = logic.App(logic.OpFloor, name)
		}
		return false
	})
	if len(by) == 0 {
		return f
	}
	return logic.Replace(f, by)
}

var combinations = []logic.Op{logic.OpAdd, logic.OpSub, logic.OpMul, logic.OpQuo, logic.OpMin, logic.OpMax}

func (s *Space) combines(t *term) bool {
	if !slices.Contains(combinations, t.Op()) {
		return false
	}
	random := slices.DeleteFunc(slices.Clone(t.Args()), func(a *term) bool { return !a.Random() })
	return len(s.independent(random)) > 1 && !slices.ContainsFunc(logic.FreeVars(t), func(x *term) bool { return !x.Random() })
}

// dominated counts, for each random part of f, the variables that occur in f only within that part.
func (s *Space) dominated(f *term) map[*term]int {
	var order []*term // each after its parts
	number := map[*term]int{}
	var visit func(t *term)
	visit = func(t *term) {
		if _, seen := number[t]; !seen && t.Random() {
			s.enter()
			for _, a := range t.Args() {
				visit(a)
			}
			number[t], order = len(order), append(order, t)
			s.leave()
		}
	}
	visit(f)
	above := make([]int, len(order)) // the nearest part through which every path from f passes, or 0
	for i, t := range slices.Backward(order) {
		for _, a := range t.Args() {
			if j, ok := number[a]; ok {
				common := i
				for other := above[j]; other != 0 && other != common; s.Spend(1) {
					if other < common {
						other = above[other]
					} else {
						common = above[common]
					}
				}
				above[j] = common
			}
		}
	}
	counts := map[*term]int{}
	for i, t := range order {
		if t.Op() == logic.OpVar {
			counts[t]++
		}
		if t != f {
			counts[order[above[i]]] += counts[t]
		}
	}
	return counts
}
