package lower_test

import (
	"fmt"
	"slices"
)

// An expr is the text of an expression together with its meaning.
type expr struct {
	text string
	eval func(*state) value
}

func literal(text string, v value) expr { return expr{text, func(*state) value { return v }} }
func number(n int) expr                 { return literal(fmt.Sprint(n), whole(n)) }
func (v variable) read() expr           { return expr{v.name, func(s *state) value { return s.get(v.slot) }} }

func unary(format string, a expr, f func(value) value) expr {
	return expr{fmt.Sprintf(format, a.text), func(s *state) value { return f(a.eval(s)) }}
}

func binary(format string, a, b expr, f func(v, w value) value) expr {
	return expr{fmt.Sprintf(format, a.text, b.text), func(s *state) value { return f(a.eval(s), b.eval(s)) }}
}

func both(v, w value) value { return value{parts: []value{v, w}} }

func shifted(e expr, by int) expr {
	if by == 0 {
		return e
	}
	return binary("(%s + %s)", e, number(by), value.plus)
}

// small gives a deterministic int near 0, most often the innermost index. It is no literal, which could be refused.
func (sc scope) small() expr {
	from := slices.Concat(sc.all(length)[1:], sc.all(index))
	switch last := from[len(from)-1]; {
	case last.role == index && sc.chance(2):
		return last.read()
	case sc.depth > 0 && sc.chance(6):
		sum := binary("(%s + %s)", from[0].read(), sc.deterministic().nesting(0).expr(integer), value.plus)
		return binary("(%s %% %s)", sum, number(3), value.modulo)
	}
	return shifted(oneOf(sc, from...).read(), oneOf(sc, 0, 0, 1, -1))
}

// position gives an index, which may be out of range.
func (sc scope) position(array typ) expr {
	switch {
	case array.length == two && sc.chance(4):
		return number(1 + sc.IntN(2))
	case sc.depth > 0 && sc.chance(4):
		return binary("%s + %s", sc.small(), sc.nesting(0).expr(integer), value.plus)
	}
	return sc.small()
}

// part reads an element or a field.
func (sc scope) part(e expr, t typ, field int) expr {
	if t.kind == kindPair {
		return unary([]string{"fst(%s)", "snd(%s)"}[field], e, func(v value) value { return v.parts[field] })
	}
	return element(e, t, sc.position(t))
}

func element(e expr, t typ, at expr) expr {
	return expr{e.text + "[" + at.text + "]", func(s *state) value {
		if v, i := e.eval(s), at.eval(s); v.has(i) {
			return v.parts[i.int()-1]
		}
		return t.parts[0].fallback(s)
	}}
}

// reads lists the parts of e that fit a type.
func (sc scope) reads(e expr, t, want typ) (found []expr) {
	if t.fits(want) {
		return []expr{e}
	}
	for i, part := range t.parts {
		found = append(found, sc.nesting(0).reads(sc.part(e, t, i), part, want)...)
	}
	return found
}

func (sc scope) expr(t typ) expr {
	in := sc.deeper()
	switch choice := sc.IntN(12); {
	case t.kind == kindWidened && choice > 1:
		return oneOf(sc, sc.power(), binary("(%s - %s)", sc.power(), in.expr(integer), value.minus))
	case t.kind == kindWidened && choice == 0 || choice == 0 && sc.depth > 0:
		inner, params, args, enter := sc.callee()
		body := inner.expr(t)
		return expr{sc.declare("def", "("+params+") = "+body.text) + "(" + args + ")", func(s *state) value { return body.eval(enter(s)) }}
	case t.kind == kindWidened:
		return sc.expr(integer)
	case sc.depth <= 0 || choice > 7:
		var found []expr
		for _, v := range sc.vars {
			if v.role != length {
				found = append(found, sc.reads(v.read(), v.typ, t)...)
			}
		}
		if found != nil && !sc.chance(5) {
			return oneOf(sc, found...)
		}
	case choice == 1:
		return binary("(if %s then %s)", in.expr(boolean), binary("%s else %s", in.expr(t), in.expr(t), both),
			func(c, arms value) value { return arms.parts[1-c.int()] })
	case choice == 2:
		outer := oneOf(sc, arrayOf(oneOf(sc, sc.all(length)...).slot, t), pairOf(t, boolean))
		return sc.part(in.expr(outer), outer, 0)
	case t.parts == nil:
		return in.operation(t)
	}
	return in.written(t)
}

