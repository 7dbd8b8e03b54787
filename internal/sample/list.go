package sample

import "slices"

// A parts is one version of a list, or a tuple. A write takes the storage over for the new version, and
// leaves in the old one how to undo it (Baker's persistent arrays), so it costs constant time.
type parts struct {
	items []Value // unless next is set
	next  *parts  // this version is next, but with old at the offset
	at    int
	old   Value
	// age counts the writes since the storage was copied. It bounds the chain that an old version keeps alive.
	age      int
	length   int
	constant bool // it outlives a sample, and never gives up its storage
}

func list(items []Value) Value {
	return Value{form: formList, parts: &parts{items: items, length: len(items)}}
}

func tuple(items []Value) Value {
	return Value{form: formTuple, parts: &parts{items: items, length: len(items)}}
}

// current gives the items, which are good until the next read or write of a related version.
func (p *parts) current() []Value {
	if p.next == nil {
		return p.items
	}
	var undo []*parts
	newest := p
	for ; newest.next != nil; newest = newest.next {
		undo = append(undo, newest)
	}
	items := slices.Clone(newest.items)
	for _, version := range slices.Backward(undo) {
		items[version.at] = version.old
	}
	p.items, p.next, p.old, p.age = items, nil, Value{}, 0
	return items
}

// reclaim takes the storage back from a version that is at most so many writes away.
func (p *parts) reclaim(writes int) bool {
	if p.next == nil {
		return true
	}
	if writes == 0 || !p.next.reclaim(writes-1) {
		return false
	}
	newer := p.next
	p.items, p.next, p.age = newer.items, nil, newer.age
	newer.items, newer.next, newer.at, newer.old = nil, p, p.at, p.items[p.at]
	p.items[p.at], p.old = p.old, Value{}
	return true
}

func (m *machine) items(v Value) []Value {
	if v.parts.next != nil {
		m.Spend(4 * v.parts.length)
	}
	return v.parts.current()
}

// locate gives the offset of a position, if it is in range, and then the list holds its own storage.
func (m *machine) locate(of, position Value) (int, bool) {
	const recent = 8
	i, ok := position.exact.Int64()
	if !ok || i < 1 || i > int64(of.parts.length) {
		return 0, false
	}
	if !of.parts.reclaim(recent) {
		m.items(of)
	}
	return int(i - 1), true
}

func (m *machine) update(of, position, x Value) Value {
	at, ok := m.locate(of, position)
	if !ok {
		return of
	}
	p := of.parts
	if p.constant || p.age >= p.length {
		items := m.allocate(p.length)
		copy(items, p.items)
		items[at] = x
		return list(items)
	}
	m.Spend(8)
	next := &parts{items: p.items, length: p.length, age: p.age + 1}
	p.items, p.next, p.at, p.old = nil, next, at, next.items[at]
	next.items[at] = x
	return Value{form: formList, parts: next}
}

func (m *machine) makeConstant(v Value) {
	if v.parts == nil || v.parts.constant {
		return
	}
	m.Spend(v.parts.length)
	for _, item := range m.items(v) {
		m.makeConstant(item)
	}
	v.parts.constant = true
}
