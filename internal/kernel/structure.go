package kernel

import "github.com/lilac-logic/lilac/internal/logic"

// Assume (P) is P ⊢ P.
var Assume = rule("Assume", 1, 0, func(s *step) statement { return s.entails(s.prop(0), s.prop(0)) })

// Cut chains entailments.
//
//	H ⊢ P    P ⊢ Q
//	--------------
//	    H ⊢ Q
var Cut = rule("Cut", 0, 2, func(s *step) statement { return s.thus(s.shows(1, s.known(0))) })

// Restate (H, Q) gives a theorem as exactly H ⊢ Q, where those reduce to its two sides.
var Restate = rule("Restate", 2, 1, func(s *step) statement {
	s.same(s.shows(0, s.prop(0)), s.prop(1))
	return statement{hyp: s.terms[0], concl: s.terms[1]}
})

// Instantiate (x1, e1, …, xn, en) puts terms for free variables on both sides, all at once. A
// deterministic variable needs a deterministic term.
var Instantiate = rule("Instantiate", many, 1, func(s *step) statement {
	by := map[*logic.Term]*logic.Term{}
	for i := 0; i < len(s.terms); i += 2 {
		s.standsFor(s.value(i+1), s.term(i))
		by[s.term(i)] = s.value(i + 1)
	}
	return s.entails(logic.Substitute(s.hyp(), by), logic.Substitute(s.known(0), by))
})

// Weaken (Q) is the laws of /\ and ** in an affine logic: reorder, regroup and drop conjuncts, turn **
// into /\, and copy what is [Duplicable] to either side of **.
//
//	H ⊢ P
//	-----  Q is made of P's conjuncts in that way
//	H ⊢ Q
var Weaken = rule("Weaken", 1, 1, func(s *step) statement {
	s.need(s.premise(0).Contains(s.prop(0)), "the conclusion is not made of the premise's conjuncts")
	return s.thus(s.prop(0))
})

// Monotone (H) strengthens one conjunct of H, at any depth of /\ and **, where it first stands.
//
//	   P ⊢ Q
//	-----------
//	H[P] ⊢ H[Q]
var Monotone = rule("Monotone", 1, 1, func(s *step) statement {
	return s.entails(s.prop(0), s.plug(s.prop(0), s.hyp(), s.known(0)))
})

// StarMono says that ** respects entailment.
//
//	      P1 ⊢ Q1  …  Pn ⊢ Qn
//	-----------------------------
//	P1 ** … ** Pn ⊢ Q1 ** … ** Qn
var StarMono = rule("Star-Mono", 0, many, func(s *step) statement {
	var hyps, concls []logic.Prop
	for i := range s.premises {
		hyps, concls = append(hyps, s.premise(i).hyp), append(concls, s.premise(i).concl)
	}
	return s.entails(logic.Star(hyps...), logic.Star(concls...))
})
