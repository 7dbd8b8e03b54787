package main

import (
	"cmp"
	"context"
	"slices"

	"github.com/lilac-logic/lilac"
)

func load(ctx context.Context, o *output, path string) (*lilac.File, error) {
	bar := o.progress("reading " + path)
	defer bar.Stop()
	return lilac.Load(ctx, path)
}

func loadCall(ctx context.Context, o *output, path, text string) (*lilac.Call, error) {
	file, err := load(ctx, o, path)
	if err != nil {
		return nil, err
	}
	o.diagnose(file.Warnings()...)
	call, err := file.Call(ctx, text)
	if err != nil {
		return nil, err
	}
	o.diagnose(call.Warnings()...)
	return call, nil
}

// warningsOf merges what loading and verifying a file found, in source order.
func warningsOf(file *lilac.File, report *lilac.Report) []lilac.Diagnostic {
	all := append(file.Warnings(), report.Warnings...)
	slices.SortStableFunc(all, func(a, b lilac.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Span.File, b.Span.File), cmp.Compare(a.Span.Line, b.Span.Line), cmp.Compare(a.Span.Column, b.Span.Column))
	})
	return all
}
