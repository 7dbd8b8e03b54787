package refute

import (
	"errors"
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/enumerate"
	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/judge"
	"github.com/lilac-logic/lilac/internal/logic"
)

var (
	certain         = big.NewRat(1, 1)
	errDisagreement = errors.New("exact inference and plain enumeration disagree on an instance, which is a bug in lilac")
)

// An instance is values for the parameters, and a law for the inputs.
type instance struct {
	*setting
	joint
}

// A finding is an instance that breaks the claim.
type finding struct {
	instance
	witness *judge.Witness
}

// examine judges one instance, in so many steps of exact inference for each question.
func (st *setting) examine(j joint, budget int64) *finding {
	in := instance{st, j}
	if len(st.params) > 0 && j.tail == nil && in.screened() {
		return nil
	}
	premise := in.decide(st.pre, budget)
	if premise.Truth != judge.True {
		return nil
	}
	conclusion := in.decide(st.goal, budget)
	if conclusion.Truth == judge.True {
		st.recordHeld()
	}
	if conclusion.Truth != judge.False {
		return nil
	}
	if in.contradicts(st.pre, true) || in.contradicts(st.goal, false) {
		st.tried.Err = errDisagreement
		st.decline(errDisagreement)
		return nil
	}
	return &finding{in, conclusion.Witness}
}

// screened reports whether enumeration, which is quicker on the smallest instances, shows that this is
// no counterexample.
func (in instance) screened() bool {
	vars, rows := in.overParameters()
	premise, err := in.holds(in.pre, vars, rows, screenSteps)
	if err != nil || !premise || in.large {
		return err == nil && !premise
	}
	conclusion, err := in.holds(in.goal, vars, rows, screenSteps)
	if in.large = errors.Is(err, enumerate.ErrTooLarge); err == nil && conclusion {
		in.recordHeld()
	}
	return err == nil && conclusion
}

// overParameters gives the table with a column for each parameter.
func (in instance) overParameters() ([]*logic.Term, table) {
	rows := slices.Clone(in.rows)
	for i, row := range rows {
		values := slices.Clip(in.values)
		for _, form := range in.forms {
			values = append(values, in.read(row.Value.Items(), form))
		}
		rows[i].Value = logic.TupleValue(values)
	}
	return slices.Concat(in.vars, in.inputs), rows
}

// contradicts reports whether enumeration can decide a proposition, and disagrees with the judge.
func (in instance) contradicts(p logic.Prop, judged bool) bool {
	vars, rows := in.overParameters()
	if in.tail != nil {
		block := logic.NewBlock()
		for _, b := range in.bindings() {
			block = block.Then(b.x, b.comp)
		}
		p, vars, rows = block.Wp(p), nil, nil
	}
	truth, err := in.holds(p, vars, rows, confirmSteps)
	return err == nil && truth != judged
}

func (in instance) decide(p logic.Prop, budget int64) judge.Result {
	const overhead = 1000
	m := exact.NewModel(in.ctx)
	m.SetBudget(budget)
	for _, b := range in.bindings() {
		if err := m.Bind(b.x, b.comp); err != nil {
			in.decline(err)
			return judge.Result{Truth: judge.Unknown, Err: err}
		}
	}
	result := judge.Decide(m, p)
	if in.left -= overhead + int(min(m.Spent(), budget)/exactPerStep); in.ctx.Err() != nil {
		in.left = 0
	}
	if result.Truth == judge.Unknown {
		if in.decline(result.Err); isLimit(result.Err) {
			in.cut = append(in.cut, in)
		}
	}
	return result
}

type binding struct {
	x    *logic.Term
	comp logic.Comp
}

// bindings gives a program that sets every parameter as the instance says.
func (in instance) bindings() (all []binding) {
	let := func(x, e *logic.Term) { all = append(all, binding{x, logic.Ret(e)}) }
	for i, x := range in.vars {
		let(x, logic.Const(in.values[i], x.Type()))
		in.left -= termCost * size(in.values[i])
	}
	if len(in.inputs) == 0 {
		return all
	}
	in.left -= termCost * len(in.rows) * (size(in.rows[0].Value) + 1)
	row := in.fresh("Row", logic.IntType, true)
	weights := logic.ListValue(in.each(func(o outcome) logic.Value { return logic.RatValue(o.P) }))
	all = append(all, binding{row, logic.Sample(logic.Categorical, logic.Const(weights, logic.ListOf(logic.RealType)))})
	for cell, x := range in.cells {
		if !in.inTail(cell) {
			let(x, selection(x.Type(), in.each(func(o outcome) logic.Value { return o.Value.Items()[cell] }), row))
		}
	}
	for _, s := range in.tail {
		result := in.fresh("Drawn", s.pattern.Type(), true)
		all = append(all, binding{result, s.comp})
		unpack(s.pattern, result, let)
	}
	for i, x := range in.inputs {
		if in.forms[i] != x {
			let(x, in.forms[i])
		}
	}
	return all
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
	if typ.Kind() != logic.KindList || slices.ContainsFunc(values, func(v logic.Value) bool { return len(v.Items()) != len(some.Items()) }) {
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
