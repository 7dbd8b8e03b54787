package typing

import (
	"cmp"
	"slices"

	"github.com/lilac-logic/lilac/internal/advice"
	"github.com/lilac-logic/lilac/internal/check/builtin"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// function types a call of a built-in function.
func (t *typer) function(x *syntax.Call, f *builtin.Builtin) *typed.Expr {
	args := t.values(x.Args)
	switch {
	case !t.arity(x, len(args)) || slices.ContainsFunc(args, func(e *typed.Expr) bool { return e.Type.Kind == typed.KindBad }):
	case f.Rule == builtin.Extreme && len(args) > 1:
		return t.extreme(x.Span(), f, args)
	case t.arity(x, 1):
		return t.unary(x.Span(), f, args[0])
	}
	return bad(x.Span())
}

func (t *typer) unary(at source.Span, f *builtin.Builtin, arg *typed.Expr) *typed.Expr {
	switch f.Rule {
	case builtin.Fixed:
		t.fit(arg, f.Takes, "the argument of `"+f.Name+"`")
		return t.applyAt(f.Takes, f.Op, at, f.Gives, arg)
	case builtin.Numeric:
		if t.isNumber(arg, f.Name) {
			return t.operation(typed.FormApply, f.Op, at, typed.Number(arg.Type.Real), arg)
		}
	case builtin.Fold, builtin.Extreme:
		if arg.Type.IsArrayOf(typed.KindNumber) {
			return t.operation(typed.FormApply, f.Op, at, cmp.Or(f.Gives, typed.Number(arg.Type.Elem().Real)), arg)
		}
		t.Refuse(advice.NotNumbers(arg, f))
	case builtin.Projection:
		if arg.Type.Kind == typed.KindTuple {
			e := t.node(typed.FormField, at, arg.Type.Parts[f.Field], arg)
			e.Detail = &typed.Detail{Number: f.Field}
			return e
		}
		t.Errorf(arg.Span, "%s is %s, and `%s` needs a tuple", quote(arg.Span), arg.Type, f.Name)
	}
	return bad(at)
}

// extreme types min or max of several numbers.
func (t *typer) extreme(at source.Span, f *builtin.Builtin, args []*typed.Expr) *typed.Expr {
	for _, e := range args {
		if !t.isNumber(e, f.Name) {
			return bad(at)
		}
	}
	operand, e := t.common(args, "the arguments"), args[0]
	for _, next := range args[1:] {
		e = t.applyAt(operand, f.OfTwo, at, operand, e, next)
	}
	return e
}

// quantity types E[…], Pr[…] or Var[…].
func (t *typer) quantity(x *syntax.Index, q *builtin.Builtin) *typed.Expr {
	of := t.plain(x.Index)
	e := t.opaque(typed.FormQuantity, x.Span(), typed.Real, of)
	e.Op, e.Quantity = q.Op, true
	switch {
	case t.slipped(advice.Quantity(x, q, of)):
	case q.Takes == typed.Bool:
		t.fit(of, typed.Bool, "the event in `"+q.Name+"`")
	default:
		t.isNumber(of, q.Name)
	}
	if x.Given != nil {
		given := t.condition(x.Given)
		if e.Args = append(e.Args, given); q.Op == logic.OpVariance {
			t.Errorf(given.Span, "`Var` takes no condition; write `E[X^2 | b] - E[X | b]^2`")
		}
		t.deepen(e, given.Depth)
	}
	return e
}
