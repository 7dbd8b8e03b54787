package advice

import (
	"github.com/lilac-logic/lilac/internal/check/builtin"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// Each function here looks for a well-known slip in a formula whose parts are typed, and gives nil if it sees none.
// The typer would refuse each of them anyway, in words that help less.

// Power sees `^` for `xor`.
func Power(x *syntax.Binary, base, exponent *typed.Expr) *source.Diagnostic {
	if base.Type.Kind != typed.KindBool || exponent.Type.Kind != typed.KindBool {
		return nil
	}
	return mend(x.Op.Span, " xor ", "`^` is the power; for exclusive or, write `xor`")
}

// Chain sees `**` for a power, `*` between bools, and an operator on values between assertions.
func Chain(x *syntax.Chain, operands []*typed.Expr) *source.Diagnostic {
	for i, op := range x.Ops {
		if op.Token == syntax.Star && operands[i].Type.Kind == typed.KindNumber && operands[i+1].Type.Kind == typed.KindNumber {
			return mend(op.Span, "^", "`**` is the separating conjunction of assertions; for a power, write `^`")
		}
	}
	for i, e := range operands {
		switch op := x.Ops[max(0, i-1)]; {
		case e.Type.Kind == typed.KindNumber && op.Token == syntax.Star:
			return mend(op.Span, "^", "`**` is the separating conjunction of assertions, and %s is a number; for a power, write `^`", quote(e.Span))
		case e.Type.Kind == typed.KindAssertion:
			if meant, ok := op.Token.Connective(); ok {
				return mend(op.Span, meant.String(), "`%s` works on values, and %s is an assertion; write `%s`", op.Token, quote(e.Span), meant)
			}
		}
	}
	if op := x.Ops[0]; op.Token == syntax.Times && operands[0].Type.Kind == typed.KindBool && operands[1].Type.Kind == typed.KindBool {
		return say(op.Span, "`*` multiplies numbers; between bools write `&&`, and between assertions `**`")
	}
	return nil
}

// Quantity sees `Pr` for `E`, and `E` for `Pr`.
func Quantity(x *syntax.Index, q *builtin.Builtin, of *typed.Expr) *source.Diagnostic {
	switch {
	case q.Name == "Pr" && of.Type.Kind == typed.KindNumber:
		return say(of.Span, "%s is %s, and `Pr` needs a bool; compare it, or take its mean with `E`", quote(of.Span), of.Type)
	case q.Name == "E" && of.Type.Kind == typed.KindBool:
		return mend(x.X.Span(), "Pr", "%s is a bool, and `E` needs a number; write `Pr`, or use `ind(b)`", quote(of.Span))
	}
	return nil
}

var foreignQuantities = map[string]string{"P": "Pr", "Prob": "Pr", "pr": "Pr", "PR": "Pr", "Ex": "E", "var": "Var"}

// ForeignQuantity sees another spelling of a quantity, in a name before `[` that is no variable's.
func ForeignQuantity(name *syntax.Name) *source.Diagnostic {
	if meant, ok := foreignQuantities[name.Text]; ok {
		return unknown(name, "unknown name", meant)
	}
	return nil
}
