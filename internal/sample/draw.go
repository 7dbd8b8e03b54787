package sample

import (
	"encoding/binary"
	"math/big"
	"slices"
	"sort"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

// draws has each distribution's condition, and how to draw from it. A draw reports false if the
// condition fails. One that has a single argument ignores b.
var draws = [...]struct {
	needs string
	draw  func(m *machine, a, b Value) (Value, bool)
}{
	logic.Flip:        {"the probability must be between 0 and 1", (*machine).flip},
	logic.Flips:       {"the length must be at least 0, and the probability between 0 and 1", (*machine).flips},
	logic.Unif:        {"the lower end must be less than the upper", (*machine).unif},
	logic.Randint:     {"the lower end must be at most the upper", (*machine).randint},
	logic.Categorical: {"no weight may be negative, and one must be positive", (*machine).categorical},
	logic.Permutation: {"the length must be at least 0", (*machine).permutation},
}

func drawing(d logic.Dist, args []code) code {
	draw := draws[d].draw
	return func(m *machine) Value {
		m.Spend(2)
		var values [2]Value
		for i, arg := range args {
			values[i] = arg(m)
		}
		v, ok := draw(m, values[0], values[1])
		if !ok {
			for _, a := range values {
				m.measure(a)
			}
			budget.Fail(&InvalidDraw{d, slices.Clone(values[:len(args)])})
		}
		return v
	}
}

// below draws uniformly from 0..n-1.
func (m *machine) below(n *big.Int) *big.Int {
	if n.IsUint64() {
		return new(big.Int).SetUint64(m.rng.Uint64N(n.Uint64()))
	}
	size := (n.BitLen() + 63) / 64
	for x, bytes := new(big.Int), make([]byte, 8*size); ; {
		m.Spend(bigStep/4 + size)
		for i := range size {
			binary.BigEndian.PutUint64(bytes[8*i:], m.rng.Uint64())
		}
		if x.SetBytes(bytes).Rsh(x, uint(64*size-n.BitLen())); x.Cmp(n) < 0 {
			return x
		}
	}
}

func isProbability(p Value) bool {
	if p.form == formFloat {
		return 0 <= p.float && p.float <= 1
	}
	if n, ok := p.exact.Int64(); ok {
		return n == 0 || n == 1
	}
	return p.sign() > 0 && p.exact.Rat().Num().Cmp(p.exact.Rat().Denom()) < 0
}

func (m *machine) toss(p Value) bool {
	if p.form == formFloat {
		return m.rng.Float64() < p.float
	}
	if n, ok := p.exact.Int64(); ok {
		return n == 1
	}
	r := p.exact.Rat()
	if r.Denom().IsUint64() {
		return m.rng.Uint64N(r.Denom().Uint64()) < r.Num().Uint64()
	}
	return m.below(r.Denom()).Cmp(r.Num()) < 0
}

func (m *machine) flip(p, _ Value) (Value, bool) {
	valid := isProbability(p)
	return boolean(valid && m.toss(p)), valid
}

func (m *machine) flips(n, p Value) (Value, bool) {
	if n.sign() < 0 || !isProbability(p) {
		return Value{}, false
	}
	items := m.allocate(m.count(integer(1), n))
	for i := range items {
		items[i] = boolean(m.toss(p))
	}
	return list(items), true
}

// uniform is never 0 or 1, at which a logarithm or a quotient would leave its domain.
func (m *machine) uniform() float64 { return (float64(m.rng.Uint64()>>12) + 0.5) / (1 << 52) }

func (m *machine) unif(a, b Value) (Value, bool) {
	if m.compare(a, b) >= 0 {
		return Value{}, false
	}
	lo, hi, u := m.float(a), m.float(b), m.uniform()
	return m.approximate(min(max(float64(lo*(1-u))+float64(hi*u), lo), hi)), true
}

func (m *machine) randint(a, b Value) (Value, bool) {
	span := m.arithmetic(logic.OpSub, b, a)
	if span.sign() < 0 {
		return Value{}, false
	}
	if n, ok := span.exact.Int64(); ok {
		return m.arithmetic(logic.OpAdd, a, integer(int64(m.rng.Uint64N(uint64(n)+1)))), true
	}
	offset := m.below(new(big.Int).Add(span.exact.Rat().Num(), big.NewInt(1)))
	return m.arithmetic(logic.OpAdd, a, exact(logic.RatValue(new(big.Rat).SetInt(offset)))), true
}

func (m *machine) permutation(n, _ Value) (Value, bool) {
	if n.sign() < 0 {
		return Value{}, false
	}
	items := m.allocate(m.count(integer(1), n))
	m.Spend(4 * len(items))
	for i := range items {
		j := m.rng.IntN(i + 1)
		items[i] = items[j]
		items[j] = integer(int64(i + 1))
	}
	return list(items), true
}

// A weights has the running totals of a list of weights, scaled to be integers if they are exact.
type weights struct{ totals []Value }

func (m *machine) weigh(items []Value) *weights {
	scale, total := integer(1), integer(0)
	for _, w := range items {
		if w.sign() < 0 {
			return nil
		}
		if w.form == formExact && !w.exact.IsInt() {
			missing := m.arithmetic(logic.OpMul, w, scale).exact.Rat().Denom()
			scale = m.arithmetic(logic.OpMul, scale, exact(logic.RatValue(new(big.Rat).SetInt(missing))))
		}
	}
	totals := m.allocate(len(items))
	for i, w := range items {
		total = m.arithmetic(logic.OpAdd, total, m.arithmetic(logic.OpMul, w, scale))
		totals[i] = total
	}
	if total.sign() == 0 {
		return nil
	}
	return &weights{totals}
}

func (m *machine) categorical(of, _ Value) (Value, bool) {
	w := m.weights[of.parts]
	if w == nil {
		if w = m.weigh(m.items(of)); w == nil {
			return Value{}, false
		}
		if of.parts.constant {
			m.weights[of.parts] = w
		}
	}
	point := w.totals[len(w.totals)-1]
	if point.form == formFloat {
		point.float = max(point.float*m.uniform(), 0x1p-1074)
	} else {
		point, _ = m.randint(integer(1), point)
	}
	at := sort.Search(len(w.totals), func(i int) bool { return m.compare(point, w.totals[i]) <= 0 })
	return integer(int64(at + 1)), true
}
