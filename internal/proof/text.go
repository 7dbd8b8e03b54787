package proof

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/unit"
	"github.com/lilac-logic/lilac/internal/verify"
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

// Heading names a declaration as its source does.
func Heading(d *unit.Decl) string {
	if d.IsLemma() {
		return "lemma " + shortened(d.Span.Text())
	}
	return "program " + shortened(d.Span.Text())
}

// Statement gives a claim on one line, after its kind.
func (c Claim) Statement() string { return c.Kind.String() + " " + oneLine(c.Text) }

// LineNumber gives the line on which a claim starts.
func LineNumber(c *unit.Claim) int {
	line, _ := c.Span.File.Position(c.Span.Start)
	return line
}

// Grounds says why a claim that is not proved has its verdict.
func (c Claim) Grounds() string {
	if c.Counterexample != nil {
		return c.Counterexample.Message
	}
	return c.Reason
}

// Citation says which claim a line of the outline of c rests on.
func (c Claim) Citation(l *Line) string {
	switch cited := l.Cites; {
	case cited == nil:
		return ""
	case cited == c.Claim:
		return "the claim"
	case cited.Owner == c.Owner:
		return fmt.Sprint("line ", LineNumber(cited))
	default:
		return fmt.Sprint(shortened(cited.Owner.Span.Text()), " at line ", LineNumber(cited))
	}
}

func (w textWriter) claim(c Claim) {
	w.wrapped("", 0, fmt.Sprintf("%s, line %d: %s", Heading(c.Owner), LineNumber(c.Claim), c.Verdict), "")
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

// Margin gives the least indentation of the code among some lines.
func Margin(lines []*Line) int {
	margin := -1
	for _, l := range lines {
		if l.Kind == Code && (margin < 0 || l.Indent < margin) {
			margin = l.Indent
		}
	}
	return max(margin, 0)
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

// ShortName leaves out which form of a rule is meant, where the name says enough without it.
func ShortName(rule string) string {
	if strings.HasPrefix(rule, "H-") {
		rule, _, _ = strings.Cut(rule, "/")
	}
	return rule
}

// wrapped writes text after a prefix, over as many lines as it needs, and a remark at the end of the last.
func (w textWriter) wrapped(prefix string, indent int, text, remark string) {
	indent = min(indent, w.width/4)
	text, remark = phrase.Escape(text), phrase.Escape(remark)
	start, column := prefix+strings.Repeat(" ", indent), w.width-ruleWidth
	for hanging := strings.Repeat(" ", len(prefix)+indent+4); ; start = hanging {
		var line string
		line, text = split(text, w.width-len(start))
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

// breaks has the places at which a line is best broken, the best first.
var breaks = []string{` /\ `, " ** ", " :: ", " -> ", " == ", " then ", " else ", " && ", " * ", " + ", " for ", " "}

// split gives the start of a text that fits some columns, and the rest. It breaks inside as few brackets as it can.
func split(text string, columns int) (line, rest string) {
	end := fitting(text, columns)
	if end == len(text) {
		return text, ""
	}
	best, least, depth := 0, math.MaxInt, 0
	for i := range end {
		switch text[i] {
		case '(', '[':
			depth++
		case ')', ']':
			depth--
		case ' ':
			rank := slices.IndexFunc(breaks, func(at string) bool { return strings.HasPrefix(text[i:], at) })
			if cost := rank + 4*depth; i > end/4 && cost <= least {
				best, least = i, cost
			}
		}
	}
	if strings.HasPrefix(text[best:], " :: ") && best+len(" ::") <= end {
		best += len(" ::")
	}
	if best == 0 {
		return text[:end], text[end:]
	}
	return text[:best], text[best+1:]
}

// fitting gives the length of the longest start of a text that fits some columns, and has at least one character.
func fitting(text string, columns int) (end int) {
	for used := 0; end < len(text); {
		size, width := 1, 1
		if text[end] >= utf8.RuneSelf || end+1 < len(text) && text[end+1] >= utf8.RuneSelf {
			var cluster string
			cluster, _, width, _ = uniseg.FirstGraphemeClusterInString(text[end:], -1)
			size = len(cluster)
		}
		if used += width; used > columns && end > 0 {
			break
		}
		end += size
	}
	return end
}
