package prove

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// byBits proves that a list is flips(n, p) from the laws of its elements.
func (p *prover) byBits(c *facts, goal prop) theorem {
	x, m := goal.Arg(0), goal.Arg(1)
	if !isSample(m, logic.Flips) {
		return none
	}
	n, constant := m.Arg(0).Int64()
	if !constant && len(c.each(logic.OpSepIn)) == 0 && x.Op() != logic.OpTabulate || n > kernel.MaxSpread/32 {
		return none
	}
	bits := p.prove(c, kernel.Bits(goal))
	if !bits.OK() {
		return none
	}
	length := p.prove(c, logic.Equal(logic.App(logic.OpLen, x), m.Arg(0)))
	return p.by(kernel.FlipsJoin, terms(goal), bits, p.valid(c, m), p.ownWhole(c, bits), length)
}

// bitByBit proves a goal that reads, folds or compares lists of unknown length, with each flips(n, p) among them
// seen as a family of independent bits, and the folds and comparisons written element by element.
func (p *prover) bitByBit(c *facts, goal prop) theorem {
	words := filter(c.each(logic.OpLaw), func(law prop) bool {
		m := law.Arg(1)
		return isSample(m, logic.Flips) && !m.Arg(0).Closed() && uses(goal, law.Arg(0))
	})
	if len(words)+len(c.each(logic.OpSepIn)) == 0 {
		return none
	}
	equations := p.elementwise(c, goal)
	if len(equations) == 0 && (len(words) == 0 || !has(goal, logic.OpIndex)) {
		return none
	}
	by := map[term]term{}
	for _, e := range equations {
		by[e.Arg(0).Key()] = e.Arg(1)
	}
	apart := c
	for _, law := range words {
		valid := p.valid(apart, law.Arg(1))
		if !valid.OK() {
			return none
		}
		split := p.replacePart(apart, law, valid, kernel.FlipsSplit)
		if !split.OK() {
			return none
		}
		apart = p.facts(split)
	}
	t := p.then(apart.theorem, logic.Replace(goal, by))
	if len(equations) == 0 {
		return t
	}
	return p.by(kernel.Rewrite, terms(goal), p.fact(c, logic.Fact(logic.And(equations...))), t)
}

// elementwise equates each fold and comparison of random lists in a goal with its form as a comprehension.
func (p *prover) elementwise(c *facts, goal prop) (equations []term) {
	readsWhole := is(logic.OpCount, logic.OpAll, logic.OpAny, logic.OpSum, logic.OpProd, logic.OpEq)
	j := logic.Var("j", logic.FreshSerial(c.Concl(), goal), logic.IntType, false)
	logic.Walk(goal, func(t term) bool {
		if !t.Random() || t.Loose() || !readsWhole(t) || !isList(t.Arg(0)) || t.Op() != logic.OpEq && t.Arg(0).Op() == logic.OpTabulate {
			return hasVars(t)
		}
		n := p.surely(c.Knowledge().Sure, logic.App(logic.OpLen, t.Arg(0)))
		if n.Random() || n.Closed() {
			return false
		}
		op, item := t.Op(), logic.App(logic.OpIndex, t.Arg(0), j)
		if op == logic.OpEq {
			op, item = logic.OpAll, logic.Eq(item, logic.App(logic.OpIndex, t.Arg(1), j))
		}
		item = p.surely(append(c.Knowledge().Sure, logic.Between(logic.Int(1), j, n)), item)
		equations = append(equations, logic.Eq(t, logic.App(op, logic.Tabulate(j, logic.Int(1), n, item))))
		return false
	})
	return equations
}
