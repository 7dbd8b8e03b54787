package exact

import (
	"math/big"
	"math/bits"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

// An integer allocates only if it is large.
type integer struct {
	small int64 // at least 0 and less than 2^62, if there is no big
	big   *big.Int
}

const smallBits = 62

var one = integer{small: 1}

// integerOf keeps n.
func integerOf(n *big.Int) integer {
	if n.Sign() >= 0 && n.BitLen() <= smallBits {
		return integer{small: n.Int64()}
	}
	return integer{big: n}
}

func fraction(v logic.Value) (numerator, denominator integer) {
	if n, ok := v.Int64(); ok && 0 <= n && n < 1<<smallBits {
		return integer{small: n}, one
	}
	r := v.Rat()
	return integerOf(r.Num()), integerOf(r.Denom())
}

// in gives the value, in the room provided if it is small.
func (a integer) in(room *big.Int) *big.Int {
	if a.big != nil {
		return a.big
	}
	return room.SetInt64(a.small)
}

func (a integer) toBig() *big.Int { return a.in(new(big.Int)) }

func (a integer) zero() bool { return a == integer{} || a.big != nil && a.big.Sign() == 0 }

func (a integer) equal(b integer) bool {
	return a == b || (a.big != nil || b.big != nil) && a.toBig().Cmp(b.toBig()) == 0
}

func (a integer) words() int {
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
func (sum *integer) addProduct(a, b integer, room *scratch) int {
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
		words := a.words() + b.words() + 1
		if sum.small == 0 {
			sum.big = room.newNumber(words).Mul(a.in(&room.a), b.in(&room.b))
			return cost + 8 + words
		}
		*sum, cost = integer{big: room.newNumber(words).SetInt64(sum.small)}, cost+8+words
	}
	if b == one {
		sum.big.Add(sum.big, a.in(&room.a))
	} else {
		sum.big.Add(sum.big, room.product.Mul(a.in(&room.a), b.in(&room.b)))
	}
	return cost
}

func productCost(a, b integer) int {
	short, long := min(a.words(), b.words()), max(a.words(), b.words())
	if short > 256 { // Karatsuba's method
		short = 256 + short/8
	}
	return 1 + long*(short+1)/16
}

func (w *meter) times(a, b integer) (product integer) {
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
func (w *meter) over(a, b integer) integer {
	if a.big == nil && b.big == nil {
		return integer{small: a.small / b.small}
	}
	w.Spend(10 + a.words() + 2*productCost(a, b))
	return integerOf(new(big.Int).Quo(a.toBig(), b.toBig()))
}

// lcm is of positive numbers.
func (w *meter) lcm(a, b integer) integer {
	if a.big != nil && b.big == nil { // one short division leaves a gcd of small numbers
		w.Spend(10 + a.words())
		rest := w.room.product.Rem(a.big, w.room.b.SetInt64(b.small))
		return w.times(a, integer{small: b.small / rat.GCD(b.small, rest.Int64())})
	}
	if a.big != nil || b.big != nil {
		w.Spend(gcdCost(a, b))
		return w.times(a, w.over(b, integerOf(new(big.Int).GCD(nil, nil, a.toBig(), b.toBig()))))
	}
	return w.times(a, integer{small: b.small / rat.GCD(a.small, b.small)})
}

func gcdCost(a, b integer) int { return 20 + 20*min(a.words(), b.words()) + a.words()*b.words()/2 }

// ratCost is that of an operation on a fraction, which ends with a gcd.
func ratCost(r *big.Rat) int { return gcdCost(integerOf(r.Num()), integerOf(r.Denom())) }

// ratio is a / b in lowest terms, for a positive b.
func (w *meter) ratio(a, b integer) *big.Rat {
	if w.rounding {
		return w.roundedRatio(a, b)
	}
	w.Spend(gcdCost(a, b))
	return new(big.Rat).SetFrac(a.toBig(), b.toBig())
}

func (w *meter) sum(terms []integer) (total integer) {
	for _, t := range terms {
		w.Spend(1 + total.addProduct(t, one, &w.room))
	}
	return total
}

// product multiplies in a balanced tree, which keeps the large products few.
func (w *meter) product(factors []integer) integer {
	switch len(factors) {
	case 0:
		return one
	case 1:
		return factors[0]
	}
	return w.times(w.product(factors[:len(factors)/2]), w.product(factors[len(factors)/2:]))
}
