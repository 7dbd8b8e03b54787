package kernel

import "github.com/lilac-logic/lilac/internal/logic"

// HForEmpty (P, loop) is {P} loop {P; init}, for a loop over an empty range of constants.
var HForEmpty = rule("H-For/empty", 2, 0, func(s *step) statement {
	loop := s.as(s.term(1), logic.OpFor)
	_, count, ok := loop.Range()
	s.need(ok && count == 0, "the range is not constant and empty")
	return s.hoare(Triple{Pre: s.prop(0), Comp: loop, Post: s.prop(0), Value: loop.Arg(2), Base: NoGhosts})
})

// HForNext (loop) is H-For with an invariant that is given round by round, for a range a..b of constants.
//
//	{P} the loop over a..b-1 {Q; e}    {Q} the body at b and e {R; e'}
//	------------------------------------------------------------------  a <= b
//	                  {P} the loop over a..b {R; e'}
var HForNext = rule("H-For/next", 1, 2, func(s *step) statement {
	loop := s.as(s.term(0), logic.OpFor)
	lo, count, ok := loop.Range()
	s.need(ok && count > 0, "the range is not constant, or is empty")
	first := s.runs(0, UpTo(loop, logic.Int(lo+count-2)))
	next := s.runs(1, loop.Round(loop.Arg(1), first.Value))
	t := s.sequence(first, next)
	t.Comp, t.Value = loop, next.Value
	return s.hoare(t)
})

// UpTo gives a loop with another last index.
func UpTo(loop logic.Comp, hi *logic.Term) logic.Comp {
	return loop.With(loop.Arg(0), hi, loop.Arg(2), loop.Arg(3), loop.Arg(4))
}

// HFor (loop, i, X, I) is the rule of invariants, for a loop over a deterministic range a..b from init.
//
//	   D /\ a <= i <= b /\ I ⊢ wp X' <- the body at i and X :: I[i+1/i, X'/X]
//	-------------------------------------------------------------------------  D is [Pure]
//	D /\ I[a/i, init/X] ⊢ wp X' <- loop :: I[max(a, b+1)/i, X'/X]
//
// The deterministic i and the random X are free in neither D nor the loop.
var HFor = rule("H-For/invariant", 4, 1, func(s *step) statement {
	loop, invariant := s.as(s.term(0), logic.OpFor), s.prop(3)
	s.need(len(s.as(s.hyp(), logic.OpConj).Args()) == 3, "the hypothesis does not have three parts")
	d := s.hyp().Arg(0)
	s.need(Pure(d), "the shared hypothesis is not pure")
	i, x := s.roundVariables(loop, d)
	next := logic.Var(x.Name(), s.fresh(), x.Type(), true)
	s.same(s.shows(0, logic.Conj(d, InRange(loop, i), invariant)), logic.Wp(next, loop.Round(i, x), At(invariant, i, successor(i), x, next)))
	return s.entails(logic.Conj(d, At(invariant, i, loop.Arg(0), x, loop.Arg(2))), logic.Wp(next, loop, At(invariant, i, End(loop), x, next)))
})

// roundVariables gives the terms number 1 and 2: a deterministic index and a random state for a loop over a
// deterministic range, which are free in neither the loop nor the hypothesis.
func (s *step) roundVariables(loop logic.Comp, hyp logic.Prop) (i, x *logic.Term) {
	i, x = s.as(s.term(1), logic.OpVar), s.as(s.term(2), logic.OpVar)
	s.need(!loop.Arg(0).Random() && !loop.Arg(1).Random(), "the range is random")
	s.need(i.Type() == logic.IntType && !i.Random() && x.Type() == loop.Arg(2).Type() && x.Random(), "a variable has the wrong type or class")
	s.need(!hyp.Mentions(i) && !hyp.Mentions(x) && !loop.Mentions(i) && !loop.Mentions(x), "a variable is not fresh")
	return i, x
}

// At gives an invariant over the variables i and x at an index and a state.
func At(invariant, i, index, x, state *logic.Term) *logic.Term {
	return logic.Substitute(invariant, map[*logic.Term]*logic.Term{i: index, x: state})
}

// End is the index that a loop has when it ends.
func End(loop logic.Comp) *logic.Term {
	return logic.App(logic.OpMax, loop.Arg(0), successor(loop.Arg(1)))
}

func successor(i *logic.Term) *logic.Term { return logic.App(logic.OpAdd, i, logic.Int(1)) }
