package check

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

func (l *lowerer) clause(c clause) (p logic.Prop) {
	l.at = c.span
	l.annotation(func() { p = l.prop(c.formula) })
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
func (l *lowerer) prop(e *expr) logic.Prop {
	if e.typ.kind == kindBool {
		return l.asserted(l.own(e).term)
	}
	switch e.form {
	case formConnective:
		parts := make([]logic.Prop, len(e.args))
		for i, a := range e.args {
			parts[i] = l.prop(a)
		}
		return logic.App(e.op, parts...)
	case formChoice:
		return l.choice(e)
	case formLaw:
		return l.law(e)
	case formQuantifier:
		return l.quantifier(e)
	case formGiven:
		of := l.own(e.args[0])
		x := l.fresh(patternName(e.pattern), of.term.Type(), false)
		l.name(e.pattern, value{x, of.shape})
		return logic.Given(x, of.term, l.prop(e.args[1]))
	case formIndep:
		return l.indep(e)
	case formWp:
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

func (l *lowerer) choice(e *expr) logic.Prop {
	var conds, branches []*logic.Term
	for i := 0; i+1 < len(e.args); i += 2 {
		conds, branches = append(conds, l.own(e.args[i]).term), append(branches, l.prop(e.args[i+1]))
	}
	p := l.prop(e.args[len(e.args)-1])
	for i, c := range slices.Backward(conds) {
		p = choose(c, branches[i], p)
	}
	return p
}

// law lowers `X ~ call`, which is false where the call's own demands fail.
func (l *lowerer) law(e *expr) logic.Prop {
	want := e.operand.lower()
	subject := l.expr(e.args[0], want)
	var m value
	var premise logic.Prop
	switch c := e.comp.(type) {
	case *draw:
		m = l.sample(c)
		if valid := c.dist.Valid(m.term.Args()...); !l.constants.isTrue(valid) {
			premise = logic.Fact(valid)
		}
	case *call:
		var by map[*logic.Term]*logic.Term
		if m, by = l.run(c); c.callee.lowered.Pre != logic.True() {
			premise = l.substitute(c.callee.lowered.Pre, by)
		}
	}
	l.sameShape(subject.shape, m.shape, e.args[0].span, quote(e.comp.info().span))
	law := logic.Law(subject.term, l.convertComp(m, want).term)
	if premise == nil {
		return law
	}
	return logic.Conj(premise, law)
}

func (l *lowerer) quantifier(e *expr) logic.Prop {
	if e.binder.lo != nil {
		vars, r := l.indices(e.binder)
		p := l.prop(e.args[0])
		for _, i := range slices.Backward(vars) {
			p = logic.Ranged(e.op, i, r.lo, r.hi, p)
		}
		return p
	}
	vars := l.signature(e.binder.vars)
	p := l.prop(e.args[0])
	for _, x := range slices.Backward(vars) {
		quantify, restrict := logic.Forall, logic.Implies
		if e.op == logic.OpExists {
			quantify, restrict = logic.Exists, func(p, q logic.Prop) logic.Prop { return logic.Conj(p, q) }
		}
		if shaped := x.Shape.Of(x.Var); shaped != nil {
			p = restrict(shaped, p)
		}
		p = quantify(x.Var, p)
	}
	return p
}

func (l *lowerer) indep(e *expr) logic.Prop {
	terms := make([]*logic.Term, len(e.args))
	for i, a := range e.args {
		if terms[i] = l.own(a).term; i < e.number {
			terms[i] = logic.Own(terms[i])
		}
	}
	p, given := logic.Star(terms[:e.number]...), terms[e.number:]
	if len(given) == 0 {
		return p
	}
	z := logic.Group(given)
	return logic.Given(l.fresh("z", z.Type(), false), z, p)
}

func (l *lowerer) wp(e *expr) logic.Prop {
	outer := l.inAssertion
	l.inAssertion = true
	m := l.comp(e.comp, yield{typ: e.pattern.typ.lower(), name: patternName(e.pattern)})
	l.inAssertion = outer
	x := l.fresh(patternName(e.pattern), e.pattern.typ.lower(), true)
	l.name(e.pattern, value{x, m.shape})
	return logic.Wp(x, m.term, l.prop(e.args[0]))
}
