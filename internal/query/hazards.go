package query

import (
	"context"
	"fmt"

	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/explain"
	"github.com/lilac-logic/lilac/internal/judge"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/query/invalid"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/unit"
)

// Hazards gives an error at a draw that the call may make with invalid arguments, and a warning at each operation
// that it is found to reach outside its domain.
func (r *Run) Hazards(u *unit.Unit, call *unit.Call) []source.Diagnostic {
	return append(r.invalidDraw(u, call), outsideDomains(r.ctx, call)...)
}

// invalidDraw gives an error at a draw that may be invalid, or a warning if it cannot tell that none is.
func (r *Run) invalidDraw(u *unit.Unit, call *unit.Call) []source.Diagnostic {
	site, found, err := 0, false, r.err
	if err == nil {
		site, found, err = invalid.Draw(r.model)
	}
	switch {
	case err != nil:
		return []source.Diagnostic{{Severity: source.Warning, Span: call.Span,
			Message: fmt.Sprintf("could not check that every draw is valid: %v", err)}}
	case !found:
		return nil
	case site == 0:
		return []source.Diagnostic{{Span: call.Span, Message: "this call makes an invalid draw with positive probability"}}
	}
	message := "this draw is invalid with positive probability"
	for _, c := range u.Sites[site].Claims {
		message += "; it needs " + c.Text
	}
	return []source.Diagnostic{{Span: u.Sites[site].Span, Message: message}}
}

// The steps of exact inference that may go to one of a call's hazards, and to all of them. Most hazards are
// harmless, and the answers should not wait for them.
const (
	stepsPerHazard  = 200_000
	stepsForHazards = 400_000
)

// outsideDomains judges the hazards of the program's own statements, at the call's arguments.
func outsideDomains(ctx context.Context, call *unit.Call) (found []source.Diagnostic) {
	model := exact.NewModel(ctx)
	for _, hazard := range call.Decl.Hazards {
		left := stepsForHazards - model.Spent()
		if left <= 0 || ctx.Err() != nil {
			break
		}
		model.SetBudget(min(left, stepsPerHazard))
		goal := logic.Substitute(hazard.Goal(), call.Substitution())
		if result := judge.Decide(model, goal); result.Truth == judge.False {
			message := hazard.Text + "\n" + explain.Failure(goal, result.Witness).Message
			found = append(found, source.Diagnostic{Severity: source.Warning, Span: hazard.Span, Message: message})
		}
	}
	return found
}
