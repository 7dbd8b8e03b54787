package kernel

import (
	"errors"

	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/exact/weighted"
	"github.com/lilac-logic/lilac/internal/judge"
	"github.com/lilac-logic/lilac/internal/logic"
)

// ErrFalse is why [Calculate] refuses a conclusion that it finds to be false.
var ErrFalse = errors.New("the calculation shows that the conclusion is false")

// Calculate (Q) decides a proposition about independent sources with known finite laws.
//
//	H ⊢ S1 ~ M1 ** … ** Sn ~ Mn
//	---------------------------  the Si are distinct variables, the Mi are closed, and Q is true of their joint law
//	           H ⊢ Q
//
// Q has no other free variables. It runs no program, and says nothing of points of probability 0.
var Calculate = rule("Calculate", 1, 1, func(s *step) statement {
	q, model, laws := s.prop(0), exact.NewModel(s.ctx), s.sources(0)
	s.need(Calculable(q), "the conclusion runs a program, or speaks of every point")
	s.wellScoped(q, laws)
	for _, x := range logic.FreeVars(q) {
		s.need(laws[x] != nil && laws[x].Closed(), "the conclusion has a variable that is not a source with a closed law")
		s.must(model.Bind(x, laws[x]))
	}
	result := judge.Decide(model, q)
	if result.Truth == judge.False {
		s.must(ErrFalse)
	}
	s.must(result.Err)
	s.need(result.Truth == judge.True, "the calculation does not settle the conclusion")
	return s.thus(q)
})

// Calculable reports whether q has a form that [Calculate] takes.
func Calculable(q logic.Prop) bool {
	refused := func(t *logic.Term) bool {
		return t.Op() == logic.OpWp || (t.Op() == logic.OpFact || t.Op() == logic.OpPin) && t.Arg(0).Random()
	}
	return !logic.Has(q, refused, func(t *logic.Term) bool { return t.Type() == logic.PropType })
}

// Weigh (X, e) finds a mean over finite sources whose probabilities depend on parameters.
//
//	H ⊢ S1 ~ M1 ** … ** Sn ~ Mn    H ⊢ K
//	------------------------------------  X has no other random variables; by K, all arguments are valid and the mean is e
//	           H ⊢ E[X] == e
var Weigh = rule("Calculate/weights", 2, 2, func(s *step) statement {
	x, e, laws := s.value(0), s.value(1), s.sources(0)
	s.need(!e.Random(), "the value is random")
	s.wellScoped(x, laws)
	mean, provisos, err := weighted.Mean(s.ctx, x, laws)
	s.must(err)
	if !logic.Same(mean, e) {
		provisos = append(provisos, logic.Eq(mean, e))
	}
	for _, b := range provisos {
		s.valid(s.knowledge(1).All(), b)
	}
	return s.thus(equation(logic.Mean(x), e))
})

// wellScoped makes sure that each index in t, and in the laws of its sources, has the type of its binder.
// Other rules learn that when they put a term for an index, but exact inference gives it a value instead.
func (s *step) wellScoped(t *logic.Term, laws map[*logic.Term]logic.Comp) {
	terms := []*logic.Term{t}
	for _, x := range logic.FreeVars(t) {
		if laws[x] != nil {
			terms = append(terms, laws[x])
		}
	}
	s.must(logic.CheckScopes(terms...))
}

// sources reads a premise H ⊢ S1 ~ M1 ** … ** Sn ~ Mn, in which the Si are distinct random variables.
func (s *step) sources(i int) map[*logic.Term]logic.Comp {
	laws := map[*logic.Term]logic.Comp{}
	for _, part := range Parts(s.known(i)) {
		if !logic.Same(part, logic.True()) {
			x, m := s.pair(part, logic.OpLaw)
			s.need(x.Op() == logic.OpVar && x.Random() && laws[x] == nil, "a part is not the law of a new source")
			laws[x] = m
		}
	}
	return laws
}
