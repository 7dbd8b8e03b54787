package typing

import (
	"github.com/lilac-logic/lilac/internal/advice"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// This file types the computations that have a value.

// valueComp types a computation that must have a value.
func (t *typer) valueComp(x syntax.Comp) typed.Comp {
	if !syntax.HasValue(x) {
		t.assignedIn(x, t.advice.Lost)
		t.Refuse(advice.NoValue(x))
		return &typed.Block{CompInfo: typed.CompInfo{Span: x.Span(), Type: typed.Bad}}
	}
	outer := t.place
	defer func() { t.place = outer }()
	t.assignsResults = false
	t.wallOff("a block with a value")
	switch x := x.(type) {
	case *syntax.Ret:
		return t.ret(x.Value)
	case *syntax.Call:
		return t.call(x)
	case *syntax.Block:
		return t.block(x, nil)
	case *syntax.If:
		return t.valueBranch(x)
	}
	return t.fold(x.(*syntax.For))
}

func (t *typer) ret(x syntax.Expr) *typed.Ret {
	e := t.plain(x)
	return &typed.Ret{CompInfo: typed.CompInfo{Span: e.Span, Type: e.Type, Class: typed.ClassOf(e)}, Value: e}
}

func (t *typer) valueBranch(x *syntax.If) *typed.Branch {
	b := &typed.Branch{CompInfo: typed.CompInfo{Span: x.Span()}}
	var chooser *typed.Flag
	for i, body := range x.Blocks() {
		if i < len(x.Arms) {
			c := t.condition(x.Arms[i].Cond)
			b.Conds, chooser = append(b.Conds, c), typed.Either(chooser, c.Random)
		}
		arm := t.valueComp(body).(*typed.Block)
		if b.Blocks = append(b.Blocks, arm); i == 0 {
			b.Type, b.Class = arm.Type, arm.Class
			continue
		}
		joined := t.join(b.Type, arm.Type)
		if joined == nil {
			t.Errorf(arm.Last.Info().Span.FirstLine(), "this branch gives %s, and an earlier one gives %s", arm.Type, b.Type)
			joined = typed.Bad
		}
		b.Type, b.Class = joined, b.Class.Or(arm.Class, chooser)
	}
	if x.Else == nil {
		t.Errorf(x.Span().FirstLine(), "an `if` with a value needs an `else`; `ret` is not an early exit")
		b.Type = typed.Bad
	}
	return b
}

// fold types a loop with an accumulator.
func (t *typer) fold(x *syntax.For) *typed.Loop {
	l := &typed.Loop{Index: t.rangeOf(x.Range, x.Index), Init: t.plain(x.With.Value)}
	var vars []*typed.Variable
	l.With, vars = t.boundPattern(x.With.Target, t.widenable(l.Init.Type), func() *typed.Flag { return new(typed.Flag) })
	l.CompInfo = typed.CompInfo{Span: x.Span(), Type: l.With.Type, Class: accumulatorClass(l.With)}
	flowInto(l.With, typed.ClassOf(l.Init))
	t.within(append(vars, l.Index.Vars...), func() {
		l.Invariants = t.invariants(x)
		l.Body = t.valueComp(x.Body).(*typed.Block)
	})
	t.fitComp(l.Body, l.Type, "the accumulator "+quote(l.With.Span))
	flowInto(l.With, l.Body.Class)
	return l
}

// accumulatorClass gives each part of a pattern a flag that holds if any part within it is random.
func accumulatorClass(p *typed.Pattern) typed.Class {
	if p.Var == nil {
		p.Random = new(typed.Flag)
	}
	c := typed.Class{Random: p.Random}
	for _, f := range p.Fields {
		c.Fields = append(c.Fields, accumulatorClass(f))
		f.Random.Implies(p.Random)
	}
	return c
}

func flowInto(p *typed.Pattern, c typed.Class) {
	if p.Fields == nil {
		c.Random.Implies(p.Random)
	}
	for i, f := range p.Fields {
		flowInto(f, c.Field(i))
	}
}
