package verify

import (
	"context"
	"fmt"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
)

// waiting names the unproved claims that a proof of c could have rested on: the steps before it, and the
// contracts and lemmas that it uses.
func (v *Verifier) waiting(ctx context.Context, c *unit.Claim) (lines []string) {
	const most = 3
	for _, other := range v.supports(c) {
		if len(lines) < most && !v.library.Claim(ctx, other).Theorem.OK() {
			line := other.Span.Line()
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
