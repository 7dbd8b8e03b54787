package guard

import (
	"context"
	"testing"
	"testing/synctest"
)

func TestStartBoundsTheTasksUnderWay(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		tasks := []int{0, 1, 2, 3, 4, 5, 6, 7}
		begun := make(chan int, len(tasks))
		Start(ctx, len(tasks), tasks, func(task int) {
			begun <- task
			<-ctx.Done()
		})
		synctest.Wait()
		cancel()
		synctest.Wait()
		if len(begun) != maxWorkers {
			t.Fatalf("%d tasks began, want %d", len(begun), maxWorkers)
		}
		for range maxWorkers {
			if task := <-begun; task >= maxWorkers {
				t.Errorf("task %d began before its turn", task)
			}
		}
	})
}
