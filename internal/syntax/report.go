package syntax

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/source"
)

// A reporter gathers the errors of one file. It keeps one a line, as a second is nearly always an echo of the first.
type reporter struct {
	file    *source.File
	errors  []source.Diagnostic
	lines   []source.Span // the lines that have an error
	stopped bool          // nothing more can be read
}

func (r *reporter) span(start, end int) source.Span {
	return source.Span{File: r.file, Start: start, End: end}
}

func (r *reporter) report(at source.Span, fix *source.Fix, format string, args ...any) {
	onLine := func(line source.Span) bool { return line.Start <= at.Start && at.Start <= line.End }
	if r.stopped || slices.ContainsFunc(r.lines, onLine) {
		return
	}
	if len(r.errors) == MaxErrors {
		r.stop(at, "there are more than %d errors; the rest of the file is not read", MaxErrors)
		return
	}
	before, after := r.file.Text[:at.Start], r.file.Text[at.Start:]
	rest, _, _ := strings.Cut(after, "\n")
	r.lines = append(r.lines, r.span(strings.LastIndexByte(before, '\n')+1, at.Start+len(rest)))
	r.errors = append(r.errors, source.Diagnostic{Span: at, Message: fmt.Sprintf(format, args...), Fix: fix})
}

// stop reports an error after which reading on makes no sense.
func (r *reporter) stop(at source.Span, format string, args ...any) {
	if !r.stopped {
		r.errors = append(r.errors, source.Diagnostic{Span: at, Message: fmt.Sprintf(format, args...)})
	}
	r.stopped = true
}

func (r *reporter) sorted() []source.Diagnostic {
	slices.SortStableFunc(r.errors, func(a, b source.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return r.errors
}
