package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

func filter[T term | theorem | int](list []T, keep func(T) bool) (kept []T) {
	for _, x := range list {
		if keep(x) {
			kept = append(kept, x)
		}
	}
	return kept
}

func distinct(list []term) []term {
	seen := map[term]bool{}
	return filter(list, func(t term) bool {
		again := seen[t.Key()]
		seen[t.Key()] = true
		return !again
	})
}

func pick(list []prop, chosen []int) []prop {
	picked := make([]prop, len(chosen))
	for i, n := range chosen {
		picked[i] = list[n]
	}
	return picked
}

func terms(list ...term) []term { return list }

// fresh gives a serial number that is new to the terms.
func fresh(among ...term) int {
	serial := -1
	for _, t := range among {
		serial = max(serial, t.Serial())
	}
	return serial + 1
}

func randomVars(t term) []term { return filter(logic.FreeVars(t), term.Random) }

func footprint(q prop) term { return logic.Group(kernel.Footprint(q)) }

// contains reports whether a proposition has one of the given form in it.
func contains(q prop, op logic.Op) (found bool) {
	logic.Walk(q, func(t term) bool {
		found = found || t.Op() == op
		return !found && t.Type() == logic.PropType
	})
	return found
}

// has reports whether a random subterm has one of the forms.
func has(whole term, ops ...logic.Op) (found bool) {
	logic.Walk(whole, func(t term) bool {
		found = found || t.Random() && slices.Contains(ops, t.Op())
		return !found && t.Serial() >= 0
	})
	return found
}

// uses reports whether source is a subterm of x.
func uses(x, source term) (found bool) {
	logic.Walk(x, func(t term) bool {
		found = found || logic.Same(t, source)
		return !found && t.Serial() >= source.Serial()
	})
	return found
}

// subterms lists the largest random subterms of x that are of some kind.
func subterms(x term, wanted func(term) bool) (found []term) {
	logic.Walk(x, func(t term) bool {
		if t.Random() && wanted(t) {
			found = append(found, t)
			return false
		}
		return t.Random()
	})
	return found
}

// apartFrom lists the largest random subterms of x that have nothing to do with the term source.
func apartFrom(x, source term) (rest []term) {
	hole := logic.Var("", fresh(x, source), source.Type(), true)
	marked := logic.Replace(x, map[term]term{source.Key(): hole})
	logic.Walk(marked, func(t term) bool {
		if t.Serial() < hole.Serial() && t.Random() && t.Type().IsData() && !t.Loose() {
			rest = append(rest, t)
			return false
		}
		return t.Random()
	})
	return rest
}

func size(t term) (n int) {
	logic.Walk(t, func(t term) bool { n += 1 + len(t.Args()); return true })
	return n
}

// conjunctsOf takes the && in some bools apart.
func conjunctsOf(bools []term) (parts []term) {
	logic.Walk(logic.And(bools...), func(b term) bool {
		if b.Op() != logic.OpAnd {
			parts = append(parts, b)
		}
		return b.Op() == logic.OpAnd
	})
	return parts
}

// ungroup lists the fields of a tuple, at any depth.
func ungroup(t term) (fields []term) {
	logic.Walk(t, func(t term) bool {
		if t.Op() != logic.OpTuple && t.Random() {
			fields = append(fields, t)
		}
		return t.Op() == logic.OpTuple
	})
	return fields
}

func fieldsOf(p *prover, tuple term) []term {
	fields := make([]term, len(tuple.Type().Fields()))
	for i := range fields {
		fields[i] = p.reduce(logic.Field(tuple, i))
	}
	return fields
}

// spelledOut writes a tuple as the tuple of its fields.
func spelledOut(x term) term {
	if x.Type().Kind() != logic.KindTuple {
		return x
	}
	fields := make([]term, len(x.Type().Fields()))
	for k := range fields {
		fields[k] = spelledOut(logic.Field(x, k))
	}
	return logic.Tuple(fields...)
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

func isList(t term) bool { return t.Type().Kind() == logic.KindList }

func isBundle(t term) bool { return t.Op() == logic.OpTuple || t.Op() == logic.OpArray }

// hasList reports whether a type has a list in it.
func hasList(t *logic.Type) bool {
	return t.Kind() == logic.KindList || t.Kind() == logic.KindTuple && slices.ContainsFunc(t.Fields(), hasList)
}
