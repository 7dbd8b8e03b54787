package lilac

import (
	"context"
	"errors"
	"strings"
	"sync"

	"github.com/lilac-logic/lilac/internal/guard"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/sample"
	"github.com/lilac-logic/lilac/internal/source"
)

// A Sampler runs a call over and over. It is not a source of secrets: its seed fixes all that it draws.
type Sampler struct {
	call    *Call
	seed    uint64
	mu      sync.Mutex
	sampler *sample.Sampler // made by the first draw
}

// Sampler gives a sampler of the call's results. The same seed gives the same samples.
func (c *Call) Sampler(seed uint64) *Sampler { return &Sampler{call: c, seed: seed} }

// Next runs the call once, and gives a value for each of [Call.Results].
// If a draw is invalid or the run passes a limit, the error is an [*Error].
func (s *Sampler) Next(ctx context.Context) (results []Value, err error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	err = guard.Catch(func() (err error) {
		results, err = s.draw(ctx)
		return err
	})
	return results, err
}

func (s *Sampler) draw(ctx context.Context) (results []Value, err error) {
	call := s.call.call
	if s.sampler == nil {
		if s.sampler, err = sample.New(call.Comp(), s.seed); err != nil {
			return nil, s.explain(ctx, err)
		}
	}
	datum, err := s.sampler.Next(ctx)
	if err != nil {
		return nil, s.explain(ctx, err)
	}
	all := sampled(call.Decl.Body.Type().Elem(), datum)
	if len(call.Decl.Results) == 1 {
		return []Value{all}, nil
	}
	return all.Items(), nil
}

// explain ties a failed run to its place in the source.
func (s *Sampler) explain(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	d := source.Diagnostic{Span: s.call.call.Span, Message: err.Error()}
	if failure, ok := errors.AsType[*sample.Error](err); ok && failure.Site != 0 {
		site := s.call.checked.Sites[failure.Site]
		d.Span = site.Span
		if _, limit := failure.Err.(*logic.LimitError); limit && site.Callee == nil && strings.HasPrefix(site.Span.Text(), "repeat") {
			d.Message += "\nThe condition of this `repeat` may be impossible, or very rare."
		}
	}
	return errorOf(d)
}
