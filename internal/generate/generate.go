// Package generate writes small finite programs with true and false claims, for tests.
//
// Each piece of text comes with a function that computes its meaning on machine integers. So the truth
// of a claim is known without the parser, the checker or the logic, and a test can hold all of them to it.
//
// [Parametric] and [Mutant] give programs with parameters, whose claims a test judges at small instances.
package generate

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
)

// A Program is a source file whose program "main" has the claims.
type Program struct {
	Source string
	// Truth says, for each line that can have a claim, whether it is true. Lines count from 1.
	Truth map[int]bool
}

// Closed gives the program for a seed. Its main has no parameters.
func Closed(seed uint64) Program { return write(seed, false) }

// Confined gives a program whose main has a parameter with a few values, and an input with a known law.
func Confined(seed uint64) Program { return write(seed, true) }

type generator struct {
	rng   *rand.Rand
	slots int
	// paths is a bound on the paths through what has been written, and rounds how often the current block runs.
	paths, rounds int
	lines         []*line
	depth         int
	twins         []string // the source of the programs that claims mention
	helper        draw
}

// A line is a line of main. The text of a claim is settled only when a run first reaches it.
type line struct {
	depth        int
	text         string
	claim, truth bool
	settle       func()
}

func (g *generator) emit(format string, args ...string) *line {
	l := &line{depth: g.depth, text: fill(format, args...), truth: true}
	g.lines = append(g.lines, l)
	return l
}

// fill puts the texts in the place of each @ in turn.
func fill(format string, texts ...string) string {
	for _, text := range texts {
		format = strings.Replace(format, "@", text, 1)
	}
	return format
}

func (g *generator) chance(in int) bool       { return g.rng.IntN(in) == 0 }
func (g *generator) between(lo, hi int) int   { return lo + g.rng.IntN(hi-lo+1) }
func oneOf[T any](g *generator, items ...T) T { return items[g.rng.IntN(len(items))] }

func write(seed uint64, confined bool) Program {
	g := &generator{rng: rand.New(rand.NewPCG(seed, 0x2545f4914f6cdd1d)), paths: 2, rounds: 1}
	g.writeHelper()
	k, z := g.variable("k", integer), g.variable("Z", integer)
	results := scope{}.with(g.variable("A", boolean), g.variable("B", boolean), g.variable("X", integer),
		g.variable("Y", integer), g.variable("V", array), g.variable("P", pair))
	sc, params, ks := results.reading(z), "", []int{0}
	if confined {
		sc, params, ks = sc.reading(k), "k: int, random Z: int", []int{0, 1, 2}
	}
	sc.source = z
	g.emit("program main(@) -> (A, B: bool, X, Y: int, V: [3]int, P: (int, bool))", params)
	if g.depth = 1; confined {
		g.emit("requires 0 <= k <= 2 /\\ Z ~ randint(0, 1)")
	}
	var ensures []statement
	for range 5 {
		ensures = append(ensures, g.claim("ensures", results))
	}
	body := g.block("", func() statement {
		if !confined {
			g.emit("Z <- randint(0, 1)")
		}
		return sequence(g.initialize(sc), g.statements(sc, g.between(3, 6)))
	})
	for _, value := range ks {
		start := law{state{}.set(k, value): big.NewRat(1, 1)}
		sequence(body, sequence(ensures...))(start.then(z, uniform(0, 1).law))
	}
	return g.program()
}

func (g *generator) program() Program {
	p := Program{Truth: map[int]bool{}}
	var b strings.Builder
	for i, l := range g.lines {
		if l.settle != nil {
			l.settle()
		}
		if l.claim {
			p.Truth[i+1] = l.truth
		}
		fmt.Fprintf(&b, "%s%s\n", strings.Repeat("  ", l.depth), l.text)
	}
	p.Source = b.String() + strings.Join(g.twins, "")
	return p
}
