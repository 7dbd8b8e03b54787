package typing

import (
	"fmt"
	"slices"

	"github.com/lilac-logic/lilac/internal/advice"
	"github.com/lilac-logic/lilac/internal/check/imports"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// A typer types one declaration, or one query.
type typer struct {
	*checker
	file    *imports.File
	decl    *syntax.Decl               // nil for a query
	names   map[string]*typed.Variable // what is in scope
	results map[string]*typed.Variable // as the signature has them
	locals  []*typed.Variable          // of the open blocks, in the order of their declaration
	advice  *advice.Scope
	place
	later  []func() // checks that wait for inference to end
	height int
	failed bool
}

// A place says what is allowed where typing has got to.
type place struct {
	level   int // the blocks around it
	binders int // the other binders around it
	// floor is the level of the outermost variables that may be assigned, and wall names the construct that says so.
	floor int
	wall  string
	// assignsResults says that a variable declared here with a result's name may become that result.
	assignsResults bool
	inAssertion    bool
}

func (c *checker) newTyper(f *imports.File) *typer {
	t := &typer{checker: c, file: f, names: map[string]*typed.Variable{}, results: map[string]*typed.Variable{}}
	t.advice = &advice.Scope{Variables: t.names, Results: t.results, Partial: f.Partial, Speller: &c.Speller,
		Decls: func() []*syntax.Decl { return c.Visible(f) }, InBody: func() bool { return t.level > 0 }}
	return t
}

// Errorf is that of the state, and keeps the declaration from being lowered.
func (t *typer) Errorf(at source.Span, format string, args ...any) {
	t.Refuse(&source.Diagnostic{Span: at, Message: fmt.Sprintf(format, args...)})
}

// Refuse is that of the state, and keeps the declaration from being lowered.
func (t *typer) Refuse(reason *source.Diagnostic) {
	t.failed = true
	t.State.Refuse(reason)
}

// slipped refuses a formula in which advice has seen a well-known slip, and reports whether it has.
func (t *typer) slipped(slip *source.Diagnostic) bool {
	if slip != nil {
		t.Refuse(slip)
	}
	return slip != nil
}

// quote gives source text as a message cites it.
func quote(at source.Span) string { return phrase.Quote(at.Text()) }

// unless runs complain if f turns out to hold.
func (t *typer) unless(f *typed.Flag, complain func()) {
	if f != nil {
		t.later = append(t.later, func() {
			if f.Holds() {
				complain()
			}
		})
	}
}

func (t *typer) finish() {
	for _, check := range t.later {
		check()
	}
}

// within runs body with bound variables in scope.
func (t *typer) within(vars []*typed.Variable, body func()) {
	hidden := make([]*typed.Variable, len(vars))
	for i, v := range vars {
		hidden[i], t.names[v.Name], v.Level = t.names[v.Name], v, t.level
		t.Observer.Variable(v.Span, v)
		if hidden[i] != nil && i > 0 && slices.Contains(vars[:i], hidden[i]) {
			t.Errorf(v.Span, "%s is bound twice here", phrase.Quote(v.Name))
		}
	}
	t.binders++
	body()
	t.binders--
	for i, v := range slices.Backward(vars) {
		if t.names[v.Name] = hidden[i]; hidden[i] == nil {
			delete(t.names, v.Name)
		}
	}
}

// declareLocal brings a variable into scope until the current block ends.
func (t *typer) declareLocal(v *typed.Variable) {
	v.Level = t.level
	t.names[v.Name], t.locals = v, append(t.locals, v)
}

// rebuilds says how often a term with a variable in it is built again: once for each binder around it.
// The outermost costs no more than the text is long, and is not counted.
func (t *typer) rebuilds() int { return max(0, t.level+t.binders-1) }

// mention records a use of a variable.
func (t *typer) mention(v *typed.Variable, at source.Span) {
	t.Spend(t.rebuilds())
	if v.Clash != "" {
		t.Errorf(at, "%s", v.Clash)
		v.Clash = ""
	}
	if v.Used != nil {
		v.Used.Raise()
	}
}
