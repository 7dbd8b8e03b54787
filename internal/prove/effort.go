package prove

import (
	"errors"

	"github.com/lilac-logic/lilac/internal/logic"
)

// The limits on one search.
const (
	maxEffort = 4000    // calls of the calculators
	maxSpent  = 100_000 // of those, in all cases together
	maxGuess  = 400     // of those, for one tactic that is only a guess
	doubtAt   = 60      // of those, before a counterexample is sought
	maxGoals  = 1 << 20
	maxDepth  = 400 // of goals within goals
	maxLimits = 2   // calculations that pass their own limit
)

// An abort ends a search at once, by a panic that run catches.
type abort struct{ cause error }

// run gives the result of a search, or the zero Theorem if it ends early.
func (p *prover) run(search func() theorem) (result theorem) {
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case abort:
			p.note(failure.cause)
		default:
			panic(failure)
		}
	}()
	return search()
}

func (p *prover) note(limit error) {
	if p.limit == nil {
		p.limit = limit
	}
}

func (p *prover) spend() {
	p.effort++
	if doubt := p.doubt; doubt != nil && p.effort > doubtAt {
		if p.doubt = nil; doubt() {
			panic(abort{errRefutable})
		}
	}
	if p.effort > p.ceiling && p.guessing {
		panic(tired{})
	}
	if p.spent++; p.spent > maxSpent {
		panic(abort{&logic.LimitError{What: "steps of search in all the cases of a proof", Limit: maxSpent}})
	}
	if p.effort > maxEffort {
		panic(abort{&logic.LimitError{What: "steps of search for a proof", Limit: maxEffort}})
	}
}

var errRefutable = errors.New("the claim has a counterexample")

// tired ends a guess, by a panic that guess catches.
type tired struct{}

// guess runs a search that may be a wrong turn, with a share of the effort, so that others get theirs.
func (p *prover) guess(search func() theorem) theorem {
	defer func(guessing bool, ceiling, depth int) {
		p.guessing, p.ceiling, p.depth = guessing, ceiling, depth
		if failure := recover(); failure != nil && failure != (tired{}) {
			panic(failure)
		}
	}(p.guessing, p.ceiling, p.depth)
	if p.guessing {
		p.ceiling -= (p.ceiling - p.effort) / 4
	} else {
		p.guessing, p.ceiling = true, min(maxEffort, p.effort+maxGuess)
	}
	return search()
}

// passed records that a calculation passed a limit, if err says so. Such calculations are slow, so few are tried.
func (p *prover) passed(err error) {
	if limit := (*logic.LimitError)(nil); errors.As(err, &limit) {
		p.note(limit)
		if p.limits++; p.limits >= maxLimits {
			panic(abort{limit})
		}
	}
}

// doubtNow ends the search if the claim has a small counterexample.
func (p *prover) doubtNow() {
	if doubt := p.doubt; doubt != nil {
		if p.doubt = nil; doubt() {
			panic(abort{errRefutable})
		}
	}
}

// aside runs a search of its own, whose failure does not end this one. What it finds depends only on its goal,
// so it can be shared between claims.
func (p *prover) aside(search func(*prover) theorem) theorem {
	q := p.library.newProver(p.ctx, p.mode)
	if q.mode == inductive {
		q.mode = annotated // the conjecture is about the claim, not about the goals on the way to it
	}
	t := q.run(func() theorem { return search(q) })
	if err := p.ctx.Err(); err != nil {
		panic(abort{err})
	}
	return t
}
