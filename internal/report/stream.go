package report

import (
	"io"
	"os"

	"golang.org/x/term"
)

// A Stream is somewhere to write, and what it can show.
type Stream struct {
	io.Writer
	Terminal bool // a person is watching, and the cursor can be moved
	Colour   bool
	Width    int // of a terminal, in columns
}

// Open finds out what a file can show, without writing to it. Colour needs a terminal and no NO_COLOR.
func Open(f *os.File) Stream {
	s := Stream{Writer: f}
	if !term.IsTerminal(int(f.Fd())) || os.Getenv("TERM") == "dumb" || !enableEscapes(f) {
		return s
	}
	s.Terminal, s.Colour, s.Width = true, os.Getenv("NO_COLOR") == "", 80
	if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 0 {
		s.Width = width
	}
	return s
}

// A style is the parameters of an ANSI "select graphic rendition" sequence. Only the eight basic colours
// are used, so that the user's theme keeps them legible.
type style string

const (
	bold    style = "1"
	faint   style = "2"
	red     style = "1;31"
	green   style = "32"
	yellow  style = "1;33"
	magenta style = "35"
)

func (s Stream) paint(with style, text string) string {
	if !s.Colour || text == "" {
		return text
	}
	return "\x1b[" + string(with) + "m" + text + "\x1b[0m"
}

// columns gives the room for one line of a chart or of quoted source.
func (s Stream) columns() int {
	const least, offTerminal = 40, 160
	if !s.Terminal {
		return offTerminal
	}
	return max(s.Width, least)
}
