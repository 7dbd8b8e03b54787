package judge

import (
	"math/big"

	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A Kind says in what way a proposition fails, and so which fields of a [Witness] are set.
type Kind uint8

// The kinds of failure.
const (
	// FalseFact: the deterministic bool of Prop is false. If it is a comparison, Sides has its two sides.
	FalseFact Kind = iota
	// NotAlmostSure: the bool Event has probability Got, which is less than 1. Outcome, which is empty
	// if it is too costly to find, is the first one in which Event is false, and has probability Chance.
	NotAlmostSure
	// LawDiffers: the one entry of Outcome has probability Got, but the computation of Prop gives it
	// Want. The entry's term is the left side of Prop or, if that is large, some of its elements.
	LawDiffers
	// Dependent: the entries of Outcome, one for each of two or more parts of a separating conjunction,
	// hold together with probability Got. Independence would make it Want, the product of Factors.
	Dependent
	// FalseComparison: the bool of Prop is false where its quantities have the values in Quantities. If
	// it is a comparison, Sides has its two sides.
	FalseComparison
	// ImpossibleEvidence: a quantity in Prop is conditioned on Event, which has probability 0.
	ImpossibleEvidence
	// NoDisjunct: each alternative of a disjunction or an `exists` fails. Cases says why, for the first
	// few. It is empty if there is no alternative.
	NoDisjunct
	// NotConstant: Prop needs the term of the one entry of Outcome to be constant, but the entry has
	// probability Got, which is neither 0 nor 1.
	NotConstant
)

// A Witness shows that a proposition is false. Its probabilities are conditional on the entries of Scope
// that come from a `given`. Its terms are parts of the proposition, not reduced, with values in place of
// the variables of Scope.
type Witness struct {
	Kind Kind
	// Scope has the variables that are bound around Prop, the outermost first.
	Scope []Binding
	// Prop is the part of the proposition that fails.
	Prop logic.Prop

	Event      *logic.Term
	Outcome    []Entry
	Got, Want  *big.Rat
	Chance     *big.Rat
	Factors    []*big.Rat
	Sides      []Entry
	Quantities []Entry
	Cases      []*Witness
	// Gap stands in place of Outcome and the probabilities where they come from continuous samples.
	Gap *exact.Gap
}

// An Entry is a term and a value of it. The value is a closed term: a constant, unless it is irrational.
type Entry struct{ Term, Value *logic.Term }

// A Binding is the value of a quantifier's or a `given`'s variable.
type Binding struct {
	Name string
	// Value is closed, unless the variable is random.
	Value *logic.Term
	// Given is the term that is conditioned on, and nil for a quantifier.
	Given *logic.Term
}
