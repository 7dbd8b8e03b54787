package query

import (
	"context"
	"fmt"

	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/judge"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/unit"
)

// Requires gives an error if the call breaks its program's precondition, or a warning if that is undecided.
func Requires(ctx context.Context, call *unit.Call) []source.Diagnostic {
	at := call.Decl.Requires
	if at.File == nil {
		at = call.Decl.Span
	}
	switch result := judge.Decide(exact.NewModel(ctx), call.Pre()); result.Truth {
	case judge.False:
		return []source.Diagnostic{{Span: call.Span, Message: fmt.Sprintf(
			"this call breaks what `%s` requires: %s\nAt these arguments, %s is false.",
			call.Decl.Name, notation.Brief(broken(ctx, call, call.Decl.Pre)), notation.Brief(result.Witness.Prop))}}
	case judge.Unknown:
		return []source.Diagnostic{{Severity: source.Warning, Span: at,
			Message: fmt.Sprintf("could not check that the call meets what its program requires: %v", result.Err)}}
	}
	return nil
}

// broken narrows a false precondition to its first false conjunct. The whole also has the lengths in the
// signature, which the user has not written as a `requires`.
func broken(ctx context.Context, call *unit.Call, pre logic.Prop) logic.Prop {
	if pre.Op() == logic.OpConj {
		for _, part := range pre.Args() {
			if judge.Decide(exact.NewModel(ctx), logic.Substitute(part, call.Substitution())).Truth == judge.False {
				return broken(ctx, call, part)
			}
		}
	}
	return pre
}
