// Package algebra decides facts about values: it knows nothing of probability.
//
// It has two halves. A [scope] rewrites terms to normal forms under hypotheses: polynomials over
// atoms for numbers, and over GF(2) for bits. A [search] has a solver refute a set of normal forms, and
// tells it what the atoms mean, in lemmas.
//
// Soundness rests on three things. Each rewrite keeps the value of a term wherever the scope's facts
// hold. Each lemma is true at every point, for some choice of its witnesses. The solver's proof
// passes the check of package conflict. All else is choice, and can only lose a proof.
package algebra

import (
	"context"
	"errors"
	"math"

	"github.com/lilac-logic/lilac/internal/logic"
)

// ErrNotShown says that no proof was found. The statement may still be true.
var ErrNotShown = errors.New("algebra does not show this")

// Valid returns nil only if the bool hyps imply the bool goal for all values of the free variables,
// random or not. Otherwise it returns [ErrNotShown], a [*logic.LimitError] or the context's error.
func Valid(ctx context.Context, hyps []*logic.Term, goal *logic.Term) error {
	if goal.Type() != logic.BoolType {
		return &logic.TypeError{Reason: "a goal must be a bool"}
	}
	return recall(ctx, hyps, goal, func() (steps int, err error) {
		for _, order := range []uint64{0, math.MaxUint64} {
			err = run(ctx, hyps, goal, func(e *engine) bool {
				defer func() { steps += e.Used() }()
				e.order = order
				hyps, goal := manageable(hyps, goal), goal.Key()
				return e.validForAnyQuantities(hyps, goal) || e.validForAnyKeys(hyps, goal) || e.valid(hyps, goal)
			})
			if err != ErrNotShown || !dependsOnOrder(goal) {
				break
			}
		}
		return steps, err
	})
}

// dependsOnOrder reports an equivalence of comparisons between logarithms or powers. Each side is solved for its
// first atom, so the two may meet in one order of the atoms and not in the other.
func dependsOnOrder(goal *term) bool {
	curved := func(t *term) bool { return t.Op() == logic.OpLog || t.Op() == logic.OpExp || t.Op() == logic.OpRealPow }
	return goal.Op() == logic.OpEq && goal.Arg(0).Type() == logic.BoolType && logic.Has(goal, curved, logic.Anywhere)
}

// Sign gives the sign of a closed number. It returns [ErrNotShown] if the number's normal form is not
// 0 and no interval separates it from 0.
func Sign(ctx context.Context, closed *logic.Term) (sign int, err error) {
	err = evaluate(ctx, closed, func(e *engine, p poly) (ok bool) {
		sign, ok = e.sign(p)
		return ok
	})
	return sign, err
}

// Approximate gives a closed number to within a unit in the last place, for display.
func Approximate(ctx context.Context, closed *logic.Term) (x float64, err error) {
	err = evaluate(ctx, closed, func(e *engine, p poly) (ok bool) {
		x, ok = e.approximate(p)
		return ok
	})
	return x, err
}

func evaluate(ctx context.Context, t *logic.Term, use func(*engine, poly) bool) error {
	if !t.Closed() || !t.Type().IsNumber() {
		return &logic.TypeError{Reason: "only a closed number has a value"}
	}
	return run(ctx, nil, t, func(e *engine) bool { return use(e, e.assume(nil).number(t.Key())) })
}
