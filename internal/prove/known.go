package prove

import (
	"context"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
)

// Known runs a declaration up to a point, and gives what is known there and the value of each term. It proves
// nothing, and gives nil if it cannot get that far.
func (l *Library) Known(ctx context.Context, d *unit.Decl, at unit.Point, about []term) (known logic.Prop, values []term) {
	p := l.newProver(ctx, l.modes(d)[0])
	p.catching(func() theorem {
		h, goal := reduce(d.Pre), reduce(at.Goal(logic.Own(logic.Tuple(about...))))
		for goal.Op() != logic.OpOwn {
			if h, goal = p.descend(h, goal); h == nil {
				return none
			}
			goal = reduce(goal)
		}
		known, values = h, goal.Arg(0).Args()
		return none
	})
	return known, values
}

// descend goes one step along the way to a point.
func (p *prover) descend(h, goal prop) (known, rest prop) {
	switch goal.Op() {
	case logic.OpWp:
		t, ok := p.newRun(p.assuming(h), logic.FreshSerial(h, goal)).outermost(h, goal.Arg(0)).Triple()
		if !ok {
			return nil, nil
		}
		return t.Post, logic.Instantiate(goal.Body(), t.Values)
	case logic.OpAllIn:
		i := goal.Fresh(logic.FreshSerial(h, goal))
		return logic.Conj(h, kernel.InRange(goal, i)), goal.Open(i)
	case logic.OpImplies:
		return logic.Conj(h, goal.Arg(0)), goal.Arg(1)
	case logic.OpPin:
		x := goal.Fresh(logic.FreshSerial(h, goal))
		return logic.Conj(h, logic.Fact(logic.Eq(goal.Arg(0), x))), goal.Open(x)
	}
	// The condition of a random branch: the sources keep the laws that they have without it.
	return h, goal.Open(goal.Fresh(logic.FreshSerial(h, goal))).Body()
}
