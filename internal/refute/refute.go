// Package refute looks for an instance of a claim's parameters and random inputs that breaks it.
//
// The search guesses: it picks values for the deterministic parameters, and builds joint laws of the random
// inputs that are likely to meet the premise. It needs no trust, as all that it can do with an instance is
// propose it to package disproof, and put into words one that is accepted.
package refute

import (
	"context"

	"github.com/lilac-logic/lilac/internal/disproof"
	"github.com/lilac-logic/lilac/internal/explain"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A Counterexample is an instance that meets a claim's premise and breaks its conclusion.
type Counterexample struct {
	// Disproof is the evidence. The rest is for a person.
	Disproof disproof.Disproof
	// Parameters has the deterministic parameters, in order.
	Parameters []Binding
	// Contrasts has the numbers that should agree and do not, where the failure comes to such numbers.
	Contrasts []explain.Contrast
	// Message gives the parameters, the law of the inputs and what fails, in whole sentences. It may have several lines.
	Message string
}

// A Binding is the value of a deterministic parameter, in the language's syntax.
type Binding struct{ Name, Value string }

// Claim looks for a counterexample to pre ⊢ goal, and gives nil if it finds none.
func Claim(ctx context.Context, params []unit.Param, pre, goal logic.Prop) (*Counterexample, Tried) {
	return newSearch(ctx, params, pre, goal).report()
}

// Briefly is [Claim] with a small part of the steps, if there are parameters to search over.
func Briefly(ctx context.Context, params []unit.Param, pre, goal logic.Prop) (*Counterexample, Tried) {
	s := newSearch(ctx, params, pre, goal)
	s.left /= 4
	return s.report()
}

// Glance reports whether one of the first few instances that [Claim] would try is a counterexample.
func Glance(ctx context.Context, params []unit.Param, pre, goal logic.Prop) bool {
	if len(params) == 0 {
		return false // there is only the one instance, and it may be large
	}
	s := newSearch(ctx, params, pre, goal)
	s.left, s.brief = searchSteps/16, true
	return s.run() != nil
}

func (s *search) report() (example *Counterexample, _ Tried) {
	if found := s.run(); found != nil {
		example = found.simplified().counterexample()
	}
	return example, s.summary()
}
