package check

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/logic"
)

// This file compares lowered programs with what their text means when read as an imperative program.
// Both sides take their draws from one stream.

const modulus = 101

// A machine is the state of an imperative program. The array A is kept as A1, A2 and A3.
type machine struct {
	vars  map[string]int64
	draws *rand.Rand
}

// A fragment is some text together with what it does.
type fragment struct {
	text string
	run  func(*machine) int64
}

type generator struct {
	*rand.Rand
	readable, assignable []string
	fresh                int
}

func (g *generator) pick(names []string) string { return names[g.IntN(len(names))] }

func (g *generator) newName() string {
	g.fresh++
	return fmt.Sprint("v", g.fresh)
}

func (g *generator) expr(depth int) fragment {
	switch choice := g.IntN(3 + 3*min(depth, 1)); choice {
	case 0:
		k := g.Int64N(5)
		return fragment{fmt.Sprint(k), func(*machine) int64 { return k }}
	case 1, 2:
		name := g.pick(g.readable)
		return fragment{name, func(m *machine) int64 { return m.vars[name] }}
	case 3:
		i := g.index()
		return fragment{"A[" + i.text + "]", func(m *machine) int64 { return m.vars[fmt.Sprint("A", i.run(m))] }}
	}
	a, b := g.expr(depth-1), g.expr(depth-1)
	return fragment{fmt.Sprintf("((%s + 2 * %s) %% %d)", a.text, b.text, modulus), func(m *machine) int64 { return (a.run(m) + 2*b.run(m)) % modulus }}
}

// index is sometimes out of range.
func (g *generator) index() fragment {
	name := g.pick(g.readable)
	return fragment{name + " % 4", func(m *machine) int64 { return m.vars[name] % 4 }}
}

// target gives a function that finds the place, and then one that stores there.
func (g *generator) target(name string) (string, func(*machine) func(int64)) {
	if g.IntN(3) > 0 {
		return name, func(m *machine) func(int64) { return func(v int64) { m.vars[name] = v } }
	}
	i := g.index()
	return "A[" + i.text + "]", func(m *machine) func(int64) {
		at := i.run(m)
		return func(v int64) { m.vars[fmt.Sprint("A", at)] = v * min(at, 1) }
	}
}

func action(text string, run func(*machine)) fragment {
	return fragment{text, func(m *machine) int64 { run(m); return 0 }}
}

// block makes statements, and then assigns the name declares, if there is one.
func (g *generator) block(depth int, declares string) fragment {
	readable, assignable := g.readable, g.assignable
	var parts []fragment
	for range g.IntN(4) {
		parts = append(parts, g.stmt(depth))
	}
	if declares != "" {
		e := g.expr(1)
		parts = append(parts, action(declares+" = "+e.text, func(m *machine) { m.vars[declares] = e.run(m) }))
	}
	g.readable, g.assignable = readable, assignable
	var text strings.Builder
	for _, p := range parts {
		text.WriteString(p.text + "\n")
	}
	return action("{\n"+text.String()+"}", func(m *machine) {
		for _, p := range parts {
			p.run(m)
		}
	})
}

func (g *generator) declare(name string) {
	g.readable, g.assignable = append(slices.Clip(g.readable), name), append(slices.Clip(g.assignable), name)
}

func (g *generator) stmt(depth int) fragment {
	names := slices.Clone(g.assignable)
	g.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	first, findFirst := g.target(names[0])
	a, b := g.expr(2), g.expr(1)
	switch g.IntN(6 + 4*min(depth, 1)) {
	case 0:
		return action(first+" = "+a.text, func(m *machine) { findFirst(m)(a.run(m)) })
	case 1:
		return action(first+" <- randint(0, 9)", func(m *machine) { findFirst(m)(m.draws.Int64N(10)) })
	case 2:
		second, findSecond := g.target(names[1])
		return action(fmt.Sprintf("(%s, %s) = (%s, %s)", first, second, a.text, b.text), func(m *machine) {
			storeFirst, storeSecond, x, y := findFirst(m), findSecond(m), a.run(m), b.run(m)
			storeFirst(x)
			storeSecond(y)
		})
	case 3:
		name := g.newName()
		g.declare(name)
		return action(fmt.Sprintf("repeat { %s <- randint(0, 9) } until %[1]s >= %s %% 5", name, b.text), func(m *machine) {
			for m.vars[name] = -1; m.vars[name] < b.run(m)%5; {
				m.vars[name] = m.draws.Int64N(10)
			}
		})
	case 4:
		text := fmt.Sprintf("%s <- for j in 1..3 with s = %s { ret (s * j + %s) %% %d }", first, a.text, b.text, modulus)
		return action(text, func(m *machine) {
			s := a.run(m)
			for j := range int64(3) {
				s = (s*(j+1) + b.run(m)) % modulus
			}
			findFirst(m)(s)
		})
	case 5:
		return action(fmt.Sprintf("assert %s >= %s", a.text, b.text), func(*machine) {})
	case 6:
		return g.block(depth-1, "")
	case 7:
		return g.loop(depth - 1)
	}
	return g.branch(depth - 1)
}

