package format

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/check/builtin"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// declarations sets them apart, but lets imports stand together, and defs too.
func (b *builder) declarations(tree *syntax.File) {
	decls, previous := tree.Decls, syntax.EOF
	for {
		kind := b.peek()
		b.line(hard, " ", 0)
		if b.next.spacing = apart; kind == syntax.EOF || kind == previous && (kind == syntax.KwImport || kind == syntax.KwDef) {
			b.next.spacing = asWritten
		}
		switch previous = kind; kind {
		case syntax.EOF:
			b.take()
			return
		case syntax.KwImport:
			b.keyword()
			b.take()
		default:
			b.group(func() { b.declaration(decls[0]) })
			decls = decls[1:]
		}
	}
}

func (b *builder) declaration(d *syntax.Decl) {
	b.group(func() { b.signature(d) })
	if d.Kind == syntax.KwDef {
		b.space()
		b.take()
		b.line(soft, " ", step)
		b.hanging(d.Formula, 0)
		return
	}
	b.clauses(d.Clauses)
	if d.Body != nil {
		b.block(d.Body, hard)
	}
}

func (b *builder) signature(d *syntax.Decl) {
	b.keyword()
	b.take()
	b.bracketed(func() { list(b, d.Params, fill, step, b.binder) })
	if d.Kind == syntax.KwProgram {
		b.line(soft, " ", 2*step)
		b.keyword()
		b.bracketed(func() { list(b, d.Results, fill, step, b.binder) })
	}
}

// clauses puts each on a line of its own, and then the `{` too, with their formulas in one column.
func (b *builder) clauses(all []*syntax.Clause) {
	b.line(never, " ", 0)
	padded := slices.ContainsFunc(all, func(c *syntax.Clause) bool { return c.Kind == syntax.KwRequires })
	for _, c := range all {
		b.line(hard, " ", step)
		b.clause(c, padded && c.Kind == syntax.KwEnsures)
		b.line(hard, " ", 0)
	}
}

func (b *builder) clause(c *syntax.Clause, padded bool) {
	b.group(func() {
		if b.claiming(b.keyword); padded {
			b.next.flat = "  "
		}
		b.expr(c.Formula)
	})
}

func (b *builder) binder(g *syntax.Group) {
	if g.Random {
		b.keyword()
	}
	list(b, g.Names, fill, step, func(*syntax.Name) { b.take() })
	if g.Range != nil {
		b.over(g.Range)
		return
	}
	b.keyword()
	b.typ(g.Type)
}

func (b *builder) typ(t syntax.Type) {
	b.take()
	switch t := t.(type) {
	case *syntax.ArrayType:
		b.compact(t.Len)
		b.take()
		b.typ(t.Elem)
	case *syntax.TupleType:
		list(b, t.Elems, fill, step, b.typ)
		b.take()
	}
}

func (b *builder) block(x *syntax.Block, when breaking) {
	if b.take(); len(x.Stmts) == 0 {
		b.closing(fill, "")
		return
	}
	for i, s := range x.Stmts {
		if b.line(when, " ", step); i > 0 {
			b.next.flat, b.next.spacing = "; ", asWritten
		}
		b.group(func() { b.stmt(s) })
	}
	b.closing(when, " ")
}

// brevity lets the blocks of the current group share its line if they are few and plain: one of at most two
// statements, or two of one.
func (b *builder) brevity(blocks ...*syntax.Block) breaking {
	count := 0
	for _, x := range blocks {
		if count += max(1, len(x.Stmts)); count > 2 || slices.ContainsFunc(x.Stmts, needsLine) {
			return hard
		}
	}
	b.groups[b.open[len(b.open)-1]].blocks = true
	return soft
}

func needsLine(s syntax.Stmt) bool {
	switch s := s.(type) {
	case *syntax.Assign, *syntax.Ret, *syntax.Call:
		return false
	case *syntax.Bind:
		return needsLine(s.Comp)
	}
	return true
}

func (b *builder) stmt(s syntax.Stmt) {
	switch s := s.(type) {
	case *syntax.Assign:
		b.target(s.Target)
		b.spaced()
		b.expr(s.Value)
	case *syntax.Bind:
		b.bind(s.Target, s.Comp)
	case *syntax.Clause:
		b.clause(s, false)
	case *syntax.Use:
		b.claiming(b.keyword)
		b.call(s.Call)
	case *syntax.Repeat:
		b.claiming(b.take)
		b.line(never, " ", 0)
		b.block(s.Body, b.brevity(s.Body))
		b.spaced()
		b.expr(s.Until)
	case *syntax.Ret:
		b.keyword()
		b.expr(s.Value)
	case *syntax.Call:
		if isConstantDraw(s) {
			b.call(s)
		} else {
			b.claiming(func() { b.call(s) })
		}
	case *syntax.Block:
		b.block(s, b.brevity(s))
	case *syntax.If:
		b.branch(s)
	case *syntax.For:
		b.loop(s)
	}
}

// isConstantDraw recognizes the commonest calls that make no claim, such as `flip(1/2)`.
func isConstantDraw(c *syntax.Call) bool {
	varies := func(x syntax.Expr) bool {
		if fraction, ok := x.(*syntax.Chain); ok {
			return slices.ContainsFunc(fraction.Operands, func(x syntax.Expr) bool { return !isNumber(x) })
		}
		return !isNumber(x)
	}
	return builtin.Named(c.Fun.Text).Is(builtin.Distribution) && !slices.ContainsFunc(c.Args, varies)
}

func (b *builder) bind(target syntax.Target, m syntax.Comp) {
	b.target(target)
	b.spaced()
	b.group(func() { b.stmt(m) })
}

func (b *builder) target(t syntax.Target) {
	b.take()
	switch t := t.(type) {
	case *syntax.Place:
		for _, index := range t.Indices {
			b.take()
			b.compact(index)
			b.take()
		}
	case *syntax.Pattern:
		list(b, t.Elems, fill, step, b.target)
		b.take()
	}
}

func (b *builder) branch(s *syntax.If) {
	blocks := s.Blocks()
	when := b.brevity(blocks...)
	for i, body := range blocks {
		if i > 0 {
			b.space()
			b.otherwise(0)
		}
		if i < len(s.Arms) {
			b.keyword()
			b.hanging(s.Arms[i].Cond, 2*step)
		}
		b.line(never, " ", 0)
		b.block(body, when)
	}
}

func (b *builder) loop(s *syntax.For) {
	b.index(s.Range)
	if s.With != nil {
		b.spaced()
		b.stmt(s.With)
	}
	b.clauses(s.Invariants)
	b.block(s.Body, hard)
}
