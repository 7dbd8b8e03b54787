package kernel

import "github.com/lilac-logic/lilac/internal/logic"

// WpIntro (wp Xs <- steps :: R) ends the proof of a program.
//
//	{P} steps {Q; es}    Q ⊢ R[es/Xs]
//	---------------------------------  no ghost is free in R
//	     P ⊢ wp Xs <- steps :: R
var WpIntro = rule("H-Consequence/wp", 1, 2, func(s *step) statement {
	steps, r := s.pair(s.prop(0), logic.OpWp)
	t := s.runs(0, steps)
	s.need(r.Serial() <= t.Base, "a ghost is free in the conclusion")
	s.same(s.shows(1, t.Post), logic.Instantiate(r, t.Values))
	return s.entails(t.Pre, s.prop(0))
})

// WpElim (Y) concludes {P} M {Q[Y/X]; Y} from P ⊢ wp X <- M :: Q, for a random ghost Y.
var WpElim = rule("Wp-Elim", 1, 1, func(s *step) statement {
	wp := s.known(0)
	y, base := s.ghost(0)
	s.need(y.Random() && wp.Serial() <= base, "the ghost is not random, or not new")
	m := s.onlyStep(wp)
	s.need(y.Type() == m.Type().Elem(), "the ghost does not have the result's type")
	return s.hoare(Triple{Pre: s.hyp(), Comp: m, Post: wp.Open(y), Value: y, Base: base})
})

// onlyStep gives M from wp X <- M :: Q.
func (s *step) onlyStep(wp logic.Prop) logic.Comp {
	steps := s.as(wp, logic.OpWp).Arg(0)
	s.need(steps.Size() == 1, "the wp is not of one computation")
	return steps.Arg(1)
}

// WpTotal (wp Xs <- steps :: R) says that every program ends: what holds of any results holds of its.
//
//	     H ⊢ R[Ys/Xs]
//	-----------------------  H is [Pure], and the Ys are the fresh variables that [Anyhow] chooses
//	H ⊢ wp Xs <- steps :: R
var WpTotal = rule("Wp-Total", 1, 1, func(s *step) statement {
	wp := s.as(s.prop(0), logic.OpWp)
	s.need(Pure(s.hyp()), "the hypothesis is not pure")
	s.same(s.known(0), Anyhow(s.hyp(), wp))
	return s.thus(wp)
})

// Anyhow gives what the premise of [WpTotal] must show.
func Anyhow(hyp, wp logic.Prop) logic.Prop {
	return logic.Generalize(wp.Body(), logic.FreshSerial(hyp, wp))
}

// HConj adds to a postcondition what a contract says of the law of the same program's result. The logic has
// no general rule of conjunction; this one holds because every run gives the result the same joint law.
//
//	{P} M {Q; e}    P ⊢ wp X <- M :: L    Q ⊢ K
//	-------------------------------------------  L[e/X] is [Local], K owns its footprint, and no ghost is free in L
//	          {P} M {Q /\ L[e/X]; e}
var HConj = rule("H-Conj", 0, 3, func(s *step) statement {
	t := s.triple(0)
	wp := s.shows(1, t.Pre)
	s.same(s.onlyStep(wp), t.Comp)
	s.need(wp.Serial() <= t.Base, "a ghost is free in the contract")
	s.need(Local(wp.Body()), "the contract is not local")
	s.shows(2, t.Post)
	l := s.reduce(wp.Open(t.Value))
	s.localTo(l, s.premise(2).Knowledge())
	t.Post = logic.Conj(t.Post, l)
	return s.hoare(t)
})
