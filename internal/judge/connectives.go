package judge

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// over combines the verdicts on the parts of a connective, or on the instances of a ranged one.
func (at place) over(p logic.Prop, combine func(verdicts) verdict) verdict {
	if p.Binds(len(p.Args())-1) == 0 {
		parts, err := at.flatten(p)
		if err != nil {
			return unknown(err)
		}
		return combine(at.each(int64(len(parts)), func(i int64) verdict { return at.judge(parts[i]) }))
	}
	lo, count, err := at.rangeOf(p.Arg(0), p.Arg(1))
	if err != nil {
		return unknown(err)
	}
	return combine(at.each(count, func(i int64) verdict { return at.instance(p, logic.Int(lo+i)) }))
}

// flatten lists the parts of a connective, all three of which are associative.
func (at place) flatten(p logic.Prop) (parts []logic.Prop, err error) {
	for todo := []logic.Prop{p}; len(todo) > 0 && err == nil; {
		next := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; next.Op() != p.Op() {
			parts = append(parts, next)
			continue
		}
		todo, err = append(todo, next.Args()...), at.space.Spend(20*len(next.Args()))
	}
	slices.Reverse(parts)
	return parts, err
}

// each yields the verdicts on some parts. Where the budget ends, one Unknown stands for all the rest.
func (at place) each(count int64, judge func(i int64) verdict) verdicts {
	return func(yield func(verdict) bool) {
		for i := range count {
			if err := at.space.Spend(0); err != nil {
				yield(unknown(err))
				return
			}
			if !yield(judge(i)) {
				return
			}
		}
	}
}

var errRange = &logic.LimitError{What: "bits in the end of a range", Limit: 61}

func (at place) rangeOf(from, to *logic.Term) (lo, count int64, err error) {
	if from, err = Value(at.space, from); err == nil {
		to, err = Value(at.space, to)
	}
	if err != nil {
		return 0, 0, err
	}
	lo, count, ok := logic.App(logic.OpAllIn, from, to, logic.True()).Range()
	if !ok {
		return 0, 0, errRange
	}
	return lo, count, nil
}

// all is conjunction.
func all(parts verdicts) verdict {
	result := verdict{truth: True, ways: nothing(), needs: nothing()}
	for v := range parts {
		switch {
		case v.truth == False:
			return v
		case v.truth == Unknown && result.truth == True:
			result.truth, result.err, result.ways = Unknown, v.err, nil
		case result.truth == True:
			result.ways = unions(result.ways, v.ways[:min(len(v.ways), mostFootprints/len(result.ways))])
		}
		if len(result.needs)*len(v.needs) <= mostFootprints { // to leave a need out is sound
			result.needs = unions(result.needs, v.needs)
		}
	}
	return result
}

// some is disjunction.
func (at place) some(p logic.Prop, parts verdicts) verdict {
	const mostCases, enough = 4, 8
	var result verdict
	var cases []*Witness
	for v := range parts {
		if v.truth == False {
			cases = append(cases, v.witness)[:min(len(cases)+1, mostCases)]
			continue
		}
		if result.needs = append(result.needs, v.needs...); v.truth == True {
			result.truth, result.err, result.ways = True, nil, append(result.ways, v.ways...)
		} else if result.truth == Unknown && result.err == nil {
			result.err = v.err
		}
		if len(result.ways) >= enough || slices.ContainsFunc(result.ways, func(f footprint) bool { return len(f.terms) == 0 }) {
			result.ways, result.needs = result.ways[:min(len(result.ways), mostFootprints)], nothing()
			break
		}
	}
	if len(result.needs) > mostFootprints {
		result.needs = nothing()
	}
	if result.needs != nil {
		return result
	}
	return at.fails(Witness{Kind: NoDisjunct, Prop: p, Cases: cases})
}

// implies judges P -> Q, which speaks of every extension of the space. One that owns what P mentions
// has only extensions that give those terms the same law, and so agree that P is false.
func (at place) implies(p logic.Prop) verdict {
	premise := at.judge(p.Arg(0))
	if premise.truth == False {
		return verdict{truth: True, ways: []footprint{mentions(p.Arg(0))}, needs: nothing()}
	}
	return at.conclusion(p, premise)
}

// wand judges P -* Q. The space combined with one in which P holds extends it, so Q is enough. And if P
// holds in the trivial space, then Q is needed.
func (at place) wand(p logic.Prop) verdict {
	premise := at.judge(p.Arg(0))
	if premise.truth == False && mentions(p.Arg(0)).empty() {
		return holds(footprint{})
	}
	return at.conclusion(p, premise)
}

// conclusion judges an implication or a wand by its conclusion, which refutes it only if it is due.
func (at place) conclusion(p logic.Prop, premise verdict) verdict {
	due := premise.everywhere() || premise.truth == True && p.Op() == logic.OpImplies
	v := at.judge(p.Arg(1))
	switch {
	case v.truth == False && due:
	case v.truth == False && premise.err != nil:
		return unknown(premise.err)
	case v.truth == False:
		return undecided("`-*` speaks of other spaces than the program's")
	case !premise.everywhere():
		v.needs = nothing()
	}
	return v
}
