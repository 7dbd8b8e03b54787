package check

import (
	"fmt"
	"slices"

	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// This file types the statements that pass variables on: blocks, branches and loops without a value, and repeat.

// assignedIn visits the names that a statement may assign.
func (t *typer) assignedIn(n syntax.Node, visit func(name string)) {
	switch n := n.(type) {
	case *syntax.Assign:
		t.assignedIn(n.Target, visit)
	case *syntax.Bind:
		t.assignedIn(n.Target, visit)
	case *syntax.Place:
		visit(n.Name.Text)
	case *syntax.Pattern:
		for _, elem := range n.Elems {
			t.assignedIn(elem, visit)
		}
	case *syntax.Block:
		t.spend(len(n.Stmts))
		for _, s := range n.Stmts {
			t.assignedIn(s, visit)
		}
	case *syntax.If:
		for _, b := range n.Blocks() {
			t.assignedIn(b, visit)
		}
	case *syntax.For:
		t.assignedIn(n.Body, visit)
	}
}

// outputsOf lists the outer variables that x assigns, in the order of their first assignments.
func (t *typer) outputsOf(x syntax.Comp) (outputs []output) {
	seen := map[*variable]bool{}
	t.assignedIn(x, func(name string) {
		if v := t.names[name]; v != nil && t.canAssign(v) && !seen[v] {
			seen[v] = true
			t.mention(v, x.Span().FirstLine())
			outputs = append(outputs, output{v: v, random: new(flag)})
		}
	})
	return outputs
}

// flowOut lets the classes that the variables have now flow into those that they leave with.
func flowOut(outputs []output) {
	for _, o := range outputs {
		o.v.random.implies(o.random)
	}
}

func adopt(outputs []output) {
	for _, o := range outputs {
		o.v.random = o.random
	}
}

func (t *typer) effect(x syntax.Comp) *effect {
	e := &effect{located: located{x.Span()}, outputs: t.outputsOf(x)}
	switch x := x.(type) {
	case *syntax.Block:
		outer := t.place
		t.assignsResults = false
		e.comp = t.block(x, nil)
		t.place = outer
	case *syntax.If:
		e.comp = t.branch(x, e)
	case *syntax.For:
		e.comp = t.loop(x, e.outputs)
	}
	flowOut(e.outputs)
	adopt(e.outputs)
	return e
}

// loop types a loop without an accumulator. A variable's class at its head and after it are one flag.
func (t *typer) loop(x *syntax.For, outputs []output) *loop {
	l := &loop{compInfo: compInfo{span: x.Span()}, index: t.rangeOf(x.Range, x.Index)}
	flowOut(outputs)
	adopt(outputs)
	outer := t.place
	t.assignsResults = false
	t.within(l.index.vars, func() {
		l.invariants = t.invariants(x)
		l.body = t.valueless(x.Body, nil)
	})
	t.place = outer
	return l
}

// valueless types a block that must have no value.
func (t *typer) valueless(x *syntax.Block, atEnd func(*block)) *block {
	if !hasValue(x) {
		return t.block(x, atEnd)
	}
	t.unusedValue(x)
	return &block{}
}

// branch types an `if` without a value, and adds what all its branches declare to the outputs of e.
func (t *typer) branch(x *syntax.If, e *effect) *branch {
	b := &branch{compInfo: compInfo{span: x.Span()}}
	before := make([]*flag, len(e.outputs))
	for i, o := range e.outputs {
		before[i] = o.v.random
	}
	var chooser *flag
	var declared [][]*variable
	for i, body := range x.Blocks() {
		if i < len(x.Arms) {
			c := t.condition(x.Arms[i].Cond)
			b.conds, chooser = append(b.conds, c), either(chooser, c.random)
		}
		first := len(t.locals)
		b.blocks = append(b.blocks, t.block(body, func(*block) { declared = append(declared, slices.Clone(t.locals[first:])) }))
		t.spend(len(e.outputs))
		flowOut(e.outputs)
		for i, o := range e.outputs {
			o.v.random = before[i]
		}
	}
	if x.Else == nil {
		b.blocks = append(b.blocks, &block{compInfo: compInfo{span: x.Span()}})
		flowOut(e.outputs)
	}
	adopt(e.outputs)
	if x.Else != nil {
		e.outputs = append(e.outputs, t.export(b.blocks, declared)...)
	}
	for _, o := range e.outputs {
		chooser.implies(o.random)
	}
	return b
}

// export declares, in the current block, the names that every one of some inner blocks has declared.
func (t *typer) export(blocks []*block, declared [][]*variable) (outputs []output) {
	byName := map[string][]*variable{}
	for _, v := range slices.Concat(declared...) {
		byName[v.name] = append(byName[v.name], v)
	}
	for _, first := range declared[0] {
		inner := byName[first.name]
		if len(inner) < len(blocks) {
			continue
		}
		v := &variable{name: first.name, span: first.span, typ: first.typ, written: first.written, typeText: first.typeText, random: new(flag), used: new(flag)}
		o := output{v, v.random, map[*block]*variable{}}
		for i, w := range inner {
			o.inner[blocks[i]] = w
			t.merge(v, w)
		}
		t.declareLocal(v)
		outputs = append(outputs, o)
	}
	return outputs
}

// merge makes v the continuation of the inner variable w. They are one variable, so they have one type.
func (t *typer) merge(v, w *variable) {
	w.random.implies(v.random)
	if w.used != nil {
		v.used.implies(w.used)
	}
	if w.clash != "" {
		v.clash, v.typ = w.clash, badType
	}
	if !t.alike(v.typ, w.typ, func(a, b *typ) {}) {
		v.clash = fmt.Sprintf("%s is %s on line %d and %s on line %d, so it has no type after the `if`",
			phrase.Quote(v.name), v.typ, v.span.Line(), w.typ, w.span.Line())
		v.typ = badType
		return
	}
	t.alike(v.typ, w.typ, func(a, b *typ) {
		if a.open {
			b.real.implies(a.real)
		}
		if b.open {
			a.real.implies(b.real)
		}
	})
}

func (t *typer) repeat(x *syntax.Repeat) *repeat {
	r, outer, first := &repeat{located: located{x.Span()}}, t.place, len(t.locals)
	t.wallOff("a `repeat` block, which runs afresh each time,")
	var declared []*variable
	r.body = t.valueless(x.Body, func(*block) {
		r.until, declared = t.condition(x.Until), slices.Clone(t.locals[first:])
	})
	if t.place = outer; r.until == nil {
		return r
	}
	r.outputs = t.export([]*block{r.body}, [][]*variable{declared})
	for _, o := range r.outputs {
		r.until.random.implies(o.random)
	}
	return r
}
