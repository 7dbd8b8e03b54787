package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// Deterministic variables that have few values are tried one value at a time: before anything else if all
// together have very few, and otherwise when reasoning about them has failed.
const (
	casesAtOnce = 64
	maxCases    = 1 << 12
)

// A choice is a variable to split on, and how many cases there will be in the end.
type choice struct {
	x      term
	values []term
	spelt  theorem // for an array or a tuple, H ⊢ surely x == its parts, in place of values
	cases  int     // for those of the goal's variables that have few values
	all    bool    // whether every one has
}

// choose looks for deterministic variables of the goal that have few values.
func (p *prover) choose(c *facts, goal prop) choice {
	k := choice{cases: 1, all: true}
	var parted choice
	for _, x := range unknowns(c, goal) {
		if x.Type().IsList() || x.Type().IsTuple() {
			if parted.x == nil && kernel.Countable(x.Type()) {
				if spelt := p.spellOut(c, x); spelt.OK() {
					parted = choice{x: x, spelt: spelt, cases: 1, all: true}
				}
			}
			k.all = k.all && kernel.Countable(x.Type()) // its length may be among the other variables
			continue
		}
		domain := p.domain(c, x, maxCases/k.cases)
		if k.cases, k.all = k.cases*max(1, len(domain)), k.all && domain != nil; k.x == nil && domain != nil {
			k.x, k.values = x, domain
		}
	}
	if k.x == nil {
		parted.all = parted.all && k.all
		return parted
	}
	return k
}

// byCases derives H ⊢ goal by the cases of a choice.
func (p *prover) byCases(c *facts, k choice, goal prop) theorem {
	if k.spelt.OK() {
		return p.byEquation(k.spelt, goal)
	}
	if k.x == nil {
		return none
	}
	cases := seq.Map(k.values, func(v term) prop { return logic.Fact(logic.Eq(k.x, v)) })
	return p.byValues(p.withSupports(c), cases, goal)
}

// ofFewInputs proves a claim about a program whose deterministic inputs all have few values, and reports whether they
// do. Counting decides such a claim, so reasoning about all the values at once gets only a share of the effort.
func (p *prover) ofFewInputs(c *facts, goal prop) (_ theorem, few bool) {
	if p.structural || p.guessing || goal.Op() != logic.OpWp || p.depth > 0 {
		return none, false
	}
	k := p.choose(c, goal)
	if k.x == nil || !k.all {
		return none, false
	}
	if k.cases > casesAtOnce || k.spelt.OK() {
		if t := p.tentatively(func() theorem { return p.solve(c.Concl(), goal) }); t.OK() {
			return t, true
		}
	}
	return p.byCases(c, k, goal), true
}

// byValues derives H ⊢ goal by cases, each of which is an equation.
func (p *prover) byValues(c *facts, cases []prop, goal prop) theorem {
	either := logic.App(logic.OpDisj, cases...)
	both := p.and(c.theorem, p.fact(c, either))
	proofs := make([]theorem, len(cases))
	for i := 0; both.OK() && i < len(cases); i++ {
		before := p.effort
		proofs[i] = p.byEquation(p.weaken(p.assume(logic.Conj(c.Concl(), cases[i])), cases[i]), goal)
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
	if x.Type().IsTuple() {
		return p.fact(c, logic.Fact(logic.Eq(x, logic.Tuple(fieldsOf(x)...))))
	}
	if length := statedLength(c, x); length != nil {
		if n, constant := length.Int64(); constant && n <= longest {
			return p.fact(c, logic.Fact(logic.Eq(x, logic.Array(x.Type().Elem(), itemsOf(x, n)...))))
		}
	}
	return none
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
		cases := seq.Map(named, func(v term) term { return logic.Eq(x, v) })
		if p.shows(c, logic.Or(cases...)) {
			return named
		}
	}
	if x.Type() != logic.IntType {
		return nil
	}
	// Only plain inequalities are asked, since this is tried often and mostly in vain.
	plain := filter(conjunctsOf(c.Knowledge().All()...), func(b term) bool { return b.Op() != logic.OpAll && !b.Stateful() })
	if !slices.ContainsFunc(plain, func(b term) bool { return uses(b, x) }) {
		return nil
	}
	hi, bounded := p.bound(plain, x)
	if !bounded {
		return nil
	}
	negated, bounded := p.bound(plain, logic.App(logic.OpNeg, x))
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
	return logic.Distinct(values)
}

// bound finds the least upper bound of an int that some facts show, by doubling and then halving.
func (p *prover) bound(facts []term, x term) (int64, bool) {
	const far = 1 << 40
	below := func(n int64) bool {
		p.poll() // nothing is valid once the context has ended, and the doubling would never stop
		return algebra.Valid(p.ctx, facts, logic.Le(x, logic.Int(n))) == nil
	}
	if !below(far) || below(-far) {
		return 0, false
	}
	lo, hi := int64(-4), int64(4)
	for !below(hi) {
		lo, hi = hi, hi*4
	}
	for below(lo) {
		lo, hi = lo*4, lo
	}
	for hi-lo > 1 {
		if mid := lo + (hi-lo)/2; below(mid) {
			hi = mid
		} else {
			lo = mid
		}
	}
	return hi, true
}
