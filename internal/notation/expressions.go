package notation

import (
	"slices"
	"strconv"

	"github.com/lilac-logic/lilac/internal/logic"
)

func (w *writer) expression(t *logic.Term, at place) {
	a, inner := t.Args(), place{typed: at.typed}
	switch t.Op() {
	case logic.OpLiteral:
		w.literal(t, at)
	case logic.OpPi:
		w.put("pi")
	case logic.OpAdd, logic.OpSub, logic.OpMul, logic.OpQuo, logic.OpDiv, logic.OpMod, logic.OpXor, logic.OpOr:
		w.infix(t, at)
	case logic.OpAnd:
		w.conjunction(t, at)
	case logic.OpEq, logic.OpLt, logic.OpLe:
		w.comparison(t, at)
	case logic.OpNeg, logic.OpNot:
		w.negation(t, at)
	case logic.OpIntPow, logic.OpPow, logic.OpRealPow:
		w.power(t, at)
	case logic.OpToReal:
		if at.converted = true; at.typed {
			w.call("real", a[0])
		} else {
			w.term(a[0], at)
		}
	case logic.OpIf:
		w.conditional(a[0], a[1], a[2], at)
	case logic.OpTuple, logic.OpField, logic.OpArray, logic.OpTabulate, logic.OpIndex:
		w.structure(t, inner)
	case logic.OpExpect, logic.OpVariance:
		w.quantity(t)
	case logic.OpDraw:
		if !w.whole && w.is(a[0], logic.OpFor) && a[0].Arg(3).Op() == logic.OpRet {
			w.parenthesized(at.least > levelImplies || at.followed, at, func(place) { w.term(a[0], alone) })
		} else {
			w.call("draw", a...)
		}
	default:
		inner.typed = at.typed && !w.evidentlyReal(t, lookAhead)
		if len(a) == 1 && w.is(a[0], logic.OpTabulate) && t.Op() != logic.OpLen {
			w.comprehension(functions[t.Op()]+"(", a[0], inner, ")")
		} else {
			w.list(functions[t.Op()]+"(", a, inner, ")")
		}
	}
}

func (w *writer) literal(t *logic.Term, at place) {
	v, l := t.Attr().Value, levelOperand
	text := v.String()
	switch {
	case !t.Type().IsNumber():
	case !v.IsInt():
		l = levelProduct
	case v.Sign() < 0:
		l = levelPrefix
	}
	if at.typed && t.Type() == logic.RealType && v.IsInt() {
		text += ".0"
	}
	w.at(l, at, func(place) { w.put(text) })
}

// lookAhead is how deep the search for a sign of a real goes.
const lookAhead = 3

// evidentlyReal reports that t is read as a real even if its conversions are hidden.
func (w *writer) evidentlyReal(t *logic.Term, depth int) bool {
	operands := t.Args()
	switch {
	case t.Type() != logic.RealType:
		return false
	case w.abbreviated(t):
		return true
	}
	switch t.Op() {
	case logic.OpLiteral:
		return !t.Attr().Value.IsInt()
	case logic.OpVar, logic.OpBound, logic.OpPi, logic.OpQuo, logic.OpRealPow, logic.OpSqrt, logic.OpExp, logic.OpLog, logic.OpDraw, logic.OpExpect, logic.OpVariance:
		return true
	case logic.OpIndex, logic.OpField, logic.OpSum, logic.OpProd, logic.OpMinOf, logic.OpMaxOf:
		return operands[0].Op() == logic.OpVar || operands[0].Op() == logic.OpBound
	case logic.OpToReal:
		return false
	}
	return depth > 0 && slices.ContainsFunc(operands[:min(len(operands), 4)], func(a *logic.Term) bool { return w.evidentlyReal(a, depth-1) })
}

type operator struct {
	text  string
	level level
	// regroups says that a right operand of the same level needs no parentheses.
	regroups bool
}

