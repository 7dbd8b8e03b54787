// Package check gives a source file its meaning: it turns the file into a [unit.Unit], and then reads calls and
// queries on it. It runs three passes, each a package:
//
//	imports   reads and parses the file and all that it imports
//	typing    resolves names, and infers types and what is random; it makes the tree of package typed
//	lower     turns that tree into terms of the logic, and lists the claims
//
// Package pass holds their diagnostics and limits, and package builtin the names that need no declaration. All of
// these must be right. What can't change the meaning of a claim is outside: hints and warnings in package advice,
// and what an editor shows in package analysis.
package check

import (
	"cmp"
	"slices"
	"sync"

	"github.com/lilac-logic/lilac/internal/advice"
	"github.com/lilac-logic/lilac/internal/check/imports"
	"github.com/lilac-logic/lilac/internal/check/lower"
	"github.com/lilac-logic/lilac/internal/check/pass"
	"github.com/lilac-logic/lilac/internal/check/typing"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// Checked is a file without errors. Its methods may be called from several goroutines at once.
type Checked struct {
	*unit.Unit
	root  *imports.File
	scope *typing.Scope

	mu      sync.Mutex // guards the fields below, and the defs, which cache their types
	library *lower.Library
	asked   *unit.Call   // that of the last query
	yield   advice.Yield // its labels
}

// Load reads, checks and lowers a file and all that it imports. It gives nil exactly when some
// diagnostic is an error. If read is nil, files come from the disk.
func Load(path string, read func(path string) ([]byte, error)) (*Checked, []source.Diagnostic) {
	from := imports.Store{Read: read}
	if read == nil {
		from = imports.Store{Read: source.ReadFile, OnDisk: true}
	}
	o := Observe(from, path, nil)
	return o.Checked, o.Diagnostics
}

// An Outcome is as much as the passes made of a file. Each part is nil if they stopped before it.
type Outcome struct {
	Root        *imports.File
	Scope       *typing.Scope
	Checked     *Checked // nil if a diagnostic is an error
	Diagnostics []source.Diagnostic
}

// Observe is [Load] for an observer, which may be nil.
func Observe(from imports.Store, path string, observer pass.Observer) (o Outcome) {
	library := lower.NewLibrary()
	var sites []unit.Site
	o.Diagnostics = pass.Run(source.Whole(path), func(s *pass.State) {
		s.Observer = cmp.Or(observer, s.Observer)
		files := imports.Load(s, from, path)
		o.Root = files[len(files)-1]
		o.Scope = typing.Declare(s, files)
		sites = library.Lower(s, o.Scope.Type(s))
	})
	if source.HasErrors(o.Diagnostics) {
		return o
	}
	u := &unit.Unit{File: o.Root.Tree.Source, Sites: sites}
	for _, d := range o.Scope.Declared() {
		if d.Syntax.Kind != syntax.KwDef {
			u.Decls = append(u.Decls, library.Decl(d))
		}
	}
	o.Checked = &Checked{Unit: u, root: o.Root, scope: o.Scope, library: library}
	return o
}

// Adopt takes calls and queries on a unit that was not written in the language, such as a network.
// Its declarations must be programs without parameters, whose results have no arrays and fit [pass.MaxTypeSize].
func Adopt(u *unit.Unit) *Checked {
	c := &Checked{Unit: u, root: &imports.File{Tree: &syntax.File{Source: u.File}}, library: lower.NewLibrary()}
	c.root.Sees = map[*imports.File]bool{c.root: true}
	pass.Run(source.Span{File: u.File}, func(s *pass.State) { c.scope = typing.Adopt(s, c.root, u) })
	for i, d := range c.scope.Declared() {
		c.library.Adopt(d, u.Decls[i])
	}
	return c
}

// Paths lists the file and all that it imports, sorted.
func (c *Checked) Paths() (paths []string) {
	for f := range c.root.Sees {
		paths = append(paths, f.Tree.Source.Path)
	}
	slices.Sort(paths)
	return paths
}
