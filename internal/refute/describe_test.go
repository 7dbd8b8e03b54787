package refute

import (
	"reflect"
	"testing"

	"github.com/lilac-logic/lilac/internal/explain"
	"github.com/lilac-logic/lilac/internal/logic"
)

func TestMessages(t *testing.T) {
	for source, want := range map[string]string{
		`program p() -> (X: bool) ensures X ~ flip(1/2) { flip(1/3) }`: "Pr[X == false] is 2/3, but flip(1/2) gives it 1/2.",

		`program p() -> (K: int) ensures forall item in 1..3 :: Pr[K == item] == 1/3 { randint(1, 4) }`: "" +
			"At item = 1, Pr[K == 1] is 1/4, so Pr[K == 1] == 1/3 is false.",

		`program p() -> (S: int) { S = 0; for i in 1..2 invariant E[S] == i - 1 { B <- flip(1/2); S = S + ind(B) } }`: "" +
			"At i = 2, E[S] is 1/2 and i - 1 is 1, so E[S] == i - 1 is false.",

		`program p() -> (K: int) ensures forall j in 1..2 :: K != 2 * j { randint(1, 3) }`: "" +
			"At j = 1, Pr[K != 2 * j] is 2/3, not 1. It fails where K == 2, which has probability 1/3.",

		`program p() -> (X, Y: bool) ensures indep(X, Y) -> false { X <- flip(1/2); Y <- flip(1/2) }`: "" +
			"The claim comes down to `false`, as all that it assumes is true.",

		`program p() -> (X: bool) { X <- flip(1/2); if X { } else { assert Pr[X] == 1 } }`: "" +
			"Given !X, Pr[X] is 0, so Pr[X] == 1 is false.",

		`program p() -> (S: int) { S = 0; for i in 1..2 invariant S <= 3 - i { S = S + 1 } }`: "" +
			"At i = 3, S is 2 and 3 - i is 0, so S <= 3 - i is false.",

		`program p(n: int, random M: [n]bool, random Idle: int) -> (K, C: [n]bool)
		   requires own M
		   ensures indep(M, (K, C))
		 { K <- flips(n, 1/2); C = K xor M }`: "With n = 1 and M ~ flips(1, 1/2):\n" +
			"Pr[M == [false] && (K, C) == ([false], [false])] is 1/4, but independence would make it 1/2 * 1/4 = 1/8.",

		`lemma l(random X, Y, Z: bool)
		   requires indep(X, Y) /\ indep(Y, Z) /\ indep(X, Z)
		   ensures indep(X, Y | Z)`: `With this distribution of the inputs:
  X      Y      Z      probability
  false  false  false  1/4
  false  true   true   1/4
  true   false  true   1/4
  true   true   false  1/4
Given Z == false, Pr[X == false && Y == false] is 1/2, but independence would make it 1/2 * 1/2 = 1/4.`,

		`lemma l(random X, Y: int)
		   requires X ~ randint(1, 300) /\ Y ~ randint(1, 300)
		   ensures Pr[X == Y] < 1/2`: "With X ~ randint(1, 300), then Y = X:\nPr[X == Y] is 1, so Pr[X == Y] < 1/2 is false.",
	} {
		if found, tried := attempt(t.Context(), claimsOf(t, source)[0]); found == nil {
			t.Errorf("%s\nis not refuted. %v", source, tried)
		} else if found.Message != want {
			t.Errorf("got\n%s\nwant\n%s", found.Message, want)
		}
	}
}

func TestFields(t *testing.T) {
	found, _ := attempt(t.Context(), claimsOf(t, `lemma l(w: [n]real, n: int, random X, Y: bool)
		requires n == 1 /\ w[1] == 1/4 /\ X ~ flip(w[1]) /\ Y == X
		ensures indep(X, Y)`)[0])
	if found == nil {
		t.Fatal("not refuted")
	}
	want := Counterexample{
		Parameters: []Binding{{"w", "[1/4]"}, {"n", "1"}},
		Disproof:   found.Disproof,
		Contrasts: []explain.Contrast{{
			Actual: explain.Measure{Label: "Pr[X == false && Y == false]", Value: logic.Real(3, 4)}, Wanted: explain.Measure{Label: "if independent", Value: logic.Real(9, 16)},
		}},
		Message: found.Message,
	}
	if !reflect.DeepEqual(*found, want) {
		t.Errorf("got %+v", *found)
	}
}

func TestTried(t *testing.T) {
	for source, want := range map[string]string{
		"lemma l(n: int) requires 1 <= n <= 3 ensures n > 0": "It holds in all 3 instances that were judged, with n from 1 to 3.",
		"lemma l(n: int) requires n * n < 0 ensures false":   "No instance that meets `requires` was found.",
		"lemma l(random A: [10^9]bool) ensures own A":        "No instance could be judged: " + errElements.Error() + ".",
	} {
		if found, tried := attempt(t.Context(), claimsOf(t, source)[0]); found != nil || tried.String() != want {
			t.Errorf("%s: got %v, %q", source, found, tried)
		}
	}
}
