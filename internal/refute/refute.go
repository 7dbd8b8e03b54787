// Package refute looks for an instance of a claim's parameters and random inputs that breaks it.
package refute

import (
	"context"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A Binding is the value of a deterministic parameter, in the language's syntax.
type Binding struct{ Name, Value string }

// A Counterexample is an instance that meets a claim's premise and breaks its conclusion.
type Counterexample struct {
	// Parameters has the deterministic parameters, in order.
	Parameters []Binding
	// Inputs is the joint law of the random inputs.
	Inputs Inputs
	// Message says all of the above and what fails, in whole sentences. It may have several lines.
	Message string
}

// Inputs is a joint law: a formula if it has one, and otherwise a table. It is zero if no input matters.
type Inputs struct {
	Formula string   // such as "M ~ flips(1, 1/2)"
	Names   []string // the table's columns
	Rows    []Row
}

// A Row is one joint outcome of the inputs, in the language's syntax.
type Row struct {
	Values      []string
	Probability string
}

// Tried says how far a search went.
type Tried struct {
	// Held counts the instances that met the premise and in which the conclusion held.
	Held int
	// Undecided counts the instances that could not be judged.
	Undecided int
	// Ranges describes the instances that held, as in "n from 1 to 6".
	Ranges []string
	// Err is the first reason why an instance could not be judged, or the context's error.
	Err error
}

// String says in a sentence what was tried, or is empty if there is nothing to say.
func (t Tried) String() string { return "" }

// Claim looks for a counterexample to pre ⊢ goal, and gives nil if it finds none.
func Claim(ctx context.Context, params []unit.Param, pre, goal logic.Prop) (*Counterexample, Tried) {
	return nil, Tried{}
}

// Satisfiable reports whether an instance of pre was found.
func Satisfiable(ctx context.Context, params []unit.Param, pre logic.Prop) bool { return false }
