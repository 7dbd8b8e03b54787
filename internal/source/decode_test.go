package source

import (
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"
)

func inUTF16(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestDecodeGivesTheCleanText(t *testing.T) {
	const clean = "// café\nX = ∀ 𝔼\n"
	for name, saved := range map[string]string{
		"clean":             clean,
		"byte-order mark":   "\ufeff" + clean,
		"UTF-16LE":          inUTF16("\ufeff"+clean, binary.LittleEndian),
		"UTF-16BE":          inUTF16("\ufeff"+clean, binary.BigEndian),
		"UTF-16LE, no mark": inUTF16(clean, binary.LittleEndian),
		"UTF-16BE, no mark": inUTF16(clean, binary.BigEndian),
		"CRLF":              strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":                strings.ReplaceAll(clean, "\n", "\r"),
		"no-break spaces":   strings.ReplaceAll(clean, " ", "\u00a0"),
		"Windows-1252":      strings.ReplaceAll(clean, "é", "\xe9"),
		"decomposed":        strings.ReplaceAll(clean, "é", "e\u0301"),
	} {
		f, err := Decode("a.lilac", []byte(saved))
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if f.Text != clean {
			t.Errorf("%s: got %q, want %q", name, f.Text, clean)
		}
	}
}

func TestDecodeRefusesBinary(t *testing.T) {
	if _, err := Decode("a", []byte("\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00")); !errors.Is(err, ErrNotText) {
		t.Errorf("got %v, want %v", err, ErrNotText)
	}
}

func TestReadFileRefusesLargeFiles(t *testing.T) {
	path := filepath.Join(t.TempDir(), "large.lilac")
	if err := os.WriteFile(path, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Truncate(path, MaxFileSize+1); err != nil {
		t.Fatal(err)
	}
	data, _ := ReadFile(path)
	if _, err := Decode(path, data); len(data) != MaxFileSize+1 || !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v, want %v", err, ErrTooLarge)
	}
}

func TestPositionCountsCharacters(t *testing.T) {
	f := NewFile("a", "a\né∀x")
	if line, column := f.Position(strings.Index(f.Text, "x")); line != 2 || column != 3 {
		t.Errorf("got %d:%d, want 2:3", line, column)
	}
}
