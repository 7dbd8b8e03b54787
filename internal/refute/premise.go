package refute

import (
	"maps"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// conjuncts lists what a proposition plainly implies, with facts split at &&.
func conjuncts(p logic.Prop) (parts []logic.Prop) {
	var split func(p *logic.Term)
	seen := map[*logic.Term]bool{}
	split = func(p *logic.Term) {
		switch op := p.Op(); {
		case seen[p]:
		case op.IsConjunction() || op == logic.OpFact || op == logic.OpAnd:
			for _, a := range p.Args() {
				split(a)
			}
		case p.Type() == logic.BoolType:
			parts = append(parts, logic.Fact(p))
		default:
			parts = append(parts, p)
		}
		seen[p] = true
	}
	split(p)
	return parts
}

// An atom is a conjunct of the premise. Its deterministic variables stand for what `given` conditions on.
type atom struct {
	prop  logic.Prop
	given map[*logic.Term]*logic.Term
}

const maxAlternatives = 6

// alternatives puts a proposition into disjunctive form, as far as that helps to construct a model.
func (st *setting) alternatives(p logic.Prop, given map[*logic.Term]*logic.Term) (cases [][]atom) {
	if st.left -= termCost; st.left <= 0 {
		return nil
	}
	switch op := p.Op(); op {
	case logic.OpConj, logic.OpStar, logic.OpAllIn, logic.OpSepIn:
		parts := st.operands(p)
		if cases = [][]atom{nil}; op == logic.OpStar || op == logic.OpSepIn {
			cases[0] = []atom{{logic.App(logic.OpStar, parts...), given}}
		}
		for _, part := range parts {
			cases = conjoin(cases, st.alternatives(part, given))
		}
		return cases
	case logic.OpDisj, logic.OpSomeIn, logic.OpExists:
		for _, part := range st.operands(p) {
			if len(cases) < maxAlternatives {
				cases = append(cases, st.alternatives(part, given)...)
			}
		}
		// The last case prescribes nothing: under a `given`, which alternative holds may depend on the value.
		return append(first(maxAlternatives-1, cases), nil)
	case logic.OpImplies:
		if p.Arg(0).Op() == logic.OpFact && p.Arg(0).Arg(0).IsBool(true) {
			return st.alternatives(p.Arg(1), given)
		}
	case logic.OpGiven:
		x, inner := st.fresh(p.Hint(0), p.Arg(0).Type(), false), map[*logic.Term]*logic.Term{}
		maps.Copy(inner, given)
		inner[x] = logic.Substitute(p.Arg(0), given)
		return st.alternatives(p.Open(x), inner)
	case logic.OpFact:
		if p.Arg(0).IsBool(false) {
			return nil
		}
	}
	return [][]atom{{{p, given}}}
}

func conjoin(left, right [][]atom) (cases [][]atom) {
	for _, l := range left {
		for _, r := range right {
			if len(right) > 1 {
				l = slices.Clip(l)
			}
			cases = append(cases, append(l, r...))
		}
	}
	return first(maxAlternatives, cases)
}

// operands lists the arguments of a connective, or some instances of a quantifier.
func (st *setting) operands(p logic.Prop) (parts []logic.Prop) {
	var values []*logic.Term
	switch p.Op() {
	case logic.OpAllIn, logic.OpSomeIn, logic.OpSepIn:
		lo, count, ok := p.Range()
		for i := int64(0); ok && i < min(count, maxCells); i++ {
			values = append(values, logic.Int(lo+i))
		}
	case logic.OpExists:
		if a := p.Attr(); !a.Random && a.Type.Kind() < logic.KindList {
			for _, v := range first(24, st.scalars(a.Type, nil)) {
				values = append(values, logic.Const(v, a.Type))
			}
		}
	default:
		return p.Args()
	}
	for _, v := range values {
		if st.left -= 8 * termCost; st.left <= 0 {
			break
		}
		parts = append(parts, st.reduced(p.Open(v)))
	}
	return parts
}

// A reading gathers what the atoms prescribe.
type reading struct {
	plan
	draws, equations []step
}

func (r *reading) note(st *setting, a atom) {
	p := a.prop
	arg := func(i int) *logic.Term { return logic.Substitute(p.Arg(i), a.given) }
	switch p.Op() {
	case logic.OpFact:
		r.noteSure(st, arg(0))
	case logic.OpEqual:
		if p.Arg(1).IsBool(true) {
			r.noteSure(st, arg(0))
		} else {
			r.noteSure(st, logic.Eq(arg(0), arg(1)))
		}
	case logic.OpLaw:
		if st.isPattern(p.Arg(0)) {
			r.draws = append(r.draws, step{pattern: p.Arg(0), comp: arg(1)})
		}
	case logic.OpCompare:
		if m, ok := meanOf(p); ok && m.relation == logic.OpEq && m.mean.Arg(1).IsBool(true) {
			if b := eventOf(m.mean.Arg(0)); b != nil && st.isPattern(b) {
				r.draws = append(r.draws, step{pattern: b, comp: logic.Sample(logic.Flip, logic.Substitute(m.bound, a.given))})
			}
		}
	case logic.OpStar:
		if a.given == nil {
			var parts [][]int
			for _, part := range p.Args() {
				parts = append(parts, st.cellsOwnedBy(part))
			}
			r.stars = append(r.stars, parts)
		}
	}
	if a.given == nil && (p.Op() == logic.OpLaw || p.Op() == logic.OpCompare) {
		r.targets = append(r.targets, p)
	}
}

// cellsOwnedBy leaves out the cells of equations, which own nothing.
func (st *setting) cellsOwnedBy(p logic.Prop) (cells []int) {
	for _, q := range conjuncts(p) {
		if q.Op() != logic.OpEqual && q.Op() != logic.OpFact {
			cells = append(cells, st.cellsOf(q)...)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(cells)))
}

// eventOf gives b if x is its indicator, and otherwise nil.
func eventOf(x *logic.Term) *logic.Term {
	if x.Op() == logic.OpToReal && x.Arg(0).Op() == logic.OpInd {
		return x.Arg(0).Arg(0)
	}
	return nil
}

func (r *reading) noteSure(st *setting, b *logic.Term) {
	if st.left -= termCost; st.left <= 0 {
		return
	}
	if b.Op() == logic.OpAll && b.Arg(0).Op() == logic.OpArray {
		b = logic.And(b.Arg(0).Args()...)
	}
	if b.Op() == logic.OpAnd {
		for _, part := range b.Args() {
			r.noteSure(st, part)
		}
		return
	}
	if b.Random() {
		r.sure = append(r.sure, b)
	}
	for side := 0; side < 2 && b.Op() == logic.OpEq; side++ {
		if st.isPattern(b.Arg(side)) {
			r.equations = append(r.equations, step{pattern: b.Arg(side), comp: logic.Ret(b.Arg(1 - side))})
		}
	}
}

// reduced reduces a term, unless writing its comprehensions out would take a large share of the search.
func (s *search) reduced(t *logic.Term) *logic.Term {
	const most, guess = searchSteps / termCost / 8, 8
	copies, total := map[*logic.Term]int64{}, int64(0)
	var count func(t *logic.Term) int64
	count = func(t *logic.Term) int64 {
		n, ok := copies[t]
		if ok {
			return n
		}
		for _, a := range t.Args() {
			n = max(n, count(a))
		}
		if t.Op() == logic.OpTabulate {
			length := int64(guess)
			if v, ok := s.value(logic.App(logic.OpSub, t.Arg(1), t.Arg(0)), nil, nil); ok {
				length, _ = compute(logic.OpMin, compute(logic.OpAbs, v), logic.IntValue(most)).Int64()
			}
			n = min(max(n, 1)*(length+1), most)
			total += n
		}
		copies[t] = n
		return n
	}
	if count(t); total >= most {
		return t
	}
	s.left -= termCost * int(total)
	if r, err := logic.Reduce(t); err == nil {
		return r
	}
	s.left -= searchSteps / 2
	return t
}
