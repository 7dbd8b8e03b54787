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

// decide asks the judge. In a search it raises the budget by stages, to learn roughly what to charge.
func (in instance) decide(p logic.Prop, budget int64) judge.Result {
	const least, growth, overhead = 1 << 13, 4, 300
	bindings, steps := in.bindings(), int64(least)
	if budget > searchSteps*exactPerStep {
		steps = budget
	}
	for ; ; steps = min(steps*growth, budget) {
		result := in.ask(bindings, p, steps)
		if in.left -= overhead + int(steps/exactPerStep/2); in.ctx.Err() != nil {
			in.left = 0
		}
		switch {
		case result.Truth != judge.Unknown:
			return result
		case isLimit(result.Err) && steps < budget:
			in.left -= int(steps / exactPerStep / 2)
			continue
		case isLimit(result.Err):
			in.cut = append(in.cut, in)
		}
		in.decline(result.Err)
		return result
	}
}

func (in instance) ask(bindings []binding, p logic.Prop, steps int64) judge.Result {
	m := exact.NewModel(in.ctx)
	m.SetBudget(steps)
	for _, b := range bindings {
		if err := m.Bind(b.x, b.comp); err != nil {
			return judge.Result{Truth: judge.Unknown, Err: err}
		}
	}
	return judge.Decide(m, p)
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
	in.left -= termCost * len(in.rows) * (len(in.cells) + 1)
	row := in.fresh("Row", logic.IntType, true)
	all = append(all, binding{row, logic.Sample(logic.Categorical, in.listOf(logic.RealType, func(o outcome) logic.Value { return logic.RatValue(o.P) }))})
	for cell, x := range in.cells {
		if !in.inTail(cell) {
			let(x, logic.App(logic.OpIndex, in.listOf(x.Type(), func(o outcome) logic.Value { return o.Value.Items()[cell] }), row))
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

func (j joint) listOf(typ *logic.Type, item func(outcome) logic.Value) *logic.Term {
	items := make([]logic.Value, len(j.rows))
	for i, row := range j.rows {
		items[i] = item(row)
	}
	return logic.Const(logic.ListValue(items), logic.ListOf(typ))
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
