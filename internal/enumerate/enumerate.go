// Package enumerate is a plain interpreter for small finite programs and claims: it walks every path.
//
// It is a second opinion on the exact calculator and the judge, so it shares nothing with them but the
// logic's operations on values, and it prefers being evidently right to being fast.
package enumerate

import (
	"context"
	"errors"
	"math/big"

	"github.com/lilac-logic/lilac/internal/logic"
)

// The reasons to decline, beside the errors of [logic.Apply] and of the context.
var (
	ErrTooLarge    = errors.New("there are too many paths to enumerate")
	ErrUnsupported = errors.New("enumeration cannot decide this form")
)

// An Interpreter has a budget of steps for all that it is asked.
type Interpreter struct {
	ctx          context.Context
	steps, limit int
	vars         []*logic.Term
}

// New gives an interpreter for terms whose free variables are among vars.
func New(ctx context.Context, steps int, vars ...*logic.Term) *Interpreter {
	return &Interpreter{ctx: ctx, limit: steps, vars: vars}
}

// Steps gives the number of steps taken so far.
func (in *Interpreter) Steps() int { return min(in.steps, in.limit) }

// Value evaluates an expression where the free variables have the given values.
func (in *Interpreter) Value(e *logic.Term, values ...logic.Value) (logic.Value, error) {
	return in.value(e, scope{free: values})
}

// Law gives the distribution of a computation's result, in the order of values, where the free
// variables have the given values.
func (in *Interpreter) Law(m logic.Comp, values ...logic.Value) ([]Outcome, error) {
	return in.law(m, scope{free: values})
}

// Holds decides a proposition in the space that owns everything. Each outcome of joint is a tuple of
// values for the free variables, which take no others. A closed proposition needs none.
func (in *Interpreter) Holds(p logic.Prop, joint ...Outcome) (bool, error) {
	s := space{paths: []path{{p: certain}}}
	if len(joint) > 0 {
		s.paths = make([]path, len(joint))
	}
	for i, o := range joint {
		s.paths[i] = path{scope{free: o.Value.Items()}, o.P}
	}
	return in.holds(p, s)
}

func (in *Interpreter) spend(steps int) error {
	const checkEvery = 1 << 12
	before := in.steps
	if in.steps += steps; in.steps > in.limit {
		return ErrTooLarge
	}
	if before/checkEvery != in.steps/checkEvery {
		return in.ctx.Err()
	}
	return nil
}

// certain is the probability 1. No probability is ever changed in place.
var certain = big.NewRat(1, 1)

func times(p, q *big.Rat) *big.Rat {
	switch {
	case p == certain:
		return q
	case q == certain:
		return p
	}
	return new(big.Rat).Mul(p, q)
}

// cost is the number of steps that arithmetic on a fraction counts for.
func cost(r *big.Rat) int {
	words := (r.Num().BitLen() + r.Denom().BitLen()) / 64
	return 8 + words*(4+words/16)
}
