package check

import (
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// This file has the tree that typing makes and lowering reads. Names are resolved in it.

// An entity is a def, a program or a lemma.
type entity struct {
	*syntax.Decl
	file    *file
	typing  bool // its typing has begun and not ended
	isTyped bool
	failed  bool // it has an error, or depends on something that has, so it is not lowered
	height  int  // of the longest chain of declarations that starts here

	params, results   []*variable
	yields            *typ // a program's result or a def's value
	requires, ensures []clause
	body              *block
	formula           *expr // a def's

	lowered   *unit.Decl
	lengths   []*logic.Term             // in the signature
	templates map[*logic.Type]*template // a def's value, at each type that it can be asked for
}

type role uint8

const (
	roleLocal role = iota
	roleParameter
	roleIndex
	roleBound
)

// A variable is a source variable. Lowering makes a variable of the logic for each assignment to it.
type variable struct {
	name     string
	span     source.Span
	role     role
	typ      *typ
	written  *writtenType // if the source states the type
	typeText string       // as the source states it
	level    int          // how many blocks are around its declaration
	random   *flag        // of the value that it has at the point that typing has reached
	used     *flag        // of one that leaves a block: it is mentioned afterwards
	// clash is the error for using one that the branches of an `if` declare with different types.
	clash string
}

// A writtenType has the lengths in a type as the source gives them.
type writtenType struct {
	length *expr
	parts  []*writtenType
}

type form uint8

const (
	formConstant   form = iota
	formVariable        // v
	formArithmetic      // op, one of + - *, through which conversion goes inward
	formApply           // op, on args converted to operand if that is set
	formPower           // base, exponent
	formCompare         // a chain of relations, on args converted to operand
	formLogical         // op, && or ||
	formIf              // condition, value, condition, value, …, value
	formTuple           //
	formField           // field number of args[0]
	formArray           //
	formEach            // [args[0] for binder]
	formIndex           // array, index
	formDef             // callee at args
	formQuantity        // op, on a number or an event, and perhaps a condition

	formConnective // op, on assertions
	formChoice     // as formIf, on assertions
	formLaw        // args[0] ~ comp
	formQuantifier // op, binder, args[0]
	formGiven      // given pattern <- args[0] :: args[1]
	formIndep      // the first number args, given the rest
	formWp         // wp pattern <- comp :: args[0]
)

// An expr is an expression or an assertion.
type expr struct {
	form     form
	op       logic.Op
	quantity bool // it holds E[…], Pr[…] or Var[…]
	open     bool // it mentions a variable
	depth    int
	span     source.Span
	typ      *typ
	random   *flag
	args     []*expr
	operand  *typ
	constant *logic.Term
	v        *variable
	mention  *Mention // of v, in an analysis
	*detail
}

// A detail has what only the rarer forms need.
type detail struct {
	number    int // of a field, or of the arguments of indep
	relations []syntax.Operator
	binder    *binder
	callee    *entity
	pattern   *pattern
	comp      comp
}

// A binder introduces variables, over the range lo..hi or else over their written type.
type binder struct {
	vars   []*variable
	lo, hi *expr
}

// A clause is a requires, an ensures, an assert or an invariant.
type clause struct {
	span    source.Span
	formula *expr
}

// A pattern is what is assigned or bound: a variable, an element of one, a tuple of patterns, or nothing.
type pattern struct {
	span    source.Span
	typ     *typ // of the value that it takes
	v       *variable
	name    source.Span // of v
	mention *Mention    // of v, in an analysis
	indices []*expr
	fields  []*pattern
	random  *flag // of the value that it takes
	after   *flag // of v, once an element of it is assigned
}

// A stmt is a *bind, an *effect, a *repeat, an *assert or a *use.
type stmt interface{ where() source.Span }

// A comp is a *ret, a *draw, a *call, a *block, a *branch or a *loop.
type comp interface{ info() *compInfo }

type located struct{ span source.Span }

func (l located) where() source.Span { return l.span }

type compInfo struct {
	span  source.Span
	typ   *typ // nil if it has no value
	class class
}

func (c *compInfo) info() *compInfo { return c }

type bind struct {
	located
	pattern *pattern
	comp    comp
}

// An effect is a computation without a value. It passes on the variables that it assigns or declares.
type effect struct {
	located
	comp    comp
	outputs []output
}

// An output is a variable that leaves a computation.
type output struct {
	v      *variable
	random *flag
	// inner has, for a variable that the computation declares, the one that stands for it in each block.
	inner map[*block]*variable
}

type repeat struct {
	located
	body    *block
	until   *expr
	outputs []output
}

type assert struct {
	located
	clause clause
}

type use struct {
	located
	call *call
}

type ret struct {
	compInfo
	value *expr
}

type draw struct {
	compInfo
	dist logic.Dist
	args []*expr
}

type call struct {
	compInfo
	callee *entity
	args   []*expr
}

type block struct {
	compInfo
	stmts []stmt
	last  comp // the computation that gives the value, if there is one
	// results has, for the body of a program without a value, its result variables at the end.
	results []*variable
}

// A branch runs the block of the first condition that holds, or else the last block.
type branch struct {
	compInfo
	conds  []*expr
	blocks []*block
}

// A loop carries the accumulator with, or else the outputs of the effect that it is in.
type loop struct {
	compInfo
	index      *binder
	with       *pattern
	init       *expr
	invariants []clause
	body       *block
}
