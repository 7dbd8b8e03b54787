// Package exact computes joint laws of terms over finitely many finite random choices.
//
// A [Model] unrolls computations into a graph whose nodes are draws and operations on single values, so
// that an array is a bundle of nodes. A question looks only at the ancestors of the nodes that it
// mentions, and sums the others out of sparse tables. The order comes from package plan, and is checked.
// The estimated sizes of nodes decide only how long a question takes, or that it gives up.
//
// Queries extend this from outside, through an [OpenModel].
//
// An error is a [*logic.LimitError], an [*UnsupportedError], an [*EvidenceError], or the context's.
package exact

import (
	"context"
	"math/big"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

// A Model is a joint law of variables. One goroutine may use it at a time.
type Model struct {
	meter
	pool
	graph
	scope
	*method
	bindings  map[*logic.Term]*binding
	bound     []*binding            // by Bind, in order
	terms     map[*logic.Term]*node // the values of terms without loose indices
	lotteries map[lotteryKey]*lottery
	means     map[*node]rat.Rat // of the sums that have been asked for, with no condition
	continuum *continuum        // once a question has needed integration
}

// A binding is a variable's computation, which runs when the variable is first needed.
type binding struct {
	comp    logic.Comp
	rank    int
	value   *node
	hazards []Hazard
	// wasted is the work of the last run, if that was refused.
	wasted int
	// reader is the one term through which the variable may be read: itself, or an OpDraw that it drives.
	reader *logic.Term
}

// An Outcome is a value and its probability, which the caller must not change.
type Outcome struct {
	Value logic.Value
	Prob  *big.Rat
}

// NewModel has no variables.
func NewModel(ctx context.Context) *Model {
	m := &Model{
		meter:     meter{Meter: budget.NewMeter(ctx, "steps of exact inference", MaxWork), allowance: MaxWork},
		graph:     graph{constants: map[Code]*node{}, operations: map[operationKey]*node{}},
		bindings:  map[*logic.Term]*binding{},
		terms:     map[*logic.Term]*node{},
		lotteries: map[lotteryKey]*lottery{},
		method:    newMethod(Counter{}),
		means:     map[*node]rat.Rat{},
	}
	m.pool = newPool(&m.meter)
	return m
}

// SetBudget limits the work of each later question, to at most [MaxWork] steps.
func (m *Model) SetBudget(steps int64) { m.allowance = int(min(steps, MaxWork)) }

// Spent gives the steps that all questions so far have taken.
func (m *Model) Spent() int64 { return m.earlier + int64(m.Used()) }

// Bind makes x the result of a fresh run of comp, which may mention the variables bound before it.
func (m *Model) Bind(x *logic.Term, comp logic.Comp) error {
	switch {
	case x.Op() != logic.OpVar || comp.Type().Kind() != logic.KindComp || comp.Type().Elem() != x.Type() || comp.Loose():
		return unsupported("only a variable can be bound, and only to a computation of its type")
	case m.bindings[x] != nil:
		return unsupported(x.Name() + " is bound twice")
	}
	m.bindings[x] = &binding{comp: comp, rank: len(m.bindings)}
	m.bound = append(m.bound, m.bindings[x])
	return nil
}

// Run gives a new random variable for the result of a fresh run of comp, which has no loose indices.
// [OpenModel.Hazards] does not look at that run.
func (m *Model) Run(name string, comp logic.Comp) *logic.Term {
	const reserved = 1 << 30 // far above the serial numbers of any source
	for serial := reserved + len(m.bindings); ; serial++ {
		if x := logic.Var(name, serial, comp.Type().Elem(), true); m.bindings[x] == nil {
			m.bindings[x] = &binding{comp: comp, rank: len(m.bindings)}
			return x
		}
	}
}

// Space starts a question: it renews the budget, and gives the model's law with no condition.
func (m *Model) Space() Space {
	m.begin().renew()
	return Space{m: m}
}

// begin clears the scope, which a question that was refused leaves as it stood. Nothing else needs mending,
// as nothing is cached before it is complete.
func (m *Model) begin() *Model {
	m.scope = scope{}
	return m
}

// Distribution is [Space.Distribution] as a question of its own.
func (m *Model) Distribution(t *logic.Term) ([]Outcome, error) { return m.Space().Distribution(t) }

// Quantity is [Space.Quantity] as a question of its own.
func (m *Model) Quantity(t *logic.Term) (*logic.Term, error) { return m.Space().Quantity(t) }

// force runs a binding's computation, unless it has run.
func (m *Model) force(b *binding) *node {
	if b.value == nil {
		if b.wasted > m.allowance-m.allowance/8 {
			m.Expect(huge) // it would only use up the budget again
		}
		outer, start := m.activity, m.Used()
		defer func() { b.wasted = m.Used() - start }()
		b.hazards = nil
		m.activity = activity{binding: b, run: m.newStamp(), path: m.constant(yes)}
		b.value = m.run(b.comp)
		m.activity = outer
	}
	return b.value
}

// read gives the binding of x, which reader uses, or nil if x is free.
func (m *Model) read(x, reader *logic.Term) *binding {
	b := m.bindings[x]
	switch {
	case b == nil:
		return nil
	case m.binding != nil && b.rank >= m.binding.rank:
		budget.Fail(unsupported(x.Name() + " is used before it is bound"))
	case b.reader != nil && b.reader != reader.Key():
		budget.Fail(unsupported("the uniform sample " + x.Name() + " drives a draw, and is also used elsewhere"))
	}
	b.reader = reader.Key()
	return b
}

func (m *Model) variable(x *logic.Term) *node {
	b := m.read(x, x)
	if b == nil {
		// Not a failed node, which would be remembered: the variable may be bound later.
		budget.Fail(&UnsupportedError{FreeVariable, "this depends on " + x.Name() + ", which has no fixed value or distribution"})
	}
	value := m.force(b)
	if !x.Random() && !value.fixed() {
		return m.failure(unsupported(x.Name() + " is deterministic, but its value is not a known constant"))
	}
	return value
}

// drawn gives the value of an OpDraw. Its uniform sample is used nowhere else, so it is independent of
// all that the computation reads, and the draw is as good as a fresh run.
func (m *Model) drawn(t *logic.Term) *node {
	comp, u := t.Arg(0), t.Arg(1)
	b := m.read(u, t)
	if b == nil || comp.Loose() || !isStandardUniform(b.comp) {
		budget.Fail(unsupported("a draw is not driven by a uniform sample of its own"))
	}
	outer := m.activity
	m.activity = activity{binding: m.binding, run: m.newStamp(), path: m.constant(no)} // a term has no hazards
	value := m.run(comp)
	m.activity = outer
	return value
}

func isStandardUniform(comp logic.Comp) bool {
	return logic.Same(comp, logic.Sample(logic.Unif, logic.Real(0, 1), logic.Real(1, 1)))
}
