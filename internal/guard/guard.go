// Package guard keeps a bug, a slow step or too much work at once from taking the process with it.
package guard

import (
	"context"
	"fmt"
	"path"
	"runtime"
	"strings"
)

// A Bug is a panic that was caught.
type Bug struct {
	Cause string
	Place string // the function and line that panicked
}

func (b *Bug) Error() string {
	return fmt.Sprintf("internal error: %s, in %s\nThis is a bug in lilac. Please report it, with the input.", b.Cause, b.Place)
}

// Catch runs work, and turns its panic into a [*Bug].
func Catch(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = &Bug{fmt.Sprint(cause), panicked()}
		}
	}()
	return work()
}

// Try is [Catch] for work that gives a result and can't fail in any other way.
func Try[T any](work func() T) (result T, err error) {
	err = Catch(func() error {
		result = work()
		return nil
	})
	return result, err
}

// Await is [Catch], but returns as soon as the context ends. The work is then left to wind down by itself.
func Await[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var none, result T
	if err := ctx.Err(); err != nil {
		return none, err
	}
	done := make(chan error, 1)
	go func() {
		done <- Catch(func() (err error) {
			result, err = work()
			return err
		})
	}()
	select {
	case err := <-done:
		if ctx.Err() == nil {
			return result, err
		}
	case <-ctx.Done():
	}
	return none, ctx.Err()
}

// panicked names the innermost function outside the runtime. Only Catch's deferred function may call it.
func panicked() string {
	const ownFrames = 3
	callers := make([]uintptr, 16)
	frames := runtime.CallersFrames(callers[:runtime.Callers(ownFrames, callers)])
	for {
		frame, more := frames.Next()
		if !more || !strings.HasPrefix(frame.Function, "runtime.") {
			return fmt.Sprintf("%s (%s:%d)", path.Base(frame.Function), path.Base(frame.File), frame.Line)
		}
	}
}
