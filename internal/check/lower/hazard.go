package lower

import (
	"errors"

	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A hazard is an operation that may be outside its domain.
type hazard struct {
	span source.Span
	text string
	ok   func() *logic.Term // the bool that says that it isn't
}

// A guard is a part of an expression around an operation: a condition under which it matters, or a comprehension.
type guard struct {
	outer *guard
	cond  *logic.Term
	is    bool
	index *logic.Term
	over  indexRange
}

func (g *guard) around(ok *logic.Term) *logic.Term {
	for ; g != nil; g = g.outer {
		switch {
		case g.index != nil:
			ok = logic.App(logic.OpAll, logic.Tabulate(g.index, g.over.lo, g.over.hi, ok))
		case g.is:
			ok = logic.Or(logic.Not(g.cond), ok)
		default:
			ok = logic.Or(g.cond, ok)
		}
	}
	return ok
}

func (l *lowerer) mayFail(h hazard) {
	if l.hazard != nil {
		g := l.guard
		l.hazard(hazard{h.span, h.text, func() *logic.Term { return g.around(h.ok()) }})
	}
}

func (l *lowerer) claimHazard(h hazard) {
	here := l.context
	l.decl.Hazards = append(l.decl.Hazards, &unit.Claim{Owner: l.decl, Kind: unit.Hazard, Span: h.span, Text: h.text,
		Goal: func() logic.Prop { return here.surely(h.ok()) }})
}

// need reports an error if constants make ok false, and a hazard if they leave it open.
func (l *lowerer) need(ok *logic.Term, at source.Span, otherwise string) {
	switch truth, decided := l.constants.truth(ok); {
	case !decided:
		l.mayFail(hazard{at, quote(at) + " " + otherwise, func() *logic.Term { return ok }})
	case !truth:
		l.Errorf(at, "%s %s", quote(at), otherwise)
	}
}

func zeroLike(t *logic.Term) *logic.Term { return logic.Const(logic.IntValue(0), t.Type()) }

func nonZero(t *logic.Term) *logic.Term { return logic.Not(logic.Eq(t, zeroLike(t))) }

func (l *lowerer) checkDomain(e *typed.Expr, args []*logic.Term) {
	last := args[len(args)-1]
	if sign(last) > 0 {
		return
	}
	switch e.Op {
	case logic.OpQuo, logic.OpDiv:
		l.need(nonZero(last), e.Span, "divides by zero, which gives 0")
	case logic.OpMod:
		l.need(nonZero(last), e.Span, "divides by zero, which leaves the left side as the remainder")
	case logic.OpLog:
		l.need(logic.Lt(zeroLike(last), last), e.Span, "takes the logarithm of a number that is not positive, which gives 0")
	case logic.OpSqrt:
		l.need(logic.Le(zeroLike(last), last), e.Span, "takes the square root of a negative number, which gives 0")
	}
}

func (l *lowerer) checkPower(e *typed.Expr, power *logic.Term) {
	if _, err := l.constants.value(power); err != nil {
		if limit, ok := errors.AsType[*logic.LimitError](err); ok {
			l.Stop(e.Span, "%s is too large: %s", quote(e.Span), limit)
		}
	}
	base, exponent := power.Arg(0), power.Arg(1)
	switch natural := logic.Le(zeroLike(exponent), exponent); power.Op() {
	case logic.OpIntPow:
		l.need(natural, e.Span, "raises an int to a negative power, which gives 0; for a fraction, make the base real, as in `2.0`")
	case logic.OpPow:
		l.need(logic.Or(natural, nonZero(base)), e.Span, "raises zero to a negative power, which gives 0")
	}
}

// checkIndex looks at a read or a write, and reports whether it is surely in range.
func (l *lowerer) checkIndex(index, length *logic.Term, at, access source.Span, otherwise string) bool {
	if r, ok := l.ranges[index]; ok && l.surelyAtMost(one, r.lo) && l.surelyAtMost(r.hi, length) {
		return true
	}
	if value, err := l.constants.value(index); err == nil {
		switch size, known := length.Value(); {
		case value.Sign() <= 0:
			l.Errorf(at, "the index %s is out of range: arrays count from 1, and this one has the indices 1..%s", show(index), show(length))
			return false
		case known && value.Compare(size) > 0:
			l.Errorf(at, "the index %s is out of range: this array has the indices 1..%s", show(index), show(length))
			return false
		case known:
			return true
		}
	}
	if l.hazard != nil {
		l.mayFail(hazard{access, quote(access) + " " + otherwise, func() *logic.Term { return logic.Between(one, index, length) }})
	}
	return false
}
