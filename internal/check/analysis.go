package check

import (
	"cmp"
	"maps"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// An Analysis is what an editor needs to know of a file, which may have errors.
type Analysis struct {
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

// A Mention is a name in the source, and what it means there.
type Mention struct {
	Span, Declared source.Span
	Decl           *syntax.Decl // nil for a variable, of which the other fields tell
	Type           string       // empty if an error hides it
	Random         bool
	// Draw is the call that gave the variable this value, if one did. Mixed says that its arguments are random.
	Draw  source.Span
	Mixed bool
	// Value, if it is not nil, builds a computation that yields the variable. It has free variables where
	// that depends on a parameter, or on what an inner block binds.
	Value func() logic.Comp

	v      *variable
	random *flag
}

// A catalog collects mentions. The nil catalog collects none.
type catalog struct {
	mentions map[source.Span]*Mention
	uses     map[*syntax.Decl][]*syntax.Decl
	imports  map[*syntax.String]*file
}

// Analyze is [Load] for an editor. Paths are those of the disk, though read may give other contents.
func Analyze(path string, read func(path string) ([]byte, error)) *Analysis {
	c := newChecker(map[string][]*entity{})
	c.catalog = &catalog{map[source.Span]*Mention{}, map[*syntax.Decl][]*syntax.Decl{}, map[*syntax.String]*file{}}
	root, u := c.load(path, read, true)
	a := &Analysis{Unit: u, Diagnostics: c.sorted(), Uses: c.catalog.uses,
		Imports: map[*syntax.Import]*source.File{}, Via: map[*source.File]*syntax.Import{}}
	if root == nil {
		return a
	}
	a.Tree, a.Mentions = root.tree, c.catalog.mentionsIn(root.tree.Source)
	t := c.newTyper(root)
	for _, e := range c.declared {
		if slices.Contains(t.visible(e.Name.Text), e) {
			a.Visible = append(a.Visible, e.Decl)
		}
	}
	for _, i := range slices.Backward(root.tree.Imports) {
		if imported := c.catalog.imports[i.Path]; imported != nil {
			a.Imports[i] = imported.tree.Source
			for f := range imported.sees {
				a.Via[f.tree.Source] = i
			}
		}
	}
	return a
}

// Builtins lists the names of the functions and the distributions.
func Builtins() (functionNames, distributionNames []string) {
	return append(slices.Sorted(maps.Keys(functions)), "indep"), distNames()
}

func (x *catalog) mentionsIn(f *source.File) (found []*Mention) {
	for at, m := range x.mentions {
		if at.File != f {
			continue
		}
		if found = append(found, m); m.v == nil {
			continue
		}
		if m.Random = m.random.holds(); m.v.typeText != "" {
			m.Type = m.v.typeText
		} else if m.Type == "" && m.v.typ.kind != kindBad {
			m.Type = m.v.typ.spelled(unit.Shape{})
		}
	}
	slices.SortFunc(found, func(a, b *Mention) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return found
}

// variable notes a mention of v, where it has the given class.
func (x *catalog) variable(at source.Span, v *variable, random *flag) *Mention {
	if x == nil {
		return nil
	}
	x.mentions[at] = &Mention{Span: at, Declared: v.span, v: v, random: random}
	return x.mentions[at]
}

// declaration notes a mention of e in the declaration from, or else at its own head.
func (x *catalog) declaration(at source.Span, e *entity, from *syntax.Decl) {
	if x == nil {
		return
	}
	if x.mentions[at] = (&Mention{Span: at, Declared: e.Name.Span(), Decl: e.Decl}); from != nil {
		x.uses[from] = append(x.uses[from], e.Decl)
	}
}

// describe adds to a mention what lowering knows of its value.
func (l *lowerer) describe(m *Mention, v value) {
	if m == nil || l.decl == nil || v.term == nil {
		return
	}
	if v.shape.Parts != nil {
		m.Type = m.v.typ.spelled(v.shape)
	}
	if origin, ok := l.origins[v.term]; ok {
		m.Draw, m.Mixed = origin.span, origin.mixed
	}
	if l.outermost != nil && v.term.Random() {
		steps := l.outermost.steps
		m.Value = func() logic.Comp { return steps.Do(v.term) }
	}
}

// An origin is the call that a variable of the logic is bound to.
type origin struct {
	span  source.Span
	mixed bool
}

func (l *lowerer) noteOrigin(x *logic.Term, c comp, m logic.Comp) {
	switch c.(type) {
	case *draw, *call:
		if l.catalog != nil {
			l.origins[x] = origin{c.info().span, m.Random()}
		}
	}
}

// describeResults lets mentions of a program's results, from here on, stand for what its body yields.
func (l *lowerer) describeResults(e *entity, result *logic.Term) {
	if l.catalog == nil {
		return
	}
	l.outermost = &sequence{steps: logic.NewBlock().Then(result, l.decl.Body)}
	for _, r := range e.results {
		l.describe(l.catalog.mentions[r.span], l.values[r])
	}
}
