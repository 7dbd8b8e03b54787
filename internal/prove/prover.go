package prove

import (
	"context"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

type (
	theorem = kernel.Theorem
	term    = *logic.Term
	prop    = logic.Prop
)

// none is the result of a failed search.
var none theorem

// A prover is one search.
type prover struct {
	ctx     context.Context
	library *Library
	mode    mode
	memo    map[sequent]theorem
	account

	// structural forbids the tactics that calculate.
	structural bool
	// deriving is set while hypotheses are being applied, which must not set off more of the same.
	deriving bool
	// unmasked is set while the goal that masking has left is being proved.
	unmasked bool
	// uncounted is set while a law that has too many values to count is being proved from its probabilities.
	uncounted bool

	stuck   *Stuck
	lapses  []lapse // the invariants that the runs so far had to drop
	refusal error   // why the last rule did not apply
	// tooLarge is one more than the sources of a core that was too large to count, or 0. If that was the core of
	// assertion, the one that the last program ended in, then uncountable is set.
	tooLarge    int
	assertion   prop
	uncountable bool
}

// A sequent is a goal in a context, and how hard it is tried.
type sequent struct {
	hyp, known, goal     prop
	structural, guessing bool
}

// prove derives H ⊢ goal in a context for H.
func (p *prover) prove(c *facts, goal prop) theorem {
	if goal = reduce(goal); c.Contains(goal) {
		return p.weaken(c.theorem, goal)
	}
	key := sequent{c.Hyp(), c.Concl(), goal, p.structural, p.guessing}
	t, tried := p.memo[key]
	if !tried {
		p.goals++
		atMost(p.goals, maxGoals, "goals in a proof")
		p.memo[key] = none // a goal does not help to prove itself
		if p.depth++; p.depth < maxDepth {
			t = p.byTactics(c, goal)
		}
		p.depth--
		p.memo[key] = t
	}
	if !t.OK() && p.stuck == nil {
		p.stuck = &Stuck{Goal: goal, Known: c.Hyp()}
	}
	return t
}

// byTactics tries each tactic for the form of the goal.
func (p *prover) byTactics(c *facts, goal prop) theorem {
	var telling *Stuck
	before := p.stuck
	for _, t := range tactics[goal.Op()] {
		if p.structural && t.traits&calculates != 0 {
			continue
		}
		p.stuck = nil
		if result := p.apply(t, c, goal); result.OK() {
			p.stuck = before
			return result
		}
		if p.stuck != nil && t.traits&explains != 0 {
			if telling = p.stuck; telling.False {
				break
			}
		}
	}
	if p.stuck = before; before == nil {
		p.stuck = telling
	}
	return none
}

func (p *prover) apply(t tactic, c *facts, goal prop) theorem {
	if t.traits&guesses != 0 {
		return p.guess(func() theorem { return t.apply(p, c, goal) })
	}
	return t.apply(p, c, goal)
}

// structurally runs a search that does not calculate.
func (p *prover) structurally(search func() theorem) theorem {
	defer restore(&p.structural, p.structural)
	p.structural = true
	return search()
}

// proveAll derives each goal, or gives nil.
func (p *prover) proveAll(c *facts, goals []prop) []theorem {
	proofs := make([]theorem, len(goals))
	for i, goal := range goals {
		if proofs[i] = p.prove(c, goal); !proofs[i].OK() {
			return nil
		}
	}
	return proofs
}

// restore is deferred to put back the value that a field has now.
func restore[T bool | int | prop | *Stuck](field *T, value T) { *field = value }
