package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// The means of sums, products and conjunctions over ranges that are not constant.

func isFoldOf(t term, ops ...logic.Op) bool {
	return slices.Contains(ops, t.Op()) && isComprehension(t.Arg(0))
}

func isProduct(t term) bool { return isFoldOf(t, logic.OpAll, logic.OpProd) }

func isTotal(t term) bool { return isFoldOf(t, logic.OpSum, logic.OpCount) }

// unconverted gives the int or bool that a real is just the conversion of, or else the real.
func unconverted(x term) term {
	for x.Op() == logic.OpToReal || x.Op() == logic.OpInd {
		x = x.Arg(0)
	}
	return x
}

// asNumber gives a number as a real, and a bool as its indicator.
func asNumber(x term) term {
	if x.Type() == logic.BoolType {
		return logic.Indicator(x)
	}
	return logic.AsReal(x)
}

// realItems gives a comprehension of numbers or bools as one of reals.
func realItems(list term) term { return list.Rebind(logic.OpTabulate, asNumber(list.Body())) }

func factorsOf(x term) []term {
	if x.Op() == logic.OpMul {
		return x.Args()
	}
	return terms(x)
}

func sameRange(a, b term) bool {
	return logic.Same(a.Arg(0), b.Arg(0)) && logic.Same(a.Arg(1), b.Arg(1))
}

// restated gives H ⊢ E[x] == e, simplified, from H ⊢ E[y] == e, where arithmetic shows x and y equal.
func (p *prover) restated(c *facts, x term, t theorem) theorem {
	if !t.OK() {
		return none
	}
	mean := t.Concl().Arg(0).Arg(0)
	if logic.Same(mean.Arg(0), x) {
		return p.conclude(c, x, rightSide(t), t)
	}
	known := p.and(t, p.prove(c, logic.Own(x)), p.leaf(c, c.pure()))
	return p.conclude(c, x, rightSide(t), t, p.costly(kernel.Linearity, terms(x, mean), known))
}

// sumMean adds the means of the items of a sum.
func (p *prover) sumMean(c *facts, x term) theorem {
	if !isTotal(unconverted(x)) {
		return none
	}
	list := realItems(unconverted(x).Arg(0))
	each := p.throughout(c, p.reduce(list.Rebind(logic.OpTabulate, logic.Mean(list.Body()))))
	return p.restated(c, x, p.by(kernel.SumMeans, nil, each))
}

// squareMean finds the mean of the square of a sum of independent terms from their variances, and that of a
// product of two sums from three squares.
func (p *prover) squareMean(c *facts, x term) theorem {
	factors := factorsOf(x)
	if len(factors) != 2 || !isTotal(unconverted(factors[0])) || !isTotal(unconverted(factors[1])) {
		return none
	}
	a, b := realItems(unconverted(factors[0]).Arg(0)), realItems(unconverted(factors[1]).Arg(0))
	square := func(list term) term { return product(logic.App(logic.OpSum, list), logic.App(logic.OpSum, list)) }
	if !sameRange(a, b) {
		return none
	}
	if !logic.Same(a, b) {
		both := a.Rebind(logic.OpTabulate, sum(a.Body(), b.Body()))
		return p.combine(c, x, terms(square(both), square(a), square(b)), func(means []term) term {
			return product(logic.Real(1, 2), logic.App(logic.OpSub, means[0], sum(means[1:]...)))
		})
	}
	variance := p.by(kernel.SumVariances, nil, p.onlyPart(p.measureApart(c, terms(a), p.variance)))
	if !variance.OK() {
		return none
	}
	mean, defined := p.mean(c, logic.App(logic.OpSum, a)), p.by(kernel.Moments, terms(variance.Concl().Arg(0).Arg(0)), variance)
	if !mean.OK() {
		return none
	}
	value := sum(rightSide(variance), product(rightSide(mean), rightSide(mean)))
	return p.restated(c, x, p.conclude(c, square(a), value, variance, mean, defined))
}

// onlyPart takes the part out of a ** that has one.
func (p *prover) onlyPart(t theorem) theorem {
	if !t.OK() {
		return none
	}
	return p.weaken(t, kernel.Parts(t.Concl())[0])
}

// variance derives H ⊢ Var[x] == its value.
func (p *prover) variance(c *facts, x term) theorem {
	q := logic.App(logic.OpVariance, x)
	value := p.valueOf(c, q)
	if value == nil {
		return none
	}
	return p.prove(c, logic.Compare(logic.Eq(q, value)))
}