var operators = map[logic.Op]operator{
	logic.OpAdd: {" + ", levelSum, true}, logic.OpSub: {" - ", levelSum, false}, logic.OpXor: {" xor ", levelSum, true},
	logic.OpMul: {" * ", levelProduct, false}, logic.OpQuo: {" / ", levelProduct, false}, logic.OpDiv: {" div ", levelProduct, false},
	logic.OpMod: {" % ", levelProduct, false}, logic.OpAnd: {" & ", levelProduct, true}, logic.OpOr: {" || ", levelOr, true},
	logic.OpDisj: {` \/ `, levelDisj, true}, logic.OpStar: {" ** ", levelStar, true},
}

func (w *writer) infix(t *logic.Term, at place) {
	if len(t.Args()) == 1 {
		w.term(t.Arg(0), at)
		return
	}
	w.at(operators[t.Op()].level, at, func(at place) {
		at.typed = at.typed && !w.evidentlyReal(t, lookAhead)
		at.converted = at.converted && (t.Op() == logic.OpAdd || t.Op() == logic.OpSub || t.Op() == logic.OpMul)
		w.operands(t, at, true)
	})
}

// operands writes those of an infix form, which may continue a product that is already begun.
func (w *writer) operands(t *logic.Term, at place, first bool) {
	op := operators[t.Op()]
	for i := 0; i < len(t.Args()) && !w.full(); i++ {
		a := t.Args()[i]
		inner := place{op.level, at.followed || i < len(t.Args())-1, at.typed && i == 0, at.converted}
		if i > 0 {
			w.put(op.text)
		}
		switch {
		case i == 0 && first || op.regroups:
			w.term(a, inner)
		case t.Op() == logic.OpMul && w.is(a, logic.OpMul):
			w.descend(func() { w.operands(a, inner, false) })
		default:
			inner.least++
			w.term(a, inner)
		}
	}
}

func (w *writer) isOrder(t *logic.Term) bool { return w.is(t, logic.OpLt) || w.is(t, logic.OpLe) }

// chained gives how many of the bools, from the first, can be written as one chain of comparisons.
func (w *writer) chained(parts []*logic.Term) int {
	n := 1
	for n < min(len(parts), briefLength) && w.isOrder(parts[n-1]) && w.isOrder(parts[n]) && logic.Same(parts[n-1].Arg(1), parts[n].Arg(0)) {
		n++
	}
	return n
}

