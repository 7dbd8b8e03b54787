package notation

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A definition is a program, or a subterm that the whole form writes once and refers to by name.
type definition struct {
	name    string
	written bool
}

// shown gives the parts of t that are written out.
func shown(t *logic.Term) []*logic.Term {
	switch t.Op() {
	case logic.OpMark:
		return nil
	case logic.OpFor:
		return t.Args()[:4]
	case logic.OpDo, logic.OpWp, logic.OpThen:
		steps, parts := t, []*logic.Term(nil)
		if t.Op() != logic.OpThen {
			steps, parts = t.Arg(0), []*logic.Term{t.Arg(1)}
		}
		for ; steps.Op() == logic.OpThen; steps = steps.Arg(0) {
			parts = append(parts, steps.Arg(1))
		}
		slices.Reverse(parts)
		return parts
	}
	return t.Args()
}

// prepare names all that the whole forms of the terms refer to. Any subterm that is still written more
// than once is small, so the text is not much larger than the graph.
func (p *Printer) prepare(terms ...*logic.Term) {
	const large = 24
	p.reserve(terms, unlimited)
	uses, order := map[*logic.Term]int{}, []*logic.Term(nil)
	var count func(t *logic.Term)
	count = func(t *logic.Term) {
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
	sizes, w := make(map[*logic.Term]int, len(order)), writer{Printer: p}
	for _, t := range order {
		size := 1
		for _, part := range shown(t) {
			size += sizes[part]
		}
		switch {
		case p.shared[t] != nil:
		case t.Op() == logic.OpProgram:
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
func (p *Printer) looseIn(t *logic.Term) []*logic.Term {
	if t.Op() == logic.OpBound {
		return []*logic.Term{t}
	}
	list, known := p.loose[t.Key()]
	if known || !t.Loose() {
		return list
	}
	for i, a := range t.Args() {
		n := t.Binds(i)
		for _, x := range p.looseIn(a) {
			if n == 0 {
				list = append(list, x)
			} else if x.Index() >= n {
				list = append(list, logic.Bound(x.Index()-n, x.Type(), x.Attr().Random))
			}
		}
	}
	slices.SortStableFunc(list, func(a, b *logic.Term) int { return cmp.Compare(b.Index(), a.Index()) })
	list = slices.Clone(slices.CompactFunc(list, func(a, b *logic.Term) bool { return a.Index() == b.Index() }))
	p.loose[t.Key()] = list
	return list
}

// reference writes a shared subterm as a use of its def, whose parameters are its loose indices.
func (w *writer) reference(t *logic.Term) {
	w.define(t)
	w.call(w.shared[t.Key()].name, w.looseIn(t)...)
}

// define adds t to the definitions, the first time that a whole form refers to it.
func (w *writer) define(t *logic.Term) {
	d := w.shared[t.Key()]
	if !w.whole || d.written {
		return
	}
	d.written = true
	inner := writer{Printer: w.Printer, whole: true, spelled: t.Key()}
	if t.Op() != logic.OpProgram {
		inner.put("def ", d.name, "(")
		loose := w.looseIn(t)
		if len(loose) > 0 {
			inner.binders = make([]*naming, min(loose[0].Index()+1, len(w.binders)))
		}
		for i, x := range loose {
			n := inner.bind(w.naming(x).hint, x.Type())
			if at := len(inner.binders) - 1 - x.Index(); at >= 0 {
				inner.binders[at] = n
			}
			inner.comma(i)
			inner.put(class(x.Random()), n.target(), ": ", x.Type().String())
		}
		inner.put(") = ")
	}
	if t.Type() == logic.BoolType {
		// Where it stands as an assertion, a bool is still one bool.
		inner.list("(", []*logic.Term{t}, alone, ") == true")
	} else {
		inner.term(t, aloneTyped)
	}
	w.definitions = append(w.definitions, string(inner.text))
}
