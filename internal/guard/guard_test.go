package guard

import (
	"context"
	"errors"
	"strings"
	"testing"
)

func outOfRange(items []int) (int, error) { return items[3], nil }

func TestPanicBecomesBug(t *testing.T) {
	_, err := Await(t.Context(), func() (int, error) { return outOfRange(nil) })
	bug, ok := errors.AsType[*Bug](err)
	if !ok || !strings.Contains(bug.Cause, "index out of range") || !strings.HasPrefix(bug.Place, "guard.outOfRange (guard_test.go:") {
		t.Errorf("got %v, want a bug in outOfRange", err)
	}
}

func TestAwaitPassesOnTheResult(t *testing.T) {
	if got, err := Await(t.Context(), func() (int, error) { return 7, errors.ErrUnsupported }); got != 7 || err != errors.ErrUnsupported {
		t.Errorf("got %v and %v", got, err)
	}
}

func TestAwaitLeavesWorkThatIgnoresTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	stuck := make(chan int)
	defer close(stuck)
	_, err := Await(ctx, func() (int, error) {
		cancel()
		return <-stuck, nil
	})
	if err != context.Canceled {
		t.Errorf("got %v, want the context's error", err)
	}
}
