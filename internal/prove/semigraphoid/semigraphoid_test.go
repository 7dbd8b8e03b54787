package semigraphoid_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lilac-logic/lilac/internal/prove/semigraphoid"
)

type (
	set       = semigraphoid.Set
	statement = semigraphoid.Statement
)

// statements lists all those about four atoms.
func statements() (all []statement) {
	for code := range set(1 << 12) {
		if s := (statement{A: code & 15, B: code >> 4 & 15, C: code >> 8}); s.A != 0 && s.B != 0 && s.A&s.B|s.A&s.C|s.B&s.C == 0 {
			all = append(all, s)
		}
	}
	return all
}

func within(a, b set) bool { return a&^b == 0 }

func narrows(from, to statement) bool {
	sides := within(to.A, from.A) && within(to.B, from.B) || within(to.A, from.B) && within(to.B, from.A)
	return sides && within(from.C, to.C) && within(to.C, from.A|from.B|from.C)
}

func contracts(first, second, to statement) bool {
	return second.A == first.A && second.C == first.B|first.C && to == statement{A: first.A, B: first.B | second.B, C: first.C}
}

// saturated applies the laws to whole statements until nothing is new.
func saturated(known, all []statement) []statement {
	found := slices.Clone(known)
	for before := 0; before < len(found); {
		before = len(found)
		for _, s := range all {
			follows := slices.ContainsFunc(found, func(first statement) bool {
				return narrows(first, s) || slices.ContainsFunc(found, func(second statement) bool { return contracts(first, second, s) })
			})
			if follows && !slices.Contains(found, s) {
				found = append(found, s)
			}
		}
	}
	return found
}

func valid(d *semigraphoid.Derivation, known []statement) bool {
	switch p := d.Premises; d.Law {
	case semigraphoid.Narrow:
		return narrows(p[0].Statement, d.Statement) && valid(p[0], known)
	case semigraphoid.Contract:
		return contracts(p[0].Statement, p[1].Statement, d.Statement) && valid(p[0], known) && valid(p[1], known)
	}
	return slices.Contains(known, d.Statement)
}

func TestDerivesJustWhatTheLawsGive(t *testing.T) {
	all, rng := statements(), rand.New(rand.NewPCG(1, 0))
	for range 200 {
		var known []statement
		for range 1 + rng.IntN(4) {
			known = append(known, all[rng.IntN(len(all))])
		}
		closure, want := semigraphoid.Close(known), saturated(known, all)
		for _, s := range all {
			d := closure.Derive(s)
			if follows := slices.Contains(want, s); follows != (d != nil) {
				t.Fatalf("from %v: got %v for %v, but the laws say %v", known, d, s, follows)
			}
			if d != nil && (d.Statement != s || !valid(d, known)) {
				t.Fatalf("from %v: the derivation of %v has a wrong step", known, s)
			}
		}
	}
}

// Two halves of all the atoms have 2^38 elementary statements between them.
func TestWorkIsBounded(t *testing.T) {
	closure := semigraphoid.Close([]statement{{A: 0xffff, B: 0xffff0000}})
	if closure.Derive(statement{A: 1, B: 1 << 16}) == nil {
		t.Error("got no derivation for the first atoms of the halves")
	}
}
