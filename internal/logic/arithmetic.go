package logic

import (
	"errors"
	"math/big"
)

// ErrIrrational says that an operation on rationals has an irrational result.
var ErrIrrational = errors.New("the value is irrational")

// small reports whether sums and products of the two fit in an int64.
func small(a, b Value) bool {
	const bound = 1 << 31
	return a.big == nil && b.big == nil && -bound < a.n && a.n < bound && -bound < b.n && b.n < bound
}

func bitLen(r *big.Rat) int { return max(r.Num().BitLen(), r.Denom().BitLen()) }

func bounded(r *big.Rat) (Value, error) {
	if bitLen(r) > MaxNumberBits {
		return Value{}, errNumberSize
	}
	return RatValue(r), nil
}

func add(a, b Value) (Value, error) {
	if small(a, b) {
		return IntValue(a.n + b.n), nil
	}
	x, y := a.Rat(), b.Rat()
	if !lopsided(x, y) {
		return bounded(new(big.Rat).Add(x, y))
	}
	// Only a common factor of the denominators can cancel (Knuth, TAOCP 4.5.1).
	common := gcd(x.Denom(), y.Denom())
	xDen, yDen := over(x.Denom(), common), over(y.Denom(), common)
	num := times(x.Num(), yDen)
	num.Add(num, times(y.Num(), xDen))
	common = gcd(num, common)
	return bounded(coprime(over(num, common), times(xDen, over(y.Denom(), common))))
}

// lopsided reports that one of two fractions is long and the other short, as in a long sum or product.
// Reducing their result with one gcd would take quadratic time, where linear time is enough.
func lopsided(x, y *big.Rat) bool {
	return max(bitLen(x), bitLen(y)) > 512+2*min(bitLen(x), bitLen(y))
}

func gcd(x, y *big.Int) *big.Int   { return new(big.Int).GCD(nil, nil, x, y) }
func over(x, y *big.Int) *big.Int  { return new(big.Int).Quo(x, y) }
func times(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }

// coprime gives num/den for a positive den that has no factor in common with num.
func coprime(num, den *big.Int) *big.Rat {
	r := new(big.Rat).SetInt(num)
	r.Denom().Set(den)
	return r
}

func sub(a, b Value) (Value, error) { return add(a, neg(b)) }

func mul(a, b Value) (Value, error) {
	if small(a, b) {
		return IntValue(a.n * b.n), nil
	}
	x, y := a.Rat(), b.Rat()
	if !lopsided(x, y) {
		return bounded(new(big.Rat).Mul(x, y))
	}
	f, g := gcd(x.Num(), y.Denom()), gcd(y.Num(), x.Denom())
	return bounded(coprime(times(over(x.Num(), f), over(y.Num(), g)), times(over(x.Denom(), g), over(y.Denom(), f))))
}

func neg(a Value) Value {
	if small(a, a) {
		return IntValue(-a.n)
	}
	return RatValue(new(big.Rat).Neg(a.Rat()))
}

func abs(a Value) Value {
	if a.Sign() < 0 {
		return neg(a)
	}
	return a
}

func quo(a, b Value) (Value, error) {
	if b.Sign() == 0 {
		return b, nil
	}
	return bounded(new(big.Rat).Quo(a.Rat(), b.Rat()))
}

func floor(a Value) Value {
	if a.IsInt() {
		return a
	}
	// Euclidean division rounds down, as the denominator is positive.
	return RatValue(new(big.Rat).SetInt(new(big.Int).Div(a.Rat().Num(), a.Rat().Denom())))
}

func div(a, b Value) (Value, error) {
	if small(a, b) && b.n != 0 {
		q := a.n / b.n
		if a.n%b.n != 0 && (a.n < 0) != (b.n < 0) {
			q--
		}
		return IntValue(q), nil
	}
	if b.Sign() == 0 {
		return b, nil
	}
	num, den := times(a.Rat().Num(), b.Rat().Denom()), times(a.Rat().Denom(), b.Rat().Num())
	if den.Sign() < 0 {
		num.Neg(num)
		den.Neg(den)
	}
	return bounded(new(big.Rat).SetInt(num.Div(num, den)))
}

