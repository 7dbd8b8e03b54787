package advice

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/check/builtin"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// In this file, d is the declaration that a call names, or nil if there is none.

// NotFunction says why a call can't stand in a formula.
func (s *Scope) NotFunction(x *syntax.Call, d *syntax.Decl) *source.Diagnostic {
	switch name := x.Fun.Text; {
	case d != nil && d.Kind == syntax.KwLemma:
		return say(x.Span(), "%s is a lemma; apply it with the statement `use`", phrase.Quote(name))
	case isDrawn(name, d):
		return say(x.Span(), "%s is drawn from, so it can't be part of an expression; bind it with `<-`, or state `X ~ %s(…)`",
			phrase.Quote(name), phrase.Brief(name))
	case builtin.Named(name).Is(builtin.Quantity) || foreignQuantities[name] != "":
		return say(x.Span(), "write this with square brackets: `%s[…]`", cmp.Or(foreignQuantities[name], name))
	case name == "len" || name == "length":
		return say(x.Fun.Span(), "there is no `%s`; an array's length is the `n` in its type `[n]T`", name)
	}
	return s.unknownCallee(x.Fun, "function", syntax.KwDef, builtin.Function, builtin.Independence)
}

// NotDrawn says why a call is no computation.
func (s *Scope) NotDrawn(x *syntax.Call, d *syntax.Decl) *source.Diagnostic {
	switch name := x.Fun.Text; {
	case d != nil && d.Kind == syntax.KwLemma:
		return say(x.Span(), "%s is a lemma; apply it with `use %s(…)`", phrase.Quote(name), phrase.Brief(name))
	case isFunction(name, d):
		return say(x.Span(), "%s is an expression, not a distribution or a program; it goes after `=` or `ret`", quote(x.Span()))
	}
	return s.unknownCallee(x.Fun, "distribution or program", syntax.KwProgram, builtin.Distribution)
}

// NotLemma says why a name can't follow `use`.
func (s *Scope) NotLemma(name *syntax.Name, d *syntax.Decl) *source.Diagnostic {
	if d != nil {
		return say(name.Span(), "`use` applies a lemma, and %s is a %s", phrase.Quote(name.Text), d.Kind)
	}
	return s.unknownCallee(name, "lemma", syntax.KwLemma)
}

// NotProgram says why a name can't be called from outside the file.
func (s *Scope) NotProgram(name *syntax.Name, d *syntax.Decl) *source.Diagnostic {
	if d != nil {
		return say(name.Span(), "%s is a %s, and only a program can be called", phrase.Quote(name.Text), d.Kind)
	}
	return s.unknownCallee(name, "program", syntax.KwProgram)
}

// foreignCalls has the names that the paper and other languages use.
var foreignCalls = map[string]string{
	"bernoulli": "flip", "Bernoulli": "flip", "Ber": "flip", "coin": "flip", "uniform": "unif", "Uniform": "unif",
	"rand": "unif", "shuffle": "permutation", "choice": "categorical", "discrete": "categorical",
	"ln": "log", "product": "prod", "independent": "indep", "int": "floor",
}

// unknownCallee looks for what was meant among the declarations of one kind and some kinds of built-in.
func (s *Scope) unknownCallee(name *syntax.Name, what string, kind syntax.Token, builtins ...builtin.Kind) *source.Diagnostic {
	key := name.Text + "()"
	if s.Partial || s.lost[key] {
		return nil
	}
	s.Lost(key)
	if v := s.Variables[name.Text]; v != nil && v.Type.Kind == typed.KindArray {
		return say(name.Span(), "%s is an array; index it with brackets, as in `%s[i]`", phrase.Quote(name.Text), phrase.Brief(name.Text))
	}
	guess, candidates := foreignCalls[name.Text], builtin.Names(builtins...)
	if !slices.Contains(candidates, guess) {
		for _, d := range s.Decls() {
			if d.Kind == kind {
				candidates = append(candidates, d.Name.Text)
			}
		}
		guess = s.Speller.Closest(name.Text, candidates)
	}
	d := unknown(name, "unknown "+what, guess)
	if guess == "" && slices.Contains(builtins, builtin.Distribution) {
		d.Message += "\nThe built-in distributions are " + strings.Join(builtin.Names(builtin.Distribution), ", ") + "."
	}
	return d
}

func isDrawn(name string, d *syntax.Decl) bool {
	return d == nil && builtin.Named(name).Is(builtin.Distribution) || d != nil && d.Kind == syntax.KwProgram
}

func isFunction(name string, d *syntax.Decl) bool {
	return d == nil && builtin.Named(name).Is(builtin.Function) || d != nil && d.Kind == syntax.KwDef
}

// AssignedDraw sees `=` before a call that needs `<-`, and otherwise gives nil.
func AssignedDraw(s *syntax.Assign, x *syntax.Call, d *syntax.Decl) *source.Diagnostic {
	if !isDrawn(x.Fun.Text, d) {
		return nil
	}
	return mend(s.Equals, "<-", "`=` assigns an expression; to draw from %s, write `<-`", phrase.Quote(x.Fun.Text))
}

// BoundFunction sees `<-` before a call that needs `=`, and otherwise gives nil.
func BoundFunction(s *syntax.Bind, x *syntax.Call, d *syntax.Decl) *source.Diagnostic {
	if !isFunction(x.Fun.Text, d) {
		return nil
	}
	return mend(s.Arrow, "=", "`<-` takes a distribution or a program, and %s is a function; write `=`", phrase.Quote(x.Fun.Text))
}

// ChooseProgram says why a file with these programs can't be run without a call.
func ChooseProgram(f *source.File, programs []*unit.Decl) *source.Diagnostic {
	if len(programs) == 0 {
		return say(source.Span{File: f}, "this file has no program")
	}
	first := programs[0]
	if len(programs) == 1 {
		return say(first.Span, "%s has parameters; give their values with --call '%s'", phrase.Quote(first.Name), usage(first))
	}
	const most = 8
	var names []string
	for _, d := range programs[:min(len(programs), most)] {
		names = append(names, phrase.Brief(d.Name))
	}
	if len(programs) > most {
		names = append(names, "…")
	}
	return say(first.Span, "this file has %d programs (%s); choose one, as in --call '%s'", len(programs), strings.Join(names, ", "), usage(first))
}

func usage(d *unit.Decl) string {
	names := make([]string, len(d.Params))
	for i, p := range d.Params {
		names[i] = syntax.QuoteName(p.Var.Name())
	}
	return phrase.Brief(syntax.QuoteName(d.Name) + "(" + strings.Join(names, ", ") + ")")
}
