package lower

import (
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/advice"
	"github.com/lilac-logic/lilac/internal/check/builtin"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/unit"
)

func (l *lowerer) claim(kind unit.Kind, at source.Span, text string, goal func() logic.Prop) *unit.Claim {
	c := &unit.Claim{Owner: l.decl, Kind: kind, Span: at, Text: text, Goal: goal}
	l.decl.Claims = append(l.decl.Claims, c)
	return c
}

// claimAt claims that a proposition holds at a point of the body. A lemma's body is all one point.
func (l *lowerer) claimAt(here *context, kind unit.Kind, at source.Span, text string, p func() logic.Prop) *unit.Claim {
	if len(l.decl.Results) == 0 {
		here = nil
	}
	serial := l.reserve()
	return l.claim(kind, at, text, func() logic.Prop { return here.holds(p(), serial) })
}

// sited ties a computation to its place in the source.
func (l *lowerer) sited(m logic.Comp, site unit.Site) logic.Comp {
	if l.inAssertion {
		return m
	}
	l.sites = append(l.sites, site)
	return m.At(len(l.sites) - 1)
}

// needs sorts the conjuncts of a draw's validity, by their numbers, into those that constants break and those that
// they leave open. It gives the conjunction of both kinds too, or nil if constants meet them all.
func (l *lowerer) needs(d logic.Dist, args []*logic.Term) (broken, open []int, unmet *logic.Term) {
	valid := d.Valid(args...)
	parts := []*logic.Term{valid}
	if len(builtin.Named(d.String()).Needs) > 1 && valid.Op() == logic.OpAnd {
		parts = valid.Args()
	}
	var kept []*logic.Term
	for i, part := range parts {
		switch truth, decided := l.constants.truth(part); {
		case !decided:
			open, kept = append(open, i), append(kept, part)
		case !truth:
			broken, kept = append(broken, i), append(kept, part)
		}
	}
	return broken, open, logic.JoinOr(logic.OpAnd, kept, nil)
}

// argumentClaims gives the claim of a draw, unless constants settle it.
func (l *lowerer) argumentClaims(d *typed.Draw, args []*logic.Term) []*unit.Claim {
	broken, open, unmet := l.needs(d.Dist, args)
	if broken != nil {
		formula, words := advice.Needs(d, broken)
		l.Errorf(d.Span, "%s has invalid arguments: it needs %s, but %s is false", quote(d.Span), words, phrase.Quote(formula))
	}
	if open == nil || l.inAssertion {
		return nil
	}
	here := l.context
	formula, words := advice.Needs(d, open)
	claim := l.claim(unit.Argument, d.Span, formula, func() logic.Prop { return here.surely(unmet) })
	claim.Note = d.Dist.String() + " needs " + words + "."
	return []*unit.Claim{claim}
}

// requiresClaims gives the claim of a call or a use, if the callee needs anything.
func (l *lowerer) requiresClaims(c *typed.Call, by map[*logic.Term]*logic.Term) []*unit.Claim {
	var needs []string
	for _, r := range c.Callee.Requires {
		if text := r.Formula.Span.Text(); len(c.Callee.Requires) > 1 {
			needs = append(needs, "("+text+")")
		} else {
			needs = append(needs, text)
		}
	}
	for _, length := range l.doubtfulLengths(c, by) {
		needs = append(needs, notation.Brief(length)+" >= 0")
	}
	if needs == nil || l.inAssertion {
		return nil
	}
	text, pre := strings.Join(needs, ` /\ `), l.decls[c.Callee].Pre
	if len(needs) > 1 {
		l.Spend(len(text) / 64)
	}
	return []*unit.Claim{l.claimAt(l.context, unit.Requires, c.Span, text, func() logic.Prop { return logic.Substitute(pre, by) })}
}

// doubtfulLengths lists the lengths in the callee's signature that may be negative at these arguments.
func (l *lowerer) doubtfulLengths(c *typed.Call, by map[*logic.Term]*logic.Term) (doubtful []*logic.Term) {
	for _, declared := range l.decls[c.Callee].lengths {
		length := l.normal(l.substitute(declared, by))
		if sign(length) < 0 {
			l.Errorf(c.Span, "an array's length can't be negative, and %s makes %s be %s", quote(c.Span), show(declared), show(length))
		}
		if length.Op() != logic.OpLiteral && !slices.ContainsFunc(l.lengths, func(own *logic.Term) bool { return l.surelyAtMost(own, length) }) {
			doubtful = append(doubtful, declared)
		}
	}
	return doubtful
}
