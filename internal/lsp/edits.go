package lsp

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/lilac-logic/lilac/internal/format"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// formatting leaves a text with errors of syntax as it is.
func (r *run) formatting(context.Context, question) []protocol.TextEdit {
	formatted, found := format.Source(r.path, r.data)
	if found != nil {
		return nil
	}
	return r.text().editsTo(formatted)
}

// fixes offers those of the diagnostics on the lines of a range.
func (r *run) fixes(_ context.Context, q question) (actions []protocol.CodeAction) {
	if only := q.Context.Only; len(only) > 0 && !slices.Contains(only, protocol.CodeActionKindQuickFix) {
		return nil
	}
	offer := func(title string, d protocol.Diagnostic, fix source.Fix) {
		if d.Range.End.Line < q.Range.Start.Line || q.Range.End.Line < d.Range.Start.Line {
			return
		}
		actions = append(actions, protocol.CodeAction{
			Title: title, Kind: new(protocol.CodeActionKindQuickFix), Diagnostics: []protocol.Diagnostic{d},
			Edit: &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{r.uri: {r.text().edit(fix)}}},
		})
	}
	for _, d := range r.analysis().Diagnostics {
		if d.Fix != nil && d.Fix.Span.File.Path == r.path {
			offer(titleOf(*d.Fix), r.diagnostic(d), *d.Fix)
		}
	}
	for _, j := range r.judged() {
		if j.requires != "" {
			offer("Add `requires "+j.requires+"`", r.failure(j), adding(r.declAt(j.Span.Start), "requires "+j.requires))
		}
	}
	return actions
}

func titleOf(fix source.Fix) string {
	switch old := phrase.Brief(fix.Span.Text()); {
	case fix.Text == "":
		return fmt.Sprintf("Remove `%s`", old)
	case old == "":
		return fmt.Sprintf("Insert `%s`", phrase.Brief(fix.Text))
	default:
		return fmt.Sprintf("Change `%s` to `%s`", old, phrase.Brief(fix.Text))
	}
}

// adding puts a clause on a line of its own, before the first `ensures` or else before the body.
func adding(d *syntax.Decl, clause string) source.Fix {
	var at source.Span
	indent := "" // of what follows
	if i := slices.IndexFunc(d.Clauses, func(c *syntax.Clause) bool { return c.Kind == syntax.KwEnsures }); i >= 0 {
		at, indent = d.Clauses[i].Span(), "  "
	} else {
		at = d.Body.Span()
	}
	before := strings.TrimRight(at.File.Text[:at.Start], " \t")
	at.Start, at.End = len(before), at.Start
	if strings.HasSuffix(before, "\n") {
		if indent != "" {
			indent = at.Text()
			return source.Fix{Span: at, Text: indent + clause + "\n" + indent}
		}
		return source.Fix{Span: at, Text: "  " + clause + "\n" + at.Text()}
	}
	return source.Fix{Span: at, Text: "\n  " + clause + "\n" + indent}
}
