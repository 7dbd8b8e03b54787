package main

import (
	"context"

	"github.com/lilac-logic/lilac"
)

func load(ctx context.Context, o *output, path string) (*lilac.File, error) {
	bar := o.progress("reading " + path)
	defer bar.Stop()
	file, err := lilac.Load(ctx, path)
	if err != nil {
		return nil, err
	}
	bar.Stop()
	o.diagnose(file.Warnings()...)
	return file, nil
}

func loadCall(ctx context.Context, o *output, path, text string) (*lilac.Call, error) {
	file, err := load(ctx, o, path)
	if err != nil {
		return nil, err
	}
	call, err := file.Call(ctx, text)
	if err != nil {
		return nil, err
	}
	o.diagnose(call.Warnings()...)
	return call, nil
}
