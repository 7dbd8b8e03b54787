package prove

import (
	"errors"

	"github.com/lilac-logic/lilac/internal/budget"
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

// An account is what a search has used of those limits.
type account struct {
	// effort counts one case or conjunct of many as if it were alone, and spent counts them all.
	effort, spent int
	goals, depth  int
	// guessing is set within a tactic that may well be a wrong turn, and so leaves out the slowest means.
	// The innermost guess is given up when the effort passes ceiling.
	guessing bool
	ceiling  int
	// doubt, if it is set, is asked once whether the claim is false.
	doubt func() bool
	// limit is the first that a step passed, and limits counts the calculations that passed their own.
	limit  error
	limits int
}

// Beside a limit, these end a search early, by [budget.Fail]. The second ends only the innermost guess.
var (
	errRefutable = errors.New("the claim has a counterexample")
	errTired     = errors.New("a guess has had its share of the effort")
)

// caught gives the result of a search, or why it ended early.
func caught(search func() theorem) (t theorem, err error) {
	defer budget.Catch(&err)
	return search(), nil
}

// catching gives the result of a search, or the zero Theorem if it ends early.
func (p *prover) catching(search func() theorem) theorem {
	t, err := caught(search)
	p.note(err)
	return t
}

// note keeps the first limit that is passed.
func (p *prover) note(limit error) {
	if p.limit == nil {
		p.limit = limit
	}
}

// spend counts one call of a calculator.
func (p *prover) spend() {
	if p.effort++; p.effort > doubtAt {
		p.doubtNow()
	}
	if p.effort > p.ceiling && p.guessing {
		budget.Fail(errTired)
	}
	p.spent++
	atMost(p.spent, maxSpent, "steps of search in all the cases of a proof")
	atMost(p.effort, maxEffort, "steps of search for a proof")
}

func atMost(count, limit int, what string) {
	if count > limit {
		budget.Fail(&logic.LimitError{What: what, Limit: limit})
	}
}

// isLimit reports whether an error is that of passing one particular limit.
func isLimit(err error, which int) bool {
	limit, ok := errors.AsType[*logic.LimitError](err)
	return ok && limit.Limit == which
}

// poll ends the search if its context has ended.
func (p *prover) poll() {
	if err := p.ctx.Err(); err != nil {
		budget.Fail(err)
	}
}

// guess runs a search that may be a wrong turn, with a share of the effort, so that others get theirs.
func (p *prover) guess(search func() theorem) theorem {
	defer restore(&p.guessing, p.guessing)
	defer restore(&p.ceiling, p.ceiling)
	defer restore(&p.depth, p.depth)
	if p.guessing {
		p.ceiling -= (p.ceiling - p.effort) / 4
	} else {
		p.guessing, p.ceiling = true, min(maxEffort, p.effort+maxGuess)
	}
	t, err := caught(search)
	if err != errTired {
		return budget.Must(t, err)
	}
	return none
}

// passed records that a calculation passed a limit, if err says so. Such calculations are slow, so few are tried.
func (p *prover) passed(err error) {
	if limit, ok := errors.AsType[*logic.LimitError](err); ok {
		p.note(limit)
		if p.limits++; p.limits >= maxLimits {
			budget.Fail(limit)
		}
	}
}

// doubtNow ends the search if the claim has a small counterexample.
func (p *prover) doubtNow() {
	if doubt := p.doubt; doubt != nil {
		if p.doubt = nil; doubt() {
			budget.Fail(errRefutable)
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
	t := q.catching(func() theorem { return search(q) })
	p.poll()
	return t
}