// independentMean multiplies the means of all the items of some products and conjunctions, which are independent.
func (p *prover) independentMean(c *facts, x term) theorem {
	lists := productLists(factorsOf(x))
	if lists == nil {
		return none
	}
	measured := p.measureApart(c, lists, func(c *facts, item term) theorem { return p.mean(c, asNumber(item)) })
	if !measured.OK() {
		return none
	}
	var means, exist []theorem
	var values []term
	for i, sep := range kernel.Parts(measured.Concl()) {
		rule := kernel.ProdMeans
		if lists[i].Type().Elem() == logic.BoolType {
			rule = kernel.ProdEvents
		}
		t := p.by(rule, nil, p.assume(sep))
		if !t.OK() {
			return none
		}
		means, values = append(means, p.cut(p.weaken(measured, sep), t)), append(values, rightSide(t))
		exist = append(exist, p.by(kernel.HasMean, t.Concl().Arg(0).Arg(0).Args()[:1], t))
	}
	if len(means) == 1 {
		return p.restated(c, x, means[0])
	}
	multiplied := p.by(kernel.IndepProd, nil, p.cut(measured, p.by(kernel.StarMono, nil, exist...)))
	if !multiplied.OK() {
		return none
	}
	whole := multiplied.Concl().Arg(0).Arg(0).Arg(0)
	return p.restated(c, x, p.conclude(c, whole, product(values...), append(means, multiplied)...))
}

// productLists gives one comprehension for the factors over each range, or nil if a factor is of another kind.
func productLists(factors []term) (lists []term) {
	for _, f := range factors {
		if !isProduct(unconverted(f)) {
			return nil
		}
		list := unconverted(f).Arg(0)
		if list.Type().Elem() == logic.IntType {
			list = realItems(list)
		}
		switch i := slices.IndexFunc(lists, func(other term) bool { return sameRange(list, other) }); {
		case i < 0:
			lists = append(lists, list)
		case list.Type().Elem() == logic.BoolType && lists[i].Type() == list.Type():
			lists[i] = list.Rebind(logic.OpTabulate, logic.And(lists[i].Body(), list.Body()))
		default:
			lists[i] = list.Rebind(logic.OpTabulate, product(asNumber(lists[i].Body()), asNumber(list.Body())))
		}
	}
	return lists
}

// exponentMean writes a power whose exponent is a sum as a product.
func (p *prover) exponentMean(c *facts, x term) theorem {
	for _, f := range factorsOf(x) {
		power := unconverted(f)
		totals := subterms(power, isTotal)
		raised := power.Op() == logic.OpExp || slices.Contains([]logic.Op{logic.OpPow, logic.OpIntPow, logic.OpRealPow}, power.Op()) && !power.Arg(0).Random()
		if !raised || len(totals) != 1 {
			continue
		}
		list, exponent := totals[0].Arg(0), power.Body()
		j, zero := list.Fresh(fresh(c.Concl(), x)), logic.Const(logic.IntValue(0), totals[0].Type())
		item := list.Open(j)
		if item.Type() == logic.BoolType {
			item = logic.App(logic.OpInd, item)
		}
		at := func(total term) term { return logic.Replace(exponent, map[term]term{totals[0].Key(): total}) }
		to := func(e term) term { return power.With(append(slices.Clone(power.Args()[:len(power.Args())-1]), e)...) }
		each := to(p.simplify(c, logic.App(logic.OpSub, at(item), at(zero))))
		whole := logic.App(logic.OpMul, to(p.simplify(c, at(zero))), logic.App(logic.OpProd, logic.Tabulate(j, list.Arg(0), list.Arg(1), each)))
		return p.viaEqual(c, x, logic.Replace(x, map[term]term{power.Key(): whole}))
	}
	return none
}

// fixedMean conditions on all that a term reads apart from the items of its comprehensions.
func (p *prover) fixedMean(c *facts, x term) theorem {
	lists := subterms(x, isComprehension)
	if len(lists) == 0 {
		return none
	}
	single := subterms(x, func(t term) bool {
		return isElement(t) || t.Op() == logic.OpVar && t.Type().Kind() != logic.KindList || t.Op() == logic.OpDraw && !t.Loose()
	})
	if len(single) == 0 {
		return none
	}
	return p.totalMean(c, x, logic.Group(single))
}
