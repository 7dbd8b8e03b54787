package typing

import (
	"github.com/lilac-logic/lilac/internal/advice"
	"github.com/lilac-logic/lilac/internal/check/builtin"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// expr types any formula.
func (t *typer) expr(x syntax.Expr) *typed.Expr {
	t.Descend()
	defer t.Ascend()
	switch x := x.(type) {
	case *syntax.Paren:
		e := t.expr(x.X)
		e.Span = x.Span()
		return e
	case *syntax.Name:
		return t.name(x)
	case *syntax.Number:
		value, isInt := x.Value()
		if isInt {
			return constant(x.Span(), logic.RatValue(value), typed.Int)
		}
		return constant(x.Span(), logic.RatValue(value), typed.Real)
	case *syntax.Bool:
		return constant(x.Span(), logic.BoolValue(x.Value), typed.Bool)
	case *syntax.String:
		return constant(x.Span(), logic.LabelValue(x.Value), typed.Label)
	case *syntax.Tuple:
		return t.tuple(x)
	case *syntax.Array:
		elems := t.values(x.Elems)
		if len(elems) == 0 {
			return t.node(typed.FormArray, x.Span(), typed.Ints)
		}
		return t.node(typed.FormArray, x.Span(), t.compound(typed.KindArray, t.common(elems, "the elements of an array")), elems...)
	case *syntax.Comprehension:
		return t.comprehension(x)
	case *syntax.Index:
		return t.index(x)
	case *syntax.Call:
		return t.application(x)
	case *syntax.Prefix:
		return t.prefix(x)
	case *syntax.Binary:
		return t.binary(x)
	case *syntax.Chain:
		return t.chain(x)
	case *syntax.Cond:
		return t.cond(x)
	case *syntax.Quantifier:
		return t.quantifier(x, x.Binders)
	case *syntax.Given:
		return t.given(x)
	}
	return t.wp(x.(*syntax.Wp))
}

func (t *typer) values(xs []syntax.Expr) []*typed.Expr {
	values := make([]*typed.Expr, len(xs))
	for i, x := range xs {
		values[i] = t.value(x)
	}
	return values
}

func constant(at source.Span, v logic.Value, typ *typed.Type) *typed.Expr {
	return &typed.Expr{Form: typed.FormConstant, Span: at, Type: typ, Constant: logic.Const(v, typ.Lower())}
}

// node makes an expr, and derives from its arguments whether it is random and whether it holds a quantity.
func (t *typer) node(f typed.Form, at source.Span, typ *typed.Type, args ...*typed.Expr) *typed.Expr {
	e := t.opaque(f, at, typ, args...)
	if typ.Kind == typed.KindAssertion || typ.Kind == typed.KindBad {
		return e
	}
	for _, a := range args {
		e.Quantity, e.Random = e.Quantity || a.Quantity, typed.Either(e.Random, a.Random)
	}
	if e.Quantity {
		e.Random = nil
		for _, a := range args {
			t.unless(a.Random, func() {
				t.Errorf(a.Span, "%s is random, and `E[…]`, `Pr[…]` and `Var[…]` mix with deterministic values only; "+
					"take its expectation too, or fix its value with `given`", quote(a.Span))
			})
		}
	}
	return e
}

// opaque makes an expr that is not random for its arguments being so.
func (t *typer) opaque(f typed.Form, at source.Span, typ *typed.Type, args ...*typed.Expr) *typed.Expr {
	e := &typed.Expr{Form: f, Span: at, Type: typ, Args: args}
	for _, a := range args {
		e.Depth, e.Open = max(e.Depth, a.Depth), e.Open || a.Open
	}
	if e.Open {
		t.Spend(t.rebuilds() * (1 + len(args)/8))
	}
	t.deepen(e, 1)
	return e
}

func (t *typer) deepen(e *typed.Expr, levels int) {
	e.Depth += levels
	t.LimitDepth(e.Depth)
}

// operation makes an expr for an operation of the logic.
func (t *typer) operation(f typed.Form, op logic.Op, at source.Span, typ *typed.Type, args ...*typed.Expr) *typed.Expr {
	e := t.node(f, at, typ, args...)
	e.Op = op
	return e
}

// applyAt makes an operation whose arguments are converted to one type.
func (t *typer) applyAt(operand *typed.Type, op logic.Op, at source.Span, result *typed.Type, args ...*typed.Expr) *typed.Expr {
	e := t.operation(typed.FormApply, op, at, result, args...)
	e.Operand = operand
	return e
}

func (t *typer) name(x *syntax.Name) *typed.Expr {
	if v := t.names[x.Text]; v != nil {
		t.mention(v, x.Span())
		t.Observer.Variable(x.Span(), v)
		return &typed.Expr{Form: typed.FormVariable, Open: true, Span: x.Span(), Type: v.Type, Random: v.Random, Var: v, Name: x}
	}
	_, isResult := t.results[x.Text]
	if b := builtin.Named(x.Text); b.Is(builtin.Constant) && !isResult {
		return &typed.Expr{Form: typed.FormConstant, Span: x.Span(), Type: b.Gives, Constant: logic.App(b.Op)}
	}
	t.Refuse(t.advice.UnknownVariable(x))
	return bad(x.Span())
}

func (t *typer) tuple(x *syntax.Tuple) *typed.Expr {
	fields := t.values(x.Elems)
	types := make([]*typed.Type, len(fields))
	for i, f := range fields {
		types[i] = f.Type
	}
	return t.node(typed.FormTuple, x.Span(), t.compound(typed.KindTuple, types...), fields...)
}

func (t *typer) comprehension(x *syntax.Comprehension) *typed.Expr {
	b := t.rangeOf(x.Range, x.Index)
	var elem *typed.Expr
	t.within(b.Vars, func() { elem = t.value(x.Elem) })
	e := t.node(typed.FormEach, x.Span(), t.compound(typed.KindArray, elem.Type), elem)
	e.Detail = &typed.Detail{Binder: b}
	t.deepen(e, max(0, b.Lo.Depth-elem.Depth, b.Hi.Depth-elem.Depth))
	return e
}

func (t *typer) index(x *syntax.Index) *typed.Expr {
	if name, ok := x.X.(*syntax.Name); ok {
		q, v := builtin.Named(name.Text), t.names[name.Text]
		if q.Is(builtin.Quantity) && (v == nil || v.Type.Kind != typed.KindArray && v.Type.Kind != typed.KindBad) {
			return t.quantity(x, q)
		}
		if v == nil && t.slipped(advice.ForeignQuantity(name)) {
			return bad(x.Span())
		}
	}
	array, index := t.value(x.X), t.value(x.Index)
	if x.Given != nil && array.Type.Kind != typed.KindBad {
		t.Errorf(x.Given.Span(), "`|` conditions `E[…]` and `Pr[…]`, but %s is a variable here", quote(array.Span))
		return bad(x.Span())
	}
	elem := t.element(array.Type, array.Span)
	if elem.Kind != typed.KindBad {
		t.fit(index, typed.Int, "an index")
	}
	return t.node(typed.FormIndex, x.Span(), elem, array, index)
}

// element gives the type of the elements of something that is indexed.
func (t *typer) element(array *typed.Type, at source.Span) *typed.Type {
	switch array.Kind {
	case typed.KindArray:
		return array.Elem()
	case typed.KindTuple:
		t.Errorf(at, "%s is a tuple, which has no index; use `fst` or `snd`, or take it apart as in `(a, b) = …`", quote(at))
	case typed.KindBad:
	default:
		t.Errorf(at, "%s is %s, and only an array can be indexed", quote(at), array)
	}
	return typed.Bad
}

// cond types `if … then … else`, which is an assertion if any branch is one.
func (t *typer) cond(x *syntax.Cond) *typed.Expr {
	var args, conds, branches []*typed.Expr
	isAssertion := false
	for i := range len(x.Conds) + 1 {
		then := x.Else
		if i < len(x.Conds) {
			c := t.value(x.Conds[i])
			t.fit(c, typed.Bool, "a condition")
			args, conds, then = append(args, c), append(conds, c), x.Thens[i]
		}
		branch := t.expr(then)
		args, branches = append(args, branch), append(branches, branch)
		isAssertion = isAssertion || branch.Type.Kind == typed.KindAssertion
	}
	var e *typed.Expr
	if isAssertion {
		for _, c := range conds {
			t.deterministic(t.asPlain(c), "a condition that chooses between assertions")
		}
		for _, branch := range branches {
			t.asAssertion(branch)
		}
		e = t.node(typed.FormChoice, x.Span(), typed.Assertion, args...)
	} else {
		e = t.node(typed.FormIf, x.Span(), t.common(branches, "the branches of an `if`"), args...)
	}
	t.deepen(e, len(conds))
	return e
}
