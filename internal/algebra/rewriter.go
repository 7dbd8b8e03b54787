package algebra

import (
	"context"
	"math"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
)

// A Rewriter lends normal forms to code that proposes terms. Nothing that is done with it reaches [Valid].
// Its terms must be without hints, and its ring parses the normal form of a number.
type Rewriter struct {
	*polynomial.Ring
	scope *scope
}

// Normalize calls use with the normal form of the expression t under hyps, and a Rewriter that is good until use returns.
// It fails as [Valid] does past a limit.
func Normalize(ctx context.Context, hyps []*logic.Term, t *logic.Term, use func(r Rewriter, normal *logic.Term)) error {
	return run(ctx, hyps, t, func(e *engine) bool {
		near, _ := e.connected(manageable(hyps, t), t.Key(), math.MaxInt)
		s := e.assume(near)
		use(Rewriter{&e.Ring, s}, s.rewrite(s.rewrite(t.Key()))) // one rewrite can open the way for another
		return true
	})
}

// Rewrite gives the normal form of t.
func (r Rewriter) Rewrite(t *logic.Term) *logic.Term { return r.scope.rewrite(t) }

// Decide gives the normal form of a bool, which is a literal if the hypotheses plainly settle it.
func (r Rewriter) Decide(b *logic.Term) *logic.Term { return r.scope.decide(b) }

// Shows reports whether a short search shows a bool.
func (r Rewriter) Shows(b *logic.Term) bool { return r.scope.needs(b) }

// Given adds a hypothesis that is in normal form.
func (r Rewriter) Given(b *logic.Term) Rewriter { return Rewriter{r.Ring, r.scope.given(b)} }

// Fresh gives a deterministic int variable that occurs nowhere yet.
func (r Rewriter) Fresh() *logic.Term { return r.scope.fresh() }

// Product gives the normal form of p q.
func (r Rewriter) Product(p, q polynomial.Poly) polynomial.Poly { return r.scope.product(p, q) }

// Inverse gives the normal form of 1 / p.
func (r Rewriter) Inverse(p polynomial.Poly) polynomial.Poly { return r.scope.inverse(p) }

// OverCommon puts p over a common denominator, as far as its denominators are shown not to be 0.
func (r Rewriter) OverCommon(p polynomial.Poly) polynomial.Poly {
	p, _ = r.scope.overCommon(p, r.scope.nonzero(p.Atoms(logic.OpQuo)))
	return p
}

// MapParameters replaces the largest subterms of whose values a quantity or a draw is a function.
func (r Rewriter) MapParameters(t *logic.Term, f func(*logic.Term) *logic.Term) *logic.Term {
	return r.scope.mapParameters(t, f)
}
