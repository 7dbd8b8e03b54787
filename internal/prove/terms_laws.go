package prove

import (
	"github.com/lilac-logic/lilac/internal/logic"
)

// sourceOf gives the variable that a proposition is just the law of, or nil.
func sourceOf(q prop) term {
	if q.Op() == logic.OpLaw && q.Arg(0).Op() == logic.OpVar && q.Arg(0).Random() {
		return q.Arg(0)
	}
	return nil
}

func isSourceLaw(q prop) bool { return sourceOf(q) != nil }

// isClosedLaw reports whether a law is that of something random, and has no parameters.
func isClosedLaw(law prop) bool { return law.Arg(1).Closed() && law.Arg(0).Random() }

// lawOfEach gives the distribution in a law or a sep of laws, if it is one primitive distribution throughout.
func lawOfEach(q prop) logic.Comp {
	if q.Op() == logic.OpSepIn {
		q = q.Body()
	}
	if q.Op() != logic.OpLaw || q.Arg(1).Op() != logic.OpSample || q.Arg(1).Loose() {
		return nil
	}
	return q.Arg(1)
}

// subjectOf gives the term that a law is about, or the list whose elements a sep of laws is about, or nil.
func subjectOf(q prop) term {
	if q.Op() == logic.OpLaw {
		return q.Arg(0)
	}
	if q.Op() == logic.OpSepIn && q.Body().Op() == logic.OpLaw {
		if x := q.Body().Arg(0); x.Op() == logic.OpIndex && !x.Arg(0).Loose() {
			return x.Arg(0)
		}
	}
	return nil
}

// listed gives the list of the terms that a sep of laws is about.
func listed(sep prop) term { return sep.Rebind(logic.OpTabulate, sep.Body().Arg(0)) }

func isSample(m logic.Comp, d logic.Dist) bool { return m.Op() == logic.OpSample && m.Dist() == d }

// isLongRange reports whether m is a randint whose constant ends leave more than so many values.
func isLongRange(m logic.Comp, values int64) bool {
	return isSample(m, logic.Randint) && reduce(logic.Le(logic.Int(values), minus(m.Arg(1), m.Arg(0)))).IsBool(true)
}

// isPlainDraw reports whether t is a draw with deterministic arguments.
func isPlainDraw(t term) bool { return t.Op() == logic.OpDraw && !t.Arg(0).Random() && !t.Loose() }
