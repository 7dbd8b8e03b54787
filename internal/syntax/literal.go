package syntax

import (
	"math/big"
	"strings"
	"unicode"
)

// Value gives the number's exact value, and whether it is written as an int: without a point or an exponent.
func (n *Number) Value() (value *big.Rat, isInt bool) {
	text := n.span.Text()
	if isHex(text) {
		whole, _ := new(big.Int).SetString(text[2:], 16)
		return new(big.Rat).SetInt(whole), true
	}
	value, _ = new(big.Rat).SetString(text)
	return value, !strings.ContainsAny(text, ".eE")
}

func isHex(text string) bool { return strings.HasPrefix(text, "0x") || strings.HasPrefix(text, "0X") }

// QuoteName gives a name as it must be written: in backquotes if it is a keyword or no identifier.
func QuoteName(name string) string {
	if _, reserved := keywords[name]; reserved || name == "" || name == paperE || nameLength(name) != len(name) {
		return "`" + name + "`"
	}
	return name
}

// paperE is the paper's spelling of the name E.
const paperE = "𝔼"

// nameLength gives the length of the identifier that starts text, or 0.
func nameLength(text string) int {
	end := len(text)
	for i, r := range text {
		if !startsName(r) && (i == 0 || !continuesName(r)) {
			end = i
			break
		}
	}
	for end > 0 && end < len(text) && text[end] == '\'' {
		end++
	}
	return end
}

func startsName(r rune) bool { return r == '_' || unicode.IsLetter(r) }

// Many scripts can't spell a word without combining marks.
func continuesName(r rune) bool {
	return unicode.IsDigit(r) || unicode.IsMark(r) || '₀' <= r && r <= '₉'
}
