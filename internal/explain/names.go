package explain

import (
	"github.com/lilac-logic/lilac/internal/logic"
)

// A part of the proposition comes in two forms of one shape. The judge's has values for the variables that are
// bound around it, and the user's has their names.
type part struct{ valued, named logic.Prop }

// find gives the part of p that the judge has as target.
func (p part) find(target logic.Prop) part {
	seen := map[logic.Prop]bool{}
	for todo := []part{p}; len(todo) > 0; todo = todo[1:] {
		next := todo[0]
		if next.valued == target {
			return next
		}
		for i, a := range next.valued.Args() {
			if a.Type() == logic.PropType && !a.Loose() && !seen[a] {
				seen[a], todo = true, append(todo, part{a, next.named.Arg(i)})
			}
		}
	}
	return part{target, target}
}

// names has a variable for each deterministic binder that has been opened.
type names struct {
	values map[*logic.Term]*logic.Term
	// indices has the values of those that are bound by a quantifier or a `given`. The others are locals.
	indices map[*logic.Term]*logic.Term
}

func newNames() *names {
	return &names{map[*logic.Term]*logic.Term{}, map[*logic.Term]*logic.Term{}}
}

// open gives the body of a binder at some values.
func (n *names) open(binder part, values []*logic.Term) part {
	const reserved = 1 << 29 // far above the serial numbers of any source
	body := binder.valued.Open(values...)
	if binder.valued.Op() == logic.OpWp {
		return part{body, binder.named.Open(values...)}
	}
	x := binder.named.Fresh(reserved + len(n.values))
	if x.Random() {
		return part{body, binder.named.Open(values...)}
	}
	if n.values[x] = values[0]; binder.valued.Op() != logic.OpPin {
		n.indices[x] = values[0]
	}
	return part{body, binder.named.Open(x)}
}

// localsIn lists the locals in a term. Those that a tuple pattern binds are fields of one variable.
func (n *names) localsIn(t *logic.Term) []*logic.Term {
	return logic.Find(t, func(t *logic.Term) bool {
		for t.Op() == logic.OpField {
			t = t.Arg(0)
		}
		return n.values[t] != nil && n.indices[t] == nil
	}, func(t *logic.Term) bool { return !t.Closed() })
}

// assignments gives "x = 1 and y = 2" for the first few locals.
func (n *names) assignments(locals []*logic.Term) string {
	const most = 8
	var phrases []string
	for _, local := range locals[:min(len(locals), most)] {
		value := logic.Substitute(local, n.values)
		if reduced, err := logic.Reduce(value); err == nil {
			value = reduced
		}
		phrases = append(phrases, Text(local)+" = "+Text(value))
	}
	if len(locals) > most {
		phrases = append(phrases, "so on")
	}
	return Series(phrases)
}

// show writes a term of the user's. An index stands as its value, except in arithmetic: `i - 1` reads better
// than `2 - 1`.
func (n *names) show(t *logic.Term) string {
	by := map[*logic.Term]*logic.Term{}
	logic.Walk(t, func(t *logic.Term) bool {
		if value := n.indices[t]; value != nil {
			by[t.Key()] = value
		} else if len(n.indices) > 0 && n.isArithmetic(t) {
			by[t.Key()] = t
			return false
		}
		return !t.Closed()
	})
	return Text(logic.Replace(t, by))
}

// isArithmetic reports whether the values of the indices make t a calculation on constants.
func (n *names) isArithmetic(t *logic.Term) bool {
	if t.Loose() || t.Closed() || t.Stateful() || t.Random() || !t.Type().IsNumber() {
		return false
	}
	constant := logic.Substitute(t, n.indices)
	if !constant.Closed() {
		return false
	}
	value, err := logic.Reduce(constant)
	return err == nil && Text(value) != Text(constant)
}

// rename gives the user's form of a term that the judge has made from the random expressions in a part.
func (f failure) rename(t *logic.Term) *logic.Term {
	by := map[*logic.Term]*logic.Term{}
	logic.Walk(f.named, func(e *logic.Term) bool {
		if !e.Type().IsData() || e.Loose() || e.Stateful() {
			return !e.Closed()
		}
		if e.Random() {
			by[logic.Substitute(e, f.values).Key()] = e
		}
		return false
	})
	return logic.Replace(t, by)
}
