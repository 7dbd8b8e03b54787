package unit

import (
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
)

// A Call is a program at constant arguments.
type Call struct {
	Decl *Decl
	Span source.Span
	Args []*logic.Term // closed and reduced
}

// Comp is the computation that the call runs.
func (c *Call) Comp() logic.Comp { return logic.Call(c.Decl.Program, c.Args...) }

// Pre is the program's precondition at the arguments.
func (c *Call) Pre() logic.Prop { return logic.Substitute(c.Decl.Pre, c.Substitution()) }

// Substitution gives the argument for each of the program's parameters.
func (c *Call) Substitution() map[*logic.Term]*logic.Term {
	by := map[*logic.Term]*logic.Term{}
	for i, p := range c.Decl.Params {
		by[p.Var] = c.Args[i]
	}
	return by
}

// A Query is a question about the result of a call.
type Query struct {
	Span source.Span
	// Result is a random variable for all that the call yields. It is the only free variable of Term.
	Result *logic.Term
	// Term is a proposition, to get a verdict; an expression with quantities, to get its value; or any
	// other expression, a bool too, to get its distribution.
	Term *logic.Term
}
