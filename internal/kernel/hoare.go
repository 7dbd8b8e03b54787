package kernel

import "github.com/lilac-logic/lilac/internal/logic"

// HRet (P, ret e) is {P} ret e {P; e}. A mark is ret ().
var HRet = rule("H-Ret", 2, 0, func(s *step) statement {
	m, value := s.term(1), logic.Tuple()
	if m.Op() != logic.OpMark {
		value = s.as(m, logic.OpRet).Arg(0)
	}
	return s.hoare(Triple{Pre: s.prop(0), Comp: m, Post: s.prop(0), Value: value, Base: NoGhosts})
})

// HFlip (M, S) is {true} M {S ~ M; S}, for a deterministic flip or flips and a random ghost S. HUniform is the
// same for unif, and HSample for any other deterministic computation. They need no valid arguments, since an
// invalid draw has a law too. A sample that is an array also has its length at every point.
var (
	HFlip    = sampling("H-Flip", isFlip)
	HUniform = sampling("H-Uniform", isUniform)
	HSample  = sampling("H-Sample", func(m logic.Comp) bool { return !isFlip(m) && !isUniform(m) })
)

func sampling(name string, takes func(logic.Comp) bool) *Rule {
	return rule(name, 2, 0, func(s *step) statement {
		m := s.term(0)
		x, base := s.ghost(1)
		s.need(x.Random() && takes(m), "the ghost is not random, or another rule samples this")
		return s.hoare(Triple{Pre: logic.True(), Comp: m, Post: withLength(logic.Law(x, m), x, m), Value: x, Base: base})
	})
}

func isFlip(m logic.Comp) bool {
	return m.Op() == logic.OpSample && (m.Dist() == logic.Flip || m.Dist() == logic.Flips)
}

func isUniform(m logic.Comp) bool { return m.Op() == logic.OpSample && m.Dist() == logic.Unif }

// Sampling gives the one of [HFlip], [HUniform] and [HSample] that takes m.
func Sampling(m logic.Comp) *Rule {
	switch {
	case isFlip(m):
		return HFlip
	case isUniform(m):
		return HUniform
	}
	return HSample
}

func withLength(p logic.Prop, x *logic.Term, m logic.Comp) logic.Prop {
	if m.Op() != logic.OpSample || !x.Type().IsList() {
		return p
	}
	return logic.Star(p, logic.Fact(logic.Eq(logic.App(logic.OpLen, x), logic.App(logic.OpMax, logic.Int(0), m.Arg(0)))))
}

// HDraw (M, U) is {true} M {U ~ unif(0, 1); draw(M, U)}, for any computation and a random ghost U.
var HDraw = rule("H-Draw", 2, 0, func(s *step) statement {
	u, base := s.ghost(1)
	s.need(u.Random(), "the ghost is not random")
	value := logic.App(logic.OpDraw, s.term(0), u)
	return s.hoare(Triple{Pre: logic.True(), Comp: s.term(0), Post: logic.Law(u, StandardUniform()), Value: value, Base: base})
})

// HFrame (F) says that what holds of an independent part of the space survives a program.
//
//	     {P} M {Q; e}
//	----------------------  no ghost is free in F
//	{F ** P} M {F ** Q; e}
//
// It writes F for F ** true.
var HFrame = rule("H-Frame", 1, 1, func(s *step) statement {
	t, f := s.triple(0), s.prop(0)
	if t.Post = logic.Star(f, t.Post); !logic.Same(t.Pre, logic.True()) {
		f = logic.Star(f, t.Pre)
	}
	t.Pre = f
	return s.hoare(t)
})

// HStart (P) is {P} no steps {P}.
var HStart = rule("H-Let/start", 1, 0, func(s *step) statement {
	return s.hoare(Triple{Pre: s.prop(0), Comp: logic.App(logic.OpStart), Post: s.prop(0), Base: NoGhosts})
})

// HLet (steps; X <- M) runs one more step.
//
//	{P} steps {Q; es}    {Q} M[es/Xs] {R; e}
//	----------------------------------------
//	     {P} steps; X <- M {R; es, e}
var HLet = rule("H-Let/step", 1, 2, func(s *step) statement {
	steps, m := s.pair(s.term(0), logic.OpThen)
	first := s.runs(0, steps)
	next := s.runs(1, logic.Instantiate(m, first.Values))
	t := s.sequence(first, next)
	t.Comp, t.Values = s.term(0), first.Values.Push(next.Value)
	return s.hoare(t)
})

// HDo (steps; ret e) concludes {P} steps; ret e {Q; e[es/Xs]} from {P} steps {Q; es}.
var HDo = rule("H-Let/end", 1, 1, func(s *step) statement {
	steps, e := s.pair(s.term(0), logic.OpDo)
	t := s.runs(0, steps)
	t.Comp, t.Value, t.Values = s.term(0), logic.Instantiate(e, t.Values), nil
	return s.hoare(t)
})

// HIf (if c { M } else { N }) runs both branches, and selects a value.
//
//	       {P} M {Q; a}    {Q} N {R; b}
//	-------------------------------------------------
//	{P} if c { M } else { N } {R; if c then a else b}
var HIf = rule("H-If", 1, 2, func(s *step) statement {
	m := s.as(s.term(0), logic.OpCond)
	yes, no := s.runs(0, m.Arg(1)), s.runs(1, m.Arg(2))
	t := s.sequence(yes, no)
	t.Comp, t.Value = m, logic.If(m.Arg(0), yes.Value, no.Value)
	return s.hoare(t)
})

// HCall (p(args)) concludes {P} p(args) {Q; e} from the same triple about p's body at args.
var HCall = rule("H-Call", 1, 1, func(s *step) statement {
	t := s.runs(0, s.as(s.term(0), logic.OpCall).Inline())
	t.Comp = s.term(0)
	return s.hoare(t)
})

// HBefore concludes {P} M {Q; e} from P ⊢ P' and {P'} M {Q; e}.
var HBefore = rule("H-Consequence/pre", 0, 2, func(s *step) statement {
	t := s.triple(1)
	s.same(s.known(0), t.Pre)
	t.Pre = s.hyp()
	return s.hoare(t)
})

// HAfter concludes {P} M {Q; e} from {P} M {Q'; e} and Q' ⊢ Q.
var HAfter = rule("H-Consequence/post", 0, 2, func(s *step) statement {
	t := s.triple(0)
	t.Post = s.shows(1, t.Post)
	return s.hoare(t)
})

// HValue concludes {P} M {Q; e'} from {P} M {Q; e} and Q ⊢ surely e == e'.
var HValue = rule("H-Consequence/value", 0, 2, func(s *step) statement {
	t := s.triple(0)
	s.need(t.Value != nil, "the triple has no value")
	old, value := s.pair(s.as(s.shows(1, t.Post), logic.OpFact).Arg(0), logic.OpEq)
	s.same(old, t.Value)
	t.Value = value
	return s.hoare(t)
})

// HWitness (exists x :: R, y) names the witness of a conjunct of the postcondition by a new ghost y.
var HWitness = rule("H-Consequence/witness", 2, 1, func(s *step) statement {
	t, some := s.triple(0), s.as(s.prop(0), logic.OpExists)
	y := s.eigenvariable(1, some)
	s.need(y.Serial() > t.Serial(), "the ghost is not new")
	t.Post, t.Base = s.plug(t.Post, some, some.Open(y)), min(t.Base, y.Serial()-1)
	return s.hoare(t)
})
