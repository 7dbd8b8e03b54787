package check

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A yield says what a computation must yield: its value at a type, or else the tuple of some variables.
type yield struct {
	typ     *logic.Type
	name    string // for the value, where a step has to bind it
	outputs []output
}

// comp gives a computation, with the shape of what it yields.
func (l *lowerer) comp(c comp, y yield) value {
	switch c := c.(type) {
	case *ret:
		return returning(l.expr(c.value, y.typ))
	case *draw:
		m := l.sample(c)
		m.term = l.sited(m.term, unit.Site{Span: c.span, Claims: l.argumentClaims(c, m.term.Args())})
		return l.convertComp(m, y.typ)
	case *call:
		m, by := l.run(c)
		m.term = l.sited(m.term, unit.Site{Span: c.span, Claims: l.requiresClaims(c, by), Callee: c.callee.lowered})
		return l.convertComp(m, y.typ)
	case *block:
		return l.block(c, y)
	case *branch:
		return l.branch(c, y)
	}
	return l.loop(c.(*loop), y)
}

func (l *lowerer) convertComp(m value, want *logic.Type) value {
	have := m.term.Type().Elem()
	if have == want {
		return m
	}
	x := l.fresh("x", have, true)
	return value{logic.NewBlock().Then(x, m.term).Do(l.convert(value{x, m.shape}, want).term), m.shape}
}

func (l *lowerer) sample(d *draw) value {
	args := make([]*logic.Term, len(d.args))
	for i, param := range d.dist.Params() {
		args[i] = l.expr(d.args[i], param).term
	}
	m := value{term: logic.Sample(d.dist, args...)}
	if isSized(d.dist) {
		m.shape = arrayShape(l.length(args[0]), unit.Shape{})
	}
	return m
}

func (l *lowerer) run(c *call) (value, map[*logic.Term]*logic.Term) {
	callee := c.callee.lowered
	args, by := l.arguments(c.args, callee.Params, c.callee)
	return value{logic.Call(callee.Program, args...), l.shapeAt(resultShape(callee.Results), by)}, by
}

// block leaves the outer variables standing for what they did before it.
func (l *lowerer) block(b *block, y yield) value {
	first, before := l.serial, l.current(y.outputs, nil)
	m := l.inSequence(func() value { return l.statements(b, y) })
	l.restore(y.outputs, before)
	m.shape = l.leaving(m.shape, first, b.span.FirstLine())
	m.term = l.sited(m.term, unit.Site{Span: b.span})
	return m
}

// statements adds those of a block to the current sequence, and gives what the block yields.
func (l *lowerer) statements(b *block, y yield) value {
	for _, s := range b.stmts {
		l.stmt(s)
		l.point(s.where())
	}
	if r, ok := b.last.(*ret); ok {
		return l.expr(r.value, y.typ)
	} else if b.last != nil {
		l.statementAt(b.last.info().span)
		return l.bindFresh(y.name, b.class.random.holds(), l.comp(b.last, y))
	}
	if len(b.results) == 0 {
		return tupleOf(l.current(y.outputs, b))
	}
	results := make([]value, len(b.results))
	for i, v := range b.results {
		results[i] = l.values[v]
	}
	if len(results) == 1 {
		return results[0]
	}
	return tupleOf(results)
}

// current gives what the outputs stand for now, at the end of the block b if that declares any of them.
func (l *lowerer) current(outputs []output, b *block) []value {
	values := make([]value, len(outputs))
	for i, o := range outputs {
		if inner := o.inner[b]; inner != nil {
			values[i] = l.values[inner]
		} else {
			values[i] = l.values[o.v]
		}
	}
	return values
}

func (l *lowerer) restore(outputs []output, values []value) {
	for i, o := range outputs {
		if o.inner == nil {
			l.values[o.v] = values[i]
		}
	}
}

func (l *lowerer) branch(b *branch, y yield) value {
	outer := l.context
	conds, arms := make([]*logic.Term, len(b.conds)), make([]value, len(b.blocks))
	for i, body := range b.blocks {
		otherwise := l.context
		if i < len(conds) {
			conds[i] = l.own(b.conds[i]).term
			l.context, otherwise = l.context.branch(conds[i]), l.context.branch(logic.Not(conds[i]))
		}
		arms[i] = l.block(body, y)
		l.sameBranches(arms[i].shape, arms[0].shape, body, y)
		l.context = otherwise
	}
	l.context = outer
	m := arms[len(conds)].term
	for i, c := range slices.Backward(conds) {
		m = logic.App(logic.OpCond, c, arms[i].term, m)
	}
	return value{m, arms[0].shape}
}

func (l *lowerer) sameBranches(have, first unit.Shape, b *block, y yield) {
	if b.last != nil {
		l.sameShape(have, first, b.last.info().span.FirstLine(), "the first branch")
	}
	for i, o := range y.outputs {
		if inner := o.inner[b]; inner != nil {
			l.sameShape(have.Parts[i], first.Parts[i], inner.span, "that of the first branch")
		}
	}
}

// A head is a variable that a loop carries, at the start of a round.
type head struct {
	v    *variable
	own  *logic.Term // stands for it, and has its class
	part value       // of the accumulator
}

