package exact

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/plan"
	"github.com/lilac-logic/lilac/internal/rat"
)

// An observation is the event that a node has a value.
type observation struct {
	node  *node
	value Code
}

// observe adds the event that n has a value, split into as many observations as it plainly is.
func (m *Model) observe(n *node, value Code, found []observation) []observation {
	seen := map[observation]bool{}
	for todo := []observation{{n, value}}; len(todo) > 0; {
		o := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; seen[o] {
			continue
		}
		m.Spend(10)
		seen[o] = true
		switch args := o.node.args; {
		case o.node.is(logic.OpNot) && o.node.typ == logic.BoolType:
			todo = append(todo, observation{args[0], truth(o.value == no)})
		case o.node.is(logic.OpAnd) && o.value == yes, o.node.is(logic.OpOr) && o.value == no:
			todo = append(todo, observation{args[1], o.value}, observation{args[0], o.value})
		case o.node.is(logic.OpEq) && o.value == yes && args[1].kind == constantNode && !args[0].inexact && !args[1].inexact:
			todo = append(todo, observation{args[0], args[1].value})
		default:
			found = append(found, o)
		}
	}
	return found
}

// A summand is a constant times a node, in a sum whose moments are wanted.
type summand struct {
	node        *node
	coefficient rat.Rat
}

// A Problem is a product of factors, one for each variable, to be summed over all but the targets.
type Problem struct {
	m         *Model
	variables []variable // each after its parents, and the summands last
	summands  []summand
	// registers has the values of the variables in the row at hand, and then those of constants.
	registers  []Code
	asked      []int // the register of each node whose law is wanted
	targets    int   // how many variables are among those nodes
	impossible bool
	bound      plan.Cost // on the plan, if it is positive
}

// Meter counts the work of the question that the problem is part of.
func (p *Problem) Meter() *budget.Meter { return &p.m.Meter }

// Summand gives the i-th summand at some values of its node, over one denominator.
func (p *Problem) Summand(i int, values []Code) (numerators []Integer, denominator Integer) {
	m, numbers := p.m, make([]logic.Value, len(values))
	m.Spend(19 * len(values))
	for k, c := range values {
		numbers[k] = m.decode(c)
	}
	numerators, denominator = m.overOneDenominator(numbers)
	top, bottom := fraction(logic.RatValue(p.summands[i].coefficient.Big()))
	for k, n := range numerators {
		numerators[k] = m.times(n, top)
	}
	return numerators, m.times(denominator, bottom)
}

// A variable is a node in a problem. Its factor is its probability given its parents, where it has the
// value observed of it, and 0 elsewhere. A summand is a variable too, with a factor and no value.
type variable struct {
	node      *node
	role      plan.Role
	parents   []int
	lastChild int
	operands  []int   // the registers of an operation's arguments
	fields    []int32 // the results of a repeat that its children read
	target    bool
	observed  bool
	value     Code
}

// newProblem keeps only the ancestors of what is asked, as the factors of the others sum to 1.
func (m *Model) newProblem(targets []*node, evidence []observation, summands []summand) *Problem {
	roots := slices.Clone(targets)
	for _, o := range evidence {
		roots = append(roots, o.node)
	}
	for _, s := range summands {
		roots = append(roots, s.node)
	}
	for _, n := range roots {
		if n.obstacle != nil {
			budget.Fail(n.obstacle)
		}
	}
	nodes := m.ancestors(roots, m.inputsOf)
	count := len(nodes) + len(summands)
	m.Spend(50 + 40*count)
	p := &Problem{m: m, summands: summands, variables: make([]variable, count), registers: make([]Code, count)}
	for i, n := range nodes {
		p.define(i, n, m.inputsOf(n))
	}
	for i, s := range summands {
		p.variables[len(nodes)+i] = variable{node: s.node, role: plan.Summand}
		p.link(int(s.node.slot), len(nodes)+i)
	}
	for _, o := range evidence {
		p.observe(o)
	}
	p.asked = make([]int, len(targets))
	for i, n := range targets {
		if p.asked[i] = p.register(n); n.kind != constantNode && !p.variables[n.slot].target {
			p.variables[n.slot].target = true
			p.targets++
		}
	}
	return p
}

func (p *Problem) register(n *node) int {
	if n.kind != constantNode {
		return int(n.slot)
	}
	p.registers = append(p.registers, n.value)
	return len(p.registers) - 1
}

func (p *Problem) define(i int, n *node, inputs []*node) {
	v := &p.variables[i]
	if v.node = n; n.kind == operationNode {
		v.role = plan.Operation
	}
	for _, input := range inputs {
		if n.kind == operationNode {
			v.operands = append(v.operands, p.register(input))
		}
		if input.kind == constantNode {
			continue
		}
		p.link(int(input.slot), i)
		if parent := &p.variables[input.slot]; input.isRepeat() && n.field > 0 {
			parent.fields = append(parent.fields, n.field)
		}
	}
}

func (p *Problem) link(parent, child int) {
	if p.variables[parent].lastChild != child {
		p.variables[parent].lastChild = child
		p.variables[child].parents = append(p.variables[child].parents, parent)
	}
}

func (p *Problem) observe(o observation) {
	if o.node.kind == constantNode {
		p.impossible = p.impossible || o.node.value != o.value
		return
	}
	v := &p.variables[o.node.slot]
	p.impossible = p.impossible || v.observed && v.value != o.value
	v.observed, v.value = true, o.value
}
