package refute

import (
	"math/big"

	"github.com/lilac-logic/lilac/internal/judge"
	"github.com/lilac-logic/lilac/internal/logic"
)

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

// contrasts gives the numbers of a witness: none if it has no pair of them, and a pair for each failed alternative.
func contrasts(w *judge.Witness) (found []Contrast) {
	actual, wanted := chances(w)
	switch {
	case w.Kind == judge.NoDisjunct:
		for _, c := range w.Cases {
			found = append(found, contrasts(c)...)
		}
	case w.Kind == judge.FalseFact || w.Kind == judge.FalseComparison:
		return comparison(w)
	case actual.Value == nil:
	case w.Kind == judge.LawDiffers:
		return []Contrast{{Actual: actual, Wanted: Measure{"by " + text(w.Prop.Arg(1)), wanted}}}
	case w.Kind == judge.Dependent:
		return []Contrast{{Actual: actual, Wanted: Measure{"if independent", wanted}}}
	case w.Kind == judge.NotAlmostSure:
		return []Contrast{{Actual: actual, Wanted: Measure{"almost surely", logic.Real(1, 1)}}}
	}
	return found
}

// chances gives the probability that a witness has found, and the one that it wants. Either may be missing.
func chances(w *judge.Witness) (actual Measure, wanted *logic.Term) {
	number := func(p *big.Rat) *logic.Term {
		if p == nil {
			return nil
		}
		return logic.Const(logic.RatValue(p), logic.RealType)
	}
	switch {
	case w.Gap != nil && len(w.Gap.Want) > 0:
		wanted = logic.App(logic.OpMul, w.Gap.Want...)
		if value, err := logic.Reduce(wanted); err == nil {
			wanted = value
		}
		fallthrough
	case w.Gap != nil:
		return Measure{"Pr[" + text(logic.And(w.Gap.Events...)) + "]", w.Gap.Got}, wanted
	case w.Got == nil:
		return Measure{}, nil
	case w.Kind == judge.NotAlmostSure:
		return Measure{"Pr[" + text(w.Event) + "]", number(w.Got)}, nil
	}
	return Measure{"Pr[" + event(w.Outcome) + "]", number(w.Got)}, number(w.Want)
}

// relations words each comparison as it reads from the left, and from the right.
var relations = map[logic.Op][2]string{logic.OpEq: {}, logic.OpLt: {"less than", "more than"}, logic.OpLe: {"at most", "at least"}}

// comparison takes the side with a quantity for the actual one.
func comparison(w *judge.Witness) []Contrast {
	if len(w.Sides) != 2 || !w.Sides[0].Value.Type().IsNumber() || len(w.Prop.Args()) != 1 {
		return nil
	}
	relation, ok := relations[w.Prop.Arg(0).Op()]
	if !ok {
		return nil
	}
	i := 0
	if !w.Sides[0].Term.Stateful() && w.Sides[1].Term.Stateful() {
		i = 1
	}
	measure := func(e judge.Entry) Measure { return Measure{text(e.Term), e.Value} }
	return []Contrast{{measure(w.Sides[i]), measure(w.Sides[1-i]), relation[i]}}
}
