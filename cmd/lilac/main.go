// Lilac verifies probabilistic programs, answers exact questions about them, and samples them.
// Run "lilac --help" for its commands.
package main

import (
	"context"
	"os"
	"os/signal"
	"runtime/debug"
	"time"

	"github.com/lilac-logic/lilac/internal/report"
)

const (
	// softMemoryLimit makes the collector work harder before garbage takes the process to 2 GiB.
	softMemoryLimit = 1536 << 20
	// gcPercent halves the collections of Go's default. Beyond it, touching fresh pages costs what is saved.
	gcPercent = 200
	// gracePeriod is how long Ctrl-C waits for the report to be written, as its reader may have stalled.
	gracePeriod = time.Second
)

func main() {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(softMemoryLimit)
	}
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(gcPercent)
	}
	os.Exit(int(execute(untilInterrupt(), os.Args[1:], system{report.Open(os.Stdout), report.Open(os.Stderr), time.Now})))
}

// untilInterrupt gives a context that Ctrl-C ends. A second Ctrl-C ends the process.
func untilInterrupt() context.Context {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	context.AfterFunc(ctx, func() {
		stop()
		time.Sleep(gracePeriod)
		os.Exit(int(statusInterrupted))
	})
	return ctx
}
