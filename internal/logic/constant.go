package logic

import "math"

// Value gives the value of a literal, or of a tuple or array of them.
func (t *Term) Value() (Value, bool) {
	if t.flags&constant == 0 || t.op == OpLiteral {
		return t.attr.Value, t.op == OpLiteral
	}
	parts, wrap := t.args, TupleValue
	if t.op != OpTuple {
		parts, _ = t.Elements()
		wrap = ListValue
	}
	items := make([]Value, len(parts))
	for i, p := range parts {
		items[i], _ = p.Value()
	}
	return wrap(items), true
}

// Int64 gives the value of a literal that is an integer and fits.
func (t *Term) Int64() (int64, bool) { return t.attr.Value.Int64() }

// IsBool reports whether t is the literal b.
func (t *Term) IsBool(b bool) bool {
	return t.op == OpLiteral && t.typ == BoolType && t.attr.Value.Bool() == b
}

// Elements lists the elements of an array that is written out, and then perhaps updated at constant
// positions. The caller must not change them.
func (t *Term) Elements() ([]*Term, bool) {
	if t.flags&spread == 0 {
		return nil, false
	}
	var updates []*Term
	base := t
	for ; base.listed() == nil && base.op == OpUpdate; base = base.args[0] {
		updates = append(updates, base)
	}
	if updates == nil {
		return base.listed(), true
	}
	items := clone(base.listed())
	for i := len(updates) - 1; i >= 0; i-- {
		if at, ok := offset(updates[i].args[1].attr.Value, len(items)); ok {
			items[at] = updates[i].args[2]
		}
	}
	t.elements.Store(&items)
	return items, true
}

func (t *Term) listed() []*Term {
	if t.op == OpArray {
		return t.args
	}
	if items := t.elements.Load(); items != nil {
		return *items
	}
	return nil
}

// element reads a spread list at an offset that is in range. It looks through recent updates before it
// lists all the elements, so that a loop that reads and writes an array does not copy it in each round.
func (t *Term) element(at int) *Term {
	list := t
	for range 32 + t.size/64 {
		if items := list.listed(); items != nil {
			return items[at]
		}
		if i, ok := list.args[1].Int64(); ok && i == int64(at)+1 {
			return list.args[2]
		}
		list = list.args[0]
	}
	items, _ := t.Elements()
	return items[at]
}

// Range gives the ends of the range of an OpTabulate, an OpFor or a ranged quantifier, and how many
// numbers it has, if the ends are literals of moderate size.
func (t *Term) Range() (lo, count int64, ok bool) {
	const moderate = 1 << 61
	lo, loOK := t.args[0].Int64()
	hi, hiOK := t.args[1].Int64()
	return lo, max(0, hi-lo+1), loOK && hiOK && -moderate < min(lo, hi) && max(lo, hi) < moderate
}

// weigh gives a constant's weight. Its value is a tree, which can be far larger than its graph.
func (t *Term) weigh() int32 {
	weight := int64(1)
	switch {
	case t.flags&constant == 0:
	case t.op == OpLiteral:
		weight += t.attr.Value.extraWeight()
	case t.op == OpUpdate:
		weight = max(int64(t.args[0].weight), int64(t.size)*int64(t.args[2].weight))
	default:
		for _, a := range t.args {
			weight += int64(a.weight)
		}
	}
	return int32(min(weight, math.MaxInt32))
}

// extraWeight counts the words of a large number, and the quadratic cost of keeping a fraction reduced.
func (v Value) extraWeight() int64 {
	if v.kind != KindReal || v.big == nil {
		return 0
	}
	num, den := int64(v.big.rat.Num().BitLen()/64), int64(v.big.rat.Denom().BitLen()/64)
	return num + den + (num+den)*den/256
}
