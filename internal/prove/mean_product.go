package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// productMean multiplies the means of independent factors.
func (p *prover) productMean(c *facts, x term) theorem {
	if x.Op() != logic.OpMul || productLists(x.Args()) != nil {
		return none
	}
	for _, v := range p.allViews(c) {
		clusters := p.cluster(c, v, x.Args())
		if len(clusters) < 2 {
			continue
		}
		var proofs []theorem
		var exist, values []term
		for _, k := range clusters {
			t := p.mean(c, product(k.members...))
			if !t.OK() {
				return none
			}
			proofs, values = append(proofs, t), append(values, rightSide(t))
			exist = append(exist, logic.Integrable(product(k.members...)))
		}
		known := p.with(c, proofs...)
		multiplied := p.by(kernel.IndepProd, nil, p.structurally(func() theorem { return p.separateByFrame(known, logic.Star(exist...)) }))
		if multiplied.OK() {
			regrouped := p.costly(kernel.Linearity, terms(x, multiplied.Concl().Arg(0).Arg(0)), p.with(c, multiplied, p.prove(c, logic.Own(x))).theorem)
			return p.concludeMean(c, x, product(values...), append(proofs, multiplied, regrouped)...)
		}
	}
	return none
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
		return p.restateMean(c, x, means[0])
	}
	multiplied := p.by(kernel.IndepProd, nil, p.cut(measured, p.by(kernel.StarMono, nil, exist...)))
	if !multiplied.OK() {
		return none
	}
	whole := multiplied.Concl().Arg(0).Arg(0).Arg(0)
	return p.restateMean(c, x, p.concludeMean(c, whole, product(values...), append(means, multiplied)...))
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

// foldMean takes the mean of a product whose factors are independent, and whose means are stated apart from that.
func (p *prover) foldMean(c *facts, x term) theorem {
	if !isProduct(unconverted(x)) || len(c.Knowledge().Compared) == 0 {
		return none
	}
	list := realItems(unconverted(x).Arg(0))
	known := p.with(p.withQuantities(c, reduce(list.Rebind(logic.OpTabulate, logic.Mean(list.Body())))), p.prove(c, logic.Own(x)))
	multiplied := p.by(kernel.IndepProd, nil, p.prove(c, list.Rebind(logic.OpSepIn, logic.Integrable(list.Body()))))
	if !multiplied.OK() {
		return none
	}
	known = p.with(known, multiplied)
	known = p.with(known, p.costly(kernel.Linearity, terms(x, multiplied.Concl().Arg(0).Arg(0)), known.theorem))
	return p.settleMeans(known, x, p.fact(known, meanIs(x, rightSide(multiplied))))
}

// settleMeans puts, in H ⊢ E[x] == a fold of means, the value that the context gives those means throughout their range.
func (p *prover) settleMeans(c *facts, x term, t theorem) theorem {
	if !t.OK() || len(rightSide(t).Args()) != 1 || rightSide(t).Arg(0).Op() != logic.OpTabulate {
		return t
	}
	fold, means := rightSide(t), rightSide(t).Arg(0)
	for _, all := range c.each(logic.OpAllIn) {
		if b := all.Body(); b.Op() == logic.OpCompare && b.Arg(0).Op() == logic.OpEq && logic.Same(all.Rebind(logic.OpTabulate, b.Arg(0).Arg(0)), means) {
			value := fold.With(all.Rebind(logic.OpTabulate, b.Arg(0).Arg(1)))
			if settled := p.concludeMean(c, x, value, t, p.leaf(c, all)); settled.OK() {
				return settled
			}
		}
	}
	return t
}

// exponentMean writes a power whose exponent is a sum as a product.
func (p *prover) exponentMean(c *facts, x term) theorem {
	for _, f := range factorsOf(x) {
		power := unconverted(f)
		totals := subterms(power, isTotal)
		raised := power.Op() == logic.OpExp || is(logic.OpPow, logic.OpIntPow, logic.OpRealPow)(power) && !power.Arg(0).Random()
		if !raised || len(totals) != 1 {
			continue
		}
		list, exponent := totals[0].Arg(0), power.Body()
		j, nought := list.Fresh(logic.FreshSerial(c.Concl(), x)), logic.Const(logic.IntValue(0), totals[0].Type())
		item := list.Open(j)
		if item.Type() == logic.BoolType {
			item = logic.App(logic.OpInd, item)
		}
		at := func(total term) term { return replace(exponent, totals[0], total) }
		to := func(e term) term { return power.With(append(slices.Clone(power.Args()[:len(power.Args())-1]), e)...) }
		each := to(p.simplify(c, minus(at(item), at(nought))))
		whole := logic.App(logic.OpMul, to(p.simplify(c, at(nought))), logic.App(logic.OpProd, logic.Tabulate(j, list.Arg(0), list.Arg(1), each)))
		return p.viaEqual(c, x, replace(x, power, whole))
	}
	return none
}
