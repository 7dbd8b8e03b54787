package bif

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A decimal is exactly digits * 10^exponent. The digits neither start nor end with 0, and zero has none.
type decimal struct {
	digits   string
	exponent int
}

// numbers reads the entries of a row into a buffer, and the semicolon after them.
func (s *scanner) numbers(entries []decimal, room int) []decimal {
	for !s.accept(';') {
		w := s.bare(punctuation)
		d, ok := parseDecimal(w.text)
		switch {
		case !ok:
			s.at = w.start
			s.unexpected("a probability, or `;` after the last one")
		case w.text[0] == '-' && d.digits != "":
			s.fail(w, "the probability %s is negative", w)
		case len(d.digits) > maxDigits || d.exponent < -maxExponent || d.exponent+len(d.digits) > maxExponent/2:
			s.fail(w, "%s is past the limits on a number: less than 1e%d, with at most %d digits and %d decimal places", w, maxExponent/2, maxDigits, maxExponent)
		case len(entries) >= room:
			s.tooLarge(w)
		}
		entries = append(entries, d)
		s.accept(',')
	}
	return entries
}

func (s *scanner) tooLarge(at word) {
	s.fail(at, "here the tables pass the limit of %d probabilities", MaxEntries)
}

// parseDecimal ignores a sign.
func parseDecimal(text string) (d decimal, ok bool) {
	if text != "" && (text[0] == '+' || text[0] == '-') {
		text = text[1:]
	}
	whole, text := cutDigits(text)
	var fraction string
	if rest, pointed := strings.CutPrefix(text, "."); pointed {
		fraction, text = cutDigits(rest)
	}
	if text != "" {
		exponent, err := strconv.ParseInt(text[1:], 10, 32)
		if err != nil || text[0] != 'e' && text[0] != 'E' {
			return d, false
		}
		d.exponent = int(exponent)
	}
	ok = whole != "" || fraction != ""
	fraction = strings.TrimRight(fraction, "0")
	digits := strings.TrimLeft(strings.TrimLeft(whole, "0")+fraction, "0")
	if d.digits = strings.TrimRight(digits, "0"); d.digits == "" {
		return decimal{}, ok
	}
	d.exponent += len(digits) - len(d.digits) - len(fraction)
	return d, ok
}

func cutDigits(text string) (digits, rest string) {
	i := 0
	for i < len(text) && '0' <= text[i] && text[i] <= '9' {
		i++
	}
	return text[:i], text[i:]
}

// String gives a real literal of the language.
func (d decimal) String() string {
	const mostZeros = 8
	switch whole := len(d.digits) + d.exponent; {
	case d.digits == "":
		return "0.0"
	case whole < -mostZeros || d.exponent > mostZeros:
		return d.digits + "e" + strconv.Itoa(d.exponent)
	case d.exponent >= 0:
		return d.digits + strings.Repeat("0", d.exponent) + ".0"
	case whole > 0:
		return d.digits[:whole] + "." + d.digits[whole:]
	default:
		return "0." + strings.Repeat("0", -whole) + d.digits
	}
}

// roughly is good to nine digits, which is enough to decide on a warning.
func (d decimal) roughly() float64 {
	const kept = 9
	leading := d.digits[:min(len(d.digits), kept)]
	n, _ := strconv.Atoi("0" + leading)
	return float64(n) * math.Pow10(d.exponent+len(d.digits)-len(leading))
}

// weights gives whole numbers in the proportions of a row's entries.
func weights(row []decimal) []logic.Value {
	const fitsInt64 = 18
	least := math.MaxInt
	for _, d := range row {
		if d.digits != "" {
			least = min(least, d.exponent)
		}
	}
	values := make([]logic.Value, len(row))
	for i, d := range row {
		switch zeros := d.exponent - least; {
		case d.digits == "":
			values[i] = logic.IntValue(0)
		case len(d.digits)+zeros <= fitsInt64:
			n, _ := strconv.ParseInt(d.digits, 10, 64)
			values[i] = logic.IntValue(n * int64(math.Pow10(zeros)))
		default:
			n, _ := new(big.Rat).SetString(d.digits + strings.Repeat("0", zeros))
			values[i] = logic.RatValue(n)
		}
	}
	return values
}
