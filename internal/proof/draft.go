package proof

import (
	"fmt"

	"github.com/lilac-logic/lilac/internal/phrase"
)

// A draft is an outline that is being written.
type draft struct {
	lines []*Line
	// said finds a line of the current scope by its text, since the last line of code.
	said map[string]*Line
	// pending is bookkeeping that waits for the next line, and omitted counts what the allowance had no room for.
	pending            []*Line
	allowance, omitted int
	cursor
}

func (d *draft) add(l *Line) *Line {
	if l.Kind != Code {
		l.Indent = d.indent
	}
	if l.Kind == Known {
		l.Folded = d.unfolded()
	}
	d.lines = append(d.lines, l)
	return l
}

// unfolded takes the bookkeeping that waits.
func (d *draft) unfolded() []*Line {
	lines := d.pending
	if d.omitted > 0 && d.allowance < 0 {
		lines = append(lines, &Line{Kind: Note, Text: phrase.Plural(d.omitted, "step") + " not listed"})
	}
	d.pending, d.omitted = nil, 0
	return lines
}

// aside adds a line of bookkeeping, if the allowance has room. One that runs out stays negative.
func (d *draft) aside(line func() *Line) {
	if d.allowance <= 0 {
		d.omitted++
		return
	}
	if d.allowance--; d.allowance == 0 {
		d.allowance = -1
	}
	d.pending = append(d.pending, line())
}

func (d *draft) note(format string, args ...any) {
	d.add(&Line{Kind: Note, Text: fmt.Sprintf(format, args...)})
}

// under runs write with its lines under a heading. A scope that gets no lines is left out.
func (d *draft) under(heading string, write func()) {
	lines, said, indent := d.lines, d.said, d.indent
	d.lines, d.said, d.indent = nil, map[string]*Line{}, 0
	write()
	scope := &Line{Kind: Scope, Text: heading, Under: d.lines}
	if d.lines, d.said, d.indent = lines, said, indent; scope.Under != nil {
		d.add(scope)
	}
}
