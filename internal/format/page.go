package format

import (
	"bytes"
	"strings"

	"github.com/lilac-logic/lilac/internal/origin"
	"github.com/lilac-logic/lilac/internal/source"
)

// A page collects lines in the encoding of the source, and lines up the comments that end them.
type page struct {
	origin         *origin.Map
	lineBreak      string
	data           []byte
	column, indent int
	line           int
	remarks        []remark
}

// A remark is the place of a comment that ends a line of code.
type remark struct{ offset, line, column int }

const remarkMargin = 2

func newPage(saved *origin.Map) *page {
	return &page{origin: saved, lineBreak: saved.Newline()}
}

func (p *page) write(ascii string) {
	p.data = p.origin.AppendASCII(p.data, ascii)
	p.column += len(ascii)
}

// copy writes a part of the source as it was saved.
func (p *page) copy(s source.Span) {
	p.data = append(p.data, p.origin.Bytes(s)...)
	text := s.Text()
	if i := strings.LastIndexByte(text, '\n'); i >= 0 {
		p.line, p.column, text = p.line+1, 0, text[i+1:]
	}
	p.column += width(text)
}

// trimmed drops the blanks that end a comment. It goes by the bytes as saved: what decodes to a space may
// be part of a letter in another encoding.
func (p *page) trimmed(s source.Span) source.Span {
	for text := s.File.Text; text[s.End-1] == ' ' || text[s.End-1] == '\t'; s.End-- {
		last := source.Span{File: s.File, Start: s.End - 1, End: s.End}
		if !bytes.Equal(p.origin.Bytes(last), p.origin.AppendASCII(nil, last.Text())) {
			break
		}
	}
	return s
}

// newline starts a line, perhaps after an empty one. At the start of the page it does nothing.
func (p *page) newline(indent int, empty bool) {
	if len(p.data) == 0 {
		return
	}
	p.write(p.lineBreak)
	if p.line++; empty {
		p.write(p.lineBreak)
		p.line++
	}
	p.column, p.indent = 0, indent
	p.write(strings.Repeat(" ", indent))
}

func (p *page) remark() { p.remarks = append(p.remarks, remark{len(p.data), p.line, p.column}) }

// bytes gives the page. The remarks on a run of lines start in one column; a line that is too long is a run by itself.
func (p *page) bytes() []byte {
	out, done := append([]byte{}, p.origin.ByteOrderMark()...), 0
	for rest := p.remarks; len(rest) > 0 && len(out) <= source.MaxFileSize; {
		n, column := 1, rest[0].column
		for ; n < len(rest) && rest[n].line == rest[0].line+n && max(column, rest[n].column) <= lineWidth; n++ {
			column = max(column, rest[n].column)
		}
		for _, r := range rest[:n] {
			out, done = append(out, p.data[done:r.offset]...), r.offset
			out = p.origin.AppendASCII(out, strings.Repeat(" ", column+remarkMargin-r.column))
		}
		rest = rest[n:]
	}
	return append(out, p.data[done:]...)
}
