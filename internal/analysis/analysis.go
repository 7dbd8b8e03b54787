// Package analysis is what an editor needs to know of a file, which may have errors. It observes the checker and tells
// it nothing, so it needs no trust.
package analysis

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/check/imports"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A File is the analysis of one.
type File struct {
	Unit        *unit.Unit   // nil if a diagnostic is an error
	Tree        *syntax.File // nil if the file could not be read
	Diagnostics []source.Diagnostic
	// Mentions are the names in the file that could be resolved, in order.
	Mentions []*Mention
	// Visible has the declarations that the file can name.
	Visible []*syntax.Decl
	// Uses has, for the declarations of every file, those that each names.
	Uses map[*syntax.Decl][]*syntax.Decl
	// Imports has the file that each import of the file reads, and Via the first of them that leads to a file.
	Imports map[*syntax.Import]*source.File
	Via     map[*source.File]*syntax.Import
}

// Of is [check.Load] for an editor. Paths are those of the disk, though read may give other contents.
func Of(path string, read func(path string) ([]byte, error)) *File {
	c := &catalog{map[source.Span]*Mention{}, map[*syntax.Decl][]*syntax.Decl{}, map[binding]draw{}}
	o := check.Observe(imports.Store{Read: read, OnDisk: true}, path, c)
	a := &File{Diagnostics: o.Diagnostics, Uses: c.uses, Imports: map[*syntax.Import]*source.File{}, Via: map[*source.File]*syntax.Import{}}
	if o.Scope == nil {
		return a
	}
	if o.Checked != nil {
		a.Unit = o.Checked.Unit
	}
	a.Tree, a.Mentions, a.Visible = o.Root.Tree, c.mentionsIn(o.Root.Tree.Source), o.Scope.Visible(o.Root)
	for _, i := range slices.Backward(a.Tree.Imports) {
		if imported := o.Root.Imported[i]; imported != nil {
			a.Imports[i] = imported.Tree.Source
			for f := range imported.Sees {
				a.Via[f.Tree.Source] = i
			}
		}
	}
	return a
}
