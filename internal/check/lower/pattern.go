package lower

import (
	"strings"

	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

func (l *lowerer) bind(s *typed.Bind) {
	p := s.Pattern
	indices := map[*typed.Pattern][]*logic.Term{}
	l.targetIndices(p, indices)
	m := l.comp(s.Comp, yield{typ: p.Type.Lower(), name: patternName(p)})
	from := s.Comp.Info().Span.FirstLine()
	if p.Indices != nil && m.term.Op() == logic.OpRet {
		l.write(p, indices[p], value{m.term.Arg(0), m.shape}, from)
		return
	}
	whole := l.bindFresh(patternName(p), p.Random.Holds(), m)
	l.Observer.Bound(l.decl, whole.term, s.Comp, m.term)
	eachPart(p, whole, func(p *typed.Pattern, part value) {
		if p.Indices != nil {
			l.write(p, indices[p], part, from)
			return
		}
		if part.term.Random() && !p.Random.Holds() {
			part = l.bindFresh(p.Var.Name, false, returning(part))
		}
		l.store(p.Var, part, from)
		l.valueAt(p.Name, p.Var)
	})
}

// targetIndices lowers the indices in a pattern, before anything in it is assigned.
func (l *lowerer) targetIndices(p *typed.Pattern, indices map[*typed.Pattern][]*logic.Term) {
	if p.Indices != nil {
		indices[p] = l.terms(p.Indices, logic.IntType)
		shape := l.values[p.Var].shape
		for i, index := range indices[p] {
			l.checkIndex(index, shape.Length, p.Indices[i].Span, p.Span, "writes outside the array, which does nothing")
			shape = shape.Parts[0]
		}
	}
	for _, f := range p.Fields {
		l.targetIndices(f, indices)
	}
}

// store assigns a variable. Its shape is the declared one, or else that of its first value.
func (l *lowerer) store(v *typed.Variable, part value, from source.Span) {
	shape := part.shape
	if old, ok := l.values[v]; ok {
		shape = old.shape
	} else if v.Written != nil {
		shape = l.shapeOf(v.Written)
	}
	if shape.Parts != nil {
		l.sameShape(part.shape, shape, from, phrase.Quote(v.Name))
	}
	l.assign(v, value{part.term, shape})
}

// write rebinds an array with one element changed.
func (l *lowerer) write(p *typed.Pattern, indices []*logic.Term, elem value, from source.Span) {
	var update func(array value, indices []*logic.Term) *logic.Term
	update = func(array value, indices []*logic.Term) *logic.Term {
		if len(indices) == 0 {
			l.sameShape(elem.shape, array.shape, from, quote(p.Span))
			return elem.term
		}
		inner := value{logic.App(logic.OpIndex, array.term, indices[0]), array.shape.Parts[0]}
		return logic.App(logic.OpUpdate, array.term, indices[0], update(inner, indices[1:]))
	}
	array := l.values[p.Var]
	l.assign(p.Var, l.bindFresh(p.Var.Name, p.After.Holds(), value{logic.Ret(update(array, indices)), array.shape}))
	l.valueAt(p.Name, p.Var)
}

// eachPart calls visit on each variable or element in a pattern, with its part of v.
func eachPart(p *typed.Pattern, v value, visit func(*typed.Pattern, value)) {
	if p.Var != nil {
		visit(p, v)
	}
	for i, f := range p.Fields {
		eachPart(f, v.field(i), visit)
	}
}

// name lets the names in a pattern stand for parts of v.
func (l *lowerer) name(p *typed.Pattern, v value) {
	eachPart(p, v, func(p *typed.Pattern, part value) { l.values[p.Var] = part })
}

func patternName(p *typed.Pattern) string {
	if p.Var != nil && p.Indices == nil {
		return p.Var.Name
	}
	if p.Fields == nil {
		return phrase.Brief(p.Span.Text())
	}
	names := make([]string, len(p.Fields))
	for i, f := range p.Fields {
		if names[i] = patternName(f); f.Var != nil && f.Indices == nil {
			names[i] = syntax.QuoteName(names[i])
		}
	}
	return "(" + strings.Join(names, ", ") + ")"
}

// tupleName names a variable that holds several, as a pattern would.
func tupleName(n int, name func(i int) string) string {
	names := make([]string, n)
	for i := range names {
		names[i] = syntax.QuoteName(name(i))
	}
	return "(" + strings.Join(names, ", ") + ")"
}
