package advice

import (
	"cmp"
	"maps"
	"slices"

	"github.com/lilac-logic/lilac/internal/check/builtin"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// A Scope explains the names that mean nothing, or the wrong thing, in one declaration or query. It does so once for
// each name, and after that gives nil.
type Scope struct {
	Variables map[string]*typed.Variable // those in scope, which the typer keeps up to date
	Results   map[string]*typed.Variable // those of the signature, nil until they are typed
	Decls     func() []*syntax.Decl      // lists those that can be named
	Partial   bool                       // some declarations could not be read
	InBody    func() bool                // reports whether typing has reached a block
	Speller   *phrase.Speller

	ended   map[string]source.Span // locals whose block has ended
	lost    map[string]bool        // names that an error already accounts for
	offered []*typed.Variable
}

// Ended notes that a variable has gone out of scope.
func (s *Scope) Ended(v *typed.Variable) {
	if s.ended == nil {
		s.ended = map[string]source.Span{}
	}
	s.ended[v.Name] = v.Span
}

// Lost notes that an error already accounts for a name.
func (s *Scope) Lost(name string) {
	if s.lost == nil {
		s.lost = map[string]bool{}
	}
	s.lost[name] = true
}

// Offer has some results listed after the first unknown name.
func (s *Scope) Offer(results []*typed.Variable) { s.offered = results }

// UnknownVariable says why a name is not in scope.
func (s *Scope) UnknownVariable(name *syntax.Name) *source.Diagnostic {
	if s.lost[name.Text] {
		return nil
	}
	s.Lost(name.Text)
	at, quoted, b := name.Span(), phrase.Quote(name.Text), builtin.Named(name.Text)
	_, isResult := s.Results[name.Text]
	switch declared, wasLocal := s.ended[name.Text]; {
	case wasLocal:
		return say(at, "%s is local to the block that declares it on line %d; assign it before that block, or in both branches of an `if`",
			quoted, declared.Line())
	case isResult && !s.InBody():
		return say(at, "%s is a result, so only `ensures` and the body can mention it", quoted)
	case isResult:
		return say(at, "the result %s has no value yet; assign it first", quoted)
	case b.Is(builtin.Function) || b.Is(builtin.Distribution) || slices.ContainsFunc(s.Decls(), func(d *syntax.Decl) bool { return d.Name.Text == name.Text }):
		return say(at, "%s is not a variable; to call it, write `%s(…)`", quoted, phrase.Brief(name.Text))
	}
	candidates := slices.Concat(slices.Collect(maps.Keys(s.Variables)), builtin.Names(builtin.Constant), []string{"true", "false"})
	guess := s.Speller.Closest(name.Text, candidates)
	d := unknown(name, "unknown name", guess)
	if s.Variables[guess] == nil && (guess == "true" || guess == "false") {
		d.Fix.Text = guess
	}
	d.Message += s.offer(name.Text)
	return d
}

func (s *Scope) offer(wanted string) string {
	results := s.offered
	if s.offered = nil; len(results) < 2 {
		return ""
	}
	names := make([]string, len(results))
	for i, r := range results {
		names[i] = r.Name
	}
	return "\nThe results are " + phrase.Choices(names, wanted, func(s string) string { return phrase.Brief(syntax.QuoteName(s)) }, "and") + "."
}

// UnknownArray says why an element of something that is not in scope can't be assigned.
func (s *Scope) UnknownArray(name *syntax.Name) *source.Diagnostic {
	if _, isResult := s.Results[name.Text]; !isResult || s.lost[name.Text] {
		return s.UnknownVariable(name)
	}
	s.Lost(name.Text)
	return say(name.Span(), "%s has no elements yet; assign the whole array first, as in `%s = [0 for i in 1..n]`",
		phrase.Quote(name.Text), phrase.Brief(name.Text))
}

// foreignTypes has the names that the paper and other languages use.
var foreignTypes = map[string]string{
	"index": "int", "nat": "int", "integer": "int", "float": "real", "double": "real", "boolean": "bool",
	"bit": "bool", "string": "label", "str": "label",
}

// UnknownType suggests one that there is.
func (s *Scope) UnknownType(name *syntax.Name) *source.Diagnostic {
	return unknown(name, "there is no type", cmp.Or(foreignTypes[name.Text], s.Speller.Closest(name.Text, slices.Collect(maps.Keys(builtin.Types)))))
}

// unknown reports a name that means nothing, with the one that was probably meant, if there is one.
func unknown(name *syntax.Name, message, guess string) *source.Diagnostic {
	if guess == "" {
		return say(name.Span(), "%s %s", message, phrase.Quote(name.Text))
	}
	return mend(name.Span(), syntax.QuoteName(guess), "%s %s; did you mean %s?", message, phrase.Quote(name.Text), phrase.Quote(guess))
}
