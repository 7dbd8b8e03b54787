// Package typed is the tree that typing makes and lowering reads. Its names are resolved, and each of its values
// has a type and is known to be deterministic or random.
package typed

import (
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// A Decl is a def, a program or a lemma.
type Decl struct {
	Syntax *syntax.Decl
	Failed bool // it has an error, or depends on something that has, so it is not lowered

	Params, Results   []*Variable
	Yields            *Type // a program's result or a def's value
	Requires, Ensures []Clause
	Body              *Block
	Formula           *Expr // a def's
}

// A Clause is a requires, an ensures, an assert or an invariant.
type Clause struct {
	Span    source.Span
	Formula *Expr
}

// A Role says what declares a variable.
type Role uint8

// The roles.
const (
	RoleLocal Role = iota
	RoleParameter
	RoleIndex
	RoleBound
)

// A Variable is a source variable. Lowering makes a variable of the logic for each assignment to it.
type Variable struct {
	Name    string
	Span    source.Span
	Role    Role
	Type    *Type
	Written *WrittenType // if the source states the type
	Level   int          // how many blocks are around its declaration
	Random  *Flag        // of the value that it has at the point that typing has reached
	Used    *Flag        // of one that leaves a block: it is mentioned afterwards
	// Clash is the error for using one that the branches of an `if` declare with different types.
	Clash string
}

// A WrittenType has the lengths in a type as the source gives them.
type WrittenType struct {
	Span   source.Span
	Length *Expr
	Parts  []*WrittenType
}
