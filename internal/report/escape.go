package report

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// escape writes out the characters that a terminal would obey or hide, so that a user's text stays text.
func escape(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
		return text
	}
	var b strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case visible(r) && (r != utf8.RuneError || size > 1):
			b.WriteRune(r)
		case size == 1:
			fmt.Fprintf(&b, `\x%02x`, text[0])
		case r <= 0xffff:
			fmt.Fprintf(&b, `\u%04x`, r)
		default:
			fmt.Fprintf(&b, `\U%08x`, r)
		}
		text = text[size:]
	}
	return b.String()
}

// visible lets the two joiners through, as emoji and several scripts are spelt with them.
func visible(r rune) bool { return unicode.IsGraphic(r) || r == '\u200c' || r == '\u200d' }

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
