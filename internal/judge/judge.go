// Package judge decides propositions about the variables of a finite model, by calculation.
//
// True means that the proposition holds in every probability space that owns the terms that it mentions
// and gives them the model's joint law. False means that it fails in the space that owns everything, and
// so, as propositions are monotone, in all. A fact or a pin of a random term is read almost surely.
//
// There is a file for each family of forms: atoms, connectives, separate, modal, quantifiers and wp. A quantifier
// over an infinite type is decided where a few values stand for all, which confine.go,
// region.go and points.go work out.
package judge

import (
	"errors"
	"slices"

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
	Err     error    // if Unknown: an error of package exact, or why calculation does not settle it
}

var errNoProposition = errors.New("this is not a proposition")

// Decide judges a proposition whose free variables are bound in the model. It is one question to the
// model, with one budget.
func Decide(m *exact.Model, p logic.Prop) Result {
	if p.Type() != logic.PropType || p.Loose() {
		return Result{Err: errNoProposition}
	}
	v := place{model: m, space: m.Space(), runs: new(runs)}.judge(p)
	m.Space() // questions to the space of a witness have a budget of their own
	return Result{v.truth, v.witness, v.err}
}

// A place is where in a proposition the judge stands.
type place struct {
	model *exact.Model
	space exact.Space
	scope []Binding
	runs  *runs
	depth int
}

// under moves into the body of a binder.
func (at place) under(binder logic.Prop, values ...*logic.Term) place {
	at.scope = append(slices.Clip(at.scope), Binding{binder, values})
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
	return undecided("calculation does not apply to " + p.Op().String())
}

// instance judges the body of a binder at a value.
func (at place) instance(p logic.Prop, value *logic.Term) verdict {
	return at.under(p, value).judge(at.open(p, value))
}

// open is [logic.Term.Open], which it pays for. If that exhausts the budget, the next step says so.
func (at place) open(p logic.Prop, value *logic.Term) logic.Prop {
	return at.instantiate(p.Body(), logic.EnvOf(value))
}

func (at place) instantiate(t *logic.Term, env *logic.Env) *logic.Term {
	const rebuildCost = 60
	size := 0
	logic.Walk(t, func(t *logic.Term) bool {
		size++
		return t.Loose()
	})
	_ = at.space.Spend(size * rebuildCost)
	return logic.Instantiate(t, env)
}
