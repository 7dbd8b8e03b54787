package format

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/check/builtin"
	"github.com/lilac-logic/lilac/internal/syntax"
)

func (b *builder) expr(x syntax.Expr) { b.hanging(x, step) }

// hanging adds a formula. If it is a run of operators that has to be broken, they stand at the given indent.
func (b *builder) hanging(x syntax.Expr, indent int) {
	switch x := x.(type) {
	case *syntax.Paren:
		b.take()
		b.hanging(x.X, max(indent, step))
		b.take()
	case *syntax.Tuple:
		b.bracketed(func() { b.elements(x.Elems) })
	case *syntax.Array:
		b.bracketed(func() { b.elements(x.Elems) })
	case *syntax.Comprehension:
		b.comprehension(x)
	case *syntax.Index:
		b.subscript(x)
	case *syntax.Call:
		b.call(x)
	case *syntax.Prefix:
		if b.take(); x.Op != syntax.Minus && x.Op != syntax.Not {
			b.space()
		}
		b.expr(x.X)
	case *syntax.Binary:
		b.binary(x, indent)
	case *syntax.Chain:
		b.group(func() { b.chain(x, indent) })
	case *syntax.Cond:
		b.group(func() { b.cond(x, indent) })
	case *syntax.Quantifier:
		b.scope(x.Body, func() { list(b, x.Binders, fill, 2*step, b.binder) })
	case *syntax.Given:
		b.scope(x.Body, func() {
			b.target(x.Target)
			b.spaced()
			b.expr(x.X)
		})
	case *syntax.Wp:
		b.scope(x.Body, func() { b.bind(x.Target, x.Comp) })
	default:
		b.take()
	}
}

// elements packs short ones into lines, and gives others a line each.
func (b *builder) elements(xs []syntax.Expr) {
	when := fill
	if slices.ContainsFunc(xs, func(x syntax.Expr) bool { return !isCompact(x) }) {
		when = soft
	}
	list(b, xs, when, step, b.expr)
}

func (b *builder) comprehension(x *syntax.Comprehension) {
	inside := func() {
		b.expr(x.Elem)
		b.line(soft, " ", step)
		b.index(x.Range)
	}
	if x.Span().Start == x.Elem.Span().Start {
		inside()
	} else {
		b.bracketed(inside)
	}
}

// index adds `for i in a..b`.
func (b *builder) index(r *syntax.Range) {
	b.keyword()
	b.take()
	b.over(r)
}

// over adds `in a..b`.
func (b *builder) over(r *syntax.Range) {
	b.spaced()
	b.compact(r.Lo)
	if isSolid(r.Lo) && isSolid(r.Hi) {
		b.take()
	} else {
		b.spaced()
	}
	b.compact(r.Hi)
}

func (b *builder) subscript(x *syntax.Index) {
	b.expr(x.X)
	name, _ := x.X.(*syntax.Name)
	isQuantity := name != nil && builtin.Named(name.Text).Is(builtin.Quantity)
	if x.Given == nil && isCompact(x.Index) && (!isQuantity || isAtom(x.Index)) {
		b.take()
		b.compact(x.Index)
		b.take()
		return
	}
	b.bracketed(func() {
		if b.hanging(x.Index, 0); x.Given != nil {
			b.line(soft, " ", step)
			b.keyword()
			b.expr(x.Given)
		}
	})
}

func (b *builder) call(x *syntax.Call) {
	b.take()
	if len(x.Args) == 1 && x.Given == nil {
		if _, isArray := x.Args[0].(*syntax.Array); isArray || isAtom(x.Args[0]) {
			b.take()
			b.expr(x.Args[0])
			b.take()
			return
		}
	}
	b.bracketed(func() {
		if b.elements(x.Args); x.Given != nil {
			b.line(soft, " ", step)
			b.keyword()
			list(b, x.Given, fill, 2*step, b.expr)
		}
	})
}

