package exact

import (
	"context"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/plan"
	"github.com/lilac-logic/lilac/internal/rat"
)

// An OpenModel takes solvers and laws from outside, and is only as right as they are. It serves queries. A model
// from [NewModel] takes neither, so no verdict rests on them.
//
// Its own methods are parts of a question, and may fail as package budget does.
type OpenModel struct {
	*Model
	methods map[Solver]*method
}

// A Node is a random variable of a model.
type Node = node

// NewOpenModel has no variables, and uses a [Counter].
func NewOpenModel(ctx context.Context) *OpenModel {
	m := NewModel(ctx)
	return &OpenModel{m, map[Solver]*method{m.solver: m.method}}
}

// Use makes a solver answer the questions, until the function that it gives is called. What one solver has found
// is never given to another.
func (m *OpenModel) Use(s Solver) (restore func()) {
	if m.methods[s] == nil {
		m.methods[s] = newMethod(s)
	}
	was := m.method
	m.method = m.methods[s]
	return func() { m.method = was }
}

// Needs gives a node whose law given a condition settles one quantity, or the distribution of an expression.
// It gives nil if there is none of moderate size.
func (m *OpenModel) Needs(t *logic.Term) (n, condition *Node) {
	switch condition = m.constant(yes); {
	case t.Op().IsQuantity():
		if n = m.unroll(t.Arg(0)); t.Op() == logic.OpExpect {
			condition = m.unroll(t.Arg(1))
		}
		if !(Space{m: m.Model}).tabulates(n) || n.is(logic.OpInd) && len(m.observe(n.args[0], yes, nil))+len(m.observe(n.args[0], no, nil)) > 2 {
			return nil, nil
		}
	case t.Random() && t.Type().IsData():
		n = m.unroll(t)
	default:
		return nil, nil
	}
	if n = baseOf(n); n.kind != operationNode && !n.isPrimitive() || n.size > moderate || n.obstacle != nil || condition.obstacle != nil {
		return nil, nil
	}
	return n, condition
}

// Parents gives the nodes on which a node's factor depends. The caller must not change them.
func (m *OpenModel) Parents(n *Node) []*Node { return m.inputsOf(n) }

// Ancestors lists some nodes and all that they depend on, except constants, in order of age.
func (m *OpenModel) Ancestors(nodes []*Node) []*Node { return m.ancestors(nodes, m.inputsOf) }

// Probe makes the problem of a condition's probability, with a summand for each of some nodes. If bound is
// positive, [Solve] gives up on a plan that costs more.
func (m *OpenModel) Probe(nodes []*Node, condition *Node, bound plan.Cost) *Problem {
	summands := make([]summand, len(nodes))
	for i, n := range nodes {
		summands[i] = summand{n, rat.One}
	}
	p := m.newProblem(nil, m.observe(condition, yes, nil), summands)
	p.bound = bound
	return p
}

// Keep takes the law of a node given a condition, as positive weights in proportion to the probabilities of values.
func (m *OpenModel) Keep(n, condition *Node, values []Code, weights []Integer) {
	m.marginals[marginalKey{n, condition}] = &table[Integer]{rowSet{width: 1, count: len(values), cells: values}, []int{0}, weights}
}