// accumulator gives the variable that a loop carries, its first value, and the source variables in it.
func (l *lowerer) accumulator(c *loop, y yield) (x *logic.Term, init value, heads []head) {
	add := func(v *variable, random *flag, part value) {
		own := part.term
		if own != x {
			own = l.fresh(v.name, part.term.Type(), random.holds())
		}
		heads = append(heads, head{v, own, part})
	}
	if c.with != nil {
		init = l.expr(c.init, c.typ.lower())
		x = l.fresh(patternName(c.with), init.term.Type(), c.with.random.holds())
		eachPart(c.with, value{x, init.shape}, func(p *pattern, part value) { add(p.v, p.random, part) })
		return x, init, heads
	}
	init = tupleOf(l.current(y.outputs, nil))
	x = l.carrier(y.outputs, init.term.Type())
	for i, o := range y.outputs {
		add(o.v, o.random, value{x, init.shape}.field(i))
	}
	return x, init, heads
}

func (l *lowerer) loop(c *loop, y yield) value {
	indices, r := l.indices(c.index)
	i, outer, before := indices[0], l.context, l.current(y.outputs, nil)
	x, init, heads := l.accumulator(c, y)
	for _, h := range heads {
		l.values[h.v] = value{h.own, h.part.shape}
	}
	var whole logic.Comp // is set before any goal is built
	roundsTo := func(last *logic.Term) *context {
		return &context{outer: outer, wrap: func(p logic.Prop) logic.Prop {
			earlier := whole.With(r.lo, logic.App(logic.OpSub, i, one), whole.Arg(2), whole.Arg(3), whole.Arg(4))
			return logic.Ranged(logic.OpAllIn, i, r.lo, last, logic.Wp(x, earlier, p))
		}}
	}
	site, watch := l.invariants(c, heads, roundsTo(logic.App(logic.OpMax, r.lo, logic.App(logic.OpAdd, r.hi, one))))
	l.context = roundsTo(r.hi)
	body := l.inSequence(func() value {
		l.assign(c.index.vars[0], value{term: i})
		for _, h := range heads {
			l.assign(h.v, value{h.own, h.part.shape})
			if h.own != x {
				l.step(h.own, logic.Ret(h.part.term))
			}
		}
		return l.statements(c.body, yield{x.Type(), x.Name(), y.outputs})
	})
	l.context = outer
	l.restore(y.outputs, before)
	whole = l.sited(logic.For(i, r.lo, r.hi, x, init.term, l.sited(body.term, unit.Site{Span: c.body.span}), watch), site)
	if c.with == nil {
		return value{whole, init.shape}
	}
	l.sameShape(body.shape, init.shape, c.body.last.info().span.FirstLine(), "the accumulator "+quote(c.with.span))
	return l.convertComp(value{whole, init.shape}, y.typ)
}

// invariants claims those of a loop at its heads, and gives the loop's site and watch.
func (l *lowerer) invariants(c *loop, heads []head, atHead *context) (site unit.Site, watch *logic.Term) {
	parts := make(map[*logic.Term]*logic.Term, len(heads))
	for _, h := range heads {
		if h.own != h.part.term {
			parts[h.own] = h.part.term
		}
	}
	site.Span = c.span
	for _, invariant := range c.invariants {
		p := l.clause(invariant)
		claim := l.claimAt(atHead, unit.Invariant, invariant.span, invariant.formula.span.Text(), func() logic.Prop { return ofParts(p, parts) })
		site.Props, site.Claims = append(site.Props, p), append(site.Claims, claim)
	}
	site.Vars = logic.FreeVars(logic.Conj(site.Props...))
	return site, logic.Substitute(logic.Tuple(site.Vars...), parts)
}

// ofParts restates p about the parts of an accumulator. One that p takes to be deterministic is pinned.
func ofParts(p logic.Prop, parts map[*logic.Term]*logic.Term) logic.Prop {
	for _, own := range logic.FreeVars(p) {
		if part := parts[own]; part != nil && part.Random() && !own.Random() {
			p = logic.Pin(own, part, p)
		}
	}
	return logic.Substitute(p, parts)
}

func (l *lowerer) repeat(r *repeat, outputs []output) value {
	first := l.serial
	var until *logic.Term
	var end *context
	round := l.inSequence(func() value {
		kept := l.statements(r.body, yield{outputs: outputs})
		until, end = l.own(r.until).term, l.context
		return value{logic.Tuple(kept.term, until), kept.shape}
	})
	keyword := source.Span{File: r.span.File, Start: r.span.Start, End: r.span.Start + len(syntax.KwRepeat.String())}
	shape, site := l.leaving(round.shape, first, keyword), unit.Site{Span: r.span}
	if !l.inAssertion {
		serial := l.reserve()
		site.Claims = []*unit.Claim{l.claim(unit.Argument, r.span, "Pr["+r.until.span.Text()+"] > 0", func() logic.Prop {
			return end.mayAccept(until, round.term, serial)
		})}
	}
	fallback := l.defaultOf(round.term.Type().Elem().Fields()[0], shape)
	return value{l.sited(logic.App(logic.OpRepeat, round.term, fallback), site), shape}
}
