package lsp

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/lilac-logic/lilac/internal/check/builtin"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// A menu collects completions, the likeliest first, and each name once.
type menu struct {
	items []protocol.CompletionItem
	seen  map[string]bool
}

func (m *menu) add(kind protocol.CompletionItemKind, label, detail string) {
	if !m.seen[label] {
		m.seen[label] = true
		item := protocol.CompletionItem{Label: label, Kind: kind, SortText: protocol.NewOptional(fmt.Sprintf("%06d", len(m.items)))}
		if detail != "" {
			item.Detail = protocol.NewOptional(detail)
		}
		m.items = append(m.items, item)
	}
}

func (m *menu) addBuiltins(kind protocol.CompletionItemKind, names ...string) {
	for _, name := range names {
		signature := ""
		if b := builtin.Named(name); b != nil {
			signature = b.Signature
		}
		m.add(kind, name, signature)
	}
}

func (m *menu) addDecls(all []*syntax.Decl, kind syntax.Token) {
	for _, d := range all {
		if d.Kind == kind {
			head, _, _ := strings.Cut(d.Span().Text(), "\n")
			m.add(protocol.CompletionItemKindFunction, syntax.QuoteName(d.Name.Text), strings.TrimRight(head, " {"))
		}
	}
}

// completion goes by words and not by the tree, as the text at the cursor seldom parses.
func (r *run) completion(_ context.Context, q question) []protocol.CompletionItem {
	a, offset := r.analysis(), r.text().offset(q.Position)
	before := wordsIn(syntax.Words(a.Tree.Source), 0, offset)
	if r.inProse(offset, before) {
		return nil
	}
	if n := len(before); n > 0 && before[n-1].End >= offset && (before[n-1].Token == syntax.Ident || before[n-1].Token >= syntax.Xor) {
		before = before[:n-1] // the word being typed
	}
	previous := syntax.EOF
	if n := len(before); n > 0 {
		previous = before[n-1].Token
	}
	m := &menu{seen: map[string]bool{}}
	switch previous {
	case syntax.KwProgram, syntax.KwLemma, syntax.KwDef:
		return nil
	case syntax.KwUse:
		m.addDecls(a.Visible, syntax.KwLemma)
		return m.items
	case syntax.Colon:
		m.addBuiltins(protocol.CompletionItemKindClass, typeNames...)
		return m.items
	case syntax.Draw, syntax.Tilde:
		m.addDecls(a.Visible, syntax.KwProgram)
		m.addBuiltins(protocol.CompletionItemKindFunction, builtin.Names(builtin.Distribution)...)
		if previous == syntax.Tilde {
			return m.items
		}
	}
	r.addVariables(m, offset, before)
	m.addDecls(a.Visible, syntax.KwDef)
	m.addDecls(a.Visible, syntax.KwProgram)
	m.addBuiltins(protocol.CompletionItemKindFunction, builtin.Names(builtin.Quantity, builtin.Independence, builtin.Function, builtin.Distribution)...)
	m.addBuiltins(protocol.CompletionItemKindConstant, builtin.Names(builtin.Constant)...)
	m.addBuiltins(protocol.CompletionItemKindKeyword, syntax.Keywords()...)
	m.addBuiltins(protocol.CompletionItemKindClass, typeNames...)
	return m.items
}

// inProse reports whether an offset is in a comment or a string.
func (r *run) inProse(offset int, before []syntax.Word) bool {
	if n := len(before); n > 0 && before[n-1].Token == syntax.StringLit && offset < before[n-1].End {
		return true
	}
	return slices.ContainsFunc(r.analysis().Tree.Comments, func(c source.Span) bool {
		return c.Start < offset && (offset < c.End || offset == c.End && strings.HasPrefix(c.Text(), "//"))
	})
}

// addVariables offers those that the declaration has mentioned so far, the latest first.
func (r *run) addVariables(m *menu, offset int, before []syntax.Word) {
	d := r.declAt(offset)
	if d == nil || !d.Broken && d.Body != nil && offset >= d.Span().End {
		return
	}
	text := d.Span().File.Text
	for _, w := range slices.Backward(wordsIn(before, d.Name.Span().End, max(offset, d.Name.Span().End))) {
		name, mention := text[w.Start:w.End], r.mentionAt(w.Start)
		switch {
		case w.Token != syntax.Ident:
		case mention != nil && mention.Decl == nil:
			m.add(protocol.CompletionItemKindVariable, name, classOf(mention)+" "+mention.Type)
		case d.Broken && builtin.Named(name) == nil && !strings.HasPrefix(text[w.End:], "(") && !slices.Contains(typeNames, name):
			m.add(protocol.CompletionItemKindVariable, name, "")
		}
	}
}

var typeNames = slices.Sorted(maps.Keys(builtin.Types))
