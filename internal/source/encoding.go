package source

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// An Encoding is UTF-16 in some byte order, or else UTF-8 in which any other byte is Windows-1252.
type Encoding struct {
	UTF16 binary.ByteOrder // nil for UTF-8
}

// EncodingOf tells how a file was saved. Without a byte-order mark, it relies on the ASCII that every source
// holds: in UTF-16 its high bytes are zero, and UTF-8 text has no zeros.
func EncodingOf(data []byte) Encoding {
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}):
		return Encoding{binary.LittleEndian}
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}):
		return Encoding{binary.BigEndian}
	case len(data)%2 != 0:
		return Encoding{}
	}
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case 100*max(zeros[0], zeros[1]) <= len(data):
		return Encoding{}
	case zeros[0] > zeros[1]:
		return Encoding{binary.BigEndian}
	}
	return Encoding{binary.LittleEndian}
}

// Rune gives the first character of data, and its size there. Half of a UTF-16 pair is [utf8.RuneError].
func (e Encoding) Rune(data []byte) (r rune, size int) {
	if e.UTF16 == nil {
		if r, size = utf8.DecodeRune(data); r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		return r, size
	}
	if len(data) < 2 {
		return utf8.RuneError, len(data)
	}
	if r = rune(e.UTF16.Uint16(data)); !utf16.IsSurrogate(r) {
		return r, 2
	}
	if len(data) >= 4 {
		if pair := utf16.DecodeRune(r, rune(e.UTF16.Uint16(data[2:]))); pair != utf8.RuneError {
			return pair, 4
		}
	}
	return utf8.RuneError, 2
}

func (e Encoding) text(data []byte) string {
	if e.UTF16 == nil && utf8.Valid(data) {
		return string(data)
	}
	var text strings.Builder
	for len(data) > 0 {
		r, size := e.Rune(data)
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}
