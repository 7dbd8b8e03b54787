// Package interval encloses real numbers between binary fractions, rounding outwards at every step.
package interval

import "math/big"

// An Interval contains a real number. The zero value is the whole line, which is also the result
// of an operation that cannot do better.
type Interval struct{ lo, hi *big.Float }

// maxExponent keeps the ends far from where big.Float overflows or underflows.
const maxExponent = 1 << 26

func down(prec uint) *big.Float { return new(big.Float).SetPrec(prec).SetMode(big.ToNegativeInf) }
func up(prec uint) *big.Float   { return new(big.Float).SetPrec(prec).SetMode(big.ToPositiveInf) }

func between(lo, hi *big.Float) Interval {
	for _, end := range []*big.Float{lo, hi} {
		if e := end.MantExp(nil); e < -maxExponent || e > maxExponent {
			return Interval{}
		}
	}
	return Interval{lo, hi}
}

// Of encloses a rational. Operations keep the precision, in bits, of their receiver.
func Of(r *big.Rat, prec uint) Interval { return between(down(prec).SetRat(r), up(prec).SetRat(r)) }

func ofInt(n int, prec uint) Interval {
	return Interval{down(prec).SetInt64(int64(n)), up(prec).SetInt64(int64(n))}
}

// Bounded reports whether the interval is less than the whole line.
func (a Interval) Bounded() bool { return a.lo != nil }

// Ends gives the ends of a bounded interval. The caller must not change them.
func (a Interval) Ends() (lo, hi *big.Float) { return a.lo, a.hi }

// Sign gives the sign that all the interval's numbers have, if they have the same.
func (a Interval) Sign() (int, bool) {
	if !a.Bounded() {
		return 0, false
	}
	return a.lo.Sign(), a.lo.Sign() == a.hi.Sign()
}

// Add encloses a + b.
func (a Interval) Add(b Interval) Interval {
	if !a.Bounded() || !b.Bounded() {
		return Interval{}
	}
	prec := a.lo.Prec()
	return between(down(prec).Add(a.lo, b.lo), up(prec).Add(a.hi, b.hi))
}

// Neg encloses -a.
func (a Interval) Neg() Interval {
	if !a.Bounded() {
		return a
	}
	return Interval{new(big.Float).Neg(a.hi), new(big.Float).Neg(a.lo)}
}

// Mul encloses a * b.
func (a Interval) Mul(b Interval) Interval {
	if !a.Bounded() || !b.Bounded() {
		return Interval{}
	}
	prec := a.lo.Prec()
	lo, hi := down(prec).Mul(a.lo, b.lo), up(prec).Mul(a.hi, b.hi)
	if a.lo.Sign() < 0 || b.lo.Sign() < 0 {
		for _, x := range []*big.Float{a.lo, a.hi} {
			for _, y := range []*big.Float{b.lo, b.hi} {
				lo, hi = extreme(-1, lo, down(prec).Mul(x, y)), extreme(1, hi, up(prec).Mul(x, y))
			}
		}
	}
	return between(lo, hi)
}

func extreme(sign int, x, y *big.Float) *big.Float {
	if x.Cmp(y) == sign {
		return x
	}
	return y
}

// Max encloses the larger of a and b.
func (a Interval) Max(b Interval) Interval {
	if !a.Bounded() || !b.Bounded() {
		return Interval{}
	}
	return Interval{extreme(1, a.lo, b.lo), extreme(1, a.hi, b.hi)}
}

// Inv encloses 1 / a.
func (a Interval) Inv() Interval {
	if sign, ok := a.Sign(); !ok || sign == 0 {
		return Interval{}
	}
	prec, one := a.lo.Prec(), big.NewFloat(1)
	return between(down(prec).Quo(one, a.hi), up(prec).Quo(one, a.lo))
}

