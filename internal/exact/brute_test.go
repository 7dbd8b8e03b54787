package exact_test

import (
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A brute walks every path of a computation. A stack holds the values of bound variables.
type brute struct{ invalid bool }

type stack []logic.Value

func (s stack) with(values ...logic.Value) stack { return slices.Concat(s, values) }

func whole(v logic.Value) int64 {
	n, _ := v.Int64()
	return n
}

func evaluate(t *logic.Term, s stack) logic.Value {
	switch t.Op() {
	case logic.OpBound:
		return s[len(s)-1-t.Index()]
	case logic.OpLiteral:
		return t.Attr().Value
	case logic.OpTabulate:
		var items []logic.Value
		for i := whole(evaluate(t.Arg(0), s)); i <= whole(evaluate(t.Arg(1), s)); i++ {
			items = append(items, evaluate(t.Arg(2), s.with(logic.IntValue(i))))
		}
		return logic.ListValue(items)
	}
	v, err := t.Apply(evaluateAll(t.Args(), s))
	if err != nil {
		panic(err)
	}
	return v
}

func evaluateAll(terms []*logic.Term, s stack) (values []logic.Value) {
	for _, t := range terms {
		values = append(values, evaluate(t, s))
	}
	return values
}

type measureOf = []exact.Outcome

func point(v logic.Value) measureOf { return measureOf{{Value: v, Prob: big.NewRat(1, 1)}} }

// normal merges equal values, drops those of weight 0, and scales the rest to a sum of 1.
func normal(weighted measureOf) (law measureOf) {
	slices.SortFunc(weighted, func(a, b exact.Outcome) int { return a.Value.Compare(b.Value) })
	total := new(big.Rat)
	for _, o := range weighted {
		total.Add(total, o.Prob)
		if n := len(law); n > 0 && law[n-1].Value.Equal(o.Value) {
			law[n-1].Prob.Add(law[n-1].Prob, o.Prob)
		} else if o.Prob.Sign() > 0 {
			law = append(law, exact.Outcome{Value: o.Value, Prob: new(big.Rat).Set(o.Prob)})
		}
	}
	for _, o := range law {
		o.Prob.Quo(o.Prob, total)
	}
	return law
}

func then(law measureOf, next func(logic.Value) measureOf) (weighted measureOf) {
	for _, o := range law {
		for _, p := range next(o.Value) {
			weighted = append(weighted, exact.Outcome{Value: p.Value, Prob: new(big.Rat).Mul(o.Prob, p.Prob)})
		}
	}
	return normal(weighted)
}

// extend adds a value to each list.
func extend(lists measureOf, next func(stack) measureOf) measureOf {
	return then(lists, func(list logic.Value) measureOf {
		return then(next(list.Items()), func(v logic.Value) measureOf { return point(logic.ListValue(stack(list.Items()).with(v))) })
	})
}

func (b *brute) run(c logic.Comp, s stack) measureOf {
	switch c.Op() {
	case logic.OpRet:
		return point(evaluate(c.Arg(0), s))
	case logic.OpCond:
		if evaluate(c.Arg(0), s).Bool() {
			return b.run(c.Arg(1), s)
		}
		return b.run(c.Arg(2), s)
	case logic.OpDo:
		law := point(logic.ListValue(s))
		for _, step := range logic.Steps(c.Arg(0)) {
			law = extend(law, func(s stack) measureOf { return b.run(step.Arg(1), s) })
		}
		return then(law, func(s logic.Value) measureOf { return point(evaluate(c.Arg(1), s.Items())) })
	case logic.OpFor:
		law := point(evaluate(c.Arg(2), s))
		for i := whole(evaluate(c.Arg(0), s)); i <= whole(evaluate(c.Arg(1), s)); i++ {
			law = then(law, func(x logic.Value) measureOf { return b.run(c.Arg(3), s.with(logic.IntValue(i), x)) })
		}
		return law
	case logic.OpCall:
		return b.run(c.Arg(0).Arg(0), evaluateAll(c.Args()[1:], s))
	case logic.OpRepeat:
		law := normal(slices.DeleteFunc(b.run(c.Arg(0), s), func(o exact.Outcome) bool { return !o.Value.Items()[1].Bool() }))
		if len(law) == 0 {
			b.invalid = true
			return point(evaluate(c.Arg(1), s))
		}
		return then(law, func(pair logic.Value) measureOf { return point(pair.Items()[0]) })
	}
	return b.sample(c, evaluateAll(c.Args(), s), evaluate(c.Dist().Valid(c.Args()...), s).Bool())
}

func (b *brute) sample(c logic.Comp, args []logic.Value, valid bool) (law measureOf) {
	b.invalid = b.invalid || !valid
	add := func(v logic.Value, weight *big.Rat) { law = append(law, exact.Outcome{Value: v, Prob: weight}) }
	switch d := c.Dist(); {
	case d == logic.Flips:
		law = point(logic.ListValue(nil))
		for range whole(args[0]) {
			law = extend(law, func(stack) measureOf { return b.sample(logic.Sample(logic.Flip, c.Arg(1)), args[1:], valid) })
		}
	case !valid:
		return point(logic.Default(d.Result()))
	case d == logic.Flip:
		add(logic.BoolValue(true), args[0].Rat())
		add(logic.BoolValue(false), new(big.Rat).Sub(big.NewRat(1, 1), args[0].Rat()))
	case d == logic.Randint:
		return uniformExcept(whole(args[0]), whole(args[1]), nil)
	case d == logic.Categorical:
		for i, w := range args[0].Items() {
			add(logic.IntValue(int64(i+1)), w.Rat())
		}
	case d == logic.Permutation:
		law = point(logic.ListValue(nil))
		for range whole(args[0]) {
			law = extend(law, func(taken stack) measureOf { return uniformExcept(1, whole(args[0]), taken) })
		}
	}
	return normal(law)
}

func uniformExcept(lo, hi int64, taken stack) (law measureOf) {
	for i := lo; i <= hi; i++ {
		if v := logic.IntValue(i); !slices.ContainsFunc(taken, v.Equal) {
			law = append(law, point(v)...)
		}
	}
	return normal(law)
}
