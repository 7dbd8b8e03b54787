package report

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math"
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

type jsonPlace struct {
	File   string `json:"file,omitempty"`
	Line   int    `json:"line,omitempty"`
	Column int    `json:"column,omitempty"`
}

type jsonDiagnostic struct {
	jsonPlace
	Severity string `json:"severity"`
	Message  string `json:"message"`
}

type jsonClaim struct {
	jsonPlace
	Owner string          `json:"owner"`
	Kind  lilac.ClaimKind `json:"kind"`
	Text  string          `json:"text"`
	*jsonResult
}

type jsonResult struct {
	Verdict        string              `json:"verdict"`
	Rules          []string            `json:"rules,omitempty"`
	Reason         string              `json:"reason,omitempty"`
	Counterexample *jsonCounterexample `json:"counterexample,omitempty"`
}

type jsonCounterexample struct {
	Parameters map[string]string `json:"parameters"`
	Message    string            `json:"message"`
}

type jsonAnswer struct {
	Query string `json:"query"`
	*jsonNumber
	Distribution []jsonOutcome `json:"distribution,omitempty"`
	Cumulative   []jsonPiece   `json:"cumulative,omitempty"`
	*jsonResult
}

type jsonNumber struct {
	Exact string      `json:"exact,omitempty"`
	Value json.Number `json:"value"`
}

type jsonOutcome struct {
	Outcome string `json:"outcome"`
	*jsonNumber
}

func placeOf(s lilac.Span) jsonPlace { return jsonPlace{s.File, s.Line, s.Column} }

// numberOf writes a rounded number that is too small for a float64 with its own exponent, as JSON allows.
func numberOf(n lilac.Number) *jsonNumber {
	const leastNormal = 0x1p-1022
	value, _ := json.Marshal(n.Float64()) // which is finite
	switch {
	case n.Exact():
		return &jsonNumber{n.String(), json.Number(value)}
	case math.Abs(n.Float64()) < leastNormal:
		return &jsonNumber{Value: json.Number(n.String())}
	}
	return &jsonNumber{Value: json.Number(value)}
}

func resultOf(r lilac.Result) *jsonResult {
	result := &jsonResult{Verdict: r.Verdict.String(), Rules: r.Rules, Reason: r.Reason}
	if c := r.Counterexample; c != nil {
		result.Counterexample = &jsonCounterexample{map[string]string{}, c.Message}
		for _, p := range c.Parameters {
			result.Counterexample.Parameters[p.Name] = p.Value
		}
	}
	return result
}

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
	answer := jsonAnswer{Query: a.Query}
	if a.Number != nil {
		answer.jsonNumber = numberOf(*a.Number)
	}
	if a.Result != nil {
		answer.jsonResult = resultOf(*a.Result)
	}
	if a.Cumulative != nil {
		answer.Cumulative = piecesOf(a.Cumulative)
	}
	for _, o := range a.Distribution {
		answer.Distribution = append(answer.Distribution, jsonOutcome{o.Value.String(), numberOf(o.Probability)})
	}
	p.answers = append(p.answers, encode(answer))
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
