package report

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"time"

	"github.com/lilac-logic/lilac"
)

// A jsonPrinter writes one object, with an entry on each line. Samples and statements are written as they
// come, as there may be more than fit in memory. All else waits for Close.
type jsonPrinter struct {
	out                          *bufio.Writer
	claims, answers, diagnostics [][]byte
	streaming                    bool
	names                        [][]byte
	streamed                     int
}

// NewJSON prints one JSON object, whatever it is told.
func NewJSON(out io.Writer) Printer { return &jsonPrinter{out: bufio.NewWriterSize(out, 1<<16)} }

// encode leaves < and & as they are, since formulas are full of them. It cannot fail: every number is finite.
func encode[T string | jsonStatement | jsonDiagnostic | jsonClaim | jsonAnswer](v T) []byte {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(v); err != nil {
		panic(err)
	}
	return bytes.TrimSuffix(b.Bytes(), []byte("\n"))
}

func (p *jsonPrinter) Diagnostic(d lilac.Diagnostic) {
	p.diagnostics = append(p.diagnostics, encode(jsonDiagnostic{placeOf(d.Span), d.Severity.String(), d.Message}))
}

func (p *jsonPrinter) Claim(c lilac.Claim) {
	p.claims = append(p.claims, encode(jsonClaim{placeOf(c.Span), c.Owner, c.Kind, c.Text, resultOf(c.Result)}))
}

// Summary adds nothing: a reader can count, and a time would make two runs differ.
func (p *jsonPrinter) Summary(Tally, time.Duration) {}

func (p *jsonPrinter) Answer(a lilac.Answer) {
	p.answers = append(p.answers, encode(answerOf(a)))
}

func (p *jsonPrinter) Sampling(names []string, seed uint64) {
	p.streaming = true
	for _, name := range names {
		p.names = append(p.names, append(encode(name), ':'))
	}
	fmt.Fprintf(p.out, "{\"seed\": %d,\n \"samples\": [", seed)
}

func (p *jsonPrinter) Sample(values []lilac.Value) {
	p.startEntry(p.streamed)
	p.streamed++
	p.out.WriteByte('{')
	for i, v := range values {
		if i > 0 {
			p.out.WriteByte(',')
		}
		p.out.Write(p.names[i])
		p.value(v)
	}
	p.out.WriteByte('}')
}

// value writes a datum as JSON's own: an int with all its digits, a real as a float64, and a tuple as an array.
func (p *jsonPrinter) value(v lilac.Value) {
	switch v.Kind() {
	case lilac.Bool, lilac.Int:
		p.out.WriteString(v.String())
	case lilac.Real:
		p.out.WriteString(strconv.FormatFloat(v.Float64(), 'g', -1, 64))
	case lilac.Label:
		p.out.Write(encode(v.Label()))
	default:
		p.out.WriteByte('[')
		for i, item := range v.Items() {
			if i > 0 {
				p.out.WriteByte(',')
			}
			p.value(item)
		}
		p.out.WriteByte(']')
	}
}

func (p *jsonPrinter) Statement(s lilac.Statement) {
	p.openStatements()
	p.startEntry(p.streamed)
	p.streamed++
	l := s.Label
	p.out.Write(encode(jsonStatement{s.Text, s.Rules, jsonLabel{jsonPlace{l.File, l.Line, l.Column}, l.Owner, l.Kind}}))
}

func (p *jsonPrinter) Checked(int, time.Duration) { p.openStatements() }

func (p *jsonPrinter) openStatements() {
	if !p.streaming {
		p.streaming = true
		p.out.WriteString(`{"statements": [`)
	}
}

func (p *jsonPrinter) startEntry(index int) {
	if index > 0 {
		p.out.WriteByte(',')
	}
	p.out.WriteString("\n  ")
}

func (p *jsonPrinter) list(name string, entries [][]byte, closing string) {
	fmt.Fprintf(p.out, "%q: [", name)
	for i, entry := range entries {
		p.startEntry(i)
		p.out.Write(entry)
	}
	p.out.WriteString(closing)
}

func (p *jsonPrinter) Flush() error { return p.out.Flush() }

func (p *jsonPrinter) Close() error {
	if p.streaming {
		p.out.WriteString("],\n ")
	} else {
		p.out.WriteByte('{')
	}
	p.list("claims", p.claims, "],\n ")
	p.list("answers", p.answers, "],\n ")
	p.list("diagnostics", p.diagnostics, "]}\n")
	return p.out.Flush()
}
