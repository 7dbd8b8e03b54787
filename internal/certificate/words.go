package certificate

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A cursor reads the words of one line. Its methods refuse what they do not expect, by a panic that [Read] catches.
type cursor struct {
	line int
	rest string
}

func (c *cursor) must(err error) {
	if err != nil {
		panic(&Refusal{c.line, err})
	}
}

// expect refuses a word unless it is what was wanted.
func (c *cursor) expect(ok bool, word, want string) {
	switch {
	case ok:
	case word == "":
		c.must(fmt.Errorf("got nothing, want %s", want))
	default:
		c.must(fmt.Errorf("got %.40q, want %s", word, want))
	}
}

func (c *cursor) word() (word string) {
	word, c.rest, _ = strings.Cut(c.rest, " ")
	return word
}

// at reports whether the next word is a reference to a record with this letter.
func (c *cursor) at(letter byte) bool {
	return len(c.rest) > 1 && c.rest[0] == letter && '0' <= c.rest[1] && c.rest[1] <= '9'
}

func (c *cursor) end() { c.expect(c.rest == "", c.rest, "the end of the line") }

func isDigits(word string) bool {
	for i := range len(word) {
		if word[i] < '0' || word[i] > '9' {
			return false
		}
	}
	return word != ""
}

// natural gives the number that a word spells, or -1.
func natural(word string) int {
	if !isDigits(word) {
		return -1
	}
	n, err := strconv.Atoi(word)
	if err != nil || n >= math.MaxInt32 {
		return -1
	}
	return n
}

func (c *cursor) natural(word string) int {
	n := natural(word)
	c.expect(n >= 0, word, "a whole number below 2^31 - 1")
	return n
}

// referent gives what a word such as t12 refers to, among the earlier records with that letter.
func referent[T any](c *cursor, word string, letter byte, earlier []T, want string) T {
	c.expect(word != "" && word[0] == letter, word, want)
	n := natural(word[1:])
	c.expect(1 <= n && n <= len(earlier), word, want)
	return earlier[n-1]
}

func (c *cursor) text() string {
	word := c.word()
	text, err := strconv.Unquote(word)
	c.expect(err == nil && word[0] == '"', word, "text in quotes")
	return strings.Clone(text) // so that a name does not keep the whole file in memory
}

// either reads one of two words, and reports whether it is the first.
func (c *cursor) either(yes, no string) bool {
	word := c.word()
	if word != yes && word != no {
		c.expect(false, word, yes+" or "+no)
	}
	return word == yes
}

func (c *cursor) value(typ *logic.Type) logic.Value {
	switch typ {
	case logic.BoolType:
		return logic.BoolValue(c.either("true", "false"))
	case logic.LabelType:
		return logic.LabelValue(c.text())
	}
	word := c.word()
	if len(word) > MaxDigits {
		c.must(ErrDigits)
	}
	num, den, isFraction := strings.Cut(word, "/")
	ok := isDigits(strings.TrimPrefix(num, "-")) && (!isFraction || isDigits(den) && den[0] != '0')
	c.expect(ok, word, "an integer or a fraction")
	a, b := new(big.Int), big.NewInt(1)
	if a.SetString(num, 10); isFraction {
		b.SetString(den, 10)
	}
	return logic.RatValue(new(big.Rat).SetFrac(a, b))
}
