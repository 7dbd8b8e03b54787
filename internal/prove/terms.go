package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// The functions of this file look into terms and put them together. None derives anything.

func filter[T term | theorem | int](list []T, keep func(T) bool) (kept []T) {
	for _, x := range list {
		if keep(x) {
			kept = append(kept, x)
		}
	}
	return kept
}

// contains reports whether a proposition has one of the given form in it.
func contains(q prop, op logic.Op) (found bool) {
	logic.Walk(q, func(t term) bool {
		found = found || t.Op() == op
		return !found && t.Type() == logic.PropType
	})
	return found
}

func randomVars(t term) []term { return filter(logic.FreeVars(t), term.Random) }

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

func footprint(q prop) term { return logic.Group(kernel.Footprint(q)) }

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

// uses reports whether source is a subterm of x.
func uses(x, source term) (found bool) {
	logic.Walk(x, func(t term) bool {
		found = found || logic.Same(t, source)
		return !found && t.Serial() >= source.Serial()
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

// has reports whether a random subterm has one of the forms.
func has(whole term, ops ...logic.Op) (found bool) {
	logic.Walk(whole, func(t term) bool {
		found = found || t.Random() && slices.Contains(ops, t.Op())
		return !found && t.Serial() >= 0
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

func size(t term) (n int) {
	logic.Walk(t, func(t term) bool { n += 1 + len(t.Args()); return true })
	return n
}

func plus(i term, n int64) term {
	if n < 0 {
		return logic.App(logic.OpSub, i, logic.Int(-n))
	}
	return logic.App(logic.OpAdd, i, logic.Int(n))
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
