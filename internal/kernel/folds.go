package kernel

import "github.com/lilac-logic/lilac/internal/logic"

// HForFold (loop, i, X) is H-For with the strongest invariant: the samples of the rounds so far are independent,
// and the state is a fold over them.
//
//	            {D /\ a <= i <= b} the body at i and X {Q; e}
//	----------------------------------------------------------------------  D is [Pure], and X is not free in Q
//	{D} loop {(sep i in a..b :: Q[Gs[i]/G]) ** lengths; fold of e[Gs[i]/G]}
//
// Each ghost G of a round becomes the list Gs of its values in all rounds, with the same serial number.
var HForFold = rule("H-For/fold", 3, 1, func(s *step) statement {
	loop, round := s.as(s.term(0), logic.OpFor), s.triple(0)
	d, _ := s.pair(round.Pre, logic.OpConj)
	i, x := s.roundVariables(loop, d)
	s.same(round.Pre, logic.Conj(d, InRange(loop, i)))
	s.same(round.Comp, loop.Round(i, x))
	s.need(Pure(d) && !round.Post.Mentions(x), "the shared hypothesis is not pure, or what a round leaves known depends on the state")
	s.need(max(i.Serial(), x.Serial()) <= round.Base, "the index or the state is a ghost")
	var parts []logic.Prop
	by, rounds := map[*logic.Term]*logic.Term{}, logic.App(logic.OpMax, logic.Int(0), Position(loop, loop.Arg(1)))
	for _, g := range append(logic.FreeVars(round.Post), logic.FreeVars(round.Value)...) {
		if g.Serial() > round.Base && by[g] == nil {
			list := logic.Var(g.Name(), g.Serial(), logic.ListOf(g.Type()), g.Random())
			by[g] = logic.App(logic.OpIndex, list, Position(loop, i))
			parts = append(parts, logic.Fact(logic.Eq(logic.App(logic.OpLen, list), rounds)))
		}
	}
	each := logic.Ranged(logic.OpSepIn, i, loop.Arg(0), loop.Arg(1), logic.Substitute(round.Post, by))
	value := Iteration(loop, i, x, logic.Substitute(round.Value, by))
	return s.hoare(Triple{Pre: d, Comp: loop, Post: logic.Star(append([]logic.Prop{each}, parts...)...), Value: value, Base: round.Base})
})

// Induction (fold, i, X, P) shows a [Pure] proposition of an [Iteration] of e over a..b from init.
//
//	H ⊢ P[a/i, init/X]    H /\ a <= i <= b /\ P ⊢ P[i+1/i, e/X]
//	-----------------------------------------------------------  H is pure; i and X are fresh
//	            H ⊢ P[max(a, b+1)/i, fold/X]
var Induction = rule("Induction", 4, 2, func(s *step) statement {
	fold, p := s.as(s.term(0), logic.OpDraw), s.prop(3)
	loop := s.as(fold.Arg(0), logic.OpFor)
	i, x := s.roundVariables(loop, s.hyp())
	e := s.as(loop.Round(i, x), logic.OpRet).Arg(0)
	s.need(Pure(s.hyp()) && Pure(p), "a proposition is not pure")
	s.same(s.known(0), At(p, i, loop.Arg(0), x, loop.Arg(2)))
	s.same(s.shows(1, logic.Conj(s.hyp(), InRange(loop, i), p)), At(p, i, successor(i), x, e))
	return s.thus(At(p, i, End(loop), x, fold))
})

// Iteration is the expression that folds step, in which i and x are bound, over a loop's range from its initial value.
func Iteration(loop logic.Comp, i, x, step *logic.Term) *logic.Term {
	sampleFree := logic.For(i, loop.Arg(0), loop.Arg(1), x, loop.Arg(2), logic.Ret(step), logic.Tuple())
	return logic.App(logic.OpDraw, sampleFree, logic.Real(0, 1))
}

// Position is the number, from 1, of the round of a loop that has the index i.
func Position(loop logic.Comp, i *logic.Term) *logic.Term {
	switch lo, constant := loop.Arg(0).Int64(); {
	case constant && lo == 1:
		return i
	case constant && lo == 0:
		return successor(i)
	case constant && lo > 1:
		return logic.App(logic.OpSub, i, logic.Int(lo-1))
	}
	return successor(logic.App(logic.OpSub, i, loop.Arg(0)))
}
