package check

import (
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// law types `X ~ call`.
func (t *typer) law(x *syntax.Binary) *expr {
	subject := t.plain(x.X)
	m := t.call(x.Y.(*syntax.Call))
	var args []*expr
	switch m := m.(type) {
	case *draw:
		args = m.args
	case *call:
		args = m.args
	}
	for _, a := range args {
		t.unless(a.random, func() {
			t.errorf(a.span, "%s is random, and what is right of `~` must be deterministic; fix its value first, with `given x <- X :: …`", quote(a.span))
		})
	}
	e := t.node(formLaw, x.Span(), assertionType, append([]*expr{subject}, args...)...)
	e.detail = &detail{comp: m}
	if e.operand = t.join(subject.typ, m.info().typ); e.operand == nil {
		t.errorf(subject.span, "%s is %s, but %s gives %s", quote(subject.span), subject.typ, quote(x.Y.Span()), m.info().typ)
	}
	return e
}

// quantifier types x under the groups of binders that remain.
func (t *typer) quantifier(x *syntax.Quantifier, groups []*syntax.Group) *expr {
	if len(groups) == 0 {
		return t.assertion(x.Body)
	}
	g := groups[0]
	var b *binder
	var op logic.Op
	if g.Range != nil {
		b = t.rangeOf(g.Range, g.Names...)
		op = map[syntax.Token]logic.Op{syntax.KwForall: logic.OpAllIn, syntax.KwExists: logic.OpSomeIn, syntax.KwSep: logic.OpSepIn}[x.Kind]
	} else {
		b = &binder{vars: t.typedGroup(g, roleBound)}
		op = map[syntax.Token]logic.Op{syntax.KwForall: logic.OpForall, syntax.KwExists: logic.OpExists}[x.Kind]
	}
	var body *expr
	t.binders += len(b.vars) - 1
	t.within(b.vars, func() { body = t.quantifier(x, groups[1:]) })
	t.binders -= len(b.vars) - 1
	e := t.operation(formQuantifier, op, x.Span(), assertionType, body)
	e.detail = &detail{binder: b}
	return e
}

func (t *typer) given(x *syntax.Given) *expr {
	of := t.plain(x.X)
	p, vars := t.boundPattern(x.Target, of.typ, func() *flag { return nil })
	var body *expr
	t.within(vars, func() { body = t.assertion(x.Body) })
	e := t.node(formGiven, x.Span(), assertionType, of, body)
	e.detail = &detail{pattern: p}
	return e
}

func (t *typer) wp(x *syntax.Wp) *expr {
	outer := t.place
	t.inAssertion = true
	m := t.valueComp(x.Comp)
	t.place = outer
	p, vars := t.boundPattern(x.Target, m.info().typ, func() *flag { return always })
	var body *expr
	t.within(vars, func() { body = t.assertion(x.Body) })
	e := t.node(formWp, x.Span(), assertionType, body)
	e.detail = &detail{pattern: p, comp: m}
	return e
}

func (t *typer) indep(x *syntax.Call) *expr {
	if len(x.Args) < 2 {
		hint := ""
		if len(x.Args) == 1 {
			hint = "; for the elements of an array, write `sep i in 1..n :: own A[i]`"
		}
		t.errorf(x.Span(), "`indep` takes at least 2 arguments%s", hint)
		return bad(x.Span())
	}
	var args []*expr
	for _, list := range [][]syntax.Expr{x.Args, x.Given} {
		for _, arg := range list {
			args = append(args, t.plain(arg))
		}
	}
	e := t.node(formIndep, x.Span(), assertionType, args...)
	e.detail = &detail{number: len(x.Args)}
	return e
}
