package typing

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/advice"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// operators gives the logic's operation for a token.
var operators = map[syntax.Token]logic.Op{
	syntax.Plus: logic.OpAdd, syntax.Minus: logic.OpSub, syntax.Times: logic.OpMul, syntax.Slash: logic.OpQuo,
	syntax.Div: logic.OpDiv, syntax.Percent: logic.OpMod, syntax.Xor: logic.OpXor, syntax.Amp: logic.OpAnd,
	syntax.AndAnd: logic.OpAnd, syntax.OrOr: logic.OpOr,
	syntax.And: logic.OpConj, syntax.Or: logic.OpDisj, syntax.Star: logic.OpStar,
	syntax.Arrow: logic.OpImplies, syntax.Wand: logic.OpWand,
}

func (t *typer) prefix(x *syntax.Prefix) *typed.Expr {
	switch x.Op {
	case syntax.KwBox:
		return t.operation(typed.FormConnective, logic.OpBox, x.Span(), typed.Assertion, t.assertion(x.X))
	case syntax.KwOwn:
		return t.operation(typed.FormApply, logic.OpOwn, x.Span(), typed.Assertion, t.plain(x.X))
	case syntax.KwIntegrable:
		e := t.plain(x.X)
		t.isNumber(e, "integrable")
		return t.applyAt(typed.Real, logic.OpIntegrable, x.Span(), typed.Assertion, e)
	case syntax.Minus:
		if e := t.value(x.X); t.isNumber(e, "-") {
			return t.operation(typed.FormArithmetic, logic.OpNeg, x.Span(), typed.Number(e.Type.Real), e)
		}
		return bad(x.Span())
	}
	e := t.expr(x.X)
	if e.Type.Kind == typed.KindAssertion {
		t.Errorf(x.Span(), "`!` works on bools; to deny an assertion, write `P -> false`")
	} else if t.isBits(e, "!") {
		return t.operation(typed.FormApply, logic.OpNot, x.Span(), e.Type, e)
	}
	return bad(x.Span())
}

func (t *typer) isBits(e *typed.Expr, op string) bool {
	if isEmpty(e) {
		e.Type = typed.Bools
	}
	ok := e.Type.Kind == typed.KindBool || e.Type.IsArrayOf(typed.KindBool)
	if !ok && e.Type.Kind != typed.KindBad {
		t.Errorf(e.Span, "%s is %s, and `%s` needs a bool or an array of them", quote(e.Span), e.Type, op)
	}
	return ok
}

func (t *typer) binary(x *syntax.Binary) *typed.Expr {
	switch x.Op.Token {
	case syntax.Caret:
		return t.power(x)
	case syntax.Tilde:
		return t.law(x)
	}
	p, q := t.assertion(x.X), t.assertion(x.Y)
	if x.Op.Token == syntax.Arrow && p.Type.Kind == typed.KindBool && q.Type.Kind == typed.KindBool && q.Random != nil {
		t.unless(p.Random, func() {
			if q.Random.Holds() {
				t.Errorf(x.Op.Span, "`a -> b` between random bools would hold whenever `a` can be false; write `!a || b`")
			}
		})
	}
	return t.operation(typed.FormConnective, operators[x.Op.Token], x.Span(), typed.Assertion, p, q)
}

func (t *typer) power(x *syntax.Binary) *typed.Expr {
	base, exponent := t.value(x.X), t.value(x.Y)
	if t.slipped(advice.Power(x, base, exponent)) || !t.isNumber(base, "^") || !t.isNumber(exponent, "^") {
		return bad(x.Span())
	}
	real := typed.Either(base.Type.Real, exponent.Type.Real)
	if sign, ok := syntax.Unparen(x.Y).(*syntax.Prefix); ok && sign.Op == syntax.Minus {
		real = typed.Always
	}
	return t.node(typed.FormPower, x.Span(), typed.Number(real), base, exponent)
}

