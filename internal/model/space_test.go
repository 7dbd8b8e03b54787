package model

import (
	"slices"
	"testing"
)

// allSpaces lists the distinct spaces on four points whose weights are among a few.
func allSpaces() (spaces []Space) {
	for _, weights := range []measure{{1, 1, 1, 1}, {1, 2, 1, 2}, {1, 2, 2, 4}, {1, 1, 1, 0}, {1, 0, 0, 1}, {1, 2, 0, 0}, {0, 0, 1, 0}} {
		for _, f := range allPartitions()[4] {
			if s := (Space{f, weights}); !slices.ContainsFunc(spaces, s.Equal) {
				spaces = append(spaces, s)
			}
		}
	}
	return spaces
}

func TestPartitionsAreCountedByBellNumbers(t *testing.T) {
	for size, want := range []int{0, 1, 2, 5, 15, 52} {
		if got := len(slices.Compact(slices.Sorted(slices.Values(allPartitions()[size])))); got != want {
			t.Errorf("%d points have %d partitions, want %d", size, got, want)
		}
	}
}

func TestCombine(t *testing.T) {
	rows, columns := NewSpace([]int{0, 0, 1, 1}, []int64{1, 0, 0, 2}), NewSpace([]int{0, 1, 0, 1}, []int64{1, 3, 0, 0})
	if got, ok := rows.Combine(columns); !ok || !got.Equal(NewSpace([]int{0, 1, 2, 3}, []int64{1, 3, 2, 6})) {
		t.Errorf("rows and columns give %v", got)
	}
	if got, ok := rows.Combine(rows); ok {
		t.Errorf("a coin combines with itself, to %v", got)
	}
	// The second row does not meet the second column, which matters only if both are possible.
	corner := NewSpace([]int{0, 0, 1}, []int64{1, 0, 1})
	if got, ok := corner.Combine(NewSpace([]int{0, 1, 0}, []int64{1, 1, 0})); ok {
		t.Errorf("an empty event has positive probability in %v", got)
	}
	if _, ok := corner.Combine(NewSpace([]int{0, 1, 0}, []int64{1, 0, 0})); !ok {
		t.Error("an empty event may have probability 0")
	}
}

func TestOrderIsPartial(t *testing.T) {
	spaces := allSpaces()
	for i, a := range spaces {
		for j, b := range spaces {
			if (a.Within(b) && b.Within(a)) != (i == j) {
				t.Fatalf("not reflexive and antisymmetric at %v and %v", a, b)
			}
			for _, c := range spaces {
				if a.Within(b) && b.Within(c) && !a.Within(c) {
					t.Fatalf("not transitive at %v, %v and %v", a, b, c)
				}
			}
		}
	}
}

func TestKripkeResourceMonoid(t *testing.T) {
	spaces := allSpaces()
	for _, a := range spaces {
		if got, ok := a.Combine(a.Unit()); !ok || !got.Equal(a) {
			t.Fatalf("the unit changes %v", a)
		}
		for _, b := range spaces {
			ab, defined := a.Combine(b)
			if ba, ok := b.Combine(a); ok != defined || ok && !ab.Equal(ba) {
				t.Fatalf("%v and %v do not commute", a, b)
			}
			if !defined {
				continue
			}
			for _, c := range spaces {
				checkAssociative(t, a, b, c)
				if cb, ok := c.Combine(b); c.Within(a) && (!ok || !cb.Within(ab)) {
					t.Fatalf("combining with %v does not keep %v within %v", b, c, a)
				}
			}
		}
	}
}

func checkAssociative(t *testing.T, a, b, c Space) (defined bool) {
	t.Helper()
	left, leftOK := a.Combine(b)
	right, rightOK := b.Combine(c)
	if leftOK {
		left, leftOK = left.Combine(c)
	}
	if rightOK {
		right, rightOK = a.Combine(right)
	}
	if leftOK != rightOK || leftOK && !left.Equal(right) {
		t.Fatalf("%v, %v and %v do not associate", a, b, c)
	}
	return leftOK
}

// Four points have no room for three independent coins.
func TestAssociativityOnEightPoints(t *testing.T) {
	defined := 0
	for seed := range uint64(3000) {
		g := NewGenerator(seed, Large)
		coin := func() Space {
			labels, weights, mask := make([]int, 8), make([]int64, 8), 1+g.IntN(7)
			for i := range labels {
				labels[i], weights[i] = (i&mask^i&mask>>1^i&mask>>2)&1, g.Int64N(3)
			}
			weights[0]++
			return NewSpace(labels, weights)
		}
		if checkAssociative(t, coin(), coin(), coin()) {
			defined++
		}
	}
	if defined < 300 || defined > 2700 {
		t.Errorf("%d of 3000 combinations were defined", defined)
	}
}
