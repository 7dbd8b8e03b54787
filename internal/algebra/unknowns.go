package algebra

import (
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// validForAnyQuantities reports whether the hypotheses imply the goal with a variable in the place of each quantity,
// as it is written. It tries only if they speak of all the goal's. That spares rewriting inside the quantities,
// which is slow, and can give one quantity two forms.
func (e *engine) validForAnyQuantities(hyps []*term, goal *term) bool {
	if !goal.Stateful() {
		return false
	}
	by, ranged := map[*term]*term{}, false
	logic.Walk(logic.Tuple(hyps...), func(t *term) bool {
		if e.Spend(1); t.Op().IsQuantity() && !t.Loose() {
			by[t] = logic.Var("", e.fresh().Serial(), logic.RealType, false)
		}
		ranged = ranged || t.Op().IsQuantity() && t.Loose()
		return t.Stateful() && !t.Op().IsQuantity() && isPointwise(t)
	})
	named := logic.Replace(goal, by)
	if ranged || named.Stateful() {
		return false
	}
	return e.valid(seq.Map(hyps, func(h *term) *term { return logic.Replace(h, by) }), named)
}
