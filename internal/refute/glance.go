package refute

import (
	"context"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
)

// Glance reports whether one of the first few instances that [Claim] would try is a counterexample.
func Glance(ctx context.Context, params []unit.Param, pre, goal logic.Prop) bool {
	if len(params) == 0 {
		return false // there is only the one instance, and it may be large
	}
	s := newSearch(ctx, params, pre, goal)
	s.left, s.brief = searchSteps/16, true
	return s.run() != nil
}
