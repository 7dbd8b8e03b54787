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

// worthShowing leaves out of a hypothesis what the user's types say already.
func worthShowing(p logic.Prop) logic.Prop {
	if p.Op() != logic.OpConj && p.Op() != logic.OpStar {
		return p
	}
	parts, join := p.Args(), logic.Conj
	if p.Op() == logic.OpStar {
		parts, join = kernel.Parts(p), logic.Star
	}
	var kept []logic.Prop
	for _, part := range parts[:min(len(parts), 100)] { // more than a message has room for
		if part = worthShowing(part); !isShape(part) && !(p.Op() == logic.OpConj && repeats(kept, part)) {
			kept = append(kept, part)
		}
	}
	return join(kept...)
}

// repeats reports whether a conjunct only restates some of what comes before it.
func repeats(before []logic.Prop, p logic.Prop) (found bool) {
	if p.Op() == logic.OpOwn {
		return kernel.KnowledgeOf(logic.Conj(before...)).Owns(p.Arg(0))
	}
	logic.Walk(logic.Conj(before...), func(q *logic.Term) bool {
		found = found || logic.Same(q, p) || q.Op() == logic.OpSepIn && logic.Same(q.Rebind(logic.OpAllIn, q.Body()), p)
		return q.Op() == logic.OpConj || q.Op() == logic.OpStar
	})
	return found
}

func isShape(p logic.Prop) bool {
	if p.Op() != logic.OpFact {
		return false
	}
	b := p.Arg(0)
	if b.Op() == logic.OpAnd {
		b = b.Arg(0)
	}
	return b.IsBool(true) || b.Op() == logic.OpEq && b.Arg(0).Op() == logic.OpLen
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

// waiting names the unproved claims that a proof of c could have rested on: the steps before it, and the
// contracts and lemmas that it uses.
func (v *Verifier) waiting(ctx context.Context, c *unit.Claim) (lines []string) {
	const most = 3
	for _, other := range v.supports(c) {
		if len(lines) < most && !v.library.Claim(ctx, other).Theorem.OK() {
			line, _ := other.Span.File.Position(other.Span.Start)
			place := fmt.Sprintf("line %d", line)
			if other.Span.File != c.Span.File {
				place = fmt.Sprintf("%s:%d", other.Span.File.Path, line)
			}
			lines = append(lines, fmt.Sprintf("It waits for the %s of %s at %s, which is not proved: %s", noun(other.Kind), other.Owner.Name, place, other.Text))
		}
	}
	return lines
}

func noun(k unit.Kind) string {
	if k == unit.Requires {
		return "callee's `requires` in the body"
	}
	return "`" + k.String() + "`"
}

func (v *Verifier) supports(c *unit.Claim) (claims []*unit.Claim) {
	before := func(start int) bool { return c.Kind == unit.Ensures || start < c.Span.Start }
	for _, other := range c.Owner.Claims {
		if other.Kind != unit.Ensures && other.Kind != unit.Argument && before(other.Span.Start) {
			claims = append(claims, other)
		}
	}
	logic.Walk(c.Owner.Body, func(t *logic.Term) bool {
		if site := v.unit.Sites[t.Site()]; site.Callee != nil && before(site.Span.Start) {
			for _, other := range site.Callee.Claims {
				if other.Kind == unit.Ensures && !slices.Contains(claims, other) {
					claims = append(claims, other)
				}
			}
		}
		return t.Op() != logic.OpProgram && !t.Type().IsData()
	})
	return claims
}
