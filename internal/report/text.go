package report

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/lilac-logic/lilac"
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
		place = escape(d.Span.String())
	}
	headline, rest, _ := strings.Cut(d.Message, "\n")
	fmt.Fprintf(p.errs, "%s %s %s\n%s%s", p.errs.paint(bold, place+":"), p.errs.paint(with, d.Severity.String()+":"),
		p.errs.abbreviate(escape(headline)), p.errs.excerpt(d.Span, with), p.errs.indent(rest))
}

func (p *textPrinter) Claim(c lilac.Claim) {
	place, with := escape(c.Span.String())+":", styleOf(c.Verdict)
	if c.Verdict == lilac.Proved {
		p.begin(singleLine)
		room := max(p.out.columns()-len(place)-len(" proved  ")-len(c.Kind)-1, 40)
		fmt.Fprintln(p.out, place, p.out.paint(with, "proved")+" ", p.out.paint(faint, string(c.Kind)), shorten(oneLine(c.Text), room))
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

// number gives the exact form and, if that says more, the decimal.
func (s Stream) number(n lilac.Number) string {
	exact := n.String()
	switch digits, whole := leading(n); {
	case digits == "", len(exact) < 16 && strings.Trim(exact, "-0123456789") == "":
		return s.abbreviate(exact)
	case whole:
		return s.abbreviate(exact) + " = " + digits
	default:
		return s.abbreviate(exact) + " ≈ " + digits
	}
}

func (p *textPrinter) Sampling(names []string, seed uint64) {
	for _, name := range names {
		p.names = append(p.names, p.out.paint(faint, escape(name)+" = "))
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
		p.buffer.WriteString(escape(v.String()))
	}
	p.buffer.WriteByte('\n')
}

func (p *textPrinter) Flush() error { return p.buffer.Flush() }
func (p *textPrinter) Close() error { return p.buffer.Flush() }

// indent gives the lines of a message, set in from the margin.
func (s Stream) indent(message string) string {
	var b strings.Builder
	for line := range strings.Lines(message) {
		line = strings.ReplaceAll(strings.TrimSuffix(line, "\n"), "\t", " ")
		b.WriteString(strings.TrimRight("  "+s.abbreviate(escape(line)), " ") + "\n")
	}
	return b.String()
}

func grounds(r lilac.Result) string {
	if r.Counterexample != nil {
		return r.Counterexample.Message
	}
	return r.Reason
}

func styleOf(v lilac.Verdict) style {
	return [...]style{lilac.Unknown: yellow, lilac.Proved: green, lilac.Refuted: red}[v]
}
