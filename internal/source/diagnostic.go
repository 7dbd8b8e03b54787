package source

import "slices"

// Severity tells an error, which stops the work, from a warning.
type Severity uint8

// The severities.
const (
	Error Severity = iota
	Warning
)

func (s Severity) String() string {
	if s == Warning {
		return "warning"
	}
	return "error"
}

// A Diagnostic is a message about the input.
type Diagnostic struct {
	Severity Severity
	Span     Span
	Message  string // says what is wrong and, where it is known, what to write instead
	Fix      *Fix   // the same advice as an edit, where it is one
}

// A Fix replaces a span of the source.
type Fix struct {
	Span Span
	Text string
}

// HasErrors reports whether any diagnostic is an error.
func HasErrors(list []Diagnostic) bool {
	return slices.ContainsFunc(list, func(d Diagnostic) bool { return d.Severity == Error })
}
