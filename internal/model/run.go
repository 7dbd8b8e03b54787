package model

import (
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A law has the outcomes of positive probability, in order.
type law []outcome

type outcome struct {
	value  logic.Value
	chance *big.Rat
}

var one = big.NewRat(1, 1)

func surely(v logic.Value) law { return law{{v, one}} }

func (l law) add(v logic.Value, chance *big.Rat) law {
	i, found := slices.BinarySearchFunc(l, v, func(o outcome, v logic.Value) int { return o.value.Compare(v) })
	switch {
	case chance.Sign() == 0:
	case found:
		l[i].chance = new(big.Rat).Add(l[i].chance, chance)
	default:
		l = slices.Insert(l, i, outcome{v, chance})
	}
	return l
}

// normalized scales the chances, in place, so that they sum to 1.
func (l law) normalized() law {
	total := new(big.Rat)
	for _, o := range l {
		total.Add(total, o.chance)
	}
	for i, o := range l {
		l[i].chance = new(big.Rat).Quo(o.chance, total)
	}
	return l
}

func (l law) equal(m law) bool {
	return slices.EqualFunc(l, m, func(a, b outcome) bool { return a.value.Equal(b.value) && a.chance.Cmp(b.chance) == 0 })
}

// lawOf pushes a measure forward along a variable.
func lawOf(x []logic.Value, weights measure) (l law) {
	f := generatedBy(x)
	cells, next := weights.on(f), byte(0)
	for i, v := range x {
		if f[i] == next {
			l, next = l.add(v, big.NewRat(cells[next], weights.total())), next+1
		}
	}
	return l
}

func (e *evaluator) bind(l law, next func(logic.Value) law) (result law) {
	if len(l) == 1 {
		return next(l[0].value)
	}
	for _, o := range l {
		if e.inexact = e.inexact || len(result) > maxPoints || !e.spend(4); e.inexact {
			return nil
		}
		for _, p := range next(o.value) {
			result = result.add(p.value, new(big.Rat).Mul(o.chance, p.chance))
		}
	}
	return result
}

// run gives the law of a computation's result.
func (e *evaluator) run(m logic.Comp, s stack) law {
	switch m.Op() {
	case logic.OpRet:
		return surely(e.value(m.Arg(0), s))
	case logic.OpSample:
		return e.sample(m.Dist(), e.values(m.Args(), s))
	case logic.OpCond:
		if e.value(m.Arg(0), s).Bool() {
			return e.run(m.Arg(1), s)
		}
		return e.run(m.Arg(2), s)
	case logic.OpDo:
		return e.sequence(logic.Steps(m.Arg(0)), m.Arg(1), s)
	case logic.OpFor:
		l := surely(e.value(m.Arg(2), s))
		for _, i := range e.rangeOf(m, s) {
			l = e.bind(l, func(x logic.Value) law { return e.run(m.Arg(3), s.push(i, x)) })
		}
		return l
	case logic.OpRepeat:
		return e.repeat(m, s)
	case logic.OpCall:
		return e.run(m.Arg(0).Arg(0), e.values(m.Args()[1:], s))
	}
	return surely(logic.TupleValue(nil)) // a mark
}

func (e *evaluator) sequence(steps []*logic.Term, result *logic.Term, s stack) law {
	if len(steps) == 0 {
		return surely(e.value(result, s))
	}
	return e.bind(e.run(steps[0].Arg(1), s), func(x logic.Value) law { return e.sequence(steps[1:], result, s.push(x)) })
}

func (e *evaluator) repeat(m logic.Comp, s stack) (kept law) {
	for _, o := range e.run(m.Arg(0), s) {
		if pair := o.value.Items(); pair[1].Bool() {
			kept = kept.add(pair[0], o.chance)
		}
	}
	if kept == nil {
		return surely(e.value(m.Arg(1), s))
	}
	return kept.normalized()
}

func (e *evaluator) sample(d logic.Dist, args []logic.Value) law {
	if e.inexact = e.inexact || slices.ContainsFunc(args, holdsUniform); e.inexact {
		return nil
	}
	var l law
	switch d {
	case logic.Flip:
		l = flip(args[0].Rat())
	case logic.Flips:
		l = e.list(args[0], func([]logic.Value) law { return flip(args[1].Rat()) })
	case logic.Unif:
		e.inexact = args[0].Compare(args[1]) < 0
	case logic.Randint:
		l = evenly(e.between(args[0], args[1]))
	case logic.Categorical:
		l = categorical(args[0].Items())
	case logic.Permutation:
		l = e.list(args[0], func(taken []logic.Value) law {
			left := e.between(logic.IntValue(1), args[0])
			return evenly(slices.DeleteFunc(left, func(v logic.Value) bool { return slices.ContainsFunc(taken, v.Equal) }))
		})
	}
	if l == nil {
		return surely(logic.Default(d.Result()))
	}
	return l
}

func flip(p *big.Rat) law {
	if p.Sign() < 0 || p.Cmp(one) > 0 {
		return surely(logic.BoolValue(true))
	}
	return law(nil).add(logic.BoolValue(false), new(big.Rat).Sub(one, p)).add(logic.BoolValue(true), p)
}

func evenly(values []logic.Value) (l law) {
	for _, v := range values {
		l = l.add(v, big.NewRat(1, int64(len(values))))
	}
	return l
}

func categorical(weights []logic.Value) (l law) {
	for i, w := range weights {
		if w.Sign() < 0 {
			return nil
		}
		l = l.add(logic.IntValue(int64(i+1)), w.Rat())
	}
	return l.normalized()
}

// list draws n items, each from a law that may depend on those before it.
func (e *evaluator) list(n logic.Value, next func(before []logic.Value) law) law {
	l := surely(logic.ListValue(nil))
	for range e.between(logic.IntValue(1), n) {
		l = e.bind(l, func(before logic.Value) law {
			return e.bind(next(before.Items()), func(v logic.Value) law {
				return surely(logic.ListValue(stack(before.Items()).push(v)))
			})
		})
	}
	return l
}