// Pow encloses a^k, for k other than 0.
func (a Interval) Pow(k *big.Int) Interval {
	if k.Sign() < 0 {
		return a.Inv().Pow(new(big.Int).Neg(k))
	}
	power := a
	for i := k.BitLen() - 2; i >= 0; i-- {
		if power = power.Mul(power); k.Bit(i) == 1 {
			power = power.Mul(a)
		}
	}
	return power
}

// magnitude gives an e such that |a| < 2^e.
func (a Interval) magnitude() int {
	end := extreme(1, new(big.Float).Abs(a.lo), new(big.Float).Abs(a.hi))
	if end.Sign() == 0 {
		return -maxExponent
	}
	return end.MantExp(nil)
}

// scale gives a * 2^e.
func (a Interval) scale(e int) Interval {
	if !a.Bounded() {
		return a
	}
	return between(new(big.Float).SetMantExp(a.lo, e), new(big.Float).SetMantExp(a.hi, e))
}

// series sums first and the terms that next makes from it. Each must be at most half the one before
// in size, so that all from any term onwards come to at most twice that term.
func series(first Interval, next func(term Interval, n int) Interval) Interval {
	sum, term := first, first
	for n := 1; sum.Bounded(); n++ {
		if term = next(term, n); !term.Bounded() {
			break
		}
		if term.magnitude() < first.magnitude()-int(first.lo.Prec()) || term.magnitude() == -maxExponent {
			tail := term.Max(term.Neg()).scale(1)
			return sum.Add(Interval{tail.Neg().lo, tail.hi})
		}
		sum = sum.Add(term)
	}
	return Interval{}
}

// Exp encloses e^a, as a power of the Taylor series at a small fraction of a.
func (a Interval) Exp() Interval {
	if !a.Bounded() || a.magnitude() > 25 {
		return Interval{}
	}
	prec, halvings := a.lo.Prec(), max(0, a.magnitude()+4)
	x := a.scale(-halvings)
	sum := series(ofInt(1, prec), func(term Interval, n int) Interval { return term.Mul(x).Mul(ofInt(n, prec).Inv()) })
	return sum.Pow(big.NewInt(1 << halvings))
}

// oddSeries encloses x + x y / 3 + x y^2 / 5 + ..., for |y| at most 1/2.
func oddSeries(x, y Interval) Interval {
	prec := x.lo.Prec()
	return series(x, func(term Interval, n int) Interval {
		return term.Mul(y).Mul(ofInt(2*n-1, prec)).Mul(ofInt(2*n+1, prec).Inv())
	})
}

// Log encloses the logarithm of a positive a.
func (a Interval) Log() Interval {
	if sign, ok := a.Sign(); !ok || sign <= 0 {
		return Interval{}
	}
	// log(x) is e log 2 + log m, where x is m 2^e. It grows by at most (hi - lo) / lo over the interval.
	prec, m := a.lo.Prec(), new(big.Float)
	e := a.lo.MantExp(m)
	low := logNearOne(Interval{m, m}).Add(logNearOne(ofInt(2, prec)).Mul(ofInt(e, prec)))
	growth := up(prec).Sub(a.hi, a.lo)
	return low.Add(Interval{down(prec), growth.Quo(growth, a.lo)})
}

// logNearOne is 2 artanh((x - 1) / (x + 1)), for x from 1/2 to 2.
func logNearOne(x Interval) Interval {
	one := ofInt(1, x.lo.Prec())
	z := x.Add(one.Neg()).Mul(x.Add(one).Inv())
	return oddSeries(z, z.Mul(z)).scale(1)
}

// Pi encloses π by Machin's formula, 16 arctan(1/5) - 4 arctan(1/239).
func Pi(prec uint) Interval {
	arccot := func(n int) Interval {
		x := ofInt(n, prec).Inv()
		return oddSeries(x, x.Mul(x).Neg())
	}
	return arccot(5).scale(4).Add(arccot(239).scale(2).Neg())
}
