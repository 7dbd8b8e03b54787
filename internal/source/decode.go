package source

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// MaxFileSize is the size in bytes of the largest source file.
const MaxFileSize = 16 << 20

// Why bytes are refused as source text.
var (
	ErrTooLarge = fmt.Errorf("the file is larger than the limit of %d MiB", MaxFileSize>>20)
	ErrNotText  = errors.New("this is not a text file; save it as UTF-8")
)

// Open opens a regular file. Opening a pipe or a device may never return, so those are refused.
func Open(path string) (*os.File, error) {
	switch info, err := os.Stat(path); {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("it is a folder")
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not a regular file")
	}
	return os.Open(path)
}

// Read reads until the end, or until it has more than [Decode] takes.
func Read(r io.Reader) ([]byte, error) { return io.ReadAll(io.LimitReader(r, MaxFileSize+1)) }

// ReadFile is [Open] and [Read].
func ReadFile(path string) ([]byte, error) {
	f, err := Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return Read(f)
}

// Decode turns a file as an editor saved it into the text that a clean file would hold.
// It reads UTF-8 and UTF-16, with or without a byte-order mark, and takes a byte that is not UTF-8
// as Windows-1252. Line breaks become "\n", no-break spaces become spaces, and accents are composed.
func Decode(path string, data []byte) (*File, error) {
	if len(data) > MaxFileSize {
		return nil, ErrTooLarge
	}
	if isPlain(data) {
		return NewFile(path, string(data)), nil
	}
	var text string
	if order := utf16Order(data); order != nil {
		text = fromUTF16(data, order)
	} else {
		text = fromBytes(data)
	}
	if strings.Contains(text, "\x00") {
		return nil, ErrNotText
	}
	return NewFile(path, clean(strings.TrimPrefix(text, "\ufeff"))), nil
}

func clean(text string) string { return norm.NFC.String(tidy.Replace(text)) }

// isPlain reports whether data is ASCII that needs no tidying, as nearly every file is.
func isPlain(data []byte) bool {
	return !slices.ContainsFunc(data, func(b byte) bool { return b == 0 || b == '\r' || b >= utf8.RuneSelf })
}

var tidy = strings.NewReplacer(
	"\r\n", "\n", "\r", "\n", "\u2028", "\n", "\u2029", "\n", "\u0085", "\n",
	"\u00a0", " ", "\u2007", " ", "\u202f", " ",
)

// utf16Order gives the byte order of UTF-16 text, and nil for anything else. Without a mark, it relies
// on the ASCII that every source holds: in UTF-16 its high bytes are zero, and UTF-8 text has no zeros.
func utf16Order(data []byte) binary.ByteOrder {
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}):
		return binary.LittleEndian
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}):
		return binary.BigEndian
	case len(data)%2 != 0:
		return nil
	}
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case 100*max(zeros[0], zeros[1]) <= len(data):
		return nil
	case zeros[0] > zeros[1]:
		return binary.BigEndian
	}
	return binary.LittleEndian
}

func fromUTF16(data []byte, order binary.ByteOrder) string {
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	text := string(utf16.Decode(units))
	if len(data)%2 != 0 {
		text += string(utf8.RuneError)
	}
	return text
}

func fromBytes(data []byte) string {
	if utf8.Valid(data) {
		return string(data)
	}
	var text strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}
