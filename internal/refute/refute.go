// Package refute looks for an instance of a claim's parameters and random inputs that breaks it.
//
// The search guesses: it picks values for the deterministic parameters, and builds joint laws of the
// random inputs that are likely to meet the premise. Only [setting.examine] must be right. It accepts an
// instance if the judge finds the premise true and the conclusion false, in the space that owns all the
// inputs, and plain enumeration does not say otherwise.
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
	// Contrasts has the numbers that should agree and do not, where the failure comes to such numbers.
	Contrasts []Contrast
	// Message says all of the above and what fails, in whole sentences. It may have several lines.
	Message string
}

// Inputs is a joint law: a formula, a table, or a table and a formula for the other inputs. It is zero
// if no input matters.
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

// Claim looks for a counterexample to pre ⊢ goal, and gives nil if it finds none.
func Claim(ctx context.Context, params []unit.Param, pre, goal logic.Prop) (*Counterexample, Tried) {
	return newSearch(ctx, params, pre, goal).report()
}

func (s *search) report() (*Counterexample, Tried) {
	found := s.run()
	if found == nil {
		return nil, s.summary()
	}
	found = found.simplified()
	example := found.counterexample()
	example.Contrasts = contrasts(found.witness)
	return example, s.summary()
}
