package source

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// MaxFileSize is the size in bytes of the largest source file.
const MaxFileSize = 16 << 20

// Why bytes are refused as source text.
var (
	ErrTooLarge = fmt.Errorf("the file is larger than the limit of %d MiB", MaxFileSize>>20)
	ErrNotText  = errors.New("this is not a text file; save it as UTF-8")
)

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
	text := EncodingOf(data).text(data)
	if strings.Contains(text, "\x00") {
		return nil, ErrNotText
	}
	return NewFile(path, Clean(strings.TrimPrefix(text, "\ufeff"))), nil
}

// Clean gives the one form of each line break, space and accent.
func Clean(text string) string { return norm.NFC.String(tidy.Replace(text)) }

// isPlain reports whether data is ASCII that needs no tidying, as nearly every file is.
func isPlain(data []byte) bool {
	return !slices.ContainsFunc(data, func(b byte) bool { return b == 0 || b == '\r' || b >= utf8.RuneSelf })
}

var tidy = strings.NewReplacer(
	"\r\n", "\n", "\r", "\n", "\u2028", "\n", "\u2029", "\n", "\u0085", "\n",
	"\u00a0", " ", "\u2007", " ", "\u202f", " ",
)
