package lilac

import (
	"fmt"
	"strings"

	"github.com/lilac-logic/lilac/internal/source"
)

// A Span is a stretch of source text. Lines and columns count from 1, and columns count characters.
// A Span with no Column stands for a whole line, one with no Line for a whole file, and the zero Span is nowhere.
type Span struct {
	File               string
	Line, Column       int
	EndLine, EndColumn int    // just past the last character
	LineText           string // the whole of the first line
}

// String gives "file:line:column", or as much of it as is known.
func (s Span) String() string {
	switch {
	case s.Line == 0:
		return s.File
	case s.Column == 0:
		return fmt.Sprintf("%s:%d", s.File, s.Line)
	}
	return fmt.Sprintf("%s:%d:%d", s.File, s.Line, s.Column)
}

func spanOf(s source.Span) Span {
	if s.File == nil {
		return Span{}
	}
	span := Span{File: s.File.Path}
	if s.File.Text != "" {
		span.Line, span.Column = s.File.Position(s.Start)
		span.EndLine, span.EndColumn = s.File.Position(s.End)
		span.LineText = s.File.Line(span.Line)
	}
	return span
}

// Severity tells an error, which stops the work, from a warning.
type Severity int

// The severities.
const (
	SeverityError Severity = iota
	SeverityWarning
)

// String gives "error" or "warning".
func (s Severity) String() string {
	if s == SeverityWarning {
		return "warning"
	}
	return "error"
}

// A Diagnostic is a message about the input.
type Diagnostic struct {
	Span     Span
	Severity Severity
	Message  string
}

// String gives the diagnostic as a compiler would print it, without the source line.
func (d Diagnostic) String() string {
	if d.Span.File == "" {
		return fmt.Sprintf("%s: %s", d.Severity, d.Message)
	}
	return fmt.Sprintf("%s: %s: %s", d.Span, d.Severity, d.Message)
}

func diagnosticsOf(list []source.Diagnostic) (out []Diagnostic) {
	for _, d := range list {
		severity := SeverityError
		if d.Severity == source.Warning {
			severity = SeverityWarning
		}
		out = append(out, Diagnostic{spanOf(d.Span), severity, d.Message})
	}
	return out
}

// An Error says what is wrong with a file, a call or a query.
type Error struct {
	// Diagnostics has at least one error, and the warnings that were found beside it.
	Diagnostics []Diagnostic
}

// Error gives one line for each diagnostic.
func (e *Error) Error() string {
	lines := make([]string, len(e.Diagnostics))
	for i, d := range e.Diagnostics {
		lines[i] = d.String()
	}
	return strings.Join(lines, "\n")
}

// errorOf gives an *Error if any diagnostic is an error, and nil otherwise.
func errorOf(list ...source.Diagnostic) error {
	if !source.HasErrors(list) {
		return nil
	}
	return &Error{diagnosticsOf(list)}
}

func errorAt(at Span, message string) error {
	return &Error{[]Diagnostic{{Span: at, Message: message}}}
}
