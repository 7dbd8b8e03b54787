// Package sample draws values from closed computations.
//
// Discrete draws have exactly their stated probabilities, and arithmetic is exact until a continuous
// draw or an irrational function brings in floating point.
package sample

import (
	"context"
	"errors"
	"math/rand/v2"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A Sampler draws a sequence of values that its seed fixes. It is not safe for concurrent use.
type Sampler struct {
	run code
	m   machine
}

// New prepares to sample a closed computation.
func New(call logic.Comp, seed uint64) (*Sampler, error) {
	if call.Type().Kind() != logic.KindComp || !call.Closed() {
		return nil, errors.New("only a computation without free variables can be sampled")
	}
	m := machine{rng: generator(seed), weights: map[*parts]*weights{}}
	return &Sampler{compiler{}.compile(call), m}, nil
}

// generator hashes the seed, so that neighbouring seeds give unrelated streams.
func generator(seed uint64) *rand.Rand {
	return rand.New(rand.NewPCG(logic.IntValue(int64(seed)).Hash(), seed))
}

// Next draws a value. The error is an [*Error] or the context's.
func (s *Sampler) Next(ctx context.Context) (Value, error) {
	m := &s.m
	m.Meter, m.stack, m.site, m.stalled = budget.NewMeter(ctx, "steps for one sample", MaxSteps), m.stack[:0], 0, 0
	v, err := s.attempt()
	switch {
	case err == nil || err == ctx.Err():
		return v, err
	case m.Used() > MaxSteps && m.stalled != 0:
		return v, &Error{m.stalled, err} // the cause, whichever draw in it took the last step
	}
	return v, &Error{m.site, err}
}

func (s *Sampler) attempt() (_ Value, err error) {
	defer budget.Catch(&err)
	v := s.run(&s.m)
	s.m.measure(v)
	return v, nil
}

// A machine is the state of a run. Its stack holds the bound variables, with index 0 on top.
type machine struct {
	budget.Meter
	rng     *rand.Rand
	stack   []Value
	site    int
	stalled int                 // the site of a repeat under way that has had many rounds, or 0
	weights map[*parts]*weights // of constant lists
}

// allocate charges for memory too, so that the limit on steps also bounds that.
func (m *machine) allocate(n int) []Value {
	if n > logic.MaxLength {
		budget.Fail(errLength)
	}
	m.Spend(8 + 4*n)
	return make([]Value, n)
}

// measure charges for writing v out, since arrays that share parts can be far larger than the work
// that built them.
func (m *machine) measure(v Value) {
	m.Spend(1 + words(v)*words(v)/32)
	if v.parts != nil {
		for _, item := range m.items(v) {
			m.measure(item)
		}
	}
}
