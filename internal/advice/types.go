package advice

import (
	"github.com/lilac-logic/lilac/internal/check/builtin"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// onValues gives, for a connective, the operator that does the like for bools.
var onValues = map[syntax.Token]syntax.Token{syntax.And: syntax.AndAnd, syntax.Or: syntax.OrOr}

// NotValue is the error for an assertion e, written as x, where a value is needed.
func NotValue(e *typed.Expr, x syntax.Expr) *source.Diagnostic {
	hint := ""
	switch x := syntax.Unparen(x).(type) {
	case *syntax.Chain:
		if meant, ok := onValues[x.Ops[0].Token]; ok {
			return mend(x.Ops[0].Span, meant.String(), "`%s` joins assertions, and a value is needed here; between bools, write `%s`", x.Ops[0].Token, meant)
		}
	case *syntax.Binary:
		if x.Op.Token == syntax.Arrow {
			hint = "; for bools, write `!a || b`"
		}
	case *syntax.Quantifier:
		hint = "; for a bool, write `all(… for i in a..b)` or `any(… for i in a..b)`"
	}
	return say(e.Span, "%s is an assertion, and a value is needed here%s", quote(e.Span), hint)
}

// NotAssertion is the error for a value that is no bool, where an assertion is needed.
func NotAssertion(e *typed.Expr) *source.Diagnostic {
	hint := ""
	if e.Type.IsArrayOf(typed.KindBool) {
		hint = "; fold it with `all` or `any`"
	} else if e.Type.Kind == typed.KindNumber {
		hint = "; compare it with something"
	}
	return say(e.Span, "%s is %s, and an assertion or a bool is needed here%s", quote(e.Span), e.Type, hint)
}

// NotNumbers is the error for the argument of a fold that is no array of numbers.
func NotNumbers(e *typed.Expr, fold *builtin.Builtin) *source.Diagnostic {
	hint := ""
	if fold.Op == logic.OpSum && e.Type.IsArrayOf(typed.KindBool) {
		hint = "; `count` counts the true ones"
	}
	return say(e.Span, "%s is %s, and `%s` needs an array of numbers%s", quote(e.Span), e.Type, fold.Name, hint)
}

// TooFewIndependent is the error for an `indep` of fewer than two things.
func TooFewIndependent(x *syntax.Call) *source.Diagnostic {
	hint := ""
	if len(x.Args) == 1 {
		hint = "; for the elements of an array, write `sep i in 1..n :: own A[i]`"
	}
	return say(x.Span(), "`indep` takes at least 2 arguments%s", hint)
}

// Conversion gives the end of a message, with a way from one type to the other, or "".
func Conversion(have, want *typed.Type) string {
	switch {
	case have.Kind == typed.KindBool && want.Kind == typed.KindNumber:
		return "; `ind(b)` is 1 or 0"
	case have.Kind == typed.KindNumber && want.Kind == typed.KindBool:
		return "; compare it, as in `x != 0`"
	}
	return ""
}
