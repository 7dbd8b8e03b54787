package verify

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// worthShowing leaves out of a hypothesis what the user's types say already.
func worthShowing(p logic.Prop) logic.Prop {
	if !p.Op().IsConjunction() {
		return p
	}
	parts, join := p.Args(), logic.Conj
	if p.Op() == logic.OpStar {
		parts, join = kernel.Parts(p), logic.Star
	}
	var kept []logic.Prop
	for _, part := range parts[:min(len(parts), 100)] { // more than a message has room for
		if part = worthShowing(part); !isShape(part) && !(p.Op() == logic.OpConj && repeats(kept, part)) {
			kept = append(kept, part)
		}
	}
	return join(kept...)
}

// repeats reports whether a conjunct only restates some of what comes before it.
func repeats(before []logic.Prop, p logic.Prop) (found bool) {
	if p.Op() == logic.OpOwn {
		return kernel.KnowledgeOf(logic.Conj(before...)).Owns(p.Arg(0))
	}
	logic.Walk(logic.Conj(before...), func(q *logic.Term) bool {
		found = found || logic.Same(q, p) || q.Op() == logic.OpSepIn && logic.Same(q.Rebind(logic.OpAllIn, q.Body()), p)
		return q.Op().IsConjunction()
	})
	return found
}

func isShape(p logic.Prop) bool {
	if p.Op() == logic.OpSepIn { // as a loop with no draws leaves
		return logic.Same(p.Body(), logic.True())
	}
	if p.Op() != logic.OpFact {
		return false
	}
	b := p.Arg(0)
	if b.Op() == logic.OpAnd {
		b = b.Arg(0)
	}
	return b.IsBool(true) || b.Op() == logic.OpEq && b.Arg(0).Op() == logic.OpLen
}
