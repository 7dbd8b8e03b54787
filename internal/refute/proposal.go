package refute

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/disproof"
	"github.com/lilac-logic/lilac/internal/logic"
)

// proposal gives a program that sets every parameter as the instance says.
func (in instance) proposal() (steps disproof.Instance) {
	draw := func(x *logic.Term, m logic.Comp) { steps = append(steps, disproof.Step{Var: x, Comp: m}) }
	let := func(x, e *logic.Term) { draw(x, logic.Ret(e)) }
	for i, x := range in.vars {
		let(x, logic.Const(in.values[i], x.Type()))
		in.left -= termCost * size(in.values[i])
	}
	if len(in.inputs) == 0 {
		return steps
	}
	in.left -= termCost * len(in.rows) * (size(in.rows[0].Value) + 1)
	row := in.fresh("Row", logic.IntType, true)
	weights := logic.ListValue(in.each(func(o outcome) logic.Value { return logic.RatValue(o.P) }))
	draw(row, logic.Sample(logic.Categorical, logic.Const(weights, logic.ListOf(logic.RealType))))
	for cell, x := range in.cells {
		if !in.inTail(cell) {
			let(x, selection(x.Type(), in.each(func(o outcome) logic.Value { return o.Value.Items()[cell] }), row))
		}
	}
	for _, s := range in.tail {
		result := in.fresh("Drawn", s.pattern.Type(), true)
		draw(result, s.comp)
		unpack(s.pattern, result, let)
	}
	for i, x := range in.inputs {
		if in.forms[i] != x {
			let(x, in.forms[i])
		}
	}
	return steps
}

func (j joint) each(item func(outcome) logic.Value) []logic.Value {
	items := make([]logic.Value, len(j.rows))
	for i, row := range j.rows {
		items[i] = item(row)
	}
	return items
}

// selection gives the value for a row, out of one for each. The parts that are the same in all
// are constants, so that the judge sees that they depend on nothing.
func selection(typ *logic.Type, values []logic.Value, row *logic.Term) *logic.Term {
	some := values[0]
	if !slices.ContainsFunc(values, func(v logic.Value) bool { return !v.Equal(some) }) {
		return logic.Const(some, typ)
	}
	if !typ.IsList() || slices.ContainsFunc(values, func(v logic.Value) bool { return len(v.Items()) != len(some.Items()) }) {
		return logic.App(logic.OpIndex, logic.Const(logic.ListValue(values), logic.ListOf(typ)), row)
	}
	elements := make([]*logic.Term, len(some.Items()))
	for i := range elements {
		column := make([]logic.Value, len(values))
		for j, v := range values {
			column[j] = v.Items()[i]
		}
		elements[i] = selection(typ.Elem(), column, row)
	}
	return logic.Array(typ.Elem(), elements...)
}

// unpack gives each cell of a pattern its part of a term.
func unpack(pattern, from *logic.Term, let func(x, e *logic.Term)) {
	if pattern.Op() == logic.OpVar {
		let(pattern, from)
	}
	for i, part := range pattern.Args() {
		if pattern.Op() == logic.OpTuple {
			unpack(part, logic.Field(from, i), let)
		} else {
			unpack(part, logic.App(logic.OpIndex, from, logic.Int(int64(i+1))), let)
		}
	}
}
