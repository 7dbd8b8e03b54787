package exact

import "slices"

// A forward plan takes the variables in an order in which parents come first. Its tables are joint laws
// of the variables that are still needed, so they hold only the states that can occur. Each such variable
// is in just one table, and independent ones stay in different tables until some child needs both.
type plan struct {
	steps []*step
	cost  float64 // estimated
}

// A step makes a table from those of two earlier steps, or from one and the factor of a draw or a
// summand. A missing step stands for the table with no columns.
type step struct {
	left, right *step
	draw        int // or -1
	operations  []int
	columns     []int
	number      int
	pairs, rows float64 // estimated
	// into is the step that uses this one's table.
	into *step
	// waiting has operations that are ready, with a parent here and a parent in another table.
	waiting []int
}

// follow gives the tables that no step uses.
func (e *engine[W]) follow(p plan) (rest []*table[W]) {
	tables := make([]*table[W], len(p.steps))
	take := func(s *step) *table[W] {
		if s == nil {
			return e.unit
		}
		t := tables[s.number]
		tables[s.number] = nil
		return t
	}
	for i, s := range p.steps {
		left, right := take(s.left), take(s.right)
		if s.draw >= 0 {
			right = e.watch(s.draw, e.factor(s.draw, left))
		}
		if s.left == nil && s.operations == nil && slices.Equal(s.columns, right.columns) {
			tables[i] = right
		} else {
			tables[i] = e.join(left, right, s.operations, s.columns)
		}
		if e.review(tables[i], s.rows); s.into == nil {
			rest = append(rest, tables[i])
		}
	}
	return rest
}

// planForward tries the order of demand and then, unless that is cheap, the order of the text.
func (m *Model) planForward(p *problem) plan {
	var sinks, dependent []int
	for i := range p.variables {
		if len(p.variables[i].children) == 0 {
			sinks = append(sinks, i)
		}
		if len(p.variables[i].parents) > 0 {
			dependent = append(dependent, i)
		}
	}
	slices.SortStableFunc(sinks, func(a, b int) int { return int(p.variables[a].node.depth - p.variables[b].node.depth) })
	best, _ := m.planFrom(p, sinks, huge)
	if !p.cheap(best.cost) {
		if other, ok := m.planFrom(p, append(dependent, sinks...), best.cost); ok {
			return other
		}
	}
	return best
}

// cheap reports whether a search for a better plan would cost more than it could save.
func (p *problem) cheap(cost float64) bool { return cost < float64(500+50*len(p.variables)) }

type planner struct {
	*problem
	plan
	m *Model
	// For each variable: the step that placed it or a later one that took it over, and its numbers of
	// parents and of children that are not placed.
	homes          []*step
	awaited, users []int
	ready          []int
}

// planFrom places the roots in order, and reports whether that costs less than a bound. With a bound of
// huge it always completes the plan.
func (m *Model) planFrom(p *problem, roots []int, bound float64) (plan, bool) {
	n := len(p.variables)
	m.Spend(30 * n)
	f := planner{problem: p, m: m, homes: make([]*step, n), awaited: make([]int, n), users: make([]int, n)}
	for i := range p.variables {
		f.awaited[i], f.users[i] = len(p.variables[i].parents), len(p.variables[i].children)
	}
	for _, root := range roots {
		if f.demand(root); f.cost > bound {
			return plan{}, false
		}
	}
	for _, s := range f.steps {
		if s.into == nil {
			f.finish(s)
		}
	}
	return f.plan, f.cost < bound
}

// demand places a variable after its ancestors, the deepest first.
func (f *planner) demand(root int) {
	for stack := []int{root}; len(stack) > 0; {
		v := stack[len(stack)-1]
		if f.homes[v] == nil && f.awaited[v] > 0 {
			below := len(stack)
			stack = append(stack, f.variables[v].parents...)
			slices.SortStableFunc(stack[below:], func(a, b int) int { return int(f.variables[a].node.depth - f.variables[b].node.depth) })
			continue
		}
		if stack = stack[:len(stack)-1]; f.homes[v] == nil {
			f.place(v)
			f.placeReady()
		}
	}
}

func (f *planner) home(v int) *step {
	s := f.homes[v]
	for s.into != nil {
		s = s.into
	}
	f.homes[v] = s
	return s
}

func (f *planner) place(i int) {
	v := &f.variables[i]
	var s *step
	for _, p := range v.parents {
		if h := f.home(p); s == nil {
			s = h
		} else if h != s {
			s = f.newStep(s, h, -1)
		}
	}
	if v.isOperation() && s != nil {
		s.operations = append(s.operations, i)
	} else if v.isOperation() {
		s = f.newStep(nil, nil, -1)
		s.operations = []int{i}
	} else {
		s = f.newStep(s, nil, i)
	}
	f.homes[i], s.columns = s, append(s.columns, i)
	for _, p := range v.parents {
		f.users[p]--
	}
	for _, c := range v.children {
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
	return v.coefficient != nil || v.observed ||
		v.isOperation() && slices.ContainsFunc(v.parents, func(p int) bool { return f.users[p] <= few })
}

func (f *planner) placeReady() {
	for len(f.ready) > 0 {
		i := f.ready[len(f.ready)-1]
		if f.ready = f.ready[:len(f.ready)-1]; f.homes[i] != nil {
			continue
		}
		parents := f.variables[i].parents
		f.m.Spend(len(parents))
		if !slices.ContainsFunc(parents, func(p int) bool { return f.home(p) != f.home(parents[0]) }) {
			f.place(i)
			continue
		}
		if len(parents) <= 3 && f.variables[i].isOperation() {
			for _, p := range parents {
				if s := f.home(p); len(s.waiting) == 0 || s.waiting[len(s.waiting)-1] != i {
					s.waiting = append(s.waiting, i)
				}
			}
		}
	}
}

func (f *planner) newStep(left, right *step, draw int) *step {
	s := &step{left: left, right: right, draw: draw, number: len(f.steps), pairs: 1}
	if draw >= 0 {
		s.pairs = f.variables[draw].size()
	}
	for _, input := range []*step{left, right} {
		if input == nil {
			continue
		}
		f.finish(input)
		input.into, s.columns, s.pairs = s, append(s.columns, input.columns...), min(s.pairs*input.rows, huge)
		// What waits for both tables is on both lists, so the shorter one is enough to wake.
		shorter := input.waiting
		if len(shorter) > len(s.waiting) {
			shorter, s.waiting = s.waiting, shorter
		}
		f.ready = append(f.ready, shorter...)
	}
	f.steps = append(f.steps, s)
	return s
}

// finish drops the columns that nothing will need.
func (f *planner) finish(s *step) {
	f.m.Spend(20 + len(s.columns))
	s.columns = slices.DeleteFunc(s.columns, func(c int) bool { return f.users[c] == 0 && !f.variables[c].target })
	s.rows = 1
	for _, c := range s.columns {
		s.rows = min(s.rows*f.variables[c].size(), s.pairs)
	}
	f.cost = min(f.cost+s.pairs*(1+float64(len(s.operations))/4), huge)
}
