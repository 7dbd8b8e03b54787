package exact_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/sample"
)

// mixedProgram writes a program of valid draws, each from those before it, whose result is an event.
// Every variable lies between 0 and 1.
func mixedProgram(r *rand.Rand) string {
	lines := []string{"X0 <- unif(0, 1)"}
	earlier := func() string { return fmt.Sprint("X", r.IntN(len(lines))) }
	for range 2 + r.IntN(2) {
		forms := []string{
			"@ <- unif(0, 1)",
			"@ <- unif(A / 2, 1)",
			"F@ <- flip(A); @ = if F@ then B else 1/3",
			"K@ <- randint(0, floor(2 * A) + 1); @ = K@ / 3",
			"K@ <- categorical([A, 1 - A, 1]); @ = [B, 1/4, 1 - B][K@]",
			"@ <- if A < 1/2 { unif(1/4, 1) } else { ret B }",
			"repeat { @ <- unif(0, 1) } until 2 * @ > A",
			"repeat { @ <- unif(0, 1); F@ <- flip(@) } until F@",
			"repeat { repeat { @ <- unif(0, 1) } until @ < 3/4; V@ <- unif(0, 1) } until V@ < @",
			"V@ <- unif(0, 1); @ = min(V@, A)",
			"V@ <- unif(0, 1); @ = sqrt(V@) * A",
		}
		lines = append(lines, strings.NewReplacer("@", fmt.Sprint("X", len(lines)), "A", earlier(), "B", earlier()).Replace(forms[r.IntN(len(forms))]))
	}
	event := fmt.Sprintf("X%d + %d * %s < %d/97", len(lines)-1, r.IntN(3)-1, earlier(), 10+r.IntN(80))
	return fmt.Sprintf("program p() -> (Event: bool) {\n%s\nret %s\n}", strings.Join(lines, "\n"), event)
}

func frequency(t *testing.T, comp logic.Comp, seed uint64, samples int) float64 {
	sampler, err := sample.New(comp, seed)
	hits := 0
	for i := 0; i < samples && err == nil; i++ {
		var v sample.Value
		if v, err = sampler.Next(t.Context()); err == nil && v.Bool() {
			hits++
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return float64(hits) / float64(samples)
}

func TestIntegralsAgreeWithSamples(t *testing.T) {
	const trials, samples = 100, 4000
	answered := 0
	for seed := range uint64(trials) {
		text := mixedProgram(rand.New(rand.NewPCG(seed, 3)))
		checked, problems := check.Load("p.lilac", func(string) ([]byte, error) { return []byte(text), nil })
		if checked == nil {
			t.Fatal(text, problems)
		}
		call, _ := checked.Call("")
		m := exact.NewModel(t.Context())
		m.SetBudget(5_000_000)
		p, err := m.Quantity(logic.Pr(m.Run("Event", call.Comp())))
		if err != nil {
			continue
		}
		answered++
		got, err := algebra.Approximate(t.Context(), p)
		if want := frequency(t, call.Comp(), seed, samples); err != nil || !(math.Abs(got-want) <= 4.5*math.Sqrt(got*(1-got)/samples)+1.0/samples) {
			t.Errorf("%s\ngot %v = %g, %v; sampled %g", text, p, got, err, want)
		}
	}
	if t.Log(answered, "answered"); answered < trials*3/4 {
		t.Errorf("only %d of %d have an answer", answered, trials)
	}
}
