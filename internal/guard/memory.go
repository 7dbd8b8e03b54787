package guard

import (
	"context"
	"runtime/metrics"
	"time"
)

// WithMemoryLimit gives a context that ends with the given cause once the process's live heap and stacks
// have grown by more than limit bytes. It is a backstop for work whose own limits multiply.
func WithMemoryLimit(parent context.Context, limit uint64, cause error) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancelCause(parent)
	ceiling := inUse() + limit
	go func() {
		ticker := time.NewTicker(10 * time.Millisecond)
		defer ticker.Stop()
		for inUse() <= ceiling {
			select {
			case <-ticker.C:
			case <-ctx.Done():
				return
			}
		}
		cancel(cause)
	}()
	return ctx, func() { cancel(nil) }
}

func inUse() uint64 {
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(samples)
	return samples[0].Value.Uint64() + samples[1].Value.Uint64()
}
