package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// iterated proves a sep over a range that is not constant, from the known ones.
func (p *prover) iterated(c *facts, goal prop) theorem {
	if t := p.emptySep(c, goal); t.OK() {
		return t
	}
	families := p.families(c, goal)
	for _, family := range families {
		if t := p.indexwise(c, family, goal); t.OK() {
			return t
		}
	}
	for _, family := range families {
		if t := p.quietly(func() theorem { return p.extended(c, family.Concl(), goal) }); t.OK() {
			return t
		}
	}
	return none
}

func (p *prover) emptySep(c *facts, goal prop) theorem {
	return p.by(kernel.SepEmpty, terms(goal), p.fact(c, logic.Fact(logic.Lt(goal.Arg(1), goal.Arg(0)))))
}

// families lists the known seps that the goal mentions something of. Separate ones over one range are zipped into one.
func (p *prover) families(c *facts, goal prop) (found []theorem) {
	vars := randomVars(goal)
	seps := filter(c.each(logic.OpSepIn), func(sep prop) bool { return len(vars) == 0 || slices.ContainsFunc(vars, sep.Mentions) })
	if len(seps) > 1 {
		if zip := p.zipping(seps[0], seps); zip.OK() && c.Contains(zip.Hyp()) {
			found = append(found, p.cut(p.leaf(c, zip.Hyp()), zip))
		}
	}
	for _, sep := range seps {
		found = append(found, p.leaf(c, sep))
	}
	return found
}

// indexwise proves a sep from a known one, at each index.
func (p *prover) indexwise(c *facts, family theorem, goal prop) theorem {
	j := goal.Fresh(logic.FreshSerial(c.Concl(), goal))
	return p.mapSep(c, family, p.allShared(c), goal, j, func(at *facts, _ prop) theorem { return p.solve(at.Concl(), goal.Open(j)) })
}

// extended proves a sep that has one index more than a known one, as it does after a round of a loop.
func (p *prover) extended(c *facts, known, goal prop) theorem {
	last := goal.Arg(1)
	inRange, three := p.fact(c, kernel.InRange(goal, last)), reduce(kernel.SplitAt(goal, last))
	if !inRange.OK() || !p.fact(c, kernel.Within(three.Arg(0), known)).OK() {
		return none
	}
	for _, v := range p.allViews(c) {
		at := slices.IndexFunc(v.parts, func(part prop) bool { return slices.Contains(leavesOf(part), known) })
		if at < 0 {
			continue
		}
		sections := terms(c.section(v, []int{at}, goal), c.section(v, v.others([]int{at}), goal), c.section(v, nil, goal))
		proofs := make([]theorem, len(sections))
		for i, section := range sections {
			proofs[i] = p.solve(section, three.Arg(i))
		}
		split := p.cut(p.divide(c, v, sections...), p.by(kernel.StarMono, nil, proofs...))
		if t := p.by(kernel.SepJoin, terms(goal, last), split, inRange); t.OK() {
			return t
		}
	}
	return none
}

// members proves a goal about some members of a known sep by taking one of them out of it.
func (p *prover) members(c *facts, goal prop) theorem {
	for _, sep := range c.each(logic.OpSepIn) {
		j := sep.Fresh(logic.FreshSerial(c.Concl(), goal))
		for _, k := range logic.Distinct(matches(footprint(reduce(sep.Open(j))), j, goal)) {
			if k.Random() || len(p.viewsOf(c)) > 0 && c.Contains(reduce(kernel.SplitAt(sep, k))) {
				continue
			}
			inRange := p.fact(c, kernel.InRange(sep, k))
			if !inRange.OK() {
				continue
			}
			// The split is made in place, so that what is beside the sep stays separate from it.
			if t := p.then(p.replacePart(c, sep, inRange, kernel.SepSplit, sep, k), goal); t.OK() {
				return t
			}
		}
	}
	return none
}
