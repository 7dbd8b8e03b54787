// Package marginal finds the laws of many variables of a model with a few eliminations between them.
package marginal

import (
	"maps"
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/plan"
)

// A Solver computes with weights of type W.
type Solver[W comparable] interface {
	exact.Solver
	Arithmetic() exact.Arithmetic[W]
	// Whole writes positive weights as whole numbers over one denominator.
	Whole(*budget.Meter, []W) (numerators []exact.Integer, denominator exact.Integer)
}

type sharing[W comparable] struct {
	model  *exact.OpenModel
	solver Solver[W]
}

// Share prepares a model to find the distributions or the quantities of some terms with a solver.
// It changes no answer, and leaves errors to the questions.
func Share[W comparable](model *exact.OpenModel, solver Solver[W], terms []*logic.Term) {
	const worthwhile = 3
	if len(terms) < worthwhile {
		return
	}
	defer model.Use(solver)()
	s, wanted := sharing[W]{model, solver}, map[*exact.Node][]*exact.Node{} // by condition
	for _, t := range terms {
		s.completes(func() { s.gather(t, wanted) })
	}
	for _, condition := range slices.SortedFunc(maps.Keys(wanted), exact.ByAge) {
		slices.SortFunc(wanted[condition], exact.ByAge)
		if nodes := slices.Compact(wanted[condition]); len(nodes) >= worthwhile {
			s.cover(nodes, condition)
		}
	}
}

// completes runs work as a question of its own, and reports whether it was completed.
func (s sharing[W]) completes(work func()) bool {
	s.model.Space()
	return func() (err error) {
		defer budget.Catch(&err)
		work()
		return nil
	}() == nil
}

// gather adds the nodes whose laws a term needs.
func (s sharing[W]) gather(t *logic.Term, wanted map[*exact.Node][]*exact.Node) {
	logic.Walk(t, func(t *logic.Term) bool {
		if t.Loose() {
			return false
		} else if t.Stateful() && !t.Op().IsQuantity() {
			return true
		}
		if n, condition := s.model.Needs(t); n != nil {
			wanted[condition] = append(wanted[condition], n)
		}
		return false
	})
}

// cover finds the laws of some nodes, which are in order of age. An elimination for one sink serves all its
// ancestors, and may need far smaller tables than one for all the sinks. The first few say which is cheaper.
func (s sharing[W]) cover(nodes []*exact.Node, condition *exact.Node) {
	const mostFailures = 2
	var sinks []*exact.Node
	if !s.completes(func() { sinks = s.sinksOf(nodes) }) {
		return
	}
	missing := setOf(nodes)
	start, review, failures := s.model.Spent(), 2, 0
	for i, sink := range slices.Backward(sinks) {
		if done := len(sinks) - 1 - i; done == review && i > 0 {
			review *= 8
			separately := float64(s.model.Spent()-start) / float64(done) * float64(i+1)
			if s.completes(func() { s.findLaws(sinks[:i+1], missing, condition, plan.Cost(separately/plan.StepsPerRow)) }) {
				return
			}
		}
		if !s.completes(func() { s.findLaws([]*exact.Node{sink}, missing, condition, 0) }) {
			if failures++; failures == mostFailures {
				return
			}
		}
	}
}

func setOf(nodes []*exact.Node) map[*exact.Node]bool {
	set := make(map[*exact.Node]bool, len(nodes))
	for _, n := range nodes {
		set[n] = true
	}
	return set
}

// sinksOf keeps the nodes that are no ancestors of others among them.
func (s sharing[W]) sinksOf(nodes []*exact.Node) []*exact.Node {
	var parents []*exact.Node
	for _, n := range nodes {
		parents = append(parents, s.model.Parents(n)...)
	}
	above := setOf(s.model.Ancestors(parents))
	return slices.DeleteFunc(slices.Clone(nodes), func(n *exact.Node) bool { return above[n] })
}

// findLaws gives the model the missing laws among the ancestors of some sinks and the condition. If bound is
// positive, it gives up on a plan that costs more.
//
// The probability of the condition is linear in the weights of each factor. So with one more factor for each node,
// whose weights are all 1, the derivative by each such weight is the probability of its value and the condition.
func (s sharing[W]) findLaws(sinks []*exact.Node, missing map[*exact.Node]bool, condition *exact.Node, bound plan.Cost) {
	nodes := slices.DeleteFunc(s.model.Ancestors(append(slices.Clip(sinks), condition)), func(n *exact.Node) bool { return !missing[n] })
	p, t := s.model.Probe(nodes, condition, bound), newTape(s.solver.Arithmetic())
	values, ones := make([][]exact.Code, len(nodes)), make([][]cell, len(nodes))
	total := exact.Solve(p, t.arithmetic(func(i int, at []exact.Code) []cell {
		values[i], ones[i] = slices.Clone(at), t.inputs(len(at))
		return ones[i]
	})).Weights()
	if len(total) == 0 {
		return // the condition is impossible
	}
	slopes := t.slopes(p.Meter(), total[0])
	for i, n := range nodes {
		var possible []exact.Code
		var weights []W
		for k, one := range ones[i] {
			if slope := *slopes.at(one); slope != *new(W) {
				possible, weights = append(possible, values[i][k]), append(weights, slope)
			}
		}
		numerators, _ := s.solver.Whole(p.Meter(), weights)
		s.model.Keep(n, condition, possible, numerators)
		delete(missing, n)
	}
}
