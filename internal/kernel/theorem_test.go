package kernel_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/kernel"
	. "github.com/lilac-logic/lilac/internal/logic"
)

func TestZeroTheoremProvesNothing(t *testing.T) {
	var zero kernel.Theorem
	_, _, entailment := zero.Entailment()
	if _, triple := zero.Triple(); zero.OK() || entailment || triple || zero.Proves(True(), True()) {
		t.Error("the zero theorem says something")
	}
}

func TestProves(t *testing.T) {
	theorem := weaken(Star(Own(A), Own(B)), Own(A))
	if !theorem.Proves(Star(Own(A), Own(B)), Own(A)) || theorem.Proves(Own(B), Own(A)) || theorem.Proves(Star(Own(A), Own(B)), Own(B)) {
		t.Error("a theorem proves its statement, and no other")
	}
	if triple := flipping(True(), S); triple.Proves(triple.Hyp(), triple.Concl()) {
		t.Error("a triple passes for an entailment")
	}
}

func TestDerivationsReplay(t *testing.T) {
	eachRule(t, func(t *testing.T, e entry) {
		theorem := e.accepted(t)
		again := map[kernel.Theorem]kernel.Theorem{}
		for _, step := range kernel.Steps(theorem) {
			rule, terms, premises := step.Step()
			replay := with(terms...)
			for _, premise := range premises {
				replay = replay.by(again[premise])
			}
			again[step] = replay.must(rule)
			if name, _, _ := strings.Cut(rule.Name(), "/"); !slices.Contains(theorem.Rules(), name) {
				t.Errorf("%s is missing from %v", name, theorem.Rules())
			}
		}
		if got := again[theorem]; got.Hyp() != theorem.Hyp() || got.Concl() != theorem.Concl() {
			t.Errorf("the replay concludes %v, not %v", got.Concl(), theorem.Concl())
		}
	})
}

func falseGivesAnything(t *testing.T) {
	if got := with(Own(A)).from(False()).must(kernel.FalseElim); !got.Proves(False(), Own(A)) {
		t.Errorf("got %v ⊢ %v", got.Hyp(), got.Concl())
	}
}

func momentsOfUniforms(t *testing.T) {
	for _, test := range []struct {
		lo, hi, k int64
		want      *Term
	}{{0, 1, 0, one}, {0, 1, 1, half}, {0, 1, 2, Real(1, 3)}, {-1, 1, 3, zero}, {-1, 1, 4, Real(1, 5)}, {2, 5, 1, Real(7, 2)}, {-3, 0, 2, Real(3, 1)}} {
		law := Law(X, Sample(Unif, Real(test.lo, 1), Real(test.hi, 1)))
		got := with(Int(test.k)).from(law, True(), True()).must(kernel.ExUnif).Concl()
		if want := equation(Mean(App(OpPow, X, Int(test.k))), test.want); got != want {
			t.Errorf("%v: got %v, want %v", law, got, want)
		}
	}
}
