package typing

import (
	"cmp"

	"github.com/lilac-logic/lilac/internal/advice"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// This file has the demands that a context makes of a formula.

// bad stands for a formula that has had its error.
func bad(at source.Span) *typed.Expr { return &typed.Expr{Span: at, Type: typed.Bad} }

// value types a formula that must not be an assertion.
func (t *typer) value(x syntax.Expr) *typed.Expr { return t.asValue(t.expr(x), x) }

func (t *typer) asValue(e *typed.Expr, x syntax.Expr) *typed.Expr {
	if e.Type.Kind != typed.KindAssertion {
		return e
	}
	t.Refuse(advice.NotValue(e, x))
	return bad(e.Span)
}

// plain types a value that holds no quantity.
func (t *typer) plain(x syntax.Expr) *typed.Expr { return t.asPlain(t.value(x)) }

func (t *typer) asPlain(e *typed.Expr) *typed.Expr {
	if e.Quantity {
		t.Errorf(e.Span, "`E[…]`, `Pr[…]` and `Var[…]` can't be used here; they stand only in the comparisons of an assertion")
		return bad(e.Span)
	}
	return e
}

// assertion types a formula that is an assertion or a bool.
func (t *typer) assertion(x syntax.Expr) *typed.Expr { return t.asAssertion(t.expr(x)) }

func (t *typer) asAssertion(e *typed.Expr) *typed.Expr {
	if k := e.Type.Kind; k != typed.KindAssertion && k != typed.KindBool && k != typed.KindBad {
		t.Refuse(advice.NotAssertion(e))
		return bad(e.Span)
	}
	return e
}

// condition types a bool that a program tests.
func (t *typer) condition(x syntax.Expr) *typed.Expr {
	e := t.plain(x)
	t.fit(e, typed.Bool, "a condition")
	return e
}

// fixedInt types a deterministic int.
func (t *typer) fixedInt(x syntax.Expr, what string) *typed.Expr {
	e := t.plain(x)
	if t.fit(e, typed.Int, what) {
		t.deterministic(e, what)
	}
	return e
}

func (t *typer) deterministic(e *typed.Expr, what string) {
	t.unless(e.Random, func() { t.Errorf(e.Span, "%s is random, and %s must be deterministic", quote(e.Span), what) })
}

func (t *typer) rangeOf(r *syntax.Range, names ...*syntax.Name) *typed.Binder {
	b := &typed.Binder{Lo: t.fixedInt(r.Lo, "the start of a range"), Hi: t.fixedInt(r.Hi, "the end of a range")}
	for _, name := range names {
		b.Vars = append(b.Vars, &typed.Variable{Name: name.Text, Span: name.Span(), Role: typed.RoleIndex, Type: typed.Int})
	}
	return b
}

// isEmpty reports whether e is `[]`, whose elements have whatever type is wanted.
func isEmpty(e *typed.Expr) bool { return e.Form == typed.FormArray && len(e.Args) == 0 }

// fit demands that e converts to the type of what.
func (t *typer) fit(e *typed.Expr, want *typed.Type, what string) bool {
	if isEmpty(e) && want.Kind == typed.KindArray {
		e.Type = want
	}
	return t.fitType(e.Type, want, e.Span, "", what)
}

func (t *typer) fitComp(c typed.Comp, want *typed.Type, what string) {
	for b, ok := c.(*typed.Block); ok && b.Last != nil; b, ok = c.(*typed.Block) {
		c = b.Last
	}
	if r, ok := c.(*typed.Ret); ok {
		t.fit(r.Value, want, what)
	} else if info := c.Info(); info.Type != nil {
		t.fitType(info.Type, want, info.Span.FirstLine(), "", what)
	}
}

// fitType demands that have converts to want. The error speaks of subject, or else of the text at its place.
func (t *typer) fitType(have, want *typed.Type, at source.Span, subject, what string) bool {
	mismatch := func(hint string) {
		t.Errorf(at, "%s is %s, and %s must be %s%s", cmp.Or(subject, quote(at)), have, what, want, hint)
	}
	var narrows *typed.Flag
	ok := t.alike(have, want, func(have, want *typed.Type) {
		if want.Open {
			have.Real.Implies(want.Real)
		} else if !want.Real.Holds() {
			narrows = typed.Either(narrows, have.Real)
		}
	})
	if !ok {
		mismatch(advice.Conversion(have, want))
		return false
	}
	t.unless(narrows, func() { mismatch("; `/` and decimals give reals, and `div` and `floor` give ints") })
	return true
}

// isNumber demands a number as an operand of op.
func (t *typer) isNumber(e *typed.Expr, op string) bool {
	if k := e.Type.Kind; k != typed.KindNumber && k != typed.KindBad {
		t.Errorf(e.Span, "%s is %s, and `%s` needs a number%s", quote(e.Span), e.Type, op, advice.Conversion(e.Type, typed.Real))
	}
	return e.Type.Kind == typed.KindNumber
}

// common gives the type that all the values convert to.
func (t *typer) common(values []*typed.Expr, what string) *typed.Type {
	var first *typed.Expr
	joined := typed.Ints
	for _, e := range values {
		if isEmpty(e) {
			continue
		}
		if first == nil {
			first, joined = e, e.Type
		} else if joined = t.join(joined, e.Type); joined == nil {
			t.Errorf(e.Span, "%s must have one type, but %s is %s and %s is %s", what, quote(first.Span), first.Type, quote(e.Span), e.Type)
			return typed.Bad
		}
	}
	for _, e := range values {
		if isEmpty(e) && !t.fit(e, joined, "each of "+what) {
			return typed.Bad
		}
	}
	return joined
}
