package lilac

import (
	"context"
	"slices"

	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/guard"
	"github.com/lilac-logic/lilac/internal/query"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A Call is a program at constant arguments.
type Call struct {
	checked  *check.Checked
	call     *unit.Call
	warnings []Diagnostic
}

// Call reads a call such as "dice(3)". The empty text stands for the file's only program, if that has no
// parameters. If the call is wrong or breaks the program's `requires`, the error is an [*Error].
func (f *File) Call(ctx context.Context, text string) (*Call, error) {
	return guard.Await(ctx, func() (*Call, error) {
		call, found := f.checked.Call(text)
		if err := errorOf(found...); err != nil {
			return nil, err
		}
		found = append(found, query.Requires(ctx, call)...)
		if err := errorOf(found...); err != nil {
			return nil, err
		}
		return &Call{f.checked, call, diagnosticsOf(found)}, nil
	})
}

// Results gives the names of the program's results, in order.
func (c *Call) Results() []string {
	names := make([]string, len(c.call.Decl.Results))
	for i, r := range c.call.Decl.Results {
		names[i] = r.Var.Name()
	}
	return names
}

// Warnings gives what is doubtful about the call, such as a `requires` that could not be decided.
func (c *Call) Warnings() []Diagnostic { return slices.Clone(c.warnings) }
