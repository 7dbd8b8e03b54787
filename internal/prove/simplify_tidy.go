package prove

import (
	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
	"github.com/lilac-logic/lilac/internal/simplify"
)

// tidy simplifies a term by the plain facts, and otherwise leaves it as it was written, which the normal forms of
// algebra do not: it decides deterministic conditions, works out positions and ranges, and reads arrays that are
// updated or tabulated. It only suggests; the kernel checks the result where it is used.
func (p *prover) tidy(c *facts, t term) term {
	sure := c.Knowledge().Sure
	return reduce((&tidier{p, sure, logic.FreshSerial(append(terms(t), sure...)...), map[term]term{}}).term(reduce(t)))
}

type tidier struct {
	*prover
	facts  []term
	serial int
	memo   map[term]term
}

func (d *tidier) holds(b term) bool {
	b = reduce(b)
	return b.IsBool(true) || !b.IsBool(false) && algebra.Valid(d.ctx, d.facts, b) == nil
}

func (d *tidier) term(t term) term {
	const largest = 1 << 10
	if t.Serial() < 0 || len(t.Args()) == 0 || t.Loose() || len(d.memo) > largest {
		return t
	}
	if d.memo[t] == nil {
		d.memo[t] = d.step(reduce(d.parts(t)))
	}
	return d.memo[t]
}

func (d *tidier) parts(t term) term {
	args := seq.Map(t.Args(), d.term)
	switch t.Op() {
	case logic.OpTabulate, logic.OpSepIn, logic.OpAllIn:
		j := t.Fresh(d.serial)
		inner := &tidier{d.prover, append(d.facts[:len(d.facts):len(d.facts)], logic.Between(args[0], j, args[1])), d.serial + 1, map[term]term{}}
		return logic.Ranged(t.Op(), j, args[0], args[1], inner.term(reduce(t.Open(j))))
	}
	return t.With(args...)
}

func (d *tidier) step(t term) term {
	a := t.Args()
	switch op := t.Op(); {
	case len(a) == 0 || t.Stateful():
	case op == logic.OpIndex:
		return d.read(a[0], a[1])
	case t.Random() && (op == logic.OpAdd || op == logic.OpMul || op == logic.OpXor || op == logic.OpSub):
		return withoutUnits(t)
	case t.Random():
	case t.Op().IsComparison():
		if d.holds(t) {
			return logic.Bool(true)
		} else if d.holds(logic.Not(t)) {
			return logic.Bool(false)
		}
	case op == logic.OpMax || op == logic.OpMin:
		for i := range a {
			if d.holds(logic.Eq(t, a[i])) {
				return a[i]
			}
		}
	case t.Type() == logic.IntType && (op == logic.OpAdd || op == logic.OpSub):
		if simple, err := simplify.Term(d.ctx, nil, t); err == nil && termSize(simple) < termSize(t) {
			return simple
		}
	case op == logic.OpAdd || op == logic.OpMul || op == logic.OpXor:
		return withoutUnits(t)
	}
	return t
}

func withoutUnits(t term) term {
	if !t.Type().IsNumber() && t.Type() != logic.BoolType {
		return t
	}
	unit := logic.Bool(false)
	switch t.Op() {
	case logic.OpMul:
		unit = logic.Const(logic.IntValue(1), t.Type())
	case logic.OpAdd, logic.OpSub:
		unit = logic.Const(logic.IntValue(0), t.Type())
	}
	rest := filter(t.Args(), func(a term) bool { return a != unit })
	if t.Op() == logic.OpSub && t.Arg(1) != unit {
		return t
	}
	return logic.JoinOr(t.Op(), rest, unit)
}

// read gives list[i], looking through what made the list where the facts say how.
func (d *tidier) read(list, i term) term {
	inRange := func() bool { return d.holds(logic.Between(logic.Int(1), i, logic.App(logic.OpLen, list))) }
	switch list.Op() {
	case logic.OpUpdate:
		if at := list.Arg(1); d.holds(logic.Not(logic.Eq(i, at))) {
			return d.read(list.Arg(0), i)
		} else if d.holds(logic.Eq(i, at)) && inRange() {
			return list.Arg(2)
		}
	case logic.OpTabulate:
		if inRange() {
			return d.term(reduce(list.Open(combined(logic.OpAdd, logic.Int(0), reduce(plus(list.Arg(0), -1)), i))))
		}
	case logic.OpIf:
		return logic.If(list.Arg(0), d.read(list.Arg(1), i), d.read(list.Arg(2), i))
	}
	return logic.App(logic.OpIndex, list, i)
}
