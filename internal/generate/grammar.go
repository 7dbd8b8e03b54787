package generate

import (
	"math/rand/v2"
	"strconv"
	"strings"
)

// A grammar replaces each ‹NAME› by one of its productions. In one, # is an index that is new there, and
// INDEX is an index in scope.
type grammar struct {
	rng     *rand.Rand
	indices []string
	depth   int
}

func newGrammar(seed uint64) *grammar {
	return &grammar{rng: rand.New(rand.NewPCG(seed, 0x9e3779b97f4a7c15))}
}

func (g *grammar) expand(name string) string {
	if name == "INDEX" {
		if len(g.indices) > 0 {
			return g.indices[g.rng.IntN(len(g.indices))]
		}
		name = "SIZE"
	}
	choices := productions[name].simple
	if g.rng.IntN(8) >= 2*g.depth-4 {
		choices = append(choices[:len(choices):len(choices)], productions[name].nested...)
	}
	return g.fill(choices[g.rng.IntN(len(choices))])
}

// fill expands a production. Its index is in scope everywhere but in a RANGE.
func (g *grammar) fill(production string) string {
	outer, inner := g.indices, g.indices
	if strings.Contains(production, "#") {
		index := "i" + strconv.Itoa(g.depth)
		production, inner = strings.ReplaceAll(production, "#", index), append(outer[:len(outer):len(outer)], index)
	}
	g.depth++
	var b strings.Builder
	for {
		before, rest, found := strings.Cut(production, "‹")
		if b.WriteString(before); !found {
			break
		}
		name, after, _ := strings.Cut(rest, "›")
		if production, g.indices = after, inner; name == "RANGE" {
			g.indices = outer
		}
		b.WriteString(g.expand(name))
	}
	g.indices = outer
	g.depth--
	return b.String()
}
