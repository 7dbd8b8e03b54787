package rat

// A Power is a factor of a fraction. Those of its denominator have negative exponents.
type Power struct {
	Base     Rat // an integer above 1
	Exponent int
}

// Primes writes a positive number as powers of the primes up to 1000, and of what they leave of its numerator and
// denominator. It tells charge of each integer that it tries to divide.
func (a Rat) Primes(charge func(Rat)) (powers []Power) {
	const largest = 1000
	for side, n := range []Rat{a.Mul(a.Den()), a.Den()} {
		sign := 1 - 2*side
		for d := int64(2); d <= largest && Int(d*d).Cmp(n) <= 0; d++ {
			k := 0
			for charge(n); n.Quo(Int(d)).IsInt(); charge(n) {
				n, k = n.Quo(Int(d)), k+1
			}
			if k > 0 {
				powers = append(powers, Power{Int(d), sign * k})
			}
		}
		if n != One {
			powers = append(powers, Power{n, sign})
		}
	}
	return powers
}
