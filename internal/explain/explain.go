// Package explain says why a proposition is false, from the judge's witness: in the user's names, and with the
// numbers that should agree and do not. It runs after the verdict, which nothing here can change. A number that
// can't be computed is left out.
package explain

import (
	"fmt"
	"strings"

	"github.com/lilac-logic/lilac/internal/judge"
	"github.com/lilac-logic/lilac/internal/logic"
)

// An Explanation says what fails, and where.
type Explanation struct {
	// Message is whole sentences. It may have several lines.
	Message string
	// Contrasts has a pair of numbers if the failure comes to one, or a pair for each failed alternative.
	Contrasts []Contrast
}

// A Contrast is a number that a counterexample has, beside the one that the claim compares it with.
type Contrast struct {
	Actual, Wanted Measure
	// Relation is how the claim wants the first to stand to the second, such as "at most". It is empty for equality.
	Relation string
}

// A Measure is a closed number, and what it is the value of.
type Measure struct {
	Label string
	Value *logic.Term
}

// Failure explains the witness that the judge has given for p.
func Failure(p logic.Prop, w *judge.Witness) Explanation {
	return newNames().explain(part{p, p}, w.Scope, w)
}

// A failure is a witness, with the user's names for what it speaks of.
type failure struct {
	*judge.Witness
	*names
	part
}

// An account is an explanation before its place is put in front. The opening words are kept apart from the
// rest, as only words may be given a capital: a formula must stay as it is.
type account struct {
	words, rest string
	contrasts   []Contrast
	locals      []*logic.Term // that it mentions without their values
}

// explain words a failure that lies within a part, under some binders.
func (n *names) explain(within part, binders []judge.Binding, w *judge.Witness) Explanation {
	var places []string
	var locals []*logic.Term
	for _, b := range binders {
		within = within.find(b.Binder)
		switch b.Binder.Op() {
		case logic.OpWp, logic.OpPin:
		case logic.OpGiven:
			condition := hasValue(within.named.Arg(0), b.Values[0])
			places, locals = append(places, "given "+n.show(condition)), append(locals, n.localsIn(condition)...)
		default:
			places = append(places, fmt.Sprintf("at %s = %s", Text(b.Binder.Fresh(0)), Text(b.Values[0])))
		}
		within = n.open(within, b.Values)
	}
	a := failure{w, n, within.find(w.Prop)}.account()
	if locals = logic.Distinct(append(locals, a.locals...)); len(locals) > 0 {
		places = append(places, "where "+n.assignments(locals))
	}
	words := a.words
	if places != nil {
		words = strings.Join(places, ", ") + ", " + words
	}
	if words != "" {
		words = strings.ToUpper(words[:1]) + words[1:]
	}
	return Explanation{words + a.rest, a.contrasts}
}

// hasValue is the bool that says that z has a value.
func hasValue(z, value *logic.Term) *logic.Term {
	if value.IsBool(true) && !z.IsPath() {
		return z
	}
	return logic.Eq(z, value)
}

func (f failure) account() account {
	switch f.Kind {
	case judge.NotAlmostSure:
		return f.notAlmostSure()
	case judge.LawDiffers:
		return f.lawDiffers()
	case judge.Dependent:
		return f.dependent()
	case judge.ImpossibleEvidence:
		return f.impossibleEvidence()
	case judge.NotConstant:
		return f.notConstant()
	case judge.NoDisjunct:
		return f.noDisjunct()
	}
	return f.falseBool()
}

func (f failure) noDisjunct() account {
	if len(f.Cases) == 0 {
		return account{words: "nothing", rest: " makes " + f.show(f.named) + " true.", locals: f.localsIn(f.named)}
	}
	a := account{words: "every alternative fails", rest: ":"}
	if f.Prop.Op() == logic.OpExists {
		a = account{words: "no value", rest: " of " + Text(f.Prop.Fresh(0)) + " will do. For example:"}
	}
	for _, c := range f.Cases {
		e := f.explain(f.part, c.Scope[len(f.Scope):], c)
		a.rest += "\n  " + strings.ReplaceAll(e.Message, "\n", "\n  ")
		a.contrasts = append(a.contrasts, e.Contrasts...)
	}
	return a
}