func mod(a, b Value) (Value, error) {
	q, err := div(a, b)
	if err == nil {
		q, err = mul(q, b)
	}
	if err != nil {
		return q, err
	}
	return sub(a, q)
}

func intPow(a, k Value) (Value, error) {
	if k.Sign() < 0 {
		return IntValue(0), nil
	}
	return pow(a, k)
}

func pow(a, k Value) (Value, error) {
	base, exponent := a.Rat(), abs(k).Rat().Num()
	switch growth := bitLen(base) - 1; {
	case k.Sign() == 0:
		return IntValue(1), nil
	case growth == 0 && exponent.Bit(0) == 0: // the base is -1, 0 or 1
		return abs(a), nil
	case growth == 0:
		return a, nil
	case !exponent.IsInt64() || exponent.Int64() > int64(MaxNumberBits/growth):
		return Value{}, errNumberSize
	}
	if k.Sign() < 0 {
		base = new(big.Rat).Inv(base)
	}
	return bounded(coprime(new(big.Int).Exp(base.Num(), exponent, nil), new(big.Int).Exp(base.Denom(), exponent, nil)))
}

func realPow(a, b Value) (Value, error) {
	if a.Sign() <= 0 {
		return IntValue(0), nil
	}
	num, numExact := root(a.Rat().Num(), b.Rat().Denom())
	den, denExact := root(a.Rat().Denom(), b.Rat().Denom())
	if !numExact || !denExact {
		return Value{}, ErrIrrational
	}
	return pow(RatValue(coprime(num, den)), RatValue(new(big.Rat).SetInt(b.Rat().Num())))
}

// root gives the k-th root of a positive x, if that is an integer.
func root(x, k *big.Int) (*big.Int, bool) {
	if x.BitLen() == 1 || k.BitLen() == 1 {
		return x, true
	}
	if !k.IsInt64() || k.Int64() >= int64(x.BitLen()) {
		return nil, false
	}
	r := floorRoot(x, int(k.Int64()))
	return r, new(big.Int).Exp(r, k, nil).Cmp(x) == 0
}

// floorRoot gives the floor of the k-th root of a positive x. Newton's iteration falls to it from above,
// but only by a k-th in each round until it is near, so it starts from the root of the leading bits.
func floorRoot(x *big.Int, k int) *big.Int {
	bits := (x.BitLen()-1)/k + 1
	if bits == 1 {
		return big.NewInt(1)
	}
	dropped := 1
	if bits > 32 {
		dropped = bits / 2
	}
	r := floorRoot(new(big.Int).Rsh(x, uint(dropped*k)), k)
	r.Add(r, big.NewInt(1)).Lsh(r, uint(dropped))
	for less := big.NewInt(int64(k - 1)); ; {
		next := new(big.Int).Exp(r, less, nil)
		next.Quo(x, next).Add(next, times(r, less)).Quo(next, big.NewInt(int64(k)))
		if next.Cmp(r) >= 0 {
			return r
		}
		r = next
	}
}

func applyPi(*Type, []Value) (Value, error) { return Value{}, ErrIrrational }

func applySqrt(_ *Type, a []Value) (Value, error) { return realPow(a[0], RatValue(big.NewRat(1, 2))) }

func applyExp(_ *Type, a []Value) (Value, error) {
	if a[0].Sign() == 0 {
		return IntValue(1), nil
	}
	return Value{}, ErrIrrational
}

func applyLog(_ *Type, a []Value) (Value, error) {
	if a[0].Sign() <= 0 || a[0].Equal(IntValue(1)) {
		return IntValue(0), nil
	}
	return Value{}, ErrIrrational
}
