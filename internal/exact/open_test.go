package exact_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/query/floating"
	"github.com/lilac-logic/lilac/internal/query/marginal"
)

// floats asks a model's questions in floating point.
type floats struct{ model *exact.OpenModel }

func (f floats) Quantity(t *logic.Term) (*logic.Term, error) {
	defer f.model.Use(floating.Solver{})()
	return f.model.Quantity(t)
}

func (f floats) Distribution(t *logic.Term) ([]exact.Outcome, error) {
	defer f.model.Use(floating.Solver{})()
	return f.model.Distribution(t)
}

// near reports whether got is within a relative 1e-11 of want, at any magnitude.
func near(got, want *big.Rat) bool {
	if want.Sign() == 0 {
		return got.Sign() == 0
	}
	ratio, _ := new(big.Rat).Quo(got, want).Float64()
	return math.Abs(ratio-1) < 1e-11
}

func number(t testing.TB, find func(*logic.Term) (*logic.Term, error), quantity *logic.Term) *big.Rat {
	t.Helper()
	value, err := find(quantity)
	if err != nil {
		t.Fatalf("%v: %v", quantity, err)
	}
	v, _ := value.Value()
	return v.Rat()
}

func TestEstimatesOfLargeModels(t *testing.T) {
	for _, c := range large {
		m, term := c.model(t)
		if got := number(t, floats{m}.Quantity, term); !near(got, new(big.Rat).SetFloat64(c.want)) {
			t.Errorf("%v: got %s, want %v", c.question, got.FloatString(15), c.want)
		}
	}
}

func TestEstimatesKeepTheirDigits(t *testing.T) {
	const rare = "program p() -> (A: [50]bool) { A <- flips(50, 1e-30) }"
	const offset = "program p() -> (S: real) { A <- flips(300, 1/3); S = sum(if A[i] then 10^9 + 1/i else 10^9 for i in 1..300) }"
	for _, q := range []question{
		{"models.lilac", "tracking(2000)", "Pr[Agree]"},
		{"models.lilac", "dice(450)", "Pr[S == 450]"},
		{rare, "", "Pr[any(A)]"},
		{rare, "", "Pr[all(A)]"},
		{rare, "", "Var[count(A) / 10^200]"},
		{rare, "", "E[count(A) * 10^400]"},
		{"program p() -> (X: int) { X <- randint(10^15, 10^15 + 2) }", "", "Var[X]"},
	} {
		m, term := q.model(t)
		if got, want := number(t, floats{m}.Quantity, term), number(t, m.Quantity, term); !near(got, want) {
			t.Errorf("%v: got %s, want %s", q, new(big.Float).SetRat(got).String(), new(big.Float).SetRat(want).String())
		}
	}
	m, term := question{offset, "", "Var[S]"}.model(t)
	got, _ := number(t, floats{m}.Quantity, term).Float64()
	if want, _ := number(t, m.Quantity, term).Float64(); math.Abs(got/want-1) > 1e-3 {
		t.Errorf("the variance beside a large mean is %v, want %v", got, want)
	}
}

// checkShared asks for the law of each term, and its chance of one value given a condition. The estimates
// come first, so that any that reached an exact answer through a cache would show.
func (r *trial) checkShared(terms []*logic.Term, condition *logic.Term) {
	rest, all := r.where(condition, r.joint), terms
	var events []*logic.Term
	for _, t := range terms {
		events = append(events, logic.Indicator(logic.Eq(t, logic.Const(r.lawOf(t, r.joint)[0].Value, t.Type()))))
		all = append(all, logic.App(logic.OpExpect, events[len(events)-1], condition))
	}
	marginal.Share(r.model, floating.Solver{}, all)
	marginal.Share(r.model, exact.Counter{}, all)
	for i, t := range terms {
		want := r.lawOf(t, r.joint)
		rough, err := floats{r.model}.Distribution(t)
		r.must(err)
		r.same("outcomes", fmt.Sprint(len(rough)), fmt.Sprint(len(want)))
		for k, o := range rough {
			if !o.Value.Equal(want[k].Value) || !near(o.Prob, want[k].Prob) {
				r.Fatalf("seed %d: %v: got %s, want %s", r.seed, t, show(rough), show(want))
			}
		}
		got, err := r.model.Distribution(t)
		r.must(err)
		r.same(t.String(), show(got), show(want))

		chance := all[len(terms)+i]
		if len(rest) == 0 {
			if _, err := (floats{r.model}).Quantity(chance); !errors.As(err, new(*exact.EvidenceError)) {
				r.Fatalf("seed %d: got %v for impossible evidence", r.seed, err)
			}
			continue
		}
		if got, want := number(r, floats{r.model}.Quantity, chance), r.meanOf(events[i], rest); !near(got, want) {
			r.Fatalf("seed %d: %v: got %v, want %v", r.seed, chance, got, want)
		}
		r.checkQuantity(r.model.Space(), chance, r.meanOf(events[i], rest))
	}
}

func TestSharingAgainstBruteForce(t *testing.T) {
	for seed := range *trials / 4 {
		r := newTrial(t, seed)
		for range 3 {
			r.bind(new(brute), r.draw(oneOf(r.writer, logic.BoolType, logic.IntType), r.vars))
		}
		terms := []*logic.Term{r.term(logic.BoolType), r.term(logic.IntType), r.term(logic.IntType), r.term(logic.BoolType)}
		r.checkShared(append(terms, r.vars...), r.term(logic.BoolType))
	}
	for seed := range *trials / 60 {
		r := newTrial(t, seed)
		for i := range 9 {
			var parents []*logic.Term
			for range min(i, r.IntN(5)) {
				parents = append(parents, oneOf(r.writer, r.vars[:min(i, 4+int(seed%5))]...))
			}
			r.bind(new(brute), logic.Sample(logic.Categorical, r.rows(parents, 2)))
		}
		r.checkShared(r.vars, logic.And(logic.Eq(r.vars[8], logic.Int(1)), logic.Eq(r.vars[5], r.between(1, 2))))
	}
}

// The work is counted in steps, which do not depend on the machine.
func TestMarginalsShareTheirWork(t *testing.T) {
	const hidden = `program p(n: int) -> (Seen: [n]bool) {
	  Seen = [true for i in 1..n]
	  X <- flip(1/2)
	  for i in 1..n { X <- flip(if X then 0.7 else 0.4); Seen[i] <- flip(if X then 0.9 else 0.2) }
	}`
	work := func(n int) int64 {
		m, seen := question{hidden, fmt.Sprintf("p(%d)", n), "Seen"}.model(t)
		var terms []*logic.Term
		for i := range n {
			terms = append(terms, logic.App(logic.OpIndex, seen, logic.Int(int64(i+1))))
		}
		marginal.Share(m, floating.Solver{}, terms)
		for _, term := range terms {
			if _, err := (floats{m}).Distribution(term); err != nil {
				t.Fatal(err)
			}
		}
		return m.Spent()
	}
	if short, long := work(100), work(1000); long > 12*short {
		t.Errorf("100 marginals take %d steps, and 1000 take %d", short, long)
	}
}

func TestHopelessPlansAreRefusedEarly(t *testing.T) {
	m, term := question{"limits.lilac", "grid(40, 40)", "Corner"}.model(t)
	if _, err := m.Distribution(term); !isLimit(err) || m.Spent() > exact.MaxWork/2 {
		t.Errorf("got %v after %d steps", err, m.Spent())
	}
}
