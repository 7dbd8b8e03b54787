// Package prove searches for derivations. It is not trusted: all that it can do is apply the kernel's rules.
//
// A failed step gives the zero Theorem, and every rule refuses that as a premise, so a tactic is written as
// the derivation that it hopes for. Search is bounded by steps, and never depends on timing.
package prove

import (
	"context"
	"errors"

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

// A prover is one search.
type prover struct {
	ctx     context.Context
	library *Library
	mode    mode
	// structural forbids the tactics that calculate.
	structural bool
	// deriving is set while hypotheses are being applied, which must not set off more of the same.
	deriving bool
	// unmasked is set while the goal that masking has left is being proved.
	unmasked bool

	// guessing is set within a tactic that may well be a wrong turn, and so leaves out the slowest means.
	guessing bool
	// ceiling is the effort at which the innermost guess is given up.
	ceiling int
	// doubt, if it is set, is asked once whether the claim is false.
	doubt func() bool

	memo                 map[sequent]theorem
	effort, goals, depth int
	lapses               []lapse // the invariants that the runs so far had to drop
	// tooLarge is one more than the sources of a core that was too large to count, or 0. If that was the core of
	// assertion, the one that the last program ended in, then uncountable is set.
	tooLarge    int
	assertion   prop
	uncountable bool
	spent       int // all the effort, of which each of many cases or conjuncts counts only its own
	limits      int
	stuck       *Stuck
	limit       error // the first limit that a step passed
	refusal     error // why the last rule did not apply
}

type sequent struct {
	hyp, known, goal     prop
	structural, guessing bool
}

// A Stuck is where a search gave up.
type Stuck struct {
	Goal, Known logic.Prop
	// False says that calculation showed Goal to be false of what is known.
	False bool
	// Place says at which point of a loop the goal arose, if it is an invariant's.
	Place Place
}

// A Place is where an invariant must be shown.
type Place uint8

// The places.
const (
	Elsewhere Place = iota
	Entry
	Round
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

func terms(list ...term) []term { return list }

// by applies a rule.
func (p *prover) by(rule *kernel.Rule, args []term, premises ...theorem) theorem {
	for _, premise := range premises {
		if !premise.OK() {
			return none
		}
	}
	if err := p.ctx.Err(); err != nil {
		panic(abort{err})
	}
	t, err := rule.Apply(p.ctx, args, premises...)
	p.refusal = err
	return t
}

// costly applies a rule that calls a calculator.
func (p *prover) costly(rule *kernel.Rule, args []term, premises ...theorem) theorem {
	t := p.by(rule, args, premises...)
	if !t.OK() || rule != kernel.Calculate {
		p.spend()
	}
	return t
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

func (p *prover) reduce(t term) term {
	t, err := logic.Reduce(t)
	if err != nil {
		panic(abort{err})
	}
	return t
}

// fresh gives a serial number that is new to the terms.
func fresh(among ...term) int {
	serial := -1
	for _, t := range among {
		serial = max(serial, t.Serial())
	}
	return serial + 1
}

// prove derives H ⊢ goal in a context for H.
func (p *prover) prove(c *facts, goal prop) theorem {
	if goal = p.reduce(goal); c.Contains(goal) {
		return p.weaken(c.theorem, goal)
	}
	key := sequent{c.Hyp(), c.Concl(), goal, p.structural, p.guessing}
	t, tried := p.memo[key]
	if !tried {
		if p.goals++; p.goals > maxGoals {
			panic(abort{&logic.LimitError{What: "goals in a proof", Limit: maxGoals}})
		}
		p.memo[key] = none // a goal does not help to prove itself
		if p.depth++; p.depth < maxDepth {
			t = p.search(c, goal)
		}
		p.depth--
		p.memo[key] = t
	}
	if !t.OK() && p.stuck == nil {
		p.stuck = &Stuck{Goal: goal, Known: c.Hyp()}
	}
	return t
}

func (p *prover) search(c *facts, goal prop) theorem {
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

// quietly runs a search whose failure explains nothing.
func (p *prover) quietly(search func() theorem) theorem {
	defer func(before *Stuck) { p.stuck = before }(p.stuck)
	return search()
}

// try is prove for a goal that may well be false.
func (p *prover) try(c *facts, goal prop) theorem {
	return p.quietly(func() theorem { return p.prove(c, goal) })
}

// structurally runs a search that does not calculate.
func (p *prover) structurally(search func() theorem) theorem {
	defer func(before bool) { p.structural = before }(p.structural)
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

func (p *prover) assume(h prop) theorem { return p.by(kernel.Assume, terms(h)) }

func (p *prover) weaken(t theorem, to prop) theorem {
	if t.OK() && logic.Same(t.Concl(), to) {
		return t
	}
	return p.by(kernel.Weaken, terms(to), t)
}

// cut chains entailments, and leaves out those that only assume.
func (p *prover) cut(first, then theorem) theorem {
	if first.OK() && then.OK() && logic.Same(first.Concl(), then.Hyp()) {
		if logic.Same(first.Hyp(), first.Concl()) {
			return then
		}
		if logic.Same(then.Hyp(), then.Concl()) {
			return first
		}
	}
	return p.by(kernel.Cut, nil, first, then)
}

func (p *prover) and(parts ...theorem) theorem {
	if len(parts) == 1 {
		return parts[0]
	}
	return p.by(kernel.AndIntro, nil, parts...)
}

// then continues H ⊢ P by a search from P alone.
func (p *prover) then(t theorem, goal prop) theorem {
	if !t.OK() {
		return none
	}
	return p.cut(t, p.solve(t.Concl(), goal))
}
