package report

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/lilac-logic/lilac"
	"github.com/lilac-logic/lilac/internal/decimal"
)

// significant is the number of digits in a decimal.
const significant = 6

// leading gives a number's leading digits, and whether they are all of it. There are none for a closed
// form that is beyond the range of a float64.
func leading(n lilac.Number) (text string, whole bool) {
	r, isFraction := n.Rat()
	f := n.Float64()
	switch inRange := 1e-300 < math.Abs(f) && math.Abs(f) < 1e300; {
	case !inRange && !isFraction:
		return "", false
	case !inRange && r.Sign() != 0:
		return decimal.Format(r, significant), false
	}
	text = strconv.FormatFloat(f, 'g', significant, 64)
	shown, _ := new(big.Rat).SetString(text)
	return text, isFraction && shown.Cmp(r) == 0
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

// number gives the exact form and, if that says more, the decimal.
func (s Stream) number(n lilac.Number) string {
	exact := n.String()
	switch digits, whole := leading(n); {
	case digits == "", len(exact) < 16 && strings.Trim(exact, "-0123456789") == "":
		return s.abbreviate(exact)
	case whole:
		return s.abbreviate(exact) + " = " + digits
	default:
		return s.abbreviate(exact) + " ≈ " + digits
	}
}
