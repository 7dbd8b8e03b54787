// Package sample draws values from closed computations.
package sample

import (
	"context"
	"errors"

	"github.com/lilac-logic/lilac/internal/logic"
)

type Sampler struct{}
type parts struct{ items []Value }

func (p *parts) current() []Value { return p.items }
func finite(f float64) bool       { return f-f == 0 }

var draws [6]struct{ needs string }

// New prepares to sample a closed computation.
func New(call logic.Comp, seed uint64) (*Sampler, error) { return nil, errors.ErrUnsupported }

// Next draws a value. The error is an [*Error] or the context's.
func (s *Sampler) Next(ctx context.Context) (Value, error) { return Value{}, errors.ErrUnsupported }
