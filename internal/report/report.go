// Package report writes claims, answers, samples and diagnostics, as text for people or as JSON.
package report

import (
	"io"
	"time"

	"github.com/lilac-logic/lilac"
)

// A Printer writes what one command finds, in the order in which it is told.
type Printer interface {
	Diagnostic(lilac.Diagnostic)
	Claim(lilac.Claim)
	// Summary follows the last claim.
	Summary(tally Tally, elapsed time.Duration)
	Answer(lilac.Answer)
	// Sampling comes before the first sample. Names are those of each sample's values.
	Sampling(names []string, seed uint64)
	Sample([]lilac.Value)
	// Statement is one that a certificate proves, and Checked follows the last.
	Statement(lilac.Statement)
	Checked(statements int, elapsed time.Duration)
	// Flush writes out what is buffered, and gives the first error in writing so far.
	Flush() error
	// Close ends the report, and gives the first error in writing.
	Close() error
}

// A Tally counts verdicts and errors.
type Tally struct {
	Proved, Refuted, Unknown, Errors int
}

// Count adds a verdict.
func (t *Tally) Count(v lilac.Verdict) {
	switch v {
	case lilac.Proved:
		t.Proved++
	case lilac.Refuted:
		t.Refuted++
	default:
		t.Unknown++
	}
}

// A Stream is somewhere to write, and what it can show.
type Stream struct {
	io.Writer
	Terminal bool // a person is watching, and the cursor can be moved
	Colour   bool
	Width    int // of a terminal, in columns
}
