package lilac_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/lilac-logic/lilac"
)

// A race is a program that keeps the best of n keys, and formulas for its laws in Lilac and in Go.
type race struct {
	key, beats string
	// chance is the probability that item k wins, and mean is that of the best key.
	chance, mean string
	wins         func(w []float64, k int) float64
	best         func(w []float64) float64
}

func total(w []float64) (sum float64) {
	for _, x := range w {
		sum += x
	}
	return sum
}

func (r race) source() string {
	return fmt.Sprintf(`program race(n: int, w: [n]real) -> (K: int, M: real)
  requires n >= 1 /\ forall i in 1..n :: w[i] > 0
  ensures forall k in 1..n :: Pr[K == k] == %s
  ensures E[M] == %s
{
  (K, M) = (0, 0)
  for i in 1..n {
    U <- unif(0, 1)
    Key = %s
    if i == 1 || Key %s M { K = i; M = Key }
  }
}`, r.chance, r.mean, r.key, r.beats)
}

// What is proved for all parameters must agree with sampling at random instances.
func TestProvedLawsAgreeWithSampling(t *testing.T) {
	share := func(w []float64, k int) float64 { return w[k] / total(w) }
	even := func(w []float64, _ int) float64 { return 1 / float64(len(w)) }
	for seed, r := range []race{
		{"U ^ (1 / w[i])", ">", "w[k] / sum(w)", "sum(w) / (sum(w) + 1)", share, func(w []float64) float64 { return total(w) / (total(w) + 1) }},
		{"-log(1 - U) / w[i]", "<=", "w[k] / sum(w)", "1 / sum(w)", share, func(w []float64) float64 { return 1 / total(w) }},
		{"log(U) / w[i]", ">=", "w[k] / sum(w)", "-1 / sum(w)", share, func(w []float64) float64 { return -1 / total(w) }},
		{"1 + 2 * U", "<", "1 / n", "1 + 2 / (n + 1)", even, func(w []float64) float64 { return 1 + 2/float64(len(w)+1) }},
	} {
		t.Run(r.key, func(t *testing.T) {
			file := loadText(t, r.source())
			report, err := file.Verify(t.Context(), patient)
			if err != nil || len(report.Claims) != 2 {
				t.Fatalf("got %v and %v, want two claims", report, err)
			}
			for _, c := range report.Claims {
				if c.Verdict != lilac.Proved {
					t.Fatal(c)
				}
			}
			random := rand.New(rand.NewPCG(uint64(seed), 0))
			for n := 1; n <= 4; n++ {
				r.compare(t, file, n, random)
			}
		})
	}
}

func (r race) compare(t *testing.T, file *lilac.File, n int, random *rand.Rand) {
	w, text := make([]float64, n), ""
	for i := range w {
		w[i] = float64(1+random.IntN(12)) / 4
		text += fmt.Sprintf("%g, ", w[i])
	}
	sampler := callOf(t, file, fmt.Sprintf("race(%d, [%s])", n, text)).Sampler(random.Uint64())
	var best tally
	wins := make([]tally, n)
	for range 4000 {
		results, err := sampler.Next(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		best.add(results[1].Float64())
		for k := range wins {
			wins[k].add(1 - math.Min(1, math.Abs(results[0].Float64()-float64(k+1))))
		}
	}
	best.expect(t, fmt.Sprint("E[M] at ", w), r.best(w))
	for k, won := range wins {
		won.expect(t, fmt.Sprint("Pr[K == ", k+1, "] at ", w), r.wins(w, k))
	}
}

// A tally estimates a mean from samples.
type tally struct{ count, sum, squares float64 }

func (s *tally) add(x float64) { s.count, s.sum, s.squares = s.count+1, s.sum+x, s.squares+x*x }

// expect allows five standard errors.
func (s tally) expect(t *testing.T, what string, want float64) {
	t.Helper()
	mean := s.sum / s.count
	if spread := math.Sqrt((s.squares/s.count - mean*mean) / s.count); math.Abs(mean-want) > 5*spread {
		t.Errorf("%s: sampled %g ± %g, proved %g", what, mean, spread, want)
	}
}
