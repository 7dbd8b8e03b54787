package logic

import (
	"cmp"
	"slices"
	"strconv"
)

// A definition is a program, or a subterm that the whole form writes once and refers to by name.
type definition struct {
	name    string
	written bool
}

// shown gives the parts of t that are written out.
func shown(t *Term) []*Term {
	switch t.op {
	case OpMark:
		return nil
	case OpFor:
		return t.args[:4]
	case OpDo, OpWp, OpThen:
		steps, parts := t, []*Term(nil)
		if t.op != OpThen {
			steps, parts = t.args[0], []*Term{t.args[1]}
		}
		for ; steps.op == OpThen; steps = steps.args[0] {
			parts = append(parts, steps.args[1])
		}
		slices.Reverse(parts)
		return parts
	}
	return t.args
}

// prepare names all that the whole forms of the terms refer to. Any subterm that is still written more
// than once is small, so the text is not much larger than the graph.
func (p *Printer) prepare(terms ...*Term) {
	const large = 24
	p.reserve(terms, unlimited)
	uses, order := map[*Term]int{}, []*Term(nil)
	var count func(t *Term)
	count = func(t *Term) {
		if uses[t]++; uses[t] == 1 {
			for _, part := range shown(t) {
				count(part)
			}
			order = append(order, t)
		}
	}
	for _, t := range terms {
		count(t.Key())
	}
	sizes, w := make(map[*Term]int, len(order)), writer{Printer: p}
	for _, t := range order {
		size := 1
		for _, part := range shown(t) {
			size += sizes[part]
		}
		switch {
		case p.shared[t] != nil:
		case t.op == OpProgram:
			p.shared[t] = &definition{name: p.names[t].text}
		case p.names[t] != nil:
		case uses[t] > 1 && size >= large:
			p.shared[t] = &definition{name: w.nameGlobal(t, "part"+strconv.Itoa(len(p.shared)+1)).text}
		default:
			sizes[t] = size
		}
		sizes[t] = max(1, sizes[t])
	}
}

// looseIn lists the loose indices of t, as they are seen from outside it, the outermost first.
func (p *Printer) looseIn(t *Term) []*Term {
	if t.op == OpBound {
		return []*Term{t}
	}
	list, known := p.loose[t.Key()]
	if known || !t.Loose() {
		return list
	}
	for i, a := range t.args {
		n := t.Binds(i)
		for _, x := range p.looseIn(a) {
			if n == 0 {
				list = append(list, x)
			} else if x.Index() >= n {
				list = append(list, bound(x.Index()-n, x.typ, x.attr.Random))
			}
		}
	}
	slices.SortStableFunc(list, func(a, b *Term) int { return cmp.Compare(b.Index(), a.Index()) })
	list = slices.Clone(slices.CompactFunc(list, func(a, b *Term) bool { return a.Index() == b.Index() }))
	p.loose[t.Key()] = list
	return list
}

// reference writes a shared subterm as a use of its def, whose parameters are its loose indices.
func (w *writer) reference(t *Term) {
	w.define(t)
	w.call(w.shared[t.Key()].name, w.looseIn(t)...)
}

// define adds t to the definitions, the first time that a whole form refers to it.
func (w *writer) define(t *Term) {
	d := w.shared[t.Key()]
	if !w.whole || d.written {
		return
	}
	d.written = true
	inner := writer{Printer: w.Printer, whole: true, spelled: t.Key()}
	if t.op != OpProgram {
		inner.put("def ", d.name, "(")
		inner.binders = make([]*naming, min(int(t.loose), len(w.binders)))
		for i, x := range w.looseIn(t) {
			n := inner.bind(w.naming(x).hint, x.typ)
			if at := len(inner.binders) - 1 - x.Index(); at >= 0 {
				inner.binders[at] = n
			}
			inner.comma(i)
			inner.put(class(x.Random()), n.target(), ": ", x.typ.String())
		}
		inner.put(") = ")
	}
	if t.typ == BoolType {
		// Where it stands as an assertion, a bool is still one bool.
		inner.list("(", []*Term{t}, alone, ") == true")
	} else {
		inner.term(t, aloneTyped)
	}
	w.definitions = append(w.definitions, string(inner.text))
}
