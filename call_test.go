package lilac_test

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"sync"
	"testing"

	"github.com/lilac-logic/lilac"
)

func callOf(t *testing.T, file *lilac.File, text string) *lilac.Call {
	t.Helper()
	call, err := file.Call(t.Context(), text)
	if err != nil {
		t.Fatal(err)
	}
	return call
}

func TestValuesAreTyped(t *testing.T) {
	call := callOf(t, loadText(t, `program p() -> (B: bool, N: int, Third, U: real, Pairs: [1](label, int)) {
  (B, N, Third) = (true, -3, 1/3)
  U <- unif(2, 3)
  Pairs = [("a", 2^70)]
}`), "")
	v, err := call.Sampler(1).Next(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	pair := v[4].Items()[0]
	var kinds []lilac.Kind
	for _, each := range append(v, pair, pair.Items()[0]) {
		kinds = append(kinds, each.Kind())
	}
	if want := []lilac.Kind{lilac.Bool, lilac.Int, lilac.Real, lilac.Real, lilac.Array, lilac.Tuple, lilac.Label}; !slices.Equal(kinds, want) {
		t.Errorf("got kinds %v, want %v", kinds, want)
	}
	if n, ok := v[1].Int64(); !v[0].Bool() || !ok || n != -3 || pair.Items()[0].Label() != "a" {
		t.Errorf("misread %v", v)
	}
	if r, ok := v[2].Rat(); !ok || r.Cmp(big.NewRat(1, 3)) != 0 {
		t.Errorf("got %v, want 1/3", r)
	}
	if _, exact := v[3].Rat(); exact || v[3].Float64() < 2 || v[3].Float64() > 3 {
		t.Errorf("got %v, want an approximate number from 2 to 3", v[3])
	}
	if _, fits := pair.Items()[1].Int64(); fits || pair.Items()[1].Float64() != 1<<70 {
		t.Errorf("misread %v", pair)
	}
	if _, ok := v[0].Int64(); ok || v[1].Bool() || v[1].Label() != "" || v[1].Items() != nil || v[4].Float64() != 0 {
		t.Error("a method for another kind gave a result")
	}
}

func TestZeroValues(t *testing.T) {
	if v, n := (lilac.Value{}), (lilac.Number{}); v.Kind() != lilac.Bool || v.String() != "false" || n.String() != "0" {
		t.Errorf("got %v and %v", v, n)
	}
}

func TestSharedSamplerDrawsTheSameSamples(t *testing.T) {
	call := callOf(t, loadText(t, "program p() -> (X: int) { randint(1, 10^9) }"), "")
	draw := func(s *lilac.Sampler) int64 {
		v, err := s.Next(t.Context())
		if err != nil {
			t.Error(err)
			return 0
		}
		n, _ := v[0].Int64()
		return n
	}
	alone, shared := call.Sampler(5), call.Sampler(5)
	want, got := make([]int64, 50), make([]int64, 50)
	var group sync.WaitGroup
	for i := range want {
		want[i] = draw(alone)
		group.Go(func() { got[i] = draw(shared) })
	}
	group.Wait()
	slices.Sort(got)
	if slices.Sort(want); !slices.Equal(got, want) || want[0] == want[1] {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestNumbersAreFiniteAndImmutable(t *testing.T) {
	answers, err := callOf(t, loadText(t, coins), "").Query(t.Context(), []string{"-Pr[A] * 10^400", "Pr[B]"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	if got := answers[0].Number.Float64(); got != -math.MaxFloat64 {
		t.Errorf("got %v, want the least float64", got)
	}
	r, _ := answers[1].Number.Rat()
	if r.SetInt64(9); answers[1].Number.String() != "1/4" {
		t.Errorf("got %v, want 1/4", answers[1].Number)
	}
}

func TestOneFailedQueryLeavesTheOthers(t *testing.T) {
	answers, err := callOf(t, loadText(t, coins), "").Query(t.Context(), []string{"Pr[A | B && !B]", "Pr[A]"}, nil)
	if bad, ok := errors.AsType[*lilac.Error](err); !ok || len(bad.Diagnostics) != 1 {
		t.Errorf("got %v, want one error", err)
	}
	if len(answers) != 1 || answers[0].Query != "Pr[A]" || answers[0].Number.String() != "1/2" {
		t.Errorf("got %v, want the second answer", answers)
	}
}
