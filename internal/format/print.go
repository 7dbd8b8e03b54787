package format

import (
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/lilac-logic/lilac/internal/origin"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// A printer chooses line breaks in one pass. A group is broken if, at its first word, it does not fit
// on the line together with what follows it up to the next possible break.
type printer struct {
	*layout
	*page
	ends   []int   // the column after each word, were all on one line
	stops  []int32 // for each word, the last before the next possible break
	forced []int32
	begun  []begun // the groups that have been reached
}

type begun struct {
	indent int // of the line that it starts on
	broken bool
}

func (l *layout) print(saved *origin.Map) []byte {
	p := &printer{layout: l, page: newPage(saved), forced: l.forcedBreaks(), begun: make([]begun, 1, len(l.groups))}
	p.measure()
	for i := 0; i < len(l.words) && len(p.data) <= source.MaxFileSize; i++ {
		p.gap(i)
		for len(p.begun) < len(l.groups) && l.groups[len(p.begun)].first == i {
			last := l.groups[len(p.begun)].last
			p.begun = append(p.begun, begun{p.indent, p.forced[last] > p.forced[i] || !p.fits(i, last, 0)})
		}
		p.copy(l.text(l.words[i].Word))
	}
	return p.bytes()
}

func (p *printer) measure() {
	p.ends, p.stops = make([]int, len(p.words)), make([]int32, len(p.words))
	column := 0
	for i, w := range p.words {
		if w.notes != nil && !w.notes.breaks {
			for _, c := range w.notes.comments {
				column += 1 + width(c.Text())
			}
		}
		column += len(w.gap.flat) + width(p.text(w.Word).Text())
		p.ends[i] = column
	}
	stop := len(p.words) - 1
	for i := stop; i >= 0; i-- {
		if p.stops[i] = int32(stop); p.words[i].gap.breaking != never || p.words[i].isBroken() {
			stop = i - 1
		}
	}
}

func (p *printer) fits(first, last, before int) bool {
	length := p.ends[p.stops[last]] - p.ends[first] + width(p.text(p.words[first].Word).Text())
	return p.column+before+length <= lineWidth
}

// width counts the columns that text takes in a terminal.
func width(text string) int {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return uniseg.StringWidth(text)
		}
	}
	return len(text)
}

// gap writes what stands before word i.
func (p *printer) gap(i int) {
	w := &p.words[i]
	if w.gap.nests && w.isBroken() {
		p.begun[w.gap.group].indent += step
	}
	g, indent := w.gap, p.begun[w.gap.group].indent+int(w.gap.indent)
	breaks := g.breaking == hard || g.breaking == soft && p.begun[g.group].broken || g.breaking == fill && !p.fits(i, i, len(g.flat))
	switch {
	case w.notes != nil:
		p.commented(i, indent, breaks)
	case breaks:
		p.newline(indent, g.spacing == apart || g.spacing == asWritten && g.newlines > 1)
	default:
		p.write(g.flat)
	}
}

// commented writes a gap that has comments. Each stays on the line of the word before it or the word after
// it, or on a line of its own, as it was.
func (p *printer) commented(i, indent int, breaks bool) {
	w, inner := &p.words[i], indent
	if w.gap.closes {
		inner += step
	}
	owed := w.gap.spacing == apart && w.gap.newlines < 2 && i > 0 // an empty line
	for _, c := range w.notes.comments {
		owed = owed && c.newlines < 2
	}
	ownLine := i == 0
	for j, c := range w.notes.comments {
		endsLine := breaks || w.gap.newlines > 0
		if j+1 < len(w.notes.comments) {
			endsLine = w.notes.comments[j+1].newlines > 0
		}
		switch {
		case c.newlines > 0:
			p.newline(inner, owed || c.newlines > 1 && (ownLine || w.gap.spacing != tight || w.gap.closes))
			ownLine, owed = true, false
		case i == 0 && j == 0:
		case endsLine && !ownLine && !strings.Contains(c.Text(), "\n"):
			p.remark()
		default:
			p.write(" ")
		}
		p.copy(p.trimmed(c.Span))
	}
	switch {
	case w.gap.newlines > 0 || breaks && (!ownLine || w.gap.closes):
		p.newline(indent, owed || w.gap.newlines > 1 && !w.gap.closes && (ownLine || w.gap.spacing != tight))
	case !ownLine && (w.gap.flat == "; " || w.gap.flat == "" && (w.Token == syntax.Comma || endsList(w.Token))):
		p.write(w.gap.flat)
	default:
		p.write(" ")
	}
}
