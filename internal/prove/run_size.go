package prove

import (
	"context"

	"github.com/lilac-logic/lilac/internal/logic"
)

// size estimates the statements in a computation when it is written out. A range that is not constant counts once.
func (l *Library) size(m logic.Comp) float64 {
	switch m.Op() {
	case logic.OpCond:
		return 1 + l.size(m.Arg(1)) + l.size(m.Arg(2))
	case logic.OpFor:
		lo, count, constant := m.Range()
		if !constant {
			return 1 + l.size(m.Arg(3))
		}
		return 1 + float64(count)*l.size(middleRound(m, lo+count/2))
	case logic.OpDo:
		size := 1.0
		for _, step := range logic.Steps(m.Arg(0)) {
			size += l.size(step.Arg(1))
		}
		return size
	case logic.OpCall:
		program := m.Arg(0)
		return 1 + l.sizes.get(context.Background(), program, func() float64 { return l.size(program.Body()) })
	}
	return 1
}

// middleRound gives the body of a loop at an index, if that may settle the range of a loop inside it.
func middleRound(loop logic.Comp, index int64) logic.Comp {
	body, open := loop.Arg(3), false
	logic.Walk(body, func(t term) bool {
		open = open || t.Op() == logic.OpFor && (t.Arg(0).Loose() || t.Arg(1).Loose())
		return !open && t.Loose() && !t.Type().IsData()
	})
	if open {
		if round, err := logic.Reduce(loop.Round(logic.Int(index), logic.Var("", 0, loop.Arg(2).Type(), true))); err == nil {
			return round
		}
	}
	return body
}
