package proof

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/typeset"
	"github.com/lilac-logic/lilac/internal/verify"
	"github.com/rivo/uniseg"
)

// The layout of the text form, in columns.
const (
	gutter    = 6
	ruleWidth = 28
	minWidth  = 60
)

// WriteText writes the sections in lines of at most a width, with all the bookkeeping that their outlines have.
func WriteText(out io.Writer, sections []Section, width int) error {
	w := textWriter{bufio.NewWriter(out), max(width, minWidth)}
	gap := ""
	for _, s := range sections {
		for _, c := range s.Claims {
			w.WriteString(gap)
			w.claim(c)
			gap = "\n"
		}
	}
	return w.Flush()
}

type textWriter struct {
	*bufio.Writer
	width int
}

func (w textWriter) claim(c Claim) {
	w.wrapped("", 0, fmt.Sprintf("%s, line %d: %s", Heading(c.Owner), c.Span.Line(), c.Verdict), "")
	w.wrapped("  ", 0, c.Statement(), "")
	if c.Verdict == verify.Proved {
		w.WriteString("\n")
		w.lines(c, c.Outline, 0)
		return
	}
	for line := range strings.Lines(c.Grounds()) {
		text := strings.TrimLeft(line, " ")
		w.wrapped("  ", len(line)-len(text), shortened(strings.TrimSuffix(text, "\n")), "")
	}
}

// lines writes those of one scope. The margin that its code has in common is left out.
func (w textWriter) lines(c Claim, lines []*Line, depth int) {
	margin := Margin(lines)
	blank := strings.Repeat(" ", gutter)
	for _, l := range lines {
		indent := depth + max(l.Indent-margin, 0)
		for _, f := range l.Folded {
			w.wrapped(blank, indent, "· "+f.Text, strings.Join(f.Rules, "")+c.Citation(f))
		}
		switch l.Kind {
		case Code:
			number := blank
			if l.Number > 0 {
				number = fmt.Sprintf("%*d  ", gutter-2, l.Number)
			}
			w.wrapped(number, indent, l.Text, "")
		case Known:
			w.wrapped(blank, indent, "{ "+l.Text+" }", strings.Join(c.reasons(l), ", "))
		case Note:
			w.wrapped(blank, indent, "// "+l.Text, "")
		case Scope:
			w.wrapped(blank, indent, l.Text+":", "")
			w.lines(c, l.Under, indent+2)
		}
	}
}

// reasons gives the rules of a line as reports name them, and then what it cites.
func (c Claim) reasons(l *Line) (list []string) {
	for _, rule := range l.Rules {
		list = append(list, ShortName(rule))
	}
	if l.Cites != nil {
		list = append(list, c.Citation(l))
	}
	return slices.Compact(list)
}

// wrapped writes text after a prefix, over as many lines as it needs, and a remark at the end of the last.
func (w textWriter) wrapped(prefix string, indent int, text, remark string) {
	indent = min(indent, w.width/4)
	text, remark = phrase.Escape(text), phrase.Escape(remark)
	start, column := prefix+strings.Repeat(" ", indent), w.width-ruleWidth
	for hanging := strings.Repeat(" ", len(prefix)+indent+4); ; start = hanging {
		var line string
		line, text = typeset.Split(text, w.width-len(start))
		if line = start + line; text != "" || remark == "" {
			fmt.Fprintln(w, line)
			if text == "" {
				return
			}
			continue
		}
		if used := uniseg.StringWidth(line); used+2+uniseg.StringWidth(remark) <= w.width {
			pad := max(min(column, w.width-uniseg.StringWidth(remark))-used, 2)
			fmt.Fprintln(w, line+strings.Repeat(" ", pad)+remark)
			return
		}
		fmt.Fprintln(w, line)
		w.wrapped(strings.Repeat(" ", max(min(column, w.width-uniseg.StringWidth(remark)), gutter)), 0, remark, "")
		return
	}
}
