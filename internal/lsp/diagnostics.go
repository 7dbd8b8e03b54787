package lsp

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/typeset"
	"github.com/lilac-logic/lilac/internal/verify"
)

// diagnostics gives the errors, the warnings, and the claims that are not proved.
func (r *run) diagnostics() (all []protocol.Diagnostic) {
	for _, d := range r.analysis().Diagnostics {
		if d.Span.File == nil || d.Span.File.Path == r.path {
			all = append(all, r.diagnostic(d))
		} else if d.Severity == source.Error {
			all = r.withImported(all, d)
		}
	}
	for _, j := range r.judged() {
		if j.Verdict != verify.Proved {
			all = append(all, r.failure(j))
		}
	}
	subjects := r.subjects()
	r.memory.Lock()
	defer r.memory.Unlock()
	for _, s := range subjects {
		for _, w := range s.warnings {
			all = append(all, r.diagnostic(source.Diagnostic{Severity: source.Warning, Span: suspects(s.Decl)[w.place], Message: w.message}))
		}
	}
	return all
}

func (r *run) diagnostic(d source.Diagnostic) protocol.Diagnostic {
	severity := protocol.DiagnosticSeverityError
	if d.Severity == source.Warning {
		severity = protocol.DiagnosticSeverityWarning
	}
	message := protocol.String(strings.ToValidUTF8(d.Message, "\ufffd"))
	return protocol.Diagnostic{Range: r.text().rangeOf(d.Span), Severity: severity, Source: protocol.NewOptional("lilac"), Message: message}
}

// withImported adds an error of another file at the import that leads to it, unless one is there already.
func (r *run) withImported(all []protocol.Diagnostic, d source.Diagnostic) []protocol.Diagnostic {
	var at source.Span
	if i := r.analysis().Via[d.Span.File]; i != nil {
		at = i.Span()
	}
	line, column := d.Span.File.Position(d.Span.Start)
	here := r.diagnostic(source.Diagnostic{Span: at, Message: fmt.Sprintf("%s:%d:%d: %s", filepath.Base(d.Span.File.Path), line, column, d.Message)})
	if slices.ContainsFunc(all, func(other protocol.Diagnostic) bool { return other.Range == here.Range }) {
		return all
	}
	here.RelatedInformation = []protocol.DiagnosticRelatedInformation{{Location: r.locate(d.Span), Message: d.Message}}
	return append(all, here)
}

// failure shows a refuted claim as an error, and an unknown one as a warning.
func (r *run) failure(j judged) protocol.Diagnostic {
	found := source.Diagnostic{Span: j.Span, Message: j.Verdict.String() + ": " + j.heading() + "\n" + j.message}
	if j.Verdict == verify.Unknown {
		found.Severity = source.Warning
	}
	d := r.diagnostic(found)
	d.Code = protocol.String(j.Verdict.String())
	return d
}

func (j judged) heading() string {
	return j.Kind.String() + " " + typeset.OneLine(j.Text)
}
