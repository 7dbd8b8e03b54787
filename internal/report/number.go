package report

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/lilac-logic/lilac"
)

// significant is the number of digits in a decimal.
const significant = 6

// decimal gives a number's leading digits, and whether they are all of it. There are none for a closed
// form that is beyond the range of a float64.
func decimal(n lilac.Number) (text string, whole bool) {
	r, isFraction := n.Rat()
	f := n.Float64()
	switch inRange := 1e-300 < math.Abs(f) && math.Abs(f) < 1e300; {
	case !inRange && !isFraction:
		return "", false
	case !inRange && r.Sign() != 0:
		return scientific(r), false
	}
	text = strconv.FormatFloat(f, 'g', significant, 64)
	shown, _ := new(big.Rat).SetString(text)
	return text, isFraction && shown.Cmp(r) == 0
}

// scientific writes a fraction that is beyond the range of a float64, by scaling it into that range.
func scientific(r *big.Rat) string {
	shift := int(float64(r.Num().BitLen()-r.Denom().BitLen()) * math.Log10(2))
	power := new(big.Float).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(shift, -shift))), nil))
	scaled := new(big.Float).SetPrec(64).SetRat(r)
	if shift > 0 {
		scaled.Quo(scaled, power)
	} else {
		scaled.Mul(scaled, power)
	}
	digits, rest, _ := strings.Cut(scaled.Text('e', significant-1), "e")
	exponent, _ := strconv.Atoi(rest)
	return fmt.Sprintf("%se%+d", strings.TrimSuffix(strings.TrimRight(digits, "0"), "."), exponent+shift)
}

// abbreviate shortens each long run of digits, on a terminal.
func (s Stream) abbreviate(text string) string {
	const longest, kept = 48, 6
	if !s.Terminal {
		return text
	}
	var b strings.Builder
	for text != "" {
		rest := strings.TrimLeft(text, "0123456789")
		switch digits := text[:len(text)-len(rest)]; {
		case digits == "":
			b.WriteByte(text[0])
			rest = text[1:]
		case len(digits) > longest:
			fmt.Fprintf(&b, "%s…(%d digits)…%s", digits[:kept], len(digits), digits[len(digits)-kept:])
		default:
			b.WriteString(digits)
		}
		text = rest
	}
	return b.String()
}
