package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

func filter[T term | theorem | int](list []T, keep func(T) bool) (kept []T) {
	for _, x := range list {
		if keep(x) {
			kept = append(kept, x)
		}
	}
	return kept
}

func ofForm(list []term, op logic.Op) []term {
	return filter(list, func(t term) bool { return t.Op() == op })
}

func pick(list []term, chosen []int) []term {
	picked := make([]term, len(chosen))
	for i, n := range chosen {
		picked[i] = list[n]
	}
	return picked
}

// without copies a list, but for its element number i.
func without(list []term, i int) []term { return slices.Concat(list[:i], list[i+1:]) }

func terms(list ...term) []term { return list }

// replace puts e for the subterm old.
func replace(t, old, e term) term { return logic.Replace(t, map[term]term{old.Key(): e}) }

// substitute puts e for the variable x.
func substitute(t, x, e term) term { return logic.Substitute(t, map[term]term{x: e}) }

// canStandFor tells the terms that may be put for the variable x.
func canStandFor(x term) func(term) bool {
	return func(e term) bool { return e.Type() == x.Type() && (x.Random() || !e.Random()) }
}

func randomVars(t term) []term { return filter(logic.FreeVars(t), term.Random) }

// footprint gives one term for all the random terms that a proposition is about.
func footprint(q prop) term { return logic.Group(kernel.Footprint(q)) }

// first gives the first wanted subterm, or nil. It looks inside a subterm only if enter is true of it.
func first(whole term, wanted, enter func(term) bool) term {
	return append(logic.Find(whole, wanted, enter), nil)[0]
}

func hasVars(t term) bool { return t.Serial() >= 0 }

func isProp(t term) bool { return t.Type() == logic.PropType }

// mayHave tells the terms that could have x in them, by their variables.
func mayHave(x term) func(term) bool { return func(t term) bool { return t.Serial() >= x.Serial() } }

// is tells the terms that have one of some forms.
func is(ops ...logic.Op) func(term) bool {
	return func(t term) bool { return slices.Contains(ops, t.Op()) }
}

// hasProp reports whether a proposition has one of the given form in it.
func hasProp(q prop, op logic.Op) bool { return logic.Has(q, is(op), isProp) }

// has reports whether a random subterm has one of the forms.
func has(whole term, ops ...logic.Op) bool {
	return logic.Has(whole, func(t term) bool { return t.Random() && slices.Contains(ops, t.Op()) }, hasVars)
}

// uses reports whether part is a subterm of x.
func uses(x, part term) bool {
	return logic.Has(x, func(t term) bool { return logic.Same(t, part) }, mayHave(part))
}

// subterms lists the largest random subterms of x that are of some kind.
func subterms(x term, wanted func(term) bool) []term {
	return logic.Find(x, func(t term) bool { return t.Random() && wanted(t) }, term.Random)
}

// hasSubterm reports whether x has a random subterm of some kind.
func hasSubterm(x term, wanted func(term) bool) bool {
	return logic.Has(x, func(t term) bool { return t.Random() && wanted(t) }, term.Random)
}

// apartFrom lists the largest random subterms of x that have nothing to do with the term source.
func apartFrom(x, source term) []term {
	hole := logic.Var("", logic.FreshSerial(x, source), source.Type(), true)
	return subterms(replace(x, source, hole), func(t term) bool { return t.Serial() < hole.Serial() && t.Type().IsData() && !t.Loose() })
}

func termSize(t term) (n int) {
	logic.Walk(t, func(t term) bool { n += 1 + len(t.Args()); return true })
	return n
}

// operandsOf takes a chain of one operation apart, at any depth.
func operandsOf(t term, op logic.Op) []term {
	return logic.Find(t, func(t term) bool { return t.Op() != op }, is(op))
}

// conjunctsOf takes the && in some bools apart.
func conjunctsOf(bools ...term) []term { return operandsOf(logic.And(bools...), logic.OpAnd) }

// ungroup lists the random fields of a tuple, at any depth.
func ungroup(t term) []term { return filter(operandsOf(t, logic.OpTuple), term.Random) }

// fieldsOf lists the ways from a tuple to each of its fields.
func fieldsOf(tuple term) []term {
	fields := make([]term, len(tuple.Type().Fields()))
	for i := range fields {
		fields[i] = logic.Field(tuple, i)
	}
	return fields
}

// itemsOf lists the ways from a list to each of its first n elements.
func itemsOf(list term, n int64) (items []term) {
	for i := range n {
		items = append(items, logic.App(logic.OpIndex, list, logic.Int(i+1)))
	}
	return items
}

// spelledOut writes a tuple as the tuple of its fields.
func spelledOut(x term) term {
	if !x.Type().IsTuple() {
		return x
	}
	return logic.Tuple(seq.Map(fieldsOf(x), spelledOut)...)
}

// eachPart visits a term and, if it is written as a tuple or an array, its parts, each with the way to it from at.
func eachPart(x, at term, visit func(part, at term)) {
	if !x.Random() {
		return
	}
	visit(x, at)
	for i, part := range x.Args() {
		switch x.Op() {
		case logic.OpTuple:
			eachPart(part, logic.Field(at, i), visit)
		case logic.OpArray:
			eachPart(part, logic.App(logic.OpIndex, at, logic.Int(int64(i+1))), visit)
		}
	}
}

// byWayOf gives t with each part of x written as that part of at.
func byWayOf(t, x, at term) term {
	by := map[term]term{}
	eachPart(x, at, func(part, at term) { by[part.Key()] = at })
	return logic.Replace(t, by)
}

func isList(t term) bool { return t.Type().IsList() }

func isBundle(t term) bool { return t.Op() == logic.OpTuple || t.Op() == logic.OpArray }

// hasList reports whether a type has a list in it.
func hasList(t *logic.Type) bool {
	return t.IsList() || t.IsTuple() && slices.ContainsFunc(t.Fields(), hasList)
}
