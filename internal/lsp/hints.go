package lsp

import (
	"context"
	"time"

	"go.lsp.dev/protocol"

	"github.com/lilac-logic/lilac/internal/unit"
)

// inlayHints puts each verdict after its claim.
func (r *run) inlayHints(ctx context.Context, q question) (hints []protocol.InlayHint) {
	if !r.server.editor.Workspace.InlayHint.RefreshSupport { // it will not ask again
		r.await(ctx, time.Second)
	}
	start, end := r.text().offset(q.Range.Start), r.text().offset(q.Range.End)
	for _, j := range r.judged() {
		if label := j.Verdict.String(); start <= j.Span.End && j.Span.End <= end {
			if j.Kind == unit.Requires || j.Kind == unit.Argument {
				label = j.Kind.String() + " " + label
			}
			hints = append(hints, protocol.InlayHint{Position: r.text().position(j.Span.End), Label: protocol.String(label), PaddingLeft: new(true)})
		}
	}
	return hints
}
