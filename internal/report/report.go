// Package report writes claims, answers, samples and diagnostics, as text for people, as JSON or as SARIF.
package report

import (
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

// grounds says why a verdict is not "proved".
func grounds(r lilac.Result) string {
	if r.Counterexample != nil {
		return r.Counterexample.Message
	}
	return r.Reason
}
