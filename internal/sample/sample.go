// Package sample draws values from closed computations.
//
// Discrete draws have exactly their stated probabilities, and arithmetic is exact until a continuous
// draw or an irrational function brings in floating point.
package sample

import (
	"context"
	"errors"
	"math/rand/v2"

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
func (s *Sampler) Next(ctx context.Context) (v Value, err error) {
	if err := ctx.Err(); err != nil {
		return Value{}, err
	}
	m := &s.m
	m.ctx, m.stack, m.site, m.stalled, m.steps, m.checkAt = ctx, m.stack[:0], 0, 0, 0, checkEvery
	defer func() {
		switch r := recover().(type) {
		case nil:
		case halt:
			v, err = Value{}, r.err
		default:
			panic(r)
		}
	}()
	v = s.run(m)
	m.measure(v)
	return v, nil
}

// A machine is the state of a run. Its stack holds the bound variables, with index 0 on top.
type machine struct {
	ctx            context.Context
	rng            *rand.Rand
	stack          []Value
	site           int
	stalled        int // the site of a repeat under way that has had many rounds, or 0
	steps, checkAt int
	weights        map[*parts]*weights // of constant lists
}

// A halt unwinds a run. Errors are rare, and returning them would slow every operation.
type halt struct{ err error }

const checkEvery = 1 << 14

func (m *machine) fail(err error) {
	if err == errSteps && m.stalled != 0 {
		m.site = m.stalled // the cause, whichever draw in it took the last step
	}
	panic(halt{&Error{m.site, err}})
}

func (m *machine) spend(steps int) {
	if m.steps += steps; m.steps > m.checkAt {
		m.check()
	}
}

func (m *machine) check() {
	if m.steps > MaxSteps {
		m.fail(errSteps)
	}
	if err := m.ctx.Err(); err != nil {
		panic(halt{err})
	}
	m.checkAt = min(m.steps+checkEvery, MaxSteps)
}

// allocate charges for memory too, so that the limit on steps also bounds that.
func (m *machine) allocate(n int) []Value {
	if n > logic.MaxLength {
		m.fail(errLength)
	}
	m.spend(8 + 4*n)
	return make([]Value, n)
}

// measure charges for writing v out, since arrays that share parts can be far larger than the work
// that built them.
func (m *machine) measure(v Value) {
	m.spend(1 + words(v)*words(v)/32)
	if v.parts != nil {
		for _, item := range m.items(v) {
			m.measure(item)
		}
	}
}
