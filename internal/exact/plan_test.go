package exact

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/plan"
)

// randomProblem asks for the law of two of some coins, each biased by two earlier ones, given a third.
func randomProblem(t *testing.T, r *rand.Rand) (*Model, *Problem) {
	m := NewModel(t.Context())
	coins := []*logic.Term{m.Run("X", logic.Sample(logic.Flip, logic.Real(1, 3))), m.Run("X", logic.Sample(logic.Flip, logic.Real(1, 5)))}
	some := func() *logic.Term { return coins[r.IntN(len(coins))] }
	for range 5 {
		bias := logic.If(logic.App(logic.OpXor, some(), some()), logic.Real(1+r.Int64N(6), 7), logic.Real(1+r.Int64N(10), 11))
		coins = append(coins, m.Run("X", logic.Sample(logic.Flip, bias)))
	}
	p := m.newProblem([]*node{m.unroll(coins[6]), m.unroll(some())}, m.observe(m.unroll(coins[5]), yes, nil), nil)
	return m, p
}

// lawBy writes out the law that comes of some way to multiply the factors.
func lawBy(m *Model, p *Problem, tables func(*engine[Integer]) []*table[Integer]) (text string, err error) {
	defer budget.Catch(&err)
	e := newEngine(p, Counter{}.Arithmetic())
	law := m.sort(e.arrange(e.multiply(tables(e))))
	for i, weight := range law.weights {
		text += fmt.Sprintln(law.row(i), m.ratio(weight, m.product(e.denominators)))
	}
	return text, nil
}

// spoil makes one random change to a plan.
func spoil(r *rand.Rand, steps []plan.Step, variables int) []plan.Step {
	i := r.IntN(len(steps))
	s := &steps[i]
	list := []*[]int{&s.Operations, &s.Columns}[r.IntN(2)]
	switch r.IntN(8) {
	case 0:
		s.Left = r.IntN(len(steps)+1) - 1
	case 1:
		s.Right = r.IntN(len(steps)+1) - 1
	case 2:
		s.Factor = r.IntN(variables+1) - 1
	case 3:
		*list = append(*list, r.IntN(variables))
	case 4:
		*list = (*list)[min(1, len(*list)):]
	case 5:
		slices.Reverse(*list)
	case 6:
		return append(steps, *s)
	case 7:
		return steps[:max(i, 1)]
	}
	return steps
}

func TestWrongPlansGiveNoWrongLaw(t *testing.T) {
	const trials = 2000
	for name, wrongly := range map[string]func(*rand.Rand, *engine[Integer]) []*table[Integer]{
		"forward": func(r *rand.Rand, e *engine[Integer]) []*table[Integer] {
			forward := plan.NewForward(&e.m.Meter, e.outline())
			for range 1 + r.IntN(2) {
				forward.Steps = spoil(r, forward.Steps, len(e.variables))
			}
			return e.follow(forward)
		},
		"order": func(r *rand.Rand, e *engine[Integer]) []*table[Integer] {
			tables, _ := e.factors()
			order := make([]int, r.IntN(3*len(tables)))
			for i := range order {
				order[i] = r.IntN(len(tables))
			}
			return e.eliminate(tables, order, make([]float64, len(tables)))
		},
	} {
		refused := 0
		for seed := range uint64(trials) {
			r := rand.New(rand.NewPCG(seed, 5))
			m, p := randomProblem(t, r)
			want, err := lawBy(m, p, func(e *engine[Integer]) []*table[Integer] { return e.follow(plan.NewForward(&m.Meter, e.outline())) })
			if err != nil {
				t.Fatal(err)
			}
			got, err := lawBy(m, p, func(e *engine[Integer]) []*table[Integer] { return wrongly(r, e) })
			if errors.Is(err, errPlan) {
				refused++
			} else if got != want {
				t.Fatalf("%s, seed %d: got %s%v, want %s", name, seed, got, err, want)
			}
		}
		if refused < trials/10 || refused > trials*9/10 {
			t.Errorf("%s: %d of %d plans were refused", name, refused, trials)
		}
	}
}
