package source

import (
	"bytes"
	"encoding/binary"
	"sort"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// An Origin relates the text that [Decode] gives to the bytes that it came from.
type Origin struct {
	data  []byte
	order binary.ByteOrder // nil unless the data is UTF-16
	// marks are the places after which the two kinds of offset advance in step. The first is the start of the text.
	marks []mark
}

type mark struct{ text, data int }

// NewOrigin traces the decoding of data.
func NewOrigin(data []byte) *Origin {
	o := &Origin{data: data, order: utf16Order(data)}
	var at mark
	if r, size := o.runeAt(0); r == '\ufeff' {
		at.data = size
	}
	o.marks = []mark{at}
	var cluster []byte
	for at.data < len(data) {
		var size int
		cluster, size = o.clusterAt(at.data, cluster[:0])
		length := len(cluster)
		if length > 1 {
			length = len(clean(string(cluster)))
		}
		if at = (mark{at.text + length, at.data + size}); length != size {
			o.marks = append(o.marks, at)
		}
	}
	return o
}

// clusterAt appends, as UTF-8, the characters from an offset that decode together, and gives their size in the data.
func (o *Origin) clusterAt(start int, cluster []byte) (_ []byte, size int) {
	for start+size < len(o.data) {
		r, n := o.runeAt(start + size)
		longer := utf8.AppendRune(cluster, r)
		joins := r == '\n' && string(cluster) == "\r" || r >= utf8.RuneSelf && !norm.NFC.Properties(longer[len(cluster):]).BoundaryBefore()
		if size > 0 && !joins {
			break
		}
		cluster, size = longer, size+n
	}
	return cluster, size
}

func (o *Origin) runeAt(offset int) (r rune, size int) {
	rest := o.data[offset:]
	if o.order == nil {
		if r, size = utf8.DecodeRune(rest); r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(rest[0])
		}
		return r, size
	}
	if len(rest) < 2 {
		return utf8.RuneError, len(rest)
	}
	r = rune(o.order.Uint16(rest))
	if len(rest) >= 4 {
		if pair := utf16.DecodeRune(r, rune(o.order.Uint16(rest[2:]))); pair != utf8.RuneError {
			return pair, 4
		}
	}
	return r, 2
}

// DataOffset gives the offset in the data of one in the text.
func (o *Origin) DataOffset(text int) int {
	next := sort.Search(len(o.marks), func(i int) bool { return o.marks[i].text > text })
	from, most := o.marks[next-1], len(o.data)
	if next < len(o.marks) {
		most = o.marks[next].data
	}
	return min(from.data+text-from.text, most)
}

// TextOffset gives the offset in the text of one in the data.
func (o *Origin) TextOffset(data int) int {
	next := sort.Search(len(o.marks), func(i int) bool { return o.marks[i].data > data })
	if next == 0 {
		return 0
	}
	text := o.marks[next-1].text + data - o.marks[next-1].data
	if next < len(o.marks) {
		text = min(text, o.marks[next].text)
	}
	return text
}

// Bytes gives a span of the text as it was saved.
func (o *Origin) Bytes(s Span) []byte { return o.data[o.DataOffset(s.Start):o.DataOffset(s.End)] }

// ByteOrderMark gives the one that the data starts with, if any.
func (o *Origin) ByteOrderMark() []byte { return o.data[:o.marks[0].data] }

// Newline gives "\r\n" if the first line ends so, and otherwise "\n".
func (o *Origin) Newline() string {
	first := bytes.Index(o.data, o.AppendASCII(nil, "\n"))
	if first > 0 && bytes.HasSuffix(o.data[:first], o.AppendASCII(nil, "\r")) {
		return "\r\n"
	}
	return "\n"
}

// AppendASCII appends ASCII text in the encoding of the data.
func (o *Origin) AppendASCII(to []byte, text string) []byte {
	if o.order == nil {
		return append(to, text...)
	}
	for i := range len(text) {
		to = append(to, 0, 0)
		o.order.PutUint16(to[len(to)-2:], uint16(text[i]))
	}
	return to
}
