package refute

import (
	"errors"
	"slices"

	"github.com/lilac-logic/lilac/internal/disproof"
	"github.com/lilac-logic/lilac/internal/enumerate"
	"github.com/lilac-logic/lilac/internal/judge"
	"github.com/lilac-logic/lilac/internal/logic"
)

var errDisagreement = errors.New("exact inference and plain enumeration disagree on an instance, which is a bug in lilac")

// An instance is values for the parameters, and a law for the inputs.
type instance struct {
	*setting
	joint
}

// A finding is an instance that breaks the claim.
type finding struct {
	instance
	disproof disproof.Disproof
	witness  *judge.Witness
}

// examine has one instance checked, in so many steps of exact inference for each side of the claim.
func (st *setting) examine(j joint, budget int64) *finding {
	in := instance{st, j}
	if len(st.params) > 0 && j.tail == nil && in.screened() {
		return nil
	}
	proposal := in.proposal()
	r := disproof.Check(st.ctx, st.pre, st.goal, proposal, budget)
	if in.note(r.Premise, min(r.Spent[0], budget)); r.Premise.Truth != judge.True {
		return nil
	}
	if in.note(r.Conclusion, min(r.Spent[1], budget)); r.Conclusion.Truth == judge.True {
		st.recordHeld()
	}
	if !r.Disproof.Refutes(st.pre, st.goal) {
		return nil
	}
	if in.disputed(proposal) {
		st.tried.Undecided, st.tried.Err = st.tried.Undecided+1, errDisagreement // it outranks any earlier reason
		return nil
	}
	return &finding{in, r.Disproof, r.Conclusion.Witness}
}

// note charges for one side of the claim, and records why it was not decided.
func (in instance) note(r judge.Result, spent int64) {
	const overhead = 1000
	if in.spend(overhead + int(spent/exactPerStep)); r.Truth == judge.Unknown {
		if in.decline(r.Err); isLimit(r.Err) {
			in.cut = append(in.cut, in)
		}
	}
}

// disputed reports whether enumeration finds the premise false or the conclusion true.
func (in instance) disputed(proposal disproof.Instance) bool {
	pre, goal := in.pre, in.goal
	vars, rows := in.overParameters()
	if in.tail != nil {
		block := logic.NewBlock()
		for _, s := range proposal {
			block = block.Then(s.Var, s.Comp)
		}
		pre, goal, vars, rows = block.Wp(pre), block.Wp(goal), nil, nil
	}
	if met, err := in.holds(pre, vars, rows, confirmSteps); err == nil && !met {
		return true
	}
	holds, err := in.holds(goal, vars, rows, confirmSteps)
	return err == nil && holds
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
