// Package decimal writes fractions of any size as short decimals.
package decimal

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// Format gives at most so many significant digits. A number beyond the range of a float64 is first scaled
// into that range, since [big.Float.Text] would write out all its digits.
func Format(r *big.Rat, digits int) string {
	const precision, widest = 128, 1000
	float := func(n *big.Int) *big.Float { return new(big.Float).SetPrec(precision).SetInt(n) }
	x := float(r.Num())
	bits := x.Quo(x, float(r.Denom())).MantExp(nil)
	if -widest < bits && bits < widest {
		f, _ := x.Float64()
		return strconv.FormatFloat(f, 'g', digits, 64)
	}
	shift := int(float64(bits) * math.Log10(2))
	for n, power := max(shift, -shift), float(big.NewInt(10)); n > 0; n, power = n/2, power.Mul(power, power) {
		if n%2 == 1 && shift > 0 {
			x.Quo(x, power)
		} else if n%2 == 1 {
			x.Mul(x, power)
		}
	}
	leading, rest, _ := strings.Cut(x.Text('e', digits-1), "e")
	exponent, _ := strconv.Atoi(rest)
	return fmt.Sprintf("%se%+d", strings.TrimSuffix(strings.TrimRight(leading, "0"), "."), exponent+shift)
}
