package refute

import (
	"maps"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A plan is a way to build joint laws that are likely to meet the premise. It is only a guess: every
// law is then judged against the premise itself.
type plan struct {
	// domains has the values to try for each cell. A cell that a step sets has just one.
	domains [][]logic.Value
	// steps set the cells whose law or value the premise prescribes, each after those that it reads.
	steps []*step
	// sure are bools that must be almost surely true.
	sure []*logic.Term
	// targets are laws and comparisons of means, which reweighting may achieve.
	targets []logic.Prop
	// stars has, for each separating conjunction, the cells of each part.
	stars [][][]int
}

// A step sets the cells of a pattern to the result of a computation.
type step struct {
	pattern     *logic.Term
	comp        logic.Comp
	sets, reads []int
	// law is that of a closed computation, if it is finite and small.
	law table
	// couplings are the ways to draw a closed computation beside what came before.
	couplings []coupling
}

// An atom is a conjunct of the premise. Its deterministic variables stand for what `given` conditions on.
type atom struct {
	prop  logic.Prop
	given map[*logic.Term]*logic.Term
}

const (
	maxAlternatives = 6
	widest          = 32 // values in a domain
)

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

// plans reads the premise. Where a cell has both a law and an equation, either may be the one to follow.
func (st *setting) plans() (plans []*plan) {
	for _, atoms := range st.alternatives(st.premise, nil) {
		var r reading
		for _, a := range atoms {
			r.note(st, a)
		}
		lawsFirst := st.complete(r.plan, slices.Concat(r.draws, r.equations))
		plans = append(plans, lawsFirst)
		if len(r.draws) > 0 && len(r.equations) > 0 {
			other := st.complete(r.plan, slices.Concat(r.equations, r.draws))
			if countDraws(other) < countDraws(lawsFirst) {
				plans = append(plans, other)
			}
		}
	}
	return plans
}

func countDraws(p *plan) (n int) {
	for _, s := range p.steps {
		if s.comp.Op() != logic.OpRet {
			n++
		}
	}
	return n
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

// complete takes each step that sets new cells and closes no cycle, and then chooses the domains.
func (st *setting) complete(p plan, proposed []step) *plan {
	setBy := make([]*step, len(st.cells))
	for _, s := range proposed {
		s.sets, s.reads = st.cellsOf(s.pattern), st.cellsOf(s.comp)
		needed, _ := upstream(s.reads, setBy)
		st.left -= termCost + len(st.cells)
		if !slices.ContainsFunc(s.sets, func(cell int) bool { return setBy[cell] != nil || needed[cell] }) {
			for _, cell := range s.sets {
				setBy[cell] = &s
			}
		}
	}
	var every, earlier []int
	for cell := range st.cells {
		if every = append(every, cell); setBy[cell] == nil {
			earlier = append(earlier, cell)
		}
	}
	_, p.steps = upstream(every, setBy)
	for _, s := range p.steps {
		s.couplings = []coupling{{}}
		if s.comp.Closed() && s.comp.Op() != logic.OpRet {
			s.law, s.couplings = st.lawOf(s.comp, nil), p.couplingsFor(s.sets[0], earlier)
		}
		earlier = append(earlier, s.sets...)
	}
	st.chooseDomains(&p, setBy)
	return &p
}

// upstream marks the cells that some cells depend on, themselves included, and lists the steps that
// set them, each after those that it reads.
func upstream(cells []int, setBy []*step) (needed []bool, steps []*step) {
	needed = make([]bool, len(setBy))
	var visit func(cells []int)
	visit = func(cells []int) {
		for _, cell := range cells {
			s, again := setBy[cell], needed[cell]
			if needed[cell] = true; s == nil || again {
				continue
			}
			for _, sibling := range s.sets {
				needed[sibling] = true
			}
			visit(s.reads)
			steps = append(steps, s)
		}
	}
	visit(cells)
	return needed, steps
}

func (st *setting) chooseDomains(p *plan, setBy []*step) {
	own := make([][]*logic.Term, len(st.cells))
	for _, b := range p.sure {
		if cells := st.cellsOf(b); len(cells) == 1 {
			own[cells[0]] = append(own[cells[0]], b)
		}
	}
	idle := make([]bool, len(st.cells))
	for i, form := range st.forms {
		if !st.matters(i) {
			for _, cell := range st.cellsOf(form) {
				idle[cell] = true
			}
		}
	}
	for cell, x := range st.cells {
		domain := []logic.Value{logic.Default(x.Type())}
		if setBy[cell] == nil && st.left > 0 {
			if values := st.domain(cell, own[cell]); len(values) > 0 {
				domain = values
			}
		}
		if idle[cell] {
			domain = domain[:1]
		}
		p.domains = append(p.domains, domain)
	}
}

// domain lists values of a cell at which the bools about it alone are true.
func (st *setting) domain(cell int, sure []*logic.Term) []logic.Value {
	var values []logic.Value
	vars := st.cells[cell : cell+1]
	switch typ := vars[0].Type(); typ {
	case logic.IntType, logic.RealType:
		if values = st.scalars(typ, st.edges(comparisons(sure...), vars, nil)); typ == logic.RealType {
			values = distinct(numbers("0", "1", "2", "-1"), values)
		}
	default:
		// The second value is the nearest to the first, since a law on those two ties the fewest elements together.
		if values = st.composites(typ, st.shapes[cell], st.vars, st.values, nil); typ.Kind() == logic.KindList && len(values) > 1 {
			near := slices.Clone(values[0].Items())
			other := slices.Concat(values[1].Items(), near)
			near[0] = other[max(0, slices.IndexFunc(other, func(v logic.Value) bool { return !v.Equal(near[0]) }))]
			values = distinct(values[:1], []logic.Value{logic.ListValue(near)}, values)
		}
	}
	facts := make([]logic.Prop, len(sure))
	for i, b := range sure {
		facts[i] = logic.Fact(b)
	}
	var domain []logic.Value
	for _, v := range values {
		if st.left -= 4; len(domain) < widest && st.passes(facts, vars, []logic.Value{v}) {
			domain = append(domain, v)
		}
	}
	return domain
}
