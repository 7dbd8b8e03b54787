package check

import (
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A sequence is a block under construction.
type sequence struct {
	steps    logic.Block
	start    *context
	site     int // of the statement that is being lowered, or 0
	assigned int // how many entries it has added to the trail
}

// inSequence runs build in a new block, and gives the computation that runs its steps and yields what build gives.
func (l *lowerer) inSequence(build func() value) value {
	outer, start, scope := l.sequence, l.context, l.trail
	l.sequence = &sequence{steps: logic.NewBlock(), start: start}
	if outer == nil && !l.inAssertion {
		l.outermost = l.sequence
	}
	l.context = &context{outer: start, wrap: l.sequence.steps.Wp}
	result := build()
	result.term = l.sequence.steps.Do(result.term)
	l.sequence, l.context, l.trail = outer, start, scope
	return result
}

// statementAt gives the steps that follow the site of a statement.
func (l *lowerer) statementAt(at source.Span) {
	if !l.inAssertion {
		l.sites = append(l.sites, unit.Site{Span: at})
		l.sequence.site = len(l.sites) - 1
	}
}

// step adds x <- m to the block.
func (l *lowerer) step(x *logic.Term, m logic.Comp) {
	s := l.sequence
	s.steps = s.steps.Then(x, m).At(s.site)
	l.context = &context{outer: s.start, wrap: s.steps.Wp}
	if m.Op() == logic.OpRet && !x.Random() && !m.Random() {
		l.definitions[x] = m.Arg(0)
	}
}

// bindFresh binds a new variable to what m yields.
func (l *lowerer) bindFresh(name string, random bool, m value) value {
	x := l.fresh(name, m.term.Type().Elem(), random)
	l.step(x, m.term)
	return value{x, m.shape}
}

func returning(v value) value { return value{logic.Ret(v.term), v.shape} }

func (l *lowerer) stmt(s stmt) {
	l.at = s.where().FirstLine()
	l.statementAt(s.where())
	switch s := s.(type) {
	case *bind:
		l.bind(s)
	case *effect:
		outputs := live(s.outputs)
		l.rebind(outputs, l.comp(s.comp, yield{outputs: outputs}))
	case *repeat:
		outputs := live(s.outputs)
		l.rebind(outputs, l.repeat(s, outputs))
	case *assert:
		p := l.clause(s.clause)
		claim := l.claimAt(l.context, unit.Assert, s.span, s.clause.formula.span.Text(), func() logic.Prop { return p })
		vars := logic.FreeVars(p)
		l.mark(vars, unit.Site{Span: s.span, Claims: []*unit.Claim{claim}, Props: []logic.Prop{p}, Vars: vars})
	case *use:
		callee := s.call.callee
		l.annotation(func() {
			args, by := l.arguments(s.call.args, callee.lowered.Params, callee)
			l.mark(args, unit.Site{Span: s.call.span, Claims: l.requiresClaims(s.call, by), Callee: callee.lowered})
		})
	}
}

func (l *lowerer) mark(watch []*logic.Term, site unit.Site) {
	l.bindFresh("_", false, value{term: l.sited(logic.App(logic.OpMark, logic.Tuple(watch...)), site)})
}

// live drops the variables that a block declares and nothing after it mentions.
func live(outputs []output) (kept []output) {
	for _, o := range outputs {
		if o.inner == nil || o.v.used.holds() {
			kept = append(kept, o)
		}
	}
	return kept
}

// carrier makes the variable for the tuple of some outputs.
func (l *lowerer) carrier(outputs []output, typ *logic.Type) *logic.Term {
	random := false
	for _, o := range outputs {
		random = random || o.random.holds()
	}
	if len(outputs) == 0 {
		return l.fresh("_", typ, false)
	}
	return l.fresh(tupleName(len(outputs), func(i int) string { return outputs[i].v.name }), typ, random)
}

// rebind runs m, which yields the tuple of the outputs, and binds each afresh.
func (l *lowerer) rebind(outputs []output, m value) {
	tuple := value{l.carrier(outputs, m.term.Type().Elem()), m.shape}
	l.step(tuple.term, m.term)
	for i, o := range outputs {
		l.assign(o.v, l.bindFresh(o.v.name, o.random.holds(), returning(tuple.field(i))))
	}
}

func patternName(p *pattern) string {
	if p.v != nil && p.indices == nil {
		return p.v.name
	}
	if p.fields == nil {
		return phrase.Brief(p.span.Text())
	}
	name := []byte{'('}
	for i, f := range p.fields {
		if i > 0 {
			name = append(name, ", "...)
		}
		if f.v != nil && f.indices == nil {
			name = append(name, syntax.QuoteName(f.v.name)...)
		} else {
			name = append(name, patternName(f)...)
		}
	}
	return string(name) + ")"
}

// eachPart calls visit on each variable or element in a pattern, with its part of v.
func eachPart(p *pattern, v value, visit func(*pattern, value)) {
	if p.v != nil {
		visit(p, v)
	}
	for i, f := range p.fields {
		eachPart(f, v.field(i), visit)
	}
}

// name lets the names in a pattern stand for parts of v.
func (l *lowerer) name(p *pattern, v value) {
	eachPart(p, v, func(p *pattern, part value) { l.values[p.v] = part })
}

func (l *lowerer) bind(s *bind) {
	p := s.pattern
	indices := map[*pattern][]*logic.Term{}
	l.targetIndices(p, indices)
	m := l.comp(s.comp, yield{typ: p.typ.lower(), name: patternName(p)})
	from := s.comp.info().span.FirstLine()
	if p.indices != nil && m.term.Op() == logic.OpRet {
		l.write(p, indices[p], value{m.term.Arg(0), m.shape}, from)
		return
	}
	whole := l.bindFresh(patternName(p), p.random.holds(), m)
	l.noteOrigin(whole.term, s.comp, m.term)
	eachPart(p, whole, func(p *pattern, part value) {
		if p.indices != nil {
			l.write(p, indices[p], part, from)
			return
		}
		if part.term.Random() && !p.random.holds() {
			part = l.bindFresh(p.v.name, false, returning(part))
		}
		l.store(p.v, part, from)
		l.describe(p.mention, l.values[p.v])
	})
}

// targetIndices lowers the indices in a pattern, before anything in it is assigned.
func (l *lowerer) targetIndices(p *pattern, indices map[*pattern][]*logic.Term) {
	if p.indices != nil {
		indices[p] = l.terms(p.indices, logic.IntType)
		shape := l.values[p.v].shape
		for i, index := range indices[p] {
			l.checkIndex(index, shape.Length, p.indices[i].span, p.span, "writes outside the array, which does nothing")
			shape = shape.Parts[0]
		}
	}
	for _, f := range p.fields {
		l.targetIndices(f, indices)
	}
}

// store assigns a variable. Its shape is the declared one, or else that of its first value.
func (l *lowerer) store(v *variable, part value, from source.Span) {
	shape := part.shape
	if old, ok := l.values[v]; ok {
		shape = old.shape
	} else if v.written != nil {
		shape = l.shapeOf(v.written)
	}
	if shape.Parts != nil {
		l.sameShape(part.shape, shape, from, phrase.Quote(v.name))
	}
	l.assign(v, value{part.term, shape})
}

// write rebinds an array with one element changed.
func (l *lowerer) write(p *pattern, indices []*logic.Term, elem value, from source.Span) {
	var update func(array value, indices []*logic.Term) *logic.Term
	update = func(array value, indices []*logic.Term) *logic.Term {
		if len(indices) == 0 {
			l.sameShape(elem.shape, array.shape, from, quote(p.span))
			return elem.term
		}
		inner := value{logic.App(logic.OpIndex, array.term, indices[0]), array.shape.Parts[0]}
		return logic.App(logic.OpUpdate, array.term, indices[0], update(inner, indices[1:]))
	}
	array := l.values[p.v]
	l.assign(p.v, l.bindFresh(p.v.name, p.after.holds(), value{logic.Ret(update(array, indices)), array.shape}))
	l.describe(p.mention, l.values[p.v])
}
