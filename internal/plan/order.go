package plan

import (
	"cmp"
	"container/heap"
	"math/rand/v2"
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
)

// An Interaction says which variables share tables.
type Interaction struct {
	Sizes  []float64
	Kept   []bool // not to be eliminated
	Tables [][]int
}

// Order gives every variable that is not kept, and the cost of eliminating them in that order. If it finds only
// hopeless orders, it gives none, at a cost above that of any [Forward] plan. It tries greedy orders, with shaken
// scores, for as long as that is cheap beside the best so far and has taken fewer than so many steps.
func Order(meter *budget.Meter, x Interaction, steps int) ([]int, Cost) {
	const mostTries, searchPerRow = 64, 2
	start := meter.Used()
	order, cost := x.greedy(meter, (*ordering).tableSize)
	for try := 0; try < mostTries && float64(meter.Used()-start) < min(searchPerRow*cost, float64(steps)); try++ {
		noise := rand.New(rand.NewPCG(uint64(try), 0))
		other, otherCost := x.greedy(meter, func(g *ordering, v int) float64 {
			return g.fill(v) * float64(64+noise.IntN(1+32*min(try, 4)))
		})
		if otherCost < cost {
			order, cost = other, otherCost
		}
	}
	return order, Cost(cost)
}

type ordering struct {
	*budget.Meter
	Interaction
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
	size := g.Sizes[v]
	for _, n := range g.neighbours[v] {
		size = min(size*g.Sizes[n], huge)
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
				weight += float64(g.Sizes[a] * g.Sizes[b]) // the conversion forbids a fused operation, which rounds otherwise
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
func (x Interaction) greedy(meter *budget.Meter, score func(g *ordering, v int) float64) (order []int, cost float64) {
	g := ordering{meter, x, make([][]int, len(x.Sizes))}
	for _, columns := range x.Tables {
		g.link(columns)
	}
	var queue candidates
	versions := make([]int, len(x.Sizes))
	offer := func(v int) {
		if versions[v]++; !x.Kept[v] {
			g.Spend(20)
			heap.Push(&queue, candidate{score(&g, v), v, versions[v]})
		}
	}
	for v := range x.Sizes {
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