// power is a fraction where its exponent is negative.
func (sc scope) power() expr {
	return unary("2^%s", shifted(sc.small(), -2), func(k value) value { return whole(1 << max(0, k.int())).over(whole(1 << max(0, -k.int()))) })
}

// written gives a literal, a tuple or an array that is written out, or a comprehension.
func (sc scope) written(t typ) expr {
	switch {
	case t.kind == kindBool:
		return oneOf(sc, literal("true", truth(true)), literal("false", truth(false)), less(sc.small(), number(2)))
	case t.kind == kindReal && sc.chance(2):
		return literal("1.5", whole(3).over(whole(2)))
	case t.parts == nil:
		return oneOf(sc, number(sc.IntN(4)), sc.small())
	case t.kind == kindPair:
		return binary("(%s, %s)", sc.expr(t.parts[0]), sc.expr(t.parts[1]), both)
	case t.length == two && sc.chance(2):
		return binary("[%s, %s]", sc.expr(t.parts[0]), sc.expr(t.parts[0]), both)
	}
	by := oneOf(sc, 0, 0, 0, 1, -1)
	return sc.each(span{number(1 + by), shifted(sc.lengthOf(t), by)}, t.parts[0])
}

// A span is a range, with both ends included.
type span struct{ lo, hi expr }

func (r span) String() string { return r.lo.text + ".." + r.hi.text }

func (sc scope) span() span {
	if sc.chance(2) {
		return span{number(1), oneOf(sc, sc.all(length)...).read()}
	}
	return span{oneOf(sc, number(0), number(1), number(2), sc.small()), sc.small()}
}

func (sc scope) each(r span, elem typ) expr {
	i := sc.named(oneOf(sc, "i", "j"), integer, index)
	e := sc.with(i).expr(elem)
	return expr{fmt.Sprintf("[%s for %s in %s]", e.text, i.name, r), func(s *state) (v value) {
		for k := r.lo.eval(s).int(); k <= r.hi.eval(s).int(); k++ {
			v.parts = append(v.parts, e.eval(s.set(i.slot, whole(k))))
		}
		return v
	}}
}

func less(a, b expr) expr {
	return binary("(%s < %s)", a, b, func(v, w value) value { return truth(v.cmp(w) < 0) })
}

func (sc scope) operation(t typ) expr {
	switch choice := sc.IntN(5); {
	case t.kind == kindBool && choice == 0:
		return binary("(%s && !%s)", sc.expr(t), sc.expr(t), func(v, w value) value { return truth(v.holds() && !w.holds()) })
	case t.kind == kindBool && choice == 1:
		of := oneOf(sc, sc.vars...).typ
		return binary("(%s == %s)", sc.expr(of), sc.expr(of), func(v, w value) value { return truth(v.equal(w)) })
	case t.kind == kindBool:
		return less(sc.measure(), sc.expr(integer))
	case choice == 0:
		return binary("(%s + %s)", sc.expr(t), sc.expr(t), value.plus)
	case choice == 1:
		return fold(sc.each(sc.span(), t), "sum(%s)", 0, value.plus)
	case t.kind == kindReal && choice == 2:
		return binary("(%s / %s)", sc.expr(t), sc.small(), value.over)
	case t.kind == kindReal:
		return binary("(%s + %s)", literal("1.0", whole(1)), sc.expr(widened), value.plus)
	case choice == 2:
		return unary("abs(%s)", sc.power(), value.floor) // no conversion passes through abs
	}
	return unary("floor(%s)", sc.measure(), value.floor)
}

func fold(array expr, format string, start int, f func(v, w value) value) expr {
	return unary(format, array, func(v value) value {
		total := whole(start)
		for _, part := range v.parts {
			total = f(total, part)
		}
		return total
	})
}

// measure gives a number that depends on some part of a variable. Its folds tell a default row from an empty one.
func (sc scope) measure() expr {
	v := oneOf(sc, sc.vars...)
	if locals := sc.all(local); len(locals) > 0 {
		v = oneOf(sc, locals...)
	}
	e, t := v.read(), v.typ
	for t.parts != nil {
		if elem := t.parts[0]; t.kind == kindArray && elem.parts == nil && !sc.chance(3) {
			if elem.kind == kindBool {
				return fold(e, "count(%s)", 0, value.plus)
			}
			return binary("(%s + %s)", fold(e, "sum(%s)", 0, value.plus), fold(e, "prod(%s)", 1, value.times), value.plus)
		}
		field := sc.IntN(len(t.parts))
		e, t = sc.part(e, t, field), t.parts[field]
	}
	if t.kind == kindBool {
		e.text = "ind(" + e.text + ")"
	}
	return e
}
