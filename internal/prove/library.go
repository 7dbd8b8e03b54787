package prove

import (
	"context"
	"slices"
	"sync"

	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/refute"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A Library proves the claims of a unit, each once, and lets them use one another. It is safe for concurrent use.
type Library struct {
	unit     *unit.Unit
	programs map[term]*unit.Decl

	claims    memo[*unit.Claim, Result]
	contracts memo[*unit.Decl, []theorem]
	chosen    memo[*unit.Decl, []mode]
	joint     memo[*unit.Decl, theorem]
	sizes     memo[term, float64] // of programs

	answers algebra.Memory

	mutex      sync.Mutex
	executions map[origin]*execution
	kept       int // the statements in executions
}

// A Result is how a search ended.
type Result struct {
	// Theorem is the zero Theorem if the search failed. Otherwise its two sides are those asked for, reduced.
	Theorem kernel.Theorem
	Stuck   *Stuck
	// Limit is the first limit that the search passed, or why its context ended.
	Limit error
	// Uncountable says that exact inference on the whole assertion passed its limit.
	Uncountable bool
}

// NewLibrary has proved nothing yet.
func NewLibrary(u *unit.Unit) *Library {
	l := &Library{unit: u, programs: map[term]*unit.Decl{}, executions: map[origin]*execution{}}
	for _, d := range u.Decls {
		if !d.IsLemma() {
			l.programs[d.Program.Key()] = d
		}
	}
	return l
}

func (l *Library) newProver(ctx context.Context, m mode) *prover {
	return &prover{ctx: algebra.Remembering(ctx, &l.answers), library: l, mode: m, memo: map[sequent]theorem{}}
}

// Claim searches for a proof of a claim.
func (l *Library) Claim(ctx context.Context, c *unit.Claim) Result {
	return l.claims.get(ctx, c, func() Result {
		goal := c.Goal()
		doubt := sync.OnceValue(func() bool { return refute.Glance(ctx, c.Owner.Params, c.Owner.Pre, goal) })
		return l.inModes(ctx, l.modesFor(c), func(p *prover) theorem {
			p.doubt = doubt
			if c.Owner.IsLemma() && p.mode == annotated {
				return p.then(p.stepsBefore(c), goal)
			}
			t := p.solve(c.Owner.Pre, goal)
			if i := slices.IndexFunc(p.lapses, func(l lapse) bool { return l.claim == c }); i >= 0 {
				p.stuck = p.lapses[i].stuck
			}
			return t
		})
	})
}

// Glance reports whether a claim can be proved without calculating.
func (l *Library) Glance(ctx context.Context, c *unit.Claim) bool {
	return l.inModes(ctx, []mode{bare}, func(p *prover) theorem {
		return p.structurally(func() theorem { return p.solve(c.Owner.Pre, c.Goal()) })
	}).Theorem.OK()
}

// Entailment searches for a proof of hyp ⊢ goal, which may call the unit's programs.
func (l *Library) Entailment(ctx context.Context, hyp, goal logic.Prop) Result {
	return l.inModes(ctx, []mode{bare, annotated}, func(p *prover) theorem { return p.solve(hyp, goal) })
}

// inModes makes an attempt in each mode, until one succeeds or shows that the others are of no use.
func (l *Library) inModes(ctx context.Context, modes []mode, attempt func(*prover) theorem) (result Result) {
	for _, m := range modes {
		p := l.newProver(ctx, m)
		if t := p.catching(func() theorem { return attempt(p) }); t.OK() {
			return Result{Theorem: t}
		}
		if result.Stuck == nil || p.stuck != nil && m == annotated { // that is the account closest to what the user wrote
			result.Stuck = p.stuck
		}
		result.Uncountable = result.Uncountable || p.uncountable
		if result.Limit == nil || ctx.Err() != nil {
			result.Limit = p.limit
		}
		if ctx.Err() != nil || p.disproved() || p.limit == errRefutable || p.limits > 0 && m != bare {
			break
		}
	}
	return result
}
