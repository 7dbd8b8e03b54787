package explain

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/judge"
	"github.com/lilac-logic/lilac/internal/logic"
)

// asserted gives the bool that a fact, an equality or a comparison says is true.
func asserted(p logic.Prop) *logic.Term {
	if p.Op() == logic.OpEqual && !p.Arg(1).IsBool(true) {
		return logic.Eq(p.Arg(0), p.Arg(1))
	}
	return p.Arg(0)
}

// relations words each comparison as it reads from the left, and from the right.
var relations = map[logic.Op][2]string{logic.OpEq: {}, logic.OpLt: {"less than", "more than"}, logic.OpLe: {"at most", "at least"}}

// sides gives those of a comparison or of its negation, and nothing for any other bool.
func sides(b *logic.Term) []*logic.Term {
	if b.Op() == logic.OpNot {
		b = b.Arg(0)
	}
	if !b.Op().IsComparison() {
		return nil
	}
	return b.Args()
}

// value gives that of a term of the user's that is not random.
func (f failure) value(t *logic.Term) (*logic.Term, error) {
	return judge.Value(f.Space, logic.Substitute(t, f.values))
}

// measures gives the values of all the terms, or of none.
func (f failure) measures(terms []*logic.Term) (all []Measure) {
	for _, t := range terms {
		value, err := f.value(t)
		if err != nil {
			return nil
		}
		all = append(all, Measure{f.show(t), value})
	}
	return all
}

// falseBool gives the values that make a deterministic bool or a comparison of quantities false.
func (f failure) falseBool() (a account) {
	b := asserted(f.named)
	if f.show(b) == "false" {
		return account{words: "the claim", rest: " comes down to `false`, as all that it assumes is true."}
	}
	both := f.measures(sides(b))
	var values []string
	for _, m := range slices.Concat(f.measures(judge.Quantities(b)), both) {
		if value := Text(m.Value); m.Label != value && !slices.Contains(values, m.Label+" is "+value) {
			values = append(values, m.Label+" is "+value)
		}
	}
	if a.rest = f.show(b) + " is false."; values != nil {
		a.rest = Series(values) + ", so " + a.rest
	}
	a.locals = slices.DeleteFunc(f.localsIn(b), func(x *logic.Term) bool {
		return x == b || both != nil && slices.ContainsFunc(sides(b), func(side *logic.Term) bool { return logic.AsReal(side) == logic.AsReal(x) })
	})
	if relation, ok := relations[b.Op()]; ok && both != nil && b.Arg(0).Type().IsNumber() {
		actual := 0 // the side with a quantity
		if !b.Arg(0).Stateful() && b.Arg(1).Stateful() {
			actual = 1
		}
		a.contrasts = []Contrast{{both[actual], both[1-actual], relation[actual]}}
	}
	return a
}
