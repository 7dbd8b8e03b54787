package lower

import (
	"errors"

	"github.com/lilac-logic/lilac/internal/logic"
)

// An evaluator finds what constants alone decide. It gives up on what is costly: the term then counts as
// not constant, and what hangs on it becomes a claim.
type evaluator struct {
	memo        map[*logic.Term]evaluated
	fuel, spent int
}

// An evaluated is a value with its size written out, in machine words, or the reason that there is none.
type evaluated struct {
	value logic.Value
	words int
	err   error
}

const (
	fuelForOne = 1 << 20
	fuelForAll = 1 << 23
)

var errNotConstant = errors.New("not a constant")

// value gives the value of a term. The error is a [*logic.LimitError] if a number is too large.
func (v *evaluator) value(t *logic.Term) (logic.Value, error) {
	if v.memo == nil {
		v.memo = map[*logic.Term]evaluated{}
	}
	const plenty = 256 // what every term gets, however much has been spent
	v.fuel = plenty + min(fuelForOne, max(0, fuelForAll-v.spent))
	start := v.fuel - plenty
	r := v.eval(t, nil)
	v.spent += max(0, start-max(0, v.fuel))
	return r.value, r.err
}

// truth gives the value of a bool, where the constants in it decide that.
func (v *evaluator) truth(b *logic.Term) (truth, decided bool) {
	if b.Closed() || b.Op() != logic.OpAnd && b.Op() != logic.OpOr {
		value, err := v.value(b)
		return err == nil && value.Bool(), err == nil
	}
	unit, decided := b.Op() == logic.OpAnd, true
	for _, part := range b.Args() {
		value, err := v.value(part)
		if err == nil && value.Bool() != unit {
			return !unit, true
		}
		decided = decided && err == nil
	}
	return unit && decided, decided
}

func (v *evaluator) isTrue(b *logic.Term) bool {
	truth, _ := v.truth(b)
	return truth
}

func (v *evaluator) charge(fuel int) bool {
	v.fuel -= fuel
	return v.fuel >= 0
}

func (v *evaluator) eval(t *logic.Term, indices []logic.Value) evaluated {
	switch {
	case t.Op() == logic.OpLiteral:
		return scalar(t.Attr().Value)
	case t.Serial() >= 0:
		return evaluated{err: errNotConstant}
	case t.Op() == logic.OpBound:
		return scalar(indices[len(indices)-1-t.Index()])
	case t.Loose():
		return v.compute(t, indices)
	}
	r, ok := v.memo[t]
	if !ok {
		r = v.compute(t, nil)
		v.memo[t] = r
	}
	return r
}

func scalar(value logic.Value) evaluated {
	if _, isSmall := value.Int64(); isSmall || value.Kind() != logic.KindReal {
		return evaluated{value: value, words: 1}
	}
	return evaluated{value: value, words: 1 + (value.Rat().Num().BitLen()+value.Rat().Denom().BitLen())/64}
}

func (v *evaluator) compute(t *logic.Term, indices []logic.Value) evaluated {
	switch {
	case !v.charge(1):
	case t.Op() == logic.OpTabulate:
		return v.tabulate(t, indices)
	case t.Op() == logic.OpIf:
		c := v.eval(t.Arg(0), indices)
		if c.err != nil {
			return c
		} else if c.value.Bool() {
			return v.eval(t.Arg(1), indices)
		}
		return v.eval(t.Arg(2), indices)
	case t.Op().Applicable():
		args, words := make([]logic.Value, len(t.Args())), 1
		for i, a := range t.Args() {
			r := v.eval(a, indices)
			if r.err != nil {
				return r
			}
			args[i], words = r.value, words+r.words
		}
		if v.charge(words) {
			return v.apply(t, args, words)
		}
	}
	return evaluated{err: errNotConstant}
}

func (v *evaluator) apply(t *logic.Term, args []logic.Value, words int) evaluated {
	const smallRoot = 8
	switch t.Op() {
	case logic.OpAdd, logic.OpMul, logic.OpSub, logic.OpQuo, logic.OpDiv, logic.OpMod, logic.OpPow, logic.OpIntPow:
		return v.fold(t.Op(), t.Type(), args[0], args[1:])
	case logic.OpSum:
		return v.fold(logic.OpAdd, t.Type(), logic.IntValue(0), args[0].Items())
	case logic.OpProd:
		return v.fold(logic.OpMul, t.Type(), logic.IntValue(1), args[0].Items())
	case logic.OpRealPow, logic.OpSqrt:
		if words > smallRoot || !v.charge(words*words*64) {
			return evaluated{err: errNotConstant}
		}
	}
	value, err := t.Apply(args)
	if k := value.Kind(); err != nil || k == logic.KindList || k == logic.KindTuple {
		return evaluated{value, words, err}
	}
	return v.paidFor(value)
}

// paidFor charges for a number by the square of its size, as reducing a fraction costs that.
func (v *evaluator) paidFor(value logic.Value) evaluated {
	r := scalar(value)
	if !v.charge(r.words + r.words*r.words/64) {
		r.err = errNotConstant
	}
	return r
}

func (v *evaluator) fold(op logic.Op, typ *logic.Type, first logic.Value, rest []logic.Value) evaluated {
	r := v.paidFor(first)
	for _, next := range rest {
		if r.err != nil || v.paidFor(next).err != nil {
			return evaluated{err: errNotConstant}
		}
		value, err := logic.Apply(op, typ, r.value, next)
		if err != nil {
			v.charge(fuelForOne)
			return evaluated{err: err}
		}
		r = v.paidFor(value)
	}
	return r
}

func (v *evaluator) tabulate(t *logic.Term, indices []logic.Value) evaluated {
	lo, hi := v.eval(t.Arg(0), indices), v.eval(t.Arg(1), indices)
	first, firstOK := lo.value.Int64()
	last, lastOK := hi.value.Int64()
	const moderate = 1 << 61
	if lo.err != nil || hi.err != nil || !firstOK || !lastOK || min(first, last) < -moderate || max(first, last) > moderate ||
		last-first >= int64(v.fuel) {
		return evaluated{err: errNotConstant}
	}
	var items []logic.Value
	words, inner := 1, append(indices[:len(indices):len(indices)], logic.Value{})
	for i := first; i <= last; i++ {
		inner[len(indices)] = logic.IntValue(i)
		r := v.eval(t.Arg(2), inner)
		if r.err != nil {
			return r
		}
		if items, words = append(items, r.value), words+r.words; !v.charge(r.words) {
			return evaluated{err: errNotConstant}
		}
	}
	return evaluated{value: logic.ListValue(items), words: words}
}
