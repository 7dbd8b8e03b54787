package verify

import (
	"context"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/refute"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/unit"
)

// maxSuspects bounds the hazards of one declaration for which an instance is sought.
const maxSuspects = 8

// Warnings reports a `requires` that is shown to be contradictory, and each operation outside its domain
// that some instance reaches with positive probability. They are in source order.
func (v *Verifier) Warnings(ctx context.Context, d *unit.Decl) (found []source.Diagnostic) {
	ctx, cancel := v.limited(ctx)
	defer cancel()
	if d.Requires.File != nil && v.contradictory(ctx, d.Pre) {
		message := "no inputs meet the `requires` of " + d.Name + ", so every claim about it holds vacuously"
		return []source.Diagnostic{{Severity: source.Warning, Span: d.Requires, Message: message}}
	}
	suspects := 0
	for _, hazard := range d.Hazards {
		if ctx.Err() != nil || suspects == maxSuspects {
			break
		}
		if v.library.Glance(ctx, hazard) {
			continue
		}
		suspects++
		q := questionOf(hazard)
		if example, _ := refute.Claim(ctx, q.params, q.hyp, q.goal); q.refutedBy(example) {
			found = append(found, source.Diagnostic{Severity: source.Warning, Span: hazard.Span, Message: hazard.Text + "\n" + example.Message})
		}
	}
	return found
}

func (v *Verifier) contradictory(ctx context.Context, pre logic.Prop) bool {
	q := question{hyp: pre, goal: logic.False()}
	_, proved := q.provedBy(ctx, v.search(ctx, q).Theorem)
	return proved
}
