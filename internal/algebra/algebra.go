// Package algebra decides facts about values: it knows nothing of probability.
//
// It has two halves. A [scope] rewrites terms to normal forms under hypotheses: polynomials over
// atoms for numbers, and over GF(2) for bits. A [search] refutes a set of normal forms by cases and
// linear arithmetic, and learns what the atoms mean from lemmas.
//
// Soundness rests on three things. Each rewrite keeps the value of a term wherever the scope's facts
// hold. Each lemma is true at every point, for some choice of its witnesses. The search closes a case
// only on a propositional or linear conflict. All else is choice, and can only lose a proof.
package algebra

import (
	"context"
	"errors"
	"math"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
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
func dependsOnOrder(goal *term) (curved bool) {
	if goal.Op() != logic.OpEq || goal.Arg(0).Type() != logic.BoolType {
		return false
	}
	logic.Walk(goal, func(t *term) bool {
		curved = curved || t.Op() == logic.OpLog || t.Op() == logic.OpExp || t.Op() == logic.OpRealPow
		return !curved
	})
	return curved
}

// Simplify gives a readable normal form of the expression t, which [Valid] shows equal to t under hyps.
// Where it has no such form, it gives t.
func Simplify(ctx context.Context, hyps []*logic.Term, t *logic.Term) (*logic.Term, error) {
	result, err := simplify(ctx, hyps, t)
	if err != nil {
		return nil, err
	}
	if logic.Same(result, t) || Valid(ctx, hyps, logic.Eq(t, result)) != nil {
		return t, ctx.Err()
	}
	return result, nil
}

func simplify(ctx context.Context, hyps []*term, t *term) (result *term, err error) {
	err = run(ctx, hyps, t, func(e *engine) bool {
		near, _ := e.connected(manageable(hyps, t), t.Key(), math.MaxInt)
		s := e.assume(near)
		result = s.present(s.rewrite(s.rewrite(t.Key()))) // one rewrite can open the way for another
		return true
	})
	return result, err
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

// The limits on one call. A step takes some tens of nanoseconds.
const (
	maxSteps   = 1_000_000
	goalSteps  = 200_000 // on the search for one goal
	maxNesting = 4_000
)

var errNesting = &logic.LimitError{What: "nested operations in algebra", Limit: maxNesting}

// An engine holds what one call has made and spent. Calls share nothing.
type engine struct {
	budget.Meter
	polynomial.Ring
	wasted             int
	nesting            int
	order              uint64 // is xored into the rank of each term of the question
	doubts             int    // how often a rewrite has asked a question and had no answer
	firstFresh, serial int
	functions          []*term // the list variables that stand for functions, and so have no range
	pointwise          bool    // no quantity is about and no term is given back, so nothing tells random from deterministic

	bitsOf    map[*term]poly // the polynomials over GF(2) of normal bools
	ranks     map[*term]uint64
	variables map[*term][]*term
	witnesses map[task]*term
	enclosed  map[enclosure]bounds
}

func run(ctx context.Context, hyps []*term, t *term, work func(*engine) bool) (err error) {
	serial := t.Serial()
	wellFormed := t.Type().IsData() && !t.Loose()
	for _, h := range hyps {
		serial, wellFormed = max(serial, h.Serial()), wellFormed && h.Type() == logic.BoolType && !h.Loose()
	}
	if !wellFormed || serial > math.MaxInt32-2*maxSteps {
		return &logic.TypeError{Reason: "algebra needs bool hypotheses, an expression, no loose indices, and room for fresh variables"}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	defer budget.Catch(&err)
	e := &engine{
		Meter: budget.NewMeter(ctx, "steps of algebra", maxSteps), firstFresh: serial + 1, serial: serial,
		bitsOf: map[*term]poly{},
		ranks:  map[*term]uint64{}, variables: map[*term][]*term{}, witnesses: map[task]*term{},
		enclosed: map[enclosure]bounds{},
	}
	e.Ring = polynomial.NewRing(&e.Meter, e.rank)
	if !work(e) {
		return ErrNotShown
	}
	return nil
}

// fresh gives a deterministic int variable that occurs nowhere yet.
func (e *engine) fresh() *term {
	e.Spend(1)
	e.serial++
	return logic.Var("", e.serial, logic.IntType, false)
}
