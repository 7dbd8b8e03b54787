package judge

import (
	"math/big"

	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/logic"
)

// The details of a witness decide nothing. One that cannot be computed is left out.

func entries(terms, values []*logic.Term) []Entry {
	list := make([]Entry, len(terms))
	for i, t := range terms {
		list[i] = Entry{t, values[i]}
	}
	return list
}

func (at place) values(terms []*logic.Term) []Entry {
	values := make([]*logic.Term, len(terms))
	for i, t := range terms {
		var err error
		if values[i], err = at.value(t); err != nil {
			return nil
		}
	}
	return entries(terms, values)
}

// sides gives the values of the two sides of a comparison, or of its negation.
func (at place) sides(b *logic.Term) []Entry {
	if b.Op() == logic.OpNot {
		b = b.Arg(0)
	}
	if !isComparison(b) {
		return nil
	}
	return at.values(b.Args())
}

func isComparison(b *logic.Term) bool {
	return b.Op() == logic.OpEq || b.Op() == logic.OpLt || b.Op() == logic.OpLe
}

func (at place) probability(b *logic.Term) (*big.Rat, *exact.Gap) {
	p, err := at.value(logic.Pr(b))
	if err != nil {
		return nil, nil
	}
	if value, rational := p.Value(); rational {
		return value.Rat(), nil
	}
	return nil, &exact.Gap{Events: []*logic.Term{b}, Got: p, Want: []*logic.Term{logic.Real(1, 1)}}
}

// variablesIn lists the random variables in t, and their fields and elements at deterministic positions.
func variablesIn(t *logic.Term) (found []*logic.Term) {
	logic.Walk(t, func(t *logic.Term) bool {
		if t.Random() && !t.Loose() && isVariable(t) {
			found = append(found, t)
			return false
		}
		return t.Random()
	})
	return found
}

func isVariable(t *logic.Term) bool {
	for t.Op() == logic.OpField || t.Op() == logic.OpIndex && !t.Arg(1).Random() {
		t = t.Arg(0)
	}
	return t.Op() == logic.OpVar || t.Op() == logic.OpDraw
}

func (at place) firstOutcome(terms []*logic.Term, event *logic.Term) ([]Entry, *big.Rat) {
	tuple := logic.Tuple(terms...)
	first, err := at.space.First(tuple, event)
	if err != nil {
		return nil, nil
	}
	return entries(terms, logic.Const(first.Value, tuple.Type()).Args()), first.Prob
}

func (at place) notConstant(p logic.Prop, x *logic.Term, first exact.Outcome) verdict {
	return at.fails(NotConstant, p, func(w *Witness) {
		w.Outcome, w.Got = []Entry{{x, logic.Const(first.Value, x.Type())}}, first.Prob
	})
}

func (at place) dependent(p logic.Prop, found *exact.Mismatch) verdict {
	return at.fails(Dependent, p, func(w *Witness) {
		if w.Gap = found.Gap; w.Gap != nil {
			return
		}
		w.Outcome, w.Got, w.Factors, w.Want = entries(found.Terms, found.Values), found.Got, found.Want, big.NewRat(1, 1)
		for _, factor := range w.Factors {
			w.Want.Mul(w.Want, factor)
		}
	})
}
