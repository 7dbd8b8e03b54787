package logic

// An evaluation gives the value, of the stated type, of an operation at some arguments.
type evaluation func(result *Type, args []Value) (Value, error)

// Applicable reports whether [Term.Apply] works on terms of this form. That is every expression but
// variables, literals, OpTabulate, OpDraw and quantities.
func (op Op) Applicable() bool { return ops[op].apply != nil || op == OpField }

// Apply gives the term's value where its arguments have the given values, which it does not keep.
// The error is [ErrIrrational] or a [*LimitError].
func (t *Term) Apply(args []Value) (Value, error) {
	if t.op == OpField {
		return args[0].Items()[t.attr.Index], nil
	}
	return Apply(t.op, t.typ, args...)
}

// Apply gives the value of an applicable operation other than OpField, whose result has the given type.
func Apply(op Op, result *Type, args ...Value) (Value, error) { return ops[op].apply(result, args) }

func unary(f func(Value) Value) evaluation {
	return func(_ *Type, a []Value) (Value, error) { return f(a[0]), nil }
}

func accumulate(v Value, rest []Value, f func(a, b Value) (Value, error)) (_ Value, err error) {
	for i := 0; i < len(rest) && err == nil; i++ {
		v, err = f(v, rest[i])
	}
	return v, err
}

func chain(f func(a, b Value) (Value, error)) evaluation {
	return func(_ *Type, a []Value) (Value, error) { return accumulate(a[0], a[1:], f) }
}

func fold(unit int64, f func(a, b Value) (Value, error)) evaluation {
	return func(_ *Type, a []Value) (Value, error) { return accumulate(IntValue(unit), a[0].Items(), f) }
}

func comparison(holds func(order int) bool) evaluation {
	return func(_ *Type, a []Value) (Value, error) { return BoolValue(holds(a[0].Compare(a[1]))), nil }
}

func not(a Value) Value {
	if a.kind == KindBool {
		return BoolValue(!a.Bool())
	}
	items := make([]Value, len(a.Items()))
	for i, bit := range a.Items() {
		items[i] = not(bit)
	}
	return ListValue(items)
}

func bitwise(f func(a, b bool) bool) evaluation {
	return chain(func(a, b Value) (Value, error) {
		if a.kind == KindBool {
			return BoolValue(f(a.Bool(), b.Bool())), nil
		}
		x, y := a.Items(), b.Items()
		items := make([]Value, max(len(x), len(y)))
		for i := range items {
			items[i] = BoolValue(f(i < len(x) && x[i].Bool(), i < len(y) && y[i].Bool()))
		}
		return ListValue(items), nil
	})
}

func applyIf(_ *Type, a []Value) (Value, error) {
	if a[0].Bool() {
		return a[1], nil
	}
	return a[2], nil
}

// offset turns a position from 1 into an offset from 0, if it is among n.
func offset(position Value, n int) (int, bool) {
	i, ok := position.Int64()
	return int(i - 1), ok && 1 <= i && i <= int64(n)
}

func applyIndex(result *Type, a []Value) (Value, error) {
	if i, ok := offset(a[1], len(a[0].Items())); ok {
		return a[0].Items()[i], nil
	}
	return Default(result), nil
}

func applyUpdate(_ *Type, a []Value) (Value, error) {
	i, ok := offset(a[1], len(a[0].Items()))
	if !ok {
		return a[0], nil
	}
	items := clone(a[0].Items())
	items[i] = a[2]
	return ListValue(items), nil
}

// best gives the offset of the first largest (sign 1) or smallest (sign -1) item, or -1 if there is none.
func best(items []Value, sign int) int {
	at := -1
	for i, item := range items {
		if at < 0 || item.Compare(items[at]) == sign {
			at = i
		}
	}
	return at
}

func extreme(sign int) evaluation {
	return func(_ *Type, a []Value) (Value, error) {
		if at := best(a[0].Items(), sign); at >= 0 {
			return a[0].Items()[at], nil
		}
		return IntValue(0), nil
	}
}

func position(sign int) evaluation {
	return unary(func(a Value) Value { return IntValue(int64(best(a.Items(), sign) + 1)) })
}

func tally(f func(yes, n int) Value) evaluation {
	return unary(func(a Value) Value {
		yes := 0
		for _, bit := range a.Items() {
			yes += int(bit.n)
		}
		return f(yes, len(a.Items()))
	})
}
