package check

import (
	"cmp"

	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// This file has the demands that a context makes of a formula.

// bad stands for a formula that has had its error.
func bad(at source.Span) *expr { return &expr{span: at, typ: badType} }

// value types a formula that must not be an assertion.
func (t *typer) value(x syntax.Expr) *expr { return t.asValue(t.expr(x), x) }

// onValues gives, for a connective, the operator that does the like for bools.
var onValues = map[syntax.Token]syntax.Token{syntax.And: syntax.AndAnd, syntax.Or: syntax.OrOr}

func (t *typer) asValue(e *expr, x syntax.Expr) *expr {
	if e.typ.kind != kindAssertion {
		return e
	}
	hint := ""
	switch x := syntax.Unparen(x).(type) {
	case *syntax.Chain:
		if meant, ok := onValues[x.Ops[0].Token]; ok {
			t.fixf(x.Ops[0].Span, meant.String(), "`%s` joins assertions, and a value is needed here; between bools, write `%s`", x.Ops[0].Token, meant)
			return bad(e.span)
		}
	case *syntax.Binary:
		if x.Op.Token == syntax.Arrow {
			hint = "; for bools, write `!a || b`"
		}
	case *syntax.Quantifier:
		hint = "; for a bool, write `all(… for i in a..b)` or `any(… for i in a..b)`"
	}
	t.errorf(e.span, "%s is an assertion, and a value is needed here%s", quote(e.span), hint)
	return bad(e.span)
}

// plain types a value that holds no quantity.
func (t *typer) plain(x syntax.Expr) *expr { return t.asPlain(t.value(x)) }

func (t *typer) asPlain(e *expr) *expr {
	if e.quantity {
		t.errorf(e.span, "`E[…]`, `Pr[…]` and `Var[…]` can't be used here; they stand only in the comparisons of an assertion")
		return bad(e.span)
	}
	return e
}

// assertion types a formula that is an assertion or a bool.
func (t *typer) assertion(x syntax.Expr) *expr { return t.asAssertion(t.expr(x)) }

func (t *typer) asAssertion(e *expr) *expr {
	if k := e.typ.kind; k != kindAssertion && k != kindBool && k != kindBad {
		hint := ""
		if e.typ.isArrayOf(kindBool) {
			hint = "; fold it with `all` or `any`"
		} else if e.typ.kind == kindNumber {
			hint = "; compare it with something"
		}
		t.errorf(e.span, "%s is %s, and an assertion or a bool is needed here%s", quote(e.span), e.typ, hint)
		return bad(e.span)
	}
	return e
}

// condition types a bool that a program tests.
func (t *typer) condition(x syntax.Expr) *expr {
	e := t.plain(x)
	t.fit(e, boolType, "a condition")
	return e
}

// fixedInt types a deterministic int.
func (t *typer) fixedInt(x syntax.Expr, what string) *expr {
	e := t.plain(x)
	if t.fit(e, intType, what) {
		t.deterministic(e, what)
	}
	return e
}

func (t *typer) deterministic(e *expr, what string) {
	t.unless(e.random, func() { t.errorf(e.span, "%s is random, and %s must be deterministic", quote(e.span), what) })
}

func (t *typer) rangeOf(r *syntax.Range, names ...*syntax.Name) *binder {
	b := &binder{lo: t.fixedInt(r.Lo, "the start of a range"), hi: t.fixedInt(r.Hi, "the end of a range")}
	for _, name := range names {
		b.vars = append(b.vars, &variable{name: name.Text, span: name.Span(), role: roleIndex, typ: intType})
	}
	return b
}

// isEmpty reports whether e is `[]`, whose elements have whatever type is wanted.
func isEmpty(e *expr) bool { return e.form == formArray && len(e.args) == 0 }

// fit demands that e converts to the type of what.
func (t *typer) fit(e *expr, want *typ, what string) bool {
	if isEmpty(e) && want.kind == kindArray {
		e.typ = want
	}
	return t.fitType(e.typ, want, e.span, "", what)
}

func (t *typer) fitComp(c comp, want *typ, what string) {
	for b, ok := c.(*block); ok && b.last != nil; b, ok = c.(*block) {
		c = b.last
	}
	if r, ok := c.(*ret); ok {
		t.fit(r.value, want, what)
	} else if info := c.info(); info.typ != nil {
		t.fitType(info.typ, want, info.span.FirstLine(), "", what)
	}
}

// fitType demands that have converts to want. The error speaks of subject, or else of the text at its place.
func (t *typer) fitType(have, want *typ, at source.Span, subject, what string) bool {
	mismatch := func(hint string) {
		t.errorf(at, "%s is %s, and %s must be %s%s", cmp.Or(subject, quote(at)), have, what, want, hint)
	}
	var narrows *flag
	ok := t.alike(have, want, func(have, want *typ) {
		if want.open {
			have.real.implies(want.real)
		} else if !want.real.holds() {
			narrows = either(narrows, have.real)
		}
	})
	if !ok {
		mismatch(conversionHint(have, want))
		return false
	}
	t.unless(narrows, func() { mismatch("; `/` and decimals give reals, and `div` and `floor` give ints") })
	return true
}

func conversionHint(have, want *typ) string {
	switch {
	case have.kind == kindBool && want.kind == kindNumber:
		return "; `ind(b)` is 1 or 0"
	case have.kind == kindNumber && want.kind == kindBool:
		return "; compare it, as in `x != 0`"
	}
	return ""
}

// isNumber demands a number as an operand of op.
func (t *typer) isNumber(e *expr, op string) bool {
	if k := e.typ.kind; k != kindNumber && k != kindBad {
		t.errorf(e.span, "%s is %s, and `%s` needs a number%s", quote(e.span), e.typ, op, conversionHint(e.typ, realType))
	}
	return e.typ.kind == kindNumber
}

// common gives the type that all the values convert to.
func (t *typer) common(values []*expr, what string) *typ {
	var first *expr
	joined := intsType
	for _, e := range values {
		if isEmpty(e) {
			continue
		}
		if first == nil {
			first, joined = e, e.typ
		} else if joined = t.join(joined, e.typ); joined == nil {
			t.errorf(e.span, "%s must have one type, but %s is %s and %s is %s", what, quote(first.span), first.typ, quote(e.span), e.typ)
			return badType
		}
	}
	for _, e := range values {
		if isEmpty(e) && !t.fit(e, joined, "each of "+what) {
			return badType
		}
	}
	return joined
}
