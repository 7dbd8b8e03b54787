package enumerate

import (
	"errors"
	"math/big"

	"github.com/lilac-logic/lilac/internal/logic"
)

var errNoQuantity = errors.New("the condition has probability 0")

// quantity evaluates an expression over quantities. All of them must exist, in both branches of a conditional too.
func (in *Interpreter) quantity(t *logic.Term, s space) (logic.Value, error) {
	if !t.Stateful() {
		return in.value(t, s.anywhere())
	}
	if err := in.spend(len(s.paths)); err != nil {
		return logic.Value{}, err
	}
	switch t.Op() {
	case logic.OpExpect:
		mean, _, err := in.moments(t.Arg(0), t.Arg(1), s)
		return logic.RatValue(mean), err
	case logic.OpVariance:
		mean, square, err := in.moments(t.Arg(0), logic.Bool(true), s)
		return logic.RatValue(square.Sub(square, times(mean, mean))), err
	case logic.OpTabulate:
		return in.tabulate(t, s.anywhere(), func(i logic.Value) (logic.Value, error) { return in.quantity(t.Arg(2), s.with(i)) })
	}
	args, err := each(t.Args(), func(a *logic.Term) (logic.Value, error) { return in.quantity(a, s) })
	if err != nil {
		return logic.Value{}, err
	}
	return in.apply(t, args)
}

// moments gives E[x | condition] and E[x * x | condition].
func (in *Interpreter) moments(x, condition *logic.Term, s space) (mean, square *big.Rat, _ error) {
	mean, square = new(big.Rat), new(big.Rat)
	var paths []path
	for _, at := range s.paths {
		c, err := in.value(condition, at.scope)
		if err != nil {
			return mean, square, err
		}
		if c.Bool() {
			paths = append(paths, at)
		}
	}
	if paths == nil {
		return mean, square, errNoQuantity
	}
	law, err := in.distribution(x, paths)
	if err != nil {
		return mean, square, err
	}
	for _, o := range Normalize(law) {
		term := times(o.P, o.Value.Rat())
		mean.Add(mean, term)
		square.Add(square, times(term, o.Value.Rat()))
		if err := in.spend(2 * (cost(mean) + cost(square))); err != nil {
			return mean, square, err
		}
	}
	return mean, square, nil
}
