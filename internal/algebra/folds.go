package algebra

import (
	"cmp"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

// A fold that is an atom is always of an OpTabulate. It is never a count or an any.

// steps gives the operation that each fold repeats.
var steps = map[logic.Op]logic.Op{
	logic.OpSum: logic.OpAdd, logic.OpProd: logic.OpMul, logic.OpParity: logic.OpXor, logic.OpAll: logic.OpAnd,
	logic.OpMinOf: logic.OpMin, logic.OpMaxOf: logic.OpMax,
}

// ofNothing gives the fold of the empty list.
func ofNothing(op logic.Op) *term {
	switch op {
	case logic.OpProd:
		return one
	case logic.OpAll, logic.OpParity:
		return logic.Bool(op == logic.OpAll)
	}
	return zero
}

func (s *scope) fold(op logic.Op, list *term) *term {
	if list.Op() != logic.OpTabulate {
		if list = s.rewrite(list); list.Op() == logic.OpIf {
			return s.rewrite(ite(list.Arg(0), logic.App(op, list.Arg(1)), logic.App(op, list.Arg(2))))
		}
	}
	if list.Op() == logic.OpArray {
		return s.rewrite(writtenOut(op, list.Args()))
	}
	if list.Op() != logic.OpTabulate {
		j := s.fresh()
		list = logic.Tabulate(j, one, length(list), read(list, j))
	}
	r, items, written := s.open(list)
	if written {
		return s.rewrite(writtenOut(op, items))
	}
	switch op {
	case logic.OpAny:
		return not(s.all(r.of(not(r.body))))
	case logic.OpAll:
		return s.all(r)
	case logic.OpCount:
		return s.rewrite(r.of(logic.App(logic.OpInd, r.body)).fold(logic.OpSum))
	case logic.OpSum, logic.OpProd, logic.OpParity:
		return s.rewriteSpan(op, r)
	}
	if !r.body.Mentions(r.j) {
		if op == logic.OpArgmin || op == logic.OpArgmax {
			r.body = one
		}
		return s.rewrite(ite(le(r.lo, r.hi), r.body, zero))
	}
	if test, k, _ := s.indexTest(r); test != nil && test.Op() == logic.OpEq && k == r.hi {
		return s.rewrite(peeled(op, r.list(), r.of(s.replace(r.body, test, no)).list().Arg(2)))
	}
	return r.of(s.Term(s.Parse(r.body))).fold(op)
}

func writtenOut(op logic.Op, items []*term) *term {
	switch {
	case op == logic.OpAny:
		return or(items...)
	case len(items) == 0:
		return ofNothing(op)
	case op == logic.OpCount:
		return logic.App(logic.OpAdd, seq.Map(items, func(b *term) *term { return logic.App(logic.OpInd, b) })...)
	case op == logic.OpMinOf || op == logic.OpMaxOf:
		return reduce(steps[op], items)
	case op != logic.OpArgmin && op != logic.OpArgmax:
		return logic.App(steps[op], items...)
	}
	best, at := items[0], one
	for i, x := range items[1:] {
		better := lt(x, best)
		if op == logic.OpArgmax {
			better = lt(best, x)
		}
		best, at = ite(better, x, best), ite(better, logic.Int(int64(i+2)), at)
	}
	return at
}

// peeled takes the last element out of the fold of an OpTabulate. Before that, the body is earlier.
func peeled(op logic.Op, list, earlier *term) *term {
	lo, hi := list.Arg(0), list.Arg(1)
	rest, last := list.With(lo, minus(hi, one), earlier), element(list, hi)
	var longer *term
	switch op {
	case logic.OpArgmin:
		longer = ite(lt(last, logic.App(logic.OpMinOf, rest)), size(lo, hi), logic.App(op, rest))
	case logic.OpArgmax:
		longer = ite(lt(logic.App(logic.OpMaxOf, rest), last), size(lo, hi), logic.App(op, rest))
	case logic.OpMinOf, logic.OpMaxOf:
		longer = binary(steps[op], logic.App(op, rest), last)
	default:
		return ite(le(lo, hi), binary(steps[op], logic.App(op, rest), last), ofNothing(op))
	}
	return ite(le(lo, hi), ite(lt(lo, hi), longer, writtenOut(op, []*term{last})), zero)
}

func (s *scope) all(r span) *term {
	if !r.body.Mentions(r.j) {
		return s.rewrite(implies(le(r.lo, r.hi), r.body))
	}
	return s.known(r.fold(logic.OpAll))
}

// rewriteSpan rewrites a sum, product or parity.
func (s *scope) rewriteSpan(op logic.Op, r span) *term {
	if op == logic.OpProd && s.find(r.body, r.j, func(u *term) bool { return u.Op() == logic.OpExp }) != nil &&
		s.given(s.rewrite(r.inside())).needs(lt(zero, r.body)) {
		return s.rewrite(logic.App(logic.OpExp, r.of(s.logByCases(r.body)).fold(logic.OpSum)))
	}
	if k := s.readsBackwards(r); k != nil && canOpen(r.list(), k) {
		return s.rewrite(span{r.j, minus(k, r.hi), minus(k, r.lo), r.list().Open(minus(k, r.j))}.fold(op))
	}
	if pieces := s.cut(op, r); pieces != nil {
		return s.rewrite(pieces)
	}
	switch op {
	case logic.OpSum:
		return s.Term(s.sum(r))
	case logic.OpProd:
		return s.Term(s.prod(r))
	}
	return s.xor(seq.Map(s.bits(r.body), func(x summand) *term {
		varying, fixed := s.Part(x.Mono, r.varies)
		parity := s.known(r.of(conjunction(varying)).fold(logic.OpParity))
		if varying == nil {
			parity = s.rewrite(eq(binary(logic.OpMod, r.size(), logic.Int(2)), one))
		}
		return s.conjoin(parity, conjunction(fixed))
	})...)
}

// readsBackwards gives k if the body reads a list at k - j, and every read that varies is of that form. Otherwise it gives nil.
func (s *scope) readsBackwards(r span) (k *term) {
	other := false
	logic.Walk(r.body, func(u *term) bool {
		if s.Spend(1); !other && u.Op() == logic.OpIndex && u.Arg(1).Mentions(r.j) {
			if other = true; !u.Loose() && !u.Arg(1).Random() {
				if at, sign, ok := s.solveFor(s.poly(u.Arg(1)), r.j); ok && sign < 0 {
					k, other = cmp.Or(k, s.Render(at, logic.IntType)), false
				}
			}
		}
		return !other && u.Serial() >= r.j.Serial()
	})
	if other {
		return nil
	}
	return k
}

// logByCases takes the logarithm inside conditionals.
func (s *scope) logByCases(x *term) *term {
	s.Spend(4)
	if t := s.Parse(x).Lone(); t != nil && t.Op() == logic.OpIf {
		return ite(t.Arg(0), s.logByCases(t.Arg(1)), s.logByCases(t.Arg(2)))
	}
	return logOf(x)
}

func (r span) varies(a *atom) bool { return a.Term.Mentions(r.j) }
