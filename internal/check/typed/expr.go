package typed

import (
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// A Form says what an [Expr] is, and which of its fields are set.
type Form uint8

// The forms of values.
const (
	FormConstant   Form = iota // Constant
	FormVariable               // Var, written as Name
	FormArithmetic             // Op, one of + - *, through which conversion goes inward
	FormApply                  // Op, on Args converted to Operand if that is set
	FormPower                  // base, exponent
	FormCompare                // a chain of Relations, on Args converted to Operand
	FormLogical                // Op, && or ||
	FormIf                     // condition, value, condition, value, …, value
	FormTuple                  // the fields
	FormField                  // field Number of Args[0]
	FormArray                  // the elements
	FormEach                   // [Args[0] for Binder]
	FormIndex                  // array, index
	FormDef                    // Callee at Args
	FormQuantity               // Op, on a number or an event, and perhaps a condition

	// The forms of assertions.

	FormConnective // Op, on assertions
	FormChoice     // as FormIf, on assertions
	FormLaw        // Args[0] ~ Comp
	FormQuantifier // Op, Binder, Args[0]
	FormGiven      // given Pattern <- Args[0] :: Args[1]
	FormIndep      // the first Number of the Args, given the rest
	FormWp         // wp Pattern <- Comp :: Args[0]
)

// An Expr is an expression or an assertion.
type Expr struct {
	Form     Form
	Op       logic.Op
	Quantity bool // it holds E[…], Pr[…] or Var[…]
	Open     bool // it mentions a variable
	Depth    int
	Span     source.Span
	Type     *Type
	Random   *Flag
	Args     []*Expr
	Operand  *Type
	Constant *logic.Term
	Var      *Variable
	Name     *syntax.Name
	*Detail
}

// A Detail has what only the rarer forms need.
type Detail struct {
	Number    int
	Relations []syntax.Operator
	Binder    *Binder
	Callee    *Decl
	Pattern   *Pattern
	Comp      Comp
}

// A Binder introduces variables, over the range Lo..Hi or else over their written type.
type Binder struct {
	Vars   []*Variable
	Lo, Hi *Expr
}
