// Package judge decides propositions about the variables of a finite model, by calculation.
//
// True means that the proposition holds in every probability space that owns the terms that it mentions
// and gives them the model's joint law. False means that it fails in the space that owns everything, and
// so, as propositions are monotone, in all. A fact or a pin of a random term is read almost surely.
package judge

import (
	"errors"

	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A Truth is one of three verdicts.
type Truth uint8

// The verdicts.
const (
	Unknown Truth = iota
	True
	False
)

func (t Truth) String() string { return [...]string{"unknown", "true", "false"}[t] }

// A Result is a verdict and its reason.
type Result struct {
	Truth   Truth
	Witness *Witness // if False
	Err     error    // if Unknown: an error of package exact, or an [*UndecidedError]
}

// An UndecidedError says that calculation does not settle a part of the proposition.
type UndecidedError struct {
	Prop   logic.Prop
	Reason string
}

func (e *UndecidedError) Error() string { return e.Reason }

// Decide judges a proposition whose free variables are bound in the model. It is one question to the
// model, with one budget.
func Decide(m *exact.Model, p logic.Prop) Result {
	if p.Type() != logic.PropType || p.Loose() {
		return Result{Err: &UndecidedError{p, "this is not a proposition"}}
	}
	v := place{model: m, space: m.Space(), runs: new(runs)}.judge(p)
	if v.truth != False {
		return Result{Truth: v.truth, Err: v.err}
	}
	m.Space() // the details of a witness have a budget of their own
	return Result{Truth: False, Witness: v.witness()}
}

// A place is where in a proposition the judge stands.
type place struct {
	model *exact.Model
	space exact.Space
	scope *scope
	runs  *runs
	depth int
}

// A scope is a list of bindings, the innermost first.
type scope struct {
	Binding
	outer *scope
}

func (at place) binding(b Binding) place {
	at.scope = &scope{b, at.scope}
	return at
}

const maxDepth = 1 << 12

var errDepth = &logic.LimitError{What: "nested connectives", Limit: maxDepth}

// visitCost is the work of building and visiting one small proposition, in the steps of package exact.
const visitCost = 300

func (at place) judge(p logic.Prop) verdict {
	if at.depth++; at.depth > maxDepth {
		return unknown(errDepth)
	}
	if err := at.space.Spend(visitCost); err != nil {
		return unknown(err)
	}
	switch p.Op() {
	case logic.OpFact:
		return at.almostSure(p, p.Arg(0))
	case logic.OpEqual:
		return at.almostSure(p, logic.Eq(p.Arg(0), p.Arg(1)))
	case logic.OpOwn:
		return holds(owning(p.Arg(0)))
	case logic.OpLaw:
		return at.law(p)
	case logic.OpIntegrable:
		return at.integrable(p)
	case logic.OpCompare:
		return at.compare(p)
	case logic.OpConj, logic.OpAllIn:
		return at.over(p, all)
	case logic.OpDisj, logic.OpSomeIn:
		return at.over(p, func(parts verdicts) verdict { return at.some(p, parts) })
	case logic.OpStar, logic.OpSepIn:
		return at.over(p, func(parts verdicts) verdict { return at.separately(p, parts) })
	case logic.OpImplies:
		return at.implies(p)
	case logic.OpWand:
		return at.wand(p)
	case logic.OpBox:
		return at.box(p)
	case logic.OpForall:
		return at.forall(p)
	case logic.OpExists:
		return at.exists(p)
	case logic.OpGiven:
		return at.given(p)
	case logic.OpWp:
		return at.wp(p)
	case logic.OpPin:
		return at.pin(p)
	}
	return undecided(p, "calculation does not apply to "+p.Op().String())
}

func impossibleEvidence(err error) (*logic.Term, bool) {
	if e, ok := errors.AsType[*exact.EvidenceError](err); ok {
		return e.Evidence, true
	}
	return nil, false
}
