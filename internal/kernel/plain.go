package kernel

import "github.com/lilac-logic/lilac/internal/logic"

// AsBool gives the bool that is true at every point exactly when p holds, if p is a plain statement.
// Otherwise it gives nil.
func AsBool(p logic.Prop) *logic.Term { return plain{}.asBool(p) }

type plain map[logic.Prop]*logic.Term

func (memo plain) asBool(p logic.Prop) *logic.Term {
	if p.Op() == logic.OpFact {
		return p.Arg(0)
	}
	b, ok := memo[p]
	if !ok {
		b = memo.compound(p)
		memo[p] = b
	}
	return b
}

func (memo plain) compound(p logic.Prop) *logic.Term {
	parts := p.Args()
	switch p.Op() {
	case logic.OpAllIn, logic.OpSepIn, logic.OpSomeIn:
		parts = parts[2:]
	case logic.OpConj, logic.OpStar, logic.OpDisj, logic.OpImplies:
	default:
		return nil
	}
	bools := make([]*logic.Term, len(parts))
	for i := len(parts) - 1; i >= 0; i-- {
		if bools[i] = memo.asBool(parts[i]); bools[i] == nil {
			return nil
		}
		// "At every point" goes through conjunctions and to the right of an implication, but no further.
		if choice := p.Op() == logic.OpDisj || p.Op() == logic.OpSomeIn || p.Op() == logic.OpImplies && i == 0; choice && bools[i].Random() {
			return nil
		}
	}
	switch p.Op() {
	case logic.OpAllIn, logic.OpSepIn:
		return logic.App(logic.OpAll, p.Rebind(logic.OpTabulate, bools[0]))
	case logic.OpSomeIn:
		return logic.App(logic.OpAny, p.Rebind(logic.OpTabulate, bools[0]))
	case logic.OpDisj:
		return logic.Or(bools...)
	case logic.OpImplies:
		return logic.Or(logic.Not(bools[0]), bools[1])
	}
	return logic.And(bools...)
}
