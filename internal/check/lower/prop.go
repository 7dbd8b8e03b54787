package lower

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
)

func (l *lowerer) clause(c typed.Clause) (p logic.Prop) {
	l.At = c.Span
	l.annotation(func() { p = l.prop(c.Formula) })
	return p
}

// annotation runs lower on something that the program does not compute, and that so has no hazards.
func (l *lowerer) annotation(lower func()) {
	outer := l.hazard
	l.hazard = nil
	lower()
	l.hazard = outer
}

// prop lowers an assertion, or a bool that stands for one.
func (l *lowerer) prop(e *typed.Expr) logic.Prop {
	if e.Type.Kind == typed.KindBool {
		return l.asserted(l.own(e).term)
	}
	switch e.Form {
	case typed.FormConnective:
		parts := make([]logic.Prop, len(e.Args))
		for i, a := range e.Args {
			parts[i] = l.prop(a)
		}
		return logic.App(e.Op, parts...)
	case typed.FormChoice:
		return l.choice(e)
	case typed.FormLaw:
		return l.law(e)
	case typed.FormQuantifier:
		return l.quantifier(e)
	case typed.FormGiven:
		of := l.own(e.Args[0])
		x := l.fresh(patternName(e.Pattern), of.term.Type(), false)
		l.name(e.Pattern, value{x, of.shape})
		return logic.Given(x, of.term, l.prop(e.Args[1]))
	case typed.FormIndep:
		return l.indep(e)
	case typed.FormWp:
		return l.wp(e)
	}
	return l.own(e).term
}

// asserted gives the proposition that a bool stands for. It goes by the term, so a def means what its text would.
func (l *lowerer) asserted(b *logic.Term) logic.Prop {
	switch {
	case b.Stateful():
		if l.props[b] == nil {
			l.props[b] = l.compared(b)
		}
		return l.props[b]
	case !b.Random():
		return logic.Fact(b)
	case b.Op() == logic.OpEq:
		return logic.Equal(b.Arg(0), b.Arg(1))
	}
	return logic.Almost(b)
}

// compared splits a bool with quantities, so that each need exist only where it is compared.
func (l *lowerer) compared(b *logic.Term) logic.Prop {
	switch b.Op() {
	case logic.OpAnd, logic.OpOr:
		parts := make([]logic.Prop, len(b.Args()))
		for i, a := range b.Args() {
			parts[i] = l.asserted(a)
		}
		if b.Op() == logic.OpAnd {
			return logic.Conj(parts...)
		}
		return logic.Disj(parts...)
	case logic.OpIf:
		if !b.Arg(0).Stateful() {
			return choose(b.Arg(0), l.asserted(b.Arg(1)), l.asserted(b.Arg(2)))
		}
	}
	return logic.Compare(b)
}

func choose(c *logic.Term, p, q logic.Prop) logic.Prop {
	return logic.Conj(logic.Implies(logic.Fact(c), p), logic.Implies(logic.Fact(logic.Not(c)), q))
}

func (l *lowerer) choice(e *typed.Expr) logic.Prop {
	var conds, branches []*logic.Term
	for i := 0; i+1 < len(e.Args); i += 2 {
		conds, branches = append(conds, l.own(e.Args[i]).term), append(branches, l.prop(e.Args[i+1]))
	}
	p := l.prop(e.Args[len(e.Args)-1])
	for i, c := range slices.Backward(conds) {
		p = choose(c, branches[i], p)
	}
	return p
}

// law lowers `X ~ call`, which is false where the call's own demands fail.
func (l *lowerer) law(e *typed.Expr) logic.Prop {
	want := e.Operand.Lower()
	subject := l.expr(e.Args[0], want)
	var m value
	var premise logic.Prop
	switch c := e.Comp.(type) {
	case *typed.Draw:
		m = l.sample(c)
		if _, _, unmet := l.needs(c.Dist, m.term.Args()); unmet != nil {
			premise = logic.Fact(unmet)
		}
	case *typed.Call:
		var by map[*logic.Term]*logic.Term
		if m, by = l.run(c); l.decls[c.Callee].Pre != logic.True() {
			premise = l.substitute(l.decls[c.Callee].Pre, by)
		}
	}
	l.sameShape(subject.shape, m.shape, e.Args[0].Span, quote(e.Comp.Info().Span))
	law := logic.Law(subject.term, l.convertComp(m, want).term)
	if premise == nil {
		return law
	}
	return logic.Conj(premise, law)
}

func (l *lowerer) quantifier(e *typed.Expr) logic.Prop {
	if e.Binder.Lo != nil {
		vars, r := l.indices(e.Binder)
		p := l.prop(e.Args[0])
		for _, i := range slices.Backward(vars) {
			p = logic.Ranged(e.Op, i, r.lo, r.hi, p)
		}
		return p
	}
	vars := l.signature(e.Binder.Vars)
	p := l.prop(e.Args[0])
	for _, x := range slices.Backward(vars) {
		quantify, restrict := logic.Forall, logic.Implies
		if e.Op == logic.OpExists {
			quantify, restrict = logic.Exists, func(p, q logic.Prop) logic.Prop { return logic.Conj(p, q) }
		}
		if shaped := x.Shape.Of(x.Var); shaped != nil {
			p = restrict(shaped, p)
		}
		p = quantify(x.Var, p)
	}
	return p
}

func (l *lowerer) indep(e *typed.Expr) logic.Prop {
	terms := make([]*logic.Term, len(e.Args))
	for i, a := range e.Args {
		if terms[i] = l.own(a).term; i < e.Number {
			terms[i] = logic.Own(terms[i])
		}
	}
	p, given := logic.Star(terms[:e.Number]...), terms[e.Number:]
	if len(given) == 0 {
		return p
	}
	z := logic.Group(given)
	return logic.Given(l.fresh("z", z.Type(), false), z, p)
}

func (l *lowerer) wp(e *typed.Expr) logic.Prop {
	outer := l.inAssertion
	l.inAssertion = true
	m := l.comp(e.Comp, yield{typ: e.Pattern.Type.Lower(), name: patternName(e.Pattern)})
	l.inAssertion = outer
	x := l.fresh(patternName(e.Pattern), e.Pattern.Type.Lower(), true)
	l.name(e.Pattern, value{x, m.shape})
	return logic.Wp(x, m.term, l.prop(e.Args[0]))
}
