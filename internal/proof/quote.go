package proof

import (
	"strings"

	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/typeset"
	"github.com/lilac-logic/lilac/internal/unit"
)

// maxText is about how many bytes of a line of source, or of a claim, are shown.
const maxText = 400

// A cursor is how far the source has been quoted.
type cursor struct {
	file   *source.File
	offset int // where the latest statement or block began
	line   int // the last one quoted
	indent int
}

// begin comes to a statement or a block. If that is not further on in the same file, quoting starts afresh there.
func (d *draft) begin(at source.Span) {
	if at.File != d.file || at.Start < d.offset {
		d.file, d.line = at.File, at.Line()-1
	}
	d.offset = at.Start
}

// quote adds the lines of source up to the one with an offset.
func (d *draft) quote(offset int) {
	last, _ := d.file.Position(offset)
	for ; d.line < last; d.line++ {
		if text := strings.ReplaceAll(d.file.Line(d.line+1), "\t", "  "); strings.TrimSpace(text) != "" {
			code := strings.TrimLeft(text, " ")
			d.add(&Line{Kind: Code, Text: shortened(closedUp(code)), Number: d.line + 1, Indent: len(text) - len(code)})
			d.said = map[string]*Line{}
		}
	}
}

// alignWith indents what follows as the line with an offset is, and so much more.
func (d *draft) alignWith(offset, more int) {
	line, _ := d.file.Position(offset)
	text := d.file.Line(line)
	text = strings.ReplaceAll(text[:min(len(text), maxText)], "\t", "  ")
	d.indent = len(text) - len(strings.TrimLeft(text, " ")) + more
}

// lastInside gives the offset of the last character of a block before its closing brace.
func lastInside(block source.Span) int {
	inside := strings.TrimRight(strings.TrimSuffix(block.Text(), "}"), " \t\n")
	return block.Start + max(len(inside)-1, 0)
}

func shortened(text string) string {
	if len(text) <= maxText {
		return strings.TrimRight(text, " ")
	}
	return strings.ToValidUTF8(text[:maxText], "") + " …"
}

func oneLine(formula string) string { return shortened(typeset.OneLine(formula)) }

// closedUp takes out the space that lines up a comment with those of other lines.
func closedUp(line string) string {
	if code, comment := typeset.CutComment(line); code != "" && comment != "" {
		return strings.TrimRight(code, " ") + "  " + comment
	}
	return line
}

// Listing gives the source of a declaration, with the comment above it.
func Listing(u *unit.Unit, decl *unit.Decl) []*Line {
	file, end := decl.Span.File, max(decl.Span.End, decl.Requires.End, u.Sites[decl.Body.Site()].Span.End)
	for _, c := range decl.Claims {
		end = max(end, c.Span.End)
	}
	d := draft{cursor: cursor{file: file}}
	d.line = decl.Span.Line()
	for d.line--; d.line > 0 && strings.HasPrefix(strings.TrimSpace(file.Line(d.line)), "//"); {
		d.line--
	}
	d.quote(max(end-1, 0))
	return d.lines
}
