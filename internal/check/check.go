// Package check gives a source file its meaning: it turns syntax into a [unit.Unit].
//
// It works in two steps. Typing resolves names, and infers each variable's type and whether it is
// random; its result is the tree of typed.go. Lowering, in the files named lower*.go, turns that tree into
// terms of the logic and lists the claims. Array lengths and constants are terms, so it is lowering that
// compares the one and evaluates the other.
package check

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// Checked is a file without errors. Its methods may be called from several goroutines at once.
type Checked struct {
	*unit.Unit
	mu       sync.Mutex // guards the definitions, which cache their types
	root     *file
	entities map[string][]*entity
	labelled *unit.Call // the last call whose labels were needed
	labels   *labelSet
}

// Load reads, checks and lowers a file and all that it imports. It gives nil exactly when some
// diagnostic is an error. If read is nil, files come from the disk.
func Load(path string, read func(path string) ([]byte, error)) (*Checked, []source.Diagnostic) {
	c := newChecker(map[string][]*entity{})
	root, u := c.load(path, read, read == nil)
	if u == nil {
		return nil, c.sorted()
	}
	return &Checked{Unit: u, root: root, entities: c.entities}, c.sorted()
}

// load gives the file if it could be read, and the unit if there are no errors.
func (c *checker) load(path string, read func(string) ([]byte, error), onDisk bool) (root *file, _ *unit.Unit) {
	c.guard(func() {
		if root = c.loadRoot(path, read, onDisk); root != nil {
			c.typeAll()
			c.lowerAll()
		}
	})
	if source.HasErrors(c.diagnostics) {
		return root, nil
	}
	u := &unit.Unit{File: root.tree.Source, Sites: c.sites}
	for _, e := range c.declared {
		if e.lowered != nil {
			u.Decls = append(u.Decls, e.lowered)
		}
	}
	return root, u
}

// A checker holds what the work on all declarations shares.
type checker struct {
	files    []*file              // each after those that it imports
	entities map[string][]*entity // of all files, by name
	declared []*entity            // in source order
	typed    []*entity            // each after those that it depends on
	active   []*entity            // those being typed, the innermost last
	sites    []unit.Site
	catalog  *catalog

	diagnostics []source.Diagnostic
	reported    map[source.Span]bool
	errors      int
	at          source.Span // the declaration or statement in hand, to blame for passing a limit
	work, depth int
	speller     phrase.Speller
	unpaid      map[*entity]int // how often each def is expanded, until its size is known
	constants   evaluator
}

func newChecker(entities map[string][]*entity) *checker {
	return &checker{entities: entities, sites: make([]unit.Site, 1), reported: map[source.Span]bool{}, unpaid: map[*entity]int{}}
}

// An abort unwinds the checker when it makes no sense to go on.
type abort struct{}

// internalError starts the message for a fault of the checker's own.
const internalError = "internal error"

// guard runs work until it ends or aborts.
func (c *checker) guard(work func()) {
	defer func() {
		switch r := recover().(type) {
		case nil, abort:
		case *logic.TypeError:
			c.diagnostics = append(c.diagnostics, source.Diagnostic{Span: c.at, Message: internalError + ": " + phrase.Brief(r.Reason)})
		default:
			panic(r)
		}
	}()
	work()
}

func (c *checker) report(d source.Diagnostic) {
	if d.Severity == source.Error {
		if c.reported[d.Span] {
			return
		}
		c.reported[d.Span] = true
		if c.errors++; c.errors > syntax.MaxErrors {
			c.stop(d.Span, "there are more than %d errors; the rest is not checked", syntax.MaxErrors)
		}
	}
	c.diagnostics = append(c.diagnostics, d)
}

func (c *checker) errorf(at source.Span, format string, args ...any) {
	c.report(source.Diagnostic{Span: at, Message: fmt.Sprintf(format, args...)})
}

// stop reports an error and aborts.
func (c *checker) stop(at source.Span, format string, args ...any) {
	c.diagnostics = append(c.diagnostics, source.Diagnostic{Span: at, Message: fmt.Sprintf(format, args...)})
	panic(abort{})
}

// sorted gives the diagnostics by file, and within a file by position.
func (c *checker) sorted() []source.Diagnostic {
	rank := map[*source.File]int{}
	for i, f := range c.files {
		rank[f.tree.Source] = i
	}
	slices.SortStableFunc(c.diagnostics, func(a, b source.Diagnostic) int {
		return cmp.Or(cmp.Compare(rank[a.Span.File], rank[b.Span.File]), cmp.Compare(a.Span.Start, b.Span.Start))
	})
	return c.diagnostics
}

// quote gives source text as a message cites it.
func quote(at source.Span) string { return phrase.Quote(at.Text()) }
