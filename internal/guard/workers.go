package guard

import (
	"context"
	"sync/atomic"
)

// maxWorkers bounds the tasks under way at once, as each may fill tables of its own.
const maxWorkers = 4

// Start hands the tasks to work in order, on so many goroutines at most, and returns at once. No task begins
// after the context has ended.
func Start[T any](ctx context.Context, workers int, tasks []T, work func(T)) {
	var started atomic.Int64
	for range min(workers, maxWorkers, len(tasks)) {
		go func() {
			for i := started.Add(1); i <= int64(len(tasks)) && ctx.Err() == nil; i = started.Add(1) {
				work(tasks[i-1])
			}
		}()
	}
}
