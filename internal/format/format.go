// Package format gives source files their canonical layout.
//
// It changes only white space, semicolons and trailing commas. Every other word and every comment is
// copied byte for byte, so a file keeps its encoding. A walk over the tree makes a [layout], which says
// what may stand between each word and the next; the printer then chooses the line breaks.
package format

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/lilac-logic/lilac/internal/origin"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// maxPasses bounds the search for a fixed point. There is more than one pass where a comment comes to
// end a line, as it then holds that line together.
const maxPasses = 8

// Source formats a file as it was saved. If the file has errors of syntax, it gives those instead.
func Source(path string, data []byte) ([]byte, []source.Diagnostic) {
	refuse := func(format string, args ...any) ([]byte, []source.Diagnostic) {
		return nil, []source.Diagnostic{{Span: source.Whole(path), Message: fmt.Sprintf(format, args...)}}
	}
	first, found := read(path, data)
	if first == nil {
		return nil, found
	}
	for l, pass := first, 0; pass < maxPasses; pass++ {
		formatted := l.print(origin.Of(data))
		if len(formatted) > source.MaxFileSize {
			return refuse("formatted, this file would pass the limit of %d MiB", source.MaxFileSize>>20)
		}
		if bytes.Equal(formatted, data) {
			return formatted, nil
		}
		data = formatted
		if l, _ = read(path, data); l == nil || !l.sameProgram(first) {
			break
		}
	}
	return refuse("this file can't be formatted without a change in how it reads, so it is left as it is")
}

// read gives the layout of a file, or else its errors.
func read(path string, data []byte) (*layout, []source.Diagnostic) {
	text, err := source.Decode(path, data)
	if err != nil {
		return nil, []source.Diagnostic{source.Unreadable(path, err)}
	}
	tree, found := syntax.ParseFile(text)
	if source.HasErrors(found) {
		return nil, found
	}
	return layOut(tree), nil
}

// sameProgram reports whether two layouts have the same words, grouped in the same way, and as many comments.
func (l *layout) sameProgram(m *layout) bool {
	return l.comments == m.comments && slices.Equal(l.groups, m.groups) && slices.EqualFunc(l.words, m.words, func(a, b word) bool {
		return l.text(a.Word).Text() == m.text(b.Word).Text()
	})
}
