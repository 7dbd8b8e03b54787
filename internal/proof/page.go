package proof

import (
	"fmt"
	"strings"

	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
)

// maxText is about how many bytes of a line of source, or of a claim, are shown.
const maxText = 400

// A page is an outline that is being written.
type page struct {
	lines []*Line
	// said finds a line of the current scope by its text, since the last line of code.
	said map[string]*Line
	// pending is bookkeeping that waits for the next line, and omitted counts what the allowance had no room for.
	pending            []*Line
	allowance, omitted int
	cursor
}

// A cursor is how far the source has been quoted.
type cursor struct {
	file   *source.File
	offset int // where the latest statement or block began
	line   int // the last one quoted
	indent int
}

func (p *page) add(l *Line) *Line {
	if l.Kind != Code {
		l.Indent = p.indent
	}
	if l.Kind == Known {
		l.Folded = p.unfolded()
	}
	p.lines = append(p.lines, l)
	return l
}

// unfolded takes the bookkeeping that waits.
func (p *page) unfolded() []*Line {
	lines := p.pending
	if p.omitted > 0 && p.allowance < 0 {
		lines = append(lines, &Line{Kind: Note, Text: phrase.Plural(p.omitted, "step") + " not listed"})
	}
	p.pending, p.omitted = nil, 0
	return lines
}

// aside adds a line of bookkeeping, if the allowance has room. One that runs out stays negative.
func (p *page) aside(line func() *Line) {
	if p.allowance <= 0 {
		p.omitted++
		return
	}
	if p.allowance--; p.allowance == 0 {
		p.allowance = -1
	}
	p.pending = append(p.pending, line())
}

func (p *page) note(format string, args ...any) {
	p.add(&Line{Kind: Note, Text: fmt.Sprintf(format, args...)})
}

// under runs write with its lines under a heading. A scope that gets no lines is left out.
func (p *page) under(heading string, write func()) {
	lines, said, indent := p.lines, p.said, p.indent
	p.lines, p.said, p.indent = nil, map[string]*Line{}, 0
	write()
	scope := &Line{Kind: Scope, Text: heading, Under: p.lines}
	if p.lines, p.said, p.indent = lines, said, indent; scope.Under != nil {
		p.add(scope)
	}
}

// begin comes to a statement or a block. If that is not further on in the same file, quoting starts afresh there.
func (p *page) begin(at source.Span) {
	if at.File != p.file || at.Start < p.offset {
		line, _ := at.File.Position(at.Start)
		p.file, p.line = at.File, line-1
	}
	p.offset = at.Start
}

// quote adds the lines of source up to the one with an offset.
func (p *page) quote(offset int) {
	last, _ := p.file.Position(offset)
	for ; p.line < last; p.line++ {
		if text := strings.ReplaceAll(p.file.Line(p.line+1), "\t", "  "); strings.TrimSpace(text) != "" {
			code := strings.TrimLeft(text, " ")
			p.add(&Line{Kind: Code, Text: shortened(closedUp(code)), Number: p.line + 1, Indent: len(text) - len(code)})
			p.said = map[string]*Line{}
		}
	}
}

// alignWith indents what follows as the line with an offset is, and so much more.
func (p *page) alignWith(offset, more int) {
	line, _ := p.file.Position(offset)
	text := p.file.Line(line)
	text = strings.ReplaceAll(text[:min(len(text), maxText)], "\t", "  ")
	p.indent = len(text) - len(strings.TrimLeft(text, " ")) + more
}

// closedUp takes out the space that lines up a comment with those of other lines.
func closedUp(line string) string {
	if code := withoutComment(line); code != line && code != "" {
		return strings.TrimRight(code, " ") + "  " + line[len(code):]
	}
	return line
}

func shortened(text string) string {
	if len(text) <= maxText {
		return strings.TrimRight(text, " ")
	}
	return strings.ToValidUTF8(text[:maxText], "") + " …"
}

// oneLine joins the lines of a formula, without the comments at their ends.
func oneLine(text string) string {
	var parts []string
	for line := range strings.Lines(text) {
		parts = append(parts, strings.TrimSpace(withoutComment(line)))
	}
	return shortened(strings.ReplaceAll(strings.Join(parts, " "), "\t", " "))
}

func withoutComment(line string) string {
	var quote byte
	for i := 0; i < len(line); i++ {
		switch c := line[i]; {
		case quote == '"' && c == '\\':
			i++
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '"' || c == '`':
			quote = c
		case strings.HasPrefix(line[i:], "//"):
			return line[:i]
		}
	}
	return line
}

// lastInside gives the offset of the last character of a block before its closing brace.
func lastInside(block source.Span) int {
	inside := strings.TrimRight(strings.TrimSuffix(block.Text(), "}"), " \t\n")
	return block.Start + max(len(inside)-1, 0)
}