func (t *typer) chain(x *syntax.Chain) *typed.Expr {
	operands := make([]*typed.Expr, len(x.Operands))
	for i, operand := range x.Operands {
		operands[i] = t.expr(operand)
	}
	if t.slipped(advice.Chain(x, operands)) {
		return bad(x.Span())
	}
	token := x.Ops[0].Token
	if token == syntax.And || token == syntax.Or || token == syntax.Star {
		for _, e := range operands {
			t.asAssertion(e)
		}
		return t.operation(typed.FormConnective, operators[token], x.Span(), typed.Assertion, operands...)
	}
	for i, e := range operands {
		operands[i] = t.asValue(e, x.Operands[i])
	}
	switch {
	case token.IsComparison():
		return t.comparison(x, operands)
	case token == syntax.AndAnd || token == syntax.OrOr:
		for _, e := range operands {
			if !t.fit(e, typed.Bool, "an operand of `"+token.String()+"`") {
				break
			}
		}
		return t.operation(typed.FormLogical, operators[token], x.Span(), typed.Bool, operands...)
	}
	return t.leftToRight(x, operands)
}

func (t *typer) comparison(x *syntax.Chain, operands []*typed.Expr) *typed.Expr {
	for i, op := range x.Ops {
		if name := op.Token.String(); op.Token != syntax.Eq && op.Token != syntax.Ne &&
			(!t.isNumber(operands[i], name) || !t.isNumber(operands[i+1], name)) {
			return bad(x.Span())
		}
	}
	operand := t.common(operands, "the sides of a comparison")
	if operand.Kind == typed.KindBad {
		return bad(x.Span())
	}
	t.Spend(operand.Size * len(operands))
	e := t.node(typed.FormCompare, x.Span(), typed.Bool, operands...)
	e.Operand, e.Detail = operand, &typed.Detail{Relations: x.Ops}
	return e
}

// leftToRight groups a chain of sums or products. A run of one associative operator is one operation.
func (t *typer) leftToRight(x *syntax.Chain, operands []*typed.Expr) *typed.Expr {
	left := operands[0]
	for i := 0; i < len(x.Ops); {
		op, run := x.Ops[i], 1
		for isAssociative(op.Token) && i+run < len(x.Ops) && x.Ops[i+run].Token == op.Token {
			run++
		}
		args := slices.Concat([]*typed.Expr{left}, operands[i+1:i+1+run])
		at := left.Span.To(args[run].Span)
		if op.Token == syntax.Xor || op.Token == syntax.Amp {
			left = t.bitwise(op.Token, at, args)
		} else {
			left = t.arithmetic(op.Token, at, args)
		}
		i += run
	}
	return left
}

func isAssociative(op syntax.Token) bool {
	return op == syntax.Plus || op == syntax.Times || op == syntax.Xor || op == syntax.Amp
}

func (t *typer) bitwise(op syntax.Token, at source.Span, args []*typed.Expr) *typed.Expr {
	for _, e := range args {
		if !t.isBits(e, op.String()) {
			return bad(at)
		}
	}
	return t.operation(typed.FormApply, operators[op], at, t.common(args, "the operands of `"+op.String()+"`"), args...)
}

func (t *typer) arithmetic(op syntax.Token, at source.Span, args []*typed.Expr) *typed.Expr {
	var real *typed.Flag
	for _, e := range args {
		if !t.isNumber(e, op.String()) {
			return bad(at)
		}
		real = typed.Either(real, e.Type.Real)
	}
	switch operand := typed.Number(real); op {
	case syntax.Slash:
		return t.applyAt(typed.Real, logic.OpQuo, at, typed.Real, args...)
	case syntax.Div:
		return t.applyAt(operand, logic.OpDiv, at, typed.Int, args...)
	case syntax.Percent:
		return t.applyAt(operand, logic.OpMod, at, operand, args...)
	default:
		return t.operation(typed.FormArithmetic, operators[op], at, operand, args...)
	}
}
