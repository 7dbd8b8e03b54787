package verify

import (
	"context"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/refute"
)

// refuteInvariant gives a counterexample to an invariant that says whether the loop's entry or a round breaks it.
// It prefers one on entry, and otherwise keeps the one that it is given.
func (v *Verifier) refuteInvariant(ctx context.Context, q question, found *refute.Counterexample) *refute.Counterexample {
	entry := onEntry(q.goal, func(loop logic.Comp) bool { return slices.Contains(v.unit.Sites[loop.Site()].Claims, q.claim) })
	if entry == nil {
		return found
	}
	if !v.library.Entailment(ctx, q.hyp, entry).Theorem.OK() {
		if early, _ := refute.Claim(ctx, q.params, q.hyp, entry); early != nil {
			early.Message += "\nThe invariant fails on entry to the loop."
			return early
		}
	}
	found.Message += "\nThe invariant fails after a round of the loop."
	return found
}

// onEntry narrows the goal of an invariant, which is about each index of its loop, to the first.
func onEntry(goal logic.Prop, isLoop func(logic.Comp) bool) logic.Prop {
	if goal.Type() != logic.PropType || len(goal.Args()) == 0 {
		return nil
	}
	args := slices.Clone(goal.Args())
	if body := goal.Body(); goal.Op() == logic.OpAllIn && body.Op() == logic.OpWp && isLoop(body.Arg(0).Body()) {
		args[1] = args[0]
	} else if args[len(args)-1] = onEntry(body, isLoop); args[len(args)-1] == nil {
		return nil
	}
	return goal.With(args...)
}
