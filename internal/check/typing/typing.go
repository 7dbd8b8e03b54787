// Package typing resolves names, and infers each variable's type and whether it is random. It turns syntax into
// the tree of package typed. Types here have no array lengths: those are terms, so it is lowering that compares them.
//
// After an error it goes on, with [typed.Bad] for what it could not type. Where the words of an error take some
// finding, it refuses the text and leaves them to package advice.
package typing

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/check/imports"
	"github.com/lilac-logic/lilac/internal/check/pass"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A Scope is the declarations of a file and of all that it imports.
type Scope struct {
	root     *imports.File
	declared []*entity            // in source order
	entities map[string][]*entity // by name
}

// An entity is a declaration, and how far its typing has got.
type entity struct {
	*typed.Decl
	file    *imports.File
	active  bool // its typing has begun and not ended
	isTyped bool
	height  int // of the longest chain of declarations that starts here
}

// A checker holds what the typing of all declarations shares.
type checker struct {
	*pass.State
	*Scope
	active  []*entity     // those being typed, the innermost last
	ordered []*typed.Decl // each after those that it depends on
}

// Declare enters the declarations of some files, of which the last imports the others. They may come in any order.
func Declare(s *pass.State, files []*imports.File) *Scope {
	scope := &Scope{root: files[len(files)-1], entities: map[string][]*entity{}}
	for _, f := range files {
		own := map[string]*syntax.Decl{}
		for _, d := range f.Tree.Decls {
			e := &entity{Decl: &typed.Decl{Syntax: d, Failed: d.Broken}, file: f, isTyped: d.Broken}
			scope.declared = append(scope.declared, e)
			s.Observer.Declaration(d.Name.Span(), d, nil)
			if first := own[d.Name.Text]; first != nil {
				s.Errorf(d.Name.Span(), "%s is already declared, on line %d", phrase.Quote(d.Name.Text), first.Name.Span().Line())
				continue
			}
			own[d.Name.Text], scope.entities[d.Name.Text] = d, append(scope.entities[d.Name.Text], e)
		}
	}
	return scope
}

// Adopt gives the scope of a file that stands for a unit. Its declarations must be programs without parameters,
// whose results have no arrays.
func Adopt(s *pass.State, f *imports.File, u *unit.Unit) *Scope {
	c := &checker{State: s, Scope: &Scope{root: f, entities: map[string][]*entity{}}}
	for _, d := range u.Decls {
		head := &syntax.Decl{Kind: syntax.KwProgram, Name: &syntax.Name{Text: d.Name}}
		e := &entity{Decl: &typed.Decl{Syntax: head, Yields: c.raiseType(d.Body.Type().Elem())}, file: f, isTyped: true}
		for _, r := range d.Results {
			v := &typed.Variable{Name: r.Var.Name(), Span: d.Span, Role: typed.RoleBound, Type: c.raiseType(r.Var.Type()), Random: typed.Always}
			e.Results = append(e.Results, v)
		}
		c.declared, c.entities[d.Name] = append(c.declared, e), append(c.entities[d.Name], e)
	}
	return c.Scope
}

// Type types all declarations, and gives each after those that it depends on. Every `ensures` is typed last:
// nothing depends on one, so programs may name each other there.
func (scope *Scope) Type(s *pass.State) []*typed.Decl {
	c := &checker{State: s, Scope: scope}
	for _, e := range c.declared {
		c.typeDecl(e)
	}
	for _, e := range c.declared {
		if !e.Syntax.Broken {
			c.typeEnsures(e)
		}
	}
	return c.ordered
}

// Declared lists the declarations by file, and within a file in source order.
func (scope *Scope) Declared() []*typed.Decl {
	decls := make([]*typed.Decl, len(scope.declared))
	for i, e := range scope.declared {
		decls[i] = e.Decl
	}
	return decls
}

// Visible lists the declarations that a file can name.
func (scope *Scope) Visible(from *imports.File) (decls []*syntax.Decl) {
	for _, e := range scope.declared {
		if slices.Contains(scope.lookup(from, e.Syntax.Name.Text), e) {
			decls = append(decls, e.Syntax)
		}
	}
	return decls
}

// lookup gives the declarations that a name may mean. A file's own hides those that it imports.
func (scope *Scope) lookup(from *imports.File, name string) (found []*entity) {
	for _, e := range scope.entities[name] {
		if e.file == from {
			return []*entity{e}
		}
		if from.Sees[e.file] {
			found = append(found, e)
		}
	}
	return found
}
