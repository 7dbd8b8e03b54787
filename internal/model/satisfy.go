package model

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A Truth is one of Kleene's three, in an order that makes min conjunction and max disjunction.
type Truth int8

// The truths.
const (
	No Truth = iota - 1
	Unknown
	Yes
)

func (t Truth) String() string { return [...]string{"no", "unknown", "yes"}[t-No] }

func truthOf(b bool) Truth {
	if b {
		return Yes
	}
	return No
}

// unless gives t if a search left nothing out, and Unknown otherwise.
func (t Truth) unless(partial bool) Truth {
	if partial {
		return Unknown
	}
	return t
}

// holds is the satisfaction relation.
func (u *universe) holds(p logic.Prop, s Space) Truth {
	if isAtom(p) {
		a := u.atom(p, s.weights)
		return min(a.truth, truthOf(s.cells.contains(a.footprint)))
	}
	q := question{p, s.key()}
	t, known := u.truths[q]
	if !known && u.spend(4*u.size) {
		t = u.connective(p, s)
		u.truths[q] = t
	}
	return t
}

func (u *universe) connective(p logic.Prop, s Space) Truth {
	switch p.Op() {
	case logic.OpImplies, logic.OpWand:
		return u.implication(p, s)
	case logic.OpBox:
		return u.holds(p.Arg(0), s.Unit())
	case logic.OpGiven:
		return u.given(p, s)
	case logic.OpWp:
		return u.wp(p, s)
	}
	switch d := u.domain(p); d.joint {
	case logic.OpConj:
		t := Yes.unless(d.partial)
		for i := 0; i < len(d.parts) && t != No; i++ {
			t = min(t, u.holds(d.parts[i], s))
		}
		return t
	case logic.OpDisj:
		t := No.unless(d.partial)
		for i := 0; i < len(d.parts) && t != Yes; i++ {
			t = max(t, u.holds(d.parts[i], s))
		}
		return t
	default:
		return u.combined(d, s).truth()
	}
}

// implication decides P -> Q, where every larger space that satisfies P must satisfy Q, and P -* Q, where
// every combination with a space that satisfies P must. As Q is monotone, P's least spaces are enough.
func (u *universe) implication(p logic.Prop, s Space) Truth {
	premise, now := p.Arg(0), u.holds(p.Arg(1), s)
	if !u.literal && (now == Yes || premise.Op() == logic.OpFact) {
		return max(-u.holds(premise, s), now)
	}
	measures, all := u.extensions(s)
	t := Yes.unless(!all)
	for _, m := range measures {
		found := u.support(premise, Space{discrete(u.size), m})
		t = min(t, Yes.unless(found.partial))
		for _, f := range found.least {
			if p.Op() == logic.OpImplies || m.separates(f, s.cells) {
				t = min(t, u.holds(p.Arg(1), Space{f.join(s.cells), m}))
			}
		}
		if t == No {
			break
		}
	}
	return t
}

// given decides the conditioning modality: under every extension of the measure, and for every value of
// positive probability, the body holds in the same σ-algebra with the conditioned measure.
func (u *universe) given(p logic.Prop, s Space) Truth {
	e := u.evaluator()
	x := e.everywhere(p.Arg(0), nil)
	if e.inexact || slices.ContainsFunc(x, holdsUniform) {
		return Unknown
	}
	values, measures, all := generatedBy(x), []measure{s.weights}, true
	if u.literal || !s.cells.contains(values) {
		measures, all = u.extensions(s)
	}
	t := Yes.unless(!all)
	for i, next := 0, byte(0); i < u.size && t != No; i++ {
		if values[i] != next {
			continue
		}
		next++
		body := p.Open(logic.Const(x[i], p.Arg(0).Type()))
		for _, m := range measures {
			if m = m.given(func(j int) bool { return values[j] == values[i] }); m.total() > 0 && t != No {
				t = min(t, u.holds(body, Space{s.cells, m}))
			}
		}
	}
	return t
}
