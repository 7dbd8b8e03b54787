package typing

import (
	"fmt"
	"slices"

	"github.com/lilac-logic/lilac/internal/check/typed"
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
		t.Spend(len(n.Stmts))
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
func (t *typer) outputsOf(x syntax.Comp) (outputs []typed.Output) {
	seen := map[*typed.Variable]bool{}
	t.assignedIn(x, func(name string) {
		if v := t.names[name]; v != nil && t.canAssign(v) && !seen[v] {
			seen[v] = true
			t.mention(v, x.Span().FirstLine())
			outputs = append(outputs, typed.Output{Var: v, Random: new(typed.Flag)})
		}
	})
	return outputs
}

// flowOut lets the classes that the variables have now flow into those that they leave with.
func flowOut(outputs []typed.Output) {
	for _, o := range outputs {
		o.Var.Random.Implies(o.Random)
	}
}

// leaveWith gives the variables the classes that they leave with.
func leaveWith(outputs []typed.Output) {
	for _, o := range outputs {
		o.Var.Random = o.Random
	}
}

func (t *typer) effect(x syntax.Comp) *typed.Effect {
	e := &typed.Effect{Located: typed.Located{Span: x.Span()}, Outputs: t.outputsOf(x)}
	switch x := x.(type) {
	case *syntax.Block:
		outer := t.place
		t.assignsResults = false
		e.Comp = t.block(x, nil)
		t.place = outer
	case *syntax.If:
		e.Comp = t.branch(x, e)
	case *syntax.For:
		e.Comp = t.loop(x, e.Outputs)
	}
	flowOut(e.Outputs)
	leaveWith(e.Outputs)
	return e
}

// loop types a loop without an accumulator. A variable's class at its head and after it are one flag.
func (t *typer) loop(x *syntax.For, outputs []typed.Output) *typed.Loop {
	l := &typed.Loop{CompInfo: typed.CompInfo{Span: x.Span()}, Index: t.rangeOf(x.Range, x.Index)}
	flowOut(outputs)
	leaveWith(outputs)
	outer := t.place
	t.assignsResults = false
	t.within(l.Index.Vars, func() {
		l.Invariants = t.invariants(x)
		l.Body = t.valueless(x.Body, nil)
	})
	t.place = outer
	return l
}

// valueless types a block that must have no value.
func (t *typer) valueless(x *syntax.Block, atEnd func(*typed.Block)) *typed.Block {
	if !syntax.HasValue(x) {
		return t.block(x, atEnd)
	}
	t.unusedValue(x)
	return &typed.Block{}
}

// branch types an `if` without a value, and adds what all its branches declare to the outputs of e.
func (t *typer) branch(x *syntax.If, e *typed.Effect) *typed.Branch {
	b := &typed.Branch{CompInfo: typed.CompInfo{Span: x.Span()}}
	before := make([]*typed.Flag, len(e.Outputs))
	for i, o := range e.Outputs {
		before[i] = o.Var.Random
	}
	var chooser *typed.Flag
	var declared [][]*typed.Variable
	for i, body := range x.Blocks() {
		if i < len(x.Arms) {
			c := t.condition(x.Arms[i].Cond)
			b.Conds, chooser = append(b.Conds, c), typed.Either(chooser, c.Random)
		}
		first := len(t.locals)
		b.Blocks = append(b.Blocks, t.block(body, func(*typed.Block) { declared = append(declared, slices.Clone(t.locals[first:])) }))
		t.Spend(len(e.Outputs))
		flowOut(e.Outputs)
		for i, o := range e.Outputs {
			o.Var.Random = before[i]
		}
	}
	if x.Else == nil {
		b.Blocks = append(b.Blocks, &typed.Block{CompInfo: typed.CompInfo{Span: x.Span()}})
		flowOut(e.Outputs)
	}
	leaveWith(e.Outputs)
	if x.Else != nil {
		e.Outputs = append(e.Outputs, t.export(b.Blocks, declared)...)
	}
	for _, o := range e.Outputs {
		chooser.Implies(o.Random)
	}
	return b
}

// export declares, in the current block, the names that every one of some inner blocks has declared.
func (t *typer) export(blocks []*typed.Block, declared [][]*typed.Variable) (outputs []typed.Output) {
	byName := map[string][]*typed.Variable{}
	for _, v := range slices.Concat(declared...) {
		byName[v.Name] = append(byName[v.Name], v)
	}
	for _, first := range declared[0] {
		inner := byName[first.Name]
		if len(inner) < len(blocks) {
			continue
		}
		v := &typed.Variable{Name: first.Name, Span: first.Span, Type: first.Type, Written: first.Written, Random: new(typed.Flag), Used: new(typed.Flag)}
		o := typed.Output{Var: v, Random: v.Random, Inner: map[*typed.Block]*typed.Variable{}}
		for i, w := range inner {
			o.Inner[blocks[i]] = w
			t.merge(v, w)
		}
		t.declareLocal(v)
		outputs = append(outputs, o)
	}
	return outputs
}

// merge makes v the continuation of the inner variable w. They are one variable, so they have one type.
func (t *typer) merge(v, w *typed.Variable) {
	w.Random.Implies(v.Random)
	if w.Used != nil {
		v.Used.Implies(w.Used)
	}
	if w.Clash != "" {
		v.Clash, v.Type = w.Clash, typed.Bad
	}
	if !t.alike(v.Type, w.Type, func(a, b *typed.Type) {}) {
		v.Clash = fmt.Sprintf("%s is %s on line %d and %s on line %d, so it has no type after the `if`",
			phrase.Quote(v.Name), v.Type, v.Span.Line(), w.Type, w.Span.Line())
		v.Type = typed.Bad
		return
	}
	t.alike(v.Type, w.Type, func(a, b *typed.Type) {
		if a.Open {
			b.Real.Implies(a.Real)
		}
		if b.Open {
			a.Real.Implies(b.Real)
		}
	})
}

func (t *typer) repeat(x *syntax.Repeat) *typed.Repeat {
	r, outer, first := &typed.Repeat{Located: typed.Located{Span: x.Span()}}, t.place, len(t.locals)
	t.wallOff("a `repeat` block, which runs afresh each time,")
	var declared []*typed.Variable
	r.Body = t.valueless(x.Body, func(*typed.Block) {
		r.Until, declared = t.condition(x.Until), slices.Clone(t.locals[first:])
	})
	if t.place = outer; r.Until == nil {
		return r
	}
	r.Outputs = t.export([]*typed.Block{r.Body}, [][]*typed.Variable{declared})
	for _, o := range r.Outputs {
		r.Until.Random.Implies(o.Random)
	}
	return r
}
