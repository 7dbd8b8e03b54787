package plan

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
)

// A Forward plan takes the variables in an order in which parents come first. Its tables are joint laws
// of the variables that are still needed, so they hold only the states that can occur. Each such variable
// is in just one table, and independent ones stay in different tables until some child needs both.
type Forward struct {
	Steps []Step
	Cost  Cost
}

// A Step makes a table from those of two earlier steps, or from one and the factor of a draw or a summand.
// It computes some operations on each row, and keeps some columns.
type Step struct {
	Left, Right int // None stands for the table with no columns
	Factor      int // a variable, or None
	Operations  []int
	Columns     []int
	Rows        float64 // estimated
}

// None is no step, or no variable.
const None = -1

// NewForward tries the order of demand and then, unless that is cheap, the order of the text.
func NewForward(meter *budget.Meter, variables []Variable) Forward {
	g := graph{meter, variables, childrenOf(variables)}
	var sinks, dependent []int
	for i := range variables {
		if len(g.children[i]) == 0 {
			sinks = append(sinks, i)
		}
		if len(variables[i].Parents) > 0 {
			dependent = append(dependent, i)
		}
	}
	slices.SortStableFunc(sinks, g.byDepth)
	best, _ := g.planFrom(sinks, huge)
	if !best.cheap(variables) {
		if other, ok := g.planFrom(append(dependent, sinks...), best.Cost); ok {
			return other
		}
	}
	return best
}

// cheap reports whether a search for a better plan would cost more than it could save.
func (f Forward) cheap(variables []Variable) bool { return f.Cost < Cost(500+50*len(variables)) }

// WorthOrdering reports whether to try an [Order] in place of the plan. That starts from one table for each
// factor, which must cost much less than the plan and have fewer than so many rows between them.
func (f Forward) WorthOrdering(variables []Variable, mostRows int) bool {
	total := 0.0
	for i := range variables {
		v, rows := &variables[i], 1.0
		if v.Role != Operation {
			rows = v.size()
		}
		for _, p := range v.Parents {
			rows = min(rows*variables[p].size(), huge)
		}
		total += rows
	}
	return !f.cheap(variables) && Cost(3*total) < f.Cost && total < float64(mostRows)
}

type graph struct {
	meter     *budget.Meter
	variables []Variable
	children  [][]int
}

func (g *graph) byDepth(a, b int) int { return g.variables[a].Depth - g.variables[b].Depth }

// childrenOf cuts all the lists from one slice.
func childrenOf(variables []Variable) [][]int {
	counts, edges := make([]int, len(variables)), 0
	for i := range variables {
		for _, p := range variables[i].Parents {
			counts[p]++
			edges++
		}
	}
	children, room := make([][]int, len(variables)), make([]int, edges)
	for i := range variables {
		children[i], room = room[:0:counts[i]], room[counts[i]:]
		for _, p := range variables[i].Parents {
			children[p] = append(children[p], i)
		}
	}
	return children
}

// A draft is a step while it is being planned.
type draft struct {
	Step
	number int
	pairs  float64 // estimated
	// into is the step that uses this one's table.
	into *draft
	// waiting has operations that are ready, with a parent here and a parent in another table.
	waiting []int
}

type planner struct {
	*graph
	drafts []*draft
	cost   Cost
	// For each variable: the step that placed it or a later one that took it over, and its numbers of
	// parents and of children that are not placed.
	homes          []*draft
	awaited, users []int
	ready          []int
}

// planFrom places the roots in order, and reports whether that costs less than a bound. With a bound of
// huge it always completes the plan.
func (g *graph) planFrom(roots []int, bound Cost) (Forward, bool) {
	n := len(g.variables)
	g.meter.Spend(30 * n)
	f := planner{graph: g, homes: make([]*draft, n), awaited: make([]int, n), users: make([]int, n)}
	for i := range g.variables {
		f.awaited[i], f.users[i] = len(g.variables[i].Parents), len(g.children[i])
	}
	for _, root := range roots {
		if f.demand(root); f.cost > bound {
			return Forward{}, false
		}
	}
	steps := make([]Step, len(f.drafts))
	for i, s := range f.drafts {
		if s.into == nil {
			f.finish(s)
		}
		steps[i] = s.Step
	}
	return Forward{steps, f.cost}, f.cost < bound
}

