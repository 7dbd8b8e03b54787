package kernel

import "github.com/lilac-logic/lilac/internal/logic"

// ForallIntro (forall x :: P, y) concludes H ⊢ forall x :: P from H ⊢ P[y/x], for a fresh y.
var ForallIntro = rule("Forall-Intro", 2, 1, func(s *step) statement {
	q := s.as(s.prop(0), logic.OpForall)
	s.same(s.known(0), q.Open(s.eigenvariable(1, q, s.hyp())))
	return s.thus(q)
})

// ForallElim (e) concludes H ⊢ P[e/x] from H ⊢ forall x :: P.
var ForallElim = rule("Forall-Elim", 1, 1, func(s *step) statement {
	return s.thus(s.instance(s.as(s.known(0), logic.OpForall), s.value(0)))
})

// ExistsIntro (exists x :: P, e) concludes H ⊢ exists x :: P from H ⊢ P[e/x].
var ExistsIntro = rule("Exists-Intro", 2, 1, func(s *step) statement {
	q := s.as(s.prop(0), logic.OpExists)
	s.same(s.known(0), s.instance(q, s.value(1)))
	return s.thus(q)
})

// ExistsElim (H, exists x :: P, y) names the witness of a conjunct of H, at any depth.
//
//	    H[P[y/x]] ⊢ Q
//	----------------------  y is free in neither H nor Q
//	H[exists x :: P] ⊢ Q
var ExistsElim = rule("Exists-Elim", 3, 1, func(s *step) statement {
	h, some, q := s.prop(0), s.as(s.prop(1), logic.OpExists), s.known(0)
	s.same(s.hyp(), s.plug(h, some, some.Open(s.eigenvariable(2, some, h, q))))
	return s.entails(h, q)
})

func (s *step) instance(quantified logic.Prop, e *logic.Term) logic.Prop {
	s.standsFor(e, quantified.Fresh(0))
	return quantified.Open(e)
}

// Unfold (P) is P ⊢ its [Definition], and Fold (P) is the converse.
var (
	Unfold = rule("Unfold", 1, 0, func(s *step) statement { return s.entails(s.prop(0), s.definition()) })
	Fold   = rule("Fold", 1, 0, func(s *step) statement { return s.entails(s.definition(), s.prop(0)) })
)

func (s *step) definition() logic.Prop {
	p := Definition(s.prop(0))
	s.need(p != nil, "the proposition is not an abbreviation")
	return p
}

// Definition gives what p abbreviates, or nil.
//
//	forall i in a..b :: P    forall i: int :: a <= i <= b -> P
//	exists i in a..b :: P    exists i: int :: a <= i <= b /\ P
//	Pin(X, x. P)             exists x :: surely X == x /\ P
//	integrable X             exists v: real :: E[X] == v
func Definition(p logic.Prop) logic.Prop {
	switch p.Op() {
	case logic.OpAllIn:
		i := p.Fresh(p.Serial() + 1)
		return logic.Forall(i, logic.Implies(InRange(p, i), p.Open(i)))
	case logic.OpSomeIn:
		i := p.Fresh(p.Serial() + 1)
		return logic.Exists(i, logic.Conj(InRange(p, i), p.Open(i)))
	case logic.OpPin:
		x := p.Fresh(p.Serial() + 1)
		return logic.Exists(x, logic.Conj(logic.Fact(logic.Eq(p.Arg(0), x)), p.Open(x)))
	case logic.OpIntegrable:
		v := logic.Var("v", p.Serial()+1, logic.RealType, false)
		return logic.Exists(v, logic.Compare(logic.Eq(logic.Mean(p.Arg(0)), v)))
	}
	return nil
}

// InRange is the fact that i is in the range of a ranged binder or a loop.
func InRange(ranged, i *logic.Term) logic.Prop {
	return logic.Fact(logic.Between(ranged.Arg(0), i, ranged.Arg(1)))
}
