package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/seq"
)

// A list has no normal form of its own. It is known by its length and its elements.

func (s *scope) length(list *term) poly {
	switch a := list.Args(); list.Op() {
	case logic.OpArray:
		return polynomial.Int(len(a))
	case logic.OpTabulate:
		return s.poly(size(a[0], a[1]))
	case logic.OpUpdate, logic.OpNot:
		return s.poly(length(a[0]))
	case logic.OpIf:
		return s.poly(ite(a[0], length(a[1]), length(a[2])))
	case logic.OpAnd, logic.OpXor:
		return s.poly(reduce(logic.OpMax, seq.Map(a, length)))
	case logic.OpDraw:
		if a[0].Op() == logic.OpSample { // flips or permutation, valid or not
			return s.poly(size(one, a[0].Arg(0)))
		}
	}
	return s.Parse(s.defined(length(list)))
}

// size counts the integers in lo..hi.
func size(lo, hi *term) *term { return binary(logic.OpMax, zero, plus(minus(hi, lo), one)) }

// item spells out a read from a list that is built from others. It gives nil if the read is an atom.
func (s *scope) item(list, i *term) *term {
	const longest = 256 // array that an unknown index is compared against
	a, outside := list.Args(), logic.DefaultTerm(list.Type().Elem())
	inside := func(list *term) *term { return within(one, i, length(list)) }
	switch list.Op() {
	case logic.OpArray:
		if k, ok := i.Int64(); ok && 1 <= k && k <= int64(len(a)) {
			return a[k-1]
		} else if i.Op() == logic.OpLiteral {
			return outside
		} else if len(a) > longest {
			return nil
		}
		for k, x := range slices.Backward(a) {
			outside = ite(eq(i, logic.Int(int64(k+1))), x, outside)
		}
		return outside
	case logic.OpTabulate:
		if j := minus(plus(i, a[0]), one); canOpen(list, j) {
			return ite(inRange(list, j), list.Open(j), outside)
		}
	case logic.OpUpdate:
		return ite(eq(i, a[1]), ite(inside(a[0]), a[2], outside), read(a[0], i))
	case logic.OpIf:
		return ite(a[0], read(a[1], i), read(a[2], i))
	case logic.OpNot:
		return ite(inside(list), not(read(a[0], i)), yes)
	case logic.OpAnd, logic.OpXor:
		padded := func(part *term) *term { return ite(inside(part), read(part, i), no) }
		return ite(inside(list), logic.App(list.Op(), seq.Map(a, padded)...), yes)
	}
	return nil
}

// canOpen reports whether j can stand for the index in the body of an OpTabulate. A quantity would
// take a random j as part of what it averages over, and no quantity can stand inside another.
func canOpen(tabulate, j *term) bool {
	return !j.Stateful() && !(j.Random() && tabulate.Arg(2).Stateful())
}

// element gives the body of an OpTabulate at a j in its range.
func element(tabulate, j *term) *term {
	if canOpen(tabulate, j) {
		return tabulate.Open(j)
	}
	return read(tabulate, plus(minus(j, tabulate.Arg(0)), one))
}

func inRange(tabulate, j *term) *term { return within(tabulate.Arg(0), j, tabulate.Arg(1)) }

func (s *scope) equalLists(a, b *term) *term {
	if b.Op() == logic.OpIf {
		a, b = b, a
	}
	if a.Op() == logic.OpIf {
		return s.rewrite(ite(a.Arg(0), eq(a.Arg(1), b), eq(a.Arg(2), b)))
	}
	return s.rewrite(s.extensionality(a, b))
}

// extensionality says that two lists have the same length and elements.
func (e *engine) extensionality(a, b *term) *term {
	j, n := e.fresh(), length(a)
	if b.Op() == logic.OpArray {
		n = length(b)
	}
	return and(eq(length(a), length(b)), logic.App(logic.OpAll, logic.Tabulate(j, one, n, eq(read(a, j), read(b, j)))))
}

// A span is a comprehension whose index is a fresh variable.
type span struct{ j, lo, hi, body *term }

func (r span) list() *term     { return logic.Tabulate(r.j, r.lo, r.hi, r.body) }
func (r span) size() *term     { return size(r.lo, r.hi) }
func (r span) inside() *term   { return within(r.lo, r.j, r.hi) }
func (r span) of(b *term) span { return span{r.j, r.lo, r.hi, b} }

func (r span) fold(op logic.Op) *term { return logic.App(op, r.list()) }

// open gives the normal form of an OpTabulate: its items if they are few, and otherwise a span.
func (s *scope) open(t *term) (r span, items []*term, written bool) {
	s.Spend(8 * measure(t, maxSteps)) // for opening it, and closing it again
	r = span{j: s.fresh(), lo: s.rewrite(t.Arg(0)), hi: s.rewrite(t.Arg(1))}
	few := 32
	if t.Closed() {
		few = 1 << 14
	}
	if gap, ok := s.poly(minus(r.hi, r.lo)).Small(); ok && gap < few && canOpen(t, r.lo) {
		for k := range gap + 1 {
			items = append(items, s.rewrite(t.Open(s.rewrite(plus(r.lo, logic.Int(int64(k)))))))
		}
		return r, items, true
	}
	if s.follows(s.rewrite(lt(r.hi, r.lo))) {
		return r, nil, true
	}
	r.body = s.branch(s.rewrite(r.inside()), t.Open(r.j))
	return r, nil, false
}

func (s *scope) tabulate(t *term) *term {
	r, items, written := s.open(t)
	if written {
		return logic.Array(t.Type().Elem(), items...)
	}
	return r.list()
}
