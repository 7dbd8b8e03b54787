package lower

import (
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A head is a variable that a loop carries, at the start of a round.
type head struct {
	v    *typed.Variable
	own  *logic.Term // stands for it, and has its class
	part value       // of the accumulator
}

// accumulator gives the variable that a loop carries, its first value, and the source variables in it.
func (l *lowerer) accumulator(c *typed.Loop, y yield) (x *logic.Term, init value, heads []head) {
	add := func(v *typed.Variable, random *typed.Flag, part value) {
		own := part.term
		if own != x {
			own = l.fresh(v.Name, part.term.Type(), random.Holds())
		}
		heads = append(heads, head{v, own, part})
	}
	if c.With != nil {
		init = l.expr(c.Init, c.Type.Lower())
		x = l.fresh(patternName(c.With), init.term.Type(), c.With.Random.Holds())
		eachPart(c.With, value{x, init.shape}, func(p *typed.Pattern, part value) { add(p.Var, p.Random, part) })
		return x, init, heads
	}
	init = tupleOf(l.current(y.outputs, nil))
	x = l.carrier(y.outputs, init.term.Type())
	for i, o := range y.outputs {
		add(o.Var, o.Random, value{x, init.shape}.field(i))
	}
	return x, init, heads
}

func (l *lowerer) loop(c *typed.Loop, y yield) value {
	indices, r := l.indices(c.Index)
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
	// An invariant also holds at the end, where the index has left its range.
	past := logic.App(logic.OpAdd, r.hi, one)
	end := logic.App(logic.OpMax, r.lo, past)
	if l.ranges[i] = (indexRange{r.lo, end}); c.Invariants != nil && l.requiredAtMost(r.lo, past) {
		l.ranges[i] = indexRange{r.lo, past}
	}
	site, watch := l.invariants(c, heads, roundsTo(end))
	l.context, l.ranges[i] = roundsTo(r.hi), r
	body := l.inSequence(func() value {
		l.assign(c.Index.Vars[0], value{term: i})
		for _, h := range heads {
			l.assign(h.v, value{h.own, h.part.shape})
			if h.own != x {
				l.step(h.own, logic.Ret(h.part.term))
			}
		}
		return l.statements(c.Body, yield{x.Type(), x.Name(), y.outputs})
	})
	l.context = outer
	l.restore(y.outputs, before)
	whole = l.sited(logic.For(i, r.lo, r.hi, x, init.term, l.sited(body.term, unit.Site{Span: c.Body.Span}), watch), site)
	if c.With == nil {
		return value{whole, init.shape}
	}
	l.sameShape(body.shape, init.shape, c.Body.Last.Info().Span.FirstLine(), "the accumulator "+quote(c.With.Span))
	return l.convertComp(value{whole, init.shape}, y.typ)
}

// requiredAtMost reports whether one comparison of ints that the declaration requires shows that a <= b.
func (l *lowerer) requiredAtMost(a, b *logic.Term) bool {
	shows := func(t *logic.Term) bool {
		if t.Op() != logic.OpLe && t.Op() != logic.OpLt || t.Arg(0).Type() != logic.IntType {
			return false
		}
		slack := logic.App(logic.OpSub, t.Arg(1), t.Arg(0)) // not negative
		if t.Op() == logic.OpLt {
			slack = logic.App(logic.OpSub, slack, one)
		}
		return l.surelyAtMost(slack, logic.App(logic.OpSub, b, a))
	}
	return logic.Has(l.decl.Pre, shows, func(t *logic.Term) bool {
		return t.Op() == logic.OpConj || t.Op() == logic.OpFact || t.Op() == logic.OpAnd
	})
}

// invariants claims those of a loop at its heads, and gives the loop's site and watch.
func (l *lowerer) invariants(c *typed.Loop, heads []head, atHead *context) (site unit.Site, watch *logic.Term) {
	parts := make(map[*logic.Term]*logic.Term, len(heads))
	for _, h := range heads {
		if h.own != h.part.term {
			parts[h.own] = h.part.term
		}
	}
	site.Span = c.Span
	for _, invariant := range c.Invariants {
		p := l.clause(invariant)
		claim := l.claimAt(atHead, unit.Invariant, invariant.Span, invariant.Formula.Span.Text(), func() logic.Prop { return ofParts(p, parts) })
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

func (l *lowerer) repeat(r *typed.Repeat, outputs []typed.Output) value {
	first := l.serial
	var until *logic.Term
	var end *context
	round := l.inSequence(func() value {
		kept := l.statements(r.Body, yield{outputs: outputs})
		until, end = l.own(r.Until).term, l.context
		return value{logic.Tuple(kept.term, until), kept.shape}
	})
	keyword := source.Span{File: r.Span.File, Start: r.Span.Start, End: r.Span.Start + len(syntax.KwRepeat.String())}
	shape, site := l.leaving(round.shape, first, keyword), unit.Site{Span: r.Span}
	if !l.inAssertion {
		serial := l.reserve()
		site.Claims = []*unit.Claim{l.claim(unit.Argument, r.Span, "Pr["+r.Until.Span.Text()+"] > 0", func() logic.Prop {
			return end.mayAccept(until, round.term, serial)
		})}
	}
	fallback := l.defaultOf(round.term.Type().Elem().Fields()[0], shape)
	return value{l.sited(logic.App(logic.OpRepeat, round.term, fallback), site), shape}
}
