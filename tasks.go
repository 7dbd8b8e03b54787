package lilac

import (
	"context"
	"runtime"

	"github.com/lilac-logic/lilac/internal/guard"
)

// A task does work on any goroutine, and gives a function that records its result on the caller's.
type task func() (record func())

// runAll starts the tasks in order, and returns once all are recorded or the context ends.
func runAll(ctx context.Context, tasks []task) {
	records := make(chan func(), len(tasks))
	guard.Start(ctx, runtime.GOMAXPROCS(0), tasks, func(t task) { records <- t() })
	for range tasks {
		select {
		case record := <-records:
			record()
		case <-ctx.Done():
			return
		}
	}
}
