package judge

import (
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A solver finds where a deterministic variable must lie for a proposition to hold. It skips the parts
// that depend on inner binders, and any part that it cannot compute.
type solver struct {
	place
	x *logic.Term
}

// confineFailure gives a region outside which p is true.
func (s solver) confineFailure(p logic.Prop) region {
	if s.space.Spend(visitCost) != nil {
		return region{}
	}
	switch p.Op() {
	case logic.OpImplies:
		return s.confine(p.Arg(0)).meet(s.confineFailure(p.Arg(1)))
	case logic.OpForall:
		return s.confineFailure(p.Arg(0))
	case logic.OpDisj:
		return meetAll(p.Args(), s.confineFailure)
	case logic.OpFact:
		if !p.Arg(0).Random() {
			return s.where(p.Arg(0), false)
		}
	}
	return region{}
}

// confine gives a region outside which p is false.
func (s solver) confine(p logic.Prop) region {
	if !has(p, s.x) || s.space.Spend(visitCost) != nil {
		return region{}
	}
	switch p.Op() {
	case logic.OpConj, logic.OpStar:
		return meetAll(p.Args(), s.confine)
	case logic.OpDisj:
		return s.joinAll(p.Args(), s.confine)
	case logic.OpExists, logic.OpBox:
		return s.confine(p.Arg(0))
	case logic.OpFact, logic.OpCompare:
		return s.where(p.Arg(0), true)
	case logic.OpEqual:
		if p.Arg(1).IsBool(true) {
			return s.where(p.Arg(0), true)
		}
		return s.where(logic.Eq(p.Arg(0), p.Arg(1)), true)
	case logic.OpLaw:
		return s.bias(p.Arg(0), p.Arg(1))
	case logic.OpAllIn, logic.OpSepIn, logic.OpGiven:
		return s.confineFirst(p)
	}
	return region{}
}

// confineFirst looks at the first instance of a proposition that needs all its instances.
func (s solver) confineFirst(p logic.Prop) region {
	if !s.known(p.Arg(0)) {
		return region{}
	}
	if p.Op() == logic.OpGiven {
		if cases, err := s.space.Given(p.Arg(0)); err == nil && !p.Loose() {
			s.space = cases[0].Space
			return s.confine(s.open(p, logic.Const(cases[0].Value, p.Arg(0).Type())))
		}
	} else if s.known(p.Arg(1)) && !p.Loose() {
		if lo, count, err := s.rangeOf(p.Arg(0), p.Arg(1)); err == nil && count > 0 {
			return s.confine(s.open(p, logic.Int(lo)))
		}
	}
	return region{}
}

func (s solver) known(t *logic.Term) bool { return !t.Loose() && !has(t, s.x) }

func meetAll(parts []*logic.Term, confine func(*logic.Term) region) (r region) {
	for _, part := range parts {
		r = r.meet(confine(part))
	}
	return r
}

func (s solver) joinAll(parts []*logic.Term, confine func(*logic.Term) region) region {
	r := only()
	for _, part := range parts {
		if r = r.join(confine(part), s.x.Type()); s.space.Spend(visitCost+20*len(r.points)+len(r.hints)) != nil {
			return region{}
		}
	}
	return r
}

// where gives a region outside which the bool b does not almost surely have a truth value.
func (s solver) where(b *logic.Term, truth bool) region {
	if !has(b, s.x) || s.space.Spend(visitCost) != nil {
		return region{}
	}
	part := func(b *logic.Term) region { return s.where(b, truth) }
	switch op := b.Op(); {
	case op == logic.OpNot:
		return s.where(b.Arg(0), !truth)
	case op == logic.OpAnd && truth, op == logic.OpOr && !truth:
		return meetAll(b.Args(), part)
	case (op == logic.OpAnd || op == logic.OpOr) && !b.Random():
		return s.joinAll(b.Args(), part)
	case op == logic.OpEq && truth:
		return s.equation(b.Arg(0), b.Arg(1)).meet(s.equation(b.Arg(1), b.Arg(0)))
	case (op == logic.OpLt || op == logic.OpLe) && truth:
		return s.order(b.Arg(0), b.Arg(1))
	case op == logic.OpLt || op == logic.OpLe:
		return s.order(b.Arg(1), b.Arg(0))
	}
	return region{}
}

func (s solver) isX(t *logic.Term) bool {
	return t == s.x || t.Op() == logic.OpToReal && t.Arg(0) == s.x
}

// order confines x where a <= b almost surely.
func (s solver) order(a, b *logic.Term) (r region) {
	if s.isX(a) && s.known(b) {
		if values, ok := s.support(b); ok {
			r.hi = values[0].Rat()
		}
	}
	if s.isX(b) && s.known(a) {
		if values, ok := s.support(a); ok {
			r.lo = values[len(values)-1].Rat()
		}
	}
	return r
}

// equation confines x where side == other almost surely, if only side mentions x.
func (s solver) equation(side, other *logic.Term) region {
	if side.Loose() || side.Random() || s.known(side) || !s.known(other) {
		return region{}
	}
	if side == s.x && !other.Random() {
		if value, err := Value(s.space, other); err == nil { // which may be irrational
			return only(value)
		}
	}
	if values, ok := s.support(other); ok {
		return s.solve(side, values[0])
	}
	return region{}
}

// solve confines x where a deterministic term has a value, by undoing the operations around x.
func (s solver) solve(t *logic.Term, value logic.Value) region {
	switch {
	case t.Type() == logic.IntType && !value.IsInt():
		return only()
	case t == s.x:
		return only(logic.Const(value, t.Type()))
	case t.Op() == logic.OpLen && t.Arg(0) == s.x:
		return region{length: logic.Const(value, logic.IntType)}
	case !t.Type().IsNumber() || s.space.Spend(visitCost) != nil:
		return region{}
	}
	at := slices.IndexFunc(t.Args(), func(a *logic.Term) bool { return !s.known(a) })
	if !slices.Contains(invertible, t.Op()) || t.Op() == logic.OpQuo && at == 1 {
		return region{}
	}
	want := new(big.Rat).Set(value.Rat())
	if t.Op() == logic.OpNeg {
		want.Neg(want)
	}
	for i, a := range t.Args() {
		if i == at {
			continue
		}
		if !s.known(a) {
			return region{}
		}
		if values, ok := s.support(a); !ok || !undo(t.Op(), at, want, values[0].Rat()) {
			return region{}
		}
	}
	return s.solve(t.Arg(at), logic.RatValue(want))
}

var invertible = []logic.Op{logic.OpToReal, logic.OpNeg, logic.OpAdd, logic.OpSub, logic.OpMul, logic.OpQuo}

// undo turns the wanted result of an operation into the wanted value of its argument number at, given
// another argument. It reports whether there is just one such value.
func undo(op logic.Op, at int, want, other *big.Rat) bool {
	switch {
	case op == logic.OpAdd:
		want.Sub(want, other)
	case op == logic.OpSub && at == 0:
		want.Add(want, other)
	case op == logic.OpSub:
		want.Sub(other, want)
	case other.Sign() == 0:
		return false
	case op == logic.OpMul:
		want.Quo(want, other)
	default:
		want.Mul(want, other)
	}
	return true
}

// bias confines x where b ~ flip(p). An invalid p gives true, so a sure b only suggests that p is 1.
func (s solver) bias(b *logic.Term, law logic.Comp) region {
	if law.Op() != logic.OpSample || law.Dist() != logic.Flip || !s.known(b) {
		return region{}
	}
	prob, err := Value(s.space, logic.Pr(b))
	if err != nil || prob.Op() != logic.OpLiteral {
		return region{}
	}
	r := s.equation(law.Arg(0), prob)
	if prob == logic.Real(1, 1) {
		return region{hints: r.points}
	}
	return r
}
