package logic

import "slices"

// Reduce computes what constants decide: it gives a term with the same value at every point, or an
// equivalent proposition or computation. It evaluates operations on constants where the result is
// rational, writes out comprehensions over constant ranges, and selects from tuples, arrays and
// conditionals. It never drops a quantity, whose existence is part of a claim. Its only error is a
// [*LimitError]. Reducing a term that is already reduced takes constant time.
func Reduce(t *Term) (*Term, error) {
	var r reducer
	return r.reduce(t)
}

type reducer struct {
	memo   map[*Term]*Term
	work   int
	reused int // look-ups in memo
}

func (r *reducer) reduce(t *Term) (*Term, error) {
	if t.op == OpProgram {
		return t, nil
	}
	if done := t.reduced.Load(); done != nil {
		return done, nil
	}
	if done, ok := r.memo[t]; ok {
		r.reused++
		return done, nil
	}
	before := r.work + r.reused
	result, err := r.reduceArgs(t)
	if err == nil && result.reduced.Load() != result {
		result, err = r.step(result)
	}
	if err != nil {
		return nil, err
	}
	if result.depth > MaxDepth {
		return nil, errDepth
	}
	result.reduced.Store(result)
	// What counts against the limit is remembered for this call only, so that passing it never depends on earlier ones.
	if r.work+r.reused == before {
		t.reduced.Store(result)
	} else if result != t {
		if r.memo == nil {
			r.memo = map[*Term]*Term{}
		}
		r.memo[t] = result
	}
	return result, nil
}

func (r *reducer) reduceArgs(t *Term) (*Term, error) {
	args := t.args
	for i, a := range t.args {
		b, err := r.reduce(a)
		if err != nil {
			return nil, err
		}
		if i == 0 && b.op == OpLiteral && (t.op == OpIf || t.op == OpCond) && !t.Stateful() {
			return r.reduce(t.args[2-b.attr.Value.n]) // the other branch is never computed
		}
		if b != a {
			if &args[0] == &t.args[0] {
				args = clone(args)
			}
			args[i] = b
		}
	}
	if len(args) == 0 || &args[0] == &t.args[0] {
		return t, nil
	}
	return t.With(args...), nil
}

// step reduces a term whose arguments are reduced.
func (r *reducer) step(t *Term) (*Term, error) {
	switch {
	case t.op == OpTabulate:
		return r.writeOut(t)
	case t.Stateful() || t.typ.width > maxWidth && (t.op == OpIf || t.op == OpIndex):
		return t, nil
	}
	if next := selected(t); next != nil {
		return r.reduce(next)
	}
	if !t.op.Applicable() || t.flags&constant != 0 || slices.ContainsFunc(t.args, func(a *Term) bool { return a.flags&constant == 0 }) {
		return t, nil
	}
	values := make([]Value, len(t.args))
	for i, a := range t.args {
		if err := r.spend(int(a.weight) / 16); err != nil {
			return nil, err
		}
		values[i], _ = a.Value()
	}
	v, err := t.Apply(values)
	if err == ErrIrrational {
		return t, nil
	} else if err != nil {
		return nil, err
	}
	return Const(v, t.typ), r.spend(int(v.extraWeight() / 16))
}

func (r *reducer) spend(work int) error {
	if r.work += work; r.work > maxReduction {
		return errReduction
	}
	return nil
}

func (r *reducer) writeOut(t *Term) (*Term, error) {
	lo, count, ok := t.Range()
	if !ok || count > MaxLength {
		return t, nil
	}
	items := make([]*Term, count)
	for i := range items {
		item := t.args[2]
		if i > 0 && !item.Loose() {
			items[i] = items[0]
			continue
		}
		if item.Loose() {
			var work int
			item, work = instantiate(item, EnvOf(Int(lo+int64(i))))
			if err := r.spend(work + 1); err != nil {
				return nil, err
			}
		}
		var err error
		if items[i], err = r.reduce(item); err != nil {
			return nil, err
		}
	}
	return Array(t.typ.Elem(), items...), r.spend(len(items) / 16)
}

// selected gives a simpler form of t that needs no arithmetic, or nil.
func selected(t *Term) *Term {
	a := t.args
	switch t.op {
	case OpIf:
		return selectedIf(t)
	case OpAnd, OpOr:
		return withoutLiterals(t)
	case OpField:
		if a[0].op == OpTuple {
			return a[0].args[t.Index()]
		}
	case OpLen, OpIndex, OpUpdate:
		if a[0].flags&spread != 0 {
			return selectedElement(t)
		}
	case OpEqual:
		if !a[0].Random() && !a[1].Random() {
			if a[1].IsBool(true) {
				return Fact(a[0])
			}
			return Fact(Eq(a[0], a[1]))
		}
	case OpCompare:
		if !a[0].Stateful() {
			return Fact(a[0])
		}
	case OpPin:
		if !a[0].Random() && !a[0].Loose() {
			return t.Open(a[0])
		}
	}
	return nil
}

// selectedIf moves a conditional inside tuples, so that each field keeps only its own dependencies.
func selectedIf(t *Term) *Term {
	c, a, b := t.args[0], t.args[1], t.args[2]
	if Same(a, b) {
		return a
	}
	if !t.is(KindTuple) {
		return nil
	}
	fields := make([]*Term, len(t.typ.parts))
	for i := range fields {
		fields[i] = If(c, Field(a, i), Field(b, i))
	}
	return Tuple(fields...)
}

func withoutLiterals(t *Term) *Term {
	unit := t.op == OpAnd
	if !slices.ContainsFunc(t.args, func(a *Term) bool { return a.op == OpLiteral }) {
		return nil
	}
	if slices.ContainsFunc(t.args, func(a *Term) bool { return a.IsBool(!unit) }) {
		return Bool(!unit)
	}
	rest := slices.DeleteFunc(clone(t.args), func(a *Term) bool { return a.op == OpLiteral })
	return JoinOr(t.op, rest, Bool(unit))
}

func selectedElement(t *Term) *Term {
	const short = 64 // a longer array is not copied at each update
	list := t.args[0]
	if t.op == OpLen {
		return Int(int64(list.size))
	}
	if t.args[1].op != OpLiteral {
		return nil
	}
	at, inRange := offset(t.args[1].attr.Value, int(list.size))
	switch {
	case t.op == OpIndex && inRange:
		return list.element(at)
	case t.op == OpIndex:
		return DefaultTerm(t.typ)
	case !inRange:
		return list
	case list.size <= short:
		items, _ := t.Elements()
		return Array(t.typ.Elem(), items...)
	}
	return nil
}
