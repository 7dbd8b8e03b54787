package main

import (
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"time"

	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/report"
	"github.com/lilac-logic/lilac/internal/source"
)

// pollInterval is how often --watch looks at the files. Polling sees what notifications miss: editors that save
// by renaming, new folders, and network drives.
const pollInterval = 200 * time.Millisecond

// watch runs verify, and again whenever a file changes, until the context ends. A change cuts a stale run short.
func watch(ctx context.Context, sys system, paths []string, verify func(context.Context, *output)) {
	for ctx.Err() == nil {
		w := watchFiles(paths)
		run, changed := context.WithCancel(ctx)
		go func() {
			defer changed()
			for run.Err() == nil && maps.Equal(w.seen, w.look()) {
				select {
				case <-run.Done():
				case <-time.After(pollInterval):
				}
			}
		}()
		if sys.stdout.Terminal {
			fmt.Fprint(sys.stdout, "\x1b[H\x1b[2J") // clear the screen
		}
		o := &output{system: sys, printer: report.NewText(sys.stdout, sys.stderr), restarts: true}
		if verify(run, o); o.printer.Close() != nil {
			changed()
			return
		}
		if run.Err() == nil {
			fmt.Fprintln(sys.stderr, "Watching for changes. Press Ctrl-C to stop.")
		}
		<-run.Done()
	}
}

// A stamp changes when a file does. It is zero for one that is missing.
type stamp struct {
	modified time.Time
	size     int64
}

func stampOf(path string) stamp {
	if info, err := os.Stat(path); err == nil {
		return stamp{info.ModTime(), info.Size()}
	}
	return stamp{}
}

// watched is some paths, and the files that they stood for or imported at one time.
type watched struct {
	paths []string
	seen  map[string]stamp
}

func watchFiles(paths []string) watched {
	w := watched{paths, map[string]stamp{}}
	for file := range w.look() {
		check.Load(file, func(path string) ([]byte, error) {
			w.seen[realPath(path)] = stampOf(path)
			return source.ReadFile(path)
		})
	}
	return w
}

func (w watched) look() map[string]stamp {
	now := map[string]stamp{}
	for _, file := range sources(&output{printer: report.NewJSON(io.Discard)}, w.paths) {
		now[realPath(file)] = stampOf(file)
	}
	for file := range w.seen {
		now[file] = stampOf(file)
	}
	return now
}
