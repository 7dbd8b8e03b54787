package kernel

import "github.com/lilac-logic/lilac/internal/logic"

// A fragment is a class of propositions that their form shows to have some property. Of these,
// pure ⊆ duplicable, and tight ⊆ local.
type fragment uint8

const (
	pure fragment = iota
	duplicable
	tight
	local
)

// Pure reports that p holds in every probability space or in none.
func Pure(p logic.Prop) bool { return members{}.has(pure, p) }

// Duplicable reports that p needs only events of probability 0 or 1, so that Q /\ p entails Q ** p, and
// that p survives conditioning.
func Duplicable(p logic.Prop) bool { return members{}.has(duplicable, p) }

// Local reports that p speaks only of the joint law of its [Footprint]: if p holds in some space, it holds in
// every space that owns the footprint and gives it the same law.
func Local(p logic.Prop) bool { return members{}.has(local, p) }

type membership struct {
	fragment
	prop logic.Prop
}

// members remembers those compound propositions that belong, as they may be shared many times over.
type members map[membership]bool

func (m members) has(f fragment, p logic.Prop) bool {
	switch p.Op() {
	case logic.OpFact:
		return f < tight || !p.Arg(0).Random()
	case logic.OpBox:
		return f < tight
	case logic.OpEqual:
		return f != pure
	case logic.OpOwn, logic.OpLaw, logic.OpIntegrable, logic.OpCompare:
		return f >= tight
	}
	belongs, ok := m[membership{f, p}]
	if !ok {
		belongs = m.hasCompound(f, p)
		m[membership{f, p}] = belongs
	}
	return belongs
}

func (m members) hasCompound(f fragment, p logic.Prop) bool {
	switch p.Op() {
	case logic.OpConj:
		return m.hasAll(f, p.Args())
	case logic.OpAllIn:
		return m.has(f, p.Body())
	// The parts of a local ** must be tight: any space that satisfies one has a least part that does,
	// which the footprint generates. A `given` is not tight, as it need not own what it conditions on.
	case logic.OpStar:
		return m.hasAll(min(f, tight), p.Args())
	case logic.OpSepIn:
		return m.has(min(f, tight), p.Body())
	case logic.OpImplies:
		return m.has(pure, p.Arg(0)) && (f < tight || m.has(f, p.Arg(0))) && m.has(f, p.Arg(1))
	case logic.OpDisj:
		return m.hasAll(f, p.Args()) && (f != tight || m.hasAll(pure, p.Args()))
	case logic.OpSomeIn, logic.OpExists, logic.OpForall:
		if f == pure || f == duplicable {
			return m.has(pure, p.Body())
		}
		return !p.Attr().Random && m.has(f, p.Body()) && (f == local || m.has(pure, p.Body()))
	case logic.OpGiven:
		return f == local && m.has(f, p.Body())
	}
	return false
}

func (m members) hasAll(f fragment, parts []logic.Prop) bool {
	for i := len(parts) - 1; i >= 0; i-- { // a long ** grows at its end, so that is where to fail fast
		if !m.has(f, parts[i]) {
			return false
		}
	}
	return true
}

// Footprint lists random terms of which everything random in p is a function: the largest ones that
// mention no variable that p binds.
func Footprint(p logic.Prop) []*logic.Term {
	wanted := func(t *logic.Term) bool { return t.Type().IsData() && t.Random() && !t.Loose() }
	return logic.Find(p, wanted, func(t *logic.Term) bool { return t.Serial() >= 0 })
}