func (g *generator) loop(depth int) fragment {
	index, rounds, outer := g.newName(), g.Int64N(3), g.readable
	g.readable = append(slices.Clip(outer), index)
	invariant, body := g.expr(1), g.block(depth, "")
	g.readable = outer
	return action(fmt.Sprintf("for %s in 1..%d invariant %s > 0 %s", index, rounds, invariant.text, body.text), func(m *machine) {
		for i := range rounds {
			m.vars[index] = i + 1
			body.run(m)
		}
	})
}

func (g *generator) branch(depth int) fragment {
	hasElse, declares := g.IntN(2) == 0, ""
	if hasElse {
		declares = g.newName()
	}
	var conds, blocks []fragment
	var texts []string
	for i := range 1 + g.IntN(2) {
		conds, blocks = append(conds, g.expr(1)), append(blocks, g.block(depth, declares))
		texts = append(texts, "if "+conds[i].text+" % 2 == 0 "+blocks[i].text)
	}
	if hasElse {
		blocks = append(blocks, g.block(depth, declares))
		texts = append(texts, blocks[len(conds)].text)
		g.declare(declares)
	}
	return action(strings.Join(texts, " else "), func(m *machine) {
		for i, b := range blocks {
			if i == len(conds) || conds[i].run(m)%2 == 0 {
				b.run(m)
				return
			}
		}
	})
}

// execute runs a closed computation whose draws are all randint(0, 9).
func execute(t *testing.T, m logic.Comp, draws *rand.Rand) *logic.Term {
	reduce := func(e *logic.Term) *logic.Term {
		reduced, err := logic.Reduce(e)
		if err != nil {
			t.Fatal(err)
		}
		return reduced
	}
	switch m.Op() {
	case logic.OpRet:
		return reduce(m.Arg(0))
	case logic.OpSample:
		return logic.Int(draws.Int64N(10))
	case logic.OpCond:
		if reduce(m.Arg(0)).IsBool(true) {
			return execute(t, m.Arg(1), draws)
		}
		return execute(t, m.Arg(2), draws)
	case logic.OpDo:
		var env *logic.Env
		for _, step := range logic.Steps(m.Arg(0)) {
			env = env.Push(execute(t, logic.Instantiate(step.Arg(1), env), draws))
		}
		return reduce(logic.Instantiate(m.Arg(1), env))
	case logic.OpFor:
		x := reduce(m.Arg(2))
		lo, rounds, _ := m.Range()
		for i := range rounds {
			x = execute(t, m.Round(logic.Int(lo+i), x), draws)
		}
		return x
	case logic.OpRepeat:
		for {
			if round := execute(t, m.Arg(0), draws); round.Arg(1).IsBool(true) {
				return round.Arg(0)
			}
		}
	}
	return logic.Tuple()
}

func TestLoweringKeepsTheMeaning(t *testing.T) {
	for seed := range uint64(300) {
		g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), readable: []string{"x", "y", "z"}, assignable: []string{"x", "y", "z"}}
		first, second := g.block(3, ""), g.block(3, "")
		text := "program p() -> (x, y, z: int, A: [3]int) {\n(x, y, z, A) = (1, 2, 3, [4, 5, 6])\n" + first.text + "\n" + second.text + "}"
		c := mustLoad(t, text)
		checkWellFormed(t, c)

		m := &machine{map[string]int64{"x": 1, "y": 2, "z": 3, "A1": 4, "A2": 5, "A3": 6}, rand.New(rand.NewPCG(seed, 1))}
		first.run(m)
		second.run(m)
		want := fmt.Sprintf("tuple(%d, %d, %d, array(%d, %d, %d))", m.vars["x"], m.vars["y"], m.vars["z"], m.vars["A1"], m.vars["A2"], m.vars["A3"])
		if got := dump(execute(t, c.Decls[0].Body, rand.New(rand.NewPCG(seed, 1)))); got != want {
			t.Fatalf("got %s, want %s from\n%s", got, want, text)
		}
	}
}
