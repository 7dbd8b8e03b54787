package explain

import (
	"fmt"
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
)

func (f failure) pr(event *logic.Term) string { return "Pr[" + f.show(event) + "]" }

// outcome is the event that the terms have the values.
func outcome(terms, values []*logic.Term) *logic.Term {
	parts := make([]*logic.Term, len(terms))
	for i, t := range terms {
		parts[i] = logic.Eq(t, values[i])
	}
	return logic.And(parts...)
}

// mismatch gives the event at which the judge has found a difference, its probability, and the factors of the one
// that is wanted.
func (f failure) mismatch() (event *logic.Term, actual Measure, factors []*logic.Term) {
	m := f.Mismatch
	if m.Gap != nil {
		event, actual.Value, factors = logic.And(m.Gap.Events...), m.Gap.Got, m.Gap.Want
	} else {
		event, actual.Value = outcome(m.Terms, m.Values), logic.Rational(m.Got)
		for _, p := range m.Want {
			factors = append(factors, logic.Rational(p))
		}
	}
	event = f.rename(event)
	actual.Label = f.pr(event)
	return event, actual, factors
}

func (f failure) lawDiffers() account {
	event, actual, wanted := f.mismatch()
	law := f.named.Arg(1)
	return account{
		rest:      fmt.Sprintf("%s is %s, but %s gives it %s.", actual.Label, Text(actual.Value), f.show(law), Text(wanted[0])),
		contrasts: []Contrast{{Actual: actual, Wanted: Measure{"by " + f.show(law), wanted[0]}}},
		locals:    append(f.localsIn(event), f.localsIn(law)...),
	}
}

func (f failure) dependent() account {
	event, actual, factors := f.mismatch()
	wanted := logic.App(logic.OpMul, factors...)
	product := Text(wanted)
	if value, err := logic.Reduce(wanted); err == nil {
		if wanted = value; value.Op() == logic.OpLiteral {
			texts := make([]string, len(factors))
			for i, factor := range factors {
				texts[i] = Text(factor)
			}
			product = strings.Join(texts, " * ") + " = " + Text(value)
		}
	}
	return account{
		rest:      fmt.Sprintf("%s is %s, but independence would make it %s.", actual.Label, Text(actual.Value), product),
		contrasts: []Contrast{{Actual: actual, Wanted: Measure{"if independent", wanted}}},
		locals:    f.localsIn(event),
	}
}

func (f failure) notAlmostSure() account {
	b := asserted(f.named)
	a := account{rest: f.pr(b) + " is less than 1.", locals: f.localsIn(b)}
	chance, err := f.value(logic.Pr(b))
	if err != nil {
		return a
	}
	a.rest = fmt.Sprintf("%s is %s, not 1.", f.pr(b), Text(chance))
	a.contrasts = []Contrast{{Actual: Measure{f.pr(b), chance}, Wanted: Measure{"almost surely", logic.Real(1, 1)}}}
	vars := variablesIn(b)
	tuple := logic.Substitute(logic.Tuple(vars...), f.values)
	if first, err := f.Space.First(tuple, logic.Not(logic.Substitute(b, f.values))); err == nil && vars != nil {
		where := outcome(vars, logic.Const(first.Value, tuple.Type()).Args())
		a.rest += fmt.Sprintf(" It fails where %s, which has probability %s.", f.show(where), Text(logic.Rational(first.Prob)))
	}
	return a
}

// variablesIn lists the random variables in t, and their fields and elements at deterministic positions.
func variablesIn(t *logic.Term) []*logic.Term {
	return logic.Find(t, func(t *logic.Term) bool {
		root := t
		for root.Op() == logic.OpField || root.Op() == logic.OpIndex && !root.Arg(1).Random() {
			root = root.Arg(0)
		}
		return t.Random() && !t.Loose() && (root.Op() == logic.OpVar || root.Op() == logic.OpDraw)
	}, (*logic.Term).Random)
}

func (f failure) impossibleEvidence() account {
	event := f.rename(f.Term)
	return account{rest: f.pr(event) + " is 0, so nothing can be conditioned on it.", locals: f.localsIn(event)}
}

func (f failure) notConstant() account {
	x := f.rename(f.Term)
	a := account{rest: f.show(x) + " is not constant.", locals: f.localsIn(x)}
	if law, err := f.Space.Distribution(f.Term); err == nil {
		event := logic.Eq(x, logic.Const(law[0].Value, x.Type()))
		a.rest = fmt.Sprintf("%s is %s, but a constant would make it 0 or 1.", f.pr(event), Text(logic.Rational(law[0].Prob)))
	}
	return a
}
