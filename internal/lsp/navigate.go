package lsp

import (
	"context"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

func (r *run) definition(_ context.Context, q question) *protocol.Location {
	a, offset := r.analysis(), r.text().offset(q.Position)
	if m := r.mentionAt(offset); m != nil {
		return new(r.locate(m.Declared))
	}
	for _, i := range a.Tree.Imports {
		if file := a.Imports[i]; file != nil && touches(i.Span(), offset) {
			return new(r.locate(source.Span{File: file}))
		}
	}
	// A declaration with an error of syntax has no mentions, so there a call goes by its name alone.
	if word, ok := r.wordAt(offset); ok && strings.HasPrefix(word.File.Text[word.End:], "(") {
		for _, d := range a.Visible {
			if d.Name.Text == strings.Trim(word.Text(), "`") {
				return new(r.locate(d.Name.Span()))
			}
		}
	}
	return nil
}

var symbolKinds = map[syntax.Token]protocol.SymbolKind{
	syntax.KwProgram: protocol.SymbolKindFunction, syntax.KwLemma: protocol.SymbolKindInterface, syntax.KwDef: protocol.SymbolKindConstant,
}

func (r *run) symbols(context.Context, question) protocol.DocumentSymbolResult {
	var outline protocol.DocumentSymbolSlice
	var flat protocol.SymbolInformationSlice
	for _, d := range r.analysis().Tree.Decls {
		name, kind, whole := syntax.QuoteName(d.Name.Text), symbolKinds[d.Kind], r.locate(d.Span())
		outline = append(outline, protocol.DocumentSymbol{
			Name: name, Kind: kind, Detail: new(d.Kind.String()), Range: whole.Range, SelectionRange: r.text().rangeOf(d.Name.Span()),
		})
		flat = append(flat, protocol.SymbolInformation{BaseSymbolInformation: protocol.BaseSymbolInformation{Name: name, Kind: kind}, Location: whole})
	}
	if r.server.editor.TextDocument.DocumentSymbol.HierarchicalDocumentSymbolSupport {
		return outline
	}
	return flat
}
