package refute

import (
	"math/big"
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

func comparisons(terms ...*logic.Term) (found []*logic.Term) {
	const most = 256
	for _, t := range terms {
		logic.Walk(t, func(t *logic.Term) bool {
			if t.Op().IsComparison() && !t.Loose() && !t.Closed() && !t.Stateful() {
				found = append(found, t)
			}
			return t.Serial() >= 0 && len(found) < most
		})
	}
	return found
}

// edges solves comparisons for the last of vars, as if they were linear in it, at values for the others.
func (s *search) edges(comparisons, vars []*logic.Term, values []logic.Value) (roots []logic.Value) {
	x := vars[len(vars)-1]
	for _, t := range comparisons {
		if side := slices.Index(t.Args(), x); side >= 0 {
			if v, ok := s.value(t.Arg(1-side), vars, values); ok {
				roots = append(roots, v)
			}
		} else if x.Type().IsNumber() && t.Arg(0).Type().IsNumber() {
			gap := logic.App(logic.OpSub, t.Args()...)
			at0, ok0 := s.value(gap, vars, append(slices.Clip(values), logic.IntValue(0)))
			at1, ok1 := s.value(gap, vars, append(slices.Clip(values), logic.IntValue(1)))
			if ok0 && ok1 {
				roots = append(roots, compute(logic.OpQuo, at0, compute(logic.OpSub, at0, at1)))
			}
		}
	}
	return first(16, distinct(slices.SortedFunc(slices.Values(roots), logic.Value.Compare)))
}