// demand places a variable after its ancestors, the deepest first.
func (f *planner) demand(root int) {
	for stack := []int{root}; len(stack) > 0; {
		v := stack[len(stack)-1]
		if f.homes[v] == nil && f.awaited[v] > 0 {
			below := len(stack)
			stack = append(stack, f.variables[v].Parents...)
			slices.SortStableFunc(stack[below:], f.byDepth)
			continue
		}
		if stack = stack[:len(stack)-1]; f.homes[v] == nil {
			f.place(v)
			f.placeReady()
		}
	}
}

func (f *planner) home(v int) *draft {
	s := f.homes[v]
	for s.into != nil {
		s = s.into
	}
	f.homes[v] = s
	return s
}

func (f *planner) place(i int) {
	v := &f.variables[i]
	var s *draft
	for _, p := range v.Parents {
		if h := f.home(p); s == nil {
			s = h
		} else if h != s {
			s = f.newStep(s, h, None)
		}
	}
	if v.Role != Operation {
		s = f.newStep(s, nil, i)
	} else {
		if s == nil {
			s = f.newStep(nil, nil, None)
		}
		s.Operations = append(s.Operations, i)
	}
	f.homes[i], s.Columns = s, append(s.Columns, i)
	for _, p := range v.Parents {
		f.users[p]--
	}
	for _, c := range f.children[i] {
		if f.awaited[c]--; f.awaited[c] == 0 && f.eager(c) {
			f.ready = append(f.ready, c)
		}
	}
}

// eager reports whether a variable should be placed as soon as that takes no join. It adds no rows, and
// may let a parent go. But a parent with very many children would make the table too wide.
func (f *planner) eager(i int) bool {
	const few = 16
	v := &f.variables[i]
	return v.Role == Summand || v.Observed ||
		v.Role == Operation && slices.ContainsFunc(v.Parents, func(p int) bool { return f.users[p] <= few })
}

func (f *planner) placeReady() {
	for len(f.ready) > 0 {
		i := f.ready[len(f.ready)-1]
		if f.ready = f.ready[:len(f.ready)-1]; f.homes[i] != nil {
			continue
		}
		parents := f.variables[i].Parents
		f.meter.Spend(len(parents))
		if !slices.ContainsFunc(parents, func(p int) bool { return f.home(p) != f.home(parents[0]) }) {
			f.place(i)
			continue
		}
		if len(parents) <= 3 && f.variables[i].Role == Operation {
			for _, p := range parents {
				if s := f.home(p); len(s.waiting) == 0 || s.waiting[len(s.waiting)-1] != i {
					s.waiting = append(s.waiting, i)
				}
			}
		}
	}
}

func (f *planner) newStep(left, right *draft, factor int) *draft {
	s := &draft{Step: Step{Factor: factor}, number: len(f.drafts), pairs: 1}
	if factor != None {
		s.pairs = f.variables[factor].size()
	}
	s.Left = f.feed(left, s)
	s.Right = f.feed(right, s)
	f.drafts = append(f.drafts, s)
	return s
}

// feed makes one step an input of another, and gives its number.
func (f *planner) feed(input, s *draft) int {
	if input == nil {
		return None
	}
	f.finish(input)
	input.into, s.Columns, s.pairs = s, append(s.Columns, input.Columns...), min(s.pairs*input.Rows, huge)
	// What waits for both tables is on both lists, so the shorter one is enough to wake.
	shorter := input.waiting
	if len(shorter) > len(s.waiting) {
		shorter, s.waiting = s.waiting, shorter
	}
	f.ready = append(f.ready, shorter...)
	return input.number
}

// finish drops the columns that nothing will need.
func (f *planner) finish(s *draft) {
	f.meter.Spend(20 + len(s.Columns))
	s.Columns = slices.DeleteFunc(s.Columns, func(c int) bool { return f.users[c] == 0 && !f.variables[c].Target })
	s.Rows = 1
	for _, c := range s.Columns {
		s.Rows = min(s.Rows*f.variables[c].size(), s.pairs)
	}
	f.cost = min(f.cost+Cost(s.pairs*(1+float64(len(s.Operations))/4)), huge)
}
