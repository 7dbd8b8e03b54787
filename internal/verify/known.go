package verify

import (
	"context"
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
	"github.com/lilac-logic/lilac/internal/unit"
)

// KnownAt says, in some lines, what is known after the last statement of d that ends by a byte offset of its file:
// the independent sources, and the latest variables in terms of them. It gives "" if it has nothing to say.
func (v *Verifier) KnownAt(ctx context.Context, d *unit.Decl, offset int) string {
	const latest = 12
	if len(d.Points) == 0 {
		return ""
	}
	ctx, cancel := v.limited(ctx)
	defer cancel()
	after, _ := slices.BinarySearchFunc(d.Points, offset+1, func(p unit.Point, end int) int { return p.Span.End - end })
	point := d.Points[max(0, after-1)]
	names := point.Names()
	names = names[max(0, len(names)-latest):]
	about := make([]*logic.Term, len(names))
	for i, name := range names {
		about[i] = name.Value
	}
	known, values := v.library.Known(ctx, d, point, about)
	if known == nil {
		return ""
	}
	printer := notation.NewPrinter()
	for i, value := range values {
		if value.Op() == logic.OpVar && value.Name() == names[i].Text {
			printer.Name(value, value.Name())
		}
	}
	var lines []string
	for i, value := range values {
		if value.Op() != logic.OpVar || value.Name() != names[i].Text {
			lines = append(lines, printer.Brief(logic.Eq(logic.Var(names[i].Text, 0, value.Type(), false), value)))
		}
	}
	return strings.Join(slices.Insert(lines, 0, printer.Brief(worthShowing(known))), "\n")
}
