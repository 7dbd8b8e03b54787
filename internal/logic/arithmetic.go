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
	return bounded(new(big.Rat).Add(a.Rat(), b.Rat()))
}

func sub(a, b Value) (Value, error) { return add(a, neg(b)) }

func mul(a, b Value) (Value, error) {
	if small(a, b) {
		return IntValue(a.n * b.n), nil
	}
	return bounded(new(big.Rat).Mul(a.Rat(), b.Rat()))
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
	q, err := quo(a, b)
	if err != nil {
		return q, err
	}
	return floor(q), nil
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
	// Powers of coprime numbers are coprime, so the parts are set in place, with no gcd.
	r := new(big.Rat).Set(base)
	r.Num().Exp(base.Num(), exponent, nil)
	r.Denom().Exp(base.Denom(), exponent, nil)
	return bounded(r)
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
	return pow(RatValue(new(big.Rat).SetFrac(num, den)), RatValue(new(big.Rat).SetInt(b.Rat().Num())))
}

// root gives the k-th root of a positive x, if that is an integer.
func root(x, k *big.Int) (*big.Int, bool) {
	if x.BitLen() == 1 || k.BitLen() == 1 {
		return x, true
	}
	if !k.IsInt64() || k.Int64() >= int64(x.BitLen()) {
		return nil, false
	}
	// Newton's iteration falls from above to the floor of the root.
	less := big.NewInt(k.Int64() - 1)
	r := new(big.Int).Lsh(big.NewInt(1), uint((x.BitLen()-1)/int(k.Int64())+1))
	for {
		next := new(big.Int).Exp(r, less, nil)
		next.Quo(x, next).Add(next, new(big.Int).Mul(r, less)).Quo(next, k)
		if next.Cmp(r) >= 0 {
			return r, next.Exp(r, k, nil).Cmp(x) == 0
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
