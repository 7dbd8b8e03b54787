package lower

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A yield says what a computation must yield: its value at a type, or else the tuple of some variables.
type yield struct {
	typ     *logic.Type
	name    string // for the value, where a step has to bind it
	outputs []typed.Output
}

// comp gives a computation, with the shape of what it yields.
func (l *lowerer) comp(c typed.Comp, y yield) value {
	switch c := c.(type) {
	case *typed.Ret:
		return returning(l.expr(c.Value, y.typ))
	case *typed.Draw:
		m := l.sample(c)
		m.term = l.sited(m.term, unit.Site{Span: c.Span, Claims: l.argumentClaims(c, m.term.Args())})
		return l.convertComp(m, y.typ)
	case *typed.Call:
		m, by := l.run(c)
		m.term = l.sited(m.term, unit.Site{Span: c.Span, Claims: l.requiresClaims(c, by), Callee: l.decls[c.Callee].Decl})
		return l.convertComp(m, y.typ)
	case *typed.Block:
		return l.block(c, y)
	case *typed.Branch:
		return l.branch(c, y)
	}
	return l.loop(c.(*typed.Loop), y)
}

func (l *lowerer) convertComp(m value, want *logic.Type) value {
	have := m.term.Type().Elem()
	if have == want {
		return m
	}
	x := l.fresh("x", have, true)
	return value{logic.NewBlock().Then(x, m.term).Do(l.convert(value{x, m.shape}, want).term), m.shape}
}

func (l *lowerer) sample(d *typed.Draw) value {
	args := make([]*logic.Term, len(d.Args))
	for i, param := range d.Dist.Params() {
		args[i] = l.expr(d.Args[i], param).term
	}
	m := value{term: logic.Sample(d.Dist, args...)}
	if d.Dist.Result().IsList() {
		m.shape = arrayShape(l.length(args[0]), unit.Shape{})
	}
	return m
}

func (l *lowerer) run(c *typed.Call) (value, map[*logic.Term]*logic.Term) {
	callee := l.decls[c.Callee].Decl
	args, by := l.arguments(c.Args, callee.Params, c.Callee)
	return value{logic.Call(callee.Program, args...), l.shapeAt(resultShape(callee.Results), by)}, by
}

// block leaves the outer variables standing for what they did before it.
func (l *lowerer) block(b *typed.Block, y yield) value {
	first, before := l.serial, l.current(y.outputs, nil)
	m := l.inSequence(func() value { return l.statements(b, y) })
	l.restore(y.outputs, before)
	m.shape = l.leaving(m.shape, first, b.Span.FirstLine())
	m.term = l.sited(m.term, unit.Site{Span: b.Span})
	return m
}

// statements adds those of a block to the current sequence, and gives what the block yields.
func (l *lowerer) statements(b *typed.Block, y yield) value {
	for _, s := range b.Stmts {
		l.stmt(s)
		l.point(s.Where())
	}
	if r, ok := b.Last.(*typed.Ret); ok {
		return l.expr(r.Value, y.typ)
	} else if b.Last != nil {
		l.statementAt(b.Last.Info().Span)
		return l.bindFresh(y.name, b.Class.Random.Holds(), l.comp(b.Last, y))
	}
	if len(b.Results) == 0 {
		return tupleOf(l.current(y.outputs, b))
	}
	results := make([]value, len(b.Results))
	for i, v := range b.Results {
		results[i] = l.values[v]
	}
	if len(results) == 1 {
		return results[0]
	}
	return tupleOf(results)
}

// current gives what the outputs stand for now, at the end of the block b if that declares any of them.
func (l *lowerer) current(outputs []typed.Output, b *typed.Block) []value {
	values := make([]value, len(outputs))
	for i, o := range outputs {
		if inner := o.Inner[b]; inner != nil {
			values[i] = l.values[inner]
		} else {
			values[i] = l.values[o.Var]
		}
	}
	return values
}

func (l *lowerer) restore(outputs []typed.Output, values []value) {
	for i, o := range outputs {
		if o.Inner == nil {
			l.values[o.Var] = values[i]
		}
	}
}

func (l *lowerer) branch(b *typed.Branch, y yield) value {
	outer := l.context
	conds, arms := make([]*logic.Term, len(b.Conds)), make([]value, len(b.Blocks))
	for i, body := range b.Blocks {
		otherwise := l.context
		if i < len(conds) {
			conds[i] = l.own(b.Conds[i]).term
			l.context, otherwise = l.context.branch(conds[i]), l.context.branch(logic.Not(conds[i]))
		}
		arms[i] = l.block(body, y)
		arms[0].shape = l.joinBranches(arms[i].shape, arms[0].shape, body, y)
		l.context = otherwise
	}
	l.context = outer
	m := arms[len(conds)].term
	for i, c := range slices.Backward(conds) {
		m = logic.App(logic.OpCond, c, arms[i].term, m)
	}
	return value{m, arms[0].shape}
}

func (l *lowerer) joinBranches(have, first unit.Shape, b *typed.Block, y yield) unit.Shape {
	if b.Last != nil {
		first, _ = l.join(have, first, b.Last.Info().Span.FirstLine(), "the first branch")
	}
	first.Parts = slices.Clone(first.Parts)
	for i, o := range y.outputs {
		if inner := o.Inner[b]; inner != nil {
			first.Parts[i], _ = l.join(have.Parts[i], first.Parts[i], inner.Span, "that of the first branch")
		}
	}
	return first
}