func (w *writer) conjunction(t *logic.Term, at place) {
	switch {
	case t.Type() != logic.BoolType || len(t.Args()) == 1:
		w.infix(t, at)
	case w.chained(t.Args()) == len(t.Args()):
		w.chain(t.Args(), at)
	default:
		w.at(levelAnd, at, func(at place) {
			for rest := t.Args(); len(rest) > 0 && !w.full(); {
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

var relations = map[logic.Op][2]string{logic.OpEq: {" == ", " == "}, logic.OpLt: {" < ", " > "}, logic.OpLe: {" <= ", " >= "}}

func (w *writer) chain(links []*logic.Term, at place) {
	w.at(levelCompare, at, func(at place) {
		w.term(links[0].Arg(0), at.left(levelSum))
		for i, link := range links {
			w.put(relations[link.Op()][0])
			w.term(link.Arg(1), place{least: levelSum, followed: at.followed || i < len(links)-1})
		}
	})
}

func (w *writer) comparison(t *logic.Term, at place) {
	if a, b := t.Arg(0), t.Arg(1); t.Op() != logic.OpEq && isNumeral(a) && !isNumeral(b) {
		w.relation(b, relations[t.Op()][1], a, at)
	} else {
		w.relation(a, relations[t.Op()][0], b, at)
	}
}

func isNumeral(t *logic.Term) bool {
	return t.Op() == logic.OpLiteral || t.Op() == logic.OpToReal && t.Arg(0).Op() == logic.OpLiteral
}

func (w *writer) relation(a *logic.Term, text string, b *logic.Term, at place) {
	w.at(levelCompare, at, func(at place) {
		w.term(a, at.left(levelSum))
		w.put(text)
		w.term(b, at.right(levelSum))
	})
}

func (w *writer) negation(t *logic.Term, at place) {
	a, sign := t.Arg(0), "-"
	if t.Op() == logic.OpNot {
		if sign = "!"; w.is(a, logic.OpEq) {
			w.relation(a.Arg(0), " != ", a.Arg(1), at)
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
func (w *writer) power(t *logic.Term, at place) {
	base, exponent := t.Arg(0), t.Arg(1)
	for len(exponent.Args()) == 1 && (w.is(exponent, logic.OpAdd) || w.is(exponent, logic.OpMul)) {
		exponent = exponent.Arg(0)
	}
	natural := exponent.Op() == logic.OpLiteral && exponent.Attr().Value.Sign() >= 0
	minus := w.is(exponent, logic.OpNeg) || w.is(exponent, logic.OpLiteral) && !natural
	if t.Op() == logic.OpIntPow && at.converted && !natural {
		w.call("real", t)
		return
	}
	w.at(levelPower, at, func(at place) {
		w.term(base, place{levelOperand, true, t.Op() == logic.OpPow && !minus && (at.typed || !natural), at.converted})
		w.put("^")
		if t.Op() == logic.OpIntPow && minus {
			w.list("(0 + ", []*logic.Term{exponent}, alone, ")")
		} else {
			w.term(exponent, place{least: levelPrefix, followed: at.followed, typed: t.Op() == logic.OpRealPow})
		}
	})
}

func (w *writer) conditional(c, a, b *logic.Term, at place) {
	w.open(at, func() {
		w.put("if ")
		w.term(c, alone)
		w.put(" then ")
		w.term(a, place{typed: at.typed && !w.evidentlyReal(b, lookAhead)})
		w.put(" else ")
		w.term(b, alone)
	})
}

func (w *writer) structure(t *logic.Term, inner place) {
	switch a := t.Args(); {
	case t.Op() == logic.OpTuple:
		w.list("(", a, inner, ")")
	case t.Op() == logic.OpField && len(a[0].Type().Fields()) == 1 && !w.whole: // such a tuple reads as its field in parentheses
		w.term(a[0], place{least: levelOperand, followed: true})
	case t.Op() == logic.OpField && len(a[0].Type().Fields()) == 2:
		w.list([]string{"fst(", "snd("}[t.Index()], a, inner, ")")
	case t.Op() == logic.OpField:
		w.list("field(", a, inner, ", "+strconv.Itoa(t.Index()+1)+")")
	case t.Op() == logic.OpArray && len(a) == 0 && w.whole:
		w.put("empty(", t.Type().Elem().String(), ")")
	case t.Op() == logic.OpArray:
		w.list("[", a, inner, "]")
	case t.Op() == logic.OpTabulate:
		w.comprehension("[", t, inner, "]")
	default:
		w.term(a[0], place{least: levelOperand, followed: true, typed: inner.typed})
		w.list("[", a[1:], alone, "]")
	}
}

func (w *writer) comprehension(open string, t *logic.Term, inner place, shut string) {
	w.put(open)
	w.scoped(func() {
		i := w.bind(t.Attr().Hint, logic.IntType)
		w.scoped(func() {
			w.push(i)
			w.term(t.Arg(2), inner)
		})
		w.put(" for ")
		w.inRange(i, t)
	})
	w.put(shut)
}

func (w *writer) inRange(i *naming, t *logic.Term) {
	w.put(i.text, " in ")
	w.term(t.Arg(0), alone.left(levelImplies))
	w.put("..")
	w.term(t.Arg(1), alone.left(levelImplies))
}

func (w *writer) quantity(t *logic.Term) {
	x, name := t.Arg(0), builtinName(t)
	if name == "Pr" {
		// An indicator that has a name is written under E, unless a variable has taken that word.
		if named := w.abbreviated(x) || w.abbreviated(x.Arg(0)); named && w.taken["E"] != variable && !w.bound["E"] {
			name = "E"
		} else {
			x = x.Arg(0).Arg(0)
		}
	}
	w.put(name, "[")
	w.term(x, alone)
	if t.Op() == logic.OpExpect && !t.Arg(1).IsBool(true) {
		w.put(" | ")
		w.term(t.Arg(1), alone)
	}
	w.put("]")
}
