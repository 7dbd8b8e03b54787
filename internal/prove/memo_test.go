package prove

import (
	"context"
	"sync"
	"sync/atomic"
	"testing"
)

func TestMemoComputesOnce(t *testing.T) {
	var m memo[int, float64]
	var calls atomic.Int32
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			if got := m.get(t.Context(), 1, func() float64 { return float64(calls.Add(1)) }); got != 1 {
				t.Errorf("got the value of call %v, want that of the first", got)
			}
		})
	}
	group.Wait()
}

// A claim that runs out of time must not leave a failure behind for the claims that use it.
func TestMemoForgetsWhatWasCutShort(t *testing.T) {
	var m memo[int, float64]
	ctx, cancel := context.WithCancel(t.Context())
	m.get(ctx, 1, func() float64 { cancel(); return 1 })
	if got := m.get(t.Context(), 1, func() float64 { return 2 }); got != 2 {
		t.Errorf("got %v, want 2", got)
	}
}

func TestMemoStopsWaiting(t *testing.T) {
	var m memo[int, float64]
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	m.get(t.Context(), 1, func() float64 {
		if got := m.get(ended, 1, func() float64 { return 2 }); got != 0 {
			t.Errorf("got %v while the value is being computed, want 0", got)
		}
		return 1
	})
}
