// Package simplify gives expressions a readable form. It needs no trust, since algebra checks each result.
package simplify

import (
	"context"

	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/logic"
)

// Term gives a readable normal form of the expression t, which [algebra.Valid] shows equal to t under hyps.
// Where it has no such form, it gives t.
func Term(ctx context.Context, hyps []*logic.Term, t *logic.Term) (*logic.Term, error) {
	result, err := Propose(ctx, hyps, t)
	if err != nil {
		return nil, err
	}
	if logic.Same(result, t) || algebra.Valid(ctx, hyps, logic.Eq(t, result)) != nil {
		return t, ctx.Err()
	}
	return result, nil
}

// Propose is [Term] before the check.
func Propose(ctx context.Context, hyps []*logic.Term, t *logic.Term) (result *logic.Term, err error) {
	err = algebra.Normalize(ctx, hyps, t, func(r algebra.Rewriter, normal *logic.Term) { result = newPresenter(r, 0).show(normal) })
	return result, err
}
