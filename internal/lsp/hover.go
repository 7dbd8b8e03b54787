package lsp

import (
	"context"
	"slices"
	"strings"
	"time"

	"go.lsp.dev/protocol"

	"github.com/lilac-logic/lilac/internal/analysis"
	"github.com/lilac-logic/lilac/internal/check/builtin"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/verify"
)

const (
	hoverTime  = 2 * time.Second // a backstop, as a person is waiting
	shownLines = 20              // of a contract
)

func (r *run) hover(ctx context.Context, q question) *protocol.Hover {
	ctx, cancel := context.WithTimeout(ctx, hoverTime)
	defer cancel()
	offset := r.text().offset(q.Position)
	var parts []string
	var over *protocol.Range
	word, onWord := r.wordAt(offset)
	switch m := r.mentionAt(offset); {
	case m != nil && m.Decl != nil:
		return hoverOf(new(r.text().rangeOf(m.Span)), describeDecl(m.Decl))
	case m != nil:
		parts, over = describeVariable(ctx, m), new(r.text().rangeOf(m.Span))
	case !onWord:
		return nil
	default:
		parts, over = r.verdictsAt(ctx, word), new(r.text().rangeOf(word))
		if b := builtin.Named(word.Text()); b != nil {
			parts = append([]string{code(b.Signature), b.Meaning}, parts...)
		}
	}
	if known := r.knownAt(ctx, offset); known != "" && known != "true" {
		parts = append(parts, "Known here:\n"+code(known))
	}
	return hoverOf(over, parts)
}

func hoverOf(over *protocol.Range, parts []string) *protocol.Hover {
	if parts == nil {
		return nil
	}
	value := strings.ToValidUTF8(strings.Join(parts, "\n\n"), "\ufffd")
	return &protocol.Hover{Range: over, Contents: &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: value}}
}

// fenced keeps the user's text from being read as Markdown.
func fenced(language, text string) string {
	fence := "```"
	for strings.Contains(text, fence) {
		fence += fence
	}
	return fence + language + "\n" + strings.TrimSpace(text) + "\n" + fence
}

func code(text string) string { return fenced("lilac", text) }

// describeDecl gives a declaration without its body, and the comment above it.
func describeDecl(d *syntax.Decl) []string {
	head := d.Span()
	if d.Body != nil {
		head.End = d.Body.Span().Start
	}
	lines := strings.Split(strings.TrimSpace(head.Text()), "\n")
	if len(lines) > shownLines {
		lines = append(lines[:shownLines], "  …")
	}
	first := head.Line()
	for first--; first > 0 && strings.HasPrefix(strings.TrimSpace(head.File.Line(first)), "//") && len(lines) < 2*shownLines; first-- {
		lines = slices.Insert(lines, 0, head.File.Line(first))
	}
	return []string{code(strings.Join(lines, "\n"))}
}

func classOf(m *analysis.Mention) string {
	if m.Random {
		return "random"
	}
	return "deterministic"
}

func describeVariable(ctx context.Context, m *analysis.Mention) []string {
	name := m.Span.Text()
	if m.Type == "" {
		return []string{code(name)}
	}
	parts := []string{code(classOf(m) + " " + name + ": " + m.Type)}
	switch {
	case m.Draw.File == nil:
	case m.Mixed:
		parts = append(parts, "Law, given its random arguments:\n"+code(name+" ~ "+m.Draw.Text()))
	default:
		return append(parts, "Law:\n"+code(name+" ~ "+m.Draw.Text()))
	}
	if law := lawOf(ctx, m); law != "" {
		parts = append(parts, "Law:\n"+code(law))
	}
	return parts
}

// verdictsAt describes the claims that start with a word.
func (r *run) verdictsAt(ctx context.Context, word source.Span) (parts []string) {
	r.await(ctx, 10*patience)
	for _, j := range r.judged() {
		switch {
		case j.Span.Start != word.Start:
		case j.Verdict == verify.Proved && j.message != "":
			parts = append(parts, "**proved**, by "+j.message+"\n"+code(j.heading()))
		default:
			parts = append(parts, "**"+j.Verdict.String()+"**\n"+fenced("text", j.heading()+"\n"+j.message))
		}
	}
	return parts
}

// knownAt says what is known after the statement around an offset; in an `ensures`, after the last.
func (r *run) knownAt(ctx context.Context, offset int) string {
	d := r.loweredAt(offset)
	if d == nil {
		return ""
	}
	whole := r.declAt(offset)
	if slices.ContainsFunc(whole.Clauses, func(c *syntax.Clause) bool { return c.Kind == syntax.KwEnsures && touches(c.Span(), offset) }) {
		return r.verifier().KnownAt(ctx, d, whole.Span().End)
	}
	line, _ := d.Span.File.Position(offset)
	for _, p := range d.Points { // the innermost comes first
		if first := p.Span.Line(); touches(p.Span, offset) {
			if last, _ := p.Span.File.Position(p.Span.End); first == last || line == last || !strings.Contains(p.Span.Text(), "{") {
				offset = p.Span.End
			}
			break
		}
	}
	return r.verifier().KnownAt(ctx, d, offset)
}
