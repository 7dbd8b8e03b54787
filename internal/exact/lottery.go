package exact

import (
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A lottery is a finite law: each value has its weight over the total.
type lottery struct {
	values  []Code
	weights []Integer
	total   Integer
}

type lotteryKey struct {
	dist logic.Dist
	args [2]Code
}

func isProbability(p logic.Value) bool {
	return p.Sign() >= 0 && p.Rat().Num().Cmp(p.Rat().Denom()) <= 0
}

func areWeights(list logic.Value) bool {
	return slices.ContainsFunc(list.Items(), func(w logic.Value) bool { return w.Sign() > 0 }) &&
		!slices.ContainsFunc(list.Items(), func(w logic.Value) bool { return w.Sign() < 0 })
}

// lotteryOf gives the law of a finite primitive distribution.
func (m *Model) lotteryOf(dist logic.Dist, args []Code) *lottery {
	key := lotteryKey{dist, [2]Code{args[0], args[len(args)-1]}}
	l := m.lotteries[key]
	if l == nil {
		l = m.newLottery(dist, m.decode(key.args[0]), m.decode(key.args[1]))
		if len(l.values) <= 1<<10 {
			m.lotteries[key] = l
		}
	}
	return l
}

func (m *Model) newLottery(dist logic.Dist, a, b logic.Value) *lottery {
	m.Spend(40)
	l := new(lottery)
	switch {
	case dist == logic.Flip && isProbability(a):
		p := a.Rat()
		l.add(no, IntegerOf(new(big.Int).Sub(p.Denom(), p.Num())))
		l.add(yes, IntegerOf(p.Num()))
	case dist == logic.Randint && a.Compare(b) <= 0:
		width, ok := budget.Must(logic.Apply(logic.OpSub, logic.IntType, b, a)).Int64()
		if !ok || width >= MaxRows {
			budget.Fail(errRows)
		}
		m.Spend(4 * int(width))
		l.values, l.weights = make([]Code, 0, width+1), make([]Integer, 0, width+1)
		first := m.encode(a)
		for i := range width + 1 {
			l.add(budget.Must(m.operate(operator{op: logic.OpAdd, typ: logic.IntType}, []Code{first, Code(i)})), one)
		}
	case dist == logic.Categorical && areWeights(a):
		weights, _ := m.overOneDenominator(a.Items())
		l.values, l.weights = make([]Code, 0, len(weights)), weights[:0]
		for i, w := range weights {
			l.add(Code(i+1), w)
		}
	default:
		l.add(m.encode(logic.Default(dist.Result())), one)
	}
	return l
}

func (l *lottery) add(value Code, weight Integer) {
	if !weight.zero() {
		l.values, l.weights = append(l.values, value), append(l.weights, weight)
		l.total.addProduct(weight, one, nil)
	}
}
