package lsp

import (
	"context"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"go.lsp.dev/protocol"

	"github.com/lilac-logic/lilac/internal/guard"
	"github.com/lilac-logic/lilac/internal/unit"
	"github.com/lilac-logic/lilac/internal/verify"
)

const (
	// patience is how long a run waits for more verdicts before it shows those that it has.
	patience = 30 * time.Millisecond
	// minWorkers is enough for one slow claim not to hold up the rest.
	minWorkers = 2
)

// A run checks and verifies a snapshot, and publishes what it finds until it is cancelled.
type run struct {
	*snapshot
	server   *server
	memory   *memory
	subjects func() []subject
	verifier func() *verify.Verifier
	done     chan struct{}
}

func (s *server) start(ctx context.Context, shot *snapshot, m *memory) *run {
	r := &run{snapshot: shot, server: s, memory: m, done: make(chan struct{})}
	r.subjects = sync.OnceValue(func() []subject { return r.recall(ctx) })
	r.verifier = sync.OnceValue(func() *verify.Verifier { return verify.New(r.analysis().Unit, s.Timeout) })
	go func() {
		defer close(r.done)
		if err := guard.Catch(func() error { r.work(ctx); return nil }); err != nil {
			s.log(err)
		}
	}()
	return r
}

// recall gives none for a text with errors, and so leaves the memory for the next one without.
func (r *run) recall(ctx context.Context) (subjects []subject) {
	if r.analysis().Unit == nil {
		return nil
	}
	prints := newFingerprinter(r.analysis())
	for _, d := range r.lowered() {
		if ctx.Err() != nil {
			break
		}
		subjects = append(subjects, subject{Decl: d, print: prints.of(r.declAt(d.Span.Start))})
	}
	r.memory.recall(ctx, subjects)
	return subjects
}

func (r *run) work(ctx context.Context) {
	r.server.checking <- struct{}{}
	if ctx.Err() == nil {
		r.analysis()
	}
	if <-r.server.checking; ctx.Err() != nil {
		return
	}
	tasks := r.tasks(ctx)
	finished := make(chan struct{}, len(tasks))
	guard.Start(ctx, max(minWorkers, runtime.GOMAXPROCS(0)), tasks, func(task func()) {
		task()
		finished <- struct{}{}
	})
	timer := time.NewTimer(patience)
	defer timer.Stop()
	for left, waiting := len(tasks), true; left > 0; {
		select {
		case <-finished:
			if left--; !waiting {
				timer.Reset(patience)
				waiting = true
			}
		case <-timer.C:
			r.show(ctx)
			waiting = false
		case <-ctx.Done():
			return
		}
	}
	r.show(ctx)
}

func (r *run) show(ctx context.Context) {
	r.server.publish(ctx, protocol.PublishDiagnosticsParams{URI: r.uri, Version: protocol.NewOptional(r.version), Diagnostics: r.diagnostics()})
	if ctx.Err() == nil && r.server.editor.Workspace.InlayHint.RefreshSupport {
		r.server.ask(protocol.MethodWorkspaceInlayHintRefresh, nil)
	}
}

// tasks lists the work that memory does not save. What has just been edited comes before what an earlier
// run did not finish.
func (r *run) tasks(ctx context.Context) []func() {
	subjects := r.subjects()
	r.memory.Lock()
	defer r.memory.Unlock()
	var fresh, resumed []func()
	for _, s := range subjects {
		queue := &fresh
		if s.begun {
			queue = &resumed
		}
		for i, v := range s.verdicts {
			if v == nil || v.Verdict == verify.Unknown && v.lines != s.print.lines {
				*queue = append(*queue, func() { r.decide(ctx, s, i) })
			}
		}
		if !s.warned {
			*queue = append(*queue, func() { r.warn(ctx, s) })
		}
		s.begun = true
	}
	return append(fresh, resumed...)
}

func (r *run) decide(ctx context.Context, s subject, i int) {
	if r.server.onClaim != nil {
		r.server.onClaim(ctx, s.Name)
	}
	result, bug := guard.Try(func() verify.Result { return r.verifier().Claim(ctx, s.Claims[i]) })
	if bug != nil {
		result.Reason = bug.Error()
	}
	v := &verdict{result.Verdict, result.Grounds(), result.Requires, s.print.lines}
	switch {
	case result.Verdict == verify.Proved:
		v.message = strings.Join(result.Rules, ", ")
	case result.Verdict == verify.Unknown && ctx.Err() != nil:
		return
	}
	r.memory.Lock()
	defer r.memory.Unlock()
	s.verdicts[i] = v
}

func (r *run) warn(ctx context.Context, s subject) {
	found, bug := guard.Try(func() (found []warning) {
		for _, w := range r.verifier().Warnings(ctx, s.Decl) {
			found = append(found, warning{max(0, slices.Index(suspects(s.Decl), w.Span)), w.Message})
		}
		return found
	})
	if bug != nil {
		found = []warning{{0, bug.Error()}}
	}
	r.memory.Lock()
	defer r.memory.Unlock()
	if ctx.Err() == nil {
		s.warnings, s.warned = found, true
	}
}

// A judged is a claim with its verdict.
type judged struct {
	*unit.Claim
	*verdict
}

// judged lists the claims that have a verdict so far.
func (r *run) judged() (all []judged) {
	subjects := r.subjects()
	r.memory.Lock()
	defer r.memory.Unlock()
	for _, s := range subjects {
		for i, v := range s.verdicts {
			if v != nil {
				all = append(all, judged{s.Claims[i], v})
			}
		}
	}
	return all
}

// await waits until the run ends, but no longer than the limit.
func (r *run) await(ctx context.Context, limit time.Duration) {
	select {
	case <-r.done:
	case <-ctx.Done():
	case <-time.After(limit):
	}
}
