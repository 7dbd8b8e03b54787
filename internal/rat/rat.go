// Package rat has immutable rationals that allocate nothing while they are small.
package rat

import (
	"cmp"
	"math/big"
)

// A Rat is a rational in lowest terms. The zero value is 0.
type Rat struct {
	num, denLess1 int32
	big           *big.Rat // nil exactly when both parts fit above
}

// One is 1.
var One = Int(1)

const bound = 1<<31 - 1

// Int makes an integer.
func Int(n int64) Rat { return frac(n, 1) }

// Frac makes a fraction, whose denominator must be positive.
func Frac(num, den int) Rat { return frac(int64(num), int64(den)) }

func frac(num, den int64) Rat {
	if den != 1 {
		g := GCD(num, den)
		num, den = num/g, den/g
	}
	if -bound <= num && num <= bound && den <= bound {
		return Rat{num: int32(num), denLess1: int32(den - 1)}
	}
	return Rat{big: big.NewRat(num, den)}
}

// GCD is the greatest common divisor, which is not negative.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// FromBig makes a Rat, and keeps r.
func FromBig(r *big.Rat) Rat {
	if r.Num().BitLen() < 32 && r.Denom().BitLen() < 32 {
		return frac(r.Num().Int64(), r.Denom().Int64())
	}
	return Rat{big: r}
}

// FromInt makes an integer.
func FromInt(n *big.Int) Rat { return FromBig(new(big.Rat).SetInt(n)) }

func (a Rat) parts() (num, den int64) { return int64(a.num), int64(a.denLess1) + 1 }

// Big gives the number. The caller must not change it.
func (a Rat) Big() *big.Rat {
	if a.big != nil {
		return a.big
	}
	if a.denLess1 == 0 {
		return new(big.Rat).SetInt64(int64(a.num))
	}
	return big.NewRat(a.parts())
}

// Small gives an integer of at most 31 bits.
func (a Rat) Small() (int, bool) { return int(a.num), a.big == nil && a.denLess1 == 0 }

// Bits gives the length of the longer part, and 0 for a small number.
func (a Rat) Bits() int {
	if a.big == nil {
		return 0
	}
	return max(a.big.Num().BitLen(), a.big.Denom().BitLen())
}

// Cost estimates the work of an operation on the number, which is quadratic because of the gcd.
func (a Rat) Cost() int {
	if a.big == nil {
		return 1
	}
	words := a.Bits() / 64
	return 4 + words + words*words/256
}

// Add gives a + b.
func (a Rat) Add(b Rat) Rat {
	if a.big != nil || b.big != nil {
		return FromBig(new(big.Rat).Add(a.Big(), b.Big()))
	}
	p, q := a.parts()
	r, s := b.parts()
	return frac(p*s+r*q, q*s)
}

// Sub gives a - b.
func (a Rat) Sub(b Rat) Rat { return a.Add(b.Neg()) }

// Mul gives a * b.
func (a Rat) Mul(b Rat) Rat {
	if a.big != nil || b.big != nil {
		return FromBig(new(big.Rat).Mul(a.Big(), b.Big()))
	}
	p, q := a.parts()
	r, s := b.parts()
	return frac(p*r, q*s)
}

// Quo gives a / b, for b other than 0.
func (a Rat) Quo(b Rat) Rat { return a.Mul(b.Inv()) }

// Inv gives 1 / a, for a other than 0.
func (a Rat) Inv() Rat {
	if a.big != nil || a.num == 0 {
		return FromBig(new(big.Rat).Inv(a.Big()))
	}
	p, q := a.parts()
	return frac(q*int64(a.Sign()), max(p, -p))
}

// Neg gives -a.
func (a Rat) Neg() Rat {
	if a.big != nil {
		return Rat{big: new(big.Rat).Neg(a.big)}
	}
	return Rat{num: -a.num, denLess1: a.denLess1}
}

// Abs gives |a|.
func (a Rat) Abs() Rat {
	if a.Sign() < 0 {
		return a.Neg()
	}
	return a
}

// Sign gives -1, 0 or 1.
func (a Rat) Sign() int {
	if a.big != nil {
		return a.big.Sign()
	}
	return cmp.Compare(a.num, 0)
}

// Cmp gives the sign of a - b.
func (a Rat) Cmp(b Rat) int {
	if a.big != nil || b.big != nil {
		return a.Big().Cmp(b.Big())
	}
	p, q := a.parts()
	r, s := b.parts()
	return cmp.Compare(p*s, r*q)
}

// IsInt reports whether a is an integer.
func (a Rat) IsInt() bool { return a.big == nil && a.denLess1 == 0 || a.big != nil && a.big.IsInt() }

// Den gives the denominator.
func (a Rat) Den() Rat {
	if a.big != nil {
		return FromInt(a.big.Denom())
	}
	return Int(int64(a.denLess1) + 1)
}

// Floor rounds down.
func (a Rat) Floor() Rat {
	if a.big != nil {
		return FromInt(new(big.Int).Div(a.big.Num(), a.big.Denom()))
	}
	p, q := a.parts()
	return Int((p - (p%q+q)%q) / q)
}

// Mod gives a - m * floor(a / m), for m other than 0.
func (a Rat) Mod(m Rat) Rat { return a.Sub(m.Mul(a.Quo(m).Floor())) }

// GCD gives the largest g for which a / g and b / g are integers, and 0 if both are 0.
func (a Rat) GCD(b Rat) Rat {
	if a.big == nil && b.big == nil {
		p, q := a.parts()
		r, s := b.parts()
		return frac(GCD(p, r), q/GCD(q, s)*s)
	}
	x, y := a.Big(), b.Big()
	den := new(big.Int).GCD(nil, nil, x.Denom(), y.Denom())
	den.Quo(x.Denom(), den).Mul(den, y.Denom())
	return FromBig(new(big.Rat).SetFrac(new(big.Int).GCD(nil, nil, x.Num(), y.Num()), den))
}
