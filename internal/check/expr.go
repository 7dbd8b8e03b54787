package check

import (
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// expr types any formula.
func (t *typer) expr(x syntax.Expr) *expr {
	t.descend()
	defer t.ascend()
	switch x := x.(type) {
	case *syntax.Paren:
		e := t.expr(x.X)
		e.span = x.Span()
		return e
	case *syntax.Name:
		return t.name(x)
	case *syntax.Number:
		value, isInt := x.Value()
		if isInt {
			return constant(x.Span(), logic.RatValue(value), intType)
		}
		return constant(x.Span(), logic.RatValue(value), realType)
	case *syntax.Bool:
		return constant(x.Span(), logic.BoolValue(x.Value), boolType)
	case *syntax.String:
		return constant(x.Span(), logic.LabelValue(x.Value), labelType)
	case *syntax.Tuple:
		return t.tuple(x)
	case *syntax.Array:
		elems := t.values(x.Elems)
		if len(elems) == 0 {
			return t.node(formArray, x.Span(), intsType)
		}
		return t.node(formArray, x.Span(), t.compound(kindArray, t.common(elems, "the elements of an array")), elems...)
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

func (t *typer) values(xs []syntax.Expr) []*expr {
	values := make([]*expr, len(xs))
	for i, x := range xs {
		values[i] = t.value(x)
	}
	return values
}

func constant(at source.Span, v logic.Value, typ *typ) *expr {
	return &expr{form: formConstant, span: at, typ: typ, constant: logic.Const(v, typ.lower())}
}

// node makes an expr, and derives from its arguments whether it is random and whether it holds a quantity.
func (t *typer) node(f form, at source.Span, typ *typ, args ...*expr) *expr {
	e := t.opaque(f, at, typ, args...)
	if typ.kind == kindAssertion || typ.kind == kindBad {
		return e
	}
	for _, a := range args {
		e.quantity, e.random = e.quantity || a.quantity, either(e.random, a.random)
	}
	if e.quantity {
		e.random = nil
		for _, a := range args {
			t.unless(a.random, func() {
				t.errorf(a.span, "%s is random, and `E[…]`, `Pr[…]` and `Var[…]` mix with deterministic values only; "+
					"take its expectation too, or fix its value with `given`", quote(a.span))
			})
		}
	}
	return e
}

// opaque makes an expr that is not random for its arguments being so.
func (t *typer) opaque(f form, at source.Span, typ *typ, args ...*expr) *expr {
	e := &expr{form: f, span: at, typ: typ, args: args}
	for _, a := range args {
		e.depth, e.open = max(e.depth, a.depth), e.open || a.open
	}
	if e.open {
		t.spend(t.rebuilds() * (1 + len(args)/8))
	}
	t.deepen(e, 1)
	return e
}

func (t *typer) deepen(e *expr, levels int) {
	if e.depth += levels; e.depth > MaxDepth {
		t.tooDeep()
	}
}

// operation makes an expr for an operation of the logic.
func (t *typer) operation(f form, op logic.Op, at source.Span, typ *typ, args ...*expr) *expr {
	e := t.node(f, at, typ, args...)
	e.op = op
	return e
}

// applyAt makes an operation whose arguments are converted to one type.
func (t *typer) applyAt(operand *typ, op logic.Op, at source.Span, result *typ, args ...*expr) *expr {
	e := t.operation(formApply, op, at, result, args...)
	e.operand = operand
	return e
}

func (t *typer) name(x *syntax.Name) *expr {
	if v := t.names[x.Text]; v != nil {
		t.mention(v, x.Span())
		return &expr{form: formVariable, open: true, span: x.Span(), typ: v.typ, random: v.random, v: v,
			mention: t.catalog.variable(x.Span(), v, v.random)}
	}
	if _, isResult := t.results[x.Text]; x.Text == "pi" && !isResult {
		return &expr{form: formConstant, span: x.Span(), typ: realType, constant: logic.App(logic.OpPi)}
	}
	t.unknownVariable(x)
	return bad(x.Span())
}

func (t *typer) tuple(x *syntax.Tuple) *expr {
	fields := t.values(x.Elems)
	types := make([]*typ, len(fields))
	for i, f := range fields {
		types[i] = f.typ
	}
	return t.node(formTuple, x.Span(), t.compound(kindTuple, types...), fields...)
}

func (t *typer) comprehension(x *syntax.Comprehension) *expr {
	b := t.rangeOf(x.Range, x.Index)
	var elem *expr
	t.within(b.vars, func() { elem = t.value(x.Elem) })
	e := t.node(formEach, x.Span(), t.compound(kindArray, elem.typ), elem)
	e.detail = &detail{binder: b}
	t.deepen(e, max(0, b.lo.depth-elem.depth, b.hi.depth-elem.depth))
	return e
}

func (t *typer) index(x *syntax.Index) *expr {
	if name, ok := x.X.(*syntax.Name); ok && isQuantity(name.Text) {
		if v := t.names[name.Text]; v == nil || v.typ.kind != kindArray && v.typ.kind != kindBad {
			return t.quantity(name, x)
		}
	}
	if name, ok := x.X.(*syntax.Name); ok && t.names[name.Text] == nil && foreignQuantities[name.Text] != "" {
		t.unknown(name, "unknown name "+phrase.Quote(name.Text), foreignQuantities[name.Text])
		return bad(x.Span())
	}
	array, index := t.value(x.X), t.value(x.Index)
	if x.Given != nil && array.typ.kind != kindBad {
		t.errorf(x.Given.Span(), "`|` conditions `E[…]` and `Pr[…]`, but %s is a variable here", quote(array.span))
		return bad(x.Span())
	}
	elem := t.element(array.typ, array.span)
	if elem.kind != kindBad {
		t.fit(index, intType, "an index")
	}
	return t.node(formIndex, x.Span(), elem, array, index)
}

// element gives the type of the elements of something that is indexed.
func (t *typer) element(array *typ, at source.Span) *typ {
	switch array.kind {
	case kindArray:
		return array.elem()
	case kindTuple:
		t.errorf(at, "%s is a tuple, which has no index; use `fst` or `snd`, or take it apart as in `(a, b) = …`", quote(at))
	case kindBad:
	default:
		t.errorf(at, "%s is %s, and only an array can be indexed", quote(at), array)
	}
	return badType
}

func isQuantity(name string) bool { return name == "E" || name == "Pr" || name == "Var" }

var foreignQuantities = map[string]string{"P": "Pr", "Prob": "Pr", "pr": "Pr", "PR": "Pr", "Ex": "E", "var": "Var"}

func (t *typer) quantity(name *syntax.Name, x *syntax.Index) *expr {
	of := t.plain(x.Index)
	e := t.opaque(formQuantity, x.Span(), realType, of)
	e.op, e.quantity = logic.OpExpect, true
	switch {
	case name.Text == "Pr" && of.typ.kind == kindNumber:
		t.errorf(of.span, "%s is %s, and `Pr` needs a bool; compare it, or take its mean with `E`", quote(of.span), of.typ)
	case name.Text == "Pr":
		t.fit(of, boolType, "the event in `Pr`")
	case name.Text == "E" && of.typ.kind == kindBool:
		t.fixf(name.Span(), "Pr", "%s is a bool, and `E` needs a number; write `Pr`, or use `ind(b)`", quote(of.span))
	default:
		t.isNumber(of, name.Text)
	}
	if name.Text == "Var" {
		e.op = logic.OpVariance
	}
	if x.Given != nil {
		given := t.condition(x.Given)
		if e.args = append(e.args, given); name.Text == "Var" {
			t.errorf(given.span, "`Var` takes no condition; write `E[X^2 | b] - E[X | b]^2`")
		}
		t.deepen(e, given.depth)
	}
	return e
}

// cond types `if … then … else`, which is an assertion if any branch is one.
func (t *typer) cond(x *syntax.Cond) *expr {
	var args, conds, branches []*expr
	isAssertion := false
	for i := range len(x.Conds) + 1 {
		then := x.Else
		if i < len(x.Conds) {
			c := t.value(x.Conds[i])
			t.fit(c, boolType, "a condition")
			args, conds, then = append(args, c), append(conds, c), x.Thens[i]
		}
		branch := t.expr(then)
		args, branches = append(args, branch), append(branches, branch)
		isAssertion = isAssertion || branch.typ.kind == kindAssertion
	}
	var e *expr
	if isAssertion {
		for _, c := range conds {
			t.deterministic(t.asPlain(c), "a condition that chooses between assertions")
		}
		for _, branch := range branches {
			t.asAssertion(branch)
		}
		e = t.node(formChoice, x.Span(), assertionType, args...)
	} else {
		e = t.node(formIf, x.Span(), t.common(branches, "the branches of an `if`"), args...)
	}
	t.deepen(e, len(conds))
	return e
}
