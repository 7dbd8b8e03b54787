package generate_test

import (
	"errors"
	"flag"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/enumerate"
	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/generate"
	"github.com/lilac-logic/lilac/internal/judge"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/refute"
	"github.com/lilac-logic/lilac/internal/sample"
	"github.com/lilac-logic/lilac/internal/unit"
	"github.com/lilac-logic/lilac/internal/verify"
)

var (
	firstSeed = flag.Uint64("seed", 0, "the first seed")
	programs  = flag.Uint64("programs", 40, "how many programs each property is tried on")
)

const enumerationSteps = 1 << 26

// A trial is a generated program that has been checked.
type trial struct {
	generate.Program
	*testing.T
	seed uint64
	unit *unit.Unit
	main *unit.Decl
}

func eachProgram(t *testing.T, write func(uint64) generate.Program, try func(trial)) {
	for seed := *firstSeed; seed < *firstSeed+*programs; seed++ {
		p := write(seed)
		checked, diagnostics := check.Load("generated.lilac", func(string) ([]byte, error) { return []byte(p.Source), nil })
		if checked == nil {
			t.Fatalf("seed %d: %v\n%s", seed, diagnostics, p.Source)
		}
		main := slices.IndexFunc(checked.Decls, func(d *unit.Decl) bool { return d.Name == "main" })
		if try(trial{p, t, seed, checked.Unit, checked.Decls[main]}); t.Failed() {
			t.Fatalf("seed %d:\n%s", seed, p.Source)
		}
	}
}

// eachClaim gives main's claims with the truth that the generator worked out.
func (t trial) eachClaim(try func(c *unit.Claim, truth bool)) {
	for _, c := range t.main.Claims {
		truth, ok := t.Truth[1+strings.Count(t.Source[:c.Span.Start], "\n")]
		if !ok {
			t.Errorf("%s %s is not a claim that was generated", c.Kind, c.Text)
		}
		try(c, truth)
	}
}

func TestSeedFixesTheProgram(t *testing.T) {
	for seed := range uint64(10) {
		if a, b := generate.Confined(seed), generate.Confined(seed); a.Source != b.Source {
			t.Fatalf("seed %d gave\n%s\nand\n%s", seed, a.Source, b.Source)
		}
	}
}

func TestEnumerationAndTheJudgeFindTheTruth(t *testing.T) {
	count := map[bool]int{}
	eachProgram(t, generate.Closed, func(t trial) {
		t.eachClaim(func(c *unit.Claim, truth bool) {
			count[truth]++
			if got, err := enumerate.New(t.Context(), enumerationSteps).Holds(c.Goal()); err != nil || got != truth {
				t.Errorf("%s %s is %v, but enumeration gives %v, %v", c.Kind, c.Text, truth, got, err)
			}
			if got := judge.Decide(exact.NewModel(t.Context()), c.Goal()); got.Truth == judge.Unknown || (got.Truth == judge.True) != truth {
				t.Errorf("%s %s is %v, but the judge gives %v, %v", c.Kind, c.Text, truth, got.Truth, got.Err)
			}
		})
	})
	if total := count[true] + count[false]; *programs >= 10 && 5*min(count[true], count[false]) < total {
		t.Errorf("the claims are lopsided: %v", count)
	}
}

func (t trial) law() []enumerate.Outcome {
	law, err := enumerate.New(t.Context(), enumerationSteps).Law(t.main.Body)
	if err != nil {
		t.Fatalf("seed %d: %v", t.seed, err)
	}
	return law
}

func TestExactLawIsTheEnumeratedOne(t *testing.T) {
	eachProgram(t, generate.Closed, func(t trial) {
		m := exact.NewModel(t.Context())
		got, err := m.Distribution(m.Run("Result", t.main.Body))
		same := func(a exact.Outcome, b enumerate.Outcome) bool { return a.Value.Equal(b.Value) && a.Prob.Cmp(b.P) == 0 }
		if want := t.law(); err != nil || !slices.EqualFunc(got, want, same) {
			t.Errorf("got %v, %v; want %v", got, err, want)
		}
	})
}

func TestSamplesFollowTheLaw(t *testing.T) {
	const samples = 3000
	eachProgram(t, generate.Closed, func(t trial) {
		valid := true
		t.eachClaim(func(c *unit.Claim, truth bool) { valid = valid && (truth || c.Kind != unit.Argument) })
		s, err := sample.New(logic.Call(t.main.Program), t.seed)
		if err != nil {
			t.Fatal(err)
		}
		law := t.law()
		counts := make([]float64, len(law))
		for range samples {
			v, err := s.Next(t.Context())
			if _, invalid := errors.AsType[*sample.InvalidDraw](err); invalid && !valid {
				return
			}
			value, _ := v.Exact()
			at, possible := slices.BinarySearchFunc(law, value, func(o enumerate.Outcome, v logic.Value) int { return o.Value.Compare(v) })
			if err != nil || !possible {
				t.Errorf("drew %v, %v", v, err)
				return
			}
			counts[at]++
		}
		if z := chiSquareScore(law, counts, samples); z > 5 {
			t.Errorf("counts %v are %.1f standard deviations from the law %v", counts, z, law)
		}
	})
}

// chiSquareScore is Pearson's statistic, with rare outcomes pooled, as a standard normal score by the
// cube-root approximation of Wilson and Hilferty.
func chiSquareScore(law []enumerate.Outcome, counts []float64, samples float64) float64 {
	var statistic, cells, got, want float64
	for i, o := range law {
		p, _ := o.P.Float64()
		if got, want = got+counts[i], want+p*samples; want >= 10 {
			statistic, cells, got, want = statistic+(got-want)*(got-want)/want, cells+1, 0, 0
		}
	}
	freedom := max(cells-1, 1)
	return (math.Cbrt(statistic/freedom) - 1 + 2/(9*freedom)) / math.Sqrt(2/(9*freedom))
}

func TestExactlyTheFalseClaimsAreRefuted(t *testing.T) {
	for _, write := range []func(uint64) generate.Program{generate.Closed, generate.Confined} {
		eachProgram(t, write, func(t trial) {
			t.eachClaim(func(c *unit.Claim, truth bool) {
				found, tried := refute.Claim(t.Context(), t.main.Params, t.main.Pre, c.Goal())
				if (found == nil) != truth || truth && tried.Held == 0 {
					t.Errorf("%s %s is %v, but the refuter gives %v. %v", c.Kind, c.Text, truth, found, tried)
				}
			})
		})
	}
}

func TestVerdictsAreTheTruth(t *testing.T) {
	for _, write := range []func(uint64) generate.Program{generate.Closed, generate.Confined} {
		eachProgram(t, write, func(t trial) {
			v := verify.New(t.unit, time.Minute)
			t.eachClaim(func(c *unit.Claim, truth bool) {
				if got := v.Claim(t.Context(), c); got.Verdict == verify.Unknown || (got.Verdict == verify.Proved) != truth {
					t.Errorf("%s %s is %v, but the verdict is %v. %s", c.Kind, c.Text, truth, got.Verdict, got.Reason)
				}
			})
		})
	}
}
