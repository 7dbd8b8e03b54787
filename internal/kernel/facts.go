package kernel

import "github.com/lilac-logic/lilac/internal/logic"

// Algebra (Q) concludes H ⊢ Q from H ⊢ K, where Q is a plain statement (see [AsBool]) or a comparison of
// quantities that exist by K, and follows from K by arithmetic. A statement about every point needs facts about
// every point. A deterministic one may use almost-sure facts too, as they all hold at some point.
var Algebra = rule("Algebra", 1, 1, func(s *step) statement {
	q, k := s.prop(0), s.knowledge(0)
	b := AsBool(q)
	if q.Op() == logic.OpCompare {
		b = q.Arg(0)
		s.need(k.Exist(b), "a quantity is not known to exist")
	}
	s.need(b != nil, "the conclusion is not a plain statement")
	if b.Random() {
		s.valid(k.Sure, b)
	} else {
		s.valid(k.All(), b)
	}
	return s.thus(q)
})

// Rewrite (Q) replaces terms by others that are equal at every point. The second premise has H or H[b/a].
//
//	H ⊢ surely a1 == b1 && … && an == bn    H[b/a] ⊢ Q[b/a]
//	-------------------------------------------------------
//	                        H ⊢ Q
var Rewrite = rule("Rewrite", 1, 2, func(s *step) statement {
	equations := []*logic.Term{s.as(s.known(0), logic.OpFact).Arg(0)}
	if equations[0].Op() == logic.OpAnd {
		equations = equations[0].Args()
	}
	by := map[*logic.Term]*logic.Term{}
	for _, e := range equations {
		a, b := s.pair(e, logic.OpEq)
		by[a.Key()] = b
	}
	if !logic.Same(s.premise(1).hyp, s.hyp()) {
		s.same(s.premise(1).hyp, logic.Replace(s.hyp(), by))
	}
	s.same(s.premise(1).concl, logic.Replace(s.prop(0), by))
	return s.thus(s.prop(0))
})