func (b *builder) binary(x *syntax.Binary, indent int) {
	b.group(func() {
		b.hanging(x.X, indent+step)
		switch {
		case x.Op.Token == syntax.Caret && isAtom(x.X) && isAtom(x.Y):
			b.take()
		case x.Op.Token == syntax.Caret || x.Op.Token == syntax.Tilde:
			b.spaced()
		default:
			b.line(soft, " ", indent)
			b.keyword()
		}
		b.expr(x.Y)
	})
}

func (b *builder) chain(x *syntax.Chain, indent int) {
	when := fill
	if slices.ContainsFunc(x.Operands, func(x syntax.Expr) bool { return !isAtom(x) }) {
		when = soft
	}
	b.hanging(x.Operands[0], indent+step)
	for i, op := range x.Ops {
		isFraction := op.Token == syntax.Slash && isNumber(x.Operands[i]) && isNumber(x.Operands[i+1]) &&
			(i == 0 || x.Ops[i-1].Token == syntax.Times)
		if isFraction {
			b.take()
		} else {
			b.line(when, " ", indent)
			b.operator(op)
			b.space()
		}
		b.expr(x.Operands[i+1])
	}
}

func (b *builder) cond(x *syntax.Cond, indent int) {
	for i, c := range x.Conds {
		b.group(func() {
			b.keyword()
			b.hanging(c, 2*step)
			b.line(soft, " ", step)
			b.keyword()
			b.expr(x.Thens[i])
		})
		b.line(soft, " ", indent)
		b.otherwise(indent)
	}
	b.expr(x.Else)
}

// scope adds a binder's keyword, its head, `::` and its body.
func (b *builder) scope(body syntax.Expr, head func()) {
	b.group(func() {
		b.keyword()
		b.group(head)
		b.space()
		b.take()
		b.line(soft, " ", step)
		b.hanging(body, 0)
	})
}

// compact adds an index, a length or a bound, without spaces if it is as simple as `i-1`.
func (b *builder) compact(x syntax.Expr) {
	c, ok := x.(*syntax.Chain)
	if !ok || !isCompact(c) {
		b.expr(x)
		return
	}
	for i, operand := range c.Operands {
		if i > 0 {
			b.take()
		}
		b.compact(operand)
	}
}

// isCompact reports whether x is an atom, or short arithmetic on names and numbers.
func isCompact(x syntax.Expr) bool {
	c, ok := x.(*syntax.Chain)
	if !ok {
		return isAtom(x)
	}
	return len(c.Ops) <= 2 && !slices.ContainsFunc(c.Ops, func(op syntax.Operator) bool {
		return op.Token < syntax.Plus || op.Token > syntax.Percent
	}) && !slices.ContainsFunc(c.Operands, func(x syntax.Expr) bool {
		_, isSigned := x.(*syntax.Prefix)
		return isSigned || !isCompact(x)
	})
}

// isSolid reports whether x, as a bound, has no spaces outside brackets.
func isSolid(x syntax.Expr) bool {
	switch x := x.(type) {
	case *syntax.Call, *syntax.Index, *syntax.Paren:
		return true
	case *syntax.Binary:
		return x.Op.Token == syntax.Caret && isAtom(x.X) && isAtom(x.Y)
	}
	return isCompact(x)
}

// isAtom reports whether x is one word, perhaps with a sign.
func isAtom(x syntax.Expr) bool {
	switch unsigned(x).(type) {
	case *syntax.Name, *syntax.Number, *syntax.Bool, *syntax.String:
		return true
	}
	return false
}

func isNumber(x syntax.Expr) bool {
	_, ok := unsigned(x).(*syntax.Number)
	return ok
}

func unsigned(x syntax.Expr) syntax.Expr {
	if p, ok := x.(*syntax.Prefix); ok && (p.Op == syntax.Minus || p.Op == syntax.Not) {
		return p.X
	}
	return x
}
