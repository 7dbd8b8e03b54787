package refute

import (
	"context"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
)

// Briefly is [Claim] with a small part of the steps, if there are parameters to search over.
func Briefly(ctx context.Context, params []unit.Param, pre, goal logic.Prop) (*Counterexample, Tried) {
	s := newSearch(ctx, params, pre, goal)
	s.left /= 4
	return s.report()
}

// Glance reports whether one of the first few instances that [Claim] would try is a counterexample.
func Glance(ctx context.Context, params []unit.Param, pre, goal logic.Prop) bool {
	if len(params) == 0 {
		return false // there is only the one instance, and it may be large
	}
	s := newSearch(ctx, params, pre, goal)
	s.left, s.brief = searchSteps/16, true
	return s.run() != nil
}
