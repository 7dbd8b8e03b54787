package check

import (
	"slices"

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

// onAssertions gives, for an operator on values, the connective that is meant by it between assertions.
var onAssertions = map[syntax.Token]syntax.Token{
	syntax.Times: syntax.Star, syntax.AndAnd: syntax.And, syntax.Amp: syntax.And, syntax.OrOr: syntax.Or,
}

func (t *typer) prefix(x *syntax.Prefix) *expr {
	switch x.Op {
	case syntax.KwBox:
		return t.operation(formConnective, logic.OpBox, x.Span(), assertionType, t.assertion(x.X))
	case syntax.KwOwn:
		return t.operation(formApply, logic.OpOwn, x.Span(), assertionType, t.plain(x.X))
	case syntax.KwIntegrable:
		e := t.plain(x.X)
		t.isNumber(e, "integrable")
		return t.applyAt(realType, logic.OpIntegrable, x.Span(), assertionType, e)
	case syntax.Minus:
		if e := t.value(x.X); t.isNumber(e, "-") {
			return t.operation(formArithmetic, logic.OpNeg, x.Span(), numberType(e.typ.real), e)
		}
		return bad(x.Span())
	}
	e := t.expr(x.X)
	if e.typ.kind == kindAssertion {
		t.errorf(x.Span(), "`!` works on bools; to deny an assertion, write `P -> false`")
	} else if t.isBits(e, "!") {
		return t.operation(formApply, logic.OpNot, x.Span(), e.typ, e)
	}
	return bad(x.Span())
}

func (t *typer) isBits(e *expr, op string) bool {
	if isEmpty(e) {
		e.typ = boolsType
	}
	ok := e.typ.kind == kindBool || e.typ.isArrayOf(kindBool)
	if !ok && e.typ.kind != kindBad {
		t.errorf(e.span, "%s is %s, and `%s` needs a bool or an array of them", quote(e.span), e.typ, op)
	}
	return ok
}

func (t *typer) binary(x *syntax.Binary) *expr {
	switch x.Op.Token {
	case syntax.Caret:
		return t.power(x)
	case syntax.Tilde:
		return t.law(x)
	}
	p, q := t.assertion(x.X), t.assertion(x.Y)
	if x.Op.Token == syntax.Arrow && p.typ.kind == kindBool && q.typ.kind == kindBool && q.random != nil {
		t.unless(p.random, func() {
			if q.random.holds() {
				t.errorf(x.Op.Span, "`a -> b` between random bools would hold whenever `a` can be false; write `!a || b`")
			}
		})
	}
	return t.operation(formConnective, operators[x.Op.Token], x.Span(), assertionType, p, q)
}

func (t *typer) power(x *syntax.Binary) *expr {
	base, exponent := t.value(x.X), t.value(x.Y)
	if base.typ.kind == kindBool && exponent.typ.kind == kindBool {
		t.fixf(x.Op.Span, " xor ", "`^` is the power; for exclusive or, write `xor`")
		return bad(x.Span())
	}
	if !t.isNumber(base, "^") || !t.isNumber(exponent, "^") {
		return bad(x.Span())
	}
	real := either(base.typ.real, exponent.typ.real)
	if sign, ok := syntax.Unparen(x.Y).(*syntax.Prefix); ok && sign.Op == syntax.Minus {
		real = always
	}
	return t.node(formPower, x.Span(), numberType(real), base, exponent)
}

func (t *typer) chain(x *syntax.Chain) *expr {
	operands := make([]*expr, len(x.Operands))
	for i, operand := range x.Operands {
		operands[i] = t.expr(operand)
	}
	token := x.Ops[0].Token
	if token == syntax.And || token == syntax.Or || token == syntax.Star {
		return t.connective(x, operands)
	}
	for i, e := range operands {
		op := x.Ops[max(0, i-1)]
		if meant, ok := onAssertions[op.Token]; ok && e.typ.kind == kindAssertion {
			t.fixf(op.Span, meant.String(), "`%s` works on values, and %s is an assertion; write `%s`", op.Token, quote(e.span), meant)
			return bad(x.Span())
		}
		operands[i] = t.asValue(e, x.Operands[i])
	}
	switch {
	case token.IsComparison():
		return t.comparison(x, operands)
	case token == syntax.AndAnd || token == syntax.OrOr:
		for _, e := range operands {
			if !t.fit(e, boolType, "an operand of `"+token.String()+"`") {
				break
			}
		}
		return t.operation(formLogical, operators[token], x.Span(), boolType, operands...)
	}
	return t.leftToRight(x, operands)
}

func (t *typer) connective(x *syntax.Chain, operands []*expr) *expr {
	for i, op := range x.Ops {
		if op.Token == syntax.Star && operands[i].typ.kind == kindNumber && operands[i+1].typ.kind == kindNumber {
			t.fixf(op.Span, "^", "`**` is the separating conjunction of assertions; for a power, write `^`")
			return bad(x.Span())
		}
	}
	for i, e := range operands {
		if op := x.Ops[max(0, i-1)]; op.Token == syntax.Star && e.typ.kind == kindNumber {
			t.fixf(op.Span, "^", "`**` is the separating conjunction of assertions, and %s is a number; for a power, write `^`", quote(e.span))
			return bad(x.Span())
		}
		t.asAssertion(e)
	}
	return t.operation(formConnective, operators[x.Ops[0].Token], x.Span(), assertionType, operands...)
}

func (t *typer) comparison(x *syntax.Chain, operands []*expr) *expr {
	for i, op := range x.Ops {
		if name := op.Token.String(); op.Token != syntax.Eq && op.Token != syntax.Ne &&
			(!t.isNumber(operands[i], name) || !t.isNumber(operands[i+1], name)) {
			return bad(x.Span())
		}
	}
	operand := t.common(operands, "the sides of a comparison")
	if operand.kind == kindBad {
		return bad(x.Span())
	}
	t.spend(operand.size * len(operands))
	e := t.node(formCompare, x.Span(), boolType, operands...)
	e.operand, e.detail = operand, &detail{relations: x.Ops}
	return e
}

// leftToRight groups a chain of sums or products. A run of one associative operator is one operation.
func (t *typer) leftToRight(x *syntax.Chain, operands []*expr) *expr {
	left := operands[0]
	for i := 0; i < len(x.Ops); {
		op, run := x.Ops[i], 1
		for isAssociative(op.Token) && i+run < len(x.Ops) && x.Ops[i+run].Token == op.Token {
			run++
		}
		args := slices.Concat([]*expr{left}, operands[i+1:i+1+run])
		at := left.span.To(args[run].span)
		if op.Token == syntax.Xor || op.Token == syntax.Amp {
			left = t.bitwise(op.Token, at, args)
		} else {
			left = t.arithmetic(op, at, args)
		}
		i += run
	}
	return left
}

func isAssociative(op syntax.Token) bool {
	return op == syntax.Plus || op == syntax.Times || op == syntax.Xor || op == syntax.Amp
}

func (t *typer) bitwise(op syntax.Token, at source.Span, args []*expr) *expr {
	for _, e := range args {
		if !t.isBits(e, op.String()) {
			return bad(at)
		}
	}
	return t.operation(formApply, operators[op], at, t.common(args, "the operands of `"+op.String()+"`"), args...)
}

func (t *typer) arithmetic(op syntax.Operator, at source.Span, args []*expr) *expr {
	if op.Token == syntax.Times && args[0].typ.kind == kindBool && args[1].typ.kind == kindBool {
		t.errorf(op.Span, "`*` multiplies numbers; between bools write `&&`, and between assertions `**`")
		return bad(at)
	}
	var real *flag
	for _, e := range args {
		if !t.isNumber(e, op.Token.String()) {
			return bad(at)
		}
		real = either(real, e.typ.real)
	}
	switch operand := numberType(real); op.Token {
	case syntax.Slash:
		return t.applyAt(realType, logic.OpQuo, at, realType, args...)
	case syntax.Div:
		return t.applyAt(operand, logic.OpDiv, at, intType, args...)
	case syntax.Percent:
		return t.applyAt(operand, logic.OpMod, at, operand, args...)
	default:
		return t.operation(formArithmetic, operators[op.Token], at, operand, args...)
	}
}
