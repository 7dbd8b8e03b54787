// Package lower turns typed declarations into terms of the logic, and lists their claims. Package unit says what the
// terms and the claims must be.
//
// Array lengths and constants are terms, so it is here that lengths are compared, and that constants are evaluated to
// settle what they can. After an error it goes on with well-typed terms.
package lower

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/advice"
	"github.com/lilac-logic/lilac/internal/check/pass"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A Library holds what has been lowered, for the calls and queries that come later.
type Library struct {
	decls     map[*typed.Decl]lowered
	templates map[*typed.Decl]map[*logic.Type]*template // a def's value, at each type that it has been asked for
}

// A lowered is a program or a lemma, with the lengths that its signature makes at least 0.
type lowered struct {
	*unit.Decl
	lengths []*logic.Term
}

// NewLibrary holds nothing.
func NewLibrary() *Library {
	return &Library{map[*typed.Decl]lowered{}, map[*typed.Decl]map[*logic.Type]*template{}}
}

// Adopt takes d as the lowered form of a program whose signature has no arrays.
func (lib *Library) Adopt(program *typed.Decl, d *unit.Decl) { lib.decls[program] = lowered{Decl: d} }

// Decl gives the lowered form of a declaration. It is nil for a def, and for one whose typing failed.
func (lib *Library) Decl(d *typed.Decl) *unit.Decl { return lib.decls[d].Decl }

// Lower adds some declarations, each of which comes after those that it depends on. It gives the sites in them.
func (lib *Library) Lower(s *pass.State, decls []*typed.Decl) []unit.Site {
	j, lowerers := lib.newJob(s), map[*typed.Decl]*lowerer{}
	for _, d := range decls {
		if s.At = d.Syntax.Name.Span(); !d.Failed && d.Syntax.Kind != syntax.KwDef {
			lowerers[d] = j.newLowerer()
			lowerers[d].declaration(d)
		}
	}
	for _, d := range decls {
		if s.At = d.Syntax.Name.Span(); lowerers[d] != nil {
			lowerers[d].ensures(d)
		}
	}
	// A def that nothing uses may still have errors.
	for _, d := range slices.Backward(decls) {
		if s.At = d.Syntax.Name.Span(); !d.Failed && d.Syntax.Kind == syntax.KwDef && lib.templates[d] == nil {
			j.template(d, d.Yields.Lower())
		}
	}
	return j.sites
}

// A job holds what the lowering of all declarations shares.
type job struct {
	*pass.State
	*Library
	constants evaluator
	sites     []unit.Site
}

func (lib *Library) newJob(s *pass.State) *job {
	return &job{State: s, Library: lib, sites: make([]unit.Site, 1)}
}

// A lowerer lowers one declaration, or one query.
type lowerer struct {
	normalizer
	serial int
	values map[*typed.Variable]value // what each variable stands for at this point
	ranges map[*logic.Term]indexRange
	shapes map[*typed.WrittenType]unit.Shape
	props  map[*logic.Term]logic.Prop

	decl      *unit.Decl
	lengths   []*logic.Term // those that the declaration's signature makes at least 0
	sequence  *sequence     // the block being built
	outermost *logic.Block  // the steps of the body's own block, for the observer
	context   *context      // the way to this point
	trail     *trail        // the variables in scope at this point
	guard     *advice.Guard // the way to this operation within its expression
	hazard    func(hazard)  // takes those that are found; nil in an assertion
	// inAssertion says that computations have neither sites nor claims.
	inAssertion bool
}

// A value is a term with the lengths of its arrays.
type value struct {
	term  *logic.Term
	shape unit.Shape
}

type indexRange struct{ lo, hi *logic.Term }

func (j *job) newLowerer() *lowerer {
	return &lowerer{normalizer: newNormalizer(j), values: map[*typed.Variable]value{}, ranges: map[*logic.Term]indexRange{},
		shapes: map[*typed.WrittenType]unit.Shape{}, props: map[*logic.Term]logic.Prop{}}
}

// reserve gives a serial number that no other variable of the declaration has.
func (l *lowerer) reserve() int {
	l.serial++
	return l.serial - 1
}

func (l *lowerer) fresh(name string, typ *logic.Type, random bool) *logic.Term {
	return logic.Var(name, l.reserve(), typ, random)
}

// valueAt gives what a variable stands for, and tells the observer of the name that it has there.
func (l *lowerer) valueAt(name source.Span, v *typed.Variable) value {
	found := l.values[v]
	l.Observer.Value(l.decl, name, found.term, found.shape, l.outermost)
	return found
}

// quote gives source text as a message cites it.
func quote(at source.Span) string { return phrase.Quote(at.Text()) }

func show(t *logic.Term) string { return phrase.Brief(notation.Brief(t)) }
