package typed

import (
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
)

// A Stmt is a *Bind, an *Effect, a *Repeat, an *Assert or a *Use.
type Stmt interface{ Where() source.Span }

// Located is the place of a statement.
type Located struct{ Span source.Span }

// Where gives the place.
func (l Located) Where() source.Span { return l.Span }

// A Bind assigns the value of a computation. `X = e` is one with a [Ret].
type Bind struct {
	Located
	Pattern *Pattern
	Comp    Comp
}

// A Pattern is what is assigned or bound: a variable, an element of one, a tuple of patterns, or nothing.
type Pattern struct {
	Span    source.Span
	Type    *Type // of the value that it takes
	Var     *Variable
	Name    source.Span // of Var
	Indices []*Expr
	Fields  []*Pattern
	Random  *Flag // of the value that it takes
	After   *Flag // of Var, once an element of it is assigned
}

// An Effect is a computation without a value. It passes on the variables that it assigns or declares.
type Effect struct {
	Located
	Comp    Comp
	Outputs []Output
}

// An Output is a variable that leaves a computation.
type Output struct {
	Var    *Variable
	Random *Flag
	// Inner has, for a variable that the computation declares, the one that stands for it in each block.
	Inner map[*Block]*Variable
}

// A Repeat runs its body afresh until a condition holds.
type Repeat struct {
	Located
	Body    *Block
	Until   *Expr
	Outputs []Output
}

// An Assert claims its clause.
type Assert struct {
	Located
	Clause Clause
}

// A Use applies a lemma.
type Use struct {
	Located
	Call *Call
}

// A Comp is a computation: a *Ret, a *Draw, a *Call, a *Block, a *Branch or a *Loop.
type Comp interface{ Info() *CompInfo }

// A CompInfo is what every computation has.
type CompInfo struct {
	Span  source.Span
	Type  *Type // nil if it has no value
	Class Class
}

// Info gives c.
func (c *CompInfo) Info() *CompInfo { return c }

// A Ret yields an expression.
type Ret struct {
	CompInfo
	Value *Expr
}

// A Draw samples a built-in distribution.
type Draw struct {
	CompInfo
	Dist logic.Dist
	Args []*Expr
}

// A Call runs a program, or names the lemma of a [Use].
type Call struct {
	CompInfo
	Callee *Decl
	Args   []*Expr
}

// A Block runs statements in order.
type Block struct {
	CompInfo
	Stmts []Stmt
	Last  Comp // the computation that gives the value, if there is one
	// Results has, for the body of a program without a value, its result variables at the end.
	Results []*Variable
}

// A Branch runs the block of the first condition that holds, or else the last block.
type Branch struct {
	CompInfo
	Conds  []*Expr
	Blocks []*Block
}

// A Loop carries the accumulator With, or else the outputs of the effect that it is in.
type Loop struct {
	CompInfo
	Index      *Binder
	With       *Pattern
	Init       *Expr
	Invariants []Clause
	Body       *Block
}
