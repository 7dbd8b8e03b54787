package lilac

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/lilac-logic/lilac/internal/guard"
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/unit"
	"github.com/lilac-logic/lilac/internal/verify"
)

// maxWorkers bounds the claims under way at once, as each may fill tables of its own.
const maxWorkers = 4

// A task does work on any goroutine, and gives a function that records its result on the caller's.
type task func() (record func())

// Verify gives a verdict to each claim of the file itself, not of its imports, working on several at once.
// The only error is the context's. The report is complete even then: claims that were cut short are Unknown.
func (f *File) Verify(ctx context.Context, options *Options) (*Report, error) {
	decls, claims := f.own()
	return f.verify(ctx, options, decls, claims, func(int, verify.Result) {})
}

// verify reports on some of the file's declarations and their claims. It hands each result to keep.
func (f *File) verify(ctx context.Context, options *Options, decls []*unit.Decl, claims []*unit.Claim, keep func(int, verify.Result)) (*Report, error) {
	verifier := verify.New(f.checked.Unit, options.timeout())
	report := &Report{Claims: make([]Claim, len(claims))}
	theorems := make([]kernel.Theorem, len(claims))
	var tasks []task

	done := 0
	options.progress(done, len(claims))
	for i, c := range claims {
		report.Claims[i] = Claim{
			Span: spanOf(c.Span), Owner: c.Owner.Name, Kind: ClaimKind(c.Kind.String()), Text: c.Text,
			Result: Result{Reason: "Verification stopped before it reached a verdict."},
		}
		tasks = append(tasks, func() func() {
			result := resultOfClaim(ctx, verifier, c)
			return func() {
				if report.Claims[i].Result = resultOf(result); options.certifies() {
					theorems[i] = result.Theorem
				}
				keep(i, result)
				done++
				options.progress(done, len(claims))
			}
		})
	}

	warnings := make([][]source.Diagnostic, len(decls))
	for i, d := range decls {
		tasks = append(tasks, func() func() {
			found := warningsOfDecl(ctx, verifier, d)
			return func() { warnings[i] = found }
		})
	}

	if runAll(ctx, tasks); options.certifies() {
		options.Certificate.add(f, report.Claims, theorems)
	}
	report.Warnings = diagnosticsOf(slices.Concat(warnings...))
	return report, ctx.Err()
}

// own lists the declarations and claims that are not imported, in source order.
func (f *File) own() (decls []*unit.Decl, claims []*unit.Claim) {
	for _, d := range f.checked.Decls {
		if d.Span.File == f.checked.File {
			decls, claims = append(decls, d), append(claims, d.Claims...)
		}
	}
	slices.SortStableFunc(claims, func(a, b *unit.Claim) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return decls, claims
}

// runAll starts the tasks in order, and returns once all are recorded or the context ends.
func runAll(ctx context.Context, tasks []task) {
	records := make(chan func(), len(tasks))
	var started atomic.Int64
	for range min(len(tasks), runtime.GOMAXPROCS(0), maxWorkers) {
		go func() {
			for i := started.Add(1); i <= int64(len(tasks)) && ctx.Err() == nil; i = started.Add(1) {
				records <- tasks[i-1]()
			}
		}()
	}
	for range tasks {
		select {
		case record := <-records:
			record()
		case <-ctx.Done():
			return
		}
	}
}

func resultOfClaim(ctx context.Context, verifier *verify.Verifier, c *unit.Claim) (result verify.Result) {
	err := guard.Catch(func() error {
		result = verifier.Claim(ctx, c)
		return nil
	})
	if err != nil {
		return verify.Result{Reason: err.Error()}
	}
	return result
}

func warningsOfDecl(ctx context.Context, verifier *verify.Verifier, d *unit.Decl) (found []source.Diagnostic) {
	err := guard.Catch(func() error {
		found = verifier.Warnings(ctx, d)
		return nil
	})
	if err != nil {
		return []source.Diagnostic{{Severity: source.Warning, Span: d.Span, Message: err.Error()}}
	}
	return found
}

func resultOf(r verify.Result) Result {
	switch r.Verdict {
	case verify.Proved:
		return Result{Verdict: Proved, Rules: slices.Clone(r.Rules)}
	case verify.Refuted:
		example := &Counterexample{Message: r.Counterexample.Message}
		for _, p := range r.Counterexample.Parameters {
			example.Parameters = append(example.Parameters, Parameter{p.Name, p.Value})
		}
		return Result{Verdict: Refuted, Counterexample: example}
	}
	return Result{Reason: r.Reason}
}
