package refute

import (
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
