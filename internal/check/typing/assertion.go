package typing

import (
	"github.com/lilac-logic/lilac/internal/advice"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// law types `X ~ call`.
func (t *typer) law(x *syntax.Binary) *typed.Expr {
	subject := t.plain(x.X)
	m := t.call(x.Y.(*syntax.Call))
	var args []*typed.Expr
	switch m := m.(type) {
	case *typed.Draw:
		args = m.Args
	case *typed.Call:
		args = m.Args
	}
	for _, a := range args {
		t.unless(a.Random, func() {
			t.Errorf(a.Span, "%s is random, and what is right of `~` must be deterministic; fix its value first, with `given x <- X :: …`", quote(a.Span))
		})
	}
	e := t.node(typed.FormLaw, x.Span(), typed.Assertion, append([]*typed.Expr{subject}, args...)...)
	e.Detail = &typed.Detail{Comp: m}
	if e.Operand = t.join(subject.Type, m.Info().Type); e.Operand == nil {
		t.Errorf(subject.Span, "%s is %s, but %s gives %s", quote(subject.Span), subject.Type, quote(x.Y.Span()), m.Info().Type)
	}
	return e
}

// quantifier types x under the groups of binders that remain.
func (t *typer) quantifier(x *syntax.Quantifier, groups []*syntax.Group) *typed.Expr {
	if len(groups) == 0 {
		return t.assertion(x.Body)
	}
	g := groups[0]
	var b *typed.Binder
	var op logic.Op
	if g.Range != nil {
		b = t.rangeOf(g.Range, g.Names...)
		op = map[syntax.Token]logic.Op{syntax.KwForall: logic.OpAllIn, syntax.KwExists: logic.OpSomeIn, syntax.KwSep: logic.OpSepIn}[x.Kind]
	} else {
		b = &typed.Binder{Vars: t.typedGroup(g, typed.RoleBound)}
		op = map[syntax.Token]logic.Op{syntax.KwForall: logic.OpForall, syntax.KwExists: logic.OpExists}[x.Kind]
	}
	var body *typed.Expr
	t.binders += len(b.Vars) - 1
	t.within(b.Vars, func() { body = t.quantifier(x, groups[1:]) })
	t.binders -= len(b.Vars) - 1
	e := t.operation(typed.FormQuantifier, op, x.Span(), typed.Assertion, body)
	e.Detail = &typed.Detail{Binder: b}
	return e
}

func (t *typer) given(x *syntax.Given) *typed.Expr {
	of := t.plain(x.X)
	p, vars := t.boundPattern(x.Target, of.Type, func() *typed.Flag { return nil })
	var body *typed.Expr
	t.within(vars, func() { body = t.assertion(x.Body) })
	e := t.node(typed.FormGiven, x.Span(), typed.Assertion, of, body)
	e.Detail = &typed.Detail{Pattern: p}
	return e
}

func (t *typer) wp(x *syntax.Wp) *typed.Expr {
	outer := t.place
	t.inAssertion = true
	m := t.valueComp(x.Comp)
	t.place = outer
	p, vars := t.boundPattern(x.Target, m.Info().Type, func() *typed.Flag { return typed.Always })
	var body *typed.Expr
	t.within(vars, func() { body = t.assertion(x.Body) })
	e := t.node(typed.FormWp, x.Span(), typed.Assertion, body)
	e.Detail = &typed.Detail{Pattern: p, Comp: m}
	return e
}

func (t *typer) indep(x *syntax.Call) *typed.Expr {
	if len(x.Args) < 2 {
		t.Refuse(advice.TooFewIndependent(x))
		return bad(x.Span())
	}
	var args []*typed.Expr
	for _, list := range [][]syntax.Expr{x.Args, x.Given} {
		for _, arg := range list {
			args = append(args, t.plain(arg))
		}
	}
	e := t.node(typed.FormIndep, x.Span(), typed.Assertion, args...)
	e.Detail = &typed.Detail{Number: len(x.Args)}
	return e
}
