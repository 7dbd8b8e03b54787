package judge

import (
	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A Kind says in what way a proposition fails, and so which fields of a [Witness] are set.
type Kind uint8

// The kinds of failure.
const (
	// FalseBool: Prop is a deterministic fact or a comparison of quantities, and is false.
	FalseBool Kind = iota
	// NotAlmostSure: Prop is a fact or an equality about random terms, and has a probability below 1.
	NotAlmostSure
	// LawDiffers: the two sides of Prop differ at Mismatch.
	LawDiffers
	// Dependent: the parts of a separating conjunction are not independent at Mismatch.
	Dependent
	// ImpossibleEvidence: a quantity in Prop is conditioned on Term, which has probability 0.
	ImpossibleEvidence
	// NotConstant: Prop needs Term to be constant, and it has several values.
	NotConstant
	// NoDisjunct: each alternative of a disjunction or an `exists` fails. Cases has the first few.
	NoDisjunct
)

// A Witness says where a false proposition fails. No verdict rests on it.
type Witness struct {
	Kind Kind
	// Scope has the binders around Prop, the outermost first.
	Scope []Binding
	// Prop is the part that fails. It is not reduced, and has values in place of the variables of Scope.
	Prop logic.Prop
	// Space is the model's law under the conditions of Scope.
	Space exact.Space

	Mismatch *exact.Mismatch
	Term     *logic.Term
	Cases    []*Witness
}

// A Binding is a quantifier, a `given`, a pin or a wp, with the values at which its body was judged. They
// are the results of the steps for a wp, and otherwise one term, which is not random unless the variable is.
type Binding struct {
	Binder logic.Prop
	Values []*logic.Term
}

// fails is the verdict False, for a failure at this place.
func (at place) fails(w Witness) verdict {
	w.Scope, w.Space = at.scope, at.space
	return verdict{truth: False, witness: &w}
}
