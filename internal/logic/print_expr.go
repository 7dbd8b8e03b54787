package logic

import (
	"slices"
	"strconv"
)

func (w *writer) expression(t *Term, at place) {
	a, inner := t.args, place{typed: at.typed}
	switch t.op {
	case OpLiteral:
		w.literal(t, at)
	case OpPi:
		w.put("pi")
	case OpAdd, OpSub, OpMul, OpQuo, OpDiv, OpMod, OpXor, OpOr:
		w.infix(t, at)
	case OpAnd:
		w.conjunction(t, at)
	case OpEq, OpLt, OpLe:
		w.comparison(t, at)
	case OpNeg, OpNot:
		w.negation(t, at)
	case OpIntPow, OpPow, OpRealPow:
		w.power(t, at)
	case OpToReal:
		if at.converted = true; at.typed {
			w.call("real", a[0])
		} else {
			w.term(a[0], at)
		}
	case OpIf:
		w.conditional(a[0], a[1], a[2], at)
	case OpTuple, OpField, OpArray, OpTabulate, OpIndex:
		w.structure(t, inner)
	case OpExpect, OpVariance:
		w.quantity(t)
	case OpDraw:
		if !w.whole && w.is(a[0], OpFor) && a[0].args[3].op == OpRet {
			w.parenthesized(at.least > levelImplies || at.followed, at, func(place) { w.term(a[0], alone) })
		} else {
			w.call("draw", a...)
		}
	default:
		inner.typed = at.typed && !w.evidentlyReal(t, lookAhead)
		if len(a) == 1 && w.is(a[0], OpTabulate) && t.op != OpLen {
			w.comprehension(functions[t.op]+"(", a[0], inner, ")")
		} else {
			w.list(functions[t.op]+"(", a, inner, ")")
		}
	}
}

func (w *writer) literal(t *Term, at place) {
	v, l := t.attr.Value, levelOperand
	text := v.String()
	switch {
	case !t.typ.IsNumber():
	case !v.IsInt():
		l = levelProduct
	case v.Sign() < 0:
		l = levelPrefix
	}
	if at.typed && t.typ == RealType && v.IsInt() {
		text += ".0"
	}
	w.at(l, at, func(place) { w.put(text) })
}

// lookAhead is how deep the search for a sign of a real goes.
const lookAhead = 3

// evidentlyReal reports that t is read as a real even if its conversions are hidden.
func (w *writer) evidentlyReal(t *Term, depth int) bool {
	operands := t.args
	switch {
	case t.typ != RealType:
		return false
	case w.abbreviated(t):
		return true
	}
	switch t.op {
	case OpLiteral:
		return !t.attr.Value.IsInt()
	case OpVar, OpBound, OpPi, OpQuo, OpRealPow, OpSqrt, OpExp, OpLog, OpDraw, OpExpect, OpVariance:
		return true
	case OpIndex, OpField, OpSum, OpProd, OpMinOf, OpMaxOf:
		return operands[0].op == OpVar || operands[0].op == OpBound
	case OpToReal:
		return false
	}
	return depth > 0 && slices.ContainsFunc(operands[:min(len(operands), 4)], func(a *Term) bool { return w.evidentlyReal(a, depth-1) })
}

type operator struct {
	text  string
	level level
	// regroups says that a right operand of the same level needs no parentheses.
	regroups bool
}

var operators = map[Op]operator{
	OpAdd: {" + ", levelSum, true}, OpSub: {" - ", levelSum, false}, OpXor: {" xor ", levelSum, true},
	OpMul: {" * ", levelProduct, false}, OpQuo: {" / ", levelProduct, false}, OpDiv: {" div ", levelProduct, false},
	OpMod: {" % ", levelProduct, false}, OpAnd: {" & ", levelProduct, true}, OpOr: {" || ", levelOr, true},
	OpDisj: {` \/ `, levelDisj, true}, OpStar: {" ** ", levelStar, true},
}

func (w *writer) infix(t *Term, at place) {
	if len(t.args) == 1 {
		w.term(t.args[0], at)
		return
	}
	w.at(operators[t.op].level, at, func(at place) {
		at.typed = at.typed && !w.evidentlyReal(t, lookAhead)
		at.converted = at.converted && (t.op == OpAdd || t.op == OpSub || t.op == OpMul)
		w.operands(t, at, true)
	})
}

// operands writes those of an infix form, which may continue a product that is already begun.
func (w *writer) operands(t *Term, at place, first bool) {
	op := operators[t.op]
	for i := 0; i < len(t.args) && !w.full(); i++ {
		a := t.args[i]
		inner := place{op.level, at.followed || i < len(t.args)-1, at.typed && i == 0, at.converted}
		if i > 0 {
			w.put(op.text)
		}
		switch {
		case i == 0 && first || op.regroups:
			w.term(a, inner)
		case t.op == OpMul && w.is(a, OpMul):
			w.descend(func() { w.operands(a, inner, false) })
		default:
			inner.least++
			w.term(a, inner)
		}
	}
}

func (w *writer) isOrder(t *Term) bool { return w.is(t, OpLt) || w.is(t, OpLe) }

// chained gives how many of the bools, from the first, can be written as one chain of comparisons.
func (w *writer) chained(parts []*Term) int {
	n := 1
	for n < min(len(parts), briefLength) && w.isOrder(parts[n-1]) && w.isOrder(parts[n]) && Same(parts[n-1].args[1], parts[n].args[0]) {
		n++
	}
	return n
}

