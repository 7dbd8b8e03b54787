package bif

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
)

// Unit gives the network's program, which has one step for each node. It differs from the one that
// [Network.Source] writes only in that each row is scaled to whole numbers.
func (n *Network) Unit() *unit.Unit {
	b := builder{levels: make(map[*node]int, len(n.nodes)), rows: map[*tree]*logic.Term{}, literals: map[int64]*logic.Term{}}
	steps := logic.App(logic.OpStart)
	for _, v := range n.order {
		steps = then(steps, v.name.text, b.draw(v))
		b.levels[v] = len(b.levels)
	}
	d := &unit.Decl{Name: n.name, Span: n.span, Pre: logic.True()}
	results := make([]*logic.Term, len(n.nodes))
	for i, v := range n.nodes {
		d.Results, results[i] = append(d.Results, unit.Param{Var: logic.Var(v.name.text, i, logic.LabelType, true)}), b.variable(v)
	}
	result := results[0]
	if len(results) > 1 {
		result = logic.Tuple(results...)
	}
	d.Body = logic.App(logic.OpDo, steps, result)
	d.Program = logic.Program(d.Name, nil, d.Body)
	return &unit.Unit{File: n.span.File, Decls: []*unit.Decl{d}, Sites: make([]unit.Site, 1)}
}

// A builder writes de Bruijn indices itself, as a [logic.Block] would build every table twice.
type builder struct {
	levels   map[*node]int // of the steps so far
	rows     map[*tree]*logic.Term
	literals map[int64]*logic.Term
}

func then(steps *logic.Term, name string, m logic.Comp) *logic.Term {
	return logic.Must(logic.Make(logic.OpThen, logic.Attr{Hint: name}, steps, m))
}

func bound(index int, typ *logic.Type) *logic.Term {
	return logic.Must(logic.Make(logic.OpBound, logic.Attr{Index: index, Type: typ, Random: true}))
}

func label(text string) *logic.Term { return logic.Const(logic.LabelValue(text), logic.LabelType) }

func (b *builder) variable(v *node) *logic.Term {
	return bound(len(b.levels)-1-b.levels[v], logic.LabelType)
}

// draw is { state <- categorical(table); ret states[state] }.
func (b *builder) draw(v *node) logic.Comp {
	states := make([]*logic.Term, len(v.states))
	for i, state := range v.states {
		states[i] = label(state)
	}
	table := b.table(v.table, map[*tree]*logic.Term{}, map[test]*logic.Term{})
	return logic.App(logic.OpDo, then(logic.App(logic.OpStart), "state", logic.Sample(logic.Categorical, table)),
		logic.App(logic.OpIndex, logic.Array(logic.LabelType, states...), bound(0, logic.IntType)))
}

// A test says that a parent is in a state.
type test struct {
	parent *node
	state  int
}

func (b *builder) table(t *tree, done map[*tree]*logic.Term, tests map[test]*logic.Term) *logic.Term {
	if t.row != nil {
		return b.row(t)
	} else if term := done[t]; term != nil {
		return term
	}
	last := len(t.arms) - 1
	term := b.table(t.arms[last].then, done, tests)
	for _, a := range slices.Backward(t.arms[:last]) {
		cases := make([]*logic.Term, len(a.states))
		for i, state := range a.states {
			if cases[i] = tests[test{t.parent, state}]; cases[i] == nil {
				cases[i] = logic.Eq(b.variable(t.parent), label(t.parent.states[state]))
				tests[test{t.parent, state}] = cases[i]
			}
		}
		term = logic.If(logic.Or(cases...), b.table(a.then, done, tests), term)
	}
	done[t] = term
	return term
}

func (b *builder) row(t *tree) *logic.Term {
	if b.rows[t] == nil {
		items := make([]*logic.Term, len(t.row))
		for i, w := range weights(t.row) {
			n, small := w.Int64()
			if items[i] = b.literals[n]; !small || items[i] == nil {
				items[i] = logic.Const(w, logic.RealType)
			}
			if small {
				b.literals[n] = items[i]
			}
		}
		b.rows[t] = logic.Array(logic.RealType, items...)
	}
	return b.rows[t]
}
