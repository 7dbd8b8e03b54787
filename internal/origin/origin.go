// Package origin relates decoded text to the bytes that it came from, for the formatter and the language server.
package origin

import (
	"bytes"
	"sort"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/lilac-logic/lilac/internal/source"
)

// A Map leads between offsets in the text that [source.Decode] gives and those in the data.
type Map struct {
	data     []byte
	encoding source.Encoding
	// marks are the places after which the two kinds of offset advance in step. The first is the start of the text.
	marks []mark
}

type mark struct{ text, data int }

// Of traces the decoding of data.
func Of(data []byte) *Map {
	m := &Map{data: data, encoding: source.EncodingOf(data)}
	var at mark
	if r, size := m.encoding.Rune(data); r == '\ufeff' {
		at.data = size
	}
	m.marks = []mark{at}
	var cluster []byte
	for at.data < len(data) {
		var size int
		cluster, size = m.clusterAt(at.data, cluster[:0])
		length := len(cluster)
		if length > 1 {
			length = len(source.Clean(string(cluster)))
		}
		if at = (mark{at.text + length, at.data + size}); length != size {
			m.marks = append(m.marks, at)
		}
	}
	return m
}

// clusterAt appends, as UTF-8, the characters from an offset that decode together, and gives their size in the data.
func (m *Map) clusterAt(start int, cluster []byte) (_ []byte, size int) {
	for start+size < len(m.data) {
		r, n := m.encoding.Rune(m.data[start+size:])
		longer := utf8.AppendRune(cluster, r)
		joins := r == '\n' && string(cluster) == "\r" || r >= utf8.RuneSelf && !norm.NFC.Properties(longer[len(cluster):]).BoundaryBefore()
		if size > 0 && !joins {
			break
		}
		cluster, size = longer, size+n
	}
	return cluster, size
}

// DataOffset gives the offset in the data of one in the text.
func (m *Map) DataOffset(text int) int {
	next := sort.Search(len(m.marks), func(i int) bool { return m.marks[i].text > text })
	from, most := m.marks[next-1], len(m.data)
	if next < len(m.marks) {
		most = m.marks[next].data
	}
	return min(from.data+text-from.text, most)
}

// TextOffset gives the offset in the text of one in the data.
func (m *Map) TextOffset(data int) int {
	next := sort.Search(len(m.marks), func(i int) bool { return m.marks[i].data > data })
	if next == 0 {
		return 0
	}
	text := m.marks[next-1].text + data - m.marks[next-1].data
	if next < len(m.marks) {
		text = min(text, m.marks[next].text)
	}
	return text
}

// Bytes gives a span of the text as it was saved.
func (m *Map) Bytes(s source.Span) []byte { return m.data[m.DataOffset(s.Start):m.DataOffset(s.End)] }

// ByteOrderMark gives the one that the data starts with, if any.
func (m *Map) ByteOrderMark() []byte { return m.data[:m.marks[0].data] }

// Newline gives "\r\n" if the first line ends so, and otherwise "\n".
func (m *Map) Newline() string {
	first := bytes.Index(m.data, m.AppendASCII(nil, "\n"))
	if first > 0 && bytes.HasSuffix(m.data[:first], m.AppendASCII(nil, "\r")) {
		return "\r\n"
	}
	return "\n"
}

// AppendASCII appends ASCII text in the encoding of the data.
func (m *Map) AppendASCII(to []byte, text string) []byte {
	if m.encoding.UTF16 == nil {
		return append(to, text...)
	}
	for i := range len(text) {
		to = append(to, 0, 0)
		m.encoding.UTF16.PutUint16(to[len(to)-2:], uint16(text[i]))
	}
	return to
}
