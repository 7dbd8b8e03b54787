package lilac

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"sync/atomic"

	"github.com/lilac-logic/lilac/internal/certificate"
	"github.com/lilac-logic/lilac/internal/guard"
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
	"github.com/lilac-logic/lilac/internal/source"
)

// A Statement is an entailment that the kernel concluded from a certificate.
type Statement struct {
	// Text is the whole statement as a lemma, after the programs and abbreviations that it mentions.
	Text string
	// Rules names the kernel rules that its derivation uses.
	Rules []string
	// Label is whatever the certificate says of where the claim came from. It is not checked.
	Label Origin
}

// An Origin is the place of a claim in its source.
type Origin struct {
	File         string
	Line, Column int
	Owner, Kind  string
}

// maxCheckMemory leaves room within 2 GiB for the collector, and for a slice that is being copied.
const maxCheckMemory = 768 << 20

// maxStatement is the most bytes that one statement may have.
const maxStatement = 64 << 20

var errCheckMemory = &logic.LimitError{What: "MiB of memory to check a certificate", Limit: maxCheckMemory >> 20}

// Check replays the certificate at path through the kernel, with no search, and yields its statements in order.
// It yields none until every step is accepted. An error ends the sequence, and is an [*Error] or the context's.
// The options' Timeout applies to reading the file, and to each claim.
func Check(ctx context.Context, path string, options *Options) iter.Seq2[Statement, error] {
	return func(yield func(Statement, error) bool) {
		ctx, cancel := guard.WithMemoryLimit(ctx, maxCheckMemory, errCheckMemory)
		defer cancel()
		c := checking{ctx, path, options}
		claims, err := bounded(c, 0, c.read)
		var theorems []kernel.Theorem
		if err == nil {
			theorems, err = c.replay(claims)
		}
		for i := 0; err == nil && i < len(claims); i++ {
			var text string
			text, err = bounded(c, claims[i].Line, func(context.Context) (string, error) {
				return notation.NewPrinter().StatementWithin(maxStatement, fmt.Sprint("statement_", i+1), theorems[i].Hyp(), theorems[i].Concl())
			})
			if err == nil && !yield(Statement{text, theorems[i].Rules(), Origin(claims[i].Label)}, nil) {
				return
			}
		}
		if err != nil {
			yield(Statement{}, err)
		}
	}
}

// checking is one use of [Check].
type checking struct {
	ctx     context.Context
	path    string
	options *Options
}

func (c checking) read(ctx context.Context) ([]*certificate.Claim, error) {
	f, err := os.Open(c.path)
	var data []byte
	if err == nil {
		defer f.Close()
		data, err = io.ReadAll(io.LimitReader(f, certificate.MaxSize+1))
	}
	if err != nil {
		return nil, fmt.Errorf("can't read this file: %w", source.WithoutPath(err))
	}
	return certificate.Read(ctx, data)
}

// replay works on several claims at once, and gives the error of the first that has one.
func (c checking) replay(claims []*certificate.Claim) ([]kernel.Theorem, error) {
	theorems, tasks := make([]kernel.Theorem, len(claims)), make([]task, len(claims))
	var firstBad atomic.Int64
	var failure error
	firstBad.Store(int64(len(claims)))
	done := 0
	for i, claim := range claims {
		tasks[i] = func() func() {
			if int64(i) > firstBad.Load() {
				return func() {}
			}
			theorem, err := bounded(c, claim.Line, claim.Replay)
			return func() {
				if theorems[i] = theorem; err != nil && int64(i) < firstBad.Load() {
					firstBad.Store(int64(i))
					failure = err
				}
				done++
				c.options.progress(done, len(claims))
			}
		}
	}
	if runAll(c.ctx, tasks); c.ctx.Err() != nil {
		return nil, c.refusal(0, context.Cause(c.ctx))
	}
	return theorems, failure
}

// bounded does some work within the timeout. An error that has no line of its own gets the one given.
func bounded[T any](c checking, line int, work func(context.Context) (T, error)) (T, error) {
	ctx, cancel := context.WithTimeout(c.ctx, c.options.timeout())
	defer cancel()
	result, err := guard.Await(ctx, func() (T, error) { return work(ctx) })
	switch {
	case err == nil:
		return result, nil
	case c.ctx.Err() != nil:
		err = context.Cause(c.ctx)
	case ctx.Err() != nil:
		err = fmt.Errorf("checking this takes longer than the timeout of %v", c.options.timeout())
	}
	return result, c.refusal(line, err)
}

func (c checking) refusal(line int, err error) error {
	if c.ctx.Err() != nil && context.Cause(c.ctx) != errCheckMemory {
		return c.ctx.Err()
	}
	if r, ok := errors.AsType[*certificate.Refusal](err); ok {
		line, err = r.Line, r.Cause
	}
	return errorAt(Span{File: c.path, Line: line}, err.Error())
}