func (w *writer) conjunction(t *Term, at place) {
	switch {
	case t.typ != BoolType || len(t.args) == 1:
		w.infix(t, at)
	case w.chained(t.args) == len(t.args):
		w.chain(t.args, at)
	default:
		w.at(levelAnd, at, func(at place) {
			for rest := t.args; len(rest) > 0 && !w.full(); {
				n := w.chained(rest)
				inner := place{least: levelAnd, followed: at.followed || n < len(rest)}
				if n > 1 {
					w.chain(rest[:n], inner)
				} else {
					w.term(rest[0], inner)
				}
				if rest = rest[n:]; len(rest) > 0 {
					w.put(" && ")
				}
			}
		})
	}
}

var relations = map[Op][2]string{OpEq: {" == ", " == "}, OpLt: {" < ", " > "}, OpLe: {" <= ", " >= "}}

func (w *writer) chain(links []*Term, at place) {
	w.at(levelCompare, at, func(at place) {
		w.term(links[0].args[0], at.left(levelSum))
		for i, link := range links {
			w.put(relations[link.op][0])
			w.term(link.args[1], place{least: levelSum, followed: at.followed || i < len(links)-1})
		}
	})
}

func (w *writer) comparison(t *Term, at place) {
	if a, b := t.args[0], t.args[1]; t.op != OpEq && isNumeral(a) && !isNumeral(b) {
		w.relation(b, relations[t.op][1], a, at)
	} else {
		w.relation(a, relations[t.op][0], b, at)
	}
}

func isNumeral(t *Term) bool {
	return t.op == OpLiteral || t.op == OpToReal && t.args[0].op == OpLiteral
}

func (w *writer) relation(a *Term, text string, b *Term, at place) {
	w.at(levelCompare, at, func(at place) {
		w.term(a, at.left(levelSum))
		w.put(text)
		w.term(b, at.right(levelSum))
	})
}

func (w *writer) negation(t *Term, at place) {
	a, sign := t.args[0], "-"
	if t.op == OpNot {
		if sign = "!"; w.is(a, OpEq) {
			w.relation(a.args[0], " != ", a.args[1], at)
			return
		}
	}
	w.at(levelPrefix, at, func(at place) {
		w.put(sign)
		at.least = levelPrefix
		w.term(a, at)
	})
}

// power keeps the three powers apart. They differ where the base or the exponent is negative, and the
// text tells them apart only by its types, by a prefix - in the exponent, and by conversions around it.
func (w *writer) power(t *Term, at place) {
	base, exponent := t.args[0], t.args[1]
	for len(exponent.args) == 1 && (w.is(exponent, OpAdd) || w.is(exponent, OpMul)) {
		exponent = exponent.args[0]
	}
	natural := exponent.op == OpLiteral && exponent.attr.Value.Sign() >= 0
	minus := w.is(exponent, OpNeg) || w.is(exponent, OpLiteral) && !natural
	if t.op == OpIntPow && at.converted && !natural {
		w.call("real", t)
		return
	}
	w.at(levelPower, at, func(at place) {
		w.term(base, place{levelOperand, true, t.op == OpPow && !minus && (at.typed || !natural), at.converted})
		w.put("^")
		if t.op == OpIntPow && minus {
			w.list("(0 + ", []*Term{exponent}, alone, ")")
		} else {
			w.term(exponent, place{least: levelPrefix, followed: at.followed, typed: t.op == OpRealPow})
		}
	})
}

func (w *writer) conditional(c, a, b *Term, at place) {
	w.open(at, func() {
		w.put("if ")
		w.term(c, alone)
		w.put(" then ")
		w.term(a, place{typed: at.typed && !w.evidentlyReal(b, lookAhead)})
		w.put(" else ")
		w.term(b, alone)
	})
}

func (w *writer) structure(t *Term, inner place) {
	switch a := t.args; {
	case t.op == OpTuple:
		w.list("(", a, inner, ")")
	case t.op == OpField && len(a[0].typ.parts) == 1 && !w.whole: // such a tuple reads as its field in parentheses
		w.term(a[0], place{least: levelOperand, followed: true})
	case t.op == OpField && len(a[0].typ.parts) == 2:
		w.list([]string{"fst(", "snd("}[t.Index()], a, inner, ")")
	case t.op == OpField:
		w.list("field(", a, inner, ", "+strconv.Itoa(t.Index()+1)+")")
	case t.op == OpArray && len(a) == 0 && w.whole:
		w.put("empty(", t.typ.Elem().String(), ")")
	case t.op == OpArray:
		w.list("[", a, inner, "]")
	case t.op == OpTabulate:
		w.comprehension("[", t, inner, "]")
	default:
		w.term(a[0], place{least: levelOperand, followed: true, typed: inner.typed})
		w.list("[", a[1:], alone, "]")
	}
}

func (w *writer) comprehension(open string, t *Term, inner place, shut string) {
	w.put(open)
	w.scoped(func() {
		i := w.bind(t.attr.Hint, IntType)
		w.scoped(func() {
			w.push(i)
			w.term(t.args[2], inner)
		})
		w.put(" for ")
		w.inRange(i, t)
	})
	w.put(shut)
}

func (w *writer) inRange(i *naming, t *Term) {
	w.put(i.text, " in ")
	w.term(t.args[0], alone.left(levelImplies))
	w.put("..")
	w.term(t.args[1], alone.left(levelImplies))
}

func (w *writer) quantity(t *Term) {
	x, name := t.args[0], "E["
	if t.op == OpVariance {
		name = "Var["
	} else if w.is(x, OpToReal) && w.is(x.args[0], OpInd) {
		x, name = x.args[0].args[0], "Pr["
	}
	w.put(name)
	w.term(x, alone)
	if t.op == OpExpect && !t.args[1].IsBool(true) {
		w.put(" | ")
		w.term(t.args[1], alone)
	}
	w.put("]")
}
