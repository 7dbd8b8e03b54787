package check

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// A typer types one declaration, or one query.
type typer struct {
	*checker
	file    *file
	decl    *syntax.Decl           // nil for a query
	names   map[string]*variable   // what is in scope
	results map[string]*variable   // as the signature has them
	gone    map[string]source.Span // locals whose block has ended
	lost    map[string]bool        // names that an error already accounts for
	locals  []*variable            // of the open blocks, in the order of their declaration
	offered []*variable            // the results that a query may name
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

func (c *checker) newTyper(f *file) *typer {
	return &typer{checker: c, file: f, names: map[string]*variable{}, results: map[string]*variable{},
		gone: map[string]source.Span{}, lost: map[string]bool{}}
}

func (t *typer) errorf(at source.Span, format string, args ...any) {
	t.failed = true
	t.checker.errorf(at, format, args...)
}

// fixf reports an error that is mended by writing text in its place.
func (t *typer) fixf(at source.Span, text, format string, args ...any) {
	t.failed = true
	t.report(source.Diagnostic{Span: at, Message: fmt.Sprintf(format, args...), Fix: &source.Fix{Span: at, Text: text}})
}

// unless runs complain if f turns out to hold.
func (t *typer) unless(f *flag, complain func()) {
	if f != nil {
		t.later = append(t.later, func() {
			if f.holds() {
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
func (t *typer) within(vars []*variable, body func()) {
	hidden := make([]*variable, len(vars))
	for i, v := range vars {
		hidden[i], t.names[v.name], v.level = t.names[v.name], v, t.level
		t.catalog.variable(v.span, v, v.random)
		if hidden[i] != nil && i > 0 && slices.Contains(vars[:i], hidden[i]) {
			t.errorf(v.span, "%s is bound twice here", phrase.Quote(v.name))
		}
	}
	t.binders++
	body()
	t.binders--
	for i, v := range slices.Backward(vars) {
		if t.names[v.name] = hidden[i]; hidden[i] == nil {
			delete(t.names, v.name)
		}
	}
}

// declareLocal brings a variable into scope until the current block ends.
func (t *typer) declareLocal(v *variable) {
	v.level = t.level
	t.names[v.name], t.locals = v, append(t.locals, v)
}

// rebuilds says how often a term with a variable in it is built again: once for each binder around it.
// The outermost costs no more than the text is long, and is not counted.
func (t *typer) rebuilds() int { return max(0, t.level+t.binders-1) }

// mention records a use of a variable.
func (t *typer) mention(v *variable, at source.Span) {
	t.spend(t.rebuilds())
	if v.clash != "" {
		t.errorf(at, "%s", v.clash)
		v.clash = ""
	}
	if v.used != nil {
		v.used.raise()
	}
}

// unknownVariable explains why a name is not in scope.
func (t *typer) unknownVariable(name *syntax.Name) {
	quoted := phrase.Quote(name.Text)
	_, isResult := t.results[name.Text]
	declared, wasLocal := t.gone[name.Text]
	_, isFunction := functions[name.Text]
	switch {
	case t.lost[name.Text]:
		t.failed = true
	case wasLocal:
		t.errorf(name.Span(), "%s is local to the block that declares it on line %d; assign it before that block, or in both branches of an `if`",
			quoted, declared.Line())
	case isResult && t.level == 0:
		t.errorf(name.Span(), "%s is a result, so only `ensures` and the body can mention it", quoted)
	case isResult:
		t.errorf(name.Span(), "the result %s has no value yet; assign it first", quoted)
	case len(t.visible(name.Text)) > 0 || isFunction || isDist(name.Text):
		t.errorf(name.Span(), "%s is not a variable; to call it, write `%s(…)`", quoted, phrase.Brief(name.Text))
	default:
		candidates := append(slices.Collect(maps.Keys(t.names)), "pi", "true", "false")
		guess := t.speller.Closest(name.Text, candidates)
		said := len(t.diagnostics)
		if t.unknown(name, "unknown name "+quoted, guess); len(t.diagnostics) > said {
			t.diagnostics[said].Message += t.resultChoices(name.Text)
		}
	}
	t.lost[name.Text] = true
}

// unknown reports a name that means nothing, with the one that was probably meant.
func (t *typer) unknown(name *syntax.Name, message, guess string) {
	if guess == "" {
		t.errorf(name.Span(), "%s", message)
		return
	}
	text := syntax.QuoteName(guess)
	if t.names[guess] == nil && (guess == "true" || guess == "false") {
		text = guess
	}
	t.fixf(name.Span(), text, "%s; did you mean %s?", message, phrase.Quote(guess))
}

// visible gives the declarations that a name may mean. A file's own hides those that it imports.
func (t *typer) visible(name string) (found []*entity) {
	for _, e := range t.entities[name] {
		if e.file == t.file {
			return []*entity{e}
		}
		if t.file.sees[e.file] {
			found = append(found, e)
		}
	}
	return found
}

// resolve finds and types the declaration that a call names. If there is one but it can't be used, it
// gives nil and true.
func (t *typer) resolve(name *syntax.Name) (_ *entity, declared bool) {
	found := t.visible(name.Text)
	if len(found) == 0 {
		return nil, false
	}
	e := found[0]
	t.catalog.declaration(name.Span(), e, t.decl)
	switch {
	case len(found) > 1:
		t.errorf(name.Span(), "%s is declared in both %s and %s; rename one", phrase.Quote(name.Text),
			phrase.Quote(e.file.tree.Source.Path), phrase.Quote(found[1].file.tree.Source.Path))
		return nil, true
	case e.typing:
		verb := "uses"
		if e.Kind == syntax.KwProgram {
			verb = "calls"
		}
		cycle := phrase.Cycle(t.active[slices.Index(t.active, e):], verb, func(e *entity) string { return e.Name.Text })
		t.errorf(name.Span(), "a %s can't be recursive, and %s", e.Kind, cycle)
		return nil, true
	}
	t.typeEntity(e)
	t.failed, t.height = t.failed || e.failed, max(t.height, e.height)
	if e.Broken {
		return nil, true
	}
	return e, true
}

// unknownCallee reports a call of nothing, among builtins and the declarations of one kind.
func (t *typer) unknownCallee(name *syntax.Name, what string, kind syntax.Token, builtins []string) {
	key := name.Text + "()"
	if t.file.partial || t.lost[key] {
		t.failed = true
		return
	}
	t.lost[key] = true
	if v := t.names[name.Text]; v != nil && v.typ.kind == kindArray {
		t.errorf(name.Span(), "%s is an array; index it with brackets, as in `%s[i]`", phrase.Quote(name.Text), phrase.Brief(name.Text))
		return
	}
	guess := foreignCalls[name.Text]
	if !slices.Contains(builtins, guess) {
		for other := range t.entities {
			if found := t.visible(other); len(found) > 0 && found[0].Kind == kind {
				builtins = append(builtins, other)
			}
		}
		guess = t.speller.Closest(name.Text, builtins)
	}
	message := "unknown " + what + " " + phrase.Quote(name.Text)
	if guess == "" && slices.Contains(builtins, "flip") {
		message += "\nThe built-in distributions are " + strings.Join(distNames(), ", ") + "."
	}
	t.unknown(name, message, guess)
}

// foreignCalls has the names that the paper and other languages use.
var foreignCalls = map[string]string{
	"bernoulli": "flip", "Bernoulli": "flip", "Ber": "flip", "coin": "flip", "uniform": "unif", "Uniform": "unif",
	"rand": "unif", "shuffle": "permutation", "choice": "categorical", "discrete": "categorical",
	"ln": "log", "product": "prod", "independent": "indep", "int": "floor",
}
