package model

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
)

// quarters is the number of open intervals that stand for the values of a uniform on [0, 1].
const quarters = 4

const uniformMark = "\x00uniform "

// uniformValue stands for the value of one uniform variable, the source, somewhere in a quarter. It is
// held as a label, so that no arithmetic can take it for a number.
func uniformValue(source string, quarter int) logic.Value {
	return logic.LabelValue(uniformMark + strconv.Itoa(quarter) + " of " + source)
}

func quarterOf(v logic.Value) (int, bool) {
	if v.Kind() != logic.KindLabel || !strings.HasPrefix(v.Label(), uniformMark) {
		return 0, false
	}
	return int(v.Label()[len(uniformMark)] - '0'), true
}

func holdsUniform(v logic.Value) bool {
	if v.Kind() == logic.KindList || v.Kind() == logic.KindTuple {
		return slices.ContainsFunc(v.Items(), holdsUniform)
	}
	_, is := quarterOf(v)
	return is
}

// bounds gives the ends of the open interval that a real lies in, or the real twice.
func bounds(v logic.Value) (lo, hi *big.Rat) {
	if q, ok := quarterOf(v); ok {
		return big.NewRat(int64(q), quarters), big.NewRat(int64(q)+1, quarters)
	}
	return v.Rat(), v.Rat()
}

// compareUniform gives the value of an operation on a uniform, if the quarter decides it.
func (e *evaluator) compareUniform(t *logic.Term, args []logic.Value) logic.Value {
	op := t.Op()
	switch {
	case op != logic.OpEq && op != logic.OpLt && op != logic.OpLe:
	case args[0].Equal(args[1]):
		return logic.BoolValue(op != logic.OpLt)
	case t.Arg(0).Type() == logic.RealType:
		aLo, aHi := bounds(args[0])
		bLo, bHi := bounds(args[1])
		if less := aHi.Cmp(bLo) <= 0; less || bHi.Cmp(aLo) <= 0 {
			return logic.BoolValue(less && op != logic.OpEq)
		}
	}
	return e.giveUp(t.Type())
}

// isStandardUniform reports whether m is unif(0, 1) here.
func (e *evaluator) isStandardUniform(m logic.Comp, s stack) bool {
	return m.Op() == logic.OpSample && m.Dist() == logic.Unif &&
		e.value(m.Arg(0), s).Equal(logic.IntValue(0)) && e.value(m.Arg(1), s).Equal(logic.IntValue(1))
}

func (e *evaluator) draw(t *logic.Term, s stack) logic.Value {
	u := e.value(t.Arg(1), s)
	if holdsUniform(u) && e.isStandardUniform(t.Arg(0), s) {
		return u
	}
	l := e.run(t.Arg(0), s)
	if v, ok := l.quantile(u); ok && !e.inexact {
		return v
	}
	return e.giveUp(t.Type())
}

// quantile gives the first outcome at which the probability so far reaches u, or else the last.
func (l law) quantile(u logic.Value) (logic.Value, bool) {
	lo, hi := bounds(u)
	sum := new(big.Rat)
	for i, o := range l {
		if sum.Add(sum, o.chance); sum.Cmp(hi) >= 0 || i == len(l)-1 {
			return o.value, true
		}
		if sum.Cmp(lo) > 0 {
			break
		}
	}
	return logic.Value{}, false
}

// isUniform reports whether a variable is uniform on [0, 1].
func isUniform(x []logic.Value, weights measure) bool {
	var in [quarters]int64
	for i, v := range x {
		if q, ok := quarterOf(v); ok {
			in[q] += weights[i]
		}
	}
	return !slices.ContainsFunc(in[:], func(w int64) bool { return w*quarters != weights.total() })
}
