package refute

import (
	"iter"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/lilac-logic/lilac/internal/enumerate"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A pool supplies the values that are worth trying for a scalar, the most promising first.
type pool struct {
	numbers []logic.Value // that occur in the claim, by magnitude
	labels  []logic.Value
}

func (s *search) poolOf(terms ...*logic.Term) (p pool) {
	const most = 24
	for _, t := range terms {
		logic.Walk(t, func(t *logic.Term) bool {
			if t.Op() == logic.OpLiteral && t.Type() == logic.LabelType {
				p.labels = append(p.labels, t.Attr().Value)
			} else if v, ok := s.numeral(t); ok {
				p.numbers = append(p.numbers, v)
			}
			return true
		})
	}
	slices.SortFunc(p.labels, logic.Value.Compare)
	p.numbers, p.labels = byMagnitude(p.numbers), distinct(p.labels)
	if len(p.numbers) > most {
		p.numbers = slices.Delete(p.numbers, most-4, len(p.numbers)-4)
	}
	p.labels = first(most, p.labels)
	return p
}

// numeral gives the value of a number of moderate size that is written as a literal or as in -1/2 or 2^10.
func (s *search) numeral(t *logic.Term) (v logic.Value, ok bool) {
	const steps, bits = 64, 256
	if t.Closed() && t.Type().IsNumber() && slices.Contains([]logic.Op{logic.OpLiteral, logic.OpNeg, logic.OpQuo, logic.OpIntPow, logic.OpPow}, t.Op()) {
		var err error
		v, err = enumerate.New(s.ctx, steps).Value(t)
		ok = err == nil && v.Rat().Num().BitLen()+v.Rat().Denom().BitLen() <= bits
	}
	return v, ok
}

// scalars lists values of a type. The edges are values at which a comparison in the claim changes.
func (p pool) scalars(typ *logic.Type, edges []logic.Value) []logic.Value {
	switch typ {
	case logic.BoolType:
		return []logic.Value{logic.BoolValue(false), logic.BoolValue(true)}
	case logic.LabelType:
		return distinct(p.labels, []logic.Value{logic.LabelValue("a"), logic.LabelValue("b"), logic.LabelValue("c")})
	case logic.IntType:
		near := slices.Concat(span(-2, 8), around(p.numbers, -1, 1), around(edges, -1, 2))
		far := slices.Concat(span(-4, 33), around(first(4, edges), -32, 32), numbers("64", "100", "256", "257"))
		return distinct(byMagnitude(near), byMagnitude(far))
	}
	edges = distinct(slices.SortedFunc(slices.Values(edges), logic.Value.Compare))
	var inside []logic.Value
	for i := 1; i < len(edges); i++ {
		gap := compute(logic.OpSub, edges[i], edges[i-1])
		for _, share := range numbers("1/2", "1/3", "6/7") {
			inside = append(inside, compute(logic.OpAdd, edges[i-1], compute(logic.OpMul, gap, share)))
		}
	}
	return distinct(numbers("1/2", "1/3", "0", "1", "2"), edges, inside, numbers("2/3", "-1", "3", "1/10", "9/10", "-1/2", "3/2"),
		p.numbers, around(edges, -1, 2), numbers("1/4", "3/4", "2/7", "5", "-2", "10", "1/100", "99/100", "100"), around(p.numbers, -1, 1))
}

func numbers(texts ...string) []logic.Value {
	values := make([]logic.Value, len(texts))
	for i, text := range texts {
		r, _ := new(big.Rat).SetString(text)
		values[i] = logic.RatValue(r)
	}
	return values
}

func span(lo, hi int) (values []logic.Value) {
	for i := lo; i <= hi; i++ {
		values = append(values, logic.IntValue(int64(i)))
	}
	return values
}

// around lists the integers from below to above the floor of each centre.
func around(centres []logic.Value, below, above int) (values []logic.Value) {
	for _, c := range centres {
		floor := compute(logic.OpFloor, c)
		for _, offset := range span(below, above) {
			values = append(values, compute(logic.OpAdd, floor, offset))
		}
	}
	return values
}

// compute does arithmetic for a guess, so 0 will do for a result that is too large.
func compute(op logic.Op, args ...logic.Value) logic.Value {
	v, err := logic.Apply(op, logic.RealType, args...)
	if err != nil {
		return logic.IntValue(0)
	}
	return v
}

// byMagnitude sorts numbers from the smallest, with -x just after x + 1.
func byMagnitude(values []logic.Value) []logic.Value {
	size := func(v logic.Value) logic.Value {
		if v.Sign() < 0 {
			return compute(logic.OpSub, logic.IntValue(1), v)
		}
		return v
	}
	return slices.CompactFunc(slices.SortedFunc(slices.Values(values), func(a, b logic.Value) int {
		if order := size(a).Compare(size(b)); order != 0 {
			return order
		}
		return b.Compare(a)
	}), logic.Value.Equal)
}

// distinct joins lists, and keeps the first of equal values.
func distinct(lists ...[]logic.Value) (values []logic.Value) {
	seen := map[uint64]bool{}
	for _, v := range slices.Concat(lists...) {
		if h := v.Hash(); !seen[h] {
			seen[h], values = true, append(values, v)
		}
	}
	return values
}

func first[T any](n int, items []T) []T { return items[:min(n, len(items))] }

// noise is the same stream in every search.
func noise() *rand.Rand { return rand.New(rand.NewPCG(0x6c696c6163, 0x9e3779b97f4a7c15)) }

// pick takes from each pool the value at a rank, going round if the pool is shorter.
func pick(pools [][]logic.Value, rank func(i int) int) []logic.Value {
	items := make([]logic.Value, len(pools))
	for i, values := range pools {
		items[i] = values[rank(i)%len(values)]
	}
	return items
}

// mixtures yields ways to take a value from each pool: level, sloping, nearly level and irregular ones.
func mixtures(pools [][]logic.Value) iter.Seq[[]logic.Value] {
	return func(yield func([]logic.Value) bool) {
		n, rng, going := len(pools), noise(), true
		add := func(rank func(i int) int) { going = going && yield(pick(pools, rank)) }
		add(func(int) int { return 0 })
		add(func(i int) int { return i })
		add(func(i int) int { return n - 1 - i })
		sizes := make([]int, n)
		for i := range pools {
			sizes[i] = len(pools[i])
		}
		for level := 1; level <= 8 && going; level++ {
			add(func(int) int { return level })
			for ranks := range limit(6, ranksAddingTo(level, sizes)) {
				add(func(i int) int { return ranks[i] })
			}
			add(func(int) int { return rng.IntN(level + 2) })
			add(func(int) int { return rng.IntN(level + 2) })
		}
	}
}

// ranksAddingTo yields the vectors of ranks, each below its size, that have the given total. It reuses the slice.
func ranksAddingTo(total int, sizes []int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		ranks, room := make([]int, len(sizes)), make([]int, len(sizes)+1)
		for i, size := range slices.Backward(sizes) {
			room[i] = room[i+1] + size - 1
		}
		var fill func(i, left int) bool
		fill = func(i, left int) bool {
			if i == len(sizes) {
				return left > 0 || yield(ranks)
			}
			for ranks[i] = max(0, left-room[i+1]); ranks[i] <= min(left, sizes[i]-1); ranks[i]++ {
				if !fill(i+1, left-ranks[i]) {
					return false
				}
			}
			return true
		}
		fill(0, total)
	}
}

func limit[T any](n int, items iter.Seq[T]) iter.Seq[T] {
	return func(yield func(T) bool) {
		left := n
		for item := range items {
			if left--; !yield(item) || left == 0 {
				return
			}
		}
	}
}
