package lower

import (
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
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
		l.outermost = &l.sequence.steps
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

func (l *lowerer) stmt(s typed.Stmt) {
	l.At = s.Where().FirstLine()
	l.statementAt(s.Where())
	switch s := s.(type) {
	case *typed.Bind:
		l.bind(s)
	case *typed.Effect:
		outputs := live(s.Outputs)
		l.rebind(outputs, l.comp(s.Comp, yield{outputs: outputs}))
	case *typed.Repeat:
		outputs := live(s.Outputs)
		l.rebind(outputs, l.repeat(s, outputs))
	case *typed.Assert:
		p := l.clause(s.Clause)
		claim := l.claimAt(l.context, unit.Assert, s.Span, s.Clause.Formula.Span.Text(), func() logic.Prop { return p })
		vars := logic.FreeVars(p)
		l.mark(vars, unit.Site{Span: s.Span, Claims: []*unit.Claim{claim}, Props: []logic.Prop{p}, Vars: vars})
	case *typed.Use:
		callee := s.Call.Callee
		l.annotation(func() {
			args, by := l.arguments(s.Call.Args, l.decls[callee].Params, callee)
			l.mark(args, unit.Site{Span: s.Call.Span, Claims: l.requiresClaims(s.Call, by), Callee: l.decls[callee].Decl})
		})
	}
}

func (l *lowerer) mark(watch []*logic.Term, site unit.Site) {
	l.bindFresh("_", false, value{term: l.sited(logic.App(logic.OpMark, logic.Tuple(watch...)), site)})
}

// live drops the variables that a block declares and nothing after it mentions.
func live(outputs []typed.Output) (kept []typed.Output) {
	for _, o := range outputs {
		if o.Inner == nil || o.Var.Used.Holds() {
			kept = append(kept, o)
		}
	}
	return kept
}

// carrier makes the variable for the tuple of some outputs.
func (l *lowerer) carrier(outputs []typed.Output, typ *logic.Type) *logic.Term {
	random := false
	for _, o := range outputs {
		random = random || o.Random.Holds()
	}
	if len(outputs) == 0 {
		return l.fresh("_", typ, false)
	}
	return l.fresh(tupleName(len(outputs), func(i int) string { return outputs[i].Var.Name }), typ, random)
}

// rebind runs m, which yields the tuple of the outputs, and binds each afresh.
func (l *lowerer) rebind(outputs []typed.Output, m value) {
	tuple := value{l.carrier(outputs, m.term.Type().Elem()), m.shape}
	l.step(tuple.term, m.term)
	for i, o := range outputs {
		l.assign(o.Var, l.bindFresh(o.Var.Name, o.Random.Holds(), returning(tuple.field(i))))
	}
}
