package enumerate

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

func (in *Interpreter) primitive(d logic.Dist, args []logic.Value) ([]Outcome, error) {
	invalid := surely(logic.Default(d.Result()))
	switch d {
	case logic.Flip:
		return flip(args[0].Rat()), in.spend(cost(args[0].Rat()))
	case logic.Flips:
		return in.flips(args[0], args[1].Rat())
	case logic.Randint:
		numbers, err := in.between(args[0], args[1])
		if err != nil || numbers == nil {
			return invalid, err
		}
		return alike(numbers), nil
	case logic.Categorical:
		weights := args[0].Items()
		has := func(sign int) bool {
			return slices.ContainsFunc(weights, func(w logic.Value) bool { return w.Sign() == sign })
		}
		if has(-1) || !has(1) {
			return invalid, nil
		}
		outcomes := make([]Outcome, len(weights))
		for i, w := range weights {
			outcomes[i] = Outcome{logic.IntValue(int64(i + 1)), w.Rat()}
		}
		return in.merge(Normalize(outcomes))
	case logic.Permutation:
		return in.permutations(args[0])
	case logic.Unif:
		if args[0].Compare(args[1]) >= 0 {
			return invalid, nil
		}
	}
	return nil, ErrUnsupported
}

func flip(p *big.Rat) []Outcome {
	q := new(big.Rat).Sub(certain, p)
	switch {
	case p.Sign() == 0:
		return surely(logic.BoolValue(false))
	case p.Sign() < 0 || q.Sign() <= 0:
		return surely(logic.BoolValue(true))
	}
	return []Outcome{{logic.BoolValue(false), q}, {logic.BoolValue(true), p}}
}

func alike(values []logic.Value) []Outcome {
	outcomes, p := make([]Outcome, len(values)), big.NewRat(1, int64(len(values)))
	for i, v := range values {
		outcomes[i] = Outcome{v, p}
	}
	return outcomes
}

func (in *Interpreter) flips(n logic.Value, p *big.Rat) ([]Outcome, error) {
	positions, err := in.between(logic.IntValue(1), n)
	if err != nil {
		return nil, err
	}
	lists, coin := surely(logic.ListValue(nil)), flip(p)
	if len(coin) > 1 && len(positions) >= bits.Len(uint(in.limit)) {
		return nil, ErrTooLarge
	}
	for length := range positions {
		var longer []Outcome
		for _, l := range lists {
			if err := in.spend(len(coin) * (cost(l.P) + length/4)); err != nil {
				return nil, err
			}
			for _, bit := range coin {
				longer = append(longer, Outcome{logic.ListValue(append(slices.Clip(l.Value.Items()), bit.Value)), times(l.P, bit.P)})
			}
		}
		lists = longer
	}
	return lists, nil
}

func (in *Interpreter) permutations(n logic.Value) ([]Outcome, error) {
	numbers, err := in.between(logic.IntValue(1), n)
	if err != nil {
		return nil, err
	}
	orders := []logic.Value{logic.ListValue(nil)}
	for length, number := range numbers {
		if err := in.spend(len(orders) * (length + 1) * 4); err != nil {
			return nil, err
		}
		var longer []logic.Value
		for _, order := range orders {
			for at := range length + 1 {
				longer = append(longer, logic.ListValue(slices.Insert(slices.Clone(order.Items()), at, number)))
			}
		}
		orders = longer
	}
	return in.merge(alike(orders))
}
