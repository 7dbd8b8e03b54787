package lsp

import (
	"bytes"
	"sort"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"github.com/lilac-logic/lilac/internal/origin"
	"github.com/lilac-logic/lilac/internal/source"
)

// A text is a file as an editor holds it. The protocol counts its lines and UTF-16 units, and a
// [source.Span] counts the bytes of what it decodes to.
type text struct {
	data   []byte
	lines  []int // the offset at which each starts
	origin *origin.Map
}

func newText(data []byte) *text {
	return &text{data, lineStarts(data), origin.Of(data)}
}

// savedText is the text that an editor shows for a file on disk.
func savedText(data []byte, decoded *source.File) *text {
	if !utf8.Valid(data) || bytes.IndexByte(data, 0) >= 0 {
		return newText([]byte(decoded.Text))
	}
	return newText(bytes.TrimPrefix(data, []byte("\ufeff")))
}

func lineStarts(data []byte) []int {
	lines := []int{0}
	for i, b := range data {
		if b == '\n' || b == '\r' && (i+1 == len(data) || data[i+1] != '\n') {
			lines = append(lines, i+1)
		}
	}
	return lines
}

// dataOffset finds a position. One past the end of its line or of the text means that end.
func (t *text) dataOffset(p protocol.Position) int {
	if uint64(p.Line) >= uint64(len(t.lines)) {
		return len(t.data)
	}
	at := t.lines[p.Line]
	for units := int64(p.Character); at < len(t.data) && t.data[at] != '\n' && t.data[at] != '\r'; {
		r, size := utf8.DecodeRune(t.data[at:])
		if units -= int64(utf16.RuneLen(r)); units < 0 {
			break
		}
		at += size
	}
	return at
}

func (t *text) dataPosition(offset int) protocol.Position {
	line, units := sort.SearchInts(t.lines, offset+1)-1, 0
	for _, r := range string(t.data[t.lines[line]:offset]) {
		units += utf16.RuneLen(r)
	}
	return protocol.Position{Line: uint32(line), Character: uint32(units)}
}

func (t *text) offset(p protocol.Position) int { return t.origin.TextOffset(t.dataOffset(p)) }

func (t *text) position(offset int) protocol.Position {
	return t.dataPosition(t.origin.DataOffset(offset))
}

func (t *text) rangeOf(s source.Span) protocol.Range {
	return protocol.Range{Start: t.position(s.Start), End: t.position(s.End)}
}

// edit makes a fix, with the text's own line endings.
func (t *text) edit(fix source.Fix) protocol.TextEdit {
	return protocol.TextEdit{Range: t.rangeOf(fix.Span), NewText: strings.ReplaceAll(fix.Text, "\n", t.origin.Newline())}
}

// editsTo gives the edit, if any is needed, that replaces the lines from the first that differs to the last.
func (t *text) editsTo(data []byte) []protocol.TextEdit {
	if bytes.Equal(t.data, data) {
		return nil
	}
	before, after := bytes.SplitAfter(t.data, []byte("\n")), bytes.SplitAfter(data, []byte("\n"))
	start, end := 0, len(t.data)
	for len(before) > 0 && len(after) > 0 && bytes.Equal(before[0], after[0]) {
		start, before, after = start+len(before[0]), before[1:], after[1:]
	}
	for len(before) > 0 && len(after) > 0 && bytes.Equal(before[len(before)-1], after[len(after)-1]) {
		end, before, after = end-len(before[len(before)-1]), before[:len(before)-1], after[:len(after)-1]
	}
	at := protocol.Range{Start: t.dataPosition(start), End: t.dataPosition(end)}
	return []protocol.TextEdit{{Range: at, NewText: string(bytes.Join(after, nil))}}
}

// A change replaces a range of a text, or without one all of it.
type change struct {
	Range *protocol.Range
	Text  string
}

func (c change) apply(data []byte) []byte {
	if c.Range == nil {
		return []byte(c.Text)
	}
	t := text{data: data, lines: lineStarts(data)}
	start, end := t.dataOffset(c.Range.Start), t.dataOffset(c.Range.End)
	return bytes.Join([][]byte{data[:min(start, end)], data[max(start, end):]}, []byte(c.Text))
}
