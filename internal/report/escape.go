package report

import (
	"strings"

	"github.com/rivo/uniseg"

	"github.com/lilac-logic/lilac/internal/phrase"
)

func escape(text string) string { return phrase.Escape(text) }

// oneLine joins the lines of a formula that was written over several.
func oneLine(text string) string {
	parts := strings.FieldsFunc(text, func(r rune) bool { return r == '\n' || r == '\t' })
	for i, part := range parts {
		parts[i] = strings.TrimSpace(part)
	}
	return escape(strings.Join(parts, " "))
}

// shorten cuts escaped text to a number of columns.
func shorten(text string, columns int) string {
	cut, used := 0, 0
	for g := uniseg.NewGraphemes(text); g.Next(); {
		if used += g.Width(); used > columns {
			return text[:cut] + ellipsis
		}
		if used < columns {
			_, cut = g.Positions()
		}
	}
	return text
}
