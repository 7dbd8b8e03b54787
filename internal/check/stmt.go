package check

import (
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// hasValue reports whether a statement is a computation with a value.
func hasValue(s syntax.Stmt) bool {
	switch s := s.(type) {
	case *syntax.Ret, *syntax.Call:
		return true
	case *syntax.For:
		return s.With != nil
	case *syntax.Block:
		return len(s.Stmts) > 0 && hasValue(s.Stmts[len(s.Stmts)-1])
	case *syntax.If:
		for _, arm := range s.Arms {
			if hasValue(arm.Body) {
				return true
			}
		}
		return s.Else != nil && hasValue(s.Else)
	}
	return false
}

// block types a block, and calls atEnd, if there is one, while its variables are still in scope.
func (t *typer) block(x *syntax.Block, atEnd func(*block)) *block {
	t.descend()
	defer t.ascend()
	b, first := &block{compInfo: compInfo{span: x.Span()}}, len(t.locals)
	t.level++
	for i, s := range x.Stmts {
		t.at = s.Span().FirstLine()
		t.spend(t.rebuilds())
		if i == len(x.Stmts)-1 && hasValue(s) {
			b.last = t.valueComp(s.(syntax.Comp))
			b.typ, b.class = b.last.info().typ, b.last.info().class
		} else {
			b.stmts = append(b.stmts, t.stmt(s))
		}
	}
	if atEnd != nil {
		atEnd(b)
	}
	for _, v := range t.locals[first:] {
		delete(t.names, v.name)
		t.gone[v.name] = v.span
	}
	t.level, t.locals = t.level-1, t.locals[:first]
	return b
}

// stmt types a statement that does not give its block's value. After an error it may give nil.
func (t *typer) stmt(s syntax.Stmt) stmt {
	at := located{s.Span()}
	switch s := s.(type) {
	case *syntax.Assign:
		m := t.assigned(s)
		return &bind{at, t.assign(s.Target, m), m}
	case *syntax.Bind:
		m := t.bound(s)
		return &bind{at, t.assign(s.Target, m), m}
	case *syntax.Clause:
		t.annotation(s)
		return &assert{at, t.clause(s)}
	case *syntax.Use:
		t.annotation(s)
		return &use{at, t.use(s.Call)}
	case *syntax.Repeat:
		return t.repeat(s)
	}
	if hasValue(s) {
		t.unusedValue(s)
		return nil
	}
	return t.effect(s.(syntax.Comp))
}

func (t *typer) annotation(s syntax.Stmt) {
	if t.inAssertion {
		t.errorf(s.Span().FirstLine(), "the computation in a `wp` can't have `assert`, `use` or `invariant`")
	}
}

// unusedValue reports a computation whose value goes nowhere.
func (t *typer) unusedValue(s syntax.Stmt) {
	t.assignedIn(s, func(name string) { t.lost[name] = true })
	switch s := s.(type) {
	case *syntax.Block:
		t.unusedValue(s.Stmts[len(s.Stmts)-1])
	case *syntax.If:
		for _, b := range s.Blocks() {
			if hasValue(b) {
				t.unusedValue(b)
				return
			}
		}
	case *syntax.Ret:
		t.errorf(s.Span().FirstLine(), "the value of this `ret` goes nowhere: `ret` is not an early exit, and gives only the value of a block that is bound or comes last")
	case *syntax.For:
		t.errorf(s.Span().FirstLine(), "the value of this loop goes nowhere; bind it, as in `%s <- for …`", phrase.Brief(s.With.Target.Span().Text()))
	case *syntax.Call:
		if t.call(s).info().typ.kind != kindBad {
			t.errorf(s.Span(), "the value of %s goes nowhere; bind it with `X <- …`, or drop it with `_ <- …`", quote(s.Span()))
		}
	}
}

// assigned types the right side of `=`.
func (t *typer) assigned(s *syntax.Assign) comp {
	if x, ok := syntax.Unparen(s.Value).(*syntax.Call); ok && t.isDrawn(x.Fun.Text) {
		t.fixf(s.Equals, "<-", "`=` assigns an expression; to draw from %s, write `<-`", phrase.Quote(x.Fun.Text))
		return t.call(x)
	}
	return t.ret(s.Value)
}

// bound types the right side of `<-`.
func (t *typer) bound(s *syntax.Bind) comp {
	if x, ok := s.Comp.(*syntax.Call); ok {
		found := t.visible(x.Fun.Text)
		if _, isFunction := functions[x.Fun.Text]; len(found) == 0 && isFunction || len(found) > 0 && found[0].Kind == syntax.KwDef {
			t.fixf(s.Arrow, "=", "`<-` takes a distribution or a program, and %s is a function; write `=`", phrase.Quote(x.Fun.Text))
			return t.ret(x)
		}
	}
	return t.valueComp(s.Comp)
}

// isDrawn reports whether a name is that of a distribution or a program.
func (t *typer) isDrawn(name string) bool {
	if found := t.visible(name); len(found) > 0 {
		return found[0].Kind == syntax.KwProgram
	}
	return isDist(name)
}

func (t *typer) ret(x syntax.Expr) *ret {
	e := t.plain(x)
	return &ret{compInfo{e.span, e.typ, classOf(e)}, e}
}

func (t *typer) use(x *syntax.Call) *call {
	switch lemma, declared := t.resolve(x.Fun); {
	case !declared:
		t.unknownCallee(x.Fun, "lemma", syntax.KwLemma, nil)
	case lemma == nil:
	case lemma.Kind != syntax.KwLemma:
		t.errorf(x.Fun.Span(), "`use` applies a lemma, and %s is a %s", phrase.Quote(x.Fun.Text), lemma.Kind)
	default:
		args, _ := t.arguments(x, lemma, false)
		return &call{compInfo{span: x.Span()}, lemma, args}
	}
	return nil
}

// wallOff forbids assignment to the variables that are now in scope.
func (t *typer) wallOff(construct string) { t.floor, t.wall = t.level+1, construct }

// valueComp types a computation that must have a value.
func (t *typer) valueComp(x syntax.Comp) comp {
	if !hasValue(x) {
		t.assignedIn(x, func(name string) { t.lost[name] = true })
		hint := "end it with `ret`"
		if _, isLoop := x.(*syntax.For); isLoop {
			hint = "give it an accumulator, as in `for i in 1..n with S = 0`"
		}
		t.errorf(x.Span().FirstLine(), "this has no value, and one is needed here; %s", hint)
		return &block{compInfo: compInfo{span: x.Span(), typ: badType}}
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

func (t *typer) valueBranch(x *syntax.If) *branch {
	b := &branch{compInfo: compInfo{span: x.Span()}}
	var chooser *flag
	for i, body := range x.Blocks() {
		if i < len(x.Arms) {
			c := t.condition(x.Arms[i].Cond)
			b.conds, chooser = append(b.conds, c), either(chooser, c.random)
		}
		arm := t.valueComp(body).(*block)
		if b.blocks = append(b.blocks, arm); i == 0 {
			b.typ, b.class = arm.typ, arm.class
			continue
		}
		joined := t.join(b.typ, arm.typ)
		if joined == nil {
			t.errorf(arm.last.info().span.FirstLine(), "this branch gives %s, and an earlier one gives %s", arm.typ, b.typ)
			joined = badType
		}
		b.typ, b.class = joined, b.class.or(arm.class, chooser)
	}
	if x.Else == nil {
		t.errorf(x.Span().FirstLine(), "an `if` with a value needs an `else`; `ret` is not an early exit")
		b.typ = badType
	}
	return b
}

// fold types a loop with an accumulator.
func (t *typer) fold(x *syntax.For) *loop {
	l := &loop{index: t.rangeOf(x.Range, x.Index), init: t.plain(x.With.Value)}
	var vars []*variable
	l.with, vars = t.boundPattern(x.With.Target, t.widenable(l.init.typ), func() *flag { return new(flag) })
	l.compInfo = compInfo{x.Span(), l.with.typ, accumulatorClass(l.with)}
	flowInto(l.with, classOf(l.init))
	t.within(append(vars, l.index.vars...), func() {
		l.invariants = t.invariants(x)
		l.body = t.valueComp(x.Body).(*block)
	})
	t.fitComp(l.body, l.typ, "the accumulator "+quote(l.with.span))
	flowInto(l.with, l.body.class)
	return l
}

// accumulatorClass gives each part of a pattern a flag that holds if any part within it is random.
func accumulatorClass(p *pattern) class {
	if p.v == nil {
		p.random = new(flag)
	}
	c := class{random: p.random}
	for _, f := range p.fields {
		c.fields = append(c.fields, accumulatorClass(f))
		f.random.implies(p.random)
	}
	return c
}

func flowInto(p *pattern, c class) {
	if p.fields == nil {
		c.random.implies(p.random)
	}
	for i, f := range p.fields {
		flowInto(f, c.field(i))
	}
}

func (t *typer) invariants(x *syntax.For) (typed []clause) {
	for _, c := range x.Invariants {
		t.annotation(c)
		typed = append(typed, t.clause(c))
	}
	return typed
}
