package weighted_test

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/exact/weighted"
	"github.com/lilac-logic/lilac/internal/logic"
)

var p, q = logic.Var("p", 0, logic.RealType, false), logic.Var("q", 1, logic.RealType, false)

// A model grows at random: each new bool or real is made of those before it.
type model struct {
	*rand.Rand
	laws         map[*logic.Term]logic.Comp
	sources      []*logic.Term
	bools, reals []*logic.Term
}

func (m *model) source(law logic.Comp) *logic.Term {
	x := logic.Var("S", 2+len(m.sources), law.Type().Elem(), true)
	m.laws[x], m.sources = law, append(m.sources, x)
	return x
}

func (m *model) pick(from ...*logic.Term) *logic.Term { return from[m.IntN(len(from))] }

func (m *model) chance() *logic.Term {
	return m.pick(p, q, logic.Real(1, 3), logic.App(logic.OpMul, p, q), logic.App(logic.OpSub, logic.Real(1, 1), p))
}

func (m *model) grow() {
	b, c, x, y := m.pick(m.bools...), m.pick(m.bools...), m.pick(m.reals...), m.pick(m.reals...)
	toReal := func(n *logic.Term) *logic.Term { return logic.App(logic.OpToReal, n) }
	switch m.IntN(8) {
	case 0:
		u := m.source(logic.Sample(logic.Unif, logic.Real(0, 1), logic.Real(1, 1)))
		m.bools = append(m.bools, logic.App(logic.OpDraw, logic.Sample(logic.Flip, logic.If(b, m.chance(), m.chance())), u))
	case 1:
		m.bools = append(m.bools, logic.Lt(x, y), logic.App(logic.OpXor, b, c, m.source(logic.Sample(logic.Flip, m.chance()))))
	case 2:
		bits := m.source(logic.Sample(logic.Flips, logic.Int(3), m.chance()))
		masked := logic.App(logic.OpXor, logic.Not(bits), logic.Array(logic.BoolType, b, c, b))
		m.reals = append(m.reals, toReal(logic.App(logic.OpCount, masked)))
		m.bools = append(m.bools, logic.App(logic.OpIndex, bits, logic.Int(m.Int64N(5))), logic.App(logic.OpParity, bits))
	case 3:
		m.reals = append(m.reals, toReal(m.source(logic.Sample(logic.Categorical, logic.Array(logic.RealType, m.chance(), logic.Real(2, 1), q)))))
	case 4:
		m.reals = append(m.reals, toReal(m.source(logic.Sample(logic.Randint, logic.Int(-1), logic.Int(1)))))
	case 5:
		m.reals = append(m.reals, logic.App(logic.OpQuo, x, y), logic.App(logic.OpMaxOf, logic.Array(logic.RealType, x, y, q)))
	default:
		m.reals = append(m.reals, logic.If(b, logic.App(logic.OpAdd, x, y, p), logic.App(logic.OpMul, x, logic.Indicator(c))))
	}
}

func reduced(t *testing.T, term *logic.Term) *logic.Term {
	term, err := logic.Reduce(term)
	if err != nil {
		t.Fatal(err)
	}
	return term
}

func TestAgreesWithExactAtInstances(t *testing.T) {
	for seed := range uint64(300) {
		m := &model{Rand: rand.New(rand.NewPCG(seed, 1)), laws: map[*logic.Term]logic.Comp{}, reals: []*logic.Term{p}}
		m.bools = append(m.bools, m.source(logic.Sample(logic.Flip, p)))
		for range 6 {
			m.grow()
		}
		x := logic.App(logic.OpAdd, m.reals[len(m.reals)-1], logic.Indicator(m.bools[len(m.bools)-1]))
		mean, provisos, err := weighted.Mean(t.Context(), x, m.laws)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		at := map[*logic.Term]*logic.Term{p: logic.Real(m.Int64N(4), 3), q: logic.Real(m.Int64N(6), 5)}
		instance := exact.NewModel(t.Context())
		for _, source := range m.sources {
			if err := instance.Bind(source, logic.Substitute(m.laws[source], at)); err != nil {
				t.Fatal(err)
			}
		}
		want, err := instance.Quantity(logic.Mean(logic.Substitute(x, at)))
		if got := reduced(t, logic.Substitute(mean, at)); err != nil || got != want {
			t.Errorf("seed %d: E[%s] at %v is %s, want %v (%v)", seed, x, at, got, want, err)
		}
		if !reduced(t, logic.Substitute(logic.And(provisos...), at)).IsBool(true) {
			t.Errorf("seed %d: the provisos %v fail at valid arguments", seed, provisos)
		}
	}
}

func TestProvisosAndRefusals(t *testing.T) {
	m := &model{laws: map[*logic.Term]logic.Comp{}}
	coin := m.source(logic.Sample(logic.Flip, p))
	_, provisos, err := weighted.Mean(t.Context(), logic.Indicator(coin), m.laws)
	if err != nil || len(provisos) != 1 || provisos[0] != logic.Flip.Valid(p) {
		t.Errorf("got the provisos %v (%v), want that p is a probability", provisos, err)
	}
	u := m.source(logic.Sample(logic.Unif, logic.Real(0, 1), logic.Real(1, 1)))
	draw := func(chance *logic.Term) *logic.Term {
		return logic.App(logic.OpDraw, logic.Sample(logic.Flip, chance), u)
	}
	for _, x := range []*logic.Term{
		u, logic.Var("X", 9, logic.RealType, true), logic.Indicator(logic.And(draw(p), draw(q))), logic.If(draw(p), u, p),
		logic.App(logic.OpToReal, m.source(logic.Sample(logic.Randint, logic.Int(1), logic.App(logic.OpFloor, p)))),
	} {
		if _, _, err := weighted.Mean(t.Context(), x, m.laws); !errors.Is(err, weighted.ErrUnsupported) {
			t.Errorf("E[%s]: got %v, want a refusal", x, err)
		}
	}
	wide := logic.App(logic.OpToReal, m.source(logic.Sample(logic.Randint, logic.Int(1), logic.Int(1<<40))))
	if _, _, err := weighted.Mean(t.Context(), wide, m.laws); !errors.As(err, new(*logic.LimitError)) {
		t.Errorf("got %v, want a limit", err)
	}
}
