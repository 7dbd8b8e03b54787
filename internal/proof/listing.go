package proof

import (
	"strings"

	"github.com/lilac-logic/lilac/internal/unit"
)

// Listing gives the source of a declaration, with the comment above it.
func Listing(u *unit.Unit, d *unit.Decl) []*Line {
	file, end := d.Span.File, max(d.Span.End, d.Requires.End, u.Sites[d.Body.Site()].Span.End)
	for _, c := range d.Claims {
		end = max(end, c.Span.End)
	}
	p := page{cursor: cursor{file: file}}
	p.line, _ = file.Position(d.Span.Start)
	for p.line--; p.line > 0 && strings.HasPrefix(strings.TrimSpace(file.Line(p.line)), "//"); {
		p.line--
	}
	p.quote(max(end-1, 0))
	return p.lines
}
