package typing

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/check/pass"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// Call types a call of a program from outside the file. It gives nil after an error.
func (scope *Scope) Call(s *pass.State, x *syntax.Call) *typed.Call {
	t := (&checker{State: s, Scope: scope}).newTyper(scope.root)
	if d := t.named(x.Fun.Text); d == nil || d.Kind != syntax.KwProgram {
		t.Refuse(t.advice.NotProgram(x.Fun, d))
		return nil
	}
	call := t.call(x)
	if t.finish(); t.failed {
		return nil
	}
	return call.(*typed.Call)
}

// Query types a formula over a program's results and parameters. The parameters stand for constants there, so it
// gives deterministic variables for them. The formula is nil after an error.
func (scope *Scope) Query(s *pass.State, program *typed.Decl, x syntax.Expr) (formula *typed.Expr, params []*typed.Variable) {
	t := (&checker{State: s, Scope: scope}).newTyper(scope.root)
	for _, p := range program.Params {
		params = append(params, &typed.Variable{Name: p.Name, Role: typed.RoleParameter, Type: p.Type})
	}
	for _, v := range slices.Concat(params, program.Results) {
		t.names[v.Name] = v
	}
	t.advice.Offer(program.Results)
	formula = t.expr(x)
	if t.finish(); t.failed {
		return nil, nil
	}
	return formula, params
}
