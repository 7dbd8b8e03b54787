package kernel

import "github.com/lilac-logic/lilac/internal/logic"

// MaxSpread is the longest range that a quantifier is written out over.
const MaxSpread = 1 << 17

// Spread (P) writes a forall, exists or sep over a range of constants out as one /\, \/ or **: it is
// P ⊢ that. Gather (P) is the converse.
var (
	Spread = rule("Range/spread", 1, 0, func(s *step) statement { return s.entails(s.prop(0), s.spread()) })
	Gather = rule("Range/gather", 1, 0, func(s *step) statement { return s.entails(s.spread(), s.prop(0)) })
)

func (s *step) ranged(p logic.Prop) (join func(...logic.Prop) logic.Prop) {
	switch p.Op() {
	case logic.OpAllIn:
		return logic.Conj
	case logic.OpSomeIn:
		return logic.Disj
	}
	s.as(p, logic.OpSepIn)
	return logic.Star
}

func (s *step) spread() logic.Prop {
	p := s.prop(0)
	join := s.ranged(p)
	lo, count, ok := p.Range()
	s.need(ok, "the range is not constant")
	if count > MaxSpread {
		s.must(&logic.LimitError{What: "cases of a quantifier", Limit: MaxSpread})
	}
	parts := make([]logic.Prop, count)
	for i := range parts {
		parts[i] = s.reduce(p.Open(logic.Int(lo + int64(i))))
		s.must(s.ctx.Err())
	}
	return join(parts...)
}

// SepSplit (sep i in a..b :: P, k) takes one index out of an iterated **, and SepJoin (the same) puts it in.
//
//	                          H ⊢ a <= k <= b
//	-------------------------------------------------------------------------------
//	H /\ sep i in a..b :: P ⊣⊢ H /\ (sep i in a..k-1 :: P) ** P[k/i] ** (sep i in k+1..b :: P)
//
// Each has a first premise H ⊢ one side, and concludes H ⊢ the other.
var (
	SepSplit = rule("Sep/split", 2, 2, func(s *step) statement {
		s.same(s.known(0), s.prop(0))
		return s.thus(s.split())
	})
	SepJoin = rule("Sep/join", 2, 2, func(s *step) statement {
		s.same(s.known(0), s.split())
		return s.thus(s.prop(0))
	})
)

func (s *step) split() logic.Prop {
	p, k := s.as(s.prop(0), logic.OpSepIn), s.value(1)
	s.same(s.known(1), InRange(p, k))
	return SplitAt(p, k)
}

// SplitAt gives the three parts of an iterated ** around the index k.
func SplitAt(sep logic.Prop, k *logic.Term) logic.Prop {
	before := sep.With(sep.Arg(0), logic.App(logic.OpSub, k, logic.Int(1)), sep.Body())
	after := sep.With(successor(k), sep.Arg(1), sep.Body())
	return logic.Star(before, sep.Open(k), after)
}

// SepEmpty (sep i in a..b :: P) concludes H ⊢ sep i in a..b :: P from H ⊢ b < a.
var SepEmpty = rule("Sep/empty", 1, 1, func(s *step) statement {
	p := s.as(s.prop(0), logic.OpSepIn)
	s.same(s.known(0), logic.Fact(logic.Lt(p.Arg(1), p.Arg(0))))
	return s.thus(p)
})

// SepMono (sep i in c..d :: Q, j) says that iterated ** respects entailment, and may drop indices.
//
//	H ⊢ sep i in a..b :: P    H ⊢ D    H ⊢ d < c || a <= c && d <= b    D /\ c <= j <= d /\ P[j/i] ⊢ Q[j/i]
//	-------------------------------------------------------------------------------------------------------
//	                                   H ⊢ sep i in c..d :: Q
//
// D is [Duplicable], and j is fresh.
var SepMono = rule("Sep/mono", 2, 4, func(s *step) statement {
	p, d, q := s.as(s.known(0), logic.OpSepIn), s.known(1), s.as(s.prop(0), logic.OpSepIn)
	s.need(Duplicable(d), "the shared premise is not duplicable")
	s.same(s.known(2), Within(q, p))
	j := s.eigenvariable(1, q, p, d)
	s.same(s.shows(3, logic.Conj(d, InRange(q, j), p.Open(j))), q.Open(j))
	return s.thus(q)
})

// Within is the fact that the range of inner is a part of the range of outer.
func Within(inner, outer logic.Prop) logic.Prop {
	a, b, c, d := outer.Arg(0), outer.Arg(1), inner.Arg(0), inner.Arg(1)
	return logic.Fact(logic.Or(logic.Lt(d, c), logic.And(logic.Le(a, c), logic.Le(d, b))))
}

// SepZip (sep i in a..b :: P1 ** … ** Pn) is (sep i in a..b :: P1) ** … ** (sep i in a..b :: Pn) ⊢ that,
// and SepUnzip (the same) is the converse.
var (
	SepZip   = rule("Sep/zip", 1, 0, func(s *step) statement { return s.entails(s.unzipped(), s.prop(0)) })
	SepUnzip = rule("Sep/unzip", 1, 0, func(s *step) statement { return s.entails(s.prop(0), s.unzipped()) })
)

func (s *step) unzipped() logic.Prop {
	p := s.as(s.prop(0), logic.OpSepIn)
	var parts []logic.Prop
	for _, body := range s.as(p.Body(), logic.OpStar).Args() {
		parts = append(parts, p.Rebind(logic.OpSepIn, body))
	}
	return logic.Star(parts...)
}

// SepAll concludes H ⊢ forall i in a..b :: P from H ⊢ sep i in a..b :: P.
var SepAll = rule("Sep/all", 0, 1, func(s *step) statement {
	p := s.as(s.known(0), logic.OpSepIn)
	return s.thus(p.Rebind(logic.OpAllIn, p.Body()))
})

// SepShift (k) concludes H ⊢ sep i in a-k..b-k :: P[i+k/i] from H ⊢ sep i in a..b :: P, for a deterministic k.
var SepShift = rule("Sep/shift", 1, 1, func(s *step) statement {
	p, k := s.as(s.known(0), logic.OpSepIn), s.value(0)
	s.need(!k.Random(), "the shift is random")
	i := p.Fresh(s.fresh())
	lo, hi := logic.App(logic.OpSub, p.Arg(0), k), logic.App(logic.OpSub, p.Arg(1), k)
	return s.thus(logic.Ranged(logic.OpSepIn, i, lo, hi, p.Open(logic.App(logic.OpAdd, i, k))))
})
