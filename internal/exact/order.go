package exact

import (
	"cmp"
	"container/heap"
	"math/rand/v2"
	"slices"
)

// An interaction says which variables share tables. It only serves to choose an order.
type interaction struct {
	*meter
	sizes  []float64
	kept   []bool // not to be eliminated
	scopes [][]int
}

// order gives every variable that is not kept, and the estimated cost of eliminating them in that order.
// It tries greedy orders, with shaken scores, for as long as that is cheap beside the best so far.
func (x interaction) order() ([]int, float64) {
	const mostTries, searchPerRow = 64, 2
	start := x.Used()
	order, cost := x.greedy((*ordering).tableSize)
	for try := 0; try < mostTries && float64(x.Used()-start) < min(searchPerRow*cost, float64(x.allowance/16)); try++ {
		noise := rand.New(rand.NewPCG(uint64(try), 0))
		other, otherCost := x.greedy(func(g *ordering, v int) float64 {
			return g.fill(v) * float64(64+noise.IntN(1+32*min(try, 4)))
		})
		if otherCost < cost {
			order, cost = other, otherCost
		}
	}
	return order, cost
}

type ordering struct {
	interaction
	neighbours [][]int // sorted
}

// hopeless is a cost at which an order is abandoned.
const hopeless = 1e15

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
	g.Spend(len(around) * len(around) / 2)
	for i, a := range around {
		for _, b := range around[:i] {
			if _, linked := slices.BinarySearch(g.neighbours[a], b); !linked {
				weight += float64(g.sizes[a] * g.sizes[b]) // the conversion forbids a fused operation, which rounds otherwise
			}
		}
	}
	return weight
}

// between lists the other variables that neighbour two or more of some, and so gain by their being linked.
func (g *ordering) between(some []int) (found []int) {
	var all []int
	for _, v := range some {
		if len(g.neighbours[v]) <= crowd {
			all = append(all, g.neighbours[v]...)
		}
	}
	g.Spend(4 * len(all))
	slices.Sort(all)
	for i := 1; i < len(all); i++ {
		if _, among := slices.BinarySearch(some, all[i]); all[i] == all[i-1] && !among {
			found = append(found, all[i])
		}
	}
	return slices.Compact(found)
}

func (g *ordering) link(variables []int) {
	g.Spend(len(variables) * len(variables))
	for _, a := range variables {
		for _, b := range variables {
			if i, linked := slices.BinarySearch(g.neighbours[a], b); !linked && a != b {
				g.neighbours[a] = slices.Insert(g.neighbours[a], i, b)
			}
		}
	}
}

// greedy always takes the variable with the lowest score.
func (x interaction) greedy(score func(g *ordering, v int) float64) (order []int, cost float64) {
	g := ordering{x, make([][]int, len(x.sizes))}
	for _, scope := range x.scopes {
		g.link(scope)
	}
	var queue candidates
	versions := make([]int, len(x.sizes))
	offer := func(v int) {
		if versions[v]++; !x.kept[v] {
			x.Spend(20)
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
		if order, cost = append(order, c.variable), cost+g.tableSize(c.variable); cost >= hopeless {
			return nil, 2 * huge
		}
		around := g.neighbours[c.variable]
		stale := g.between(around)
		g.link(around)
		for _, n := range around {
			i, _ := slices.BinarySearch(g.neighbours[n], c.variable)
			g.neighbours[n] = slices.Delete(g.neighbours[n], i, i+1)
		}
		for _, n := range slices.Concat(around, stale) {
			if n != c.variable {
				offer(n)
			}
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
