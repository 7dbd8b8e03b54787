// Package verify turns proofs and counterexamples into verdicts.
package verify

import (
	"context"
	"time"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/prove"
	"github.com/lilac-logic/lilac/internal/refute"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A Verdict is what became of a claim.
type Verdict uint8

// The verdicts.
const (
	Unknown Verdict = iota
	Proved
	Refuted
)

func (v Verdict) String() string { return [...]string{"unknown", "proved", "refuted"}[v] }

// A Result is a verdict and its grounds.
type Result struct {
	Verdict Verdict
	// Theorem is exactly the claim, if that is proved, and Rules names the rules of its derivation.
	Theorem kernel.Theorem
	Rules   []string
	// Counterexample is set if the claim is refuted. For an invariant, it may be about the entry to the loop alone.
	Counterexample *refute.Counterexample
	// Reason tells a person, in some lines, why the claim is unknown.
	Reason string
	// Requires is the formula of a `requires` clause that Reason suggests, if it does.
	Requires string
}

// Grounds gives the counterexample of a refuted claim, or the reason why one is unknown, in words.
func (r Result) Grounds() string {
	if r.Counterexample != nil {
		return r.Counterexample.Message
	}
	return r.Reason
}

// A Verifier gives verdicts on the claims of a unit. It is safe for concurrent use.
type Verifier struct {
	unit    *unit.Unit
	library *prove.Library
	timeout time.Duration
}

// New makes a Verifier that gives each claim so much time. Zero means no limit.
func New(u *unit.Unit, timeout time.Duration) *Verifier {
	return &Verifier{u, prove.NewLibrary(u), timeout}
}

// A question is whether hyp ⊢ goal for all values of the parameters.
type question struct {
	params    []unit.Param
	hyp, goal logic.Prop
	claim     *unit.Claim // nil for a query
}

func questionOf(c *unit.Claim) question { return question{c.Owner.Params, c.Owner.Pre, c.Goal(), c} }

// Claim gives the verdict on a claim of the unit.
func (v *Verifier) Claim(ctx context.Context, c *unit.Claim) Result {
	return v.decide(ctx, questionOf(c))
}

// Assertion gives the verdict on a query that is a proposition.
func (v *Verifier) Assertion(ctx context.Context, call *unit.Call, q *unit.Query) Result {
	return v.decide(ctx, question{hyp: logic.True(), goal: logic.Wp(q.Result, call.Comp(), q.Term)})
}

func (v *Verifier) limited(ctx context.Context) (context.Context, context.CancelFunc) {
	if v.timeout <= 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, v.timeout)
}

func (v *Verifier) decide(ctx context.Context, q question) Result {
	ctx, cancel := v.limited(ctx)
	defer cancel()
	search := v.search(ctx, q)
	// This is the one way to "proved": a theorem whose statement is the question's.
	if t, proved := q.provedBy(ctx, search.Theorem); proved {
		return Result{Verdict: Proved, Theorem: t, Rules: t.Rules()}
	}
	if search.Uncountable && len(q.params) == 0 { // the refuter would only repeat that calculation
		return v.unknown(ctx, q, search, refute.Tried{})
	}
	look := refute.Claim
	if search.Stuck != nil && invisible(search.Stuck.Goal) {
		look = refute.Briefly
	}
	example, tried := look(ctx, q.params, q.hyp, q.goal)
	// This is the one way to "refuted": a disproof whose statement is the question's.
	if !q.refutedBy(example) {
		return v.unknown(ctx, q, search, tried)
	}
	if q.claim != nil && q.claim.Kind == unit.Invariant {
		example = v.refuteInvariant(ctx, q, example)
	}
	if q.claim != nil && q.claim.Note != "" {
		example.Message += "\n" + q.claim.Note
	}
	return Result{Verdict: Refuted, Counterexample: example}
}

func (v *Verifier) search(ctx context.Context, q question) prove.Result {
	if q.claim != nil {
		return v.library.Claim(ctx, q.claim)
	}
	return v.library.Entailment(ctx, q.hyp, q.goal)
}

// provedBy restates a theorem as the question is written, and reports whether it then is the question.
func (q question) provedBy(ctx context.Context, t kernel.Theorem) (kernel.Theorem, bool) {
	t, _ = kernel.Restate.Apply(ctx, []*logic.Term{q.hyp, q.goal}, t)
	return t, t.Proves(q.hyp, q.goal)
}

func (q question) refutedBy(example *refute.Counterexample) bool {
	return example != nil && example.Disproof.Refutes(q.hyp, q.goal)
}

// invisible reports a goal that holds in every instance that the refuter can build, as those own all their inputs
// and have finitely many outcomes. Only some other flaw could refute a claim that is stuck there.
func invisible(goal logic.Prop) bool {
	return goal.Op() == logic.OpOwn || goal.Op() == logic.OpIntegrable
}
