package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/lilac-logic/lilac"
	"github.com/lilac-logic/lilac/internal/report"
)

// A status is how the process exits.
type status int

const (
	statusOK          status = 0
	statusRefuted     status = 1
	statusAbandoned   status = 1 // as the Language Server Protocol asks
	statusBadInput    status = 2
	statusUnknown     status = 3
	statusInterrupted status = 130 // what a shell reports for SIGINT
)

// An output passes what a command finds to the printer, and keeps the score that sets the exit status.
type output struct {
	system
	printer     report.Printer
	tally       report.Tally
	interrupted bool
	restarts    bool // being cut short is no news
	abandoned   bool // the language server's editor left without a shutdown
	said        map[lilac.Diagnostic]bool
}

// diagnose prints each diagnostic once, however many files import the one that it is about.
func (o *output) diagnose(list ...lilac.Diagnostic) {
	if o.said == nil {
		o.said = map[lilac.Diagnostic]bool{}
	}
	for _, d := range list {
		key := d
		key.Span.File = realPath(d.Span.File)
		if o.said[key] {
			continue
		}
		o.said[key] = true
		if d.Severity == lilac.SeverityError {
			o.tally.Errors++
		}
		o.printer.Diagnostic(d)
	}
}

// fail reports an error, if there is one.
func (o *output) fail(err error) {
	switch bad, isBad := errors.AsType[*lilac.Error](err); {
	case err == nil:
	case isBad:
		o.diagnose(bad.Diagnostics...)
	case errors.Is(err, context.Canceled):
		if o.interrupted = true; !o.restarts {
			o.diagnose(lilac.Diagnostic{Message: "interrupted"})
		}
	default:
		o.diagnose(lilac.Diagnostic{Message: err.Error()})
	}
}

// progress flushes the report, so that the bar comes below it.
func (o *output) progress(label string) *report.Progress {
	o.printer.Flush() // close reports the error
	return report.StartProgress(o.stderr, label)
}

func (o *output) close() status {
	if err := o.printer.Close(); err != nil {
		fmt.Fprintln(o.stderr, "lilac: error: can't write the report:", err)
		return statusBadInput
	}
	switch {
	case o.interrupted:
		return statusInterrupted
	case o.abandoned:
		return statusAbandoned
	case o.tally.Errors > 0:
		return statusBadInput
	case o.tally.Refuted > 0:
		return statusRefuted
	case o.tally.Unknown > 0:
		return statusUnknown
	}
	return statusOK
}
