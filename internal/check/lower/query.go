package lower

import (
	"github.com/lilac-logic/lilac/internal/check/pass"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
)

// Call lowers a call of a program at constant arguments.
func (lib *Library) Call(s *pass.State, c *typed.Call) *unit.Call {
	l, callee := lib.newJob(s).newLowerer(), lib.Decl(c.Callee)
	args, by := l.arguments(c.Args, callee.Params, c.Callee)
	l.doubtfulLengths(c, by)
	for i, a := range args {
		var err error
		if args[i], err = logic.Reduce(a); err != nil {
			s.Stop(c.Args[i].Span, "%s", err)
		}
	}
	return &unit.Call{Decl: callee, Span: c.Span, Args: args}
}

// Query lowers a formula over the results of a call of program, in which params stand for the call's arguments.
func (lib *Library) Query(s *pass.State, program *typed.Decl, call *unit.Call, formula *typed.Expr, params []*typed.Variable) *unit.Query {
	l, by := lib.newJob(s).newLowerer(), call.Substitution()
	for i, v := range params {
		l.values[v] = value{call.Args[i], l.shapeAt(call.Decl.Params[i].Shape, by)}
	}
	q := &unit.Query{Span: formula.Span, Result: l.fresh(resultName(call.Decl), program.Yields.Lower(), true)}
	l.bindResults(program, value{q.Result, l.shapeAt(resultShape(call.Decl.Results), by)})
	if formula.Type.Kind == typed.KindAssertion || formula.Type.Kind == typed.KindBool && formula.Quantity {
		q.Term = l.prop(formula)
	} else {
		q.Term = l.own(formula).term
	}
	return q
}
