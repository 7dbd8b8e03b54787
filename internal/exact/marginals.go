package exact

import (
	"maps"
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/plan"
)

// The probability of the evidence is linear in the weights of each table of an elimination. So a weight
// times the derivative by that weight is the probability of its row together with the evidence, and one
// pass backward through the joins gives the laws of all the variables at once.

// A marginalKey names the law of a node given a condition.
type marginalKey struct {
	node, condition *node
	rounded         bool
}

// Share prepares for the distributions or the quantities of some terms, so that those which need the law of
// one variable each take a few eliminations between them. It changes no answer, and leaves errors to the questions.
func (m *Model) Share(terms []*logic.Term, estimates bool) {
	const worthwhile = 3
	if len(terms) < worthwhile {
		return
	}
	defer m.useFloats(estimates)()
	wanted := map[*node][]*node{} // by condition
	for _, t := range terms {
		m.completes(func() { m.gather(t, wanted) })
	}
	for _, condition := range slices.SortedFunc(maps.Keys(wanted), byAge) {
		slices.SortFunc(wanted[condition], byAge)
		if nodes := slices.Compact(wanted[condition]); len(nodes) >= worthwhile && condition.obstacle == nil {
			m.cover(nodes, condition)
		}
	}
}

// completes runs work as a question of its own, and reports whether it was completed.
func (m *Model) completes(work func()) bool {
	m.begin().renew()
	return func() (err error) {
		defer budget.Catch(&err)
		work()
		return nil
	}() == nil
}

func (m *Model) gather(t *logic.Term, wanted map[*node][]*node) {
	const moderate = 1 << 16
	want := func(n, condition *node) {
		if n = baseOf(n); (n.kind == drawNode && n.draw.round == nil || n.kind == operationNode) && n.obstacle == nil && n.size <= moderate {
			wanted[condition] = append(wanted[condition], n)
		}
	}
	m.enter()
	switch {
	case t.Loose():
	case t.Op() == logic.OpExpect || t.Op() == logic.OpVariance:
		x, condition := m.unroll(t.Arg(0)), m.constant(yes)
		if t.Op() == logic.OpExpect {
			condition = m.unroll(t.Arg(1))
		}
		if (Space{m: m}).tabulates(x) && !(x.is(logic.OpInd) && m.splits(x.args[0])) {
			want(x, condition)
		}
	case t.Stateful():
		for _, a := range t.Args() {
			m.gather(a, wanted)
		}
	case t.Random() && t.Type().IsData():
		want(m.unroll(t), m.constant(yes))
	}
	m.nesting--
}

// splits reports whether an event or its complement is a conjunction.
func (m *Model) splits(event *node) bool {
	return len(m.observe(event, yes, nil)) > 1 || len(m.observe(event, no, nil)) > 1
}

// cover finds the laws of some nodes, which are in order of age. An elimination for one sink serves all its
// ancestors, and may need far smaller tables than one for all the sinks. The first few say which is cheaper.
func (m *Model) cover(nodes []*node, condition *node) {
	const mostFailures = 2
	var sinks []*node
	if !m.completes(func() { sinks = m.sinksOf(nodes) }) {
		return
	}
	start, review, failures := m.Spent(), 2, 0
	for i, sink := range slices.Backward(sinks) {
		if done := len(sinks) - 1 - i; done == review && i > 0 {
			review *= 8
			separately := float64(m.Spent()-start) / float64(done) * float64(i+1)
			if m.completes(func() { m.findLaws(sinks[:i+1], nodes, condition, separately/plan.StepsPerRow) }) {
				return
			}
		}
		if !m.completes(func() { m.findLaws([]*node{sink}, nodes, condition, 0) }) {
			if failures++; failures == mostFailures {
				return
			}
		}
	}
}

// sinksOf keeps the nodes that are no ancestors of others among them.
func (m *Model) sinksOf(nodes []*node) []*node {
	var parents []*node
	for _, n := range nodes {
		parents = append(parents, m.inputsOf(n)...)
	}
	m.ancestors(parents, m.inputsOf)
	return slices.DeleteFunc(slices.Clone(nodes), func(n *node) bool { return n.mark == m.stamps })
}

