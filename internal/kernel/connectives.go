package kernel

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// AndIntro joins what one hypothesis gives.
//
//	H ⊢ P1  …  H ⊢ Pn
//	------------------
//	H ⊢ P1 /\ … /\ Pn
var AndIntro = rule("And-Intro", 0, many, func(s *step) statement {
	parts := make([]logic.Prop, len(s.premises))
	for i := range parts {
		parts[i] = s.known(i)
	}
	return s.thus(logic.Conj(parts...))
})

// OrIntro (P1 \/ … \/ Pn) concludes H ⊢ P1 \/ … \/ Pn from some H ⊢ Pi.
var OrIntro = rule("Or-Intro", 1, 1, func(s *step) statement {
	q := s.as(s.prop(0), logic.OpDisj)
	s.need(slices.Contains(q.Key().Args(), s.known(0).Key()), "the premise is not one of the cases")
	return s.thus(q)
})

// OrElim (H, P1 \/ … \/ Pn) splits on a conjunct of H, at any depth.
//
//	H[P1] ⊢ Q  …  H[Pn] ⊢ Q
//	-----------------------
//	 H[P1 \/ … \/ Pn] ⊢ Q
var OrElim = rule("Or-Elim", 2, many, func(s *step) statement {
	h, cases, q := s.prop(0), s.as(s.prop(1), logic.OpDisj), s.known(0)
	s.need(len(cases.Args()) == len(s.premises), "each case needs one premise")
	for i, p := range cases.Args() {
		s.same(s.shows(i, s.plug(h, cases, p)), q)
	}
	return s.entails(h, q)
})

// FalseElim (Q) concludes H ⊢ Q from H ⊢ false.
var FalseElim = rule("False-Elim", 1, 1, func(s *step) statement {
	s.same(s.known(0), logic.False())
	return s.thus(s.prop(0))
})

// ImpliesIntro concludes H ⊢ P -> Q from H /\ P ⊢ Q.
var ImpliesIntro = rule("Implies-Intro", 0, 1, func(s *step) statement {
	h, p := s.pair(s.hyp(), logic.OpConj)
	return s.entails(h, logic.Implies(p, s.known(0)))
})

// ImpliesElim concludes H ⊢ Q from H ⊢ P -> Q and H ⊢ P.
var ImpliesElim = rule("Implies-Elim", 0, 2, func(s *step) statement {
	p, q := s.pair(s.known(0), logic.OpImplies)
	s.same(s.known(1), p)
	return s.thus(q)
})

// WandIntro concludes H ⊢ P -* Q from H ** P ⊢ Q.
var WandIntro = rule("Wand-Intro", 0, 1, func(s *step) statement {
	h, p := s.pair(s.hyp(), logic.OpStar)
	return s.entails(h, logic.Wand(p, s.known(0)))
})

// WandElim (P -* Q) is (P -* Q) ** P ⊢ Q.
var WandElim = rule("Wand-Elim", 1, 0, func(s *step) statement {
	p, q := s.pair(s.prop(0), logic.OpWand)
	return s.entails(logic.Star(s.prop(0), p), q)
})

// BoxIntro concludes H ⊢ box Q from H ⊢ Q, where H is [Pure].
var BoxIntro = rule("Box-Intro", 0, 1, func(s *step) statement {
	s.need(Pure(s.hyp()), "the hypothesis is not pure")
	return s.thus(logic.Box(s.known(0)))
})

// BoxElim concludes H ⊢ P from H ⊢ box P.
var BoxElim = rule("Box-Elim", 0, 1, func(s *step) statement { return s.thus(s.as(s.known(0), logic.OpBox).Arg(0)) })
