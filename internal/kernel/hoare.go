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
	HFlip    = sampling("H-Flip")
	HUniform = sampling("H-Uniform")
	HSample  = sampling("H-Sample")
)

func sampling(name string) *Rule {
	return rule(name, 2, 0, func(s *step) statement {
		m := s.term(0)
		x, base := s.ghost(1)
		s.need(x.Random() && samplingName(m) == name, "the ghost is not random, or another rule samples this")
		return s.hoare(Triple{Pre: logic.True(), Comp: m, Post: withLength(logic.Law(x, m), x, m), Value: x, Base: base})
	})
}

func samplingName(m logic.Comp) string {
	switch {
	case m.Op() == logic.OpSample && (m.Dist() == logic.Flip || m.Dist() == logic.Flips):
		return "H-Flip"
	case m.Op() == logic.OpSample && m.Dist() == logic.Unif:
		return "H-Uniform"
	}
	return "H-Sample"
}

// Sampling gives the one of [HFlip], [HUniform] and [HSample] that takes m.
func Sampling(m logic.Comp) *Rule {
	switch samplingName(m) {
	case HFlip.name:
		return HFlip
	case HUniform.name:
		return HUniform
	}
	return HSample
}

func withLength(p logic.Prop, x *logic.Term, m logic.Comp) logic.Prop {
	if m.Op() != logic.OpSample || x.Type().Kind() != logic.KindList {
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

// HWitness (exists x :: R, y) names the witness of a conjunct of the postcondition by a new ghost y.
var HWitness = rule("H-Consequence/witness", 2, 1, func(s *step) statement {
	t, some := s.triple(0), s.as(s.prop(0), logic.OpExists)
	y := s.eigenvariable(1, some)
	s.need(y.Serial() > t.Serial(), "the ghost is not new")
	t.Post, t.Base = s.plug(t.Post, some, some.Open(y)), min(t.Base, y.Serial()-1)
	return s.hoare(t)
})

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
	return logic.Generalize(wp.Body(), max(hyp.Serial(), wp.Serial())+1)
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
