// Package phrase puts names, counts, lists and a user's own text into words for a message.
//
// It needs no trust: all that it gives is text for a person, and nothing is decided by that.
package phrase

import (
	"strconv"
	"strings"
	"unicode"
)

// Brief gives source text in a form fit to quote in a message: short, on one line, with no control characters.
func Brief(text string) string {
	const longest = 60
	var out []rune
	for _, r := range text {
		switch {
		case len(out) == longest:
			return string(out) + "…"
		case unicode.IsSpace(r):
			if len(out) == 0 || out[len(out)-1] != ' ' {
				out = append(out, ' ')
			}
		case !unicode.IsGraphic(r):
			out = append(out, unicode.ReplacementChar)
		default:
			out = append(out, r)
		}
	}
	return string(out)
}

// Quote gives a name or source text as a message cites it.
func Quote(text string) string { return "`" + Brief(text) + "`" }

// Plural is a count with its noun, for a message: "1 entry", "2 entries".
func Plural(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "y"):
		noun = strings.TrimSuffix(noun, "y") + "ies"
	default:
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// Cycle says how each thing leads to the next, and the last to the first: "`a` calls `b`, which calls `a`".
func Cycle[T any](cycle []T, verb string, name func(T) string) string {
	const most = 8
	first := Quote(name(cycle[0]))
	if len(cycle) == 1 {
		return first + " " + verb + " itself"
	}
	var names []string
	for _, link := range cycle[1:min(len(cycle), most)] {
		names = append(names, Quote(name(link)))
	}
	if len(cycle) > most {
		names = append(names, "…")
	}
	return first + " " + verb + " " + strings.Join(append(names, first), ", which "+verb+" ")
}
