package guard

import (
	"context"
	"errors"
	"runtime"
	"testing"
)

func TestMemoryLimit(t *testing.T) {
	full := errors.New("full")
	tight, cancel := WithMemoryLimit(t.Context(), 1<<20, full)
	defer cancel()
	roomy, cancel := WithMemoryLimit(t.Context(), 1<<30, full)
	defer cancel()
	kept := make([]byte, 32<<20)
	runtime.GC()
	<-tight.Done()
	runtime.KeepAlive(kept)
	if context.Cause(tight) != full || roomy.Err() != nil {
		t.Errorf("got %v and %v, want only the tight limit to end its context", context.Cause(tight), roomy.Err())
	}
}
