// Package pass holds what the passes over a file, or over a query, have in common: their diagnostics, their limits
// and their observer.
package pass

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// A State is that of the work on one file with its imports, or on one query.
type State struct {
	// At is the declaration or statement in hand, to blame for passing a limit.
	At       source.Span
	Observer Observer
	Speller  phrase.Speller

	diagnostics []source.Diagnostic
	reported    map[source.Span]bool // the places that have an error
	ranks       map[*source.File]int
	refusal     source.Span // At, when something was last refused

	work, depth int
	unpaid      map[*typed.Decl]int
}

// InternalError starts the message for a fault of the checker's own.
const InternalError = "internal error"

// An abort unwinds the passes when it makes no sense to go on.
type abort struct{}

// Run does some work until it ends or stops, and gives its diagnostics by file, and within a file by position.
// They include an error if anything was refused. The span is the first [State.At].
func Run(at source.Span, work func(*State)) []source.Diagnostic {
	s := &State{At: at, Observer: nobody{}, reported: map[source.Span]bool{}, ranks: map[*source.File]int{}, unpaid: map[*typed.Decl]int{}}
	s.guard(work)
	if s.refusal.File != nil && !source.HasErrors(s.diagnostics) {
		s.Add(source.Diagnostic{Span: s.refusal, Message: InternalError + ": this is refused, and no reason was given"})
	}
	for _, d := range s.diagnostics {
		s.Rank(d.Span.File)
	}
	slices.SortStableFunc(s.diagnostics, func(a, b source.Diagnostic) int {
		return cmp.Or(cmp.Compare(s.ranks[a.Span.File], s.ranks[b.Span.File]), cmp.Compare(a.Span.Start, b.Span.Start))
	})
	return s.diagnostics
}

func (s *State) guard(work func(*State)) {
	defer func() {
		switch r := recover().(type) {
		case nil, abort:
		case *logic.TypeError:
			s.Add(source.Diagnostic{Span: s.At, Message: InternalError + ": " + phrase.Brief(r.Reason)})
		default:
			panic(r)
		}
	}()
	work(s)
}

// Rank puts the diagnostics of a file after those of the files that are ranked already.
func (s *State) Rank(f *source.File) {
	if _, ranked := s.ranks[f]; !ranked {
		s.ranks[f] = len(s.ranks)
	}
}

// Add takes diagnostics as they are, such as the parser's.
func (s *State) Add(found ...source.Diagnostic) { s.diagnostics = append(s.diagnostics, found...) }

// Report takes warnings, and the first error at each place.
func (s *State) Report(found ...source.Diagnostic) {
	for _, d := range found {
		if d.Severity == source.Error {
			if s.reported[d.Span] {
				continue
			}
			if s.reported[d.Span] = true; len(s.reported) > syntax.MaxErrors {
				s.Stop(d.Span, "there are more than %d errors; the rest is not checked", syntax.MaxErrors)
			}
		}
		s.Add(d)
	}
}

// Refuse makes the run end with an error, whatever the reason given. Nil says that an earlier error is the reason.
func (s *State) Refuse(reason *source.Diagnostic) {
	if s.refusal = s.At; reason != nil {
		s.Report(source.Diagnostic{Severity: source.Error, Span: reason.Span, Message: reason.Message, Fix: reason.Fix})
	}
}

// Errorf reports an error.
func (s *State) Errorf(at source.Span, format string, args ...any) {
	s.Report(source.Diagnostic{Span: at, Message: fmt.Sprintf(format, args...)})
}

// Stop reports an error and ends the run.
func (s *State) Stop(at source.Span, format string, args ...any) {
	s.Add(source.Diagnostic{Span: at, Message: fmt.Sprintf(format, args...)})
	s.Abandon()
}

// Abandon ends a run that has had its error.
func (s *State) Abandon() {
	s.Refuse(nil)
	panic(abort{})
}
