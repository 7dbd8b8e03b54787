package report

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/lilac-logic/lilac"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/typeset"
)

const tabStop = 4

// A cell is one character as a person sees it, with the columns that it takes on a terminal.
type cell struct {
	text   string
	width  int
	marked bool
}

// excerpt gives a span's first line, and under it the carets that point at the span.
func (s Stream) excerpt(span lilac.Span, with style) string {
	if span.Column == 0 {
		return ""
	}
	number := strconv.Itoa(span.Line)
	room := s.columns() - len(number) - len("   | ")
	start, end := offset(span.LineText, span.Column), len(span.LineText)
	if span.EndLine == span.Line {
		end = offset(span.LineText, span.EndColumn)
	}

	var line strings.Builder
	indent, carets := 0, 0
	for _, c := range clip(cells(span.LineText, start, end, room), room) {
		line.WriteString(c.text)
		if c.marked {
			carets += c.width
		} else if carets == 0 {
			indent += c.width
		}
	}
	return fmt.Sprintf("  %s %s\n  %s %s%s\n",
		s.paint(faint, number+" |"), strings.TrimRight(line.String(), " "),
		s.paint(faint, strings.Repeat(" ", len(number))+" |"),
		strings.Repeat(" ", indent), s.paint(with, strings.Repeat("^", carets)))
}

// offset gives the byte at which a column starts.
func offset(line string, column int) int {
	for i := range line {
		if column--; column <= 0 {
			return i
		}
	}
	return len(line)
}

// cells lays out a line and marks the bytes from start up to end, or one cell if there are none.
// It leaves out what is too far from start to be shown in room columns.
func cells(line string, start, end, room int) (row []cell) {
	reach := 4 * utf8.UTFMax * room
	from, to := runeStart(line, start-reach), runeStart(line, start+reach)
	if from > 0 {
		row = append(row, cell{text: typeset.Ellipsis, width: 1})
	}
	end = max(end, start+1)
	column := 0
	for g := uniseg.NewGraphemes(line[from:to]); g.Next(); {
		first, past := g.Positions()
		text := phrase.Escape(g.Str())
		if g.Str() == "\t" {
			text = strings.Repeat(" ", tabStop-column%tabStop)
		}
		c := cell{text, uniseg.StringWidth(text), from+past > start && from+first < end}
		if c.width == 0 && c.marked {
			c.text, c.width = strings.Trim(strconv.QuoteToASCII(text), `"`), len(strconv.QuoteToASCII(text))-2
		}
		row, column = append(row, c), column+c.width
	}
	switch {
	case to < len(line):
		return append(row, cell{text: typeset.Ellipsis, width: 1})
	case start == len(line):
		return append(row, cell{" ", 1, true})
	}
	return row
}

// runeStart gives the nearest offset within the line, at or before i, at which a character starts.
func runeStart(line string, i int) int {
	if i >= len(line) {
		return len(line)
	}
	for i > 0 && !utf8.RuneStart(line[i]) {
		i--
	}
	return max(i, 0)
}

// clip cuts a row to room columns. It keeps the start of the line if the marks then show well, and
// otherwise only a little of what comes before them.
func clip(row []cell, room int) []cell {
	if width(row) <= room {
		return row
	}
	first := 0
	for !row[first].marked {
		first++
	}
	past := first
	for past < len(row) && row[past].marked {
		past++
	}
	if width(row[:past]) >= room && width(row[:first]) > room/3 {
		for lead := 0; lead < room/4; lead += row[first].width {
			first--
		}
		row = append([]cell{{text: typeset.Ellipsis, width: 1}}, row[first:]...)
	}
	if width(row) <= room {
		return row
	}
	kept := 0
	for used := row[0].width; used < room; used += row[kept].width {
		kept++
	}
	return append(row[:kept:kept], cell{text: typeset.Ellipsis, width: 1})
}

func width(row []cell) (columns int) {
	for _, c := range row {
		columns += c.width
	}
	return columns
}
