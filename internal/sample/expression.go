package sample

import (
	"math"

	"github.com/lilac-logic/lilac/internal/logic"
)

// expression gives the code of an operation on data, from that of its arguments.
func expression(t *logic.Term, args []code) code {
	switch op := t.Op(); op {
	case logic.OpPi:
		return func(m *machine) Value { return m.approximate(math.Pi) }
	case logic.OpAdd, logic.OpMul, logic.OpSub, logic.OpQuo, logic.OpDiv, logic.OpMod, logic.OpIntPow, logic.OpPow, logic.OpRealPow:
		return chain(op, args, (*machine).arithmetic)
	case logic.OpNeg, logic.OpAbs, logic.OpFloor, logic.OpCeil, logic.OpSqrt, logic.OpExp, logic.OpLog:
		return func(m *machine) Value { return m.function(op, args[0](m)) }
	case logic.OpMin, logic.OpMax, logic.OpEq, logic.OpLt, logic.OpLe:
		return chain(op, args, (*machine).order)
	case logic.OpAnd, logic.OpOr, logic.OpXor:
		if op != logic.OpXor && t.Type() == logic.BoolType {
			return shortCircuit(op == logic.OpOr, args)
		}
		return chain(op, args, (*machine).bitwise)
	case logic.OpNot:
		return func(m *machine) Value { return m.not(args[0](m)) }
	case logic.OpInd:
		return func(m *machine) Value { m.Spend(1); return indicator(args[0](m).Bool()) }
	case logic.OpTuple:
		return gather(tuple, args)
	case logic.OpArray:
		return gather(list, args)
	case logic.OpField:
		field := t.Index()
		return func(m *machine) Value { m.Spend(1); return args[0](m).parts.items[field] }
	case logic.OpTabulate:
		return tabulate(args[0], args[1], args[2])
	case logic.OpLen:
		return func(m *machine) Value { m.Spend(1); return integer(int64(args[0](m).parts.length)) }
	case logic.OpIndex:
		return index(t.Type(), args[0], args[1])
	case logic.OpUpdate:
		return func(m *machine) Value { return m.update(args[0](m), args[1](m), args[2](m)) }
	}
	return func(m *machine) Value { return m.fold(t.Op(), m.items(args[0](m))) }
}

func chain(op logic.Op, args []code, apply func(m *machine, op logic.Op, a, b Value) Value) code {
	first, rest := args[0], args[1:]
	return func(m *machine) Value {
		v := first(m)
		for _, arg := range rest {
			v = apply(m, op, v, arg(m))
		}
		return v
	}
}

func shortCircuit(decisive bool, args []code) code {
	return func(m *machine) Value {
		m.Spend(1)
		for _, arg := range args {
			if arg(m).Bool() == decisive {
				return boolean(decisive)
			}
		}
		return boolean(!decisive)
	}
}

func indicator(b bool) Value {
	if b {
		return integer(1)
	}
	return integer(0)
}

func gather(wrap func([]Value) Value, args []code) code {
	return func(m *machine) Value {
		items := m.allocate(len(args))
		for i, arg := range args {
			items[i] = arg(m)
		}
		return wrap(items)
	}
}

func tabulate(lo, hi, element code) code {
	return func(m *machine) Value {
		i, base := lo(m), len(m.stack)
		items := m.allocate(m.count(i, hi(m)))
		for at := range items {
			m.stack = append(m.stack[:base], i)
			items[at], i = element(m), m.arithmetic(logic.OpAdd, i, integer(1))
		}
		m.stack = m.stack[:base]
		return list(items)
	}
}

func index(elem *logic.Type, of, position code) code {
	return func(m *machine) Value {
		m.Spend(1)
		v := of(m)
		if at, ok := m.locate(v, position(m)); ok {
			return v.parts.items[at]
		}
		return m.defaultOf(elem)
	}
}

func (m *machine) defaultOf(t *logic.Type) Value {
	switch t.Kind() {
	case logic.KindList:
		return list(m.allocate(0))
	case logic.KindTuple:
		items := m.allocate(len(t.Fields()))
		for i, field := range t.Fields() {
			items[i] = m.defaultOf(field)
		}
		return tuple(items)
	}
	return exact(logic.Default(t))
}

func (m *machine) not(a Value) Value {
	if m.Spend(1); a.parts == nil {
		return boolean(!a.Bool())
	}
	items := m.allocate(a.parts.length)
	for i, bit := range m.items(a) {
		items[i] = boolean(!bit.Bool())
	}
	return list(items)
}

func (m *machine) bitwise(op logic.Op, a, b Value) Value {
	bit := func(x, y bool) Value { return boolean(op == logic.OpAnd && x && y || op == logic.OpXor && x != y) }
	if m.Spend(1); a.parts == nil {
		return bit(a.Bool(), b.Bool())
	}
	x, y := m.items(a), m.items(b)
	items := m.allocate(max(len(x), len(y)))
	for i := range items {
		items[i] = bit(i < len(x) && x[i].Bool(), i < len(y) && y[i].Bool())
	}
	return list(items)
}

func (m *machine) fold(op logic.Op, items []Value) Value {
	m.Spend(1 + len(items)/4)
	switch op {
	case logic.OpSum:
		return m.accumulate(logic.OpAdd, integer(0), items)
	case logic.OpProd:
		return m.accumulate(logic.OpMul, integer(1), items)
	case logic.OpArgmin:
		return integer(int64(m.best(items, -1)))
	case logic.OpArgmax:
		return integer(int64(m.best(items, 1)))
	case logic.OpMinOf:
		return m.extreme(items, -1)
	case logic.OpMaxOf:
		return m.extreme(items, 1)
	}
	yes := 0
	for _, bit := range items {
		if bit.Bool() {
			yes++
		}
	}
	if op == logic.OpCount {
		return integer(int64(yes))
	}
	return boolean(op == logic.OpAll && yes == len(items) || op == logic.OpAny && yes > 0 || op == logic.OpParity && yes%2 == 1)
}

func (m *machine) accumulate(op logic.Op, v Value, items []Value) Value {
	for _, item := range items {
		v = m.arithmetic(op, v, item)
	}
	return v
}

// best gives the position of the first largest (sign 1) or smallest (sign -1) item, or 0 if there is none.
func (m *machine) best(items []Value, sign int) (position int) {
	for i, item := range items {
		if position == 0 || m.compare(item, items[position-1]) == sign {
			position = i + 1
		}
	}
	return position
}

func (m *machine) extreme(items []Value, sign int) Value {
	if len(items) == 0 {
		return integer(0)
	}
	return items[m.best(items, sign)-1]
}
