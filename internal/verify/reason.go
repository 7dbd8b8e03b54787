package verify

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
	"github.com/lilac-logic/lilac/internal/prove"
	"github.com/lilac-logic/lilac/internal/refute"
	"github.com/lilac-logic/lilac/internal/unit"
)

// unknown says what remained to be shown, what was known there, and what may help.
func (v *Verifier) unknown(ctx context.Context, q question, search prove.Result, tried refute.Tried) (result Result) {
	switch err := ctx.Err(); {
	case errors.Is(err, context.DeadlineExceeded):
		return Result{Reason: fmt.Sprintf("There was no verdict within the time limit of %v. Try a larger --timeout.", v.timeout)}
	case err != nil:
		return Result{Reason: "Verification stopped before it reached a verdict."}
	}
	var lines []string
	if stuck := search.Stuck; stuck != nil {
		names, known := notation.NewPrinter(), worthShowing(stuck.Known)
		names.Reserve(stuck.Goal, known)
		switch stuck.Place {
		case prove.Entry:
			lines = append(lines, "It could not be shown on entry to the loop.")
		case prove.Round:
			lines = append(lines, "It holds on entry to the loop, but could not be shown to hold again after a round.")
		}
		lines = append(lines, "It remains to show:  "+names.Brief(stuck.Goal), "Known here:          "+names.Brief(known))
		if why, needed := advice(q, stuck, names); needed != nil {
			result.Requires = names.Brief(needed)
			lines = append(lines, fmt.Sprintf("%s, add `requires %s`.", why, result.Requires))
		}
	}
	if q.claim != nil {
		lines = append(lines, v.waiting(ctx, q.claim)...)
	}
	limit := (*logic.LimitError)(nil)
	if errors.As(search.Limit, &limit) || tried.Held == 0 && errors.As(tried.Err, &limit) {
		lines = append(lines, fmt.Sprintf("The work stopped at the limit of %d %s.", limit.Limit, limit.What))
	}
	if limit == nil || tried.Held > 0 {
		lines = append(lines, tried.String())
	}
	result.Reason = strings.Join(lines, "\n")
	return result
}

// advice suggests a `requires` where the goal that remained is about the inputs alone.
func advice(q question, stuck *prove.Stuck, names *notation.Printer) (why string, needed logic.Prop) {
	goal := stuck.Goal
	if goal.Op() != logic.OpIntegrable && goal.Op() != logic.OpOwn {
		return "", nil
	}
	known := kernel.KnowledgeOf(stuck.Known)
	isParam := func(x *logic.Term) bool {
		return slices.ContainsFunc(q.params, func(p unit.Param) bool { return p.Var == x })
	}
	var inputs []*logic.Term
	for _, x := range logic.FreeVars(goal) {
		if x.Random() && isParam(x) && (goal.Op() == logic.OpIntegrable || !known.Owns(x)) {
			inputs = append(inputs, x)
		}
	}
	switch {
	case len(inputs) == 0:
		return "", nil
	case goal.Op() == logic.OpIntegrable:
		x := goal.Arg(0)
		if x.Op() == logic.OpToReal {
			x = x.Arg(0)
		}
		if slices.ContainsFunc(logic.FreeVars(x), func(y *logic.Term) bool { return !isParam(y) }) {
			return "", nil
		}
		return names.Brief(x) + " may have no mean. If it has one", goal
	}
	x := inputs[0]
	if len(inputs) > 1 {
		x = logic.Tuple(inputs...)
	}
	return names.Brief(x) + " may belong to the caller's frame. If it does not", logic.Own(x)
}
