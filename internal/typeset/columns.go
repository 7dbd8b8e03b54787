// Package typeset fits source text and formulas into the lines of a report.
package typeset

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// Ellipsis stands for text that is left out.
const Ellipsis = "…"

// Shorten cuts a text to some columns, the last of which is then an ellipsis.
func Shorten(text string, columns int) string {
	switch {
	case fitting(text, columns) == len(text):
		return text
	case columns <= 1:
		return Ellipsis
	}
	return text[:fitting(text, columns-1)] + Ellipsis
}

// breaks has the places at which a line is best broken, the best first.
var breaks = []string{` /\ `, " ** ", " :: ", " -> ", " == ", " then ", " else ", " && ", " * ", " + ", " for ", " "}

// Split gives the start of a text that fits some columns, and the rest. It breaks inside as few brackets as it can.
func Split(text string, columns int) (line, rest string) {
	end := fitting(text, columns)
	if end == len(text) {
		return text, ""
	}
	best, least, depth := 0, math.MaxInt, 0
	for i := range end {
		switch text[i] {
		case '(', '[':
			depth++
		case ')', ']':
			depth--
		case ' ':
			rank := slices.IndexFunc(breaks, func(at string) bool { return strings.HasPrefix(text[i:], at) })
			if cost := rank + 4*depth; i > end/4 && cost <= least {
				best, least = i, cost
			}
		}
	}
	if strings.HasPrefix(text[best:], " :: ") && best+len(" ::") <= end {
		best += len(" ::")
	}
	if best == 0 {
		return text[:end], text[end:]
	}
	return text[:best], text[best+1:]
}

// fitting gives the length of the longest start of a text that fits some columns, and has at least one character.
func fitting(text string, columns int) (end int) {
	for used := 0; end < len(text); {
		size, width := 1, 1
		if text[end] >= utf8.RuneSelf || end+1 < len(text) && text[end+1] >= utf8.RuneSelf {
			var cluster string
			cluster, _, width, _ = uniseg.FirstGraphemeClusterInString(text[end:], -1)
			size = len(cluster)
		}
		if used += width; used > columns && end > 0 {
			break
		}
		end += size
	}
	return end
}
