package exact

import (
	"cmp"
	"container/heap"
	"slices"
)

// An interaction says which variables share tables. It only serves to choose an order.
type interaction struct {
	*meter
	sizes  []float64
	kept   []bool // not to be eliminated
	scopes [][]int
}

// A heuristic scores a variable by its neighbours. The lowest goes first.
type heuristic func(g *ordering, v int) float64

// order gives every variable that is not kept, and the estimated cost of eliminating them in that order.
func (x interaction) order() ([]int, float64) {
	order, cost := x.greedy((*ordering).tableSize)
	if cost > float64(200*len(x.sizes)) {
		if other, less := x.greedy((*ordering).fill); less < cost {
			return other, less
		}
	}
	return order, cost
}

type ordering struct {
	interaction
	neighbours [][]int // sorted
}

// crowd is the number of neighbours past which a score is not worth computing.
const crowd = 48

func (g *ordering) tableSize(v int) float64 {
	if len(g.neighbours[v]) > crowd {
		return huge
	}
	size := g.sizes[v]
	for _, n := range g.neighbours[v] {
		size = min(size*g.sizes[n], huge)
	}
	return size
}

// fill weighs the pairs of neighbours that would newly share a table.
func (g *ordering) fill(v int) (weight float64) {
	around := g.neighbours[v]
	if len(around) > crowd {
		return huge
	}
	g.spend(len(around) * len(around) / 2)
	for i, a := range around {
		for _, b := range around[:i] {
			if _, linked := slices.BinarySearch(g.neighbours[a], b); !linked {
				weight += float64(g.sizes[a] * g.sizes[b]) // the conversion forbids a fused operation, which rounds otherwise
			}
		}
	}
	return weight
}

func (g *ordering) link(variables []int) {
	g.spend(len(variables) * len(variables))
	for _, a := range variables {
		for _, b := range variables {
			if i, linked := slices.BinarySearch(g.neighbours[a], b); !linked && a != b {
				g.neighbours[a] = slices.Insert(g.neighbours[a], i, b)
			}
		}
	}
}

func (x interaction) greedy(score heuristic) (order []int, cost float64) {
	g := ordering{x, make([][]int, len(x.sizes))}
	for _, scope := range x.scopes {
		g.link(scope)
	}
	var queue candidates
	versions := make([]int, len(x.sizes))
	offer := func(v int) {
		if versions[v]++; !x.kept[v] {
			x.spend(20)
			heap.Push(&queue, candidate{score(&g, v), v, versions[v]})
		}
	}
	for v := range x.sizes {
		offer(v)
	}
	for len(queue) > 0 {
		c := heap.Pop(&queue).(candidate)
		if c.version != versions[c.variable] {
			continue
		}
		if order, cost = append(order, c.variable), cost+g.tableSize(c.variable); cost >= huge {
			return nil, 2 * huge
		}
		around := g.neighbours[c.variable]
		g.link(around)
		for _, n := range around {
			i, _ := slices.BinarySearch(g.neighbours[n], c.variable)
			g.neighbours[n] = slices.Delete(g.neighbours[n], i, i+1)
		}
		for _, n := range around {
			offer(n)
		}
	}
	return order, cost
}

type candidate struct {
	score             float64
	variable, version int
}

// candidates is a [heap.Interface].
type candidates []candidate

func (q candidates) Len() int      { return len(q) }
func (q candidates) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *candidates) Push(c any)   { *q = append(*q, c.(candidate)) }

func (q candidates) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(q[i].score, q[j].score), q[i].variable-q[j].variable) < 0
}

func (q *candidates) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
