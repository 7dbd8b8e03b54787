package verify_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac/internal/verify"
)

// A network has the parents of each node.
type network [][]int

func randomNetwork(r *rand.Rand, nodes int) network {
	const reach = 60 // wide enough that counting is hopeless
	net := make(network, nodes)
	for i := 1; i < nodes; i++ {
		for range r.IntN(4) {
			net[i] = append(net[i], i-1-r.IntN(min(i, reach)))
		}
	}
	return net
}

func names(nodes []int) string {
	list := make([]string, len(nodes))
	for i, node := range nodes {
		list[i] = fmt.Sprint("X", node)
	}
	return strings.Join(list, ", ")
}

func table(r *rand.Rand, parents []int) string {
	if len(parents) == 0 {
		return fmt.Sprint(1+r.IntN(96), "/97")
	}
	return fmt.Sprintf("(if X%d then %s else %s)", parents[0], table(r, parents[1:]), table(r, parents[1:]))
}

// separated is d-separation: given cuts every path from a to b in the moral graph of their ancestors.
func (net network) separated(a, b int, given []int) bool {
	neighbours := map[int][]int{}
	seen := map[int]bool{}
	for todo := append([]int{a, b}, given...); len(todo) > 0; todo = todo[1:] {
		if node := todo[0]; !seen[node] {
			seen[node], todo = true, append(todo, net[node]...)
			for _, member := range append([]int{node}, net[node]...) {
				neighbours[member] = slices.Concat(neighbours[member], net[node], []int{node})
			}
		}
	}
	clear(seen)
	for todo := []int{a}; len(todo) > 0; todo = todo[1:] {
		if node := todo[0]; !seen[node] && !slices.Contains(given, node) {
			seen[node], todo = true, append(todo, neighbours[node]...)
		}
	}
	return !seen[b]
}

// TestSeparationIsDerived asks about nodes that are connected, but separated by a node's parents and some others,
// which are colliders as often as not. The derivation must come from the graph, with nothing counted.
func TestSeparationIsDerived(t *testing.T) {
	const nodes, questions = 1000, 6
	r := rand.New(rand.NewPCG(6, 1))
	net := randomNetwork(r, nodes)
	var text strings.Builder
	fmt.Fprintf(&text, "program p() -> (%s: bool)\n", names(r.Perm(nodes)))
	for asked := 0; asked < questions; {
		a, b, set := nodes-1-r.IntN(nodes/2), nodes-1-r.IntN(nodes/2), map[int]bool{}
		for _, node := range slices.Concat(net[a], r.Perm(nodes)[:2*asked]) {
			set[node] = true
		}
		if given := slices.Sorted(maps.Keys(set)); !set[a] && !set[b] && net.separated(a, b, given) && !net.separated(a, b, nil) {
			asked++
			fmt.Fprintf(&text, "  ensures indep(X%d, X%d | %s)\n", a, b, names(given))
		}
	}
	text.WriteString("{\n")
	for i, parents := range net {
		fmt.Fprintf(&text, "  X%d <- flip(%s)\n", i, table(r, parents))
	}
	u, v := load(t, text.String()+"}\n")
	for _, c := range u.Decls[0].Claims[:questions] {
		if r := v.Claim(t.Context(), c); r.Verdict != verify.Proved || slices.Contains(r.Rules, "Calculate") {
			t.Errorf("%s is %s by %v: %s", c.Text, r.Verdict, r.Rules, r.Reason)
		}
	}
}
