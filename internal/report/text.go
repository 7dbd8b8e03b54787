package report

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/lilac-logic/lilac"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/typeset"
)

type textPrinter struct {
	out, errs Stream
	buffer    *bufio.Writer // under out
	last      paragraph
	names     []string
}

// A paragraph is the form of an entry. One of several lines has a blank line on either side.
type paragraph uint8

const (
	nothing paragraph = iota
	singleLine
	severalLines
)

// NewText prints for people: diagnostics to errs, and all else to out.
func NewText(out, errs Stream) Printer {
	buffer := bufio.NewWriterSize(out.Writer, 1<<16)
	out.Writer = buffer
	return &textPrinter{out: out, errs: errs, buffer: buffer}
}

func (p *textPrinter) begin(next paragraph) {
	if p.last != nothing && max(p.last, next) == severalLines {
		fmt.Fprintln(p.out)
	}
	p.last = next
}

func (p *textPrinter) Diagnostic(d lilac.Diagnostic) {
	if p.errs.Terminal && p.out.Terminal {
		p.begin(severalLines)
	}
	p.buffer.Flush() // the error, if any, stays in the buffer
	with, place := red, "lilac"
	if d.Severity == lilac.SeverityWarning {
		with = yellow
	}
	if d.Span.File != "" {
		place = phrase.Escape(d.Span.String())
	}
	headline, rest, _ := strings.Cut(d.Message, "\n")
	fmt.Fprintf(p.errs, "%s %s %s\n%s%s", p.errs.paint(bold, place+":"), p.errs.paint(with, d.Severity.String()+":"),
		p.errs.abbreviate(phrase.Escape(headline)), p.errs.excerpt(d.Span, with), p.errs.indent(rest))
}

func (p *textPrinter) Claim(c lilac.Claim) {
	place, with := phrase.Escape(c.Span.String())+":", styleOf(c.Verdict)
	if c.Verdict == lilac.Proved {
		p.begin(singleLine)
		room := max(p.out.columns()-len(place)-len(" proved  ")-len(c.Kind)-1, 40)
		fmt.Fprintln(p.out, place, p.out.paint(with, "proved")+" ", p.out.paint(faint, string(c.Kind)), typeset.Shorten(oneLine(c.Text), room))
		return
	}
	p.begin(severalLines)
	fmt.Fprintln(p.out, p.out.paint(bold, place), p.out.paint(with, c.Verdict.String()))
	io.WriteString(p.out, p.out.excerpt(c.Span, with))
	if c.Kind == lilac.Requires || c.Kind == lilac.Argument {
		io.WriteString(p.out, p.out.indent("This needs: "+oneLine(c.Text)))
	}
	io.WriteString(p.out, p.out.indent(grounds(c.Result)))
}

func (p *textPrinter) Summary(t Tally, elapsed time.Duration) {
	var parts []string
	add := func(n int, what string, with style) {
		if n > 0 {
			parts = append(parts, p.out.paint(with, fmt.Sprint(n, " ", what)))
		}
	}
	add(t.Proved, "proved", green)
	add(t.Refuted, "refuted", red)
	add(t.Unknown, "unknown", yellow)
	switch {
	case parts == nil && t.Errors > 0:
		return
	case parts == nil:
		parts = []string{"no claims"}
	case t.Errors == 1:
		add(1, "error", red)
	default:
		add(t.Errors, "errors", red)
	}
	p.begin(severalLines)
	fmt.Fprintln(p.out, strings.Join(parts, ", "), "in", duration(elapsed))
}

func duration(d time.Duration) string {
	if d < time.Second {
		return fmt.Sprint(max(d.Milliseconds(), 1), " ms")
	}
	return fmt.Sprintf("%.1f s", d.Seconds())
}

func (p *textPrinter) Answer(a lilac.Answer) {
	query := p.out.paint(bold, oneLine(a.Query))
	switch {
	case a.Number != nil:
		p.begin(singleLine)
		if a.Number.Exact() {
			fmt.Fprintln(p.out, query, "=", p.out.number(*a.Number))
		} else {
			fmt.Fprintln(p.out, query, "≈", a.Number)
		}
	case a.Cumulative != nil:
		p.begin(severalLines)
		fmt.Fprintln(p.out, query, "is at most t with probability")
		p.out.curve(a.Cumulative)
	case a.Result == nil:
		p.begin(severalLines)
		fmt.Fprintln(p.out, query)
		p.out.chart(a.Distribution)
	default:
		why := p.out.indent(grounds(*a.Result))
		if why == "" {
			p.begin(singleLine)
		} else {
			p.begin(severalLines)
		}
		fmt.Fprintf(p.out, "%s: %s\n%s", query, p.out.paint(styleOf(a.Result.Verdict), a.Result.Verdict.String()), why)
	}
}

func (p *textPrinter) Sampling(names []string, seed uint64) {
	for _, name := range names {
		p.names = append(p.names, p.out.paint(faint, phrase.Escape(name)+" = "))
	}
	if p.errs.Terminal {
		fmt.Fprintln(p.errs, p.errs.paint(faint, fmt.Sprint("seed ", seed)))
	}
}

func (p *textPrinter) Sample(values []lilac.Value) {
	for i, v := range values {
		if i > 0 {
			p.buffer.WriteString(", ")
		}
		p.buffer.WriteString(p.names[i])
		p.buffer.WriteString(phrase.Escape(v.String()))
	}
	p.buffer.WriteByte('\n')
}

// Statement prints the label as a short comment on one line, so that it cannot be taken for what was proved.
func (p *textPrinter) Statement(s lilac.Statement) {
	p.begin(severalLines)
	l := s.Label
	fmt.Fprintln(p.out, p.out.paint(faint, fmt.Sprintf("// unchecked label: %s:%d:%d, %s of %s", labelWord(l.File, 48), l.Line, l.Column, labelWord(l.Kind, 12), labelWord(l.Owner, 32))))
	for line := range strings.Lines(s.Text) {
		fmt.Fprintln(p.out, phrase.Escape(strings.TrimSuffix(line, "\n")))
	}
}

// labelWord gives the end of some text as a word of so many characters at most. With no spaces, it cannot push
// text to the start of a terminal's next line, nor spell a clause.
func labelWord(text string, length int) string {
	runes := []rune(phrase.Escape(strings.Join(strings.Fields(text), "_")))
	if len(runes) > length {
		return typeset.Ellipsis + string(runes[len(runes)-length+1:])
	}
	return string(runes)
}

func (p *textPrinter) Checked(statements int, elapsed time.Duration) {
	p.begin(severalLines)
	count := "no statements"
	if statements > 0 {
		count = p.out.paint(green, phrase.Plural(statements, "statement"))
	}
	fmt.Fprintln(p.out, count, "checked in", duration(elapsed))
}

func (p *textPrinter) Flush() error { return p.buffer.Flush() }
func (p *textPrinter) Close() error { return p.buffer.Flush() }

// indent gives the lines of a message, set in from the margin.
func (s Stream) indent(message string) string {
	var b strings.Builder
	for line := range strings.Lines(message) {
		line = strings.ReplaceAll(strings.TrimSuffix(line, "\n"), "\t", " ")
		b.WriteString(strings.TrimRight("  "+s.abbreviate(phrase.Escape(line)), " ") + "\n")
	}
	return b.String()
}

func styleOf(v lilac.Verdict) style {
	return [...]style{lilac.Unknown: yellow, lilac.Proved: green, lilac.Refuted: red}[v]
}

func oneLine(formula string) string { return phrase.Escape(typeset.OneLine(formula)) }
