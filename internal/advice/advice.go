// Package advice finds the words for what the checker refuses or doubts: what was probably meant, and what to write.
//
// It needs no trust. It reads the checker's trees and gives only diagnostics, the conditions for warnings, and the
// text of claims. What the checker has refused stays refused whatever is said of it, so the worst that wrong advice
// can do is to mislead, to warn for nothing, or to refuse a good file.
package advice

import (
	"fmt"

	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
)

func say(at source.Span, format string, args ...any) *source.Diagnostic {
	return &source.Diagnostic{Span: at, Message: fmt.Sprintf(format, args...)}
}

// mend is say, for an error that goes away when text is written in its place.
func mend(at source.Span, text, format string, args ...any) *source.Diagnostic {
	d := say(at, format, args...)
	d.Fix = &source.Fix{Span: at, Text: text}
	return d
}

func quote(at source.Span) string { return phrase.Quote(at.Text()) }
