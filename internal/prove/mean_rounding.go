package prove

import (
	"github.com/lilac-logic/lilac/internal/logic"
)

// roundedMean finds the mean of a function of one uniform that is rounded, to integers that depend on the
// parameters, as a sum over those integers.
func (p *prover) roundedMean(c *facts, x term) theorem {
	law := onlyUniform(c, x)
	found := subterms(x, func(t term) bool {
		return !t.Loose() && (t.Op() == logic.OpFloor || t.Op() == logic.OpCeil || t.Op() == logic.OpMod && t.Type() == logic.RealType)
	})
	if law == nil || len(found) == 0 || isTotal(unconverted(x)) {
		return none
	}
	rounded := found[0]
	at := func(t, value term) term { return reduce(replace(t, rounded, value)) }
	if a := rounded.Args(); rounded.Op() == logic.OpMod {
		whole := logic.AsReal(logic.App(logic.OpFloor, logic.App(logic.OpQuo, a...)))
		return p.viaEqual(c, x, at(x, minus(a[0], product(a[1], whole))))
	}
	factors := factorsOf(x)
	for i, f := range factors {
		if value := requiredValue(unconverted(f), rounded); value != nil {
			rest := product(without(factors, i)...)
			if !uses(rest, rounded) {
				return none
			}
			return p.viaEqual(c, x, product(f, at(rest, value)))
		}
	}
	lo, hi := p.roundings(c, rounded, law)
	if lo == nil {
		return none
	}
	k := logic.Var("k", logic.FreshSerial(c.Concl(), x), logic.IntType, false)
	item := product(logic.Indicator(logic.Eq(rounded, k)), at(x, k))
	return p.viaEqual(p.withSupports(c), x, logic.App(logic.OpSum, logic.Tabulate(k, lo, hi, item)))
}

// roundings guesses the range of a floor or a ceiling from the ends of the uniform's range, or gives nils.
func (p *prover) roundings(c *facts, rounded term, law prop) (lo, hi term) {
	end := func(i int) term {
		return reduce(replace(rounded.Arg(0), law.Arg(0), law.Arg(1).Arg(i)))
	}
	least, most := end(0), end(1)
	if !p.shows(c, logic.Le(least, most)) {
		if least, most = most, least; !p.shows(c, logic.Le(least, most)) {
			return nil, nil
		}
	}
	lo, hi = rounded.With(least), rounded.With(most)
	// An integer that only an end of the range is rounded to has probability 0.
	whole := func(e term) bool { return p.shows(c, logic.Eq(logic.AsReal(rounded.With(e)), e)) }
	if rounded.Op() == logic.OpFloor && whole(most) {
		hi = plus(hi, -1)
	} else if rounded.Op() == logic.OpCeil && whole(least) {
		lo = plus(lo, 1)
	}
	return p.simplify(c, lo), p.simplify(c, hi)
}
