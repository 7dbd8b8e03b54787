package masking_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/prove/masking"
)

type term = *logic.Term

// noFacts knows only what constants decide.
type noFacts struct{}

func (noFacts) Simplify(n term) term { return reduced(n) }
func (noFacts) Length(term) term     { return nil }
func (noFacts) Equal(_, _ term) bool { return false }

func (noFacts) Cancels(_, _ term) bool { return false }

func reduced(t term) term { return logic.Must(logic.Reduce(t)) }

// A circuit has two secrets and three sources, all bits or all residues modulo 3, and wires that are made of them.
type circuit struct {
	masking.Problem
	vars   []term // the secrets first
	values []term // that each variable can have
}

const secrets = 2

func randomCircuit(seed uint64, linear bool) circuit {
	rng, modular := rand.New(rand.NewPCG(seed, 0)), seed%2 == 0
	c, law := circuit{values: []term{logic.Bool(false), logic.Bool(true)}}, logic.Sample(logic.Flip, logic.Real(1, 2))
	if modular {
		c.values, law = []term{logic.Int(0), logic.Int(1), logic.Int(2)}, logic.Sample(logic.Randint, logic.Int(0), logic.Int(2))
	}
	for c.Serial = 0; c.Serial < secrets+3; c.Serial++ {
		x := logic.Var(fmt.Sprint("X", c.Serial), c.Serial, c.values[0].Type(), true)
		if c.vars = append(c.vars, x); c.Serial < secrets {
			c.Wires = append(c.Wires, masking.Wire{Term: x})
		} else {
			c.Sources = append(c.Sources, masking.Source{Var: x, Law: law})
		}
	}
	pool := append([]term(nil), c.vars...)
	pick := func() term { return pool[rng.IntN(len(pool))] }
	for range 6 {
		a, b, nonlinear := pick(), pick(), !linear && rng.IntN(3) == 0
		switch {
		case modular && nonlinear:
			pool = append(pool, logic.App(logic.OpMod, logic.App(logic.OpMul, a, b), logic.Int(3)))
		case modular:
			pool = append(pool, logic.App(logic.OpMod, logic.App([]logic.Op{logic.OpAdd, logic.OpSub}[rng.IntN(2)], a, b), logic.Int(3)))
		case nonlinear:
			pool = append(pool, []term{logic.And(a, b), logic.If(pick(), a, b)}[rng.IntN(2)])
		default:
			pool = append(pool, logic.App(logic.OpXor, a, b))
		}
	}
	for _, i := range rng.Perm(6)[:1+rng.IntN(3)] {
		c.Wires = append(c.Wires, masking.Wire{Term: pool[len(c.vars)+i], Part: 1})
	}
	return c
}

// points visits each assignment of the variables, with those of the sources varying fastest.
func (c circuit) points(visit func(at map[term]term)) {
	at := map[term]term{}
	var assign func(i int)
	assign = func(i int) {
		if i == len(c.vars) {
			visit(at)
			return
		}
		for _, at[c.vars[i]] = range c.values {
			assign(i + 1)
		}
	}
	assign(0)
}

func valueAt(t term, at map[term]term) term { return reduced(logic.Substitute(t, at)) }

// hidden reports whether the wires have the same joint law for all values of the secrets.
func (c circuit) hidden() bool {
	var wires []term
	for _, w := range c.Wires[secrets:] {
		wires = append(wires, w.Term)
	}
	counts, secretsSeen := map[[2]term]int{}, map[term]bool{}
	c.points(func(at map[term]term) {
		secret := valueAt(logic.Tuple(c.vars[:secrets]...), at)
		counts[[2]term{secret, valueAt(logic.Tuple(wires...), at)}]++
		secretsSeen[secret] = true
	})
	for pair, n := range counts {
		for other := range secretsSeen {
			if counts[[2]term{other, pair[1]}] != n {
				return false
			}
		}
	}
	return true
}

// check follows the trades at every point: each is undone by its inverse, and at the end each form is its wire.
func (c circuit) check(t *testing.T, plan *masking.Plan) {
	c.points(func(start map[term]term) {
		at := map[term]term{}
		for x, v := range start {
			at[x] = v
		}
		for _, trade := range plan.Trades {
			old := at[trade.Old]
			if at[trade.Old] = valueAt(trade.New, at); valueAt(trade.Inverse, at) != old {
				t.Fatalf("%v does not undo %v at %v", trade.Inverse, trade.New, start)
			}
		}
		for i, w := range c.Wires {
			if valueAt(plan.Forms[i], at) != valueAt(w.Term, start) {
				t.Fatalf("%v is not the form of %v at %v", plan.Forms[i], w.Term, start)
			}
		}
	})
}

// Elimination is complete for linear circuits, and never wrong for the others.
func TestPlansAgreeWithCounting(t *testing.T) {
	for _, linear := range []bool{true, false} {
		separated := 0
		const circuits = 150
		for seed := range uint64(circuits) {
			c := randomCircuit(seed, linear)
			plan, err := masking.Solve(t.Context(), c.Problem, noFacts{})
			if err != nil {
				t.Fatal(err)
			}
			c.check(t, plan)
			if hidden := c.hidden(); plan.Separate && !hidden || linear && hidden && !plan.Separate {
				t.Errorf("%v: got separate %v, but counting says %v", c.Wires, plan.Separate, hidden)
			}
			if plan.Separate {
				separated++
			}
		}
		if separated < circuits/5 || separated > circuits*4/5 {
			t.Errorf("%d of %d circuits hide their secrets, which tests too little", separated, circuits)
		}
	}
}

func TestWorkIsBounded(t *testing.T) {
	const n = 2000
	var problem masking.Problem
	sum := logic.Var("S", n, logic.BoolType, true)
	problem.Wires, problem.Serial = []masking.Wire{{Term: sum}}, n+1
	for i := range n {
		k := logic.Var("K", i, logic.BoolType, true)
		sum = logic.App(logic.OpXor, sum, k)
		problem.Sources = append(problem.Sources, masking.Source{Var: k, Law: logic.Sample(logic.Flip, logic.Real(1, 2))})
		problem.Wires = append(problem.Wires, masking.Wire{Term: sum, Part: 1})
	}
	_, err := masking.Solve(t.Context(), problem, noFacts{})
	if limit, ok := errors.AsType[*logic.LimitError](err); !ok || limit.Limit != masking.MaxSteps {
		t.Errorf("got %v for millions of monomials, want the limit on steps", err)
	}
}
