package exact

import (
	"math/big"
	"math/bits"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

// An Integer allocates only if it is large.
type Integer struct {
	small int64 // at least 0 and less than 2^62, if there is no big
	big   *big.Int
}

const smallBits = 62

var one = Integer{small: 1}

// IntegerOf keeps n.
func IntegerOf(n *big.Int) Integer {
	if n.Sign() >= 0 && n.BitLen() <= smallBits {
		return Integer{small: n.Int64()}
	}
	return Integer{big: n}
}

func fraction(v logic.Value) (numerator, denominator Integer) {
	if n, ok := v.Int64(); ok && 0 <= n && n < 1<<smallBits {
		return Integer{small: n}, one
	}
	r := v.Rat()
	return IntegerOf(r.Num()), IntegerOf(r.Denom())
}

// in gives the value, in the room provided if it is small.
func (a Integer) in(room *big.Int) *big.Int {
	if a.big != nil {
		return a.big
	}
	return room.SetInt64(a.small)
}

// Small gives the value, if it takes no memory of its own.
func (a Integer) Small() (int64, bool) { return a.small, a.big == nil }

// Big gives the value, which the caller must not change.
func (a Integer) Big() *big.Int { return a.in(new(big.Int)) }

func (a Integer) zero() bool { return a == Integer{} || a.big != nil && a.big.Sign() == 0 }

func (a Integer) equal(b Integer) bool {
	return a == b || (a.big != nil || b.big != nil) && a.Big().Cmp(b.Big()) == 0
}

// Words gives the length of the value.
func (a Integer) Words() int {
	if a.big == nil {
		return 1
	}
	return len(a.big.Bits())
}

// scratch is room for intermediate results.
type scratch struct {
	a, b, product big.Int
	// New sums are cut from these, which spares the collector two objects for each.
	numbers []big.Int
	words   []big.Word
	made    int
}

func (s *scratch) newNumber(words int) *big.Int {
	const longest, most = 32, 128
	if s.made++; words > longest || s.made < most {
		return new(big.Int).SetBits(make([]big.Word, 0, words))
	}
	if len(s.numbers) == 0 {
		s.numbers = make([]big.Int, most)
	}
	if len(s.words) < words {
		s.words = make([]big.Word, most*words)
	}
	n := s.numbers[0].SetBits(s.words[:0:words])
	s.numbers, s.words = s.numbers[1:], s.words[words:]
	return n
}

// addProduct adds a * b to a sum that nothing else refers to, and gives the cost. room may be nil.
func (sum *Integer) addProduct(a, b Integer, room *scratch) int {
	if sum.big == nil && a.big == nil && b.big == nil {
		if hi, lo := bits.Mul64(uint64(a.small), uint64(b.small)); hi == 0 && lo < 1<<smallBits && int64(lo)+sum.small < 1<<smallBits {
			sum.small += int64(lo)
			return 0
		}
	}
	if room == nil {
		room = new(scratch)
	}
	cost := productCost(a, b)
	if sum.big == nil {
		words := a.Words() + b.Words() + 1
		if sum.small == 0 {
			sum.big = room.newNumber(words).Mul(a.in(&room.a), b.in(&room.b))
			return cost + 8 + words
		}
		*sum, cost = Integer{big: room.newNumber(words).SetInt64(sum.small)}, cost+8+words
	}
	if b == one {
		sum.big.Add(sum.big, a.in(&room.a))
	} else {
		sum.big.Add(sum.big, room.product.Mul(a.in(&room.a), b.in(&room.b)))
	}
	return cost
}

func productCost(a, b Integer) int {
	short, long := min(a.Words(), b.Words()), max(a.Words(), b.Words())
	if short > 256 { // Karatsuba's method
		short = 256 + short/8
	}
	return 1 + long*(short+1)/16
}

func (w *meter) times(a, b Integer) (product Integer) {
	switch {
	case a == one:
		return b
	case b == one:
		return a
	}
	w.Spend(1 + product.addProduct(a, b, &w.room))
	return product
}

// over divides by a positive divisor of a.
func (w *meter) over(a, b Integer) Integer {
	if a.big == nil && b.big == nil {
		return Integer{small: a.small / b.small}
	}
	w.Spend(10 + a.Words() + 2*productCost(a, b))
	return IntegerOf(new(big.Int).Quo(a.Big(), b.Big()))
}

// lcm is of positive numbers.
func (w *meter) lcm(a, b Integer) Integer {
	if a.big != nil && b.big == nil { // one short division leaves a gcd of small numbers
		w.Spend(10 + a.Words())
		rest := w.room.product.Rem(a.big, w.room.b.SetInt64(b.small))
		return w.times(a, Integer{small: b.small / rat.GCD(b.small, rest.Int64())})
	}
	if a.big != nil || b.big != nil {
		w.Spend(gcdCost(a, b))
		return w.times(a, w.over(b, IntegerOf(new(big.Int).GCD(nil, nil, a.Big(), b.Big()))))
	}
	return w.times(a, Integer{small: b.small / rat.GCD(a.small, b.small)})
}

func gcdCost(a, b Integer) int { return 20 + 20*min(a.Words(), b.Words()) + a.Words()*b.Words()/2 }

// fractionCost is that of an operation on a fraction, which ends with a gcd.
func fractionCost(r rat.Rat) int {
	if r.Bits() == 0 {
		return gcdCost(one, one)
	}
	return gcdCost(IntegerOf(r.Big().Num()), IntegerOf(r.Big().Denom()))
}

func (w *meter) sum(terms []Integer) (total Integer) {
	for _, t := range terms {
		w.Spend(1 + total.addProduct(t, one, &w.room))
	}
	return total
}

// product multiplies in a balanced tree, which keeps the large products few.
func (w *meter) product(factors []Integer) Integer {
	switch len(factors) {
	case 0:
		return one
	case 1:
		return factors[0]
	}
	return w.times(w.product(factors[:len(factors)/2]), w.product(factors[len(factors)/2:]))
}

// overOneDenominator writes some fractions over their least common denominator.
func (w *meter) overOneDenominator(numbers []logic.Value) (numerators []Integer, denominator Integer) {
	denominator = one
	for _, v := range numbers {
		_, d := fraction(v)
		denominator = w.lcm(denominator, d)
	}
	w.Spend(4 * len(numbers))
	numerators = make([]Integer, len(numbers))
	for i, v := range numbers {
		n, d := fraction(v)
		numerators[i] = w.times(n, w.over(denominator, d))
	}
	return numerators, denominator
}
