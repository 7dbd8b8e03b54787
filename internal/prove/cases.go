package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// Deterministic variables that have few values are tried one value at a time: before anything else if all
// together have very few, and otherwise when reasoning about them has failed.
const (
	casesAtOnce = 16
	maxCases    = 1 << 10
)

// fewCases derives H ⊢ goal by cases on a deterministic variable, if all those of the goal have few values.
func (p *prover) fewCases(c *facts, goal prop, most int) theorem {
	early := most == casesAtOnce
	if p.structural || early && goal.Op() != logic.OpWp {
		return none
	}
	var first term
	var values []term
	total := 1
	for _, x := range unknowns(c, goal) {
		if x.Type().Kind() == logic.KindList || x.Type().Kind() == logic.KindTuple {
			if spelt := p.spellOut(c, x); spelt.OK() && first == nil {
				return p.substitute(spelt, goal)
			}
			continue // its length may be among the other unknowns
		}
		domain := p.domain(c, x, most/total)
		if domain == nil && early {
			return none
		}
		if total *= max(1, len(domain)); first == nil && domain != nil {
			first, values = x, domain
		}
	}
	if first == nil {
		return none
	}
	cases := make([]prop, len(values))
	for i, v := range values {
		cases[i] = logic.Fact(logic.Eq(first, v))
	}
	return p.byValues(c, cases, goal)
}

// byValues derives H ⊢ goal by cases, each of which is an equation.
func (p *prover) byValues(c *facts, cases []prop, goal prop) theorem {
	either := logic.App(logic.OpDisj, cases...)
	both := p.and(c.theorem, p.fact(c, either))
	proofs := make([]theorem, len(cases))
	for i := 0; both.OK() && i < len(cases); i++ {
		before := p.effort
		proofs[i] = p.substitute(p.weaken(p.assume(logic.Conj(c.Concl(), cases[i])), cases[i]), goal)
		if !proofs[i].OK() {
			return none
		}
		p.effort = before + 1 // each case has a budget of its own
	}
	return p.cut(both, p.by(kernel.OrElim, terms(logic.Conj(c.Concl(), either), either), proofs...))
}

// unknowns lists the deterministic variables of the goal and of the laws that are known, or the parts of them
// that are read at constant positions.
func unknowns(c *facts, goal prop) (found []term) {
	logic.Walk(logic.Conj(append(terms(goal), c.each(logic.OpLaw)...)...), func(t term) bool {
		root := t
		for root.Op() == logic.OpField || root.Op() == logic.OpIndex && root.Arg(1).Op() == logic.OpLiteral {
			root = root.Arg(0)
		}
		if root.Op() == logic.OpVar && !root.Random() {
			found = append(found, t)
		}
		return t.Serial() >= 0 && root.Op() != logic.OpVar
	})
	return found
}

// spellOut derives H ⊢ surely x == the tuple of its fields, or the array of its elements if they are few.
func (p *prover) spellOut(c *facts, x term) theorem {
	const longest = 64
	var parts []term
	if x.Type().Kind() == logic.KindTuple {
		for i := range x.Type().Fields() {
			parts = append(parts, logic.Field(x, i))
		}
		return p.fact(c, logic.Fact(logic.Eq(x, logic.Tuple(parts...))))
	}
	n, constant := int64(0), false
	if length := p.lengthOf(c, x); length != nil {
		n, constant = length.Int64()
	}
	if !constant || n > longest {
		return none
	}
	for i := range n {
		parts = append(parts, logic.App(logic.OpIndex, x, logic.Int(i+1)))
	}
	return p.fact(c, logic.Fact(logic.Eq(x, logic.Array(x.Type().Elem(), parts...))))
}

// lengthOf gives a deterministic term for the length of a list, if a sure fact states one.
func (p *prover) lengthOf(c *facts, list term) (length term) {
	want := logic.App(logic.OpLen, list)
	logic.Walk(logic.And(c.Knowledge().Sure...), func(t term) bool {
		if t.Op() == logic.OpEq && logic.Same(t.Arg(0), want) && !t.Arg(1).Random() && length == nil {
			length = t.Arg(1)
		}
		return t.Op() == logic.OpAnd || t.Op() == logic.OpAll || t.Op() == logic.OpArray
	})
	return length
}

// domain lists at most so many values that a deterministic scalar must be among, or gives nil.
func (p *prover) domain(c *facts, x term, most int) []term {
	if most < 2 {
		return nil
	}
	if x.Type() == logic.BoolType {
		return terms(logic.Bool(false), logic.Bool(true))
	}
	c = p.withSupports(c)
	if named := equatedWith(x, logic.And(c.Knowledge().All()...)); len(named) > 0 && len(named) <= most {
		cases := make([]term, len(named))
		for i, v := range named {
			cases[i] = logic.Eq(x, v)
		}
		if p.fact(c, logic.Fact(logic.Or(cases...))).OK() {
			return named
		}
	}
	if x.Type() != logic.IntType {
		return nil
	}
	hi, bounded := p.bound(c, x)
	if !bounded {
		return nil
	}
	negated, bounded := p.bound(c, logic.App(logic.OpNeg, x))
	if !bounded || hi+negated >= int64(most) {
		return nil
	}
	var values []term
	for v := -negated; v <= hi; v++ {
		values = append(values, logic.Int(v))
	}
	return values
}

// equatedWith lists the constants that b compares with x for equality.
func equatedWith(x, b term) (values []term) {
	logic.Walk(b, func(t term) bool {
		if i := slices.Index(t.Args(), x); t.Op() == logic.OpEq && i >= 0 && t.Arg(1-i).Closed() {
			values = append(values, t.Arg(1-i))
		}
		return t.Type() == logic.BoolType || t.Op() == logic.OpArray
	})
	return distinct(values)
}

// bound finds the least upper bound of an int that the context shows, by doubling and then halving.
func (p *prover) bound(c *facts, x term) (int64, bool) {
	const far = 1 << 40
	atMost := func(n int64) bool { return p.fact(c, logic.Fact(logic.Le(x, logic.Int(n)))).OK() }
	if !atMost(far) || atMost(-far) {
		return 0, false
	}
	lo, hi := int64(-4), int64(4)
	for !atMost(hi) {
		lo, hi = hi, hi*4
	}
	for atMost(lo) {
		lo, hi = lo*4, lo
	}
	for hi-lo > 1 {
		if mid := lo + (hi-lo)/2; atMost(mid) {
			hi = mid
		} else {
			lo = mid
		}
	}
	return hi, true
}