// findLaws caches the laws of the wanted nodes among the ancestors of some sinks and the condition. If bound
// is positive, it refuses a plan whose estimated cost is above it.
func (m *Model) findLaws(sinks, wanted []*node, condition *node, bound float64) {
	evidence := m.observe(condition, yes, nil)
	m.ancestors(append(slices.Clip(sinks), condition), m.inputsOf)
	m.Spend(len(wanted))
	var sensors []summand
	for _, n := range wanted {
		if n.mark == m.stamps && m.marginals[marginalKey{n, condition, m.rounding}] == nil {
			sensors = append(sensors, summand{n, sensor})
		}
	}
	p, _ := m.newProblem(nil, evidence, sensors)
	var laws []*table[integer]
	if m.rounding {
		for _, t := range m.floatingEngine(p).marginals(len(sensors), bound) {
			laws = append(laws, m.wholeLaw(t).table)
		}
	} else {
		laws = m.countingEngine(p).marginals(len(sensors), bound)
	}
	for i, t := range laws {
		m.marginals[marginalKey{sensors[i].node, condition, m.rounding}] = t
	}
}

// A trace records the joins that the sensors' tables flow into.
type trace[W any] struct {
	sensors map[int]*table[W] // by variable
	reached map[*table[W]]bool
	joins   []*tracedJoin[W]
}

type tracedJoin[W any] struct {
	a, b, result *table[W]
	pairs        [][3]int32 // rows of a, b and the result
}

// watch notes the table of a variable, if that is a sensor.
func (e *engine[W]) watch(i int, t *table[W]) *table[W] {
	if e.variables[i].coefficient == sensor {
		e.trace.sensors[i], e.trace.reached[t] = t, true
	}
	return t
}

// follows gives a record for a join, or nil if none is needed.
func (t *trace[W]) follows(a, b, result *table[W]) *tracedJoin[W] {
	if t == nil || !t.reached[a] && !t.reached[b] {
		return nil
	}
	j := &tracedJoin[W]{a: a, b: b, result: result}
	t.reached[result], t.joins = true, append(t.joins, j)
	return j
}

// marginals gives the laws at the problem's last n variables, which are sensors. It gives none if the
// evidence is impossible.
func (e *engine[W]) marginals(n int, bound float64) (laws []*table[W]) {
	e.bound, e.trace = plan.Cost(bound), &trace[W]{sensors: map[int]*table[W]{}, reached: map[*table[W]]bool{}}
	total := e.solve()
	if total.rows() == 0 {
		return nil
	}
	slopes := map[*table[W]][]W{total: e.unit.weights}
	for _, j := range slices.Backward(e.trace.joins) {
		if outer := slopes[j.result]; outer != nil {
			slopes[j.a], slopes[j.b] = e.slope(j, 0, j.a, j.b, outer), e.slope(j, 1, j.b, j.a, outer)
			delete(slopes, j.result)
		}
	}
	for i := len(e.variables) - n; i < len(e.variables); i++ {
		t, law := e.trace.sensors[i], newTable[W]([]int{0})
		for r, slope := range slopes[t] { // a sensor's own weights are 1
			if !e.arithmetic.isZero(slope) {
				law.add(t.row(r), slope)
			}
		}
		laws = append(laws, law)
	}
	return laws
}

// slope gives the derivatives by the weights of one side of a join, from those by the weights of its result.
func (e *engine[W]) slope(j *tracedJoin[W], side int, t, other *table[W], outer []W) []W {
	if !e.trace.reached[t] {
		return nil
	}
	slopes := make([]W, t.rows())
	for _, p := range j.pairs {
		if from := outer[p[2]]; !e.arithmetic.isZero(from) {
			e.m.Spend(1 + e.arithmetic.addProduct(&slopes[p[side]], from, other.weights[p[1-side]]))
		}
	}
	return slopes
}
