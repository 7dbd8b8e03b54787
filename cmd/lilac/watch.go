package main

import (
	"context"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"time"

	"github.com/lilac-logic/lilac"
	"github.com/lilac-logic/lilac/internal/report"
)

// pollInterval is how often --watch looks at the files. Polling sees what notifications miss: editors that save
// by renaming, new folders, and network drives.
const pollInterval = 200 * time.Millisecond

// watch runs verify, and again whenever a file changes, until the context ends. A change cuts a stale run short.
func watch(ctx context.Context, sys system, paths []string, verify func(context.Context, *output)) {
	for ctx.Err() == nil {
		seen := stamps{}
		for file := range seen.now(paths) {
			if lilac.LoadFS(ctx, seen, file); ctx.Err() != nil {
				return
			}
		}
		run, changed := context.WithCancel(ctx)
		go func() {
			defer changed()
			for run.Err() == nil && maps.Equal(seen, seen.now(paths)) {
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

// stamps has files by their real paths. It is also the disk, as a file system that stamps each file that is
// opened, so that loading a file finds its imports, even those that are missing or wrong.
type stamps map[string]stamp

func (s stamps) Open(path string) (fs.File, error) {
	s[realPath(path)] = stampOf(path)
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() { // opening a pipe may never return
		return nil, fs.ErrInvalid
	}
	return os.Open(path)
}

// now stamps the same files afresh, and all that the paths stand for.
func (s stamps) now(paths []string) stamps {
	now := stamps{}
	files, _ := sources(paths) // verifying reports the problems
	for _, file := range files {
		now[realPath(file)] = stampOf(file)
	}
	for file := range s {
		now[file] = stampOf(file)
	}
	return now
}
